"""The frame cut into pieces, with its freedoms numbered.

Each piece is exact, so cutting changes no answer. A member is cut only so that no piece comes near its own
clamped buckling load: the stiffness then has no poles, and every mode moves some freedom.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import hinge_nodes
from swayframe.structure.ordering import narrow_order

LARGEST_Q = 30.0  # of a piece, in N L²/EI; the first pole is at 4π² = 39.5
STRETCH, TURN, START_BEND, END_BEND = range(4)  # an element's strains, and the forces that go with them
_TAUT_Q, _SHORTEST_TAUT, _SHORTEST = 100.0, 2.0**-14, 2.0**-24
_RIGID = 1e13  # a joint this many times EI/L is rigid to all the digits that matter


class Mesh(NamedTuple):
    """The elements are the pieces, member by member, and then the springs of joints and supports.

    A piece's strains are its extension, its chord's rotation, and its end rotations from the chord.
    A spring's only strain is the first.
    """

    frame: Frame
    member: Ints  # (piece,)
    cuts: Floats  # (piece, 2): where it starts and ends, as fractions of its member
    lengths: Floats
    along: Floats  # (piece, 2): a unit vector
    freedoms: Ints  # (element, 6): ux, uy and rz at each end
    strains: Floats  # (element, 4, 6): strains per displacement
    springs: Floats
    node_freedoms: Ints  # (node, 3)
    rows: Ints  # the skyline of the free freedoms, which come first
    size: int  # of a vector over all freedoms; the last is the ground

    @property
    def free(self) -> int:
        return len(self.rows) - 1

    @property
    def end_pieces(self) -> Ints:
        """The first and last piece of each member."""
        return np.column_stack([np.flatnonzero(self.cuts[:, 0] == 0), np.flatnonzero(self.cuts[:, 1] == 1)])


def between(at_ends: Floats, member: Ints, places: Floats) -> Floats:
    """A quantity that is linear along each member, at some places along some members."""
    start, end = at_ends[member, :1], at_ends[member, 1:]
    return start + (end - start) * places


def cut(frame: Frame, states: Sequence[Floats], graded: Floats | bool = True) -> tuple[Ints, Floats]:
    """Halve pieces until they suit each state of compression, an array (member, end).

    A taut member bends sharply near its ends and where its tension runs out. Where `graded`, pieces
    shrink towards those places, so that a polynomial can follow.
    """
    member, cuts = np.arange(len(frame.EI)), np.tile([0.0, 1.0], (len(frame.EI), 1))
    to_q, graded = frame.lengths**2 / frame.EI, np.broadcast_to(graded, member.shape)
    while True:
        share, halve = cuts[:, 1] - cuts[:, 0], np.zeros(len(member), bool)
        for state in states:
            start, end = between(state, member, cuts).T * to_q[member] * share**2
            most, least = np.maximum(start, end), np.minimum(start, end)
            sharp = (cuts[:, 0] == 0) | (cuts[:, 1] == 1) | (most > 0.45 * least)
            halve |= most > 1.001 * LARGEST_Q
            halve |= (least < -_TAUT_Q) & sharp & graded[member] & ((share > _SHORTEST_TAUT) | (most > 0))
        halve &= share > _SHORTEST
        if not halve.any():
            return member, cuts
        second, middle = np.cumsum(1 + halve)[halve] - 1, cuts[halve].mean(axis=1)
        member, cuts = np.repeat(member, 1 + halve), np.repeat(cuts, 1 + halve, axis=0)
        cuts[second - 1, 1] = cuts[second, 0] = middle


def _piece_strains(along: Floats, lengths: Floats, strains: Floats) -> None:
    strains[:, STRETCH, 3:5] = along
    strains[:, TURN, 3], strains[:, TURN, 4] = -along[:, 1] / lengths, along[:, 0] / lengths
    strains[:, START_BEND, 3:5] = strains[:, END_BEND, 3:5] = -strains[:, TURN, 3:5]
    strains[:, :, :2] = -strains[:, :, 3:5]
    strains[:, START_BEND, 2] = strains[:, END_BEND, 5] = 1.0


def _skyline(freedoms: Ints, free: int, size: int) -> Ints:
    first = np.arange(size)
    np.minimum.at(first, freedoms.ravel(), np.repeat(np.minimum.reduce(list(freedoms.T)), 6))
    return np.concatenate([[0], np.cumsum(np.arange(1, free + 1) - first[:free])])


def make_mesh(frame: Frame, member: Ints, cuts: Floats) -> Mesh:
    nodes, pieces, lengths = len(frame.xy), len(member), frame.lengths
    inner = np.flatnonzero(cuts[:, 1] < 1)
    points, links = nodes + len(inner), frame.ends[member]
    links[inner, 1] = links[inner + 1, 0] = np.arange(nodes, points)
    # A member's end that is not rigidly joined has a rotation of its own, numbered beside its node's.
    loose = frame.joints < _RIGID * (frame.EI / lengths)[:, None]
    piece, end = np.nonzero(loose[member] & (cuts == (0, 1)))
    joint_node, joint = links[piece, end], frame.joints[member[piece], end]
    rank = np.argsort(narrow_order(points, links))
    keys = np.concatenate([np.repeat(2 * rank + 1, 3), 2 * rank[joint_node]])
    held = np.isinf(frame.supports)
    held[:, 2] |= hinge_nodes(frame) & (frame.supports[:, 2] == 0)
    keys[np.flatnonzero(held)] = 2 * points
    number = np.empty(len(keys), np.int64)
    number[np.argsort(keys, kind="stable")] = np.arange(len(keys))
    of_point, of_joint, ground = number[: 3 * points].reshape(-1, 3), number[3 * points :], len(keys)

    sprung, elastic = joint > 0, (frame.supports > 0) & ~held
    springs = np.concatenate([joint[sprung], frame.supports[elastic]])
    freedoms = np.full((pieces + len(springs), 6), ground)
    freedoms[:pieces] = of_point[links].reshape(-1, 6)
    freedoms[piece, 3 * end + 2] = of_joint
    freedoms[pieces:, 2] = np.concatenate([of_point[joint_node[sprung], 2], of_point[:nodes][elastic]])
    freedoms[pieces : pieces + sprung.sum(), 5] = of_joint[sprung]
    along, lengths = (frame.chords / lengths[:, None])[member], lengths[member] * (cuts[:, 1] - cuts[:, 0])
    strains = np.zeros((len(freedoms), 4, 6))
    _piece_strains(along, lengths, strains[:pieces])
    strains[pieces:, STRETCH, 2], strains[pieces:, STRETCH, 5] = 1.0, -1.0
    rows = _skyline(freedoms, ground - int(held.sum()), ground + 1)
    return Mesh(
        frame, member, cuts, lengths, along, freedoms, strains, springs, of_point[:nodes], rows, ground + 1
    )
