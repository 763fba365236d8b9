"""The columns and beams of a frame, found from its geometry however they are split into members."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.structure.frame import Frame

_SLOPE = math.tan(math.radians(10))  # members within this of upright are columns, and of level, beams

MemberEnd = tuple[int, int]  # a member, and 0 for its start or 1 for its end


class Run(NamedTuple):
    """Members in a row. A column runs upward."""

    members: list[int]
    nodes: list[int]
    joints: list[tuple[float, float]]  # of each member, in the run's direction
    length: float

    def joint(self, end: int) -> float:
        """The stiffness of the joint at the first (0) or the last (-1) node."""
        return self.joints[end][end]


class Layout(NamedTuple):
    columns: list[Run]
    beams: list[Run]
    sloping: list[Run]  # braces and rafters
    chains: list[Run]  # members in a smooth line, whatever their slope: an arch is one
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


def _runs(
    frame: Frame, meeting: list[list[MemberEnd]], chosen: Bools, passes: Callable[[int], bool]
) -> list[Run]:
    ends, joints, lengths = frame.ends.tolist(), frame.joints.tolist(), frame.lengths.tolist()
    mine = [[each for each in here if chosen[each[0]]] for here in meeting]
    inside = [len(here) == 2 and passes(node) for node, here in enumerate(mine)]
    runs, taken = [], set[int]()
    for first in np.lexsort(frame.xy.T).tolist():
        for member, end in () if inside[first] else mine[first]:
            members, nodes, springs = [], [first], []
            while member not in taken:
                taken.add(member)
                members.append(member)
                nodes.append(ends[member][1 - end])
                springs.append((joints[member][end], joints[member][1 - end]))
                if inside[nodes[-1]]:
                    member, end = next(each for each in mine[nodes[-1]] if each[0] != member)
            if members:
                runs.append(Run(members, nodes, springs, sum(lengths[each] for each in members)))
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

    def in_a_span(node: int) -> bool:
        return not supported[node] and not any(upright[member] for member, _ in meeting[node])

    return Layout(
        _runs(frame, meeting, upright, straight_on),
        _runs(frame, meeting, level, in_a_span),
        _runs(frame, meeting, ~upright & ~level, straight_on),
        _runs(frame, meeting, np.ones_like(upright), straight_on),
        meeting,
    )


def run_lengths(frame: Frame, runs: list[Run], otherwise: Floats | float) -> Floats:
    """For each member, the length of the run that it belongs to."""
    lengths = np.full(len(frame.ends), otherwise)
    for run in runs:
        lengths[run.members] = run.length
    return lengths


def is_pin_ended(frame: Frame, layout: Layout, run: Run) -> bool:
    """Whether neither end can take a moment: it is pinned, or all else that meets it is."""

    def turns_freely(end: int) -> bool:
        others = [each for each in layout.meeting[run.nodes[end]] if each[0] != run.members[end]]
        held = frame.supports[run.nodes[end], 2] or any(frame.joints[each] for each in others)
        return not (run.joint(end) and held)

    return turns_freely(0) and turns_freely(-1)
