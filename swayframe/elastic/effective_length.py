"""Each member's effective length by every method, or the reason why a method gives none."""

from functools import cache
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.elastic.alignment_chart import braced_k, sway_k
from swayframe.elastic.buckling import Buckling
from swayframe.elastic.fictitious_force import common_increment, per_column
from swayframe.elastic.layout import Layout, Run, find_layout, is_pin_ended, run_lengths
from swayframe.elastic.restraint import Restraint, column_restraints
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
    restraints: list[Restraint]  # of each column
    compression: Floats  # each member's greatest, when the frame first buckles
    lengths: Floats  # (member, method): NaN where there is a reason
    reasons: np.ndarray  # (member, method): text, empty where the method applies
    lightly_loaded: Bools


class _Table(NamedTuple):
    """The lengths and reasons while they are filled in."""

    EI: Floats
    lengths: Floats
    reasons: np.ndarray

    def give(self, members: list[int], method: int, length: Floats | float, reason: str = "") -> None:
        self.lengths[members, method], self.reasons[members, method] = np.nan if reason else length, reason

    def give_by_force(self, members: list[int], method: int, forces: Floats) -> None:
        """K L = π sqrt(EI/P), where P is a member's force at buckling."""
        pressed = [member for member in members if forces[member] > 0]
        self.give(members, method, np.nan, NOT_COMPRESSED)
        self.give(pressed, method, np.pi * np.sqrt(self.EI[pressed] / forces[pressed]))


def _charts(table: _Table, frame: Frame, layout: Layout, restraints: list[Restraint]) -> None:
    sway, braced = cache(sway_k), cache(braced_k)
    for column, (g, reason) in zip(layout.columns, restraints, strict=True):
        leans = ""
        if np.isinf(g[0]).all():
            leans = _LEANS if is_pin_ended(frame, layout, column) else _UNRESTRAINED
        table.give(column.members, CHART_SWAY, sway(*g[0]) * column.length, reason or leans)
        table.give(column.members, CHART_BRACED, braced(*g[1]) * column.length, reason)


def _storey_reason(storey: Storey, overturning: float) -> str:
    if storey.braced:
        return "its storey is braced, and the method is for one that sways"
    if not storey.regular:
        return "its storey is irregular: the columns do not all span between the same two floors"
    return "" if overturning > 0 else "its storey as a whole is not in compression"


def _storey(
    table: _Table, columns: list[Run], forces: Floats, drifts: Floats, shears: Floats, leaning: list[bool]
) -> None:
    members, firsts = [m for each in columns for m in each.members], [each.members[0] for each in columns]
    loads, heights = np.array([(forces[each.members].max(), each.length) for each in columns]).T
    if set(table.reasons[firsts, CHART_SWAY]) - {"", _LEANS, _UNRESTRAINED}:
        table.give(
            members, STOREY_BUCKLING, np.nan, "the sway chart does not cover every column of its storey"
        )
    else:
        chart_k = np.nan_to_num(table.lengths[firsts, CHART_SWAY] / heights, nan=np.inf)
        factor = storey_buckling_factor(loads, heights, table.EI[firsts], chart_k)
        table.give_by_force(members, STOREY_BUCKLING, factor * forces)
    if (factor := storey_stiffness_factor(loads, heights, drifts, shears)) > 0:
        table.give_by_force(members, STOREY_STIFFNESS, factor * forces)
    else:
        table.give(members, STOREY_STIFFNESS, np.nan, "side loads give its storey no measurable stiffness")
    for column, leans in zip(columns, leaning, strict=True):
        if (reason := table.reasons[column.members[0], CHART_SWAY]) in (_LEANS, _UNRESTRAINED):
            table.give(column.members, STOREY_BUCKLING, np.nan, reason)
        if leans:
            table.give(column.members, STOREY_STIFFNESS, np.nan, _LEANS)


def _storeys(
    table: _Table, buckling: Buckling, layout: Layout, storeys: list[Storey], forces: Floats
) -> None:
    methods, frame = (STOREY_BUCKLING, STOREY_STIFFNESS), buckling.linear.mesh.frame
    try:
        drifts, shears = drifts_and_shears(buckling, layout.columns)
    except NoAnswerError:
        drifts = shears = np.full(len(layout.columns), np.nan)
    for storey in storeys:
        columns = [layout.columns[at] for at in storey.columns]
        if reason := _storey_reason(
            storey, sum(forces[each.members].max() / each.length for each in columns)
        ):
            for method in methods:
                table.give([member for each in columns for member in each.members], method, np.nan, reason)
        else:
            leaning = [is_pin_ended(frame, layout, column) for column in columns]
            _storey(table, columns, forces, drifts[storey.columns], shears[storey.columns], leaning)
    # Beside a wall, say, a storey is so stiff that these methods would give a K that no column can have.
    for method in methods:
        short = np.flatnonzero(table.lengths[:, method] < table.lengths[:, CHART_BRACED]).tolist()
        table.give(
            short, method, np.nan, "it buckles between floors, at the braced K, before its storey sways"
        )


def _fictitious(table: _Table, buckling: Buckling, layout: Layout, critical: Floats) -> None:
    """A leaning column keeps its real force: with more it would only buckle by itself.

    So does a wall that the beams happen to press a little: at the columns' q it would brace nothing.
    """
    frame, loaded = buckling.linear.mesh.frame, []
    q = buckling.segments.greatest(critical) * run_lengths(frame, layout.columns, 0.0) ** 2 / frame.EI
    for column in layout.columns:
        if is_pin_ended(frame, layout, column):
            reason = _LEANS
        elif (own := q[column.members].max()) > max(_LEAST_Q * q.max(), 0):
            loaded.append(column)
            continue
        else:
            reason = "its load is negligible for its stiffness, as a wall's is" if own > 0 else NOT_COMPRESSED
        for method in (PER_COLUMN, COMMON):
            table.give(column.members, method, np.nan, reason)
    members = [member for column in loaded for member in column.members]
    for method, reading in ((PER_COLUMN, per_column), (COMMON, common_increment)) if loaded else ():
        try:
            modified = reading(buckling.linear, critical, loaded)
        except NoAnswerError:
            table.give(members, method, np.nan, "no accurate root was found for the modified forces")
            continue
        table.give_by_force(members, method, modified.forces)
        if modified.drive[members].sum() < _LEAST_DRIVE:
            first = frame.member_names[modified.drive.round(9).argmax()]
            table.give(members, method, np.nan, f"{first} still buckles first, without the columns")
        elif not modified.converged:
            table.give(members, method, np.nan, f"K still changed after {modified.updates} updates")


def _lightly_loaded(frame: Frame, layout: Layout, storeys: list[Storey], lengths: Floats) -> Bools:
    """The system's K is over 1.5 times what the member's restraint explains, and another works much harder.

    The restraint explains the chart's K, or failing that the K with all columns at one q. A pin-ended
    member is no measure of hard work unless it buckles itself: the K of those that it leans on is real.
    """
    runs = [*layout.columns, *layout.beams, *layout.sloping]
    spans = np.maximum(run_lengths(frame, runs, frame.lengths), run_lengths(frame, layout.chains, 0.0))
    k = lengths / spans[:, None]
    system, pin_ended, chart = k[:, SYSTEM], np.zeros(len(k), bool), k[:, CHART_SWAY].copy()
    for run in runs:
        pin_ended[run.members] = is_pin_ended(frame, layout, run)
    for at in (at for storey in storeys if storey.braced for at in storey.columns):
        chart[layout.columns[at].members] = k[layout.columns[at].members, CHART_BRACED]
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
    table.give_by_force(list(range(len(forces))), SYSTEM, forces)
    _charts(table, frame, layout, restraints)
    _storeys(table, buckling, layout, storeys, forces)
    _fictitious(table, buckling, layout, critical)
    light = _lightly_loaded(frame, layout, storeys, table.lengths)
    return EffectiveLengths(layout, storeys, restraints, forces, table.lengths, table.reasons, light)
