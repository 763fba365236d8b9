"""A ground motion from plain columns. A JMA file is such a table, with its rate and unit in the title."""

import math
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.cells import tidy
from swayframe.files.channels import column_named, listing, unread
from swayframe.files.motion import UNITS, Motion, is_acceleration
from swayframe.files.networks import CUT_SHORT, VERTICAL, ends_within_a_number, free_numbers
from swayframe.files.tables import Table, naming, parse_table
from swayframe.files.unit_names import TIME, size_in_record

_TIME = re.compile(
    r"(?:t|time|zeit|temps|tiempo|sec|seconds|.*時間|時刻)(?:[ _/]+(?:in )?(\w+))?", re.IGNORECASE
)
_NOT_ACCELERATION = re.compile(r"vel|disp|(?<!加)速度|変位", re.IGNORECASE)
_VALUE = r"\s*[=:,;\t][\s\"]*(\d*[.,]?\d+(?:e-?\d{1,2})?)"


def _stated_unit(title: str) -> str | None:
    found = re.findall(r"(?:\bunits?|単位)(?:\s*[=:,;\t]|\s+of)?[\s\"]*([\w/^*%]+)", title, re.IGNORECASE)
    return next((word for word in found if is_acceleration(word)), None)


def _stated_step(title: str) -> float | None:
    if rate := re.search(rf"sampling\s*(?:rate|freq\w*){_VALUE}\s*Hz", title, re.IGNORECASE):
        return 1 / max(float(rate[1].replace(",", ".")), 1e-30)
    step = re.search(rf"(?:\bdt|time[ _]step){_VALUE}[ \t]*(ms)?", title, re.IGNORECASE)
    return step and float(step[1].replace(",", ".")) * (1e-3 if step[2] else 1)


def _unit_of(table: Table, column: int) -> str | None:
    """From the heading: `a (gal)`, or `acc_gal`."""
    unit, ending = table.units[column], re.split(r"[ _]", table.names[column], maxsplit=1)[1:]
    if (unit and not is_acceleration(unit)) or _NOT_ACCELERATION.search(table.names[column]):
        heading = f"{table.label(column)}{f' in {unit}' * bool(unit)}"
        raise InputError(f"{table.path}: column {heading} is not an acceleration in {UNITS}")
    return unit or next((word for word in ending if is_acceleration(word)), None)


def _clock(table: Table) -> tuple[list[int], int | None, float]:
    """The columns that only count, the one of them that is time, and its unit in seconds."""
    values = table.values
    rising = [at for at in range(min(2, values.shape[1] - 1)) if (np.diff(values[:, at]) > 0).mean() > 0.9]
    counters = [at for at in rising if (np.diff(values[:, at]) == 1).all()]
    for at, (name, unit) in enumerate(zip(table.names, table.units, strict=True)):
        named = _TIME.fullmatch(name)
        if values.shape[1] > 1 and (named or size_in_record(unit, TIME)):
            unit = unit or (named and named[1]) or "s"
            if (seconds := size_in_record(unit, TIME)) is None:
                raise InputError(f'{table.path}: the time is in "{unit}": give it in s or ms')
            return [*counters, at], at, seconds
    first = len(counters[:1])
    return ([*range(first + 1)], first, 1.0) if first in rising and 0 in rising else (counters, None, 1.0)


def _component(table: Table, others: list[int], wanted: str | None) -> int:
    if wanted is not None:
        column = column_named(table, wanted)
        if column not in others:
            raise InputError(f"{table.path}: column {table.label(column)} is the time, not an acceleration")
        return column
    fit = [at for at in others if not _NOT_ACCELERATION.search(table.names[at])] or others
    if len(fit) != 1:
        wrapped = ", or --component rows if the values run along each row" * (not any(table.names))
        raise InputError(
            f"{table.path} has the columns {listing(table, fit or range(len(table.names)))}: "
            f"choose the acceleration with --component{wrapped}"
        )
    return fit[0]


def _evenly(table: Table, times: Floats, values: Floats, dt: float | None) -> tuple[Floats, float]:
    """The values at equal steps. Times may be rounded in print; truly unequal ones need a `dt`."""
    steps, even = np.diff(times), np.linspace(times[0], times[-1], len(times))
    step = float(f"{even[1] - even[0]:.12g}")
    if (steps <= 0).any():
        raise InputError(
            f"{table.path}, line {table.lines[np.argmax(steps <= 0) + 1]}: the time does not rise"
        )
    if np.abs(times - even).max() < 0.2 * step:
        return values, step
    if dt is None:
        at = np.argmax(np.abs(steps - np.median(steps)))
        raise InputError(
            f"{table.path}, line {table.lines[at + 1]}: the time moves by {steps[at]:g} s, and mostly by "
            f"{np.median(steps):g} s. Restore any missing rows, or give --dt to interpolate at that step"
        )
    if (times[-1] - times[0]) / dt > limits.CASES:
        raise InputError(f"--dt {dt:g} gives more than the limit of {limits.CASES} points")
    return np.interp(np.arange(times[0], times[-1] + dt / 2, dt), times, values), dt


class _Found(NamedTuple):
    """What a file gives of a motion."""

    values: Floats
    unit: str | None
    dt: float | None
    start: float = 0.0
    column: str = ""
    warnings: tuple[str, ...] = ()


def _along_rows(text: str, path: Path) -> _Found:
    first = re.search(r"^[ \t]*[-+.\d][-+.,;\deEdD \t]*$", text, re.MULTILINE)
    start = first.start() if first else 0
    with naming(path):
        values = free_numbers(text, start)
    return _Found(values, _stated_unit(tidy(text[:start])), _stated_step(tidy(text[:start])))


def _table(text: str, path: Path, decimal: str | None) -> Table:
    try:
        return parse_table(text, path, decimal)
    except InputError as error:
        widths = [len(line.split()) for line in text[-4000:].strip().split("\n")[-2:]]
        if widths[-1] < widths[0] > 3:
            raise InputError(f"{error}. If the values run along each row, give --component rows") from None
        raise


def _down_a_column(table: Table, dt: float | None, component: str | None) -> _Found:
    path, title, start = table.path, tidy(table.title), 0.0
    if (~np.isnan(table.values)).sum(axis=0).min() < 2:
        raise InputError(f"{path} has a column with only one number: give one row for each time step")
    steps = np.diff(table.values[:, 0])
    if len(table.names) == 1 and len(steps) > 10 and np.ptp(steps) < 0.01 * steps.min():
        raise InputError(f"{path} has a column of times, and none of accelerations{unread(table)}")
    clocks, time, seconds = _clock(table)
    others = [at for at in range(len(table.names)) if at not in clocks]
    column = _component(table, others, component)
    unit, step = _unit_of(table, column) or _stated_unit(title), _stated_step(title)
    jma = re.search(r"SITE\s*CODE|INITIAL\s*TIME", title, re.IGNORECASE)
    if jma and np.isnan(table.values[-1]).any():
        raise InputError(f"{path} ends in the middle of a row: {CUT_SHORT}")
    if time is None:
        values = table.checked([column])[:, 0]
    else:
        times, values = table.checked([time, column]).T
        start, (values, step) = float(times[0] * seconds), _evenly(table, times * seconds, values, dt)
        if step > 0.5 and not (dt or table.units[time] or table.names[time]):
            raise InputError(f"{path}: column 1 moves by {step:g}: if that is seconds, confirm it with --dt")
    name = table.names[column] or f"column {table.places[column]}"
    warnings = [VERTICAL] if name.upper().replace("-", "") == "UD" else []
    # A JMA file states no length, but holds whole seconds.
    if jma and step and abs(math.remainder(len(values) * step, 1)) > step / 2:
        warnings.append("The record does not end on a whole second: check that it is not truncated.")
    return _Found(values, unit, step, start, name if len(others) > 1 else "", tuple(warnings))


def read_columns(
    text: str, path: Path, unit: str | None, dt: float | None, component: str | None, decimal: str | None
) -> Motion:
    if component and component.strip().lower() == "rows":
        found = _along_rows(text, path)
    else:
        found = _down_a_column(_table(text, path, decimal), dt, component)
    last_rows = text[-4000:].split("\n")[-len(found.values) :]
    if ends_within_a_number("\n".join(last_rows), one_a_line=True):
        raise InputError(f"{path} ends in the middle of a number: {CUT_SHORT}, or end its last line")
    unit, dt = found.unit or unit, found.dt or dt
    if unit is None or dt is None:
        needs = [f"the unit of its accelerations (give --unit with {UNITS})"] * (unit is None)
        needs += ["its time step (give --dt in seconds)"] * (dt is None)
        raise InputError(f"{path} does not state {' or '.join(needs)}")
    name = f"{path.name}, {found.column}" if found.column else path.name
    # Such a file states no length, so the only sign of a cut between two rows is how it ends.
    sizes = np.abs(found.values)
    abrupt = len(sizes) >= 100 and sizes[-len(sizes) // 50 :].max() > 0.3 * sizes.max()
    said = ("The record stops while the ground still shakes: check that it is not truncated.",) * bool(abrupt)
    return Motion(found.values, dt, unit, name, found.start, found.warnings + said)
