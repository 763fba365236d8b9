"""Following the column's path over its peak and down."""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled_strict
from swayframe.materials.bilinear import HARDENING
from swayframe.sections import kernel
from swayframe.transfer_matrix.column import CURVATURE, LOAD, MOMENT, RATE, STRAIN, SWAY, TOP, VALUE, Column
from swayframe.transfer_matrix.equilibrium import FAILED, FALLING, Gauge, equilibrate, gauged
from swayframe.transfer_matrix.events import (
    PEAK,
    STRAIN_LIMIT,
    SWAY_LIMIT,
    Search,
    excess,
    locate,
    locate_peak,
    probe_at,
)

# How the run ended: at the event PEAK, STRAIN_LIMIT or SWAY_LIMIT, or with no answer.
UNCONFIRMED = -1
# Each row of `found` is an event's LOAD, its SWAY, its POSITION on the path in steps, and the TOP_MOMENT.
POSITION, TOP_MOMENT = 2, 3
# A kept point's row TOP holds its POSITION too, and its RATE layer the yielded share of each station.

_CONFIRMING_FALL = 1e-3  # a peak counts once converged steps have come down by this share
_DRAWN_FALL = 0.2  # a kept path goes on down to here, or to this many times the sway at the peak
_DRAWN_SWAY = 8.0
_STEPS = 600
_LOAD_STEP = 0.4  # the largest, over the expected strength
_GROWTH = 0.8  # the most that a step adds to the sway or the strain so far
_LOAD_BEND, _SWAY_BEND = 0.04, 0.5  # how far a step should leave its tangent, on those scales


@compiled_strict
def _keep(column: Column, point: Floats, position: float, path: Floats, count: int) -> int:
    if count == len(path):
        return count
    for at in range(point.shape[2]):
        for row in range(point.shape[1]):
            path[count, VALUE, row, at] = point[VALUE, row, at]
        strain, curvature = point[VALUE, STRAIN, at], point[VALUE, CURVATURE, at]
        core = kernel.respond(column.table, 0, column.histories[at], strain, curvature)[2]
        path[count, RATE, 0, at] = max((1.0 - core) / (1.0 - column.table.numbers[HARDENING]), 0.0)
    path[count, VALUE, TOP, POSITION] = position
    return count + 1


@compiled_strict
def _store(column: Column, search: Search) -> None:
    """Make the trial point the last one, in the fibres too."""
    state = search.trial[VALUE]
    for at in range(state.shape[1]):
        strain, curvature = state[STRAIN, at], state[CURVATURE, at]
        if column.yielded[at] or not kernel.stays_elastic(column.table.sections[0], strain, curvature):
            kernel.commit(column.table, 0, column.histories[at], strain, curvature)
            column.yielded[at] = True
        for layer in (VALUE, RATE):
            for row in range(state.shape[0]):
                search.last[layer, row, at] = search.trial[layer, row, at]


@compiled_strict
def _choose_gauge(column: Column, rates: Floats) -> Gauge:
    """The extreme fibre whose strain grows fastest. Unlike the load or the sway, that never turns back."""
    reach, fastest, best = column.table.sections[0].reach, -1.0, 0
    for at in range(rates.shape[1]):
        rate = abs(rates[STRAIN, at]) + reach * abs(rates[CURVATURE, at])
        if rate > 1.001 * fastest:
            fastest, best = rate, at
    return best, math.copysign(1.0, rates[STRAIN, best]), math.copysign(reach, rates[CURVATURE, best])


@compiled_strict
def _predict(search: Search, rate: float, step: float) -> None:
    """Put the trial point on the tangent, whose `rate` at the gauge becomes 1."""
    last = search.last
    for row in range(last.shape[1]):
        for at in range(last.shape[2]):
            last[RATE, row, at] /= rate
            search.trial[VALUE, row, at] = last[VALUE, row, at] + step * last[RATE, row, at]


@compiled_strict
def _find_events(
    column: Column,
    search: Search,
    gauge: Gauge,
    number: int,
    peaks: bool,
    found: Floats,
    path: Floats,
    count: int,
) -> int:
    """Locate what happens within this step. Returns the count of kept points, or -1 to refuse it."""
    for event in range(PEAK + 1):
        if event == PEAK:
            if not peaks:
                continue
            share = locate_peak(column, search, gauge)
        else:
            seen = not np.isnan(found[event, LOAD])
            if (
                seen
                or np.isnan(search.thresholds[event])
                or excess(column, search, search.trial, event) < 0.0
            ):
                continue
            share = locate(column, search, gauge, event)
        if share < 0.0:
            for other in range(event):
                if found[other, POSITION] >= number:
                    found[other, LOAD] = found[other, POSITION] = np.nan
            return -1
        top = search.probe[VALUE, TOP]
        if event != PEAK or not top[LOAD] <= found[PEAK, LOAD]:
            found[event, LOAD], found[event, SWAY], found[event, POSITION] = (
                top[LOAD],
                top[SWAY],
                number + share,
            )
            found[event, TOP_MOMENT] = search.probe[VALUE, MOMENT, -1]
        count = _keep(column, search.probe, number + share, path, count)
    return count


@compiled_strict
def _ending(found: Floats, load: float) -> int:
    """The confirmed peak or the limit that the path has come to, whichever is first."""
    ending, position = UNCONFIRMED, np.inf
    if load <= found[PEAK, LOAD]:
        # A limit behind a peak does not count until the load has passed that peak again.
        position = found[PEAK, POSITION]
        if load < (1.0 - _CONFIRMING_FALL) * found[PEAK, LOAD]:
            ending = PEAK
    for limit in (STRAIN_LIMIT, SWAY_LIMIT):
        if found[limit, POSITION] < position:
            ending, position = limit, found[limit, POSITION]
    return ending


@compiled_strict
def follow(
    column: Column, search: Search, expected: float, refine: int, found: Floats, path: Floats
) -> tuple[int, int]:
    """Load the column from zero. Returns how the run ended, and the count of points kept in `path`.

    `expected` is a rough strength, which scales the steps. With room in `path`, points are filled in
    between the steps and the run goes on down the falling branch; neither changes an answer.
    """
    last, trial = search.last, search.trial
    last[:] = 0.0
    found[:] = np.nan
    count = _keep(column, last, 0.0, path, 0)
    # A trace of load makes the first tangent that of loading, in welds that stand at fy too.
    last[VALUE, TOP, LOAD], last[VALUE, STRAIN, :] = 1e-9 * expected, -1e-9 * expected
    gauge = 0, -1.0, 0.0  # the axis at the base, which shortens whichever way the column bends
    if equilibrate(column, last, last[VALUE], gauge, 1e3, search.chain) == FAILED:
        return UNCONFIRMED, count
    least_sway = expected * (0.5 * abs(last[RATE, TOP, SWAY] / last[RATE, TOP, LOAD]) + 1e-12)
    size, number, ending = 1.0, 0, UNCONFIRMED
    for _ in range(_STEPS * refine):
        gauge = _choose_gauge(column, last[RATE])
        rate, load = gauged(gauge, last[RATE]), last[VALUE, TOP, LOAD]
        load_rate, sway_rate = last[RATE, TOP, LOAD] / rate, last[RATE, TOP, SWAY] / rate
        sway_scale = max(abs(last[VALUE, TOP, SWAY]), least_sway)
        steepest = max(
            load_rate / (_LOAD_STEP * expected),
            -load_rate / (load * (3 * _CONFIRMING_FALL if ending == UNCONFIRMED else 0.05)),
            abs(sway_rate) / (_GROWTH * sway_scale),
            1.0 / (_GROWTH * max(abs(gauged(gauge, last[VALUE])), 1.0)),
        )
        step = size / refine / steepest
        _predict(search, rate, step)
        outcome = equilibrate(column, trial, last[VALUE], gauge, search.tolerance, search.chain)
        bend = refine**2 * max(
            abs(trial[VALUE, TOP, LOAD] - load - step * load_rate) / (_LOAD_BEND * expected),
            abs(trial[VALUE, TOP, SWAY] - last[VALUE, TOP, SWAY] - step * sway_rate)
            / (_SWAY_BEND * sway_scale),
        )
        sound = outcome != FAILED and bend < 3.0
        kept = count
        if sound and ending == UNCONFIRMED:
            kept = _find_events(
                column, search, gauge, number, load_rate > 0.0 and outcome == FALLING, found, path, count
            )
        if not sound or kept < 0:
            size /= 3.0
            if size < 1e-9:
                break
            continue
        count = kept
        if ending == UNCONFIRMED and trial[VALUE, TOP, LOAD] < load and not load <= found[PEAK, LOAD]:
            # In a stub that flows throughout the tangent misses the turn, but the load itself has fallen.
            found[PEAK, LOAD], found[PEAK, SWAY] = load, last[VALUE, TOP, SWAY]
            found[PEAK, POSITION], found[PEAK, TOP_MOMENT] = number, last[VALUE, MOMENT, -1]
        pieces = int(size * 8 / refine) + 1 if len(path) else 0
        for piece in range(1, pieces):
            if probe_at(column, search, gauge, piece / pieces, -1.0) != FAILED:
                count = _keep(column, search.probe, number + piece / pieces, path, count)
        number += 1
        count = _keep(column, trial, float(number), path, count)
        _store(column, search)
        size = min(size * min(1.0 / math.sqrt(bend + 1e-9), 2.5), 1.0)
        load, sway = last[VALUE, TOP, LOAD], abs(last[VALUE, TOP, SWAY])
        if ending == UNCONFIRMED:
            ending = _ending(found, load)
        drawn = load < (1 - _DRAWN_FALL) * found[PEAK, LOAD] or sway > _DRAWN_SWAY * abs(found[PEAK, SWAY])
        if sway > 0.8 or (ending != UNCONFIRMED and (ending != PEAK or not len(path) or drawn or sway > 0.4)):
            break
    return ending, count
