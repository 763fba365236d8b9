"""What changes along the path, and the room in which the solver works."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Records, record_type
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.tangent import Tangent, new_tangent
from swayframe.sections.table import initial_history
from swayframe.structure.stages import STAGES

UX, UY, RZ = range(3)  # a node's degrees of freedom

DEFORMATION = record_type(floats=("strain", "curvature", "angle"))  # the angle is that of the bar after it


class State(NamedTuple):
    """All the unknowns, or a change of them. The other arrays are views of `vector`, in this order."""

    vector: Floats
    factors: Floats  # (CONSTANT or SCALED): the load factors
    nodes: Floats  # (node, UX or UY or RZ)
    forces: Floats  # (element, x or y): the force with which it pulls on its start node
    points: Records  # DEFORMATION


# A point's section, linearised about a strain and a curvature that need not be those of the trial state.
SECTION_STATE = record_type(
    floats=(
        "strain",
        "curvature",
        "N",
        "M",
        "axial",  # the tangent stiffness: dN/dstrain, dN/dcurvature and dM/dcurvature
        "coupling",
        "bending",
        "ux",  # its displacement in the trial state
        "uy",
        "peak_strain",  # of its extreme fibres in the trial state
        "yielded_share",  # the most of its area that has yielded in one step
        "first_yield",  # the step, with a fraction, at which it began to yield; else NaN
    ),
    flags=("has_history",),  # it has been past its elastic range
)


class Work(NamedTuple):
    committed: State  # the last state that stands
    trial: State
    correction: State  # the change that the tangent stiffness gives for the trial state's residual
    response: State  # and for a unit rise of the load factor
    control: Floats  # Newton's method keeps the product of this and the trial state
    origin: Records  # DEFORMATION, at the start of this leg of the path
    sections: Records  # SECTION_STATE
    history: Floats  # the committed state of every fibre
    tangent: Tangent


def new_state(mesh: Mesh) -> State:
    first_force = STAGES + mesh.equations.size
    first_point = first_force + 2 * len(mesh.elements)
    vector = np.zeros(first_point + 3 * len(mesh.points))
    return State(
        vector,
        vector[:STAGES],
        vector[STAGES:first_force].reshape(-1, 3),
        vector[first_force:first_point].reshape(-1, 2),
        vector[first_point:].view(DEFORMATION),
    )


def index_of(node: int, freedom: int) -> int:
    """Where a node's displacement lies in a state's vector."""
    return STAGES + 3 * node + freedom


def unloaded(mesh: Mesh) -> Work:
    points = mesh.points
    sections = np.zeros(len(points), SECTION_STATE)
    sections["first_yield"] = np.nan
    committed, trial, correction, response, control = (new_state(mesh) for _ in range(5))
    history = initial_history(mesh.table, points["section"][points["has_fibres"]])
    origin = np.zeros(len(points), DEFORMATION)
    return Work(
        committed, trial, correction, response, control.vector, origin, sections, history, new_tangent(mesh)
    )
