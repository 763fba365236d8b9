"""What the loads on a member add to the forces along it. load_terms.py defines the terms that they are."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.structure.load_terms import Term

if TYPE_CHECKING:
    from swayframe.structure.frame import Frame


class MemberLoads(NamedTuple):
    """The terms of all members, sorted by member."""

    member: Ints
    at: Floats
    power: Ints
    size: Floats  # (CONSTANT or SCALED, term, force x or force y or couple)

    def times(self, factors: Floats | Sequence[float] | float) -> "MemberLoads":
        return self._replace(size=self.size * factors)


def tabulate(terms: Sequence[tuple[int, int, Term]]) -> MemberLoads:
    """From rows of (member, CONSTANT or SCALED, term). Like terms are summed, so opposite loads cancel."""
    if not terms:
        return MemberLoads(np.zeros(0, np.int64), np.zeros(0), np.zeros(0, np.int64), np.zeros((2, 0, 3)))
    rows = np.array([(member, kind, *term) for member, kind, term in terms], float).reshape(-1, 7)
    keys = rows[:, [0, 2, 3]]
    order = np.lexsort(keys.T[::-1])
    is_new = np.diff(keys[order], axis=0, prepend=-1.0).any(axis=1)
    size = np.zeros((2, int(is_new.sum()), 3))
    np.add.at(size, (rows[order, 1].astype(np.int64), np.cumsum(is_new) - 1), rows[order, 4:])
    kept = size.any(axis=(0, 2))
    member, at, power = keys[order][is_new][kept].T
    return MemberLoads(member.astype(np.int64), at.copy(), power.astype(np.int64), size[:, kept])


def _pairs(loads: MemberLoads, member: Ints) -> tuple[Ints, Ints]:
    """Each point on a member beside each term of that member, as two arrays of indices."""
    first = np.searchsorted(loads.member, member)
    counts = np.searchsorted(loads.member, member, side="right") - first
    point = np.repeat(np.arange(len(member)), counts)
    return point, np.arange(len(point)) + (first - np.cumsum(counts) + counts)[point]


def _summed(frame: "Frame", points: int, point: Ints, term: Ints, weights: Floats) -> Floats:
    loads = frame.member_loads
    weights = weights * np.where(loads.power > 0, frame.lengths[loads.member], 1.0)[term]
    total = np.zeros((2, points, 3))
    for kind, axis in np.argwhere(loads.size.any(axis=1)).tolist():
        total[kind, :, axis] = np.bincount(point, loads.size[kind, term, axis] * weights, points)
    return total


def carried(frame: "Frame", member: Ints, fraction: Floats, after: bool | Bools = True) -> Floats:
    """The total of the loads on each `member` from its start to its `fraction`.

    The shape is (CONSTANT or SCALED, point, 3): the force in global x and y, and the applied couples.
    `after` says whether a concentrated load at that very fraction is included.
    """
    loads = frame.member_loads
    point, term = _pairs(loads, member)
    beyond = fraction[point] - loads.at[term]
    passed = (beyond > 0) | ((beyond == 0) & np.broadcast_to(after, member.shape)[point])
    return _summed(frame, len(member), point, term, passed * beyond ** loads.power[term])


def carried_integral(frame: "Frame", member: Ints, fraction: Floats) -> Floats:
    """(CONSTANT or SCALED, point, x or y): the integral of the carried force over length, from the start."""
    loads = frame.member_loads
    point, term = _pairs(loads, member)
    beyond = np.maximum(fraction[point] - loads.at[term], 0.0)
    power = loads.power[term] + 1
    weights = frame.lengths[member[point]] * beyond**power / power
    return _summed(frame, len(member), point, term, weights)[:, :, :2]


def intensity(frame: "Frame", member: Ints, fraction: Floats) -> Floats:
    """(CONSTANT or SCALED, point, x or y): the distributed load per length, just after each fraction."""
    loads = frame.member_loads
    point, term = _pairs(loads, member)
    beyond = fraction[point] - loads.at[term]
    power = loads.power[term]
    weights = (beyond >= 0) * power * beyond ** np.maximum(power - 1, 0) / frame.lengths[member[point]]
    return _summed(frame, len(member), point, term, weights)[:, :, :2]


def breaks(frame: "Frame") -> tuple[Ints, Floats]:
    """The members and fractions, sorted, where a load is concentrated, begins or ends inside a member."""
    loads = frame.member_loads
    is_new = (np.diff(loads.member, prepend=-1) != 0) | (np.diff(loads.at, prepend=-1.0) != 0)
    inside = is_new & (loads.at > 0) & (loads.at < 1)
    return loads.member[inside], loads.at[inside]


def loaded(frame: "Frame") -> Bools:
    """(CONSTANT or SCALED, member): whether any force or couple acts on it."""
    loads = frame.member_loads
    kind, term = np.nonzero(loads.size.any(axis=2))
    found = np.zeros((2, len(frame.ends)), bool)
    found[kind, loads.member[term]] = True
    return found


def forces_at_nodes(frame: "Frame") -> Floats:
    """(CONSTANT or SCALED, node, x or y): the nodes' own forces, and their members' by the lever rule."""
    every = np.arange(len(frame.ends))
    whole = np.ones(len(every))
    at_start = carried_integral(frame, every, whole) / frame.lengths[:, None]
    shares = np.stack([at_start, carried(frame, every, whole)[:, :, :2] - at_start], axis=2)
    forces = frame.node_loads[:, :, :2].copy()
    for at_nodes, at_ends in zip(forces, shares, strict=True):
        np.add.at(at_nodes, frame.ends, at_ends)
    return forces


def mean_intensity(frame: "Frame") -> Floats:
    """(CONSTANT or SCALED, member, x or y): the total force on each member over its length."""
    every = np.arange(len(frame.ends))
    return carried(frame, every, np.ones(len(every)))[:, :, :2] / frame.lengths[:, None]
