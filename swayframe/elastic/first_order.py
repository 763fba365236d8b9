"""Equilibrium under given stiffnesses, and the first-order axial forces that buckling starts from."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.cutting import cut
from swayframe.elastic.stiffness import element_stiffness, held_forces
from swayframe.structure.assembly import Factors, forces_of, gathered, strains_of, too_uneven, trusted_factors
from swayframe.structure.frame import Frame
from swayframe.structure.mesh import STRETCH, Mesh, make_mesh
from swayframe.structure.mesh_loads import MeshLoads, mesh_loads
from swayframe.structure.segments import find_segments


class Equilibrium(NamedTuple):
    displacements: Floats  # at all freedoms
    forces: Floats  # (element, 4)
    unbalanced: Floats  # at all freedoms: the reactions where they are held
    force_scale: float  # the size of the frame's forces, to judge round-off by


class Linear(NamedTuple):
    """The frame without axial forces, ready for any loads."""

    mesh: Mesh
    stiffness: Floats
    factors: Factors
    noise: float


def linear_frame(frame: Frame) -> Linear:
    mesh = make_mesh(frame, cut(frame, find_segments(frame), []))
    stiffness = element_stiffness(mesh)
    return Linear(mesh, stiffness, *trusted_factors(mesh, stiffness))


def _refined(factors: Factors, stiffness: Floats, loads: Floats, held: Floats, least: float) -> Equilibrium:
    mesh = factors.mesh
    pieces = len(mesh.member)
    weights = np.ones(mesh.size)  # that turn moments into forces
    weights[mesh.freedoms[:pieces, 2::3]] = weights[mesh.node_freedoms[:, 2]] = 1 / mesh.frame.extent
    displacements = np.zeros(mesh.size)
    forces = held.copy()
    unbalanced = gathered(mesh, forces) - loads
    least = max(least, np.abs(weights * loads).max())
    before = np.inf
    for _ in range(12):
        correction = factors.solve(-unbalanced)
        displacements += correction
        forces += forces_of(stiffness, strains_of(mesh, correction))
        unbalanced = gathered(mesh, forces) - loads
        moment = np.abs(forces[:pieces, STRETCH + 1 :]).max()
        scale = max(least, np.abs(forces[:pieces, STRETCH]).max(), np.abs(weights * unbalanced).max())
        scale = max(scale, moment / mesh.frame.extent)
        error = np.abs(weights * unbalanced)[: mesh.free].max(initial=0.0)
        if error <= 1e-13 * scale or error > before / 2:
            break
        before = error
    if not error <= 1e-6 * scale:
        raise too_uneven(mesh)
    return Equilibrium(displacements, forces, unbalanced, float(scale))


def balance(factors: Factors, stiffness: Floats, loads: MeshLoads, held: Floats) -> Equilibrium:
    """Solve, correcting the element forces from those `held` until they balance the loads.

    The forces are summed from the corrections. Taken from the final displacements, those of a stiff
    link would be mostly round-off.
    """
    mesh = factors.mesh
    frame = mesh.frame
    # A frame may follow a settlement or a change of temperature without any force to judge round-off by.
    least = max(np.abs(loads.settled).max(), np.abs(loads.free_stretch).max())
    if least:
        least *= (frame.EI / frame.lengths**3).min()
    found = _refined(factors, stiffness, loads.applied, held, least)
    if factors.precise:
        # Equilibrium cannot see round-off locked into a closed ring of stiff members, but a repeat can.
        again = _refined(factors, stiffness, 0.7 * loads.applied, 0.7 * held, least)
        change = np.abs(again.forces / 0.7 - found.forces)[: len(mesh.member)]
        if (change / (1, *[frame.extent] * 3)).max() > 1e-4 * found.force_scale:
            raise too_uneven(mesh)
    return found._replace(displacements=found.displacements + loads.settled)


def first_order(linear: Linear, loads: MeshLoads) -> Equilibrium:
    """With ties that take compression too: see ties.py."""
    return balance(linear.factors, linear.stiffness, loads, held_forces(linear.mesh, linear.stiffness, loads))


def compression_in(mesh: Mesh, state: Equilibrium, loads: MeshLoads) -> Floats:
    """The compression (segment, place). A force that is only round-off is zero."""
    frame = mesh.frame
    first = np.flatnonzero(mesh.pieces.shares[:, 0] == 0)
    compression = (loads.along[first, 0] - state.forces[first, STRETCH])[:, None] + loads.along_segments
    travel = np.abs(state.displacements[mesh.node_freedoms[:, :2]]).max()
    round_off = 4e-15 * travel * (frame.EA / frame.lengths)[mesh.member[first]]
    least = np.clip(round_off, 1e-11 * state.force_scale, 1e-6 * state.force_scale)
    return np.where(np.abs(compression) > least[:, None], compression, 0.0)


def first_order_compression(linear: Linear, factors: Sequence[float]) -> Floats:
    """Under the CONSTANT and the SCALED loads, each times its factor."""
    mesh = linear.mesh
    if not any(factor and mesh.frame.has_loads(kind) for kind, factor in enumerate(factors)):
        return np.zeros(mesh.pieces.segments.carried.shape[1:3])
    loads = mesh_loads(mesh, factors)
    return compression_in(mesh, first_order(linear, loads), loads)
