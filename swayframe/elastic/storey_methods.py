"""The factor on a storey's loads at which it sways, by Eqs. 4 and 5 of Choi and Yoo (2009).

Each force is taken over its column's height. That leaves the equations as they are for equal heights,
and keeps the storey's P-Δ balance right for unequal ones.
"""

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.buckling import Buckling
from swayframe.elastic.first_order import first_order
from swayframe.elastic.layout import Run, end_nodes, members_of
from swayframe.structure.frame import CONSTANT, SCALED
from swayframe.structure.member_loads import forces_at_nodes
from swayframe.structure.mesh import END_BEND, START_BEND, STRETCH
from swayframe.structure.mesh_loads import mesh_loads


def drifts_and_shears(buckling: Buckling, columns: list[Run]) -> tuple[Floats, Floats]:
    """Of each column, to first order, under side loads of 0.005 times the gravity loads at buckling."""
    mesh = buckling.linear.mesh
    frame = mesh.frame
    loads = forces_at_nodes(frame)[:, :, 1]
    sideways = np.zeros(mesh.size)
    sideways[mesh.node_freedoms[:, 0]] = -0.005 * (loads[CONSTANT] + buckling.roots[0].factor * loads[SCALED])
    unloaded = mesh_loads(mesh, (0.0, 0.0))
    state = first_order(buckling.linear, unloaded._replace(applied=mesh.in_support_axes(sideways)))
    ux = mesh.in_global_axes(state.displacements)[mesh.node_freedoms[:, 0]]
    forces = state.forces[: len(mesh.member)]
    lean = mesh.along[:, 0] * np.sign(mesh.along[:, 1])
    shear_times_length = np.bincount(
        mesh.member, forces[:, START_BEND] + forces[:, END_BEND] + forces[:, STRETCH] * lean * mesh.lengths
    )
    members, column = members_of(columns)
    shears = np.bincount(column, shear_times_length[members], len(columns))
    return np.diff(ux[end_nodes(columns)])[:, 0], shears / [each.length for each in columns]


def storey_buckling_factor(forces: Floats, heights: Floats, rigidities: Floats, chart_k: Floats) -> float:
    """Σ(Pcr/L)/Σ(P/L), with Pcr = π² EI/(K L)² from the sway chart."""
    return float(
        np.sum(np.pi**2 * rigidities / (chart_k * heights) ** 2 / heights) / np.sum(forces / heights)
    )


def storey_stiffness_factor(forces: Floats, heights: Floats, drifts: Floats, shears: Floats) -> float:
    """(π²/12) ΣH/Σ(P Δ/L), where π²/12 = 0.822 allows for the columns' own curvature."""
    overturning = np.sum(forces * drifts / heights)
    return float(np.pi**2 / 12 * shears.sum() / overturning) if overturning else np.nan
