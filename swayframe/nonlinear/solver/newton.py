"""Newton's method, with the load factor as one more unknown and one linear constraint.

Each iteration changes the trial state by

    correction + Δλ response,    with Δλ such that    control · (correction + Δλ response) = 0

The control vector decides what is held: the distance along the path (arc length), one displacement, the
work of the loads, or the load factor itself.
"""

import math

from swayframe.compiling import compiled_inner
from swayframe.nonlinear.elements.state_determination import NO_CORRECTION, determine_states
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.assembly import solve_tangent
from swayframe.nonlinear.solver.full_step import full_steps
from swayframe.nonlinear.solver.supports import spring_force
from swayframe.nonlinear.state import RZ, Work

TOLERANCE = 1e-5  # of an element's strength, or of the frame's forces if they are less
FAILED = -1
_ITERATIONS = 20  # three are usual; past this many, a shorter step is cheaper
_LONGEST_CORRECTION = 1.5  # times the predicted step: a longer one would leave for another branch


@compiled_inner
def force_level(mesh: Mesh, work: Work) -> float:
    """The largest force in the trial state, a moment counting as a couple across its element."""
    level = 1e-300
    for node in range(len(mesh.springs)):
        for freedom in range(3):
            force = abs(spring_force(mesh, work.trial, node, freedom))
            level = max(level, force / mesh.size if freedom == RZ else force)
    for e in range(len(mesh.elements)):
        element = mesh.elements[e]
        level = max(level, abs(work.trial.forces[e, 0]), abs(work.trial.forces[e, 1]))
        for p in (
            element.first_point,
            (element.first_point + element.last_point) // 2,
            element.last_point - 1,
        ):
            level = max(level, abs(work.sections[p].N), abs(work.sections[p].M) / element.lever)
    return level


@compiled_inner
def iterate(
    mesh: Mesh,
    work: Work,
    stage: int,
    level: float,
    predicted: float,
    tolerance: float,
    untaken: float,
) -> tuple[int, int]:
    """Bring the trial state to equilibrium.

    `level` is the largest force so far, and `predicted` the length of the step in full steps. `untaken` is
    NO_CORRECTION, or 0 if the caller has just added `work.correction` itself. Returns the number of the
    tangent stiffness's negative eigenvalues there, or FAILED; and the number of iterations.
    """
    trial = work.trial.vector
    correction = work.correction.vector
    response = work.response.vector
    for iteration in range(1, _ITERATIONS + 1):
        exact = determine_states(mesh, work, untaken)
        if untaken == NO_CORRECTION:
            level = max(level, force_level(mesh, work))
        error, negative = solve_tangent(mesh, work, stage, level)
        by_correction = by_response = 0.0
        for i in range(len(trial)):
            by_correction += work.control[i] * correction[i]
            by_response += work.control[i] * response[i]
        more_load = -by_correction / by_response
        if not math.isfinite(more_load):
            break
        if exact and error < tolerance and untaken != NO_CORRECTION:
            return negative, iteration
        for i in range(len(trial)):
            correction[i] += more_load * response[i]
        steps = full_steps(
            mesh.elements, mesh.points, mesh.size, work.origin, work.committed.points, work.correction
        )
        taken = min(1.0, _LONGEST_CORRECTION * predicted / steps)
        for i in range(len(trial)):
            trial[i] += taken * correction[i]
        untaken = 1.0 - taken
    return FAILED, iteration
