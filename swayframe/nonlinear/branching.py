"""Leaving a path that has turned unstable.

The softest mode takes over as the control. It is tried with both signs, and the weaker branch is
taken, as the least imperfection of the worse sign would have it.
"""

import math

from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import (
    CONTROL,
    CORRECTION,
    DIRECTION,
    MODE,
    RESPONSE,
    STATE,
    TRIAL,
    Mesh,
    Record,
    Work,
)
from swayframe.nonlinear.newton import combine, control_along, converge, dot, in_steps, inner, rescale
from swayframe.nonlinear.response import set_viscosity, update_sections
from swayframe.nonlinear.system import solve

_LOUD = 1e6  # the mode's forces are made this large, so that the state's own unbalance is lost in them
_ROUNDS = 6


@compiled_inner
def excess_modes(work: Work, log: Record, negative: int) -> int:
    """The unstable modes that the control does not hold. A falling load accounts for one.

    It is negative where Newton's method failed, or the load falls in a stable frame, which is only unloading.
    """
    return negative - int(log.sense * dot(work.vectors[CONTROL], work.vectors[RESPONSE]) < 0)


@compiled_inner
def find_mode(mesh: Mesh, work: Work, log: Record, held: bool) -> None:
    """The softest MODE of the trial state, one full step long; with the control `held`, or else the load.

    It is found by inverse iteration, after adding just enough of the elastic stiffness to make all stable.
    """
    vectors, mode = work.vectors, work.vectors[MODE]
    own = mode[len(mode) - 3 * len(mesh.places) :]
    rescale(mode, 0.0, vectors[STATE])
    for i in range(len(own)):
        own[i] = (math.sin(i * i + 1.0) + 0.3) / (mesh.size if i % 3 == 1 else 1e3)
    shift, rounds = 1e-7, 0
    while rounds < _ROUNDS:
        set_viscosity(mesh, work, shift)
        update_sections(mesh, work, -1.0)
        push = _LOUD / in_steps(mesh, vectors, mode)
        for p in range(len(mesh.places)):
            work.sections[p].N -= push * mesh.places[p].EA * own[3 * p]
            work.sections[p].M -= push * mesh.places[p].EI * own[3 * p + 1]
        negative = solve(mesh, work, log.stage, 1.0)[1]
        if rounds == 0 and shift > 0 and (excess_modes(work, log, negative) if held else negative) > 0:
            shift = (
                3 * shift if shift < 1 else 0.0
            )  # no stiffness in the members holds a frame on soft springs
            continue
        load = -dot(vectors[CONTROL], vectors[CORRECTION]) / dot(vectors[CONTROL], vectors[RESPONSE])
        combine(mode, vectors[CORRECTION], load if held else 0.0, vectors[RESPONSE])
        rounds += 1
    set_viscosity(mesh, work, 0.0)
    onward = inner(mesh.metric, mode, vectors[DIRECTION])
    rescale(mode, math.copysign(1 / in_steps(mesh, vectors, mode), onward), mode)


@compiled_inner
def switch_branch(mesh: Mesh, work: Work, log: Record, size: float) -> bool:
    """Put the trial state a step of this size along a branch that is stable under its control, if one is."""
    vectors = work.vectors
    find_mode(mesh, work, log, vectors[DIRECTION, log.stage] * log.sense < 0)
    best, least = 0.0, math.inf
    for attempt in range(3):
        sign = (1.0, -1.0, best)[attempt]
        if sign == 0 or (attempt == 2 and sign < 0):
            break
        combine(vectors[TRIAL], vectors[STATE], sign * size, vectors[MODE])
        control_along(mesh.metric, vectors, vectors[MODE])
        rescale(vectors[CONTROL], sign, vectors[CONTROL])
        negative = converge(mesh, work, log, 4 * size)
        load, moved = log.sense * vectors[TRIAL, log.stage], vectors[CORRECTION]
        combine(moved, vectors[TRIAL], -1.0, vectors[STATE])
        near = in_steps(mesh, vectors, moved) < 8 * size
        if near and excess_modes(work, log, negative) == 0 and load + 1e-7 * log.scale < least:
            best, least = sign, load
    return best != 0
