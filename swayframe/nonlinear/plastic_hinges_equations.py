"""The equilibrium of a frame with its hinges open, and its derivatives.

There is one equation for each free movement of a node, and one for each open slip: its force equals
its capacity, or at a joint that of the spring. `signs` (member, SLIPS) are ±1 at the open hinges.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from swayframe.arrays import Floats, Ints
from swayframe.nonlinear.plastic_hinges_frame import AXIAL, ENDS, JOINTS, SLIPS, HingedFrame, capacities
from swayframe.nonlinear.plastic_hinges_member import station_moments

# Hinges resist a step with this share of the member's stiffness, so that no mechanism is quite singular.
DRAG = 1e-10
_NUDGE = 1e-7
_STRETCH, _CHORD, _FACTOR, _FIRST_SLIP = 0, 3, 4, 5  # a member's variables; 1 and 2 are its ends' turns


class Stage(NamedTuple):
    """The loads, as (held, scaled) on the first axis."""

    hinged: HingedFrame
    node_loads: Floats
    member_loads: Floats


class Linearised(NamedTuple):
    unknowns: Ints  # places in the state; the last is the load factor, which has no equation
    residual: Floats
    forces: Floats  # (member, SLIPS)
    capacities: Floats
    variables: Ints  # (member, variable): places in the state, or -1
    force_rates: Floats  # (member, variable, SLIPS)
    capacity_rates: Floats
    places: tuple[Ints, Ints]
    jacobian: Floats  # the entries at `places`
    stiffness: Floats  # the same without the change of N, which is symmetric


def _forces(
    hinged: HingedFrame, tension: Floats, strains: Floats, slips: Floats, across: Floats, bow: Floats
) -> Floats:
    """The force at every slip. It is linear in all but the axial force `tension`, which sets q."""
    frame, lengths = hinged.frame, hinged.lengths
    kinks = slips[..., :AXIAL].copy()
    kinks[..., ENDS] += slips[..., JOINTS]
    q, turns = -tension * lengths**2 / frame.EI, strains[..., 1:3]
    moments = station_moments(q, lengths, frame.EI / lengths, turns, kinks, across, bow)
    axial = frame.EA / lengths * (strains[..., _STRETCH] - slips[..., AXIAL])
    return np.concatenate([moments, axial[..., None], moments[..., ENDS]], axis=-1)


def linearise(
    stage: Stage, state: Floats, signs: Floats, start: Floats, *, rigid_plastic: bool = False
) -> Linearised:
    """The equations at `state`, in a step from `start`.

    With `rigid_plastic`, `stiffness` is positive definite unless the hinges make a mechanism: it is of
    first order, except along ties, which tension keeps straight, and the hinges soften a little.
    """
    hinged, frame, lengths = stage.hinged, stage.hinged.frame, stage.hinged.lengths
    (movements, slips, factor), strains = hinged.split(state), hinged.deformations(state)
    members, each = len(lengths), np.arange(len(lengths))[:, None]
    along, across = hinged.along_and_across(stage.member_loads[0] + factor * stage.member_loads[1])
    more_along, more_across = hinged.along_and_across(stage.member_loads[1])
    axial = frame.EA / lengths * (strains[:, _STRETCH] - slips[:, AXIAL])
    if rigid_plastic:
        axial = axial * (axial > 0.1 * hinged.squash)

    is_open = signs != 0
    is_open[:, JOINTS] = np.isfinite(frame.joints)
    slots = np.argsort(~is_open, axis=1, kind="stable")[:, : is_open.sum(axis=1).max()]
    used, count = is_open[each, slots], _FIRST_SLIP + slots.shape[1]

    # A unit change of each variable in turn, and last the state itself.
    all_strains, all_slips = np.zeros((count + 1, members, 4)), np.zeros((count + 1, members, SLIPS))
    all_across, all_bows = np.zeros((2, count + 1, members))
    all_strains[:4], all_across[_FACTOR] = np.eye(4)[:, None], more_across
    all_slips[np.arange(_FIRST_SLIP, count), each, slots] = 1.0
    all_strains[-1], all_slips[-1], all_across[-1], all_bows[-1] = strains, slips, across, frame.bow
    found = _forces(hinged, axial, all_strains, all_slips, all_across, all_bows)
    forces, direct = found[-1], np.moveaxis(found[:-1], 0, 1)
    nudge = _NUDGE * np.maximum(np.abs(axial), np.minimum(frame.EI / lengths**2, hinged.squash))
    limits, axial_rates = capacities(hinged, axial, along), (direct[:, :, AXIAL] / nudge[:, None])[..., None]
    nudged = _forces(hinged, axial + nudge, strains, slips, across, frame.bow)
    force_rates = direct + axial_rates * (nudged - forces)[:, None]
    capacity_rates = axial_rates * (capacities(hinged, axial + nudge, along) - limits)[:, None]
    if more_along.any():
        step = _NUDGE * (abs(factor) or 1.0)
        capacity_rates[:, _FACTOR] += (capacities(hinged, axial, along + step * more_along) - limits) / step

    springs = np.empty((members, SLIPS))
    springs[:, :AXIAL], springs[:, AXIAL] = (frame.EI / lengths)[:, None], frame.EA / lengths
    springs[:, : AXIAL + 1] *= -100 * DRAG if rigid_plastic else DRAG
    springs[:, JOINTS] = np.where(is_open[:, JOINTS], frame.joints, 0.0)
    strained = slips - hinged.split(start)[1] * (signs != 0)

    # From the member's variables to its nodes' six movements, the load factor and its slots.
    spread = np.zeros((members, count, count + 2))
    spread[:, :4, :6], spread[:, 4:, 6:] = hinged.strains, np.eye(count - 4)

    def equations(at_slips: Floats, held: Floats) -> Floats:
        """What does work on each variable, from (member, any, SLIPS) of force and of resistance."""
        rows = np.zeros((*at_slips.shape[:2], count))
        rows[..., :3] = at_slips[..., [AXIAL, *ENDS]] * (1, -1, 1)
        rows[..., _FIRST_SLIP:] = np.take_along_axis(held - at_slips, slots[:, None], axis=2)
        return rows

    def matrix(rates: Floats, held: Floats, swaying: Floats) -> Floats:
        rows, slot = equations(rates, held), np.arange(_FIRST_SLIP, count)
        rows[:, slot, slot] += springs[each, slots]
        rows[:, :, _CHORD] = swaying
        rows[:, _CHORD, _CHORD] += 0.0 if rigid_plastic else axial * lengths
        return spread.mT @ rows.mT @ spread

    rows = equations(forces[:, None], (signs * limits + springs * strained)[:, None])[:, 0]
    leaning = lengths * strains[:, _CHORD]
    rows[:, _CHORD] = axial * leaning
    jacobian = matrix(force_rates, signs[:, None] * capacity_rates, direct[:, :, AXIAL] * leaning[:, None])
    stiffness = matrix(direct, 0 * direct, np.zeros(1))

    size = hinged.free.size
    nodal = (3 * frame.ends[:, :, None] + np.arange(3)).reshape(-1, 6)
    opened = np.where(used, size + SLIPS * each + slots, -1)
    variables = np.column_stack([nodal, np.full(members, state.size - 1), opened])
    unknowns = np.flatnonzero(np.concatenate([hinged.free, is_open.ravel(), [True]]))
    number = np.full(state.size + 1, -1)
    number[unknowns] = np.arange(len(unknowns))
    local, last = number[variables], len(unknowns) - 1
    row, column = np.broadcast_arrays(local[:, :, None], local[:, None, :])
    kept = (row >= 0) & (row < last) & (column >= 0)

    loads = stage.node_loads.copy()
    for at_nodes, uniform in zip(loads, stage.member_loads, strict=True):
        np.add.at(at_nodes[:, :2], frame.ends, (uniform * lengths[:, None] / 2)[:, None])
    (held, scaled), ground = loads.reshape(2, -1)[:, hinged.free], frame.supports.ravel()[hinged.free]
    moving = np.arange(len(ground))
    residual = np.zeros(last)
    has_equation = (local >= 0) & (local < last)
    np.add.at(residual, local[has_equation], (rows[:, None] @ spread)[:, 0][has_equation])
    residual[moving] += ground * movements.ravel()[hinged.free] - held - factor * scaled
    places = (
        np.concatenate([row[kept], moving, moving]),
        np.concatenate([column[kept], moving, 0 * moving + last]),
    )
    entries = (np.concatenate([each[kept], ground, -scaled]) for each in (jacobian, stiffness))
    rates = spread.mT @ force_rates, spread.mT @ capacity_rates
    return Linearised(unknowns, residual, forces, limits, variables, *rates, places, *entries)


def solve_holding(system: Linearised, control: int, change: float, residual: Floats) -> Floats:
    """The change of the unknowns that removes `residual` while one of them, `control`, moves by `change`."""
    last, (rows, columns) = len(system.residual), system.places
    places = np.append(rows, last), np.append(columns, np.searchsorted(system.unknowns, control))
    matrix = sparse.csc_array((np.append(system.jacobian, 1.0), places), shape=(last + 1, last + 1))
    # Forces and moments differ by orders of size, which would mislead the choice of pivots.
    sizes = np.bincount(matrix.indices, np.abs(matrix.data), last + 1) + 1e-300
    matrix.data /= sizes[matrix.indices]
    try:
        return splu(matrix).solve(np.append(-residual, change) / sizes)
    except RuntimeError:  # exactly singular
        return np.full(last + 1, np.nan)


def is_positive_definite(system: Linearised) -> bool:
    last, (rows, columns) = len(system.residual), system.places
    square = columns < last
    matrix = sparse.csc_array((system.stiffness[square], (rows[square], columns[square])), shape=(last, last))
    try:
        factors = splu(
            matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
        )
    except RuntimeError:
        return False
    return bool((factors.U.diagonal() > 0).all() and (factors.perm_r == factors.perm_c).all())
