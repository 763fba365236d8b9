"""A step along a smooth path, by the arc-length method of Riks (1979).

The step is predicted along the tangent, and Newton's method corrects it on the plane across the tangent.
Arc length is made of strains and rotations, which go on changing where loads and displacements turn back.
A step is tried again shorter if it fails, strays, straddles a peak or an event, or may have left its branch.
"""

import math
from enum import Enum, auto

import numpy as np

from swayframe.nonlinear.solver.leg import Control, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.solver.stability import unstable_modes
from swayframe.nonlinear.solver.step_control import (
    GREATEST_GROWTH,
    cut_to_event,
    share_by_load,
    share_to_events,
)

# Lengths of steps, as shares of the path's extent.
SHORT = 1e-3  # if Newton's method fails on so short a step, the path has a corner there
_TINY = 2e-5  # about Newton's tolerance: nothing is gained by a shorter one
_NEAR_BRANCH = 0.03  # the longest step that may be said to end at a bifurcation
_ONCE_YIELDED = 0.5  # a longer step through spreading yield would only have to be taken again
_BRANCH_LOAD = 3e-4  # of the load: how closely a bifurcation is located
_ROUGHLY = 30.0  # times that, where the leg no longer locates anything
_HURRIED = 2.0  # full steps, there
_SMALL_LOAD = 0.1  # of the leg's least scale: a load below this is located no closer

_ASTRAY = 3.0  # times its length: a step that ends further off than this has gone to another branch
_SHARP_TURN = 0.8  # the cosine of the angle by which the path may turn in the step that passes a peak
_AFTER_FAILURE = 0.25  # shares of a step to try again
_AFTER_DOUBT = 0.5
_SHORT_OF_TARGET = 0.9
_STRETCH_TO_TARGET = 1.1  # so that no sliver of a step is left
_LEAST_PREDICTION = 0.02  # full steps: the corrections of a very short step may still be this long
_ATTEMPTS = 80  # enough halvings to come down from a full step to a tiny one several times


class Found(Enum):
    STEP = auto()  # the trial state stands
    TARGET = auto()  # and it is on the target
    BIFURCATION = auto()  # the path turns unstable just ahead
    CORNER = auto()  # it has no smooth way on


def _keeps_to_branch(path: Path, leg: Leg, slope: float) -> bool:
    """Whether a step can be trusted not to have crossed to a neighbouring branch.

    Beside a sharp bend of the path lies another branch, on which the load seems to fall. A step that lands
    there would pass for a peak, but its tangent is unlike the last.
    """
    work = path.work
    response = work.response.vector
    if not leg.follows_snap_back:
        advance = np.dot(leg.drive, work.trial.vector) - np.dot(leg.drive, work.committed.vector)
        if min(advance, np.dot(leg.drive, response) * slope) < 0:  # the drive has turned back
            return False
    passes_peak = leg.sense * slope < 0 < leg.sense * path.direction.factors[leg.stage]
    return leg.is_new or not passes_peak or abs(slope) > _SHARP_TURN * path.arc_length(response)


def arc_length_step(path: Path, leg: Leg) -> Found:
    """Look for the next state, leave it as the trial state, and set the length of the step after it."""
    work = path.work
    stage = leg.stage
    old = work.committed.vector
    trial = work.trial.vector
    direction = path.direction.vector
    across = path.metric * direction
    per_length = path.full_steps(path.direction)
    length = min(leg.length, path.stride * (1 if leg.locates else _HURRIED) / per_length)
    if path.events.first_yield.happened:
        length = min(length, _ONCE_YIELDED * path.extent)
    step = cut_to_event(path, length) if leg.locates else length
    extent = path.extent or _LEAST_PREDICTION * length
    growth = GREATEST_GROWTH
    overshot: dict[int, tuple[float, float]] = {}
    to_target = math.inf
    if leg.control is not Control.FREE and direction[leg.watched]:
        to_target = (leg.target - old[leg.watched]) / direction[leg.watched]
    for attempt in range(_ATTEMPTS):
        lands = 0 <= to_target <= (step if attempt else _STRETCH_TO_TARGET * step)
        if lands:
            step = to_target
            work.control[:] = 0.0
            work.control[leg.watched] = 1.0
        else:
            work.control[:] = across
        np.add(old, step * direction, out=trial)
        negative = path.equilibrate(stage, max(step * per_length, _LEAST_PREDICTION))
        if lands:
            work.control[:] = across
        unstable = unstable_modes(path, leg, negative)
        slope = float(np.dot(across, work.response.vector))  # of the arc length against the load
        is_tiny = step <= _TINY * extent
        is_short = step <= _STRETCH_TO_TARGET * SHORT * extent
        rise = float(trial[stage] - old[stage])
        predicted_rise = step * float(direction[stage])

        if unstable < 0 or not path.arc_length(trial - old) <= _ASTRAY * step + SHORT * extent:
            if is_short:
                return Found.CORNER
            length = step = step * _AFTER_FAILURE
            growth = 1.0
            continue
        if unstable > 0 or not _keeps_to_branch(path, leg, slope):
            closeness = _BRANCH_LOAD * (1 if leg.locates else _ROUGHLY)
            closeness *= max(leg.scale, _SMALL_LOAD * leg.least_scale)
            if is_tiny or (max(abs(rise), abs(predicted_rise)) < closeness and step < _NEAR_BRANCH * extent):
                return Found.BIFURCATION if unstable else Found.CORNER
            length = step = step * _AFTER_DOUBT
            growth = 1.0
            continue

        path.read_events()
        share = 1.0
        # A leg's first step is predicted as elastic, which it need not be however short it is.
        if not (is_tiny or (leg.is_new and is_short)):
            first = rise if leg.is_new else predicted_rise
            share = share_by_load(path, leg, float(old[stage]), float(trial[stage]), first, step / slope)
            if share < 1:
                length = step * share
                growth = 1.0
            else:
                growth = min(growth, max(1.0, share * step / length))
        if not is_tiny:
            share = min(share, share_to_events(path, step, overshot) if leg.locates else 1.0)
        if not lands and leg.overshoots(old, trial):
            if is_tiny:
                return Found.CORNER
            to_go = (leg.target - old[leg.watched]) / (trial[leg.watched] - old[leg.watched])
            share = min(share, _SHORT_OF_TARGET * to_go)
        if share >= 1:
            leg.length = growth * length
            return Found.TARGET if lands else Found.STEP
        step *= share
    return Found.CORNER
