"""A ground motion from plain columns. A JMA file is such a table, with its rate and unit in the title."""

import re
from pathlib import Path

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.cells import tidy
from swayframe.files.channels import column_named, listing
from swayframe.files.motion import UNITS, Motion, size_of
from swayframe.files.networks import CUT_SHORT, VERTICAL, ends_within_a_number, free_numbers
from swayframe.files.tables import Table, naming, parse_table

_SECONDS = {
    "": 1.0,
    "s": 1.0,
    "sec": 1.0,
    "secs": 1.0,
    "second": 1.0,
    "seconds": 1.0,
    "秒": 1.0,
    "ms": 1e-3,
    "msec": 1e-3,
}
_TIME = re.compile(
    r"(?:t|time|zeit|temps|tiempo|sec|seconds|.*時間|時刻)(?:[ _/]+(?:in )?(\w+))?", re.IGNORECASE
)
_NOT_ACCELERATION = re.compile(r"vel|disp|(?<!加)速度|変位", re.IGNORECASE)
_VALUE = r"\s*[=:,;\t][\s\"]*(\d*[.,]?\d+(?:e-?\d{1,2})?)"


def _stated_unit(title: str) -> str | None:
    found = re.findall(r"(?:\bunits?|単位)(?:\s*[=:,;\t]|\s+of)?[\s\"]*([\w/^*%]+)", title, re.IGNORECASE)
    return next((word for word in found if size_of(word)), None)


def _stated_step(title: str) -> float | None:
    if rate := re.search(rf"sampling\s*(?:rate|freq\w*){_VALUE}\s*Hz", title, re.IGNORECASE):
        return 1 / max(float(rate[1].replace(",", ".")), 1e-30)
    step = re.search(rf"(?:\bdt|time[ _]step){_VALUE}[ \t]*(ms)?", title, re.IGNORECASE)
    return step and float(step[1].replace(",", ".")) * (1e-3 if step[2] else 1)


def _unit_of(table: Table, column: int) -> str | None:
    """From the heading: `a (gal)`, or `acc_gal`."""
    unit, ending = table.units[column], re.split(r"[ _]", table.names[column], maxsplit=1)[1:]
    if (unit and not size_of(unit)) or _NOT_ACCELERATION.search(table.names[column]):
        heading = f"{table.label(column)}{f' in {unit}' * bool(unit)}"
        raise InputError(f"{table.path}: column {heading} is not an acceleration in {UNITS}")
    return unit or next((word for word in ending if size_of(word)), None)


def _clock(table: Table) -> tuple[list[int], int | None, float]:
    """The columns that only count, the one of them that is time, and its unit in seconds."""
    values = table.values
    rising = [at for at in range(min(2, values.shape[1] - 1)) if (np.diff(values[:, at]) > 0).mean() > 0.9]
    counters = [at for at in rising if (np.diff(values[:, at]) == 1).all()]
    for at, (name, unit) in enumerate(zip(table.names, table.units, strict=True)):
        named = _TIME.fullmatch(name)
        if values.shape[1] > 1 and (named or (unit and unit.lower() in _SECONDS)):
            unit = (unit or (named and named[1]) or "").lower()
            if unit not in _SECONDS:
                raise InputError(f'{table.path}: the time is in "{unit}": give it in s or ms')
            return [*counters, at], at, _SECONDS[unit]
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


def read_columns(
    text: str, path: Path, unit: str | None, dt: float | None, component: str | None, decimal: str | None
) -> Motion:
    start, name, warnings = 0.0, path.name, []
    if component and component.strip().lower() == "rows":
        first = re.search(r"^[ \t]*[-+.\d][-+.,;\deEdD \t]*$", text, re.MULTILINE)
        with naming(path):
            values = free_numbers(text, first.start() if first else 0)
        title = tidy(text[: first.start() if first else 0])
        own_unit, own_step = _stated_unit(title), _stated_step(title)
    else:
        table = parse_table(text, path, decimal)
        if len(table.values) < 2:
            raise InputError(f"{path} has only one row of numbers: give one row for each time step")
        title, (clocks, time, seconds) = tidy(table.title), _clock(table)
        others = [at for at in range(len(table.names)) if at not in clocks]
        column = _component(table, others, component)
        own_unit, own_step = _unit_of(table, column) or _stated_unit(title), _stated_step(title)
        jma = bool(re.search(r"SITE\s*CODE|INITIAL\s*TIME", title, re.IGNORECASE))
        if jma and np.isnan(table.values[-1]).any():
            raise InputError(f"{path} ends in the middle of a row: {CUT_SHORT}")
        if time is None:
            values = table.checked([column])[:, 0]
        else:
            times, values = table.checked([time, column]).T
            if len(values) < 2:
                raise InputError(f"{path} has only one row of numbers: give one row for each time step")
            start, (values, own_step) = times[0] * seconds, _evenly(table, times * seconds, values, dt)
            if own_step > 0.5 and not (dt or table.units[time] or table.names[time]):
                raise InputError(
                    f"{path}: column 1 moves by {own_step:g}: if that is seconds, confirm it with --dt"
                )
        name += f", {table.names[column] or f'column {table.places[column]}'}" * (len(others) > 1)
        warnings += [VERTICAL] * (table.names[column].upper().replace("-", "") == "UD")
        if jma and own_step and abs(len(values) * own_step - round(len(values) * own_step)) > own_step / 2:
            warnings.append("The record does not end on a whole second: check that it is not truncated.")
    if ends_within_a_number("\n".join(text[-4000:].split("\n")[-len(values) :]), one_a_line=True):
        raise InputError(f"{path} ends in the middle of a number: {CUT_SHORT}, or end its last line")
    unit, dt = own_unit or unit, own_step or dt
    if unit is None or dt is None:
        needs = [f"the unit of its accelerations (give --unit with {UNITS})"] * (unit is None)
        needs += ["its time step (give --dt in seconds)"] * (dt is None)
        raise InputError(f"{path} does not state {' or '.join(needs)}")
    return Motion(values, dt, unit, name, float(start), tuple(warnings))
