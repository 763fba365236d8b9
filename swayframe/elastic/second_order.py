"""Classical second-order theory: small rotations, with P-Δ and P-δ, and axial forces iterated to agree."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from swayframe.arrays import Bools, Floats
from swayframe.elastic.bending import PLACES, TO_SERIES, Bending, at_places, of_series
from swayframe.elastic.buckling import Mode, buckling_of_all_loads
from swayframe.elastic.curves import Curve, deflection, integral, through
from swayframe.elastic.cutting import cut
from swayframe.elastic.first_order import Equilibrium, compression_in, first_order_compression, linear_frame
from swayframe.elastic.imperfection import imperfect_mode, initial_slopes, sway_offsets
from swayframe.elastic.roots import surely_buckles
from swayframe.elastic.snap_through import flatten, may_snap
from swayframe.elastic.stiffness import (
    bend_pieces,
    element_stiffness,
    held_forces,
    load_on_slope,
    piece_q,
    taper_of,
)
from swayframe.elastic.ties import Unheld, balance_with_ties, slack_ties, without
from swayframe.errors import NoAnswerError
from swayframe.model.frame import Imperfection
from swayframe.structure.assembly import factorise, gathered, strains_of, trusted_factors
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.structure.mesh import END_BEND, START_BEND, TURN, Mesh, make_mesh
from swayframe.structure.mesh_loads import ALL_LOADS, MeshLoads, mesh_loads
from swayframe.structure.segments import Segments

_ITERATIONS = 100


class Solution(NamedTuple):
    """Displacements are measured from the imperfect frame, in global axes."""

    displacements: Floats  # (node, 3)
    reactions: Floats  # (node, 3)
    end_rotations: Floats  # (member, end): of its own ends, inside its joints
    compression: Floats  # (segment, place)
    slack: Bools  # (member)
    ux: Curve
    uy: Curve
    slope: Curve
    axial: Curve  # tension is positive
    moment: Curve  # EI times the curvature: sagging is positive in a member that runs to the right
    shear: Curve  # dM/dx

    @property
    def segments(self) -> Segments:
        return self.moment.mesh.pieces.segments


class Solutions(NamedTuple):
    """In `first`, the axial forces act on the initial shape but not on the deflections."""

    first: Solution
    second: Solution
    buckling_factor: float  # on all loads together; infinite if there is none
    flattened_travel: float  # the largest translation if bending shortens the chords; NaN if not found


class _Problem(NamedTuple):
    frame: Frame
    segments: Segments
    mode: Mode | None


class _State(NamedTuple):
    mesh: Mesh
    loads: MeshLoads
    compression: Floats  # as assumed
    initial: Floats  # (piece, PLACES): the initial slope
    bending: Bending
    equilibrium: Equilibrium
    slack: Bools


def _state(problem: _Problem, compression: Floats, slack: Bools, second: bool) -> _State | None:
    """Equilibrium under assumed axial forces, or None if they buckle the frame."""
    frame, segments, mode = problem
    if surely_buckles(frame, segments, compression):
        return None
    mesh = make_mesh(frame, cut(frame, segments, [compression, mode.compression] if mode else [compression]))
    loads = mesh_loads(mesh, ALL_LOADS)
    initial = initial_slopes(mesh, mode, PLACES)
    q = piece_q(mesh, compression)
    bending = bend_pieces(mesh, q * second, load_on_slope(mesh, loads) + at_places(q) * initial)
    stiffness = element_stiffness(mesh, bending=bending.stiffness)
    # Tension alone leaves the stiffness positive definite, so it shows how many digits are needed.
    taut = np.minimum(q.max(axis=1, keepdims=True), 0).repeat(2, axis=1) * second
    factors = factorise(mesh, stiffness, trusted_factors(mesh, element_stiffness(mesh, taut))[0].precise)
    if factors.negatives:
        return None
    held = held_forces(mesh, stiffness, loads, bending)
    try:
        equilibrium, slack = balance_with_ties(factors, stiffness, loads, held, slack)
    except Unheld:
        return None
    return _State(mesh, loads, compression, initial, bending, equilibrium, slack)


def _reactions(mesh: Mesh, equilibrium: Equilibrium) -> Floats:
    reactions = 0.0 - gathered(mesh, equilibrium.forces * (mesh.freedoms[:, 5:] == mesh.size - 1))
    fixed = mesh.node_freedoms[np.isinf(mesh.frame.supports)]
    reactions[fixed] = equilibrium.unbalanced[fixed]
    return mesh.in_global_axes(reactions)[mesh.node_freedoms]


def _solution(state: _State, second: bool) -> Solution:
    """The moment inside a piece follows from (M' + N (s + s0))' = p and the moments at its ends."""
    mesh = state.mesh
    pieces = len(mesh.member)
    displacements, forces, *_ = state.equilibrium
    slopes = state.bending.slopes(strains_of(mesh, displacements)[:pieces, TURN:])
    thrust = at_places(mesh.pieces.values(state.compression)) * (state.initial + second * of_series(slopes))
    moment = integral((at_places(state.loads.across) - thrust) @ TO_SERIES, mesh.lengths)
    moment = through(moment, -forces[:pieces, START_BEND], forces[:pieces, END_BEND])
    shear = legendre.legder(moment, axis=1) * 2 / mesh.lengths[:, None]
    compression = compression_in(mesh, state.equilibrium, state.loads)
    tension = -at_places(mesh.pieces.values(compression))
    stretching = tension / (taper_of(mesh)[0] * mesh.rigidity[0, :, None])
    # What is constant stays apart from the series, which would blur it with round-off.
    axial = (tension - tension[:, :1]) @ TO_SERIES
    axial[:, 0] += tension[:, 0]
    ux, uy = deflection(mesh, displacements, slopes, stretching @ TO_SERIES)
    return Solution(
        displacements=mesh.in_global_axes(displacements)[mesh.node_freedoms],
        reactions=_reactions(mesh, state.equilibrium),
        end_rotations=displacements[mesh.freedoms[mesh.end_pieces, (2, 5)]],
        compression=compression,
        slack=state.slack,
        ux=ux,
        uy=uy,
        slope=Curve(mesh, slopes),
        axial=Curve(mesh, axial),
        moment=Curve(mesh, moment),
        shear=Curve(mesh, shear),
    )


def _iterate(problem: _Problem, compression: Floats, slack: Bools) -> _State | None:
    """Aitken's relaxation. Its step is always forward, so it cannot settle beyond a limit point."""
    step = 1.0
    before = None
    state = _state(problem, compression, slack, second=True)
    for iteration in range(1, _ITERATIONS):
        if state is None:
            break
        change = compression_in(state.mesh, state.equilibrium, state.loads) - state.compression
        if np.abs(change).max() <= (1e-11 if iteration < 20 else 2e-6) * state.equilibrium.force_scale:
            return state
        if before is not None and (gain := np.sum(before * (before - change))) > 0:
            step = min(step * gain / np.sum((before - change) ** 2), 20.0)
        else:
            step = 1.0
        before = change
        assumed = state.compression
        slack = state.slack
        for _ in range(4):  # a step too long may pass the buckling load although the answer does not
            if state := _state(problem, assumed + step * change, slack, second=True):
                break
            step /= 4
    return None


def _flattened_travel(problem: _Problem, compression: Floats, slack: Bools) -> float:
    """Raises if the frame snaps through on the way to its loads."""
    frame, segments, mode = problem
    taut = frame._replace(EA=frame.EA * ~slack)
    snaps_at, travel = flatten(taut, segments, compression, (0.0, 0.0), ALL_LOADS, mode)
    if snaps_at < 1:
        raise NoAnswerError(
            f"the frame snaps through or buckles at {snaps_at:.3g} times these loads, since its compression "
            "grows as it deflects. Reduce them or stiffen the frame; `swayframe strength` follows the path"
        )
    return travel


def solve_frame(frame: Frame, imperfection: Imperfection | None = None) -> Solutions:
    """All loads at factor 1."""
    refuse_mechanism(frame)
    could_snap = may_snap(frame)
    mode = None
    if imperfection is not None and imperfection.mode is not None:
        mode = imperfect_mode(frame, imperfection)
    elif imperfection is not None and imperfection.sway:
        frame = frame._replace(xy=frame.xy + sway_offsets(frame, imperfection.sway))
    linear = linear_frame(frame)
    problem = _Problem(frame, linear.mesh.pieces.segments, mode)
    try:
        slack = slack_ties(linear, ALL_LOADS)
    except Unheld as unheld:
        raise unheld.refusal(frame) from None
    compression = first_order_compression(without(linear, slack), ALL_LOADS)
    factor = np.inf
    if (compression > 0).any():
        # The factor is only for the reader: the count in each iteration is what guards the answer.
        with suppress(NoAnswerError):
            factor = buckling_of_all_loads(linear, slack, compression)
    if factor <= 1 + 1e-9:
        raise NoAnswerError(
            f"the frame is loaded past buckling: it buckles at {factor:.4g} times these loads. "
            "Reduce them or stiffen the frame; `swayframe buckle` shows the mode"
        )
    first = _state(problem, compression, slack, second=False)
    second = first and _iterate(problem, compression, first.slack)
    if second is not None:
        compression = second.compression
        slack = second.slack
    travel = _flattened_travel(problem, compression, slack) if could_snap else np.nan
    if first is None or second is None:
        raise NoAnswerError(
            "no convergence: as the frame deflects, its axial forces grow until it fails by buckling or "
            "snaps through. Reduce the loads, or follow the path with `swayframe strength`"
        )
    return Solutions(_solution(first, False), _solution(second, True), factor, travel)
