"""A table of numbers from a CSV, text or xlsx file, as people and spreadsheets save them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NoReturn

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats, Ints
from swayframe.errors import InputError
from swayframe.files.account import SUMMARY, Source, account, missing_readings, odd_rows
from swayframe.files.cells import decimal_mark, is_number, stated_mark
from swayframe.files.delimiters import find_delimiter, is_remark
from swayframe.files.headings import Heading, find_heading
from swayframe.files.rows import Rows, read_rows, refuse_stray_commas
from swayframe.files.text import decode, read_bytes

LINE_LENGTH = 100_000
_TITLE_LINES = 500
_SAMPLE = 400  # rows
_NUMBERED_LABEL = re.compile(r'\s*"?#\d[^,;\t ]*[,;\t ].*\d')
_NUMBER_FIRST = re.compile(r'\s*"?[-+.]?\d')
_CELL = re.compile(r"[^,;\s]+")
_BROKEN_CELL = re.compile(r'(?:^|(?<=[,;\t]))"[^"\n,;\t]{0,200}\n[^"]{0,200}"(?=[,;\t]|$)', re.MULTILINE)


@dataclass(frozen=True)
class Table:
    """The numeric columns of a file. A name or a unit that the file does not give is empty.

    `places` counts each column from 1 and `lines` each row, as the file has them. `texts` holds the columns
    of words by name. An empty cell is NaN in `values`, and one that is no number is infinite.
    """

    path: Path
    names: tuple[str, ...]
    units: tuple[str, ...]
    values: Floats
    places: tuple[int, ...]
    lines: Ints
    texts: dict[str, list[str]]
    blank: tuple[str, ...]  # the names of columns with nothing under them
    source: Source
    readings: bool  # whether its rows make one record
    odd: list[int]  # the lines of rows that were set aside for their first cell

    @property
    def title(self) -> str:
        return "\n".join(self.source.lines[: self.source.heading.start])

    def label(self, column: int) -> str:
        return f'"{self.names[column]}"' if self.names[column] else str(self.places[column])

    def _refuse(self, line: int, column: int) -> NoReturn:
        cell = "".join(self.source.cells(line)[self.places[column] - 1 :][:1])
        place = f"{self.path}, line {line}, column {self.label(column)}"
        if not cell:
            raise InputError(
                f"{place} is empty: fill it in or remove the row. "
                "If the file ends there, it may have been cut short"
            )
        raise InputError(
            f'{place}: "{cell[:40]}" is not a number like the others: correct it, or put # before a line '
            "that is not data"
        )

    def take(self, columns: Sequence[int]) -> tuple[Floats, Ints, list[str]]:
        """Some columns, down to the row where they all end, their lines, and the account of the rest.

        A bad or an empty cell is an error.
        """
        for line in self.odd if 0 in columns else ():
            cell = "".join(self.source.cells(line)[self.places[0] - 1 :][:1])
            if not (is_number(cell) or SUMMARY.search(cell)):
                self._refuse(line, 0)
        values = self.values[:, list(columns)]
        if len(columns) < len(self.names):  # other channels may run on for longer
            values = values[: len(values) - int(np.argmin(np.isnan(values[::-1]).all(axis=1)))]
        for is_wrong in (np.isinf, np.isnan):
            if (wrong := is_wrong(values)).any():
                row, at = np.argwhere(wrong)[0]
                self._refuse(self.lines[row], columns[at])
        lines = self.lines[: len(values)]
        if self.readings and (missing := np.any([missing_readings(each) for each in values.T], axis=0)).any():
            values, lines = values[~missing], lines[~missing]
        in_order = bool((self.values[1:, 0] > self.values[:-1, 0]).all())
        return values, lines, account(self.source, lines, self.readings, in_order)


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


def _keep_numbered_labels(lines: list[str]) -> None:
    """`#1` is a label, unless other rows begin with a number: then it is such a row, commented out.

    A full-width ＃ starts no comment, and is # again in the cell that is read.
    """
    labelled = [at for at, line in enumerate(lines) if "#" in line and _NUMBERED_LABEL.match(line)]
    widths = {len(_CELL.findall(lines[at])) for at in labelled}
    if labelled and not any(
        _NUMBER_FIRST.match(line) and len(_CELL.findall(line)) in widths for line in lines
    ):
        for at in labelled:
            lines[at] = lines[at].replace("#", "＃", 1)


def _telling_lines(body: Rows, heading: Heading) -> list[int]:
    """Rows from all through a table, and those with a number in the column of remarks after its last."""
    remarks = body.texts.get(heading.numeric[-1] + 1, [])
    pushed = islice((row for row, cell in enumerate(remarks) if is_number(cell)), _SAMPLE)
    return body.lines[[*np.linspace(0, len(body.lines) - 1, _SAMPLE).astype(int), *pushed]].tolist()


def _without_odd_rows(source: Source, body: Rows) -> tuple[Rows, list[int]]:
    first = next(
        (words for at, words in body.texts.items() if at < source.heading.numeric[0] and any(words)), None
    )
    if not (odd := odd_rows(source, body.lines, first or body.values[:, 0])):
        return body, []
    kept = np.delete(np.arange(len(body.lines)), odd)
    texts = {at: [words[row] for row in kept] for at, words in body.texts.items()}
    return Rows(body.values[kept], body.lines[kept], texts), body.lines[odd].tolist()


def parse_table(
    text: str, path: Path, decimal: str | None = None, least_columns: int = 1, readings: bool = False
) -> Table:
    """The table in some text, bad cells and all. `least_columns` of 2 says that `1,5` is two numbers.

    Among `readings`, a row such as a logger's `Max` is set aside. Otherwise it may be a case of that name.
    """
    mark = stated_mark(decimal) if decimal else None
    with naming(path):
        lines, delimiter = _lines(text), None
        if declared := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE):
            lines[0], delimiter = "", declared[1].strip('"') or None
        _keep_numbered_labels(lines)
        spread = {*range(min(len(lines), 60)), *np.linspace(0, len(lines) - 1, _SAMPLE).astype(int).tolist()}
        sample = {at: lines[at] for at in sorted(spread) if not is_remark(lines[at])}
        if not sample:
            raise InputError("is empty")
        delimiter = delimiter or find_delimiter(list(sample.values()), 2 if mark == "." else least_columns)
        heading = find_heading(lines[:_TITLE_LINES], delimiter, list(sample.values()))
        source = Source(lines, delimiter, heading)
        rows = {at + 1: source.cells(at + 1) for at in sample if at >= heading.start}
        cells = [(at, row[c]) for at, row in rows.items() for c in heading.numeric if c < len(row)]
        mark = mark or decimal_mark([cell for cell in cells if is_number(cell[1])], delimiter)
        body = read_rows(lines, heading, delimiter, mark)
        body, odd = _without_odd_rows(source, body) if readings else (body, [])
        if delimiter == ",":
            refuse_stray_commas({line: lines[line - 1] for line in _telling_lines(body, heading)}, heading)
    return Table(
        path,
        tuple(heading.names[column] for column in heading.numeric),
        tuple(heading.units[column] for column in heading.numeric),
        body.values,
        tuple(column + 1 for column in heading.numeric),
        body.lines,
        {heading.names[c] or f"column {c + 1}": words for c, words in body.texts.items() if any(words)},
        tuple(
            name
            for column, name in enumerate(heading.names)
            if name and column not in heading.numeric and not any(body.texts.get(column, ()))
        ),
        source,
        readings,
        odd,
    )


def read_table(
    path: Path, *, sheet: str | None = None, decimal: str | None = None, encoding: str | None = None
) -> tuple[Table, list[str]]:
    """A table in which every cell of every numeric column is a finite number, and the account of its lines.

    A column that is mostly words is in `texts`, and not in `names`.
    """
    table = parse_table(table_text(path, sheet, encoding), path, decimal)
    return table, table.take(range(len(table.names)))[2]
