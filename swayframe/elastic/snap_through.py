"""The loss of stability that classical theory misses, as a shallow truss or arch flattens.

Classical theory lets a member turn and bend without its ends drawing together. Von Kármán's strain adds that:

    N = (EA/L) (δ + ½ ∫ ((s + s0)² - s0²) dx)

where δ is the stretch along the first chord, s the change of slope and s0 the initial slope. The path is
followed in steps of load, on short cubic pieces, for as long as the tangent stiffness is positive definite.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.buckling import Mode
from swayframe.elastic.cutting import cut
from swayframe.elastic.imperfection import initial_slopes
from swayframe.elastic.stiffness import bending_scale, element_stiffness, held_forces, piece_q
from swayframe.errors import NoAnswerError
from swayframe.structure import member_loads
from swayframe.structure.assembly import factorise, forces_of, gathered, strains_of, trusted_factors
from swayframe.structure.frame import Frame
from swayframe.structure.mesh import STRETCH, TURN, Mesh, make_mesh
from swayframe.structure.mesh_loads import mesh_loads
from swayframe.structure.segments import Segments

_CUBIC_Q = 1.5  # up to this N L²/EI, a cubic piece overrates buckling loads by under 0.3%
_LOADED_PIECES = 6  # follow the sag of a loaded or bowed segment, and a load along it
_LARGEST_ROTATION = 0.3  # in radians; the theory means little beyond it
_LONGEST_STEP = 0.1  # in radians
_RESOLUTION = 5e-4  # of the load
_MOST_STEPS, _ITERATIONS = 150, 12


class Flattening(NamedTuple):
    """Both are NaN if the rotations outgrow the theory first."""

    snaps_at: float  # the share of the loads; NaN if it carries them all
    travel: float  # the largest translation under them all; NaN if it snaps


class _State(NamedTuple):
    displacements: Floats
    rotations: Floats  # (element, 4): its strains, with the initial ones; the stretch is not used
    forces: Floats  # (element, 4), without the axial force's effect on bending


class _Elements(NamedTuple):
    mesh: Mesh
    elastic: Floats  # (element, 4, 4)
    geometric: Floats  # the same for each unit of tension: its quadratic form is ∫ s² dx
    precise: bool


def may_snap(frame: Frame) -> bool:
    """Straight members that are all level or upright, on square supports, have no rise to lose."""
    oblique = np.minimum(*np.abs(frame.chords).T) > 1e-9 * frame.lengths
    arched = (frame.bow != 0) & member_loads.loaded(frame).any(axis=0)
    return bool(oblique.any() or arched.any() or frame.support_angles.any())


def _elements(frame: Frame, segments: Segments, compression: Floats) -> _Elements:
    coarse = make_mesh(frame, cut(frame, segments, [compression], graded=False))
    counts = np.ceil(np.sqrt(np.maximum(piece_q(coarse, compression).max(axis=1), 0) / _CUBIC_Q))
    curved = (member_loads.loaded(frame).any(axis=0) | (frame.bow != 0))[coarse.member]
    share = np.diff(coarse.cuts)[:, 0]
    counts = np.maximum(counts, np.ceil(share * np.where(curved, _LOADED_PIECES, 1)))
    mesh = make_mesh(frame, coarse.pieces.divided(counts.astype(np.int64)))
    pieces = len(mesh.member)
    elastic = element_stiffness(mesh)
    slight_q = 1e-5
    geometric = element_stiffness(mesh, np.full((pieces, 2), -slight_q)) - elastic
    geometric[:pieces] /= (slight_q * bending_scale(mesh) / mesh.lengths)[:, None, None]
    return _Elements(mesh, elastic, geometric, trusted_factors(mesh, elastic)[0].precise)


def _unloaded(mesh: Mesh, mode: Mode | None) -> _State:
    start, middle, end = initial_slopes(mesh, mode, np.array([0.0, 0.5, 1.0])).T
    chord = (start + 4 * middle + end) / 6
    rotations = np.zeros((len(mesh.freedoms), 4))
    rotations[: len(chord), TURN:] = np.column_stack([chord, start - chord, end - chord])
    return _State(np.zeros(mesh.size), rotations, np.zeros_like(rotations))


def _step(elements: _Elements, state: _State, old: Floats, new: Floats) -> _State | bool:
    """Newton's method from one pair of load factors to the next. If it fails: whether the frame gave way."""
    mesh, elastic, geometric, precise = elements
    more = mesh_loads(mesh, (new - old).tolist())
    applied = mesh_loads(mesh, new.tolist()).applied
    displacements = state.displacements + more.settled
    forces = state.forces + held_forces(mesh, elastic, more)
    rotations = state.rotations
    change = strains_of(mesh, more.settled)
    drawn_in = forces_of(geometric, rotations)
    forces[:, STRETCH] += elastic[:, STRETCH, STRETCH] * (drawn_in * change).sum(axis=1)
    tension = state.forces[:, STRETCH].copy()
    predicted = 0 * change
    for iteration in range(_ITERATIONS):
        # The stretch of second order is left out of `tension`: in a stiff member it would swamp the tangent.
        second_order = (change * forces_of(geometric, change)).sum(axis=1) / 2
        forces[:, STRETCH] += elastic[:, STRETCH, STRETCH] * second_order
        rotations = rotations + change
        strains = mesh.strains.copy()
        strains[:, STRETCH] += np.einsum("ei,eij->ej", forces_of(geometric, rotations), mesh.strains)
        deflected = mesh._replace(strains=strains)
        factors = factorise(deflected, elastic + tension[:, None, None] * geometric, precise)
        if factors.negatives:
            return True
        if iteration > 1 and np.abs(change).max() <= 1e-4 * np.abs(predicted).max() + 1e-12:
            return _State(displacements, rotations, forces)
        correction = factors.solve(applied - gathered(deflected, forces))
        change = strains_of(deflected, correction)
        displacements += correction
        forces += forces_of(elastic, change)
        tension = forces[:, STRETCH].copy()
        change[:, STRETCH] = 0.0
        if iteration == 0:
            predicted = change
        if np.abs(change).max() > (np.abs(predicted).max() + 1e-6 if iteration else _LONGEST_STEP):
            break
    return bool(iteration > 0 and np.vdot(change, predicted) > 0)


def _follow(elements: _Elements, state: _State, start: Floats, end: Floats) -> _State | float:
    """The state under the load factors `end`; or else the share of the way at which it snaps, or NaN."""
    share = 0.0
    step = 1.0
    growth = 2.0
    for _ in range(_MOST_STEPS):
        ahead = min(share + step, 1.0)
        found = _step(elements, state, start + share * (end - start), start + ahead * (end - start))
        if isinstance(found, bool):
            step = (ahead - share) / 2
            growth = 1.0
            if step < _RESOLUTION * share:
                return share + step if found else np.nan
            continue
        if np.abs(found.rotations[:, TURN:]).max() > _LARGEST_ROTATION:
            break
        if ahead == 1:
            return found
        state = found
        share = ahead
        step *= growth
        growth = 2.0
    return np.nan


def flatten(
    frame: Frame,
    segments: Segments,
    compression: Floats,
    start: tuple[float, float],
    end: tuple[float, float],
    mode: Mode | None = None,
) -> Flattening:
    """Load the frame to the factors `start` on its two kinds of load, and from there towards `end`.

    `compression` is about that at the end. A share of 0 means that it snaps before the start.
    """
    try:
        elements = _elements(frame, segments, compression)
    except NoAnswerError:
        return Flattening(np.nan, np.nan)
    mesh = elements.mesh
    state: _State | float = _unloaded(mesh, mode)
    if any(start) and isinstance(state, _State):
        state = _follow(elements, state, np.zeros(2), np.array(start))
    if not isinstance(state, _State):
        return Flattening(0 * state, np.nan)
    state = _follow(elements, state, np.array(start), np.array(end))
    if not isinstance(state, _State):
        return Flattening(state, np.nan)
    ends = state.displacements[mesh.freedoms[: len(mesh.member)]]
    return Flattening(np.nan, float(np.hypot(ends[:, 0::3], ends[:, 1::3]).max()))
