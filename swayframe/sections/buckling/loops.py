"""The compiled loops over the fibres of a section whose plates buckle.

A fibre carries ρ times its steel's stress. With e its shortening since the plate was last straight,

    z = bowing S(e) + folding Q(e),    g = (1 + z²)^-¼,    ρ = floor + (1 - floor) g (1 - tail + tail g)

S, a cubic, rises from 0 to 1 as the plate nears its peak. Q is e less half an `onset`, begun as a parabola.
For large z, g is von Kármán's effective width. A fibre's ρ follows its own strain, so the tangent is
symmetric. It recovers as the plate is pulled straight, and loops degrade as the member shortens.

Each fibre has one z for a bent section and one for an evenly compressed section. Its `evenness` mixes
them, and moves toward that of the last converged step as the fibre strains, so the stress never jumps.
"""

import math
from collections.abc import Callable
from types import ModuleType

import numpy as np

from swayframe.arrays import Floats, Record
from swayframe.compiling import compiled, compiled_inner
from swayframe.sections.groups import Response, committed_state

# The parameters: these numbers; then these rows, with a number for each fibre; then the steel's own.
YIELD_STRAIN, REACH, BOWING_STRAIN, TAIL, THICKENING, THICKENING_STRAIN, NUMBERS = range(7)
HELD = 0  # what the steel's law leaves out of the residual stress
FLOOR = 1
BENT = 2  # this and the next each begin rows of bowing, folding and onset
EVEN = 5
ROWS = 8
# The history: these numbers; then a row of `straight` strains and one of `evenness`; then the steel's rows.
LAST_STRAIN, LAST_CURVATURE, GREATEST_CURVATURE, EVENNESS, HEAD = range(5)

EVENNESS_POWER = 2.5
_LAG = 0.2  # the strain, over the yield strain, in which a fibre's evenness goes half way to its section's
_UNLOADED = 1e-6  # of the yield strain: a section with less strain than this counts as evenly compressed


@compiled_inner
def _at(rows: Floats, row: int, count: int, fibre: int) -> float:
    """An unsigned index needs no check, so loops vectorise."""
    return rows[np.uint64(row * count + fibre)]


@compiled_inner
def _evenness(parameters: Floats, own: float, goal: float, change: float) -> tuple[float, float]:
    """A fibre's evenness after it has shortened by `change`, and its derivative."""
    lag = _LAG * parameters[YIELD_STRAIN]
    scale = 1.0 / (abs(change) + lag)
    sign = (change > 0.0) - (change < 0.0)
    return own + (goal - own) * abs(change) * scale, (goal - own) * sign * lag * scale * scale


@compiled_inner
def _buckle(
    rows: Floats, row: int, count: int, fibre: int, shortening: float, rise: float, rate: float
) -> tuple[float, float]:
    """z and its derivative, where S is `rise` and has the derivative `rate`."""
    bowing = _at(rows, row, count, fibre)
    folding = _at(rows, row + 1, count, fibre)
    onset = _at(rows, row + 2, count, fibre)
    begun = min(shortening / onset, 1.0)
    folded = shortening - onset * begun * (1.0 - 0.5 * begun)
    return bowing * rise + folding * folded, bowing * rate + folding * begun


@compiled_inner
def _share(
    parameters: Floats, count: int, fibre: int, shortening: float, evenness: float, evening: float
) -> tuple[float, float]:
    """ρ and its derivative. `evening` is the derivative of `evenness`."""
    rows = parameters[NUMBERS:]
    left = max(1.0 - shortening / parameters[BOWING_STRAIN], 0.0)
    rise = 1.0 - left * left * left
    rate = 3.0 * left * left / parameters[BOWING_STRAIN]
    bent, bent_rate = _buckle(rows, BENT, count, fibre, shortening, rise, rate)
    even, even_rate = _buckle(rows, EVEN, count, fibre, shortening, rise, rate)
    z = bent + evenness * (even - bent)
    z_rate = bent_rate + evenness * (even_rate - bent_rate) + evening * (even - bent)
    inverse = 1.0 / (1.0 + z * z)
    g = math.sqrt(math.sqrt(inverse))
    tail = parameters[TAIL]
    floor = _at(rows, FLOOR, count, fibre)
    share = floor + (1.0 - floor) * g * (1.0 - tail + tail * g)
    return share, -0.5 * (1.0 - floor) * (1.0 - tail + 2.0 * tail * g) * g * inverse * z * z_rate


@compiled_inner
def _thickened(parameters: Floats, compression: float) -> tuple[float, float]:
    """The gain of a wall that thickens as it is squeezed, and its derivative."""
    most = parameters[THICKENING_STRAIN]
    reached = min(max(compression / most, 0.0), 1.0)
    rate = parameters[THICKENING] * (1.0 - reached) if compression > 0.0 else 0.0
    return 1.0 + parameters[THICKENING] * most * reached * (1.0 - 0.5 * reached), rate


@compiled
def shares(parameters: Floats, count: int, fibre: int, shortenings: Floats, evenness: float) -> Floats:
    """What one fibre carries in one push, over what it would if its plate stayed flat."""
    found = np.empty(len(shortenings))
    for at, shortening in enumerate(shortenings):
        share = _share(parameters, count, fibre, shortening, evenness, 0.0)[0]
        found[at] = share * _thickened(parameters, shortening)[0]
    return found


def loops(steel: ModuleType) -> tuple[Callable[..., Response], Callable[..., float]]:
    """As those of groups.py, for plates of this steel."""
    blank = (0.0,) * steel.STATE_SIZE

    def respond(group: Record, numbers: Floats, history: Floats, strain: float, curvature: float) -> Response:
        count = group.count
        parameters = numbers[group.parameters :]
        steel_parameters = parameters[NUMBERS + ROWS * count :]
        y = numbers[group.y :]
        area = numbers[group.area :]
        head = history[group.states :]
        plates = head[HEAD:]
        states = plates[2 * count :]
        strain_change = strain - head[LAST_STRAIN]
        curvature_change = curvature - head[LAST_CURVATURE]
        force = moment = axial = coupling = bending = 0.0
        for i in range(count):
            own = strain - curvature * y[i]
            committed = committed_state(states, count, i, blank)
            flat, flat_tangent, _ = steel.update(steel_parameters, own, committed)
            flat += _at(parameters[NUMBERS:], HELD, count, i)
            change = curvature_change * y[i] - strain_change
            evenness, evening = _evenness(parameters, _at(plates, 1, count, i), head[EVENNESS], change)
            shortening = max(_at(plates, 0, count, i) - own, 0.0)
            share, share_rate = _share(parameters, count, i, shortening, evenness, evening)
            gain, gain_rate = _thickened(parameters, -own)
            stress = share * gain * flat
            tangent = share * gain * flat_tangent - (share_rate * gain + share * gain_rate) * flat
            first_moment = area[i] * y[i]
            force += stress * area[i]
            moment -= stress * first_moment
            axial += tangent * area[i]
            coupling -= tangent * first_moment
            bending += tangent * first_moment * y[i]
        return force, moment, axial, coupling, bending

    def commit(group: Record, numbers: Floats, history: Floats, strain: float, curvature: float) -> float:
        count = group.count
        parameters = numbers[group.parameters :]
        steel_parameters = parameters[NUMBERS + ROWS * count :]
        y = numbers[group.y :]
        area = numbers[group.area :]
        head = history[group.states :]
        plates = head[HEAD:]
        states = plates[2 * count :]
        strain_change = strain - head[LAST_STRAIN]
        curvature_change = curvature - head[LAST_CURVATURE]
        yielded = 0.0
        for i in range(count):
            own = strain - curvature * y[i]
            committed = committed_state(states, count, i, blank)
            trial = steel.update(steel_parameters, own, committed)[2]
            yielded += area[i] if trial[0] != committed[0] else 0.0
            for at in range(steel.STATE_SIZE):
                states[np.uint64(at * count + i)] = trial[at]
            change = curvature_change * y[i] - strain_change
            plates[i] = max(plates[i], own - parameters[YIELD_STRAIN])
            plates[count + i] = _evenness(parameters, plates[count + i], head[EVENNESS], change)[0]
        head[LAST_STRAIN] = strain
        head[LAST_CURVATURE] = curvature
        # The greatest curvature stands for the bending, so that the evenness does not swing in each cycle.
        head[GREATEST_CURVATURE] = max(head[GREATEST_CURVATURE], abs(curvature))
        compression = max(-strain, 0.0) + _UNLOADED * parameters[YIELD_STRAIN]
        flexure = head[GREATEST_CURVATURE] * parameters[REACH]
        head[EVENNESS] = (compression / (compression + flexure)) ** EVENNESS_POWER
        return yielded

    return respond, commit
