"""The columns and beams of a frame, found from its geometry however they are split into members."""

import math
from itertools import chain
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.structure.frame import Frame

_SLOPE = math.tan(math.radians(10))  # members within this of upright are columns, and of level, beams

MemberEnd = tuple[int, int]  # a member, and 0 for its start or 1 for its end


class Run(NamedTuple):
    """Members in a row. A column runs upward."""

    members: list[int]
    nodes: list[int]
    joints: list[tuple[float, float]]  # of each member, in the run's direction
    length: float
    is_pin_ended: bool  # neither end can take a moment: it is pinned, or all else that meets it is

    def joint(self, end: int) -> float:
        """The stiffness of the joint at the first (0) or the last (-1) node."""
        return self.joints[end][end]


class Layout(NamedTuple):
    columns: list[Run]
    beams: list[Run]
    sloping: list[Run]  # braces and rafters
    chains: list[Run]  # several members in a smooth line, whatever their slope: an arch is one
    meeting: list[list[MemberEnd]]  # at each node, without overhangs


def holds(frame: Frame) -> Bools:
    """(node, x or y): whether a support acts that way. A roller on a slope carries, but lets a node sway."""
    acts = frame.supports[:, :2] > 0
    x, y = np.moveaxis(np.abs(frame.support_axes), 2, 0)
    level = y <= _SLOPE * x
    return np.column_stack([(acts & level).any(axis=1) | acts.all(axis=1), (acts & ~level).any(axis=1)])


def _meeting(frame: Frame, upright: Bools) -> list[list[MemberEnd]]:
    """The member ends at each node. An overhang or a bracket restrains nothing, so it is left out."""
    meeting: list[list[MemberEnd]] = [[] for _ in frame.node_names]
    ends = frame.ends.tolist()
    for member, nodes in enumerate(ends):
        for end, node in enumerate(nodes):
            meeting[node].append((member, end))
    tips = [node for node, here in enumerate(meeting) if len(here) == 1]
    for node in tips:
        if len(meeting[node]) == 1 and not frame.supports[node].any() and not upright[meeting[node][0][0]]:
            member, end = meeting[node].pop()
            meeting[ends[member][1 - end]].remove((member, 1 - end))
            tips.append(ends[member][1 - end])
    return meeting


class _Lists(NamedTuple):
    """What a walk along the members reads. Lists are quicker than arrays, one item at a time."""

    meeting: list[list[MemberEnd]]
    ends: list[list[int]]
    joints: list[list[float]]
    lengths: list[float]
    upward: list[int]  # the nodes in order of height
    takes_moment: list[bool]  # at each node: a support, or two members that are not pinned


def _lists(frame: Frame, meeting: list[list[MemberEnd]]) -> _Lists:
    joints = frame.joints.tolist()
    joined = np.array([len([end for member, end in here if joints[member][end]]) for here in meeting])
    takes_moment = (frame.supports[:, 2] > 0) | (joined > 1)
    upward = np.lexsort(frame.xy.T)
    return _Lists(
        meeting, frame.ends.tolist(), joints, frame.lengths.tolist(), upward.tolist(), takes_moment.tolist()
    )


def _runs(lists: _Lists, chosen: Bools, passes: list[bool]) -> list[Run]:
    if not chosen.any():
        return []
    meeting, ends, joints, lengths, upward, takes_moment = lists
    waiting = chosen.tolist()
    mine = [[each for each in here if waiting[each[0]]] for here in meeting]
    inside = [len(here) == 2 and passes[node] for node, here in enumerate(mine)]
    runs = []
    for first in upward:
        for member, end in () if inside[first] else mine[first]:
            if not waiting[member]:
                continue
            members = []
            nodes = [first]
            springs = []
            length = 0.0
            while waiting[member]:
                waiting[member] = False
                members.append(member)
                nodes.append(ends[member][1 - end])
                springs.append((joints[member][end], joints[member][1 - end]))
                length += lengths[member]
                if inside[nodes[-1]]:
                    member, end = next(each for each in mine[nodes[-1]] if each[0] != member)
            held = (springs[0][0] and takes_moment[first]) or (springs[-1][1] and takes_moment[nodes[-1]])
            runs.append(Run(members, nodes, springs, length, not held))
    return runs


def find_layout(frame: Frame) -> Layout:
    chords = frame.chords
    run, rise = np.abs(chords).T
    upright, level = run <= _SLOPE * rise, rise <= _SLOPE * run
    meeting, supported = _meeting(frame, upright), frame.supports.sum(axis=1) > 0

    def straight_on(node: int) -> bool:
        if len(meeting[node]) != 2 or supported[node]:
            return False
        one, other = (chords[member] * (1 - 2 * end) for member, end in meeting[node])
        rigid = all(frame.joints[each] == np.inf for each in meeting[node])
        return bool(rigid and one @ other < -0.9 * np.hypot(*one) * np.hypot(*other))

    at_column = np.zeros(len(meeting), bool)
    at_column[frame.ends[upright]] = True
    in_a_span = (~supported & ~at_column).tolist()
    in_line = [straight_on(node) for node in range(len(meeting))]
    lists = _lists(frame, meeting)
    return Layout(
        _runs(lists, upright, in_line),
        _runs(lists, level, in_a_span),
        _runs(lists, ~upright & ~level, in_line),
        _runs(lists, np.asarray(np.array(in_line)[frame.ends].any(axis=1)), in_line),
        meeting,
    )


def members_of(runs: list[Run]) -> tuple[Ints, Ints]:
    """All their members, run by run, and the place of each one's run."""
    members = np.fromiter(chain.from_iterable(run.members for run in runs), np.int64)
    if len(members) == len(runs):
        return members, np.arange(len(runs))
    return members, np.repeat(np.arange(len(runs)), [len(run.members) for run in runs])


def end_nodes(runs: list[Run]) -> Ints:
    """(run, first or last)."""
    return np.array([[run.nodes[end] for run in runs] for end in (0, -1)], np.int64).T


def run_lengths(frame: Frame, runs: list[Run], otherwise: Floats | float) -> Floats:
    """For each member, the length of the run that it belongs to."""
    lengths = np.full(len(frame.ends), otherwise)
    members, run = members_of(runs)
    lengths[members] = np.array([each.length for each in runs])[run]
    return lengths
