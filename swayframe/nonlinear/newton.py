"""One step: Newton's method on a plane through the predicted state, with the load factor free."""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import (
    CONTROL,
    CORRECTION,
    FIRST_NODE,
    ORIGIN,
    RESPONSE,
    STATE,
    TRIAL,
    Mesh,
    Record,
    Work,
)
from swayframe.nonlinear.response import update_sections
from swayframe.nonlinear.system import solve

TOLERANCE = 1e-5
_ITERATIONS = 20
# A full step adds to a strain no more than a multiple of the yield strain plus a multiple of itself: one pair
# of multiples for a member's mean strain, and a larger for a single place, whose hinge may grow quickly.
_MEAN, _LOCAL = (0.4, 0.6), (8.0, 4.0)
_ANGLE = 0.05  # and turns no bar by more than this
_ELASTIC_STRAIN = 0.02  # stands for the yield strain where there is none


@compiled_inner
def combine(result: Floats, first: Floats, factor: float, second: Floats) -> None:
    for i in range(len(result)):
        result[i] = first[i] + factor * second[i]


@compiled_inner
def rescale(result: Floats, factor: float, vector: Floats) -> None:
    for i in range(len(result)):
        result[i] = factor * vector[i]


@compiled_inner
def dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total


@compiled_inner
def inner(metric: Floats, first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(metric)):
        total += metric[i] * first[i] * second[i]
    return total


@compiled_inner
def control_along(metric: Floats, vectors: Floats, direction: Floats) -> None:
    for i in range(len(metric)):
        vectors[CONTROL, i] = metric[i] * direction[i]


@compiled_inner
def in_steps(mesh: Mesh, vectors: Floats, change: Floats) -> float:
    """How many full steps a change of state amounts to."""
    first, size = len(change) - 3 * len(mesh.places), 0.0
    for i in range(FIRST_NODE, len(mesh.equations), 3):
        size = max(size, (abs(change[i]) + abs(change[i + 1])) / (_ANGLE * mesh.size))
    now, origin, own = vectors[STATE][first:], vectors[ORIGIN][first:], change[first:]
    for member in mesh.members:
        mean = mean_so_far = 0.0
        for p in range(member.first, member.last):
            place, i = mesh.places[p], 3 * p
            so_far = abs(now[i] - origin[i]) + abs(now[i + 1] - origin[i + 1]) * place.reach
            strain = abs(own[i]) + abs(own[i + 1]) * place.reach
            mean += strain * (place.before + place.after)
            mean_so_far += so_far * (place.before + place.after)
            allowed = _LOCAL[0] * min(place.yield_strain, _ELASTIC_STRAIN) + _LOCAL[1] * so_far
            size = max(size, strain / allowed, abs(own[i + 2]) / _ANGLE)
        yielding = min(mesh.places[member.first + 1].yield_strain, _ELASTIC_STRAIN) * member.length
        size = max(size, mean / (_MEAN[0] * yielding + _MEAN[1] * mean_so_far))
    return size


@compiled_inner
def force_level(mesh: Mesh, work: Work) -> float:
    """The largest force in the trial state, a moment counting as a couple across its member."""
    state, level = work.vectors[TRIAL], 1e-300
    for i in range(FIRST_NODE, len(mesh.equations)):
        level = max(level, abs(mesh.springs[i] * state[i]) / (1.0 if i % 3 < 2 else mesh.size))
    for member in mesh.members:
        level = max(level, abs(state[member.force]), abs(state[member.force + 1]))
        for p in (member.first, (member.first + member.last) // 2, member.last - 1):
            level = max(level, abs(work.sections[p].M) / member.length)
    return level


@compiled_inner
def converge(mesh: Mesh, work: Work, log: Record, size: float) -> int:
    """Bring the trial state to equilibrium, keeping its product with the CONTROL.

    `size` is that of the predicted step. Returns the number of negative eigenvalues there, or -1 on failure.
    """
    vectors = work.vectors
    trial, correction, response = vectors[TRIAL], vectors[CORRECTION], vectors[RESPONSE]
    untaken, level = -1.0, 0.0
    for iteration in range(_ITERATIONS):
        exact = update_sections(mesh, work, untaken)
        if iteration == 0:
            level = max(log.level, force_level(mesh, work))
        error, negative = solve(mesh, work, log.stage, level)
        log.iterations += 1
        extra_load = -dot(vectors[CONTROL], correction) / dot(vectors[CONTROL], response)
        combine(correction, correction, extra_load, response)
        if not math.isfinite(inner(mesh.metric, correction, correction)):
            break
        if exact and error < TOLERANCE and iteration > 0:
            return negative
        taken = min(1.0, 1.5 * size / in_steps(mesh, vectors, correction))
        combine(trial, trial, taken, correction)
        untaken = 1.0 - taken
    return -1
