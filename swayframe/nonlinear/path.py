"""Following the equilibrium path, over limit points, snap-backs and bifurcations.

Steps are measured along the path, in rotations and strains, which go on changing where loads and
displacements turn back. A step is tried again shorter if it fails, strays from its prediction, straddles
a peak or an event, or ends with more unstable modes than a falling load explains. Where shortening does
not help, the frame takes another branch, or else settles. Nothing is stored until a step stands.
"""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.branching import excess_modes, switch_branch
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN, commit_sections, read_gauges
from swayframe.nonlinear.judging import share_by_events, share_by_load, step_to_event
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
)
from swayframe.nonlinear.newton import combine, control_along, converge, force_level, in_steps, inner, rescale
from swayframe.nonlinear.settling import elastic_response, settle
from swayframe.nonlinear.skyline import dot

# How a leg of the path ends.
REACHED, FALLEN, AT_LIMIT, STUCK, TOO_LONG, UNMOVED, ASTRAY, GOING = range(8)
_FALL = 0.25  # a load that has fallen by this share is not expected to recover
DIP = 5e-3  # a peak is confirmed when the load has fallen by this share
_BRANCH, _LEAST_NUDGE = 3e-4, 3e-4  # shares of the load: how closely a bifurcation or a jump is located
_SHORT, _TINY = 1e-3, 2e-5  # steps, as shares of the state's own length


@compiled_inner
def _set_out(mesh: Mesh, work: Work, log: Record) -> bool:
    """Point the DIRECTION along the elastic response. False if that does not move what is watched."""
    vectors = work.vectors
    rescale(vectors[ORIGIN], 1.0, vectors[STATE])
    negative = elastic_response(mesh, work, log)
    response, onward, log.nudge = vectors[RESPONSE], 1.0, _LEAST_NUDGE
    length = math.sqrt(inner(mesh.metric, response, response))
    if log.watched > 1:
        if abs(response[log.watched]) < 1e-9 * length * mesh.size:
            return False
        onward = math.copysign(1.0, response[log.watched] * (log.target - vectors[STATE, log.watched]))
    log.sense = -onward if negative % 2 else onward
    if log.scale == 0:
        log.least_scale = 0.3 * math.sqrt(inner(mesh.metric, vectors[STATE], vectors[STATE])) / length
    rescale(vectors[DIRECTION], onward / length, response)
    return length > 0


@compiled_inner
def _overshoots(vectors: Floats, log: Record) -> bool:
    watched, target = log.watched, log.target
    return bool(watched >= 0 and (vectors[TRIAL, watched] - target) * (vectors[STATE, watched] - target) < 0)


@compiled_inner
def _escape(mesh: Mesh, work: Work, log: Record, gauges: Records, size: float) -> int:
    """Get past a point that no shorter step can. `size` is that of a step onto a branch, if one was met."""
    vectors = work.vectors
    if size > 0 and switch_branch(mesh, work, log, size) and not _overshoots(vectors, log):
        read_gauges(mesh, work, gauges)
        return GOING
    for _ in range(8):
        rested, landing = settle(mesh, work, log)
        read_gauges(mesh, work, gauges)
        onward = min(
            vectors[TRIAL, log.stage] - vectors[STATE, log.stage], dot(vectors[CONTROL], vectors[RESPONSE])
        )
        peaked = vectors[DIRECTION, log.stage] > 0 > onward and not log.confirmed
        coarse = log.nudge > 2 * _LEAST_NUDGE and (peaked or share_by_events(log, gauges) < 1)
        if rested and not coarse and (landing or not _overshoots(vectors, log)):
            drop = log.sense * (vectors[STATE, log.stage] - vectors[TRIAL, log.stage])
            log.jump = max(log.jump, drop / log.scale - 5 * log.nudge)
            log.nudge = min(4 * log.nudge, 0.1)
            return REACHED if landing else GOING
        if not rested and log.nudge < 2 * _LEAST_NUDGE:
            break
        log.nudge /= 4
    return STUCK


@compiled_inner
def _step(
    mesh: Mesh, work: Work, log: Record, gauges: Records, length: float, first: bool
) -> tuple[int, float]:
    """Find the next trial state that stands. Returns how the leg is going, and the next step's length."""
    vectors, metric, stage, watched = work.vectors, mesh.metric, log.stage, log.watched
    state, trial, direction, moved = vectors[STATE], vectors[TRIAL], vectors[DIRECTION], vectors[CORRECTION]
    extent, per_length = math.sqrt(inner(metric, state, state)), in_steps(mesh, vectors, direction)
    length = min(length, log.stride * (1 + log.confirmed) / per_length)
    step, growth = step_to_event(log, gauges, length), 3.0
    for attempt in range(80):
        control_along(metric, vectors, direction)
        to_target = (log.target - state[watched]) / direction[watched]
        landing = watched >= 0 and 0 <= to_target <= (step if attempt else 1.1 * step)
        if landing:
            step = to_target
            rescale(vectors[CONTROL], 0.0, direction)
            vectors[CONTROL, watched] = 1.0
        combine(trial, state, step, direction)
        negative = converge(mesh, work, log, max(step * per_length, 0.02))
        control_along(metric, vectors, direction)
        excess = excess_modes(work, log, negative)
        combine(moved, trial, -1.0, state)
        tiny, short = step <= _TINY * extent, step <= 1.1 * _SHORT * extent
        failed = excess < 0 or inner(metric, moved, moved) > (3 * step + _SHORT * extent) ** 2
        if failed or excess > 0:
            change = max(abs(moved[stage]), abs(step * direction[stage])) / max(
                log.scale, 0.1 * log.least_scale
            )
            close = change < _BRANCH * (1 + 30 * log.confirmed) and step < 30 * _SHORT * extent
            if log.confirmed and log.iterations >= log.last_iteration:
                break
            if not (tiny or (short if failed else close)):
                length = step = step * (0.25 if failed else 0.5)
                growth = 1.0
                continue
            if not failed and math.isnan(log.bifurcation):
                log.bifurcation = log.steps
            size = 0.0 if failed else 0.03 * min(log.stride, extent * per_length)
            going = _escape(mesh, work, log, gauges, size)
            combine(moved, trial, -1.0, state)
            return going, max(3 * math.sqrt(inner(metric, moved, moved)), 2 * _SHORT * extent)
        read_gauges(mesh, work, gauges)
        share = 1.0
        if not tiny:
            # The first step is predicted as elastic, which it need not be however short it is.
            predicted = moved[stage] if first else step * direction[stage]
            at_end = step / dot(vectors[CONTROL], vectors[RESPONSE])
            share = (
                share_by_load(log, state[stage], trial[stage], predicted, at_end)
                if not (first and short)
                else 3.0
            )
            if share < 1:
                length, growth = step * share, 1.0
            else:
                growth = min(growth, max(1.0, share * step / length))
            share = min(share, share_by_events(log, gauges))
        if not landing and _overshoots(vectors, log):
            if tiny:
                return _escape(mesh, work, log, gauges, 0.0), length
            share = min(share, 0.9 * (log.target - state[watched]) / moved[watched])
        if share == 1:
            log.nudge = max(0.7 * log.nudge, _LEAST_NUDGE)
            return REACHED if landing else GOING, growth * length
        step *= share
    return STUCK, length


@compiled_inner
def _accept(mesh: Mesh, work: Work, log: Record, gauges: Records, shape: Floats) -> None:
    vectors, response, moved = work.vectors, work.vectors[RESPONSE], work.vectors[CORRECTION]
    onward = math.copysign(1.0, dot(vectors[CONTROL], response))
    rescale(vectors[DIRECTION], onward / math.sqrt(inner(mesh.metric, response, response)), response)
    combine(moved, vectors[TRIAL], -1.0, vectors[STATE])
    length = math.sqrt(inner(mesh.metric, moved, moved))
    commit_sections(mesh, work, log.steps)
    rescale(vectors[STATE], 1.0, vectors[TRIAL])
    for gauge in gauges:
        if math.isnan(gauge.step) and gauge.new >= 0:
            gauge.step = log.steps + gauge.old / (gauge.old - gauge.new)
        gauge.rate, gauge.old = (gauge.new - gauge.old) / length, gauge.new
    log.steps += 1
    log.level = max(log.level, force_level(mesh, work))
    load = vectors[STATE, log.stage]
    log.scale, log.highest = max(log.scale, abs(load)), max(log.highest, load)
    if log.watched > 1 or (load > log.peak and not log.confirmed):
        log.peak, log.peak_step = load, log.steps
        for p in range(len(shape)):
            section = work.sections[p]
            shape[p, 0], shape[p, 1], shape[p, 2] = section.ux, section.uy, section.share
    elif load < (1 - DIP) * log.peak and log.watched < 0 and not log.confirmed:
        log.confirmed = 1
        log.last_iteration += log.iterations


@compiled_inner
def follow(mesh: Mesh, work: Work, logs: Records, gauges: Records, shape: Floats, history: Floats) -> int:
    """Follow one leg of the path, and say how it ended.

    The start of each state goes in a row of `history`. `shape` gets each place's displacement and yielded
    share: at the first peak, or at the last step if a displacement is watched.
    """
    log, state = logs[0], work.vectors[STATE]
    if not _set_out(mesh, work, log):
        return UNMOVED
    # A leg that starts under load starts with a short step, to learn which sections go on yielding.
    length = _SHORT * math.sqrt(inner(mesh.metric, state, state)) if log.steps else math.inf
    read_gauges(mesh, work, gauges)
    for gauge in gauges:
        gauge.old, gauge.rate = gauge.new, 0.0
    distance = abs(log.target - state[log.watched])
    for row in range(len(history)):
        going, length = _step(mesh, work, log, gauges, length, row == 0)
        if going == STUCK:
            return STUCK
        _accept(mesh, work, log, gauges, shape)
        rescale(history[row], 1.0, state)
        if gauges[STRAIN].old >= 0 or gauges[DISPLACEMENT].old >= 0:
            return AT_LIMIT
        if going == REACHED:
            return REACHED
        if log.watched > 1 and abs(log.target - state[log.watched]) > 3 * distance + 0.02 * mesh.size:
            return ASTRAY
        if log.watched < 2 and state[log.stage] < (1 - _FALL) * log.highest:
            return FALLEN
        if log.confirmed and log.iterations >= log.last_iteration:
            return FALLEN
    return TOO_LONG
