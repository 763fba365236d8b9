"""The rows under a table's heading: at C speed where they are plain, and cell by cell where not."""

import math
import re
import warnings
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.errors import InputError
from swayframe.files.cells import is_number, to_number
from swayframe.files.delimiters import SPACES, is_remark, split
from swayframe.files.headings import Heading

STRAY_COMMAS = (
    "if commas are decimal marks or thousands separators there, save it with points and without them"
)
_TOTALS = ("total", "totals", "grand total", "sum", "合計")
_GROUPED = re.compile(r"(?<![^,]) *[-+]?[1-9]\d{0,2},\d{3}(?:\.\d*)?(?![^, ])")
_BLOCK = 2000
_LARGEST = 1e100  # squares and products must not overflow


class Rows(NamedTuple):
    """An empty cell is NaN in `values`, and one that is no number is infinite."""

    values: Floats
    lines: Ints
    texts: dict[int, list[str]]


def _plain_block(
    lines: list[str], heading: Heading, delimiter: str, decimal: str
) -> tuple[Floats, Ints, dict[int, list[str]]] | None:
    """The numbers, their lines and the words of a block; None if anything in it needs a closer look."""
    kept = np.flatnonzero(np.fromiter(map(len, lines), np.int64, len(lines)))
    if not len(kept) or any(
        is_remark(line) for line in lines if line and not line[0].isdigit() and line[0] != "-"
    ):
        return None
    first, parted = lines[kept[0]], None if delimiter == SPACES else delimiter
    width = len(first.split(parted))
    if width < len(heading.names) or len(split(first, delimiter)) > len(heading.names):
        return None
    kinds = [(f"c{at}", float if at in heading.numeric else object) for at in range(width)]
    if decimal == "," and delimiter != ",":  # swapped, so that a point in a number is refused
        lines = "\n".join(lines).translate({44: 46, 46: 44}).split("\n")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            block = np.loadtxt(lines, kinds, comments=None, delimiter=parted, quotechar='"', ndmin=1)
    except (ValueError, TypeError):
        return None
    values = np.column_stack([block[f"c{at}"] for at in heading.numeric])
    words = {
        at: [cell.strip().replace("＃", "#") for cell in block[f"c{at}"]]
        for at in range(width)
        if at not in heading.numeric
    }
    if decimal == ",":
        words = {at: [cell.translate({44: 46, 46: 44}) for cell in cells] for at, cells in words.items()}
    beyond = [any(words.pop(at)) for at in range(len(heading.names), width)]
    if len(values) != len(kept) or any(beyond) or not (np.abs(values) < _LARGEST).all():
        return None
    return values, kept, words


def _last_line_of_data(lines: list[str], heading: Heading, delimiter: str) -> int:
    """A total, or a remark such as "End of data", is no row. In a single column it could be a bad cell."""
    end = len(lines)
    while end > heading.start + 1:
        cells = [] if is_remark(lines[end - 1]) else [c for c in split(lines[end - 1], delimiter) if c]
        cells = [] if len(cells) > 1 and cells[0].lower().strip(":") in _TOTALS else cells
        words = len(heading.numeric) > 1 and (len(cells) == 1 or delimiter == SPACES)
        if cells and not (words and cells[0].lstrip("*<[(")[:1].isalpha() and not any(map(is_number, cells))):
            break
        end -= 1
    return end


def refuse_stray_commas(lines: dict[int, str], heading: Heading) -> None:
    """Between commas, `1,600.0` is one number or two. It is one where it makes a row longer than the rest.

    `lines` are some of a table's rows, by their numbers.
    """
    named = max((at + 1 for at, name in enumerate(heading.names) if name), default=len(heading.names))
    if heading.numeric[-1] >= named and not any("." in line for line in lines.values()):
        raise InputError(f"line {heading.start + 1} has more cells than there are names: {STRAY_COMMAS}")
    rows = {number: split(line, ",") for number, line in lines.items()}
    commas = min(line.count(",") for line in lines.values())
    numbers = min(sum(map(is_number, row)) for row in rows.values())
    longer = {
        number: _GROUPED.search(lines[number])
        for number, row in rows.items()
        if any(map(is_number, row[named:]))
        or (lines[number].count(",") > commas and sum(map(is_number, row)) > numbers)
    }
    if (grouped := {number: found[0] for number, found in longer.items() if found}) and len(
        grouped
    ) > 0.8 * len(longer):
        first = min(grouped)
        raise InputError(f'line {first}: "{grouped[first].strip()}" may be one number or two: {STRAY_COMMAS}')


def read_rows(lines: list[str], heading: Heading, delimiter: str, decimal: str) -> Rows:
    width, end = len(heading.names), _last_line_of_data(lines, heading, delimiter)
    texts = {at: list[str]() for at in range(width) if at not in heading.numeric}
    blocks, places = [], []
    for start in range(heading.start, end, _BLOCK):
        block = lines[start : min(start + _BLOCK, end)]
        plain = None if decimal == delimiter else _plain_block(block, heading, delimiter, decimal)
        if plain is not None:
            blocks.append(plain[0])
            places.append(plain[1] + start + 1)
            for at, words in plain[2].items():
                texts[at] += words
            continue
        rows, numbers = [], []
        for number, line in enumerate(block, start + 1):
            if is_remark(line) or not (cells := split(line, delimiter)) or cells in heading.cells:
                continue
            if any(map(is_number, cells[width:])) or (delimiter == SPACES and len(cells) < width):
                mend = (
                    STRAY_COMMAS
                    if delimiter == ","
                    else "correct it, or put # before a line that is not data"
                )
                raise InputError(
                    f"line {number} has {len(cells)} cells, and the table {width} columns: {mend}"
                )
            cells += [""] * (width - len(cells))
            row = [to_number(cells[at], decimal) for at in heading.numeric]
            for column, at in enumerate(heading.numeric):
                if cells[at] and not abs(row[column]) < _LARGEST:
                    row[column] = math.inf
            for at, words in texts.items():
                words.append(cells[at])
            rows.append(row)
            numbers.append(number)
        blocks.append(np.array(rows, float).reshape(-1, len(heading.numeric)))
        places.append(np.array(numbers, np.int64))
    if not any(map(len, places)):
        raise InputError("has no rows of numbers")
    return Rows(np.concatenate(blocks), np.concatenate(places), texts)
