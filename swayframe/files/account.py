"""The rule of the table readers: every line is a row that is used, or holds no row, or is spoken of.

The account is taken from what is left when the reading is done. So whichever step set a line aside, rightly
or wrongly, the user hears of it.
"""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.files.cells import is_number
from swayframe.files.delimiters import COMMENT, is_remark, split
from swayframe.files.headings import Heading
from swayframe.files.text import garbled

# What loggers and spreadsheets put above and below their readings.
SUMMARY = re.compile(
    r"\b(?:max|min|maximum|minimum|mean|avg|ave|average|median|total|totals|sum|std|stdev|sd|rms|coef\w*"
    r"|offset|gain|factor|scale|summe|mittel\w*)\b|最大|最小|平均|合計|係数|偏差",
    re.IGNORECASE,
)
_MARK = re.compile(rf"{SUMMARY.pattern}|\b(?:peak|zero|ch)\b", re.IGNORECASE)  # or these may be on a reading
_NO_VALUE = re.compile(r"nan|inf|null|none|n/?a|over\w*|err\w*", re.IGNORECASE)
_STAMP = re.compile(r"\d+:\d\d|\d+[-/.]\d+[-/.]\d")
_NO_READING = (999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 999999, 32767, 32768, 9.9e37, 9.91e37)
_EDGE = 8  # rows at either end of a table, within which such summaries lie
_SHOWN = 3


class Source(NamedTuple):
    """The lines of a table's file, and how they part into cells. Line numbers count from 1."""

    lines: list[str]
    delimiter: str
    heading: Heading

    def cells(self, number: int) -> list[str]:
        return split(self.lines[number - 1], self.delimiter)

    def quoted(self, number: int) -> str:
        return f'line {number} ("{" ".join(self.lines[number - 1].split())[:40]}")'


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def odd_rows(source: Source, numbers: Ints, first_column: Floats | Sequence[str]) -> list[int]:
    """The rows that are no readings, since their first cell is unlike the others: `Max` under 1, 2, 3."""
    count = len(numbers)
    edges = {*range(min(_EDGE, count)), *range(max(count - _EDGE, 0), count)}
    if isinstance(first_column, np.ndarray):
        known = np.isfinite(first_column)
        labels = {
            row: source.cells(numbers[row])[source.heading.numeric[0] :] for row in np.flatnonzero(~known)
        }
        unlike = {int(row): "".join(cells[:1]) for row, cells in labels.items()}
        counts = bool((np.diff(first_column[known]) == 1).all())
    elif counts := bool(_STAMP.match(first_column[count // 2])):
        unlike = {row: cell for row, cell in enumerate(first_column) if not cell[:1].isdigit()}
    else:
        numbered = sum(map(_has_digit, first_column)) > count / 2
        unlike = {
            row: label
            for row in edges
            if SUMMARY.fullmatch((label := first_column[row]).strip(".:"))
            or (numbered and not _has_digit(label))
        }
    odd = [
        row
        for row, label in unlike.items()
        if (label[:1].isalpha() and not _NO_VALUE.fullmatch(label)) or (not label and counts and row in edges)
    ]
    return odd if 2 * len(odd) < count else []


def missing_readings(values: Floats) -> Bools:
    """Where a column holds a logger's mark for no reading, such as -9999, far beyond its other values."""
    sizes = np.abs(values)
    marks = np.isin(sizes, _NO_READING)
    return marks & (sizes > 3 * sizes[~marks].max()) if not marks.all() else ~marks


def _could_be_a_row(source: Source, number: int) -> bool:
    """Titles, rules and comments in words cannot."""
    line, heading = source.lines[number - 1], source.heading
    if number > heading.start and not is_remark(line):
        return _has_digit(line)
    line = line.lstrip("".join(COMMENT) + " ")
    cells = split(line, source.delimiter)
    fits = heading.numeric[-1] < len(cells) <= len(heading.names)
    words = re.findall(r"[^\s,;|]+", line)
    return (fits and all(is_number(cells[at]) for at in heading.numeric)) or (
        bool(words) and all(map(is_number, words))
    )


def _doubtful_row(source: Source, used: Ints) -> int | None:
    """A row at either end that a word beside it or its first number makes look like no reading."""
    if len(used) < 4:
        return None
    if not source.heading.cells and source.cells(used[0])[0] == str(len(used) - 1):
        return int(used[0])
    ends = (int(used[0]), int(used[-1]), int(used[len(used) // 2]))
    *marked, usual = (_MARK.search(source.lines[end - 1]) for end in ends)
    return None if usual else next((end for end, word in zip(ends, marked, strict=False) if word), None)


def account(source: Source, used: Ints, readings: bool, in_order: bool) -> list[str]:
    """What must be said of a table whose rows on the lines `used` were taken.

    `readings` make one record, and are `in_order` if a time or a count rises all through them.
    """
    spare = np.ones(len(source.lines), bool)
    spare[used - 1] = False
    unused = [number for number in (np.flatnonzero(spare) + 1).tolist() if source.lines[number - 1].strip()]
    again = {n for n in unused if n > source.heading.start and source.cells(n) in source.heading.cells}
    left_out = dict.fromkeys(n for n in unused if n not in again and _could_be_a_row(source, n))
    said = []
    if left_out:
        more = f" and {len(left_out) - _SHOWN} more" * (len(left_out) > _SHOWN)
        said.append(
            f"Left out of the table: {', '.join(map(source.quoted, islice(left_out, _SHOWN)))}{more}. "
            "Write any row of data like the others."
        )
    breaks = used[1:][np.diff(used) > 1]
    double_spaced = 2 * len(breaks) > len(used)
    if (
        readings
        and not (in_order or double_spaced)
        and (after := [n for n in breaks if n - 1 not in left_out])
    ):
        said.append(
            f"After a break, the rows from {source.quoted(after[0])} on are taken as more of the same "
            "record. If they are a summary or another record, remove them."
        )
    if readings and (doubtful := _doubtful_row(source, used)) and doubtful - 1 not in left_out:
        said.append(
            f"The row on {source.quoted(doubtful)} is taken as a reading, but stands apart from the others. "
            "If it is a count or a summary, remove it and its like."
        )
    names = source.heading.names
    if unnamed := [at + 1 for at in source.heading.numeric if any(names) and not any(names[at:])]:
        said.append(f"Column {unnamed[0]} has numbers and no name: check that each name is over its column.")
    if word := garbled("\n".join(source.lines[: source.heading.start + _EDGE])):
        said.append(
            f'The encoding may be misread, as in "{word}": save the file as UTF-8, or give --encoding, '
            "such as gbk, cp949 or cp1251."
        )
    return said
