"""Classical second-order theory: small rotations, with P-Δ and P-δ, and axial forces iterated to agree."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from swayframe.arrays import Floats
from swayframe.elastic.bending import PLACES, TIMES_X, TO_SERIES, Bending, bend, load_terms
from swayframe.elastic.buckling import Mode
from swayframe.elastic.curves import Curve, deflection, integral, through
from swayframe.elastic.first_order import (
    Equilibrium,
    applied_loads,
    balance,
    compression_in,
    first_order_compression,
    linear_frame,
    local_loads,
)
from swayframe.elastic.imperfection import imperfect_mode, sway_offsets
from swayframe.elastic.mesh import END_BEND, START_BEND, TURN, Mesh, between, cut, make_mesh
from swayframe.elastic.roots import lowest_roots, surely_buckles
from swayframe.elastic.stiffness import (
    element_stiffness,
    factorise,
    gathered,
    piece_q,
    strains_of,
    trusted_factors,
)
from swayframe.errors import NoAnswerError
from swayframe.model.frame import Imperfection
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.structure.member_loads import mean_intensity

_ITERATIONS = 100


class Solution(NamedTuple):
    """Displacements are measured from the imperfect frame."""

    displacements: Floats  # (node, 3)
    reactions: Floats  # (node, 3)
    compression: Floats  # (member, end)
    ux: Curve
    uy: Curve
    slope: Curve
    moment: Curve  # EI times the curvature: sagging is positive in a member that runs to the right
    shear: Curve  # dM/dx


class Solutions(NamedTuple):
    """In `first`, the axial forces act on the initial shape but not on the deflections."""

    first: Solution
    second: Solution
    buckling_factor: float  # on all loads together; infinite if there is none


class _State(NamedTuple):
    mesh: Mesh
    compression: Floats  # as assumed
    initial: Floats  # the series of each piece's initial slope
    bending: Bending
    equilibrium: Equilibrium


def _state(frame: Frame, mode: Mode | None, compression: Floats, second: bool) -> _State | None:
    """Equilibrium under assumed axial forces, or None if they buckle the frame."""
    if surely_buckles(frame, compression):
        return None
    mesh = make_mesh(frame, *cut(frame, [compression, mode.compression] if mode else [compression]))
    places = between(mesh.cuts, np.arange(len(mesh.member)), PLACES)
    initial = np.pi * frame.bow[mesh.member, None] * np.cos(np.pi * places)
    initial = (initial + (mode.slope.on(mesh.member, places) if mode else 0)) @ TO_SERIES
    q, scale = piece_q(mesh, compression), frame.EI[mesh.member] / mesh.lengths
    node_loads, member_loads = frame.node_loads.sum(axis=0), mean_intensity(frame).sum(axis=0)
    across = local_loads(mesh, member_loads)[1] * mesh.lengths**2 / scale
    bending = bend(q * second, load_terms(across, q, initial))
    stiffness = element_stiffness(mesh, bending=bending.stiffness)
    # Tension alone leaves the stiffness positive definite, so it shows how many digits are needed.
    taut = np.minimum(q.max(axis=1, keepdims=True), 0).repeat(2, axis=1) * second
    factors = factorise(mesh, stiffness, trusted_factors(mesh, element_stiffness(mesh, taut))[0].precise)
    if factors.negatives:
        return None
    held_forces = np.zeros((len(mesh.freedoms), 4))
    held_forces[: len(q), TURN:] = bending.held_forces * scale[:, None]
    equilibrium = balance(factors, stiffness, applied_loads(mesh, node_loads, member_loads), held_forces)
    return _State(mesh, compression, initial, bending, equilibrium)


def _solution(state: _State, second: bool) -> Solution:
    """The moment inside a piece follows from (M' + N (θ + θ0))' = p and the moments at its ends."""
    mesh, equilibrium, pieces = state.mesh, state.equilibrium, len(state.mesh.member)
    displacements, forces = equilibrium.displacements, equilibrium.forces
    member_loads = mean_intensity(mesh.frame).sum(axis=0)
    along, across = local_loads(mesh, member_loads)
    slopes = state.bending.slopes(strains_of(mesh, displacements)[:pieces, TURN:])
    lean, (start, end) = state.initial + second * slopes, between(state.compression, mesh.member, mesh.cuts).T
    thrust = (end - start)[:, None] / 2 * lean @ TIMES_X
    thrust[:, :-1] += (end + start)[:, None] / 2 * lean
    moment = -integral(thrust, mesh.lengths)
    moment[:, 2] += across * mesh.lengths**2 / 12
    moment = through(moment, -forces[:pieces, START_BEND], forces[:pieces, END_BEND])
    shear = legendre.legder(moment, axis=1) * 2 / mesh.lengths[:, None]
    on_springs = gathered(mesh, forces * (mesh.freedoms[:, 5:] == mesh.size - 1))
    at = mesh.node_freedoms
    return Solution(
        displacements[at],
        np.where(np.isinf(mesh.frame.supports), equilibrium.unbalanced[at], 0.0 - on_springs[at]),
        compression_in(mesh, equilibrium, member_loads),
        *deflection(mesh, displacements, slopes, along),
        *(Curve(mesh, series) for series in (slopes, moment, shear)),
    )


def _iterate(frame: Frame, mode: Mode | None, compression: Floats) -> _State | None:
    """Aitken's relaxation. Its step is always forward, so it cannot settle beyond a limit point."""
    member_loads, step, before = mean_intensity(frame).sum(axis=0), 1.0, None
    state = _state(frame, mode, compression, second=True)
    for iteration in range(1, _ITERATIONS):
        if state is None:
            break
        change = compression_in(state.mesh, state.equilibrium, member_loads) - state.compression
        error, scale = np.abs(change).max(), state.equilibrium.force_scale
        if error <= (1e-11 if iteration < 20 else 2e-6) * scale:
            return state
        if before is not None and (gain := np.sum(before * (before - change))) > 0:
            step = min(step * gain / np.sum((before - change) ** 2), 20.0)
        else:
            step = 1.0
        before, assumed = change, state.compression
        for _ in range(4):  # a step too long may pass the buckling load although the answer does not
            if state := _state(frame, mode, assumed + step * change, second=True):
                break
            step /= 4
    return None


def solve_frame(frame: Frame, imperfection: Imperfection | None = None) -> Solutions:
    """All loads at factor 1."""
    refuse_mechanism(frame)
    mode = None
    if imperfection is not None and imperfection.mode is not None:
        mode = imperfect_mode(frame, imperfection)
    elif imperfection is not None and imperfection.sway:
        frame = frame._replace(xy=frame.xy + sway_offsets(frame, imperfection.sway))
    linear = linear_frame(frame)
    compression = first_order_compression(
        linear, frame.node_loads.sum(axis=0), mean_intensity(frame).sum(axis=0)
    )
    factor = np.inf
    if (compression > 0).any():
        # The factor is only for the reader: the count in each iteration is what guards the answer.
        with suppress(NoAnswerError):
            factor = lowest_roots(linear, 0 * compression, compression, 1)[0].factor
    if factor <= 1 + 1e-9:
        raise NoAnswerError(
            f"the frame is loaded past buckling: it buckles at {factor:.4g} times these loads. "
            "Reduce them or stiffen the frame; `swayframe buckle` shows the mode"
        )
    first, second = _state(frame, mode, compression, second=False), _iterate(frame, mode, compression)
    if first is None or second is None:
        raise NoAnswerError(
            "no convergence: as the frame deflects, its axial forces grow until it fails by buckling or "
            "snaps through. Reduce the loads, or follow the path with `swayframe strength`"
        )
    return Solutions(_solution(first, False), _solution(second, True), factor)
