"""A cell of a table as a number, however its writer's locale spelt it."""

import math
import re
import unicodedata
from collections.abc import Iterable

from swayframe.errors import InputError
from swayframe.files.unit_names import is_unit

_DASHES = str.maketrans("−–‐‑’", "----'")
_EXPONENT = r"(?:[eEdD][-+]?\d{1,4})?"


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+){_EXPONENT}", re.ASCII)


# By decimal mark. With none known, a point is taken as one and a comma is refused.
_NUMBER = {".": _pattern(".", ","), ",": _pattern(",", "."), "": _pattern(".", "")}
_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}


def tidy(cell: str) -> str:
    """A cell without stray spaces, full-width forms and typographic minus signs."""
    return (cell if cell.isascii() else unicodedata.normalize("NFKC", cell).translate(_DASHES)).strip()


def is_number(cell: str) -> bool:
    """Whether a tidy cell is a number with either decimal mark."""
    return bool(_NUMBER["."].fullmatch(cell) or _NUMBER[","].fullmatch(cell))


def is_quantity(cell: str) -> bool:
    """Whether a tidy cell is a number with a unit after it, such as `4 mm`."""
    found = re.fullmatch(r"(.*?[\d.]) ?([^\W\d].{0,12}|%)", cell)
    return found is not None and is_number(found[1]) and is_unit(found[2])


def to_number(cell: str, decimal: str) -> float:
    """The value of a cell, or NaN."""
    cell = tidy(cell)
    if not _NUMBER[decimal].fullmatch(cell):
        return math.nan
    cell = cell.replace(".", "").replace(",", ".") if decimal == "," else cell.replace(",", "")
    return float(cell.replace(" ", "").replace("'", "").lower().replace("d", "e"))


def stated_mark(word: str) -> str:
    if word.strip().lower() not in _MARKS:
        raise InputError(f'the decimal mark is "point" or "comma", not "{word}"')
    return _MARKS[word.strip().lower()]


def decimal_mark(cells: Iterable[tuple[int, str]], delimiter: str) -> str:
    """The decimal mark that some cells, each with its line, prove; empty if they have need of none."""
    votes, doubt = {".": 0, ",": 0}, None
    for line, cell in cells:
        fits = [mark for mark in votes if _NUMBER[mark].fullmatch(cell)]
        if len(fits) == 1:
            votes[fits[0]] += 1
        # Semicolons come from the locales that group thousands with a point.
        elif fits and ("," in cell or ("." in cell and delimiter == ";")):
            doubt = doubt or (line, cell)
    if any(votes.values()):
        return max(votes, key=lambda mark: votes[mark])
    if doubt:
        line, cell = doubt
        raise InputError(
            f'line {line}: "{cell}" may mean {to_number(cell, "."):g} or {to_number(cell, ","):g}: '
            "give --decimal point or --decimal comma, or save the numbers without thousands separators "
            "and with a fourth decimal"
        )
    return ""
