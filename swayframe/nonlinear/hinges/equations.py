"""The equilibrium of a frame with some hinges open, and its derivatives.

There is one equation for each free degree of freedom, and one for each open slip: its force equals its
capacity. `signs` (piece, SLIPS) are ±1 at the open slips. An element's *variables* are its four strains, the
load factor, and its open slips, which fill its *slots*.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from swayframe.arrays import Bools, Floats, Ints
from swayframe.nonlinear.hinges.beam_column import STATIONS, deflections, slopes, station_moments
from swayframe.nonlinear.hinges.hinged_frame import HingedFrame, Loads, Stage
from swayframe.nonlinear.hinges.strengths import AXIAL, DRAWN, SLACK, SLIPS
from swayframe.structure.assembly import gathered, strains_of
from swayframe.structure.mesh import END_BEND, START_BEND, STRETCH, TURN

# Hinges resist a step with this share of the member's stiffness, so that no mechanism is quite singular.
DRAG = 1e-10
_NUDGE = 1e-7  # for the derivatives that are taken by differences
FACTOR, FIRST_SLOT = 4, 5  # of an element's variables


class Slots(NamedTuple):
    slips: Ints  # (piece, slot)
    used: Bools

    def of(self, values: np.ndarray) -> np.ndarray:
        """(..., piece, slot) from (..., piece, SLIPS)."""
        return values[..., np.arange(len(self.slips))[:, None], self.slips]


class Deformation(NamedTuple):
    """Of each piece. Any axes before the piece's are for several at once."""

    strains: Floats  # (..., piece, 4)
    slips: Floats  # (..., piece, SLIPS)
    across: Floats  # (..., piece): its load
    bowed: Floats  # 1 if its bow counts

    @property
    def stretch(self) -> Floats:
        """The elastic part."""
        return (
            self.strains[..., STRETCH]
            - self.slips[..., AXIAL]
            - self.slips[..., SLACK]
            + self.slips[..., DRAWN]
        )

    def moments(self, hinged: HingedFrame, tension: Floats) -> Floats:
        turns = self.strains[..., START_BEND:]
        return station_moments(
            hinged.pieces, tension, turns, self.slips[..., :STATIONS], self.across, self.bowed
        )

    def slopes(self, hinged: HingedFrame, moments: Floats) -> Floats:
        return slopes(
            self.strains[..., TURN], deflections(hinged.pieces, moments, self.slips[..., :STATIONS])
        )


class Linearised(NamedTuple):
    unknowns: Ints  # places in the state; the last is the load factor, which has no equation
    residual: Floats
    places: tuple[Ints, Ints]
    jacobian: Floats  # the entries at `places`
    slots: Slots
    forces: Floats  # (piece, SLIPS)
    capacities: Floats  # (sense, piece, SLIPS)
    force_rates: Floats  # (variable, piece, SLIPS)
    capacity_by_tension: Floats  # (sense, piece, SLIPS)
    capacity_by_factor: Floats
    # For stability.py, at a fixed axial force:
    moment_rates: Floats  # (variable, piece, station)
    stretch_rates: Floats  # (variable, piece), with what is drawn in
    axial_stiffness: Floats  # (piece), with the give of a bowed piece


def slots_of(is_open: Bools) -> Slots:
    slips = np.argsort(~is_open, axis=1, kind="stable")[:, : is_open.sum(axis=1).max()]
    return Slots(slips, np.take_along_axis(is_open, slips, axis=1))


def unit_changes(stage: Stage, slots: Slots) -> Deformation:
    """(variable, piece): a unit change of each variable in turn."""
    pieces, count = slots.slips.shape
    variables = FIRST_SLOT + count
    unit = Deformation(
        np.zeros((variables, pieces, 4)),
        np.zeros((variables, pieces, SLIPS)),
        *np.zeros((2, variables, pieces)),
    )
    unit.strains[:FACTOR] = np.eye(4)[:, None]
    unit.strains[FACTOR] = stage.growing.imposed[:pieces]
    unit.across[FACTOR] = stage.growing.across
    unit.slips[np.arange(FIRST_SLOT, variables), np.arange(pieces)[:, None], slots.slips] = 1.0
    return unit


def slip_stiffness(hinged: HingedFrame) -> Floats:
    """(piece, SLIPS): EI/L for the hinges and EA/L for the rest, with L the length of its string."""
    EA, EI, _ = hinged.mesh.rigidity / hinged.string_lengths
    return np.where(np.arange(SLIPS) < STATIONS, EI[:, None], EA[:, None])


def conjugate(forces: Floats, slots: Slots) -> Floats:
    """(..., piece, variable): what does work on each variable but TURN, of `forces` (..., piece, SLIPS)."""
    rows = np.zeros((*forces.shape[:-1], FIRST_SLOT + slots.slips.shape[1]))
    rows[..., STRETCH] = forces[..., AXIAL]
    rows[..., START_BEND] = -forces[..., 0]
    rows[..., END_BEND] = forces[..., STATIONS - 1]
    rows[..., FIRST_SLOT:] = -slots.of(forces)
    return rows


class _Response(NamedTuple):
    forces: Floats  # (piece, SLIPS)
    rates: Floats  # (variable, piece, SLIPS)
    moment_rates: Floats
    stretch_rates: Floats
    axial_stiffness: Floats
    nudge: Floats  # (piece): a slight tension


def _respond(stage: Stage, now: Deformation, unit: Deformation) -> _Response:
    """The force at every slip. That at DRAWN is EA/L times its shortfall from ½ ∫ ((s + s0)² - s0²) dx."""
    hinged = stage.hinged
    pieces = hinged.pieces
    axial_stiffness = hinged.mesh.rigidity[0] / pieces.lengths
    tension = axial_stiffness * now.stretch
    tension_rates = axial_stiffness * unit.stretch
    nudge = np.minimum(pieces.stiffness / pieces.lengths, hinged.strengths.squash[:, 0])
    nudge = _NUDGE * np.maximum(np.abs(tension), nudge)
    together = Deformation(*(np.concatenate([each, one[None]]) for each, one in zip(unit, now, strict=True)))
    all_moments = together.moments(hinged, tension)
    moment_rates = all_moments[:-1]
    nudged = now.moments(hinged, tension + nudge)

    forces = np.zeros(now.slips.shape)
    forces[:, :STATIONS] = all_moments[-1]
    forces[:, AXIAL] = forces[:, SLACK] = tension
    rates = np.zeros(unit.slips.shape)
    rates[..., :STATIONS] = moment_rates + (tension_rates / nudge)[..., None] * (nudged - all_moments[-1])
    rates[..., AXIAL] = rates[..., SLACK] = tension_rates
    if not stage.shortens:
        return _Response(forces, rates, moment_rates, unit.stretch, axial_stiffness, nudge)

    all_slopes = together.slopes(hinged, all_moments)
    slope = all_slopes[-1]
    initial = slopes(np.zeros(len(tension)), pieces.bow)
    drawn = pieces.lengths * (slope * (slope / 2 + initial)).mean(axis=1)
    drawn_rates = pieces.lengths * (all_slopes[:-1] * (slope + initial)).mean(axis=2)
    by_tension = (
        pieces.lengths * ((now.slopes(hinged, nudged) - slope) * (slope + initial)).mean(axis=1) / nudge
    )
    forces[:, DRAWN] = axial_stiffness * (drawn - now.slips[:, DRAWN])
    rates[..., DRAWN] = axial_stiffness * (drawn_rates + by_tension * tension_rates - unit.slips[..., DRAWN])
    stretch_rates = unit.stretch - unit.slips[..., DRAWN] + drawn_rates
    return _Response(
        forces, rates, moment_rates, stretch_rates, 1 / (1 / axial_stiffness - by_tension), nudge
    )


def all_strains(hinged: HingedFrame, state: Floats, loads: Loads) -> Floats:
    return strains_of(hinged.mesh, hinged.displacements(state)) + loads.imposed


def _assemble(
    stage: Stage, slots: Slots, unknowns: Ints, matrices: Floats
) -> tuple[tuple[Ints, Ints], Floats]:
    """The entries of the Jacobian, from each element's derivatives (element, equation, variable)."""
    hinged = stage.hinged
    mesh = hinged.mesh
    elements, count, _ = matrices.shape
    pieces = len(slots.slips)
    last = len(unknowns) - 1
    to_variables = np.zeros((elements, count, count + 2))
    to_variables[:, :FACTOR, :6] = mesh.strains
    to_variables[:, FACTOR:, 6:] = np.eye(count - FACTOR)
    numbers = np.full((elements, count + 2), -1)
    numbers[:, :6] = np.where(mesh.freedoms < mesh.free, mesh.freedoms, -1)
    numbers[:, 6] = last
    numbers[:pieces, 7:][slots.used] = np.arange(mesh.free, last)
    row, column = np.broadcast_arrays(numbers[:, :, None], numbers[:, None, :])
    kept = (row >= 0) & (row < last) & (column >= 0)
    places = np.append(row[kept], np.arange(mesh.free)), np.append(column[kept], np.full(mesh.free, last))
    entries = (to_variables.mT @ matrices @ to_variables)[kept]
    return places, np.append(entries, -stage.growing.applied[: mesh.free])


def linearise(stage: Stage, state: Floats, signs: Floats, start: Floats) -> Linearised:
    """The equations at `state`, in a step from `start`."""
    hinged = stage.hinged
    mesh = hinged.mesh
    pieces = len(signs)
    loads = stage.loads(state[-1])
    strains = all_strains(hinged, state, loads)
    is_open = signs != 0
    is_open[:, DRAWN] = stage.shortens
    slots = slots_of(is_open)
    unit = unit_changes(stage, slots)
    now = Deformation(strains[:pieces], hinged.slips(state), loads.across, np.ones(pieces))
    forces, rates, *for_stability, nudge = _respond(stage, now, unit)
    tension = forces[:, AXIAL]

    capacities = hinged.strengths.capacities(tension, loads.along)
    by_tension = (hinged.strengths.capacities(tension + nudge, loads.along) - capacities) / nudge[:, None]
    by_factor = np.zeros_like(capacities)
    if stage.growing.along.any():
        step = _NUDGE * (abs(state[-1]) or 1.0)
        by_factor = (
            hinged.strengths.capacities(tension, loads.along + step * stage.growing.along) - capacities
        ) / step

    def resistance(by_sense: Floats) -> Floats:
        return slots.of(signs * np.where(signs > 0, by_sense[0], by_sense[1]))

    drag = DRAG * slots.of(slip_stiffness(hinged) * np.abs(signs))
    leaning = mesh.lengths * (now.strains[:, TURN] + hinged.pieces.lean)
    rows = conjugate(forces, slots)
    rows[:, TURN] = tension * leaning
    rows[:, FIRST_SLOT:] += resistance(capacities) + drag * slots.of(now.slips - hinged.slips(start))
    derivatives = conjugate(rates, slots)
    derivatives[..., TURN] = rates[..., AXIAL] * leaning + tension * mesh.lengths * unit.strains[..., TURN]
    derivatives[..., FIRST_SLOT:] += rates[..., AXIAL, None] * resistance(by_tension) + drag * slots.of(
        unit.slips
    )
    derivatives[FACTOR, :, FIRST_SLOT:] += resistance(by_factor)

    element_forces = np.zeros_like(strains)
    element_forces[:pieces] = rows[:, :FACTOR]
    element_forces[pieces:, STRETCH] = mesh.springs * strains[pieces:, STRETCH]
    matrices = np.zeros((len(strains), len(rates), len(rates)))
    matrices[:pieces] = np.moveaxis(derivatives, 0, 2)
    matrices[pieces:, STRETCH, STRETCH] = mesh.springs
    matrices[pieces:, STRETCH, FACTOR] = mesh.springs * stage.growing.imposed[pieces:, STRETCH]
    unbalanced = gathered(mesh, element_forces) - loads.applied
    residual = np.append(unbalanced[: mesh.free], rows[:, FIRST_SLOT:][slots.used])
    unknowns = np.flatnonzero(np.concatenate([np.ones(mesh.free, bool), is_open.ravel(), [True]]))
    places, jacobian = _assemble(stage, slots, unknowns, matrices)
    return Linearised(
        unknowns,
        residual,
        places,
        jacobian,
        slots,
        forces,
        capacities,
        rates,
        by_tension,
        by_factor,
        *for_stability,
    )


def solve_holding(system: Linearised, control: int, change: float, residual: Floats) -> Floats:
    """The change of the unknowns that removes `residual` while one of them, `control`, moves by `change`.

    A hinge's moment follows its axial force, so the Jacobian is not symmetric; and without the control it
    is singular at a mechanism. So it takes a general sparse factorisation in place of the skyline's.
    """
    last = len(system.residual)
    rows, columns = system.places
    places = np.append(rows, last), np.append(columns, np.searchsorted(system.unknowns, control))
    matrix = sparse.csc_array((np.append(system.jacobian, 1.0), places), shape=(last + 1, last + 1))
    # Forces and moments differ by orders of size, which would mislead the choice of pivots.
    sizes = np.bincount(matrix.indices, np.abs(matrix.data), last + 1) + 1e-300
    matrix.data /= sizes[matrix.indices]
    try:
        return splu(matrix).solve(np.append(-residual, change) / sizes)
    except RuntimeError:  # exactly singular
        return np.full(last + 1, np.nan)
