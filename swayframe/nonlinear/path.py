"""Following the equilibrium path, over limit points, snap-backs and bifurcations.

Steps are measured in strains and rotations, which go on growing where loads and displacements turn
back. A step is tried again shorter if it fails, strays from its prediction, straddles a peak or an
event, or ends with more unstable modes than a falling load explains. Nothing is stored until it stands.
"""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.branching import excess_modes, switch_branch
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN, commit_sections, read_gauges
from swayframe.nonlinear.layout import (
    CONTROL,
    CORRECTION,
    DIRECTION,
    ORIGIN,
    RESPONSE,
    STATE,
    TRIAL,
    Mesh,
    Record,
    Records,
    Work,
    record_type,
)
from swayframe.nonlinear.newton import combine, control_along, converge, force_level, in_steps, inner, rescale
from swayframe.nonlinear.response import unload_sections, update_sections
from swayframe.nonlinear.skyline import dot
from swayframe.nonlinear.system import solve

# How a leg of the path ends.
REACHED, FALLEN, AT_LIMIT, STUCK, TOO_LONG, UNMOVED = range(6)
LOG = record_type(
    "target fall stride"  # a leg ends when state[watched] is at target, or the load has fallen by this share
    " sense level"  # the sign of the load's first change in this leg; the largest force so far
    " scale peak highest"  # the largest absolute load; its first peak; its greatest value
    " bifurcation unstable",  # the steps at which it first branched, and first went on though unstable
    "stage watched steps iterations most_steps steps_past_peak peak_step confirmed"
    " held",  # the step at which the constant loads were all on; -1 if they never were
)
DIP = 1e-3  # a peak is confirmed when the load has fallen by this share
_EVENT, _PEAK, _BRANCH, _STRAY = 3e-4, 2e-4, 3e-4, 0.04


@compiled_inner
def _set_out(mesh: Mesh, work: Work, log: Record) -> bool:
    """Point the DIRECTION along the elastic response. False if that does not move what is watched."""
    vectors = work.vectors
    rescale(vectors[ORIGIN], 1.0, vectors[STATE])
    rescale(vectors[TRIAL], 1.0, vectors[STATE])
    update_sections(mesh, work, -1.0)
    unload_sections(mesh, work)
    solve(mesh, work, log.stage, 1.0)
    response, log.sense = vectors[RESPONSE], 1.0
    length = math.sqrt(inner(mesh.metric, response, response))
    if log.watched > 1:
        if abs(response[log.watched]) < 1e-9 * length * mesh.size:
            return False
        log.sense = math.copysign(1.0, response[log.watched] * (log.target - vectors[STATE, log.watched]))
    rescale(vectors[DIRECTION], log.sense / length, response)
    return length > 0


@compiled_inner
def _shortening(log: Record, length: float, old: float, new: float, slope: float, new_slope: float) -> float:
    """The share of a step to try instead, judged by the loads and their slopes at its ends; 1 if it stands."""
    scale, rise = max(log.scale, abs(new)), new - old
    first, second = slope * length, new_slope * length
    if max(abs(rise - first), abs(rise - second) / 3) > _STRAY * log.stride * scale:
        return 0.5
    if log.confirmed or max(abs(first), abs(second), abs(rise)) < _PEAK * scale:
        return 1.0
    if first * old > 0 > second * old and abs(old) + abs(first) > log.scale:
        meet = (rise - second) / (first - second)  # where the two tangents cross
        if not 0 < meet < 1:
            return 0.5
        if abs(old + first * meet) - max(abs(old), abs(new)) > _PEAK * scale:
            return min(max(meet, 0.1), 0.9)
    elif first * second > 0 and rise * math.copysign(1.0, first) < 0.2 * min(abs(first), abs(second)):
        return 0.5  # a dip may hide within the step
    return 1.0


@compiled_inner
def _accept(mesh: Mesh, work: Work, log: Record, gauges: Records, shape: Floats, length: float) -> None:
    commit_sections(mesh, work, log.steps)
    rescale(work.vectors[STATE], 1.0, work.vectors[TRIAL])
    for gauge in gauges:
        if math.isnan(gauge.step) and gauge.new >= 0:
            gauge.step = log.steps + gauge.old / (gauge.old - gauge.new)
        gauge.rate, gauge.old = (gauge.new - gauge.old) / length, gauge.new
    log.steps += 1
    log.level = max(log.level, force_level(mesh, work))
    load = work.vectors[STATE, log.stage]
    log.scale, log.highest = max(log.scale, abs(load)), max(log.highest, load)
    if log.watched > 1 or (load > log.peak and not log.confirmed):
        log.peak, log.peak_step = load, log.steps
        for p in range(len(shape)):
            section = work.sections[p]
            shape[p, 0], shape[p, 1], shape[p, 2] = section.ux, section.uy, section.share
    elif load < (1 - DIP) * log.peak and log.watched < 0:
        log.confirmed = 1


@compiled_inner
def follow(mesh: Mesh, work: Work, logs: Records, gauges: Records, shape: Floats, history: Floats) -> int:
    """Follow one leg of the path, and say how it ended.

    The start of each state goes in a row of `history`. `shape` gets each place's displacement and yielded
    share: at the first peak, or at the last step if a displacement is watched.
    """
    log, vectors, metric = logs[0], work.vectors, mesh.metric
    state, trial, direction, moved = vectors[STATE], vectors[TRIAL], vectors[DIRECTION], vectors[CORRECTION]
    if not _set_out(mesh, work, log):
        return UNMOVED
    stage, watched, first_step = log.stage, log.watched, log.steps
    side = math.copysign(1.0, log.target - state[watched])
    # A leg that starts under load starts with a short step, to learn which sections go on yielding.
    length = 1e-3 * math.sqrt(inner(metric, state, state)) if log.steps else math.inf
    tolerated, ceiling, tries = 0, math.inf, 0
    for gauge in gauges:
        gauge.rate = 0.0
    while log.steps - first_step < log.most_steps:
        tries += 1
        extent, per_length = math.sqrt(inner(metric, state, state)), in_steps(mesh, vectors, direction)
        length = min(length, log.stride * (1 + log.confirmed) / per_length)
        step = min(length, ceiling)
        for gauge in gauges:
            if math.isnan(gauge.step) and gauge.rate > 0 and not log.confirmed:
                step = min(step, max((_EVENT / 2 - gauge.old) / gauge.rate, 0.02 * step))
        control_along(metric, vectors, direction)
        to_target = (log.target - state[watched]) / direction[watched]
        landing = watched >= 0 and 0 <= to_target <= (1.1 if tries == 1 else 1.000001) * step
        if landing:
            step = to_target
            rescale(vectors[CONTROL], 0.0, direction)
            vectors[CONTROL, watched] = side
        combine(trial, state, step, direction)
        negative = converge(mesh, work, log, max(step * per_length, 0.02))
        control_along(metric, vectors, direction)
        excess = excess_modes(work, log, negative)
        combine(moved, trial, -1.0, state)
        tiny, short = step <= 2e-5 * extent, step <= 1.1e-3 * extent
        scale = max(log.scale, abs(trial[stage]))
        strayed = inner(metric, moved, moved) > (3 * step + 1e-3 * extent) ** 2
        failed = negative < 0 or excess < 0 or strayed
        switched = False
        if failed or excess > tolerated:
            close = max(abs(moved[stage]), abs(step * direction[stage])) < _BRANCH * scale * (
                1 + 30 * log.confirmed
            )
            if tries > 80:
                return STUCK
            if not (tiny or (close and not failed and step < 0.03 * extent)):
                length, ceiling = step * (0.3 if failed else 0.5), math.inf
                continue
            if failed:
                combine(trial, state, 4 * step, direction)
            branch = switch_branch(mesh, work, log, min(0.03 * log.stride, 0.03 * extent * per_length))
            if branch < 0 and failed:
                return STUCK
            if branch < 0:
                tolerated = excess
                continue
            if not failed and math.isnan(log.bifurcation):
                log.bifurcation = log.steps
            switched, landing, excess = True, False, excess_modes(work, log, branch)
            combine(moved, trial, -1.0, state)
            step = length = math.sqrt(inner(metric, moved, moved))
        response = vectors[RESPONSE]
        along = dot(vectors[CONTROL], response)
        read_gauges(mesh, work, gauges)
        share = 1.0
        if not (switched or tiny):
            if not (short and log.steps == first_step):
                share = _shortening(log, step, state[stage], trial[stage], direction[stage], 1 / along)
            if share < 1:
                length = step * share
            for gauge in gauges:
                if math.isnan(gauge.step) and gauge.new > _EVENT and not log.confirmed:
                    share = min(share, max((_EVENT / 2 - gauge.old) / (gauge.new - gauge.old), 0.05))
        if watched >= 0 and not landing and side * (trial[watched] - log.target) > 0:
            if switched or tiny:
                landing = True
            else:
                share = min(share, 0.9 * (log.target - state[watched]) / moved[watched])
        if share < 1:
            ceiling = step * share
            continue
        rescale(direction, math.copysign(1 / math.sqrt(inner(metric, response, response)), along), response)
        _accept(mesh, work, log, gauges, shape, step)
        rescale(history[min(log.steps - first_step, len(history)) - 1], 1.0, state)
        tolerated = min(tolerated, excess)
        if excess > 0 and math.isnan(log.unstable):
            log.unstable = log.steps
        length *= 1.0 if tries > 1 and not switched else 3.0
        ceiling, tries = math.inf, 0
        if landing:
            return REACHED
        if gauges[STRAIN].old >= 0 or gauges[DISPLACEMENT].old >= 0:
            return AT_LIMIT
        if watched < 2 and state[stage] < (1 - log.fall) * log.highest:
            return FALLEN
        if log.confirmed and log.steps - log.peak_step >= log.steps_past_peak:
            return FALLEN
    return TOO_LONG
