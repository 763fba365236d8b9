"""Whether a step that has converged is short enough to stand, and how long the next may be."""

import math

from swayframe.nonlinear.solver.leg import Control, Leg
from swayframe.nonlinear.solver.path import Path

GREATEST_GROWTH = 3.0  # of a step over the last
_STRAY = 0.02  # of the load: how far it may miss its prediction, in a full stride
_SAFETY = 0.7  # a new length aims this far within what the last step allows
_SHORTER = (0.2, 0.6)  # the bounds on the share of a step that has strayed
_PEAK = 1e-4  # of the load: by how much a peak may be missed
_WITHIN = (0.1, 0.9)  # the bounds on the share at which a peak is sought
_HIDDEN_DIP = 0.2  # a step that gains less than this share of both its slopes may hold a dip
_HALF = 0.5
_PAST_EVENT = 3e-4  # how far a reading may be past its limit at the end of a step
_LEAST_SHARE_TO_EVENT = 0.05
_LEAST_STEP_TO_EVENT = 0.02


def share_by_load(path: Path, leg: Leg, old: float, new: float, first: float, second: float) -> float:
    """The share of a step to try instead, or if that is 1 or more, the factor by which the next may grow.

    `old` and `new` are the loads at its ends, and `first` and `second` the rises over it that the tangents
    there would give. The error of a tangent grows with the square of the step.
    """
    scale = max(leg.scale, abs(new))
    rise = new - old
    error = max(abs(rise - first), abs(rise - second), 1e-300)
    room = _STRAY * path.stride * max(scale, leg.least_scale) / error
    if room < 1:
        return min(max(_SAFETY * math.sqrt(room), _SHORTER[0]), _SHORTER[1])
    growth = min(max(_SAFETY * math.sqrt(room), 1.0), GREATEST_GROWTH)
    if not leg.locates or max(abs(first), abs(second), abs(rise)) < _PEAK * scale:
        return growth
    passes_peak = first * old > 0 > second * old and abs(old) + abs(first) > leg.scale
    passes_trough = leg.control is Control.FREE and first < 0 < second  # its depth says if the peak counts
    if passes_peak or passes_trough:
        meet = (rise - second) / (first - second)  # where the two tangents cross
        if not 0 < meet < 1:
            return _HALF
        if min(abs(first * meet), abs(first * meet - rise)) > _PEAK * scale:
            return min(max(meet, _WITHIN[0]), _WITHIN[1])
    elif first * second > 0 and rise * math.copysign(1.0, first) < _HIDDEN_DIP * min(abs(first), abs(second)):
        return _HALF
    return growth


def share_to_events(path: Path, step: float, overshot: dict[int, tuple[float, float]]) -> float:
    """The share of a step that would end just past the first event that it has overshot, or 1.

    It is found by the secant through the step's start, or better, through a longer attempt at the same step.
    `overshot` keeps such an attempt's length and excess for each event.
    """
    share = 1.0
    for at, event in enumerate(path.events):
        if event.reading > (1 + _PAST_EVENT) * event.limit and not event.happened:
            excess = event.excess
            slope = excess - event.old_excess
            if at in overshot:
                longer, its_excess = overshot[at]
                slope = max(slope, (its_excess - excess) * step / (longer - step))
            overshot[at] = step, excess
            share = min(share, max(1 - (excess - _PAST_EVENT / 2) / slope, _LEAST_SHARE_TO_EVENT))
    return share


def cut_to_event(path: Path, step: float) -> float:
    """A step cut to end just past the event that the last step was heading for."""
    shortest = _LEAST_STEP_TO_EVENT * step
    for event in path.events:
        if event.rate > 0 and not event.happened:
            step = min(step, max((_PAST_EVENT / 2 - event.old_excess) / event.rate, shortest))
    return step
