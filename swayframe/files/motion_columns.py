"""A ground motion from plain columns. A JMA file is such a table, with its rate and unit in the title."""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats, Ints
from swayframe.errors import InputError
from swayframe.files.cells import is_quantity
from swayframe.files.channels import column_named, listing, unread
from swayframe.files.motion import UNITS, Motion, is_acceleration, metres_per_second_squared
from swayframe.files.motion_titles import Title, read_title
from swayframe.files.networks import CUT_SHORT, VERTICAL, ends_within_a_number, free_numbers, is_vertical
from swayframe.files.tables import Table, naming, parse_table
from swayframe.files.unit_names import STANDARD_GRAVITY, TIME, size_in_record

_TIME = re.compile(
    r"(?:t|time|zeit|temps|tiempo|sec|seconds|.*時間|時刻)(?:[ _/]+(?:in )?(\w+))?", re.IGNORECASE
)
_NOT_ACCELERATION = re.compile(r"vel|disp|(?<!加)速度|変位", re.IGNORECASE)
_FAINT = 0.002  # g; a record in g that is taken for gal lies below this
_LONGEST_STEP = 0.2  # s; times with no unit that move by more are likely to be milliseconds


def _unit_of(table: Table, column: int) -> str | None:
    """From the heading: `a (gal)`, or `acc_gal`."""
    unit, ending = table.units[column], re.split(r"[ _]", table.names[column], maxsplit=1)[1:]
    if (unit and not is_acceleration(unit)) or _NOT_ACCELERATION.search(table.names[column]):
        heading = f"{table.label(column)}{f' in {unit}' * bool(unit)}"
        raise InputError(f"{table.path}: column {heading} is not an acceleration in {UNITS}")
    return unit or next((word for word in ending if is_acceleration(word)), None)


def _clock(table: Table) -> tuple[list[int], int | None, float | None]:
    """The columns that only count, the one of them that is time, and any unit of it in seconds."""
    values = table.values
    rising = [at for at in range(min(2, values.shape[1] - 1)) if (np.diff(values[:, at]) > 0).mean() > 0.9]
    counters = [at for at in rising if (np.diff(values[:, at]) == 1).mean() > 0.9]
    for at, (name, unit) in enumerate(zip(table.names, table.units, strict=True)):
        named = _TIME.fullmatch(name)
        if values.shape[1] > 1 and (named or size_in_record(unit, TIME)):
            unit = unit or (named and named[1]) or ""
            if (seconds := size_in_record(unit, TIME)) is None and unit:
                raise InputError(f'{table.path}: the time is in "{unit}": give it in s or ms')
            return [*counters, at], at, seconds or size_in_record(name, TIME)
    first = len(counters[:1])
    return ([*range(first + 1)], first, None) if first in rising and 0 in rising else (counters, None, None)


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


def _is_even(times: Floats) -> bool:
    """Times may be rounded in print."""
    even = np.linspace(times[0], times[-1], len(times))
    return bool(np.abs(times - even).max() < 0.2 * (even[1] - even[0]))


def _evenly(path: Path, lines: Ints, times: Floats, values: Floats, dt: float | None) -> tuple[Floats, float]:
    """The values at equal steps. Unequal ones need a `dt`."""
    steps = np.diff(times)
    if (steps <= 0).any():
        raise InputError(f"{path}, line {lines[np.argmax(steps <= 0) + 1]}: the time does not rise")
    if _is_even(times):
        return values, float(f"{(times[-1] - times[0]) / len(steps):.12g}")
    if dt is None:
        at = np.argmax(np.abs(steps - np.median(steps)))
        raise InputError(
            f"{path}, line {lines[at + 1]}: the time moves by {steps[at]:g} s, and mostly by "
            f"{np.median(steps):g} s. Restore any missing rows, or give --dt to interpolate at that step"
        )
    if (times[-1] - times[0]) / dt > limits.CASES:
        raise InputError(f"--dt {dt:g} gives more than the limit of {limits.CASES} points")
    return np.interp(np.arange(times[0], times[-1] + dt / 2, dt), times, values), dt


class _Found(NamedTuple):
    """What a file gives of a motion. The unit and the step are those of its columns, not of its title."""

    values: Floats
    title: Title
    warnings: list[str]
    unit: str | None = None
    dt: float | None = None
    start: float = 0.0
    column: str = ""


def _along_rows(text: str, path: Path) -> _Found:
    first = re.search(r"^[ \t]*[-+.\d][-+.,;\deEdD \t]*$", text, re.MULTILINE)
    start = first.start() if first else 0
    with naming(path):
        values = free_numbers(text, start)
        if len(values) > 20 and (np.diff(values[::2]) > 0).mean() > 0.95:
            raise InputError(
                "has times among its values: put one time on each line, and leave out --component"
            )
        title = read_title(text[:start])
    said = []
    if remark := re.search(r"\n[ \t]*(#.*)\s+[-+.\d]", text[start:]):
        said.append(f'The values after "{remark[1][:40]}" are taken as more of the same record.')
    return _Found(values, title, said)


def _table(text: str, path: Path, decimal: str | None) -> Table:
    try:
        return parse_table(text, path, decimal, readings=True)
    except InputError as error:
        widths = [len(line.split()) for line in text[-4000:].strip().split("\n")[-2:]]
        if widths[-1] < widths[0] > 3:
            raise InputError(f"{error}. If the values run along each row, give --component rows") from None
        raise


def _runs_along_rows(table: Table) -> bool:
    """Whether each row starts where the last one ended, far more nearly than where that one started."""
    values = table.values[np.isfinite(table.values).all(axis=1)]
    if any(table.names) or len(values) < 20 or values.shape[1] < 2 or not np.ptp(values[1:-1], axis=0).all():
        return False
    down, across = np.asarray(np.corrcoef([values[1:, 0], values[:-1, 0], values[:-1, -1]]))[0, 1:]
    return bool(across > 0.7 and 1 - across < (1 - down) / 2)


def _seconds(path: Path, times: Floats, dt: float | None) -> float:
    """The unit of times that have none: the second, unless `dt` shows it to be the millisecond."""
    step = float(np.median(np.diff(times)))
    if step > _LONGEST_STEP and dt is None:
        raise InputError(
            f"{path}: the time step of {step:g} has no unit. Give --dt {step / 1000:g} if it is in "
            f"milliseconds, or --dt {step:g} if in seconds"
        )
    return 1e-3 if dt and step > _LONGEST_STEP and math.isclose(step, 1000 * dt, rel_tol=0.01) else 1.0


def _other_times(table: Table, unused: list[int], time: int | None) -> Iterator[str]:
    """Times in a column that was not taken for the clock."""
    evenly_rising = [at for at in unused if len(table.values) > 10 and _is_even(table.values[:, at])]
    if time is None:
        texts = [
            name for name, cells in table.texts.items() if _TIME.fullmatch(name) or is_quantity(cells[0])
        ]
        for label in (*map(table.label, evenly_rising), *(f'"{name}"' for name in texts)):
            yield (
                f"Column {label} looks like times, and is not used: check the time step, or put times first, "
                "as plain numbers of seconds."
            )
        return
    first, second = table.values[:2, time]
    if any(first < table.values[0, at] < second for at in evenly_rising):
        raise InputError(f"{table.path} has several times on a line: put each on its own, with its value")


def _down_a_column(table: Table, dt: float | None, component: str | None) -> _Found:
    path, start, step = table.path, 0.0, None
    with naming(path):
        title = read_title(table.title)
    if np.isfinite(table.values).sum(axis=0).min() < 2:
        raise InputError(f"{path} has a column with only one number: give one row for each time step")
    steps = np.diff(table.values[:, 0])
    if len(table.names) == 1 and len(steps) > 10 and np.ptp(steps) < 0.01 * steps.min():
        raise InputError(f"{path} has a column of times, and none of accelerations{unread(table)}")
    clocks, time, seconds = _clock(table)
    if not clocks and _runs_along_rows(table):
        raise InputError(
            f"{path} has values that run along each row, not down a column: give --component rows"
        )
    others = [at for at in range(len(table.names)) if at not in clocks]
    column = _component(table, others, component)
    unit = _unit_of(table, column)
    jma = re.search(r"SITE\s*CODE|INITIAL\s*TIME", table.title, re.IGNORECASE)
    if jma and not np.isfinite(table.values[-1]).all():
        raise InputError(f"{path} ends in the middle of a row: {CUT_SHORT}")
    taken, lines, warnings = table.take([column] if time is None else [time, column])
    values = taken[:, -1]
    if time is not None:
        times = taken[:, 0] * (seconds or _seconds(path, taken[:, 0], dt or title.dt))
        start, (values, step) = float(times[0]), _evenly(path, lines, times, values, dt)
        if not _is_even(times):
            warnings.append(f"The times are not evenly spaced, and the record is interpolated at {step:g} s.")
            title = title._replace(dt=None, points=None)
    elif clocks and (gaps := np.flatnonzero(np.diff(table.values[: len(values), 0]) != 1)).size:
        raise InputError(
            f"{path}, line {table.lines[gaps[0] + 1]}: the count jumps: restore the missing rows"
        )
    warnings += _other_times(table, [at for at in others if at != column], time)
    name = table.names[column] or f"column {table.places[column]}"
    warnings += [VERTICAL] * is_vertical(name)
    # A JMA file states no length, but holds whole seconds.
    if jma and title.dt and abs(math.remainder(len(values) * title.dt, 1)) > title.dt / 2:
        warnings.append("The record does not end on a whole second: check that it is not truncated.")
    return _Found(values, title, warnings, unit, step, start, name if len(others) > 1 else "")


def _refuse_count_and_step(path: Path, values: Floats, dt: float | None) -> None:
    """Without times, a bare count of points or a time step above the values would pass for one of them."""
    calm = 5 * np.abs(values[2:7]).max(initial=0)
    for value in values[:2] if len(values) > 12 else ():
        counts = value.is_integer() and abs(len(values) - value) <= 3
        if counts or (
            value > calm
            and (value == dt > 0.01 * np.abs(values).max() or (value.is_integer() and value > 12))
        ):
            raise InputError(
                f"{path} begins with {value:g}, which looks like its count of points or its time step: "
                'remove it, or write such lines as "NDATA = 2000" and "dt = 0.01"'
            )


def _against_title(path: Path, found: _Found, unit: str) -> list[str]:
    """Refuse a title that the columns contradict, and tell of one that may."""
    title, size, said = found.title, metres_per_second_squared(unit), []
    if found.dt and title.dt and not math.isclose(found.dt, title.dt, rel_tol=0.01):
        raise InputError(
            f"{path} states a time step of {title.dt:g} s, and its times move by {found.dt:g} s: correct one"
        )
    if title.points and not 0 <= len(found.values) - title.points <= max(1, 0.005 * title.points):
        said.append(f"The title states {title.points} points, and {len(found.values)} were read.")
    if title.scale not in (None, 1):
        said.append(
            f"The title gives a factor of {title.scale:g}, which is not applied: use --scale if it is due."
        )
    stated = [title.unit] if title.unit else title.hints
    if stated and not any(math.isclose(size, metres_per_second_squared(each)) for each in stated):
        said.append(f"The record is taken to be in {unit}, but its title speaks of {stated[0]}.")
    return said


def read_columns(
    text: str, path: Path, unit: str | None, dt: float | None, component: str | None, decimal: str | None
) -> Motion:
    if component and component.strip().lower() == "rows":
        found = _along_rows(text, path)
    else:
        with np.errstate(invalid="ignore"):  # bad cells are infinite until their column is taken
            found = _down_a_column(_table(text, path, decimal), dt, component)
    if ends_within_a_number(text, rows=len(found.values)):
        raise InputError(f"{path} ends in the middle of a number: {CUT_SHORT}, or end its last line")
    unit, dt = found.unit or found.title.unit or unit, found.dt or found.title.dt or dt
    if found.dt is None:
        _refuse_count_and_step(path, found.values, dt)
    if unit is None or dt is None:
        needs = [f"the unit of its accelerations (give --unit with {UNITS})"] * (unit is None)
        needs += ["its time step (give --dt in seconds)"] * (dt is None)
        raise InputError(f"{path} does not state {' or '.join(needs)}")
    name = f"{path.name}, {found.column}" if found.column else path.name
    said = found.warnings + _against_title(path, found, unit)
    peak = np.abs(found.values).max(initial=0) * metres_per_second_squared(unit) / STANDARD_GRAVITY
    if 0 < peak < _FAINT and not (found.unit or found.title.unit):
        said.append(f"In {unit}, the record's peak is only {peak:.2g} g: check its unit.")
    # Such a file seldom states its length, so the only sign of a cut between two rows is how it ends.
    sizes = np.abs(found.values)
    if len(sizes) >= 100 and sizes[-len(sizes) // 50 :].max() > 0.3 * sizes.max():
        said.append("The record stops while the ground still shakes: check that it is not truncated.")
    return Motion(found.values, dt, unit, name, found.start, tuple(said))
