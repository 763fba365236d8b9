"""Finding the next state on the path.

Steps are measured along the path, in rotations and strains, which go on changing where loads and
displacements turn back. A step is tried again shorter if it fails, strays from its prediction, straddles
a peak or an event, or ends with more unstable modes than a falling load explains. Where shortening does
not help, the frame takes another branch, or else settles. Nothing is stored until a step stands.
"""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.branching import excess_modes, switch_branch
from swayframe.nonlinear.endings import GOING, REACHED, STUCK
from swayframe.nonlinear.gauges import read_gauges
from swayframe.nonlinear.judging import share_by_events, share_by_load, step_to_event
from swayframe.nonlinear.layout import (
    CONTROL,
    CORRECTION,
    DIRECTION,
    RESPONSE,
    STATE,
    TRIAL,
    Mesh,
    Record,
    Records,
    Work,
)
from swayframe.nonlinear.newton import combine, control_along, converge, dot, in_steps, inner, rescale
from swayframe.nonlinear.settling import settle

_BRANCH, LEAST_NUDGE = 3e-4, 3e-4  # shares of the load: how closely a bifurcation or a jump is located
SHORT, _TINY = 1e-3, 2e-5  # steps, as shares of the state's own length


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
        coarse = log.nudge > 2 * LEAST_NUDGE and (peaked or share_by_events(log, gauges) < 1)
        if rested and not coarse and (landing or not _overshoots(vectors, log)):
            drop = log.sense * (vectors[STATE, log.stage] - vectors[TRIAL, log.stage])
            log.jump = max(log.jump, drop / log.scale - 5 * log.nudge)
            log.nudge = min(4 * log.nudge, 0.1)
            return REACHED if landing else GOING
        if not rested and log.nudge < 2 * LEAST_NUDGE:
            break
        log.nudge /= 4
    return STUCK


@compiled_inner
def next_step(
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
        tiny, short = step <= _TINY * extent, step <= 1.1 * SHORT * extent
        failed = excess < 0 or inner(metric, moved, moved) > (3 * step + SHORT * extent) ** 2
        if failed or excess > 0:
            change = max(abs(moved[stage]), abs(step * direction[stage])) / max(
                log.scale, 0.1 * log.least_scale
            )
            close = change < _BRANCH * (1 + 30 * log.confirmed) and step < 30 * SHORT * extent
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
            return going, max(3 * math.sqrt(inner(metric, moved, moved)), 2 * SHORT * extent)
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
            log.nudge = max(0.7 * log.nudge, LEAST_NUDGE)
            return REACHED if landing else GOING, growth * length
        step *= share
    return STUCK, length
