"""Which hinges turn, how far it is to the next, and equilibrium there.

A slip's *reserve* is how far it is from opening, as a share of its strength. A slack tie has one too: the gap
that it must close to be taut again.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.hinges.equations import FACTOR, FIRST_SLOT, Linearised, linearise, solve_holding
from swayframe.nonlinear.hinges.hinged_frame import HingedFrame, Stage
from swayframe.nonlinear.hinges.strengths import AXIAL, SENSES, SLACK, SLIPS
from swayframe.structure.assembly import strains_of

# Shares of a reserve, and the same for each unit of a step.
AT_YIELD, OVERSHOOT, LEAST_RATE = 1e-8, 2e-6, 1e-6
_ITERATIONS, _CONVERGED = 12, 1e-7
_MOST_TRIALS = 200  # and a few more for each piece


class Control(NamedTuple):
    """The part of the state that leads a step, and the sense in which it moves."""

    part: int
    sense: float


class Point(NamedTuple):
    """A state in equilibrium, and the direction in which the path leaves it."""

    state: Floats
    signs: Floats
    system: Linearised
    tangent: Floats  # its largest entry, over the scales, is 1
    settled: bool = True


def _gaps(hinged: HingedFrame, state: Floats) -> Floats:
    """(piece): the tension that each slack tie's gap stands for, as a share of its strength."""
    stiffness = hinged.mesh.rigidity[0] / hinged.mesh.lengths
    return -hinged.slips(state)[:, SLACK] * stiffness / hinged.strengths.measures[:, SLACK]


def reserves(hinged: HingedFrame, state: Floats, system: Linearised, signs: Floats) -> Floats:
    """(sense, piece, SLIPS)."""
    spare = (system.capacities - np.multiply.outer(SENSES, system.forces)) / hinged.strengths.measures
    spare = np.where(hinged.strengths.yields & (signs == 0), spare, np.inf)
    spare[0, :, SLACK] = np.where(signs[:, SLACK], _gaps(hinged, state), np.inf)
    return spare


def loading_rates(hinged: HingedFrame, point: Point) -> Floats:
    """How fast each of the `reserves` is used up."""
    system = point.system
    tangent = point.tangent
    changes = np.empty(system.force_rates.shape[:2])
    changes[:FACTOR] = strains_of(hinged.mesh, hinged.displacements(tangent))[: len(point.signs)].T
    changes[FACTOR] = tangent[-1]
    changes[FIRST_SLOT:] = system.slots.of(hinged.slips(tangent)).T
    forces = np.einsum("vp,vps->ps", changes, system.force_rates)
    capacities = forces[:, AXIAL, None] * system.capacity_by_tension + tangent[-1] * system.capacity_by_factor
    rates = (np.multiply.outer(SENSES, forces) - capacities) / hinged.strengths.measures
    rates[0, :, SLACK] = -_gaps(hinged, tangent)
    return rates


def opened(hinged: HingedFrame, signs: Floats, reserve: int) -> tuple[Floats, Control]:
    """The signs with one of the `reserves` used up, and that slip as the control.

    A tie whose gap has closed stays open here: `settle` finds that it moves against its sign.
    """
    side, slip = divmod(reserve, signs.size)
    signs = signs.copy()
    signs.flat[slip] = signs.flat[slip] or SENSES[side]
    return signs, Control(hinged.first_slip + slip, float(SENSES[side]))


def heading(stage: Stage, state: Floats, signs: Floats, control: Control, scales: Floats) -> Point:
    """The direction in which the control moves on, if no hinge opens or closes."""
    system = linearise(stage, state, signs, state)
    tangent = np.zeros_like(state)
    tangent[system.unknowns] = solve_holding(system, *control, 0 * system.residual)
    return Point(state, signs, system, tangent / np.abs(tangent / scales).max())


def leader(tangent: Floats, scales: Floats) -> Control:
    """The part of the state that moves most."""
    index = int(np.abs(tangent / scales).argmax())
    return Control(index, float(np.sign(tangent[index])))


def _trials(
    stage: Stage, state: Floats, signs: Floats, control: Control, scales: Floats, newest_leads: bool
) -> Iterator[Point]:
    """Open or close one hinge at a time, until none needs it or a choice comes round again."""
    hinged = stage.hinged
    tried = set()
    while (key := (signs.astype(np.int8).tobytes(), control.part)) not in tried:
        tried.add(key)
        point = heading(stage, state, signs, control, scales)
        if not np.isfinite(point.tangent).all() or len(tried) > _MOST_TRIALS + signs.size // 8:
            return
        flows = signs * hinged.slips(point.tangent / scales)
        flows[_gaps(hinged, state) > AT_YIELD, SLACK] = 0.0
        at_yield = (reserves(hinged, state, point.system, signs) < AT_YIELD) & (signs == 0)
        rates = loading_rates(hinged, point) * at_yield
        yield point._replace(settled=max(-flows.min(), rates.max()) <= LEAST_RATE)
        if flows.min() < -LEAST_RATE:
            # A hinge that moves along its member must close behind it before any other does.
            if 0 <= (piece := (control.part - hinged.first_slip) // SLIPS) < len(flows):
                alongside = hinged.string == hinged.string[piece]
                if flows[alongside].min() < -LEAST_RATE:
                    flows[~alongside] = 0.0
            closing = int(flows.argmin())
            signs = signs.copy()
            signs.flat[closing] = 0.0
            if control.part == hinged.first_slip + closing:
                control = leader(np.where(np.arange(state.size) == control.part, 0.0, point.tangent), scales)
        else:
            signs, newest = opened(hinged, signs, int(rates.argmax()))
            control = newest if newest_leads else control


def settle(stage: Stage, state: Floats, signs: Floats, control: Control, scales: Floats) -> Point | None:
    """The direction in which each open hinge turns with its moment and no other place passes its capacity.

    There is exactly one while the frame is stable with all its yielding places open. Otherwise there may
    be none, and the frame snaps: the point returned is then not `settled`, and its load falls.
    """
    snap = None
    for newest_leads in (True, False):
        for point in _trials(stage, state, signs, control, scales, newest_leads):
            if point.settled:
                return point
            if snap is None and point.tangent[-1] < 0:
                snap = point
    return snap


def next_hinge(hinged: HingedFrame, point: Point) -> tuple[float, int]:
    """The step along the tangent at which the next reserve is used up, and which of the `reserves` it is."""
    rates = loading_rates(hinged, point)
    spare = np.maximum(reserves(hinged, point.state, point.system, point.signs), 0.0)
    steps = np.where(rates > LEAST_RATE, spare / np.maximum(rates, LEAST_RATE), np.inf)
    return float(steps.min()), int(steps.argmin())


def balance(
    stage: Stage, start: Floats, guess: Floats, signs: Floats, held: int, scales: Floats
) -> tuple[Floats, Linearised] | None:
    """Newton's method from `guess`, with one part of the state `held`."""
    state = guess.copy()
    moved = np.inf
    for _ in range(_ITERATIONS):
        system = linearise(stage, state, signs, start)
        if moved < _CONVERGED:
            return state, system
        change = solve_holding(system, held, 0.0, system.residual)
        moved = np.abs(change / scales[system.unknowns]).max()
        if not moved < 1:
            return None
        state[system.unknowns] += change
        if moved < 1e-3 * _CONVERGED:
            return state, system
    return None
