"""Points between two steps of the path: where something first happens, and where the load peaks.

Each is found by solving again from the last stored state, so finding one never alters the path.
"""

import math
from typing import NamedTuple

from swayframe.arrays import Floats, Records
from swayframe.compiling import compiled_strict
from swayframe.strength_curves.interaction import local_buckling_excess
from swayframe.transfer_matrix.column import (
    CURVATURE,
    INITIAL_ANGLE,
    LOAD,
    MOMENT,
    PLACE,
    RATE,
    ROTATION,
    STRAIN,
    SWAY,
    TOP,
    VALUE,
    WEIGHT,
    Column,
)
from swayframe.transfer_matrix.equilibrium import FAILED, Gauge, equilibrate, gauged
from swayframe.transfer_matrix.matrices import sine_cosine

# The last three end a run. It goes on past the USEFUL_SWAY, in case the load has a peak beyond.
LOCAL_BUCKLING, KNEE, USEFUL_SWAY, STRAIN_LIMIT, SWAY_LIMIT, PEAK = range(6)
_PROBES = 40
_NEAR = -0.5  # farther below the strain limit than this, a station's own strain stands for the mean


class Search(NamedTuple):
    """What to look for, and room to work in."""

    box: Floats  # the interaction curve, in the column's units
    thresholds: Floats  # for each event before PEAK; NaN where it is not looked for
    tolerance: float
    last: Floats  # the stored point
    trial: Floats  # a step beyond it
    probe: Floats  # a point between them
    chain: Records  # a LINK for each station


@compiled_strict
def axial_force(column: Column, state: Floats, at: int) -> float:
    sine, cosine = sine_cosine(column.stations[INITIAL_ANGLE, at] + state[ROTATION, at])
    return float(-state[TOP, LOAD] * (cosine - column.side * sine))


@compiled_strict
def _extreme_strain(column: Column, state: Floats, at: int) -> float:
    return float(abs(state[STRAIN, at]) + abs(state[CURVATURE, at]) * column.table.sections[0].reach)


@compiled_strict
def _mean_strain(column: Column, state: Floats, centre: int) -> float:
    """The extreme fibre's strain around a station, averaged over the column's depth, as in a frame.

    The strain at the very point of a hinge grows without bound as the mesh is refined; this does not.
    """
    gauge = min(2 * column.table.sections[0].reach / column.length, 1.0)
    low = min(max(column.stations[PLACE, centre] - gauge / 2, 0.0), 1.0 - gauge)
    total = edge = 0.0
    for at in range(state.shape[1]):
        weight = column.stations[WEIGHT, at]
        total += max(min(edge + weight, low + gauge) - max(edge, low), 0.0) * _extreme_strain(
            column, state, at
        )
        edge += weight
    return float(total / gauge)


@compiled_strict
def excess(column: Column, search: Search, point: Floats, event: int) -> float:
    """Negative before the event and positive after it, in about the measure of P/Py."""
    state, threshold, worst = point[VALUE], search.thresholds[event], -1e300
    if event in (USEFUL_SWAY, SWAY_LIMIT):
        return float(abs(state[TOP, SWAY]) / threshold - 1.0)
    if event == KNEE:  # d(sway²)/d(load) against its threshold, in a form that stays finite at the peak
        growth, rise = 2 * state[TOP, SWAY] * point[RATE, TOP, SWAY] / threshold, point[RATE, TOP, LOAD]
        return float(0.2 * (growth - rise) / (abs(growth) + abs(rise)))
    over_limit = column.yield_strain / threshold
    for at in range(state.shape[1]):
        if event == LOCAL_BUCKLING:
            value = local_buckling_excess(search.box, axial_force(column, state, at), state[MOMENT, at])
        else:
            value = _extreme_strain(column, state, at) * over_limit - 1.0
            if value > _NEAR:
                value = _mean_strain(column, state, at) * over_limit - 1.0
        worst = max(worst, value)
    return worst


@compiled_strict
def probe_at(column: Column, search: Search, gauge: Gauge, share: float, before: float) -> int:
    """Solve for the point at a share of the step, starting near the probe `before` it (-1 for none).

    Failing a close one, the start is a parabola through the ends of the step.
    """
    last, trial, probe = search.last, search.trial, search.probe
    close = abs(share - before) < 0.15
    step = gauged(gauge, trial[VALUE]) - gauged(gauge, last[VALUE])
    for row in range(last.shape[1]):
        for at in range(last.shape[2]):
            if close:
                probe[VALUE, row, at] += (share - before) * step * probe[RATE, row, at]
            else:
                straight = step * last[RATE, row, at]
                bent = trial[VALUE, row, at] - last[VALUE, row, at] - straight
                probe[VALUE, row, at] = last[VALUE, row, at] + share * (straight + share * bent)
    return equilibrate(column, probe, last[VALUE], gauge, search.tolerance, search.chain)


@compiled_strict
def locate(column: Column, search: Search, gauge: Gauge, event: int) -> float:
    """The share of the step at which an event happens, by the Illinois rule; -1 if it cannot be found.

    The point is left in `search.probe`.
    """
    low, high, side, share = 0.0, 1.0, 0, -1.0
    below, above = (
        min(excess(column, search, search.last, event), -1e-12),
        excess(column, search, search.trial, event),
    )
    low_load, high_load = search.last[VALUE, TOP, LOAD], search.trial[VALUE, TOP, LOAD]
    # The knee hangs on the tangent, which jumps as each fibre yields: it is no sharper than this.
    close = search.tolerance * (1.0 if event == KNEE else 0.05)
    for _ in range(_PROBES):
        before, share = share, low + (high - low) * below / (below - above)
        if probe_at(column, search, gauge, share, before) == FAILED:
            break
        value, load = excess(column, search, search.probe, event), search.probe[VALUE, TOP, LOAD]
        if value < 0.0:
            low, below, low_load, above, side = share, value, load, above / 2 if side < 0 else above, -1
        else:
            high, above, high_load, below, side = share, value, load, below / 2 if side > 0 else below, 1
        if abs(value) <= close or (
            event == KNEE and high - low < 0.2 and abs(high_load - low_load) <= 2 * close
        ):
            return share
    return -1.0


@compiled_strict
def locate_peak(column: Column, search: Search, gauge: Gauge) -> float:
    """The share of a step at which the load peaks; -1 if the two ends do not lie on one smooth path.

    Each guess is the top of a cubic between the nearest points on both sides. The peak lies under
    their tangents, so the search ends when a solved point is as high as those allow.
    """
    last, trial, probe = search.last, search.trial, search.probe
    step = gauged(gauge, trial[VALUE]) - gauged(gauge, last[VALUE])
    low, low_load, low_slope = 0.0, last[VALUE, TOP, LOAD], step * last[RATE, TOP, LOAD]
    high, high_load, high_slope = 1.0, trial[VALUE, TOP, LOAD], step * trial[RATE, TOP, LOAD]
    share = -1.0
    for _ in range(_PROBES):
        before, width = share, high - low
        turn = 3 * (high_load - low_load) / width - low_slope - high_slope
        root = math.sqrt(turn * turn - low_slope * high_slope)
        share = low + width * min(
            max((root + turn + low_slope) / (2 * root + low_slope - high_slope), 0.02), 0.98
        )
        outcome = probe_at(column, search, gauge, share, before)
        load, slope = probe[VALUE, TOP, LOAD], step * probe[RATE, TOP, LOAD]
        if outcome == FAILED:
            break
        if slope > 0.0:
            low, low_load, low_slope = share, load, slope
        else:
            high, high_load, high_slope = share, load, slope
        width = high - low
        meet = (high_load - low_load - high_slope * width) / (low_slope - high_slope)
        # Single fibres can bend the path upward, so trust the crossing only in a short stretch.
        ceiling = low_load + low_slope * meet if 0.0 <= meet <= width < 0.1 else load + abs(slope) * width
        if ceiling - load <= 0.1 * search.tolerance * load:
            return share
    return -1.0
