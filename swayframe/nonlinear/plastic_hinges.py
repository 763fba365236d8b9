"""Vogel's plastic-hinge method with second-order effects: the path from one hinge to the next.

Members stay elastic, in classical second-order theory, except where the moment reaches the full
plastic moment for the axial force there. A hinge closes again if it would turn against its moment.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.plastic_hinges_equations import Stage, is_positive_definite, linearise
from swayframe.nonlinear.plastic_hinges_frame import AXIAL, HingedFrame
from swayframe.nonlinear.plastic_hinges_steps import (
    LEAST_RATE,
    OVERSHOOT,
    Point,
    balance,
    heading,
    leader,
    loading_rates,
    next_hinge,
    opened,
    reserves,
    settle,
)

# "rising" is stable; after "buckling" and a "mechanism" that tension stiffens there is no path to follow.
Trend = Literal["rising", "mechanism", "instability", "buckling", "falling", "limit"]
_STEP, _SHORTEST, _MOST_STEPS = 0.15, 1e-7, 20_000
_SMALL_TURN = 0.01


class Step(NamedTuple):
    state: Floats
    signs: Floats  # of the hinges that are open, or have just been reached
    forces: Floats
    trend: Trend


def _scales(hinged: HingedFrame, state: Floats, factor: float) -> Floats:
    """The size of each part of the state: its kind's largest so far, or a size at which steel yields."""
    scales = np.empty_like(state)
    (movements, slips, _), (moved, slipped, _) = hinged.split(scales), hinged.split(np.abs(state))
    movements[:, :2] = max(moved[:, :2].max(), _SMALL_TURN * np.ptp(hinged.frame.xy, axis=0).max())
    movements[:, 2] = slips[:] = max(moved[:, 2].max(), np.delete(slipped, AXIAL, axis=1).max(), _SMALL_TURN)
    slips[:, AXIAL] *= hinged.lengths
    scales[-1] = max(abs(state[-1]), factor)
    return scales


def _is_rising(stage: Stage, point: Point, scales: Floats) -> bool:
    hinged = stage.hinged
    q = -point.system.forces[:, AXIAL] * hinged.lengths**2 / hinged.frame.EI
    return (
        point.tangent[-1] / scales[-1] > LEAST_RATE
        and q.max() < 4 * np.pi**2
        and is_positive_definite(point.system)
    )


def _is_mechanism(stage: Stage, point: Point) -> bool:
    if not point.signs.any():
        return False
    return not is_positive_definite(
        linearise(stage, point.state, point.signs, point.state, rigid_plastic=True)
    )


def _advance(
    stage: Stage, point: Point, longest: float, last: float, scales: Floats
) -> tuple[Floats, Floats, int, float, float] | None:
    """The state a step ahead, its signs, the control and sense to leave it by, and the step taken."""
    hinged, tangent = stage.hinged, point.tangent
    to_hinge, reserve = next_hinge(hinged, point)
    to_last = (last - point.state[-1]) / tangent[-1] if tangent[-1] > 0 else np.inf
    step = min(longest, to_hinge, to_last)
    while True:
        guess, signs, (control, sense) = point.state + step * tangent, point.signs, leader(tangent, scales)
        if step == to_last:
            guess[-1], control, sense = last, guess.size - 1, 1.0
        elif step == to_hinge:  # open it, but hold it still
            signs, control, sense = opened(hinged, signs, reserve)
        found, shorter = balance(stage, point.state, guess, signs, control, scales), 0.5
        if found and np.abs((found[0] - guess) / scales).max() <= 0.5 * step + 1e-5 and found[0][-1] <= last:
            before, after = reserves(hinged, point.system, signs), reserves(hinged, found[1], signs)
            if not (passed := after < np.minimum(before, 0) - OVERSHOOT).any():
                return found[0], signs, control, sense, step
            shorter = np.clip((before[passed] / (before[passed] - after[passed])).min(), 0.2, 0.95)
        step *= shorter
        if step < 1e-3 * _SHORTEST:
            return None


def follow(stage: Stage, state: Floats, signs: Floats, last: float = np.inf) -> Iterator[Step]:
    """Each step as the load factor grows from zero, over its first peak and down, or up to `last`.

    The first step that is not "rising" is the peak. If none comes, and `last` is not reached, the
    iteration has failed.
    """
    hinged = stage.hinged
    state = np.append(state[:-1], 0.0)
    probe = heading(stage, state, 0 * signs, state.size - 1, 1.0, _scales(hinged, state, 1e100))
    # The size of the load factor: what would yield the elastic frame, or else move it visibly.
    factor = min(probe.tangent[-1] / np.max(loading_rates(hinged, probe) * hinged.yields, initial=1.0), last)
    scales = _scales(hinged, state, factor)
    point = settle(stage, state, signs, state.size - 1, 1.0, scales)
    if point is None:
        return
    trend = _trend(stage, point, scales, True)
    yield Step(state, signs, point.system.forces, trend)
    to_peak = np.inf  # the distance to a point that is known to lie past the peak
    for _ in range(_MOST_STEPS):
        if trend == "buckling" or not point.settled or point.state[-1] >= last:
            return
        found = _advance(
            stage, point, min(_STEP, to_peak / 2 if to_peak > _SHORTEST else 2 * _SHORTEST), last, scales
        )
        if found is None:
            return
        state, signs, control, sense, step = found
        ahead = settle(stage, state, signs, control, sense, scales)
        if trend != "rising":
            trend = "falling"
        elif (
            ahead is None
            or (trend := _trend(stage, ahead, scales, (ahead.signs != point.signs).any())) != "rising"
        ):
            # Either the new hinge brought the peak, or it lies inside the step.
            same = heading(stage, state, point.signs, *leader(point.tangent, scales), scales)
            if step > 2 * _SHORTEST and not _is_rising(stage, same, scales):
                to_peak, trend = step, "rising"
                continue
        if ahead is None:
            return
        yield Step(state, np.where(signs != 0, signs, ahead.signs), ahead.system.forces, trend)
        if trend == "mechanism" and ahead.tangent[-1] / scales[-1] > LEAST_RATE:
            return
        to_peak = to_peak - step if to_peak > step and trend == "rising" else np.inf
        scales = _scales(hinged, state, max(factor, scales[-1]))
        point = ahead._replace(tangent=ahead.tangent / np.abs(ahead.tangent / scales).max())


def _trend(stage: Stage, point: Point, scales: Floats, hinges_changed: bool) -> Trend:
    rising = _is_rising(stage, point, scales)
    if (hinges_changed or not rising) and _is_mechanism(stage, point):
        return "mechanism"
    if rising:
        return "rising"
    return "buckling" if point.tangent[-1] / scales[-1] > LEAST_RATE else "instability"
