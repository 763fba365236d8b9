"""The path from one plastic hinge to the next.

Members stay elastic, in second-order theory, except where the moment reaches the full plastic moment for
the axial force there. A hinge closes again if it would turn against its moment.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.hinges.beam_column import STATIONS
from swayframe.nonlinear.hinges.events import (
    LEAST_RATE,
    OVERSHOOT,
    Control,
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
from swayframe.nonlinear.hinges.hinged_frame import HingedFrame, Stage
from swayframe.nonlinear.hinges.stability import is_mechanism, is_stable

# "rising" is stable; after "buckling" and a "mechanism" that tension stiffens there is no path to follow.
Trend = Literal["rising", "mechanism", "instability", "buckling", "falling", "limit"]
# Steps are measured by the scales below.
_STEP, _SHORTEST, _MOST_STEPS = 0.15, 1e-7, 20_000
_SMALL_TURN = 0.01  # rad: about where steel yields
_STRAY, _LEAST_STRAY = (
    0.5,
    1e-5,
)  # of a step, and outright: a state further from its guess is on another branch
_TO_OVERSHOOT = (0.2, 0.95)  # the bounds on the share of a step that has passed a hinge


class Step(NamedTuple):
    state: Floats
    signs: Floats  # of the hinges that are open, or have just been reached
    forces: Floats
    trend: Trend


class _Advance(NamedTuple):
    state: Floats
    signs: Floats
    control: Control  # to leave it by
    step: float


def _scales(hinged: HingedFrame, state: Floats, factor: float) -> Floats:
    """The size of each part of the state: its kind's largest so far, or a size at which steel yields."""
    mesh = hinged.mesh
    turns = np.zeros(mesh.size, bool)
    turns[mesh.freedoms[: len(mesh.member), 2::3]] = turns[mesh.node_freedoms[:, 2]] = True
    moved = np.abs(hinged.displacements(state))
    rotation = max(moved[turns].max(), np.abs(hinged.slips(state)[:, :STATIONS]).max(), _SMALL_TURN)
    translation = max(moved[~turns].max(), _SMALL_TURN * np.ptp(mesh.frame.xy, axis=0).max())
    scales = np.full_like(state, rotation)
    scales[np.flatnonzero(~turns[: mesh.free])] = translation
    hinged.slips(scales)[:, STATIONS:] *= hinged.string_lengths[:, None]
    scales[-1] = max(abs(state[-1]), factor)
    return scales


def _load_rises(point: Point, scales: Floats) -> bool:
    return bool(point.tangent[-1] / scales[-1] > LEAST_RATE)


def _is_rising(stage: Stage, point: Point, scales: Floats) -> bool:
    return _load_rises(point, scales) and is_stable(stage.hinged, point.system)


def _trend(stage: Stage, point: Point, scales: Floats, hinges_changed: bool) -> Trend:
    rising = _is_rising(stage, point, scales)
    may_have_changed = hinges_changed or not rising or stage.shortens
    if may_have_changed and point.signs.any() and is_mechanism(stage, point.system):
        return "mechanism"
    if rising:
        return "rising"
    return "buckling" if _load_rises(point, scales) else "instability"


def _advance(stage: Stage, point: Point, longest: float, last: float, scales: Floats) -> _Advance | None:
    """A step ahead, which ends at the next hinge or at the `last` load factor if they are near enough."""
    hinged = stage.hinged
    tangent = point.tangent
    to_hinge, reserve = next_hinge(hinged, point)
    to_last = (last - point.state[-1]) / tangent[-1] if tangent[-1] > 0 else np.inf
    step = min(longest, to_hinge, to_last)
    while True:
        guess = point.state + step * tangent
        signs = point.signs
        control = leader(tangent, scales)
        if step == to_last:
            guess[-1] = last
            control = Control(guess.size - 1, 1.0)
        elif step == to_hinge:  # open it, but hold it still
            signs, control = opened(hinged, signs, reserve)
        found = balance(stage, point.state, guess, signs, control.part, scales)
        shorter = 0.5
        if (
            found
            and np.abs((found[0] - guess) / scales).max() <= _STRAY * step + _LEAST_STRAY
            and found[0][-1] <= last
        ):
            before = reserves(hinged, point.state, point.system, signs)
            after = reserves(hinged, *found, signs)
            if not (passed := after < np.minimum(before, 0) - OVERSHOOT).any():
                return _Advance(found[0], signs, control, step)
            shorter = np.clip((before[passed] / (before[passed] - after[passed])).min(), *_TO_OVERSHOOT)
        step *= shorter
        if step < 1e-3 * _SHORTEST:
            return None


def _factor_scale(stage: Stage, state: Floats, signs: Floats) -> float:
    """The size of the load factor: what would yield the elastic frame, or else move it visibly."""
    hinged = stage.hinged
    probe = heading(stage, state, 0 * signs, Control(state.size - 1, 1.0), _scales(hinged, state, 1e100))
    return float(
        probe.tangent[-1] / np.max(loading_rates(hinged, probe) * hinged.strengths.yields, initial=1.0)
    )


def follow(stage: Stage, state: Floats, signs: Floats, last: float = np.inf) -> Iterator[Step]:
    """Each step as the load factor grows from zero, over its first peak and down, or up to `last`.

    The first step that is not "rising" is the peak. If none comes, and `last` is not reached, the
    iteration has failed.
    """
    hinged = stage.hinged
    state = np.append(state[:-1], 0.0)
    factor = min(_factor_scale(stage, state, signs), last)
    scales = _scales(hinged, state, factor)
    point = settle(stage, state, signs, Control(state.size - 1, 1.0), scales)
    if point is None:
        return
    trend = _trend(stage, point, scales, True)
    yield Step(state, np.where(signs != 0, signs, point.signs), point.system.forces, trend)
    to_peak = np.inf  # the distance to a point that is known to lie past the peak
    for _ in range(_MOST_STEPS):
        if trend == "buckling" or not point.settled or point.state[-1] >= last:
            return
        longest = min(_STEP, to_peak / 2 if to_peak > _SHORTEST else 2 * _SHORTEST)
        if (found := _advance(stage, point, longest, last, scales)) is None:
            return
        state, signs, control, step = found
        ahead = settle(stage, state, signs, control, scales)
        if trend != "rising":
            trend = "falling"
        elif (
            ahead is None
            or (trend := _trend(stage, ahead, scales, (ahead.signs != point.signs).any())) != "rising"
        ):
            # Either the new hinge brought the peak, or it lies inside the step.
            same = heading(stage, state, point.signs, leader(point.tangent, scales), scales)
            if step > 2 * _SHORTEST and not _is_rising(stage, same, scales):
                to_peak = step
                trend = "rising"
                continue
        if ahead is None:
            return
        yield Step(state, np.where(signs != 0, signs, ahead.signs), ahead.system.forces, trend)
        if trend == "mechanism" and _load_rises(ahead, scales):
            return
        to_peak = to_peak - step if to_peak > step and trend == "rising" else np.inf
        scales = _scales(hinged, state, max(factor, scales[-1]))
        point = ahead._replace(tangent=ahead.tangent / np.abs(ahead.tangent / scales).max())
