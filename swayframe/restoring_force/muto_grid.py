"""Recognising a regular frame's storeys and column lines, as Muto's method needs them."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.elastic.papers.sawaki import sprung_beam
from swayframe.errors import InputError
from swayframe.structure.frame import Frame
from swayframe.structure.member_loads import mean_intensity

_ALIGNED = 1e-6  # of the frame's size
End = tuple[int, int]  # a member, and 0 for its start or 1 for its end


class Grid(NamedTuple):
    """The columns storey by storey, from the left. Stiffnesses are EI/L or moments per radian."""

    heights: Floats  # (storey)
    floor_of: Ints  # (node): -1 between floors
    storey: Ints  # (column), from 0
    line: Ints
    members: Ints  # (column, foot or top): a column may be a chain of members
    sides: Ints  # which end of that member
    stiffness: Floats
    beams: Floats  # (column, foot or top): Σ EI/L of the rigid beams that stand for those at the joint
    base: Floats  # what holds a first-storey column's foot
    pinned_top: Bools


def irregular(why: str) -> InputError:
    return InputError(f"Muto's method does not apply: {why}. `swayframe solve` takes any frame")


def _ranks(values: Floats, marks: Floats, close: float) -> tuple[Floats, Ints]:
    """The distinct `marks`, and the place of each value among them, or -1."""
    marks = np.sort(marks)
    marks = marks[np.diff(marks, prepend=-np.inf) > close]
    at = np.minimum(np.searchsorted(marks, values - close), len(marks) - 1)
    return marks, np.where(np.abs(marks[at] - values) <= close, at, -1)


def _leaving(frame: Frame, chosen: Bools, axis: int) -> dict[int, End]:
    """For each node, the end of the member that leaves it upward or to the right."""
    found, backward = dict[int, End](), frame.chords[:, axis] < 0
    for member in np.flatnonzero(chosen):
        end = int(member), int(backward[member])
        if found.setdefault(int(frame.ends[end]), end) != end:
            raise irregular(f"member {frame.member_names[member]} overlaps another")
    return found


def _follow(frame: Frame, leaving: dict[int, End], first: End, stops: Bools) -> End:
    """The far end of the chain of members that begins with `first` and runs to a node in `stops`."""
    last = first[0], 1 - first[1]
    while not stops[node := int(frame.ends[last])] and node in leaving:
        member, side = leaving[node]
        rigid = np.isinf([frame.joints[last], frame.joints[member, side]]).all()
        if not rigid or frame.EI[member] != frame.EI[last[0]]:
            raise irregular(f"a member has a joint or changes its section at {frame.node_names[node]}")
        last = member, 1 - side
    return last


def _beam_sums(frame: Frame, leaving: dict[int, End], joints: Bools, held: Bools) -> tuple[Floats, Ints]:
    """Σ EI/L at each node, and the leftmost node to which beams tie it.

    Both ends of a beam turn alike, so one with springs stands for a rigid one of (k11 + k12)/6.
    """
    starts = sorted((node for node in leaving if joints[node]), key=lambda node: frame.xy[node, 0])
    chains = [(leaving[node], _follow(frame, leaving, leaving[node], joints)) for node in starts]
    # An overhang restrains nothing.
    ends = np.array([chain for chain in chains if joints[frame.ends[chain[1]]]], int).reshape(-1, 2, 2)
    nodes, springs = (each[ends[..., 0], ends[..., 1]] for each in (frame.ends, frame.joints))
    fixed_beams = np.bincount(nodes[springs > 0], minlength=len(joints))
    springs = np.where(held[nodes] | (fixed_beams[nodes] > 1), springs, 0.0)
    stiffness = frame.EI[ends[:, 0, 0]] / np.diff(frame.xy[nodes, 0])[:, 0]
    sums, tied = np.zeros(len(joints)), np.arange(len(joints))
    np.add.at(sums, nodes, sprung_beam(stiffness, *springs.T).sum(axis=-1) / 6)
    for left, right in nodes:
        tied[right] = tied[left]
    return sums, tied


def find_grid(frame: Frame) -> Grid:
    """Raises an InputError that says why, if the frame is not a stack of storeys that sway as one each."""
    close, (x, y) = _ALIGNED * np.ptp(frame.xy, axis=0).max(), frame.xy.T
    upright, level = (np.abs(frame.chords) <= close).T
    if (sloping := np.flatnonzero(~upright & ~level)).size:
        name = frame.member_names[sloping[0]]
        raise irregular(f"member {name} slopes, and D-values leave out braces and rafters")
    if not upright.any():
        raise irregular("the frame has no column")
    up, on_column = _leaving(frame, upright, 1), np.isin(np.arange(len(y)), frame.ends[upright])
    column_ends = np.bincount(frame.ends[upright].ravel(), minlength=len(y)) == 1
    levels, floor_of = _ranks(
        y, y[column_ends | (on_column & np.isin(np.arange(len(y)), frame.ends[level]))], close
    )
    joints = on_column & (floor_of >= 0)
    feet = sorted((node for node in up if joints[node]), key=lambda node: (floor_of[node], x[node]))
    ends = np.array([(up[node], _follow(frame, up, up[node], joints)) for node in feet])
    members, sides = ends[..., 0], ends[..., 1]
    nodes, springs = frame.ends[members, sides], frame.joints[members, sides]
    storey, held = floor_of[nodes[:, 0]], np.isin(np.arange(len(y)), nodes[springs > 0])
    sums, tied = _beam_sums(frame, _leaving(frame, level, 0), joints, held | (frame.supports[:, 2] > 0))

    first, pinned_top = storey == 0, springs[:, 1] == 0
    grounded = np.isinf(frame.supports[nodes[:, 0], :2]).all(axis=1)
    plain = np.isinf(springs).all(axis=1) | (springs == 0).all(axis=1)
    faults = {
        "spans more than one storey": floor_of[nodes[:, 1]] != storey + 1,
        "is not held in x and y at its foot": first & ~grounded,
        "stands on no column, and the bases must be level": ~first & ~np.isin(nodes[:, 0], nodes[:, 1]),
        "is not tied by beams to the rest of its floor": (
            tied[nodes[:, 1]] != tied[nodes[np.searchsorted(storey, storey), 1]]
        ),
        "must be rigid at both ends or pinned at both": ~plain
        & ~(first & (pinned_top | np.isinf(springs[:, 1]))),
    }
    for fault, broken in faults.items():
        if broken.any():
            raise irregular(f"column {frame.member_names[members[broken.argmax(), 0]]} {fault}")
    if (others := np.setdiff1d(np.flatnonzero(frame.supports.any(axis=1)), nodes[first, 0])).size:
        raise irregular(f"node {frame.node_names[others[0]]} has a support, but is not a column's base")

    with np.errstate(divide="ignore"):
        base = 1 / (1 / (frame.supports[nodes[:, 0], 2] + 6 * sums[nodes[:, 0]]) + 1 / springs[:, 0])
    heights, line = np.diff(levels), _ranks(x[nodes[:, 0]], x[nodes[:, 0]], close)[1]
    stiffness, beams = frame.EI[members[:, 0]] / heights[storey], sums[nodes] * (springs > 0)
    return Grid(heights, floor_of, storey, line, members, sides, stiffness, beams, base, pinned_top)


def floor_loads(frame: Frame, grid: Grid) -> Floats:
    """The horizontal load on each floor above the ground, constant and scaled together."""
    at_nodes, uniform = frame.node_loads[:, :, 0].sum(axis=0), mean_intensity(frame)[:, :, 0].sum(axis=0)
    floors = grid.floor_of[frame.ends]
    between = (uniform != 0) & ((floors[:, 0] != floors[:, 1]) | (floors[:, 0] < 0))
    places = [frame.member_names[at] for at in np.flatnonzero(between)]
    places += [frame.node_names[at] for at in np.flatnonzero((at_nodes != 0) & (grid.floor_of < 0))]
    if places:
        raise irregular(f"the side load on {places[0]} acts between floors: move it to the floors' nodes")
    loads = np.zeros(len(grid.heights) + 1)
    np.add.at(loads, grid.floor_of, at_nodes)
    np.add.at(loads, floors[:, 0], uniform * frame.lengths)
    return loads[1:]
