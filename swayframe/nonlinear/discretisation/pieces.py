"""Which members make each element.

Members that run straight on through a node at which nothing acts are pieces of one element. So such a node
changes no result: not where the sections lie, nor the length over which a plate buckles.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.nonlinear.discretisation.strings import meeting_ends, string_together
from swayframe.structure import member_loads
from swayframe.structure.frame import Frame

_IN_LINE = 1e-6  # rad: coordinates are typed to about six figures
HAIR = 1e-9  # of an element: how far to one side of a concentrated load a point is taken to lie


class Pieces(NamedTuple):
    """One for each member, element by element, and along each element."""

    member: Ints
    element: Ints
    is_reversed: Bools  # the member points against its element
    start: Floats  # where it begins, as a fraction of the element
    span: Floats  # and the fraction that it takes
    first: Ints  # (element): its first piece and its last
    last: Ints
    lengths: Floats  # (element)

    def at_ends(self, of_members: np.ndarray) -> np.ndarray:
        """(element, start or end), from values for (member, start or end)."""
        start = of_members[self.member[self.first], self.is_reversed[self.first].astype(int)]
        end = of_members[self.member[self.last], 1 - self.is_reversed[self.last]]
        return np.column_stack([start, end])

    def find(self, element: Ints, fraction: Floats) -> Ints:
        """The piece at each fraction of an element."""
        if len(self.first) == len(self.member):
            return element
        key = 2 * element + np.clip(fraction, 0, 1)
        return np.searchsorted(2 * self.element + self.start, key, side="right") - 1

    def of_member(self, piece: Ints, fraction: Floats) -> Floats:
        """Fractions of elements, as fractions of the members that are these pieces."""
        along = (fraction - self.start[piece]) / self.span[piece]
        return np.where(self.is_reversed[piece], 1 - along, along)

    def of_element(self, member: Ints, fraction: Floats) -> tuple[Ints, Floats]:
        """The pieces that these members are, and fractions of the members as fractions of their elements."""
        piece = np.argsort(self.member)[member]
        along = np.where(self.is_reversed[piece], 1 - fraction, fraction)
        return piece, self.start[piece] + along * self.span[piece]


def _passable(frame: Frame, sections: Ints, is_symmetric: Bools, kept: Collection[int]) -> Ints:
    """The pairs of members' ends between which there might as well be no node."""
    pairs = meeting_ends(frame.ends)
    pairs = pairs[
        (sections[pairs[:, 0] // 2] == sections[pairs[:, 1] // 2]) & (sections[pairs[:, 0] // 2] >= 0)
    ]
    if not len(pairs):
        return pairs
    member, side = np.divmod(pairs, 2)
    node = frame.ends.ravel()[pairs[:, 0]]
    away = (frame.chords / frame.lengths[:, None])[member] * (1 - 2 * side)[..., None]
    loads = frame.member_loads
    loaded_at_an_end = loads.member[(loads.power == 0) & ((loads.at == 0) | (loads.at == 1))]
    is_bare = ~(frame.supports[node].any(axis=1) | frame.node_loads[:, node].any(axis=(0, 2)))
    is_plain = (
        np.isinf(frame.joints[member, side]) & (frame.bow[member] == 0) & ~np.isin(member, loaded_at_an_end)
    )
    return pairs[
        is_bare
        & is_plain.all(axis=1)
        & (np.hypot(*away.sum(axis=1).T) < _IN_LINE)
        & ((side[:, 0] != side[:, 1]) | is_symmetric[member[:, 0]])
        & ~np.isin(node, list(kept))
    ]


def join_members(frame: Frame, sections: Ints, is_symmetric: Bools, kept: Collection[int]) -> Pieces:
    """`sections` tells the members' sections apart; a member with -1 joins none. The nodes `kept` stay."""
    member, element, is_reversed = string_together(
        len(frame.ends), _passable(frame, sections, is_symmetric, kept)
    )
    length = frame.lengths[member]
    first = np.flatnonzero(np.diff(element, prepend=-1))
    lengths = np.add.reduceat(length, first)
    before = np.cumsum(length) - length
    start = (before - before[first][element]) / lengths[element]
    last = np.append(first[1:], len(member)) - 1
    return Pieces(member, element, is_reversed, start, length / lengths[element], first, last, lengths)


def _before(pieces: Pieces, totals: Floats) -> Floats:
    """For each piece, the sum of the `totals` (stage, piece, ...) of those before it in its element."""
    sums = np.cumsum(totals, axis=1) - totals
    return sums - sums[:, pieces.first[pieces.element]]


def loads_along(frame: Frame, pieces: Pieces, piece: Ints, fraction: Floats) -> tuple[Floats, Floats]:
    """`member_loads.carried` and `carried_integral` from the start of an element, at fractions of it."""
    member = pieces.member[piece]
    along = pieces.of_member(piece, fraction)
    carried = member_loads.carried(frame, member, along)
    integral = member_loads.carried_integral(frame, member, along)
    if len(pieces.first) == len(pieces.member):
        return carried, integral
    ends = np.ones(len(pieces.member))
    totals = member_loads.carried(frame, pieces.member, ends)
    whole = member_loads.carried_integral(frame, pieces.member, ends)
    length = frame.lengths[pieces.member][:, None]
    distance = (fraction - pieces.start[piece])[:, None] * pieces.lengths[pieces.element[piece], None]
    backward = pieces.is_reversed[:, None]
    carried = np.where(backward[piece], totals[:, piece] - carried, carried)
    integral = np.where(
        backward[piece], totals[:, piece, :2] * distance - whole[:, piece] + integral, integral
    )
    earlier = _before(pieces, totals)
    whole = np.where(backward, totals[..., :2] * length - whole, whole) + earlier[..., :2] * length
    return carried + earlier[:, piece], integral + earlier[:, piece, :2] * distance + _before(pieces, whole)[
        :, piece
    ]
