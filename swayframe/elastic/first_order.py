"""Equilibrium under given stiffnesses, and the first-order axial forces that buckling starts from."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.mesh import END_BEND, START_BEND, STRETCH, Mesh, cut, make_mesh
from swayframe.elastic.stiffness import (
    Factors,
    element_stiffness,
    forces_of,
    gathered,
    strains_of,
    too_uneven,
    trusted_factors,
)
from swayframe.structure.frame import Frame


class Equilibrium(NamedTuple):
    displacements: Floats  # at all freedoms
    forces: Floats  # (element, 4)
    unbalanced: Floats  # at all freedoms: the reactions where they are held
    force_scale: float  # the size of the frame's forces, to judge round-off by


class Linear(NamedTuple):
    """The uncut frame without axial forces, ready for any loads."""

    mesh: Mesh
    stiffness: Floats
    factors: Factors
    noise: float


def linear_frame(frame: Frame) -> Linear:
    mesh = make_mesh(frame, *cut(frame, []))
    stiffness = element_stiffness(mesh)
    return Linear(mesh, stiffness, *trusted_factors(mesh, stiffness))


def local_loads(mesh: Mesh, member_loads: Floats) -> tuple[Floats, Floats]:
    """Each piece's uniform load along it, and across it to the left."""
    (x, y), (cos, sin) = member_loads[mesh.member].T, mesh.along.T
    along = x * cos + y * sin
    return np.where(np.abs(along) > 1e-12 * np.hypot(x, y), along, 0.0), y * cos - x * sin


def applied_loads(mesh: Mesh, node_loads: Floats, member_loads: Floats) -> Floats:
    """The loads at the freedoms, with half of each piece's load at either end."""
    halves = member_loads[mesh.member] * mesh.lengths[:, None] / 2
    ends = mesh.freedoms[: len(halves), [0, 1, 3, 4]]
    loads = np.bincount(ends.ravel(), np.tile(halves, 2).ravel(), mesh.size).astype(float)
    loads[mesh.node_freedoms] += node_loads
    return loads


def _refined(factors: Factors, stiffness: Floats, loads: Floats, held_forces: Floats) -> Equilibrium:
    mesh = factors.mesh
    weights = np.ones(mesh.size)  # that turn moments into forces
    weights[mesh.freedoms[: len(mesh.member), 2::3]] = weights[mesh.node_freedoms[:, 2]] = (
        1 / mesh.frame.extent
    )
    displacements, forces, before = np.zeros(mesh.size), held_forces.copy(), np.inf
    unbalanced = gathered(mesh, forces) - loads
    applied = np.abs(weights * unbalanced).max()
    for _ in range(12):
        correction = factors.solve(-unbalanced)
        displacements += correction
        forces += forces_of(stiffness, strains_of(mesh, correction))
        unbalanced = gathered(mesh, forces) - loads
        scale = max(applied, np.abs(forces[: len(mesh.member), STRETCH]).max())
        error = np.abs(weights * unbalanced)[: mesh.free].max(initial=0.0)
        if error <= 1e-13 * scale or error > before / 2:
            break
        before = error
    if not error <= 1e-6 * scale:
        raise too_uneven(mesh)
    return Equilibrium(displacements, forces, unbalanced, float(scale))


def balance(factors: Factors, stiffness: Floats, loads: Floats, held_forces: Floats) -> Equilibrium:
    """Solve, correcting the element forces until they balance the loads.

    The forces are summed from the corrections. Taken from the final displacements, those of a stiff
    link would be mostly round-off.
    """
    found = _refined(factors, stiffness, loads, held_forces)
    if factors.precise:
        # Equilibrium cannot see round-off locked into a closed ring of stiff members, but a repeat can.
        again = _refined(factors, stiffness, 0.7 * loads, 0.7 * held_forces)
        pieces, extent = len(factors.mesh.member), factors.mesh.frame.extent
        change = np.abs(again.forces / 0.7 - found.forces)[:pieces] / (1, extent, extent, extent)
        if change.max() > 1e-4 * found.force_scale:
            raise too_uneven(factors.mesh)
    return found


def first_order(linear: Linear, node_loads: Floats, member_loads: Floats) -> Equilibrium:
    mesh = linear.mesh
    held_forces = np.zeros((len(mesh.freedoms), 4))
    clamped = local_loads(mesh, member_loads)[1] * mesh.lengths**2 / 12
    held_forces[: len(clamped), START_BEND], held_forces[: len(clamped), END_BEND] = -clamped, clamped
    return balance(
        linear.factors, linear.stiffness, applied_loads(mesh, node_loads, member_loads), held_forces
    )


def compression_in(mesh: Mesh, state: Equilibrium, member_loads: Floats) -> Floats:
    """The compression at both ends of each member. A force that is only round-off is zero."""
    frame, pieces = mesh.frame, mesh.end_pieces
    half_load = (local_loads(mesh, member_loads)[0] * mesh.lengths / 2)[pieces]
    at_ends = half_load * (-1, 1) - state.forces[pieces, STRETCH]
    at_ends = np.where(half_load == 0, at_ends[:, :1], at_ends)
    travel = np.abs(state.displacements[mesh.node_freedoms[:, :2]]).max()
    round_off = 4e-15 * travel * frame.EA / frame.lengths
    least = np.clip(round_off, 1e-11 * state.force_scale, 1e-6 * state.force_scale)
    return np.where(np.abs(at_ends) > least[:, None], at_ends, 0.0)


def first_order_compression(linear: Linear, node_loads: Floats, member_loads: Floats) -> Floats:
    if not (node_loads.any() or member_loads.any()):
        return np.zeros((len(member_loads), 2))
    return compression_in(linear.mesh, first_order(linear, node_loads, member_loads), member_loads)
