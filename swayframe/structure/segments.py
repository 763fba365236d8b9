"""Members divided wherever a load or a rigid end makes something jump. Along a segment all is smooth.

A quantity along a segment is a polynomial, held as its values at evenly spaced places that include both
ends: two places if all the frame's loads are uniform, and more otherwise.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.structure.frame import Frame
from swayframe.structure.member_loads import breaks, carried

_CURVED_PLACES = 5  # at least, where an axial force can peak between the ends
_SEARCHED = np.linspace(0, 1, 65)


def _even_places(count: int) -> Floats:
    return np.arange(count) / (count - 1)


class Segments(NamedTuple):
    member: Ints  # ascending
    cuts: Floats  # (segment, 2): where it starts and ends, as fractions of its member
    rigid: Bools
    carried: Floats  # (CONSTANT or SCALED, segment, place, x or y): the load on it from its start to there

    @property
    def places(self) -> Floats:
        """As shares of a segment."""
        return _even_places(self.carried.shape[2])

    def greatest(self, values: Floats) -> Floats:
        """The greatest along each member of a quantity (segment, place)."""
        if values.shape[1] > 2:
            values = between(values, np.arange(len(values)), _SEARCHED)
        most = np.maximum(*values.T) if values.shape[1] == 2 else values.max(axis=1)
        if len(most) == self.member[-1] + 1:
            return most
        return np.maximum.reduceat(most, np.flatnonzero(self.cuts[:, 0] == 0))

    def at_ends(self, values: Floats) -> Floats:
        """(member, end) of a quantity (segment, place)."""
        return np.column_stack([values[self.cuts[:, 0] == 0, 0], values[self.cuts[:, 1] == 1, -1]])


def between(values: Floats, rows: Ints, shares: Floats) -> Floats:
    """The polynomials through evenly spaced `values`, for some `rows`, at `shares` of the way along.

    Newton's forward differences keep a constant exact.
    """
    differences = values[rows]
    steps = shares * (values.shape[1] - 1)
    found = differences[:, :1]
    weights = np.ones(1)
    for order in range(1, values.shape[1]):
        differences = differences[:, 1:] - differences[:, :-1]
        weights = weights * (steps - (order - 1)) / order
        found = found + differences[:, :1] * weights
    return found


def inner_cuts(frame: Frame) -> tuple[Ints, Floats]:
    """The members and fractions, sorted, at which one segment ends and the next begins."""
    inside = (frame.rigid_ends > 0) & (frame.rigid_ends < 1)
    if not inside.any():
        return breaks(frame)
    faces = np.nonzero(inside)[0], frame.rigid_ends[inside]
    member, fraction = np.unique(np.hstack([breaks(frame), faces]), axis=1)
    return member.astype(np.int64), fraction


def find_segments(frame: Frame) -> Segments:
    member = np.arange(len(frame.ends))
    start = np.zeros(len(member))
    if frame.member_loads.at.any() or (frame.rigid_ends != (0, 1)).any():
        rows = np.unique(np.hstack([(member, start), inner_cuts(frame)]), axis=1)
        member = rows[0].astype(np.int64)
        start = rows[1]
    end = np.append(start[1:], 0.0)
    end[end == 0] = 1.0
    cuts = np.column_stack([start, end])
    rigid = (end <= frame.rigid_ends[member, 0]) | (start >= frame.rigid_ends[member, 1])

    power = frame.member_loads.power.max(initial=0)
    shares = _even_places(2 if power < 2 else max(_CURVED_PLACES, power + 1))
    loads = np.zeros((2, len(member), len(shares), 2))
    if power:
        fractions = np.outer(start, 1 - shares) + np.outer(end, shares)
        after = np.tile(shares < 1, len(member))
        totals = carried(frame, np.repeat(member, len(shares)), fractions.ravel(), after)
        loads = totals[:, :, :2].reshape(loads.shape)
        loads = loads - loads[:, :, :1]
    return Segments(member, cuts, rigid, loads)
