"""The elements' stiffness under axial forces, and the forces that hold them still under their loads."""

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.compiling import compiled_inner
from swayframe.elastic.bending import (
    PLACES,
    WEIGHTS,
    Bending,
    at_places,
    bend,
    cubic_held_forces,
    uniform_slopes,
)
from swayframe.structure.assembly import forces_of, strains_of
from swayframe.structure.mesh import STRETCH, TURN, Mesh
from swayframe.structure.mesh_loads import MeshLoads
from swayframe.transfer_matrix.stability_functions import shear_stability_functions


@compiled_inner
def _uniform_pieces(q: Floats, rigidity: Floats, lengths: Floats, stiffness: Floats, varies: Bools) -> None:
    """Fill `stiffness` by the stability functions, and mark the pieces along which q `varies`."""
    for piece in range(len(q)):
        length = lengths[piece]
        scale = rigidity[1, piece] / length
        alpha, beta = shear_stability_functions(q[piece, 0], scale / (rigidity[2, piece] * length))
        k = stiffness[piece]
        k[1, 1] = -q[piece, 0] * scale
        k[2, 2] = k[3, 3] = alpha * scale
        k[2, 3] = k[3, 2] = beta * scale
        for place in range(1, q.shape[1]):
            varies[piece] |= q[piece, place] != q[piece, 0]


def bending_scale(mesh: Mesh) -> Floats:
    """EI/L of each piece."""
    return mesh.rigidity[1] / mesh.lengths


def _shear_flexibility(mesh: Mesh) -> Floats:
    """EI/(GA L²) of each piece."""
    return mesh.rigidity[1] / (mesh.rigidity[2] * mesh.lengths**2)


def piece_q(mesh: Mesh, compression: Floats) -> Floats:
    """N L²/EI (piece, place), from N (segment, place)."""
    return mesh.pieces.values(compression) * (mesh.lengths**2 / mesh.rigidity[1])[:, None]


def taper_of(mesh: Mesh, chosen: Ints | slice = slice(None)) -> Floats:
    """(EA or EI or GA, piece, PLACES): each over its value at the piece's middle."""
    ratios = mesh.frame.taper_at(mesh.member[chosen], mesh.fractions(PLACES)[chosen])
    return ratios / ratios[:, :, len(PLACES) // 2, None]


def bend_pieces(
    mesh: Mesh, q: Floats, f: Floats | None = None, chosen: Ints | slice = slice(None)
) -> Bending:
    """`bend` for the `chosen` pieces, with their taper and shear strain."""
    flexibility = _shear_flexibility(mesh)[chosen, None]
    e = g = None
    if mesh.frame.tapered.any() or flexibility.any():
        _, e, g = taper_of(mesh, chosen)
        g = np.divide(g, flexibility, out=np.full_like(g, np.inf), where=flexibility > 0)
    return bend(q[chosen], None if f is None else f[chosen], e, g if flexibility.any() else None)


def unloaded_slopes(mesh: Mesh, q: Floats, rotations: Floats) -> Floats:
    """The series of each piece's slope under its three `rotations`, with no load across it."""
    slopes = uniform_slopes(q[:, 0], rotations)
    varies = mesh.frame.tapered[mesh.member] | np.isfinite(mesh.rigidity[2])
    for place in q.T[1:]:
        varies |= place != q[:, 0]
    if (chosen := np.flatnonzero(varies)).size:
        slopes[chosen] = bend_pieces(mesh, q, chosen=chosen).slopes(rotations[chosen])
    return slopes


def element_stiffness(mesh: Mesh, q: Floats | None = None, bending: Floats | None = None) -> Floats:
    """Forces per strain, (element, 4, 4), from `q` or from a `bending` stiffness that is already known."""
    pieces = len(mesh.member)
    scale = bending_scale(mesh)
    stiffness = np.zeros((len(mesh.freedoms), 4, 4))
    stiffness[:pieces, STRETCH, STRETCH] = mesh.rigidity[0] / mesh.lengths
    stiffness[pieces:, STRETCH, STRETCH] = mesh.springs
    varies = mesh.frame.tapered[mesh.member]
    if varies.any():
        stiffness[:pieces, STRETCH, STRETCH] /= 1 / taper_of(mesh)[0] @ WEIGHTS
    if bending is not None:
        stiffness[:pieces, TURN:, TURN:] = bending * scale[:, None, None]
        return stiffness
    q = np.zeros((pieces, 2)) if q is None else q
    _uniform_pieces(q, mesh.rigidity, mesh.lengths, stiffness, varies)
    if (chosen := np.flatnonzero(varies)).size:
        stiffness[chosen, TURN:, TURN:] = (
            bend_pieces(mesh, q, chosen=chosen).stiffness * scale[chosen, None, None]
        )
    return stiffness


def load_on_slope(mesh: Mesh, loads: MeshLoads) -> Floats:
    """The f of bending.py for the loads across the pieces."""
    return -at_places(loads.across) * (mesh.lengths / bending_scale(mesh))[:, None]


def _first_order_bending(mesh: Mesh, loads: MeshLoads) -> Floats:
    f = load_on_slope(mesh, loads)
    held = cubic_held_forces(f)
    if (chosen := np.flatnonzero(mesh.frame.tapered[mesh.member] | (_shear_flexibility(mesh) > 0))).size:
        held[chosen] = bend_pieces(mesh, 0 * loads.across, f, chosen).held_forces
    return held


def held_forces(mesh: Mesh, stiffness: Floats, loads: MeshLoads, bending: Bending | None = None) -> Floats:
    """(element, 4): with every free freedom held at zero. Without `bending` they are of first order."""
    pieces = len(mesh.member)
    held = np.zeros((len(mesh.freedoms), 4))
    if bending is not None:
        held[:pieces, TURN:] = bending.held_forces * bending_scale(mesh)[:, None]
    elif loads.across.any():
        held[:pieces, TURN:] = _first_order_bending(mesh, loads) * bending_scale(mesh)[:, None]
    if mesh.frame.tapered.any():  # the thinner part stretches more, so it takes less of a load along it
        softness = WEIGHTS / taper_of(mesh)[0]
        held[:pieces, STRETCH] = (at_places(loads.along) * softness).sum(axis=1) / softness.sum(axis=1)
    if loads.settled.any() or loads.free_stretch.any():
        strains = strains_of(mesh, loads.settled)
        strains[:, STRETCH] -= loads.free_stretch
        held += forces_of(stiffness, strains)
    return held
