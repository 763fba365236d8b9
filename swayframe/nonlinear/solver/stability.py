"""Whether an equilibrium is stable under its control, and if it is not, the mode in which it buckles."""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.elements.state_determination import NO_CORRECTION, determine_states
from swayframe.nonlinear.solver.assembly import solve_tangent
from swayframe.nonlinear.solver.leg import Leg
from swayframe.nonlinear.solver.newton import FAILED
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.state import new_state

_INVERSE_ITERATIONS = 4  # the mode only starts a motion, so a rough one will do


def unstable_modes(path: Path, leg: Leg, negative: int) -> int:
    """How many of the tangent stiffness's negative eigenvalues the control does not hold.

    The control holds one exactly when the load falls as the frame goes on. The count is negative where
    Newton's method failed, and where the load falls in a stable frame, which is only unloading.
    """
    if negative == FAILED:
        return FAILED
    return negative - int(leg.sense * np.dot(path.work.control, path.work.response.vector) < 0)


def elastic_response(path: Path, leg: Leg, viscosity: float = 0.0) -> int:
    """Fill the response of the committed state if every fibre unloads. Returns the negative eigenvalues."""
    mesh = path.mesh
    work = path.work
    work.trial.vector[:] = work.committed.vector
    determine_states(mesh, work, NO_CORRECTION)
    work.sections["axial"] = mesh.points["EA"] + viscosity * mesh.points["viscous_EA"]
    work.sections["coupling"] = 0.0
    work.sections["bending"] = mesh.points["EI"] + viscosity * mesh.points["viscous_EI"]
    return solve_tangent(mesh, work, leg.stage, 1.0)[1]


def solve_damped(path: Path, leg: Leg, viscosity: float, level: float = 1.0) -> tuple[float, int]:
    """`solve_tangent` with K + viscosity E, where E is the elastic stiffness. The residual is not changed.

    Returns the largest unbalance and the `unstable_modes`.
    """
    work = path.work
    sections = work.sections
    plain = sections.copy()
    for force, strain, stiffness, rigidity in (
        ("N", "strain", "axial", "viscous_EA"),
        ("M", "curvature", "bending", "viscous_EI"),
    ):
        added = viscosity * path.mesh.points[rigidity]
        sections[stiffness] += added
        sections[force] += added * (sections[strain] - work.trial.points[strain])
    error, negative = solve_tangent(path.mesh, work, leg.stage, level)
    for name in ("N", "M", "axial", "bending"):
        sections[name] = plain[name]
    path.iterations += 1
    return error, unstable_modes(path, leg, negative)


def keeping_control(path: Path, change: Floats) -> Floats:
    """A change of state, with as much of the response as leaves what is controlled where it is."""
    work = path.work
    return (
        change
        - np.dot(work.control, change) / np.dot(work.control, work.response.vector) * work.response.vector
    )


def buckling_mode(path: Path, leg: Leg, shift: float) -> Floats:
    """The softest mode of the trial state that keeps the control, one full step long.

    It is the lowest v of K v = μ E v, by inverse iteration on K + shift E. That sum must be stable, and the
    nearer it is to being singular, the sooner the mode is found.
    """
    points = path.mesh.points
    work = path.work
    solve_damped(path, leg, shift)
    unloaded = work.correction.vector.copy()
    plain = work.sections.copy()
    mode = new_state(path.mesh)
    # A fixed start with no symmetry, so that it has a part of every mode and a run can be repeated.
    mode.vector[:] = np.sin(np.arange(len(mode.vector)) ** 2 + 1.0) + 0.3
    mode.vector[:] /= np.sqrt(np.where(path.metric > 0, path.metric, np.inf))
    for _ in range(_INVERSE_ITERATIONS):
        mode.vector[:] /= path.full_steps(mode)
        work.sections["N"] = plain["N"] - points["viscous_EA"] * mode.points["strain"]
        work.sections["M"] = plain["M"] - points["viscous_EI"] * mode.points["curvature"]
        solve_damped(path, leg, shift)
        mode.vector[:] = keeping_control(path, work.correction.vector - unloaded)
    work.sections[:] = plain
    onward = np.dot(path.metric * mode.vector, path.direction.vector)
    return mode.vector * math.copysign(1 / path.full_steps(mode), onward)
