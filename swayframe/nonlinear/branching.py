"""Leaving a path that has turned unstable, or turns too sharply to follow.

The softest mode at the state that was just tried takes over as the control. It is tried with both
signs, and the weaker branch is taken, as the least imperfection of the worse sign would have it.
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
from swayframe.nonlinear.newton import combine, control_along, converge, in_steps, inner, rescale
from swayframe.nonlinear.response import update_sections
from swayframe.nonlinear.skyline import dot
from swayframe.nonlinear.system import solve
from swayframe.sections import kernel

_ELSEWHERE = 1e6  # the mode's forces are made this large, so that the state's own unbalance is lost in them


@compiled_inner
def excess_modes(work: Work, log: Record, negative: int) -> int:
    """The unstable modes that the control does not hold. A falling load accounts for one.

    It is -1 where the load falls in a stable frame, which is no way on but only unloading.
    """
    return negative - int(log.sense * dot(work.vectors[CONTROL], work.vectors[RESPONSE]) < 0)


@compiled_inner
def _find_mode(mesh: Mesh, work: Work, log: Record) -> None:
    """Inverse iteration, after adding just enough of the elastic stiffness to make the trial state stable."""
    vectors, mode = work.vectors, work.vectors[MODE]
    own = mode[len(mode) - 3 * len(mesh.places) :]
    held = vectors[DIRECTION, log.stage] * log.sense < 0
    for i in range(len(own)):
        own[i] = (math.sin(i * i + 1.0) + 0.3) / (mesh.size if i % 3 == 1 else 1e3)
    shift, rounds = 1e-7, 0
    while rounds < 6:
        update_sections(mesh, work, -1.0)
        push = _ELSEWHERE / in_steps(mesh, vectors, mode)
        for p in range(len(mesh.places)):
            section, constants = work.sections[p], mesh.constants[mesh.places[p].section]
            EA, EI = (
                constants[kernel.E] * constants[kernel.AREA],
                constants[kernel.E] * constants[kernel.INERTIA],
            )
            section.axial += shift * EA
            section.bending += shift * EI
            section.N -= 0.0 if mesh.places[p].joint else push * EA * own[3 * p]
            section.M -= push * EI * own[3 * p + 1]
        negative = solve(mesh, work, log.stage, 1.0)[1]
        if rounds == 0 and shift > 0 and (excess_modes(work, log, negative) if held else negative) > 0:
            shift = 3 * shift if shift < 1 else 0.0
            continue
        load = -dot(vectors[CONTROL], vectors[CORRECTION]) / dot(vectors[CONTROL], vectors[RESPONSE])
        combine(mode, vectors[CORRECTION], load if held else 0.0, vectors[RESPONSE])
        rounds += 1
    rescale(
        mode,
        math.copysign(1 / in_steps(mesh, vectors, mode), inner(mesh.metric, mode, vectors[DIRECTION])),
        mode,
    )


@compiled_inner
def switch_branch(mesh: Mesh, work: Work, log: Record, size: float) -> int:
    """Step along the softest mode of the trial state. Returns as `converge` does."""
    vectors = work.vectors
    _find_mode(mesh, work, log)
    for _ in range(3):
        best, least, fewest = 0.0, math.inf, 1 << 30
        for attempt in range(3):
            sign = (-1.0, 1.0, best)[attempt]
            if sign == 0:
                break
            combine(vectors[TRIAL], vectors[STATE], sign * size, vectors[MODE])
            control_along(mesh.metric, vectors, vectors[MODE])
            rescale(vectors[CONTROL], sign, vectors[CONTROL])
            negative = converge(mesh, work, log, max(4 * size, 0.2))
            if attempt == 2:
                return negative
            excess, load = excess_modes(work, log, negative), log.sense * vectors[TRIAL, log.stage]
            if negative >= 0 and excess >= 0 and (excess, load - 1e-7 * abs(load)) < (fewest, least):
                best, least, fewest = sign, load, excess
        size *= 4
    return -1
