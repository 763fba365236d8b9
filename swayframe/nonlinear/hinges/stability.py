"""Whether a frame with its hinges open is stable, and whether they make a mechanism.

Each piece's open slips are condensed out, and what is left is assembled and factorised as in the elastic
solvers. The stiffness is positive definite if that and every piece's own block are.
"""

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.hinges.beam_column import STATIONS
from swayframe.nonlinear.hinges.equations import (
    DRAG,
    FACTOR,
    FIRST_SLOT,
    Linearised,
    Slots,
    conjugate,
    slip_stiffness,
    unit_changes,
)
from swayframe.nonlinear.hinges.hinged_frame import HingedFrame, Stage
from swayframe.nonlinear.hinges.strengths import AXIAL, DRAWN, ENDS, SLIPS
from swayframe.structure.assembly import factorise
from swayframe.structure.mesh import STRETCH, TURN

_SOFTENING = -100 * DRAG  # of the hinges, so that a mechanism shows as a negative pivot
_TAUT = 0.1  # of the squash load: more tension than this keeps a string straight, whatever hinges it has
_CLAMPED_Q = 4 * np.pi**2
_SHORT = 0.01  # of the frame: a shorter piece costs the stiffness more digits than DRAG leaves


def _bending(moment_rates: Floats, slots: Slots) -> Floats:
    """(piece, variable, variable)."""
    forces = np.zeros((*moment_rates.shape[:2], SLIPS))
    forces[..., :STATIONS] = moment_rates
    return np.moveaxis(conjugate(forces, slots), 0, 2)


def _stretching(stiffness: Floats, stretch_rates: Floats) -> Floats:
    return np.asarray(np.einsum("p,ip,jp->pij", stiffness, stretch_rates, stretch_rates))


def _is_positive_definite(hinged: HingedFrame, matrices: Floats, slots: Slots, drag: float) -> bool:
    mesh = hinged.mesh
    pieces, count = slots.slips.shape
    used = slots.used & (slots.slips != DRAWN)
    own = matrices[:, FIRST_SLOT:, FIRST_SLOT:] * used[:, :, None] * used[:, None]
    own += np.eye(count) * np.where(used, drag * slots.of(slip_stiffness(hinged)), 1.0)[:, None]
    try:
        roots = np.linalg.cholesky(own)
    except np.linalg.LinAlgError:
        return False
    coupling = np.linalg.solve(roots, matrices[:, FIRST_SLOT:, :FACTOR] * used[..., None])
    condensed = matrices[:, :FACTOR, :FACTOR] - coupling.mT @ coupling

    # The assembly couples an element's first strain to no other, so that strain takes the coupling in.
    axial = condensed[:, STRETCH, STRETCH]
    shares = condensed[:, STRETCH, TURN:] / np.where(axial == 0, 1.0, axial)[:, None]
    strains = mesh.strains.copy()
    strains[:pieces, STRETCH] += np.einsum("pi,pij->pj", shares, strains[:pieces, TURN:])
    stiffness = np.zeros((len(strains), 4, 4))
    stiffness[:, STRETCH, STRETCH] = np.append(axial, mesh.springs)
    stiffness[:pieces, TURN:, TURN:] = condensed[:, TURN:, TURN:] - _stretching(axial, shares.T)
    precise = bool(mesh.pieces.rigid.any() or mesh.lengths.min() < _SHORT * mesh.frame.extent)
    return factorise(mesh._replace(strains=strains), stiffness, precise).negatives == 0


def is_stable(hinged: HingedFrame, system: Linearised) -> bool:
    """By the symmetric stiffness, in which the axial forces and the hinges' moments do not change."""
    tension = system.forces[:, AXIAL]
    if hinged.pieces.q(tension).max() >= _CLAMPED_Q:
        return False
    matrices = _bending(system.moment_rates, system.slots)
    matrices += _stretching(system.axial_stiffness, system.stretch_rates)
    matrices[:, TURN, TURN] += tension * hinged.mesh.lengths
    return _is_positive_definite(hinged, matrices, system.slots, DRAG)


def is_mechanism(stage: Stage, system: Linearised) -> bool:
    """By the stiffness of first order.

    A strut that has buckled is none if the rest of the frame keeps its ends apart, which only shows where
    pieces shorten. A beam that would go on as a cable is one.
    """
    hinged = stage.hinged
    slots = system.slots
    tension = system.forces[:, AXIAL]
    is_straight = np.zeros(system.forces.shape, bool)
    is_straight[:, :STATIONS] = (tension > _TAUT * hinged.strengths.squash[:, 0])[:, None]
    is_straight[:, ENDS] &= hinged.runs_on
    slots = slots._replace(used=slots.used & ~slots.of(is_straight))
    unit = unit_changes(stage, slots)
    matrices = _bending(unit.moments(hinged, 0 * tension), slots)
    stretch_rates = np.where(tension < 0, system.stretch_rates, unit.stretch)
    matrices += _stretching(hinged.mesh.rigidity[0] / hinged.mesh.lengths, stretch_rates)
    return not _is_positive_definite(hinged, matrices, slots, _SOFTENING)
