"""Whether a step that has converged may stand. Each function gives the share of it to try instead, or 1."""

import math

from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import Record, Records

EVENT = 3e-4  # how far a gauge may be past its event at the end of a step
_PEAK = 1e-4  # the share of the load by which a peak may be missed
_STRAY = 0.02  # and by which the load may miss its prediction, in a full stride


@compiled_inner
def share_by_load(log: Record, old: float, new: float, first: float, second: float) -> float:
    """From the loads at the step's ends, and the rises over it that the tangents there would give.

    If the step stands, this gives the factor by which the next may be longer.
    """
    scale, rise = max(log.scale, abs(new)), new - old
    room = (
        _STRAY * log.stride * max(scale, log.least_scale) / max(abs(rise - first), abs(rise - second), 1e-300)
    )
    if room < 1:
        return min(max(0.7 * math.sqrt(room), 0.2), 0.6)
    growth = min(max(0.7 * math.sqrt(room), 1.0), 3.0)
    if log.confirmed or max(abs(first), abs(second), abs(rise)) < _PEAK * scale:
        return growth
    if first * old > 0 > second * old and abs(old) + abs(first) > log.scale:
        meet = (rise - second) / (first - second)  # where the two tangents cross
        if not 0 < meet < 1:
            return 0.5
        if abs(old + first * meet) - max(abs(old), abs(new)) > _PEAK * scale:
            return min(max(meet, 0.1), 0.9)
    elif first * second > 0 and rise * math.copysign(1.0, first) < 0.2 * min(abs(first), abs(second)):
        return 0.5  # a dip may hide within the step
    return growth


@compiled_inner
def share_by_events(log: Record, gauges: Records) -> float:
    share = 1.0
    for gauge in gauges:
        if math.isnan(gauge.step) and gauge.new > EVENT and not log.confirmed:
            share = min(share, max((EVENT / 2 - gauge.old) / (gauge.new - gauge.old), 0.05))
    return share


@compiled_inner
def step_to_event(log: Record, gauges: Records, step: float) -> float:
    """A step cut to end just past the event that the last step was heading for."""
    shortest = 0.02 * step
    for gauge in gauges:
        if math.isnan(gauge.step) and gauge.rate > 0 and not log.confirmed:
            step = min(step, max((EVENT / 2 - gauge.old) / gauge.rate, shortest))
    return step
