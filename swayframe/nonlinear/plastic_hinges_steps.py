"""One step of the plastic-hinge method: which hinges turn, how far to the next, and equilibrium there."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.plastic_hinges_equations import Linearised, Stage, linearise, solve_holding
from swayframe.nonlinear.plastic_hinges_frame import AXIAL, ENDS, SLIPS, HingedFrame

# Shares of a place's capacity without axial force, and the same for each unit of a step.
AT_YIELD, OVERSHOOT, LEAST_RATE = 1e-8, 2e-6, 1e-6
_ITERATIONS, _CONVERGED = 12, 1e-7


class Point(NamedTuple):
    """A state in equilibrium, and the direction in which the path leaves it."""

    state: Floats
    signs: Floats
    system: Linearised
    tangent: Floats  # its largest entry, over the scales, is 1
    settled: bool = True


def strengths(hinged: HingedFrame) -> Floats:
    """The measure (member, SLIPS) of each place's force."""
    found = np.repeat(hinged.interaction[:, :1], SLIPS, axis=1)
    found[np.isinf(hinged.squash)], found[:, AXIAL] = np.inf, hinged.squash
    found[:, ENDS] = np.minimum(found[:, ENDS], hinged.joint_moments)
    return np.where(hinged.yields, found, 1.0)


def reserves(hinged: HingedFrame, system: Linearised, signs: Floats) -> Floats:
    """How far (sense, member, SLIPS) each closed place is from yielding, positively and negatively."""
    spare = (system.capacities - np.multiply.outer((1, -1), system.forces)) / strengths(hinged)
    return np.where(hinged.yields & (signs == 0), spare, np.inf)


def loading_rates(hinged: HingedFrame, point: Point) -> Floats:
    """How fast each of the `reserves` is used up."""
    system = point.system
    changes = np.append(point.tangent, 0.0)[system.variables][:, None]
    force, capacity = (changes @ system.force_rates)[:, 0], (changes @ system.capacity_rates)[:, 0]
    return (np.multiply.outer((1, -1), force) - capacity) / strengths(hinged)


def opened(hinged: HingedFrame, signs: Floats, reserve: int) -> tuple[Floats, int, float]:
    """The signs with one of the `reserves` used up, that hinge's place in the state, and its sign."""
    sense, slip = divmod(reserve, signs.size)
    signs = signs.copy()
    signs.flat[slip] = 1 - 2 * sense
    return signs, hinged.free.size + slip, 1.0 - 2 * sense


def heading(stage: Stage, state: Floats, signs: Floats, control: int, sense: float, scales: Floats) -> Point:
    """The direction in which `control` moves with this `sense`, if no hinge opens or closes."""
    system, tangent = linearise(stage, state, signs, state), np.zeros_like(state)
    tangent[system.unknowns] = solve_holding(system, control, sense, 0 * system.residual)
    return Point(state, signs, system, tangent / np.abs(tangent / scales).max())


def leader(tangent: Floats, scales: Floats) -> tuple[int, float]:
    """The part of the state that moves most, and its sense."""
    control = int(np.abs(tangent / scales).argmax())
    return control, float(np.sign(tangent[control]))


def _trials(
    stage: Stage, state: Floats, signs: Floats, control: int, sense: float, scales: Floats, newest_leads: bool
) -> Iterator[Point]:
    """Open or close one hinge at a time, until none needs it or a choice comes round again."""
    hinged, tried = stage.hinged, set[tuple[bytes, int]]()
    while (key := (signs.astype(np.int8).tobytes(), control)) not in tried:
        tried.add(key)
        point = heading(stage, state, signs, control, sense, scales)
        if not np.isfinite(point.tangent).all() or len(tried) > 200 + signs.size // 8:
            return
        flows = signs * hinged.split(point.tangent / scales)[1]
        rates = loading_rates(hinged, point) * (reserves(hinged, point.system, signs) < AT_YIELD)
        yield point._replace(settled=max(-flows.min(), rates.max()) <= LEAST_RATE)
        if flows.min() < -LEAST_RATE:
            # A hinge that moves along its member must close behind it before any other does.
            member = (control - hinged.free.size) // SLIPS
            if 0 <= member < len(flows) and flows[member].min() < -LEAST_RATE:
                flows[member] -= 2.0
            signs = signs.copy()
            signs.flat[flows.argmin()] = 0.0
            if control == hinged.free.size + flows.argmin():
                others = np.where(np.arange(state.size) == control, 0.0, point.tangent)
                control, sense = leader(others, scales)
        else:
            signs, *newest = opened(hinged, signs, int(rates.argmax()))
            if newest_leads:
                control, sense = int(newest[0]), newest[1]


def settle(
    stage: Stage, state: Floats, signs: Floats, control: int, sense: float, scales: Floats
) -> Point | None:
    """The direction in which each open hinge turns with its moment and no other place passes its capacity.

    There is exactly one while the frame is stable with all its yielding places open. Otherwise there may
    be none, and the frame snaps: the point returned is then not `settled`, and its load falls.
    """
    snap = None
    for newest_leads in (True, False):
        for point in _trials(stage, state, signs, control, sense, scales, newest_leads):
            if point.settled:
                return point
            if snap is None and point.tangent[-1] < 0:
                snap = point
    return snap


def next_hinge(hinged: HingedFrame, point: Point) -> tuple[float, int]:
    """The step along the tangent at which the next place yields, and which of the `reserves` it is."""
    rates = loading_rates(hinged, point)
    spare = np.maximum(reserves(hinged, point.system, point.signs), 0.0)
    steps = np.where(rates > LEAST_RATE, spare / np.maximum(rates, LEAST_RATE), np.inf)
    return float(steps.min()), int(steps.argmin())


def balance(
    stage: Stage, start: Floats, guess: Floats, signs: Floats, control: int, scales: Floats
) -> tuple[Floats, Linearised] | None:
    """Newton's method from `guess`, with `control` held."""
    state, moved = guess.copy(), np.inf
    for _ in range(_ITERATIONS):
        system = linearise(stage, state, signs, start)
        if moved < _CONVERGED:
            return state, system
        change = solve_holding(system, control, 0.0, system.residual)
        moved = np.abs(change / scales[system.unknowns]).max()
        if not moved < 1:
            return None
        state[system.unknowns] += change
        if moved < 1e-3 * _CONVERGED:
            return state, system
    return None
