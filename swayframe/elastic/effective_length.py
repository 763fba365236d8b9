"""Each member's effective length by every method, or the reason why a method gives none."""

from functools import cache
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.elastic.alignment_chart import braced_k, sway_k
from swayframe.elastic.buckling import Buckling
from swayframe.elastic.fictitious_force import common_increment, per_column
from swayframe.elastic.layout import Layout, find_layout, members_of, run_lengths
from swayframe.elastic.restraint import Restraints, column_restraints
from swayframe.elastic.storey_methods import (
    drifts_and_shears,
    storey_buckling_factor,
    storey_stiffness_factor,
)
from swayframe.elastic.storeys import Storey, find_storeys
from swayframe.errors import NoAnswerError
from swayframe.structure.frame import Frame

METHODS = (
    "system",
    "chart_sway",
    "chart_braced",
    "storey_buckling",
    "storey_stiffness",
    "fictitious_per_column",
    "fictitious_common",
)
SYSTEM, CHART_SWAY, CHART_BRACED, STOREY_BUCKLING, STOREY_STIFFNESS, PER_COLUMN, COMMON = range(len(METHODS))
NOT_COMPRESSED, NOT_A_COLUMN = "it is not in compression", "it is not a column"
_LEANS = "it is pinned at both ends, so it leans on other members"
_UNRESTRAINED = "no beam or support stops its ends from turning, so the sway chart gives it no stiffness"
_LEAST_Q = 1e-4  # a column's P L²/EI over the largest, below which it counts as unloaded
_LEAST_DRIVE = 0.01  # the columns' share of the work in a mode that is theirs


class EffectiveLengths(NamedTuple):
    layout: Layout
    storeys: list[Storey]
    restraints: Restraints
    compression: Floats  # each member's greatest, when the frame first buckles
    lengths: Floats  # (member, method): NaN where there is a reason
    reasons: np.ndarray  # (member, method): text, empty where the method applies
    lightly_loaded: Bools


class _Table(NamedTuple):
    """The lengths and reasons while they are filled in."""

    EI: Floats
    lengths: Floats
    reasons: np.ndarray

    def refuse(self, members: Ints, method: int, reason: str | np.ndarray) -> None:
        self.lengths[members, method] = np.nan
        self.reasons[members, method] = reason

    def give(self, members: Ints, method: int, lengths: Floats) -> None:
        self.lengths[members, method] = lengths
        self.reasons[members, method] = ""

    def give_by_force(self, members: Ints, method: int, forces: Floats) -> None:
        """K L = π sqrt(EI/P), where P is a member's force at buckling."""
        pressed = members[forces[members] > 0]
        self.refuse(members, method, NOT_COMPRESSED)
        self.give(pressed, method, np.pi * np.sqrt(self.EI[pressed] / forces[pressed]))


class _Columns(NamedTuple):
    """The layout's columns as arrays."""

    members: Ints  # column by column
    column: Ints  # of each of those members
    first: Ints  # (column): its lowest member
    heights: Floats
    leaning: Bools

    def greatest(self, of_members: Floats) -> Floats:
        found = np.full(len(self.first), -np.inf)
        np.maximum.at(found, self.column, of_members[self.members])
        return found

    def members_where(self, chosen: Bools) -> Ints:
        return self.members[chosen[self.column]]


def _columns(layout: Layout) -> _Columns:
    columns = layout.columns
    return _Columns(
        *members_of(columns),
        np.array([each.members[0] for each in columns], np.int64),
        np.array([each.length for each in columns]),
        np.array([each.is_pin_ended for each in columns], bool),
    )


def _refuse(table: _Table, columns: _Columns, method: int, reasons: np.ndarray) -> None:
    """Each column that has one of these `reasons`."""
    has = reasons != ""
    table.refuse(columns.members_where(has), method, reasons[columns.column[has[columns.column]]])


def _charts(table: _Table, columns: _Columns, restraints: Restraints) -> None:
    for chart, (method, formula) in enumerate(((CHART_SWAY, cache(sway_k)), (CHART_BRACED, cache(braced_k)))):
        k = np.array([formula(*g) for g in restraints.g[:, chart].tolist()])
        table.give(columns.members, method, (k * columns.heights)[columns.column])
    is_free = np.asarray(np.isinf(restraints.g[:, 0]).all(axis=1))
    table.refuse(columns.members_where(is_free), CHART_SWAY, _UNRESTRAINED)
    table.refuse(columns.members_where(is_free & columns.leaning), CHART_SWAY, _LEANS)
    for method in (CHART_SWAY, CHART_BRACED):
        _refuse(table, columns, method, restraints.reasons)


def _storey_reason(storey: Storey, overturning: float) -> str:
    if storey.braced:
        return "its storey is braced, and the method is for one that sways"
    if not storey.regular:
        return "its storey is irregular: the columns do not all span between the same two floors"
    return "" if overturning > 0 else "its storey as a whole is not in compression"


def _storeys(
    table: _Table,
    buckling: Buckling,
    layout: Layout,
    columns: _Columns,
    storeys: list[Storey],
    forces: Floats,
) -> None:
    methods = STOREY_BUCKLING, STOREY_STIFFNESS
    try:
        drifts, shears = drifts_and_shears(buckling, layout.columns)
    except NoAnswerError:
        drifts = shears = np.full(len(layout.columns), np.nan)
    loads = columns.greatest(forces)
    heights = columns.heights
    rigidities = table.EI[columns.first]
    chart_k = np.nan_to_num(table.lengths[columns.first, CHART_SWAY] / heights, nan=np.inf)
    by_chart = table.reasons[columns.first, CHART_SWAY]
    is_free = (by_chart == _LEANS) | (by_chart == _UNRESTRAINED)
    is_covered = is_free | (by_chart == "")
    factors = np.zeros((len(methods), len(loads)))
    reasons = np.full(factors.shape, "", object)
    for storey in storeys:
        own = np.array(storey.columns)
        if reason := _storey_reason(storey, (loads[own] / heights[own]).sum()):
            reasons[:, own] = reason
            continue
        if is_covered[own].all():
            factors[0, own] = storey_buckling_factor(loads[own], heights[own], rigidities[own], chart_k[own])
        else:
            reasons[0, own] = "the sway chart does not cover every column of its storey"
        if (factor := storey_stiffness_factor(loads[own], heights[own], drifts[own], shears[own])) > 0:
            factors[1, own] = factor
        else:
            reasons[1, own] = "side loads give its storey no measurable stiffness"
        reasons[0, own[is_free[own]]] = by_chart[own[is_free[own]]]
        reasons[1, own[columns.leaning[own]]] = _LEANS
    for method, by_column, refused in zip(methods, factors, reasons, strict=True):
        at_buckling = forces.copy()
        at_buckling[columns.members] *= by_column[columns.column]
        table.give_by_force(columns.members, method, at_buckling)
        _refuse(table, columns, method, refused)
    # Beside a wall, say, a storey is so stiff that these methods would give a K that no column can have.
    for method in methods:
        short = np.flatnonzero(table.lengths[:, method] < table.lengths[:, CHART_BRACED])
        table.refuse(short, method, "it buckles between floors, at the braced K, before its storey sways")


def _fictitious(
    table: _Table, buckling: Buckling, layout: Layout, columns: _Columns, critical: Floats
) -> None:
    """A leaning column keeps its real force: with more it would only buckle by itself.

    So does a wall that the beams happen to press a little: at the columns' q it would brace nothing.
    """
    frame = buckling.linear.mesh.frame
    q = buckling.segments.greatest(critical) * run_lengths(frame, layout.columns, 0.0) ** 2 / frame.EI
    own = columns.greatest(q)
    reasons = np.full(len(own), "", object)
    reasons[own <= _LEAST_Q * q.max()] = "its load is negligible for its stiffness, as a wall's is"
    reasons[own <= 0] = NOT_COMPRESSED
    reasons[columns.leaning] = _LEANS
    for method in (PER_COLUMN, COMMON):
        _refuse(table, columns, method, reasons)
    loaded = [column for column, reason in zip(layout.columns, reasons, strict=True) if not reason]
    members = columns.members_where(reasons == "")
    for method, reading in ((PER_COLUMN, per_column), (COMMON, common_increment)) if loaded else ():
        try:
            modified = reading(buckling.linear, critical, loaded)
        except NoAnswerError:
            table.refuse(members, method, "no accurate root was found for the modified forces")
            continue
        table.give_by_force(members, method, modified.forces)
        if modified.drive[members].sum() < _LEAST_DRIVE:
            first = frame.member_names[modified.drive.round(9).argmax()]
            table.refuse(members, method, f"{first} still buckles first, without the columns")
        elif not modified.converged:
            table.refuse(members, method, f"K still changed after {modified.updates} updates")


def _lightly_loaded(frame: Frame, layout: Layout, storeys: list[Storey], lengths: Floats) -> Bools:
    """The system's K is over 1.5 times what the member's restraint explains, and another works much harder.

    The restraint explains the chart's K, or failing that the K with all columns at one q. A pin-ended
    member is no measure of hard work unless it buckles itself: the K of those that it leans on is real.
    """
    runs = [*layout.columns, *layout.beams, *layout.sloping]
    spans = np.maximum(run_lengths(frame, runs, frame.lengths), run_lengths(frame, layout.chains, 0.0))
    k = lengths / spans[:, None]
    system, pin_ended, chart = k[:, SYSTEM], np.zeros(len(k), bool), k[:, CHART_SWAY].copy()
    pin_ended[members_of([run for run in runs if run.is_pin_ended])[0]] = True
    braced = members_of([layout.columns[at] for storey in storeys if storey.braced for at in storey.columns])[
        0
    ]
    chart[braced] = k[braced, CHART_BRACED]
    shortest = np.min(system, where=np.where(pin_ended, system < 1.001, system > 0), initial=np.inf)
    explained = np.where(np.isnan(chart), k[:, PER_COLUMN], chart)
    explained = np.clip(np.nan_to_num(explained, nan=4 / 3 * shortest), shortest, 3 * shortest)
    return system > 1.5 * np.where(pin_ended, np.fmax(1.0, np.fmin.reduce(system)), explained)


def effective_lengths(buckling: Buckling) -> EffectiveLengths:
    frame, critical = buckling.linear.mesh.frame, buckling.compression()
    critical = np.where(np.abs(critical) > 1e-9 * np.abs(buckling.held), critical, 0.0)
    forces = buckling.segments.greatest(critical)
    shape = len(forces), len(METHODS)
    table = _Table(frame.EI, np.full(shape, np.nan), np.full(shape, NOT_A_COLUMN, object))
    layout = find_layout(frame)
    storeys, restraints = find_storeys(frame, layout), column_restraints(frame, layout)
    table.give_by_force(np.arange(len(forces)), SYSTEM, forces)
    columns = _columns(layout)
    _charts(table, columns, restraints)
    _storeys(table, buckling, layout, columns, storeys, forces)
    _fictitious(table, buckling, layout, columns, critical)
    light = _lightly_loaded(frame, layout, storeys, table.lengths)
    return EffectiveLengths(layout, storeys, restraints, forces, table.lengths, table.reasons, light)
