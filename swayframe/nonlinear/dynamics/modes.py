"""The natural modes of the elastic frame under its constant loads, with their geometric stiffness.

Mass lies at nodes only, so with F the flexibility at the masses, the modes solve  F M φ = φ/ω².
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.errors import NoAnswerError
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.leg import Control, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.solver.stability import elastic_response
from swayframe.nonlinear.state import UX, UY
from swayframe.structure.frame import SCALED
from swayframe.structure.skyline import substitute

MOST_MODES = 100
_DENSE = 400  # degrees of freedom: with more, Lanczos's method is quicker than the whole flexibility
_ROUND_OFF = 1e-12  # of the first mode's 1/ω²


class Masses(NamedTuple):
    """One for each degree of freedom that has mass and can move."""

    node: Ints
    freedom: Ints  # in the axes of the node's support
    axis: Floats  # (degree of freedom, 3): its direction in global axes
    mass: Floats
    influence: Floats  # how far it goes when the ground moves by 1 in x


class Modes(NamedTuple):
    frequencies: Floats  # ω in rad/s, the lowest first
    shapes: Floats  # (mode, degree of freedom), with φᵀ M φ = 1
    shares: Floats  # of the mass that moves in x: each mode's effective mass

    @property
    def periods(self) -> Floats:
        return 2 * np.pi / self.frequencies

    def enough_for(self, share: float) -> int:
        """How many modes, from the first, hold this share of the mass."""
        return min(int(np.searchsorted(np.cumsum(self.shares), share)) + 1, len(self.shares))


def moving_masses(fibres: FibreFrame, node_masses: Floats) -> Masses:
    node, freedom = np.nonzero((fibres.mesh.equations[:, : UY + 1] >= 0) & (node_masses > 0)[:, None])
    axis = fibres.mesh.axes[node, freedom]
    return Masses(node.copy(), freedom.copy(), axis, node_masses[node], axis[:, UX].copy())


def _elastic_response(path: Path, node_loads: Floats | float = 0.0) -> int:
    """To these loads (node, 3). A slack tie counts by half, since it is taut for half of each cycle."""
    mesh = path.mesh
    points = mesh.points.copy()
    slack_below = mesh.table.sections["slack_below"][points["section"]]
    points["EA"][path.work.committed.points["strain"] <= slack_below] /= 2
    path.mesh = mesh._replace(points=points, node_loads=mesh.node_loads.copy())
    path.mesh.node_loads[SCALED] = node_loads
    negative = elastic_response(path, Leg(SCALED, Control.LOAD))
    path.mesh = mesh
    return negative


def natural_modes(path: Path, masses: Masses) -> Modes:
    if _elastic_response(path) > 0:
        raise NoAnswerError("the frame is unstable under its constant loads, so it has no period")
    tangent = path.work.tangent
    rows = path.mesh.equations[masses.node, masses.freedom]
    root = np.sqrt(masses.mass)

    def flexed(vector: Floats) -> Floats:
        """√M F √M times a vector."""
        loads = np.zeros(len(tangent.pivots))
        loads[rows] = root * vector.ravel()
        substitute(path.mesh.starts, tangent.skyline, tangent.pivots, loads)
        return root * loads[rows]

    if len(rows) <= _DENSE:
        values, vectors = np.linalg.eigh([flexed(unit) for unit in np.eye(len(rows))])
    else:
        from scipy.sparse.linalg import LinearOperator, eigsh

        operator = LinearOperator((len(rows), len(rows)), flexed, dtype=float)
        values, vectors = eigsh(operator, MOST_MODES, v0=np.sin(np.arange(len(rows)) ** 2 + 1.0))
    kept = np.argsort(-values)[: min(MOST_MODES, (values > _ROUND_OFF * values.max()).sum())]
    shapes = np.ascontiguousarray(vectors.T[kept] / root)
    moving = masses.mass * masses.influence
    return Modes(values[kept] ** -0.5, shapes, (shapes @ moving) ** 2 / (moving @ masses.influence))


def mode_along_members(
    fibres: FibreFrame, path: Path, masses: Masses, shape: Floats, fractions: Floats
) -> np.ndarray:
    """(member, station): ux + i uy of a mode, whose largest movement is 1. The path is in the loaded state.

    It is the frame's response to the mode's own inertia forces.
    """
    mesh = path.mesh
    layout = fibres.layout
    loads = np.zeros(mesh.equations.shape)
    np.add.at(loads, masses.node, (masses.mass * shape)[:, None] * masses.axis)
    _elastic_response(path, loads)
    response = path.work.response
    points = mesh.points
    stretch = response.points["strain"] * points["after"]
    stretch[:-1] += (response.points["strain"] * points["before"])[1:]
    bars = (points["cos"] + 1j * points["sin"]) * (stretch + 1j * points["length"] * response.points["angle"])
    chain = np.cumsum(bars) - bars
    own = mesh.elements[layout.element]
    chain -= chain[own["first_point"]]
    nodes = response.nodes[:, UX] + 1j * response.nodes[:, UY]
    sheared = nodes[own["end_node"]] - nodes[own["start_node"]] - chain[own["last_point"] - 1]
    chain += nodes[own["start_node"]] + layout.along * sheared
    members = len(fibres.frame.ends)
    piece, along = fibres.pieces.of_element(
        np.repeat(np.arange(members), len(fractions)), np.tile(fractions, members)
    )
    moved = np.interp(2 * fibres.pieces.element[piece] + along, 2 * layout.element + layout.along, chain)
    largest = moved[np.abs(moved).argmax()]
    sign = np.sign(max(largest.real, largest.imag, key=abs))
    return (moved * sign / abs(largest)).reshape(members, -1)
