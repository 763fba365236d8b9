"""What a stiff testing machine would raise: the displacement that is pushed, or that of the loads."""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.solver.leg import Control, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.state import new_state

# Heat and settlement may move a frame against its loads. The machine is then made this many times as flexible
# as the frame, so that it still advances as the load factor rises.
_SOFTER = 2.0


def drive_vector(path: Path, leg: Leg) -> Floats:
    """The vector whose product with a small change of state is the advance of the leg.

    Unless a displacement is pushed, that is the work of the stage's loads at a factor of 1. A member's
    load works through its end node, less Q·t length for each bar (see elements/fibre_beam.py).
    The response must be the elastic one.
    """
    mesh = path.mesh
    state = path.work.committed
    drive = new_state(mesh)
    if leg.control is Control.DISPLACEMENT:
        drive.vector[leg.watched] = math.copysign(1.0, leg.target - state.vector[leg.watched])
        return drive.vector
    drive.nodes[:] = mesh.free_loads(leg.stage)
    if mesh.elements["is_loaded"].any():
        points = mesh.points
        loads = mesh.loading[:, leg.stage]
        counts = mesh.elements["last_point"] - mesh.elements["first_point"]
        turned = np.repeat(mesh.elements["second_order"], counts) * state.points["angle"]
        # As complex numbers, a load over a bar's direction is the load along it and across it.
        direction = (points["cos"] + 1j * points["sin"]) * np.exp(1j * turned)
        across = ((loads["bar_x"] + 1j * loads["bar_y"]) / direction).imag
        along = ((loads["x"] + 1j * loads["y"]) / direction).real
        drive.points["angle"] = loads["couple"] - across * points["length"]
        drive.points["strain"] = -along * (points["before"] + points["after"])
    if mesh.settlements[leg.stage].any() or mesh.loading["free_strain"][:, leg.stage].any():
        drive.factors[leg.stage] = _SOFTER * np.abs(drive.vector * path.work.response.vector).sum() or 1.0
    return drive.vector
