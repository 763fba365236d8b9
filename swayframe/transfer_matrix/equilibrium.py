"""Newton's method for one point of the column's path, with the strain of one extreme fibre held."""

from swayframe.arrays import Floats, Records
from swayframe.compiling import compiled_inline, compiled_strict
from swayframe.transfer_matrix.column import (
    CURVATURE,
    LOAD,
    MOMENT,
    RATE,
    ROTATION,
    STRAIN,
    SWAY,
    TOP,
    VALUE,
    WEIGHT,
    Column,
)
from swayframe.transfer_matrix.matrices import (
    BY_ERROR,
    BY_LOAD,
    BY_MOMENT,
    Triple,
    apply_row,
    carry_through_beam,
    carry_through_field,
    station_matrices,
)

FAILED, RISING, FALLING = range(3)
_ITERATIONS = 16
_DAMPING = 0.25
# The fibre that controls a step: its station, and its strain per unit of axial strain and of curvature.
Gauge = tuple[int, float, float]


@compiled_inline
def _transfer(column: Column, state: Floats, chain: Records) -> tuple[bool, Triple]:
    """Carry the three starts to the top. Returns whether the column is stable, and each one's unbalance.

    It is stable under a constant load if a moment at the base turns every field, and the top against its
    spring, the same way (Jacobi's condition).
    """
    top = len(chain) - 1
    chain[0].carried[BY_MOMENT, 1] = 1.0  # the rest is zero at the base
    stable = True
    sign = 1.0
    for at in range(0, top, 2):
        if carry_through_field(column, state, chain, at) < 0.0:
            sign = -sign  # a hinge has put a pole in the field matrix, which is no loss of stability
        stable &= at == top - 2 or sign * chain[at + 2].carried[BY_MOMENT, 0] > 0.0
    z = chain[top].carried
    by_moment = carry_through_beam(column, z[BY_MOMENT, 0], z[BY_MOMENT, 1])
    by_load = carry_through_beam(column, z[BY_LOAD, 0], z[BY_LOAD, 1])
    by_error = carry_through_beam(column, z[BY_ERROR, 0], z[BY_ERROR, 1])
    by_error += carry_through_beam(column, state[ROTATION, top], state[MOMENT, top])
    return stable and sign * by_moment > 0.0, (by_moment, by_load, by_error)


@compiled_inline
def _combine(
    column: Column, chain: Records, moment: float, load: float, error: float, change: Floats
) -> None:
    """The change of the whole state that so much of each start makes."""
    sway = 0.0
    for at in range(len(chain)):
        z = chain[at].carried
        a = chain[at].matrix
        first = moment * z[BY_MOMENT, 0] + load * z[BY_LOAD, 0] + error * z[BY_ERROR, 0]
        second = moment * z[BY_MOMENT, 1] + load * z[BY_LOAD, 1] + error * z[BY_ERROR, 1]
        change[ROTATION, at] = first
        change[MOMENT, at] = second
        for row in (STRAIN, CURVATURE):
            change[row, at] = a[row, 0] * first + a[row, 1] * second + a[row, 2] * load + a[row, 3] * error
        slope = a[TOP, 0] * first + a[TOP, 1] * second + a[TOP, 2] * load + a[TOP, 3] * error
        sway += column.stations[WEIGHT, at] * slope
    change[TOP, LOAD] = load
    change[TOP, SWAY] = sway


@compiled_strict
def gauged(gauge: Gauge, state: Floats) -> float:
    at, by_strain, by_curvature = gauge
    return float(by_strain * state[STRAIN, at] + by_curvature * state[CURVATURE, at])


@compiled_inline
def _gauge_change(gauge: Gauge, chain: Records, start: int) -> float:
    at, by_strain, by_curvature = gauge
    a = chain[at].matrix
    z = chain[at].carried
    strain = apply_row(a, STRAIN, start, z[start, 0], z[start, 1])
    return by_strain * strain + by_curvature * apply_row(a, CURVATURE, start, z[start, 0], z[start, 1])


@compiled_strict
def equilibrate(
    column: Column,
    point: Floats,
    stored: Floats,
    gauge: Gauge,
    tolerance: float,
    chain: Records,
) -> int:
    """Correct `point` with the gauge's strain held, and give it its rates by that strain.

    The fibres hold the state `stored`, and keep it.
    """
    state, change = point[VALUE], point[RATE]
    count = state.shape[1]
    step = gauged(gauge, state) - gauged(gauge, stored)
    last_gap = 1e300
    damping = _DAMPING
    for _ in range(_ITERATIONS):
        gap = station_matrices(column, state, stored, damping, chain)
        stable, top = _transfer(column, state, chain)
        # Two conditions, no moment left at the top and no change at the gauge, fix the two shares.
        by_moment = _gauge_change(gauge, chain, BY_MOMENT)
        by_load = _gauge_change(gauge, chain, BY_LOAD)
        by_error = _gauge_change(gauge, chain, BY_ERROR)
        inverse = 1.0 / (top[BY_MOMENT] * by_load - top[BY_LOAD] * by_moment)
        moment = (by_error * top[BY_LOAD] - top[BY_ERROR] * by_load) * inverse
        load = (top[BY_ERROR] * by_moment - by_error * top[BY_MOMENT]) * inverse
        _combine(column, chain, moment, load, 1.0, change)
        # No fibre strains much faster than the gauge, so a longer correction has overshot a hinge.
        longest = largest_moment = moment_change = 0.0
        for at in range(count):
            longest = max(longest, abs(change[STRAIN, at]) + abs(change[CURVATURE, at]))
        share = min((0.5 + step) / longest, 1.0) if longest > 0.0 else 1.0
        state[TOP, LOAD], state[TOP, SWAY] = state[TOP, LOAD] + share * load, change[TOP, SWAY]
        for at in range(count):
            for row in range(TOP):
                state[row, at] += share * change[row, at]
            largest_moment = max(largest_moment, abs(state[MOMENT, at]))
            moment_change = max(moment_change, abs(change[MOMENT, at]))
        if not abs(state[TOP, LOAD]) + largest_moment + abs(state[ROTATION, count // 2]) < 1e6:
            return FAILED
        # A nearly straight column has tiny moments, and they decide its sway.
        scale = min(abs(state[TOP, LOAD]), 10 * largest_moment)
        small = max(gap, abs(load)) <= tolerance * scale and moment_change <= 10 * tolerance * largest_moment
        if small and share == 1.0:
            _combine(column, chain, -top[BY_LOAD] * inverse, top[BY_MOMENT] * inverse, 0.0, change)
            # On the path the load rises just as long as the column is stable. Elsewhere, this is
            # another branch, or elastic unloading that would pass for the far side of a peak.
            if stable != (change[TOP, LOAD] > 0.0):
                return FAILED
            return RISING if stable else FALLING
        if gap > last_gap:
            damping *= 3.0
        last_gap = gap
    return FAILED
