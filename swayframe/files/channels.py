"""Which columns of a laboratory's table are the displacement and the force."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.cells import is_number, is_quantity, tidy
from swayframe.files.headings import name_and_unit
from swayframe.files.tables import Table, parse_table, table_text
from swayframe.files.unit_names import FORCE, LENGTH, MOMENT, PLAIN, TIME, Powers, size_in_record


class Curve(NamedTuple):
    """Force against displacement. A name or a unit that is not known is empty."""

    displacement: Floats
    force: Floats
    names: tuple[str, str] = ("", "")
    units: tuple[str, str] = ("", "")
    source: str = ""
    warnings: tuple[str, ...] = ()


class _Kind(NamedTuple):
    option: str
    words: str  # matched with their common misspellings
    symbols: str
    japanese: str
    units: tuple[Powers, ...]

    def has_unit(self, unit: str) -> bool:
        """A percentage could be of anything."""
        return unit != "%" and any(size_in_record(unit, powers) for powers in self.units)


_DISPLACEMENT = _Kind(
    "displacement",
    "displacement disp displ dsp deflection defl deformation drift sway stroke rotation rot angle slip "
    "elongation extension position lvdt delta theta curvature strain weg verschiebung "
    "déplacement desplazamiento deslocamento spostamento",
    "d u x δ θ r γ φ ε dx dy dz ux uy uz rz",
    "変位|位移|변위|変形|たわみ|撓み|回転|部材角|ストローク|伸び|曲率|ひずみ",
    (LENGTH, PLAIN),
)
_FORCE = _Kind(
    "force",
    "force load shear moment reaction torque resistance stress kraft last charge fuerza carga forza força",
    "f p q h v m σ fx fy fz mx my mz",
    "荷重|荷载|载荷|하중|力|モーメント",
    (FORCE, MOMENT),
)
_KINDS = (_DISPLACEMENT, _FORCE)
_CLOCK = re.compile(
    r"^(?:t|n|i|#)$|\b(?:time\w*|elapsed|zeit|temps|tiempo|date|sec|seconds|steps?|cycles?|scans?|samples?"
    r"|count|counter|index|id|no|nr|number|reading|row|stage)\b|時間|時刻|时间|시간|番号|回数|ステップ"
)


def _fold(name: str) -> str:
    return re.sub(r"[\s_-]+", "", tidy(name).casefold())


def listing(table: Table, columns: Iterable[int]) -> str:
    labels = [table.label(column) for column in columns]
    return ", ".join(labels[:12]) + ", …" * (len(labels) > 12)


def unread(table: Table) -> str:
    """A sentence on the first column that was left out as text, though some of its cells are numbers."""
    for name, cells in table.texts.items():
        numbers = [is_number(tidy(cell)) for cell in cells[:1000]]
        if (any(numbers) or any(map(is_quantity, cells[:1000]))) and not all(numbers):
            at = numbers.index(False)
            return (
                f'. Column "{name}" was left out: "{cells[at][:20]}" on line {table.lines[at]} is no number'
            )
    return ""


def column_named(table: Table, wanted: str) -> int:
    """A column by its name, by a part of its name that no other has, or by its number from 1."""
    names, word = [_fold(name) for name in table.names], _fold(name_and_unit(tidy(wanted))[0])
    for found in (
        [at for at, name in enumerate(names) if name == word],
        [at for at, place in enumerate(table.places) if str(place) == word],
        [at for at, name in enumerate(names) if word in name and not word.isdigit()],
    ):
        if len(found) == 1 and word:
            return found[0]
    raise InputError(
        f'{table.path} has no one column of numbers "{wanted}": use one of '
        f"{listing(table, range(len(names)))}, "
        f"or a column's number{unread(table)}"
    )


def _unit(name: str, unit: str, kind: _Kind) -> str:
    """As the heading gives it, or from the end of a name such as `load_kN` or `Weg / mm`."""
    return unit or next(filter(kind.has_unit, re.split(r"[ _/]+", name)[1:][-1:]), "")


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).lower())


def _is_clock(name: str, unit: str) -> bool:
    return bool(size_in_record(unit, TIME) or (not unit and _CLOCK.search(" ".join(_words(name)))))


def _evidence(name: str, unit: str, kind: _Kind) -> int:
    """A unit outweighs a word, as in "Load point displacement (mm)", and a word outweighs a symbol."""
    unit, words, known = _unit(name, unit, kind), _words(name), kind.words.split()
    if _is_clock(name, unit) or {"rate", "speed", "velocity"} & set(words):
        return 0
    words = [word for word in words if word not in ("share", "change")]  # no misspelt shear or charge
    spelt = any(word in known or (len(word) > 4 and get_close_matches(word, known, 1, 0.8)) for word in words)
    return (
        4 * kind.has_unit(unit)
        + 2 * bool(spelt or re.search(kind.japanese, name))
        + (bool(words) and words[0] in kind.symbols.split())
    )


def _is_of(name: str, unit: str, kind: _Kind) -> bool:
    rival = _FORCE if kind is _DISPLACEMENT else _DISPLACEMENT
    return _evidence(name, unit, kind) > _evidence(name, unit, rival)


def _candidates(table: Table, kind: _Kind) -> list[int]:
    found = [at for at, name in enumerate(table.names) if _is_of(name, table.units[at], kind)]
    # These stand beside the displacement and the force in many files, and for them in few.
    beside = "strain|stress|ひずみ|応力|ε|σ|factor"
    return [at for at in found if not re.search(beside, table.names[at].lower())] or found


def _only_counts(table: Table, column: int) -> bool:
    """Whether a column's name, its unit or its run of whole numbers shows it to be a time or a counter."""
    values = table.values[np.isfinite(table.values[:, column]), column]
    counts = len(values) > 4 and (np.diff(values) == 1).all()
    return bool(counts) or _is_clock(table.names[column], table.units[column])


def _choose(table: Table, wanted: tuple[str | int | None, str | int | None]) -> tuple[int, int]:
    every = range(len(table.names))
    if len(every) < 2:
        words = [f': "{name}" holds text such as "{max(cells)[:20]}"' for name, cells in table.texts.items()]
        needs = "has one column of numbers, and needs a displacement and a force"
        raise InputError(f"{table.path} {needs}{unread(table) or ''.join(words[-1:])}")
    found = [
        _candidates(table, kind) if name is None else [column_named(table, str(name))]
        for kind, name in zip(_KINDS, wanted, strict=True)
    ]
    if len(every) == 2 and not any(found) and not any(table.names):
        return 0, 1
    for at in (0, 1):
        if wanted[at] is None and len(found[1 - at]) == 1:
            left = [column for column in every if column not in found[1 - at]]
            spare = left if len(left) == 1 and not _only_counts(table, left[0]) else []
            found[at] = [column for column in found[at] if column in left] or spare
    if unsettled := [kind.option for kind, columns in zip(_KINDS, found, strict=True) if len(columns) != 1]:
        raise InputError(
            f"{table.path} has the columns {listing(table, every)}: say which to use with "
            f"{' and '.join(f'--{option}' for option in unsettled)}, by name or by number{unread(table)}"
        )
    out_of_step = table.names[0] and not table.names[-1] and _only_counts(table, 0)
    if out_of_step and [0] in found and wanted == (None, None):
        raise InputError(
            f"{table.path} has a name too few, and its first column counts the rows: give that column a name"
        )
    if found[0] == found[1]:
        raise InputError(f"column {table.label(found[0][0])} cannot be both the displacement and the force")
    return found[0][0], found[1][0]


def _doubt(table: Table, column: int, kind: _Kind, chosen: bool, force: Floats) -> str | None:
    """Why a column may not be of this kind. One that the user has `chosen` is doubted only by its heading."""
    name, unit = table.names[column], table.units[column]
    if _is_of(name, unit, _FORCE if kind is _DISPLACEMENT else _DISPLACEMENT):
        return "its heading says otherwise"
    if chosen:
        return None
    if rivals := [text for text in table.texts if _is_of(text, "", kind) and text in unread(table)]:
        return f'column "{rivals[0]}" was left out for the text in it'
    if name and not _is_of(name, unit, kind):
        return "its heading does not say so"
    steps = np.diff(table.values[: len(force), column])
    even = len(steps) > 3 and np.ptp(steps) < 0.05 * steps.min()
    if even and not (name or unit) and min(force.max(), -force.min()) > 0.1 * np.abs(force).max():
        return "it rises evenly while the force goes to and fro, as a time or a counter does"
    return None


def _not_one_run(table: Table) -> Iterator[str]:
    """Signs in the other columns that the rows were sorted, or are of several tests."""
    for name, unit, values in zip(table.names, table.units, table.values.T, strict=True):
        if _is_clock(name, unit) and (back := np.flatnonzero(values[1:] < values[:-1])).size:
            yield (
                f'Column "{name}" goes back at line {table.lines[back[0] + 1]}, and the rows are taken '
                "as they stand: check that they are of one test, in the order of its readings."
            )
            break
    for name, cells in table.texts.items():
        if re.match(r"(?i)spec|test|試験体|供試体", name) and len(tests := set(cells) - {""}) > 1:
            yield f'Column "{name}" names {len(tests)} tests, which are taken as one: give each its own file.'


def read_curve(
    path: Path,
    displacement: str | int | None = None,
    force: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Curve:
    """Without a heading, two columns are displacement then force. With one, names and units tell."""
    table = parse_table(table_text(path, sheet, encoding), path, decimal, least_columns=2, readings=True)
    first, second = columns = _choose(table, (displacement, force))
    values, _, warnings = table.take(columns)
    warnings += _not_one_run(table)
    x, y = values.T
    for column, kind, wanted in zip(columns, _KINDS, (displacement, force), strict=True):
        if doubt := _doubt(table, column, kind, wanted is not None, y):
            warnings.append(
                f"Column {table.label(column)} is taken as the {kind.option}, but {doubt}: check it, and "
                f"name the right one with --{kind.option}."
            )
    names = table.names[first], table.names[second]
    units = _unit(names[0], table.units[first], _DISPLACEMENT), _unit(names[1], table.units[second], _FORCE)
    return Curve(x.copy(), y.copy(), names, units, path.name, tuple(warnings))
