"""What a push shows of a frame's capacity: its peak, its yield point, and its ductility to a limit state."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.nonlinear.strength import SURE_FALL
from swayframe.restoring_force.skeleton import FALLEN, Skeleton, measured_to, skeletons

LIMIT_STATES = {
    "load_fallen": "the fall of the load to 80%",
    "strain_limit": "the strain limit",
    "local_buckling": "local buckling",
    "collapse": "collapse",
}
_MISSED = 3e-4  # of the load: the steps miss no peak by so much, so a parabola that does spans a corner
_FALLS = {"displacement_95": 0.95, "displacement_80": FALLEN}
_HAIR = 1e-9  # of the push: how far past the top of a sudden drop its foot is put


class Push(NamedTuple):
    """A path, from step 0."""

    moved: Floats
    load: Floats
    arrivals: Sequence[int]  # the step at each target that was reached

    def up_to(self, step: float) -> tuple[Floats, Floats, Ints]:
        """The displacement from the start, the load and the turning points, as a real frame would show them.

        Such a frame jumps across a snap-back, and never carries the loads behind its furthest displacement.
        The load has the sign that does work on the displacement.
        """
        every = np.arange(len(self.moved))
        steps = np.append(every[every < step], min(step, every[-1]))
        x = np.interp(steps, every, self.moved - self.moved[0])
        force = np.interp(steps, every, self.load)
        hair = _HAIR * np.ptp(x)
        points = [(0.0, force[0])]
        turns = [0]
        last_way = 0.0
        for start, end in pairwise([0, *(at for at in self.arrivals if at < len(x) - 1), len(x) - 1]):
            if abs(x[end] - x[start]) <= hair:
                continue
            way = math.copysign(1.0, x[end] - x[start])
            for at in range(start + 1, end + 1):
                foot = points[-1][0] + way * hair
                if way * (x[at] - foot) <= 0:
                    continue
                if x[at - 1] != points[-1][0] or force[at - 1] != points[-1][1]:
                    share = (foot - x[at - 1]) / (x[at] - x[at - 1])
                    points.append((foot, force[at - 1] + share * (force[at] - force[at - 1])))
                points.append((x[at], force[at]))
            turns[len(turns) - (way == last_way) :] = [len(points) - 1]
            last_way = way
        x, force = np.array(points).T
        loaded = np.flatnonzero(x * force)
        return x, force * (np.sign(x * force)[loaded[0]] if loaded.size else 1), np.array(turns)


def _peak_place(x: Floats, force: Floats, top: int) -> float:
    """The top of the parabola through the highest step and its neighbours, unless the peak is a corner."""
    before, after = np.diff(x[top - 1 : top + 2])
    rise, fall = np.diff(force[top - 1 : top + 2]) / (before, after)
    bend = 2 * (fall - rise) / (before + after)
    slope = rise + bend * before / 2
    return float(x[top] - (slope / bend if -(slope**2) / (2 * bend) < _MISSED * force[top] else 0.0))


def falling_branch(push: Push, standing: int) -> dict[str, float]:
    """Where the load of the first leg peaks, and has then fallen to each share. NaN if it does not."""
    found = dict.fromkeys(("peak_displacement", *_FALLS), np.nan)
    first = next((at for at in push.arrivals if at > 0), math.inf)
    x, force, _ = push.up_to(min(first, standing + 1))
    way = np.sign(x[-1])
    x = way * x
    force = way * force
    top = int(force.argmax())
    peak = force[top]
    if peak <= 0 or force[top:].min() > (1 - SURE_FALL) * peak:
        return found
    found["peak_displacement"] = _peak_place(x, force, top)
    for name, share in _FALLS.items():
        if (below := top + np.flatnonzero(force[top:] < share * peak)).size:
            around = [below[0], below[0] - 1]
            found[name] = float(np.interp(share * peak, force[around], x[around]))
    return {name: float(push.moved[0] + way * value) for name, value in found.items()}


def _first_fall(side: Skeleton, notional: float) -> float:
    """Where a skeleton has first fallen to 80% of its peak so far; NaN if it never has.

    A frame sways across until a slack brace is taut. So a `notional` load that is later passed is no peak.
    """
    highest = np.maximum.accumulate(side.force)
    counts = (highest > notional) | (highest == highest[-1])
    fallen = np.flatnonzero(counts & (highest > 0) & (side.force < FALLEN * highest))
    if not fallen.size:
        return math.nan
    around = [fallen[0], fallen[0] - 1]
    return float(np.interp(FALLEN * highest[fallen[0]], side.force[around], side.displacement[around]))


class Capacity(NamedTuple):
    """Of one side, in sizes without sign. With no limit state, `skeleton` is of the whole push."""

    limit_state: str
    way: int
    skeleton: Skeleton


def capacities(push: Push, events: Mapping[str, float], notional: float = 0.0) -> list[Capacity]:
    """The positive side and the negative. `events` has the step of each limit state, or NaN."""
    reached = {name: step for name, step in events.items() if not math.isnan(step)}
    event = min(reached, key=reached.__getitem__, default="")
    x, force, turns = push.up_to(reached.get(event, math.inf))
    if len(turns) < 2:
        nan = math.nan
        nothing = Skeleton(np.zeros(1), np.zeros(1), nan, nan, nan, nan, 0.0 if event else nan)
        return [Capacity(event, way, nothing) for way in (1, -1)]
    found = []
    for way, side in zip((1, -1), skeletons(x, force, turns, 0.0, from_rest=True), strict=True):
        if not math.isnan(fall := _first_fall(side, notional)):
            found.append(Capacity("load_fallen", way, measured_to(side, fall)))
        elif event and side.peak_force > 0:
            found.append(Capacity(event, way, measured_to(side, side.displacement[-1])))
        else:
            found.append(Capacity("", way, side._replace(ultimate_displacement=math.nan)))
    return found


def governing(sides: Sequence[Capacity]) -> Capacity | None:
    """The side whose load falls at the less displacement; else the one that had gone further."""

    def reach(side: Capacity) -> float:
        return side.skeleton.ultimate_displacement

    if fallen := [side for side in sides if side.limit_state == "load_fallen"]:
        return min(fallen, key=reach)
    return max((side for side in sides if side.limit_state), key=reach, default=None)
