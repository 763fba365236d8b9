"""Which columns of a laboratory's table are the displacement and the force."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.cells import is_number, tidy
from swayframe.files.headings import name_and_unit
from swayframe.files.tables import Table, parse_table, table_text
from swayframe.files.unit_names import FORCE, LENGTH, MOMENT, PLAIN, Powers, size_in_record


class Curve(NamedTuple):
    """Force against displacement. A name or a unit that is not known is empty."""

    displacement: Floats
    force: Floats
    names: tuple[str, str] = ("", "")
    units: tuple[str, str] = ("", "")
    source: str = ""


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


def _fold(name: str) -> str:
    return re.sub(r"[\s_-]+", "", tidy(name).casefold())


def listing(table: Table, columns: Iterable[int]) -> str:
    labels = [table.label(column) for column in columns]
    return ", ".join(labels[:12]) + ", …" * (len(labels) > 12)


def unread(table: Table) -> str:
    """A sentence on the first column that was left out as text, though some of its cells are numbers."""
    for name, cells in table.texts.items():
        numbers = [is_number(tidy(cell)) for cell in cells[:1000]]
        if any(numbers) and not all(numbers):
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


def _unit(table: Table, column: int, kind: _Kind) -> str:
    """As the heading gives it, or from the end of a name such as `load_kN` or `Weg / mm`."""
    ending = re.split(r"[ _/]+", table.names[column])[1:][-1:]
    return table.units[column] or next(filter(kind.has_unit, ending), "")


def _evidence(table: Table, column: int, kind: _Kind) -> int:
    """A unit outweighs a word, as in "Load point displacement (mm)", and a word outweighs a symbol."""
    name, unit = table.names[column], _unit(table, column, kind)
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).lower())
    known = kind.words.split()
    spelt = any(word in known or (len(word) > 4 and get_close_matches(word, known, 1, 0.8)) for word in words)
    if re.search(r"\b(time|factor|step|cycle)\b|時間|時刻", " ".join(words)) and not unit:
        return 0
    return (
        4 * kind.has_unit(unit)
        + 2 * bool(spelt or re.search(kind.japanese, name))
        + (bool(words) and words[0] in kind.symbols.split())
    )


def _candidates(table: Table, kind: _Kind, other: _Kind) -> list[int]:
    scores = [(_evidence(table, at, kind), _evidence(table, at, other)) for at in range(len(table.names))]
    found = [at for at, (own, rival) in enumerate(scores) if own > rival]
    # Gauges of strain stand beside the displacement in many files, and stand for it in few.
    main = [at for at in found if not re.search("strain|stress|ひずみ|応力|ε|σ", table.names[at].lower())]
    return main or found


def _choose(table: Table, wanted: tuple[str | int | None, str | int | None]) -> tuple[int, int]:
    every, kinds = range(len(table.names)), (_DISPLACEMENT, _FORCE)
    if len(every) < 2:
        words = [f': "{name}" holds text such as "{max(cells)[:20]}"' for name, cells in table.texts.items()]
        needs = "has one column of numbers, and needs a displacement and a force"
        raise InputError(f"{table.path} {needs}{unread(table) or ''.join(words[-1:])}")
    found = [
        _candidates(table, kinds[at], kinds[1 - at]) if name is None else [column_named(table, str(name))]
        for at, name in enumerate(wanted)
    ]
    if len(every) == 2 and not any(found) and not any(table.names):
        return 0, 1
    for at in (0, 1):
        if wanted[at] is None and len(found[1 - at]) == 1:
            left = [column for column in every if column not in found[1 - at]]
            timed = re.match(r"(t|time|step|no|index)\b|時", table.names[left[0]].lower())
            spare = left if len(left) == 1 and not timed else []
            found[at] = [column for column in found[at] if column in left] or spare
    if unsettled := [kind.option for kind, columns in zip(kinds, found, strict=True) if len(columns) != 1]:
        raise InputError(
            f"{table.path} has the columns {listing(table, every)}: say which to use with "
            f"{' and '.join(f'--{option}' for option in unsettled)}, by name or by number{unread(table)}"
        )
    if found[0] == found[1]:
        raise InputError(f"column {table.label(found[0][0])} cannot be both the displacement and the force")
    return found[0][0], found[1][0]


def read_curve(
    path: Path,
    displacement: str | int | None = None,
    force: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Curve:
    """Without a heading, two columns are displacement then force. With one, names and units tell."""
    table = parse_table(table_text(path, sheet, encoding), path, decimal, least_columns=2)
    first, second = _choose(table, (displacement, force))
    x, y = table.checked([first, second]).T
    units = _unit(table, first, _DISPLACEMENT), _unit(table, second, _FORCE)
    return Curve(x.copy(), y.copy(), (table.names[first], table.names[second]), units, path.name)
