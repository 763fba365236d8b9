"""Following the equilibrium path, over limit points, snap-backs and bifurcations."""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.endings import ASTRAY, AT_LIMIT, FALLEN, REACHED, STUCK, TOO_LONG, UNMOVED
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN, YIELD, commit_sections, read_gauges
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
from swayframe.nonlinear.newton import combine, dot, force_level, inner, rescale
from swayframe.nonlinear.settling import elastic_response
from swayframe.nonlinear.stepping import LEAST_NUDGE, SHORT, next_step

_FALL = 0.25  # a load that has fallen by this share is not expected to recover
_SLACK = 3e-3  # of the diagonal: how far a loose frame may flop
DIP = 5e-3  # a peak is confirmed when the load has fallen by this share


@compiled_inner
def _set_out(mesh: Mesh, work: Work, log: Record) -> bool:
    """Point the DIRECTION along the elastic response. False if that does not move what is watched."""
    vectors = work.vectors
    rescale(vectors[ORIGIN], 1.0, vectors[STATE])
    negative = elastic_response(mesh, work, log)
    response, onward, log.nudge = vectors[RESPONSE], 1.0, LEAST_NUDGE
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
def _flopping(mesh: Mesh, work: Work, log: Record, gauges: Records, shape: Floats) -> bool:
    """Slender braces that the constant loads have buckled leave a frame loose. It flops across at a trifling
    load until one is taut, which is no collapse: nothing yields, and the loads hardly move."""
    if log.held <= 0 or log.watched >= 0 or log.confirmed or not math.isnan(gauges[YIELD].step):
        return False
    for member in mesh.members:
        loaded = member.scaled_x != 0 or member.scaled_y != 0
        for p in range(member.first, member.last, 1 if loaded else member.last - member.first - 1):
            section = work.sections[p]
            if math.hypot(section.ux - shape[p, 0], section.uy - shape[p, 1]) > _SLACK * mesh.size:
                return False
    return True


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
        log.confirmed = 0 if _flopping(mesh, work, log, gauges, shape) else 1
        log.last_iteration += log.confirmed * log.iterations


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
    length = SHORT * math.sqrt(inner(mesh.metric, state, state)) if log.steps else math.inf
    read_gauges(mesh, work, gauges)
    for gauge in gauges:
        gauge.old, gauge.rate = gauge.new, 0.0
    distance = abs(log.target - state[log.watched])
    for row in range(len(history)):
        going, length = next_step(mesh, work, log, gauges, length, row == 0)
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
        fallen = log.watched < 2 and state[log.stage] < (1 - _FALL) * log.highest
        if fallen and not _flopping(mesh, work, log, gauges, shape):
            return FALLEN
        if log.confirmed and log.iterations >= log.last_iteration:
            return FALLEN
    return TOO_LONG
