"""A table of numbers from a CSV, text or xlsx file, as people and spreadsheets save them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats, Ints
from swayframe.errors import InputError
from swayframe.files.cells import decimal_mark, is_number, stated_mark
from swayframe.files.delimiters import find_delimiter, is_remark, split
from swayframe.files.headings import find_heading
from swayframe.files.rows import STRAY_COMMAS, read_rows
from swayframe.files.text import decode, read_bytes

LINE_LENGTH = 100_000
_TITLE_LINES = 500
_BROKEN_CELL = re.compile(r'(?:^|(?<=[,;\t]))"[^"\n,;\t]{0,200}\n[^"]{0,200}"(?=[,;\t]|$)', re.MULTILINE)


@dataclass(frozen=True)
class Table:
    """The numeric columns of a file. A name or a unit that the file does not give is empty.

    `places` counts each column from 1 and `lines` each row, as the file has them. `texts` holds the
    columns of words by name, and `title` the lines above the data. `faults` has the row and the text of each
    column's first bad cell; such a cell, and an empty one, is NaN in `values`.
    """

    path: Path
    names: tuple[str, ...]
    units: tuple[str, ...]
    values: Floats
    places: tuple[int, ...]
    lines: Ints
    texts: dict[str, list[str]]
    title: str
    faults: dict[int, tuple[int, str]]
    blank: tuple[str, ...]  # the names of columns with nothing under them

    def label(self, column: int) -> str:
        return f'"{self.names[column]}"' if self.names[column] else str(self.places[column])

    def checked(self, columns: Sequence[int]) -> Floats:
        """Some columns, down to the row where they all end. A bad or an empty cell is an error."""
        if bad := [(*self.faults[column], column) for column in columns if column in self.faults]:
            row, cell, column = min(bad)
            raise InputError(
                f'{self.path}, line {self.lines[row]}, column {self.label(column)}: "{cell[:40]}" is not a '
                "number like the others: correct it, or put # before a line that is not data"
            )
        values = self.values[:, list(columns)]
        empty = np.isnan(values)
        rows = len(values)
        if len(columns) < len(self.names):  # other channels may run on for longer
            rows -= int(np.argmin(empty[::-1].all(axis=1)))
        if empty[:rows].any():
            row, at = np.argwhere(empty)[0]
            raise InputError(
                f"{self.path}, line {self.lines[row]}, column {self.label(columns[at])} is empty: "
                "fill it in or remove the row. If the file ends there, it may have been cut short"
            )
        return values[:rows]


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name before the messages of its parsers."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}{',' * str(error).startswith('line')} {error}") from None


def table_text(path: Path, sheet: str | None = None, encoding: str | None = None) -> str:
    """The text of a file, or of one sheet of a workbook."""
    data = read_bytes(path, limits.TABLE_BYTES)
    if not data.startswith(b"PK\x03\x04"):
        if sheet is not None:
            raise InputError(f"{path} is not an xlsx workbook, so it has no sheets: leave out --sheet")
        return decode(data, path, encoding)
    from swayframe.files.workbook import sheet_text

    with naming(path):
        return sheet_text(data, sheet, limits.TABLE_BYTES)


def _lines(text: str) -> list[str]:
    if text.count("\n") > limits.CASES + _TITLE_LINES:
        raise InputError(f"has more than the limit of {limits.CASES} rows")
    # A spreadsheet's heading may hold a line break. Empty lines before its row keep the count of lines.
    for cell in reversed(list(_BROKEN_CELL.finditer(text, 0, LINE_LENGTH))[:200]):
        end = text.find("\n", cell.end()) % (len(text) + 1)
        joined = cell[0].replace("\n", " ") + text[cell.end() : end] + "\n" * cell[0].count("\n")
        text = text[: cell.start()] + joined + text[end:]
    if not text.isascii():
        text = text.replace("，", ",").replace("；", ";").replace("−", "-")
    lines = text.split("\n")
    if max(map(len, lines)) > LINE_LENGTH:
        raise InputError(f"has a line longer than the limit of {LINE_LENGTH} characters: give one row a line")
    return lines


def parse_table(text: str, path: Path, decimal: str | None = None, least_columns: int = 1) -> Table:
    """The table in some text, bad cells and all. `least_columns` of 2 says that `1,5` is two numbers."""
    mark = stated_mark(decimal) if decimal else None
    with naming(path):
        lines, delimiter = _lines(text), None
        if declared := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE):
            lines[0], delimiter = "", declared[1].strip('"') or None
        spread = {*range(min(len(lines), 60)), *np.linspace(0, len(lines) - 1, 400).astype(int).tolist()}
        sample = {at: lines[at] for at in sorted(spread) if not is_remark(lines[at])}
        if not sample:
            raise InputError("is empty")
        delimiter = delimiter or find_delimiter(list(sample.values()), 2 if mark == "." else least_columns)
        heading = find_heading(lines[:_TITLE_LINES], delimiter, list(sample.values()))
        rows = [(at + 1, split(line, delimiter)) for at, line in sample.items() if at >= heading.start]
        cells = [
            (at, row[c]) for at, row in rows for c in heading.numeric if c < len(row) and is_number(row[c])
        ]
        unnamed = any(heading.names) and not heading.names[heading.numeric[-1]]
        if delimiter == "," and unnamed and not any("." in cell for _, cell in cells):
            raise InputError(f"line {heading.start + 1} has more cells than there are names: {STRAY_COMMAS}")
        body = read_rows(lines, heading, delimiter, mark or decimal_mark(cells, delimiter))
    return Table(
        path,
        tuple(heading.names[column] for column in heading.numeric),
        tuple(heading.units[column] for column in heading.numeric),
        body.values,
        tuple(column + 1 for column in heading.numeric),
        body.lines,
        {heading.names[c] or f"column {c + 1}": words for c, words in body.texts.items() if any(words)},
        "\n".join(lines[: heading.start]),
        body.faults,
        tuple(
            name
            for column, name in enumerate(heading.names)
            if name and column not in heading.numeric and not any(body.texts.get(column, ()))
        ),
    )


def read_table(
    path: Path, *, sheet: str | None = None, decimal: str | None = None, encoding: str | None = None
) -> Table:
    """A table in which every cell of every numeric column is a finite number.

    A column that is mostly words is in `texts`, and not in `names`.
    """
    table = parse_table(table_text(path, sheet, encoding), path, decimal)
    table.checked(range(len(table.names)))
    return table
