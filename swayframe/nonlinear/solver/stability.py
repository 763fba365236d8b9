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
_SHIFT_GROWTH = 3.0
_GREATEST_SHIFT = 1e4


def unstable_modes(path: Path, leg: Leg, negative: int) -> int:
    """How many of the tangent stiffness's negative eigenvalues the control does not hold.

    The control holds one exactly when the load falls as the frame goes on. The count is negative where
    Newton's method failed, and where the load falls in a stable frame, which is only unloading.
    """
    if negative == FAILED:
        return FAILED
    return negative - int(leg.sense * np.dot(path.work.control, path.work.response.vector) < 0)


def elastic_response(path: Path, leg: Leg) -> int:
    """Fill the response of the committed state if every fibre unloads. Returns the negative eigenvalues."""
    mesh = path.mesh
    work = path.work
    work.trial.vector[:] = work.committed.vector
    determine_states(mesh, work, 0.0, NO_CORRECTION)
    work.sections["axial"] = mesh.points["EA"]
    work.sections["coupling"] = 0.0
    work.sections["bending"] = mesh.points["EI"]
    return solve_tangent(mesh, work, leg.stage, 1.0)[1]


def rest_at_trial(path: Path) -> None:
    """Let viscosity resist any strain from the trial state."""
    path.work.sections["rest_strain"] = path.work.trial.points["strain"]
    path.work.sections["rest_curvature"] = path.work.trial.points["curvature"]


def buckling_mode(path: Path, leg: Leg, shift: float) -> Floats:
    """The softest mode of the trial state that keeps the control, one full step long.

    It is the lowest v of K v = μ E v, with E the elastic stiffness, by inverse iteration on K + shift E.
    The shift is first raised until that sum is stable.
    """
    mesh = path.mesh
    work = path.work
    rest_at_trial(path)
    while True:
        determine_states(mesh, work, shift, NO_CORRECTION)
        negative = solve_tangent(mesh, work, leg.stage, 1.0)[1]
        if unstable_modes(path, leg, negative) <= 0 or shift > _GREATEST_SHIFT:
            break
        shift *= _SHIFT_GROWTH
    unloaded = work.correction.vector.copy()
    forces = work.sections["N"].copy()
    moments = work.sections["M"].copy()
    mode = new_state(mesh)
    # A fixed start with no symmetry, so that it has a part of every mode and a run can be repeated.
    mode.vector[:] = np.sin(np.arange(len(mode.vector)) ** 2 + 1.0) + 0.3
    mode.vector[:] /= np.sqrt(np.where(path.metric > 0, path.metric, np.inf))
    for _ in range(_INVERSE_ITERATIONS):
        mode.vector[:] /= path.full_steps(mode)
        work.sections["N"] = forces - mesh.points["viscous_EA"] * mode.points["strain"]
        work.sections["M"] = moments - mesh.points["viscous_EI"] * mode.points["curvature"]
        solve_tangent(mesh, work, leg.stage, 1.0)
        change = work.correction.vector - unloaded
        load = np.dot(work.control, change) / np.dot(work.control, work.response.vector)
        mode.vector[:] = change - load * work.response.vector
    onward = np.dot(path.metric * mode.vector, path.direction.vector)
    return mode.vector * math.copysign(1 / path.full_steps(mode), onward)
