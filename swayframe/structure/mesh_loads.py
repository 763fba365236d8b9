"""A frame's loads as a mesh takes them.

With F(s) the distributed load that a piece carries from its start to s, and F̄ the mean of that, simple
supports would take F̄ at its start and F(L) - F̄ at its end. Those go to the degrees of freedom. What is
left, F - F̄, adds to the shear and takes from the tension inside the piece.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.structure.frame import CONSTANT, SCALED
from swayframe.structure.mesh import Mesh
from swayframe.structure.segments import between

ALL_LOADS, CONSTANT_LOADS, SCALED_LOADS = (1.0, 1.0), (1.0, 0.0), (0.0, 1.0)  # factors on the two kinds
_X, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_ROUND_OFF = 1e-12


class MeshLoads(NamedTuple):
    applied: Floats  # at all freedoms
    along: Floats  # (piece, place): F - F̄ along it, at the places of segments.py
    across: Floats  # and to its left
    along_segments: Floats  # (segment, place): the load along it, from its start
    settled: Floats  # at all freedoms: the movement of those that are held
    free_stretch: Floats  # (element,): the extension that would leave it without force


def _combined(factors: Floats, loads: Floats) -> Floats:
    return np.asarray(factors[CONSTANT] * loads[CONSTANT] + factors[SCALED] * loads[SCALED])


def _local(mesh: Mesh, forces: Floats) -> tuple[Floats, Floats]:
    """Forces (segment, place, 2) along and across. What is along only by round-off is none."""
    x, y = np.moveaxis(forces, 2, 0)
    cos, sin = mesh.along[mesh.pieces.shares[:, 0] == 0].T[:, :, None]
    along = x * cos + y * sin
    return np.where(np.abs(along) > _ROUND_OFF * np.hypot(x, y), along, 0.0), y * cos - x * sin


def _distributed(mesh: Mesh, carried: Floats, applied: Floats) -> tuple[Floats, Floats, Floats]:
    """Adds the pieces' end forces to `applied`, and returns the three fields that stay inside them."""
    pieces = mesh.pieces
    count = len(mesh.member)
    if not carried.any():
        none = np.zeros((count, carried.shape[1]))
        return none, none, carried[:, :, 0]
    on_segments = _local(mesh, carried)
    inside = []
    for values, direction in zip(on_segments, (mesh.along, mesh.along[:, ::-1] * (-1, 1)), strict=True):
        values = pieces.values(values)
        values = values - (between(values, np.arange(count), (_X + 1) / 2) @ _WEIGHTS / 2)[:, None]
        at_ends = np.hstack([-values[:, :1] * direction, values[:, -1:] * direction])
        applied += np.bincount(mesh.freedoms[:count, [0, 1, 3, 4]].ravel(), at_ends.ravel(), mesh.size)
        inside.append(values)
    return inside[0], inside[1], on_segments[0]


def concentrated_loads(mesh: Mesh, factors: Floats) -> Floats:
    """At all freedoms, in global axes. Pieces meet at each. A couple at an end is inside the joint."""
    applied = np.zeros(mesh.size)
    applied[mesh.node_freedoms] = _combined(factors, mesh.frame.node_loads)
    terms = mesh.frame.member_loads
    if (chosen := np.flatnonzero(terms.power == 0)).size:
        at = terms.at[chosen]
        freedoms = mesh.freedoms[mesh.piece_at(terms.member[chosen], at)]
        freedoms = np.where(at[:, None] == 1, freedoms[:, 3:], freedoms[:, :3])
        np.add.at(applied, freedoms, _combined(factors, terms.size[:, chosen]))
    return applied


def _imposed(mesh: Mesh, factors: Floats) -> tuple[Floats, Floats]:
    """The ground moves a fixed support with it, and the foot of a spring."""
    frame = mesh.frame
    count = len(mesh.member)
    ground = np.zeros(mesh.size)
    free_stretch = np.zeros(len(mesh.freedoms))
    if frame.settlements.any():
        ground[mesh.node_freedoms[:, :2]] = _combined(factors, frame.settlements)
        ground = mesh.in_support_axes(ground)
        free_stretch[count:] = ground[mesh.freedoms[count:, 2]]
        ground[: mesh.free] = 0.0
    if frame.thermal_strains.any():
        free_stretch[:count] = (factors @ frame.thermal_strains)[mesh.member] * mesh.lengths
    return ground, free_stretch


def mesh_loads(mesh: Mesh, factors: Sequence[float]) -> MeshLoads:
    """The sum of the CONSTANT and the SCALED loads, each times its factor."""
    weights = np.array(factors, float)
    applied = concentrated_loads(mesh, weights)
    inside = _distributed(mesh, _combined(weights, mesh.pieces.segments.carried), applied)
    return MeshLoads(mesh.in_support_axes(applied), *inside, *_imposed(mesh, weights))
