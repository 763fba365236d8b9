"""Newton's method for one point of the column's path, with the strain of one extreme fibre held."""

from swayframe.arrays import Floats
from swayframe.compiling import compiled_strict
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


@compiled_strict
def _transfer(column: Column, state: Floats, matrices: Floats, carried: Floats) -> bool:
    """Carry the three starts to the top. The last row of `carried` gets each one's unbalance and sway.

    Returns whether the column is stable under a constant load: it is if a moment at the base turns
    every field, and the top against its spring, the same way (Jacobi's condition).
    """
    count = state.shape[1]
    for start in range(3):
        carried[0, start, 0], carried[0, start, 1] = 0.0, 1.0 if start == BY_MOMENT else 0.0
    stable, sign = True, 1.0
    for at in range(0, count - 1, 2):
        if carry_through_field(column, state, matrices, at, carried) < 0.0:
            sign = -sign  # a hinge has put a pole in the field matrix, which is no loss of stability
        stable &= at == count - 3 or sign * carried[at + 2, BY_MOMENT, 0] > 0.0
    for start in range(3):
        sway = 0.0
        for at in range(count):
            slope = apply_row(matrices[at, TOP], start, carried[at, start, 0], carried[at, start, 1])
            sway += column.stations[WEIGHT, at] * slope
        carried[count, start, 0] = carry_through_beam(
            column, carried[count - 1, start, 0], carried[count - 1, start, 1]
        )
        carried[count, start, 1] = sway
    carried[count, BY_ERROR, 0] += carry_through_beam(
        column, state[ROTATION, count - 1], state[MOMENT, count - 1]
    )
    return bool(stable and sign * carried[count, BY_MOMENT, 0] > 0.0)


@compiled_strict
def _combine(
    matrices: Floats, carried: Floats, moment: float, load: float, error: float, change: Floats
) -> None:
    """The change of the whole state that so much of each start makes."""
    count = change.shape[1]
    for at in range(count + 1):
        z = carried[at]
        first = moment * z[BY_MOMENT, 0] + load * z[BY_LOAD, 0] + error * z[BY_ERROR, 0]
        second = moment * z[BY_MOMENT, 1] + load * z[BY_LOAD, 1] + error * z[BY_ERROR, 1]
        if at == count:
            change[TOP, LOAD], change[TOP, SWAY] = load, second
        else:
            change[ROTATION, at], change[MOMENT, at] = first, second
            for row in (STRAIN, CURVATURE):
                a = matrices[at, row]
                change[row, at] = a[0] * first + a[1] * second + a[2] * load + a[3] * error


@compiled_strict
def gauged(gauge: Gauge, state: Floats) -> float:
    at, by_strain, by_curvature = gauge
    return float(by_strain * state[STRAIN, at] + by_curvature * state[CURVATURE, at])


@compiled_strict
def _gauge_change(gauge: Gauge, matrices: Floats, carried: Floats, start: int) -> float:
    at, by_strain, by_curvature = gauge
    rotation, moment = carried[at, start, 0], carried[at, start, 1]
    strain = apply_row(matrices[at, STRAIN], start, rotation, moment)
    return by_strain * strain + by_curvature * apply_row(matrices[at, CURVATURE], start, rotation, moment)


@compiled_strict
def equilibrate(
    column: Column,
    point: Floats,
    stored: Floats,
    gauge: Gauge,
    tolerance: float,
    matrices: Floats,
    carried: Floats,
) -> int:
    """Correct `point` with the gauge's strain held, and give it its rates by that strain.

    The fibres hold the state `stored`, and keep it.
    """
    state, change = point[VALUE], point[RATE]
    count = state.shape[1]
    step = gauged(gauge, state) - gauged(gauge, stored)
    top, last_gap, damping = carried[count], 1e300, _DAMPING
    for _ in range(_ITERATIONS):
        gap = station_matrices(column, state, stored, damping, matrices)
        stable = _transfer(column, state, matrices, carried)
        # Two conditions, no moment left at the top and no change at the gauge, fix the two shares.
        by_moment = _gauge_change(gauge, matrices, carried, BY_MOMENT)
        by_load = _gauge_change(gauge, matrices, carried, BY_LOAD)
        by_error = _gauge_change(gauge, matrices, carried, BY_ERROR)
        inverse = 1.0 / (top[BY_MOMENT, 0] * by_load - top[BY_LOAD, 0] * by_moment)
        moment = (by_error * top[BY_LOAD, 0] - top[BY_ERROR, 0] * by_load) * inverse
        load = (top[BY_ERROR, 0] * by_moment - by_error * top[BY_MOMENT, 0]) * inverse
        _combine(matrices, carried, moment, load, 1.0, change)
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
            _combine(matrices, carried, -top[BY_LOAD, 0] * inverse, top[BY_MOMENT, 0] * inverse, 0.0, change)
            # On the path the load rises just as long as the column is stable. Elsewhere, this is
            # another branch, or elastic unloading that would pass for the far side of a peak.
            if stable != (change[TOP, LOAD] > 0.0):
                return FAILED
            return RISING if stable else FALLING
        if gap > last_gap:
            damping *= 3.0
        last_gap = gap
    return FAILED
