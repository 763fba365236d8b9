"""Where a table's data begin, and the names and units above them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from swayframe.errors import InputError
from swayframe.files.cells import is_number
from swayframe.files.delimiters import SPACES, is_remark, split

_BRACKETED = re.compile(r"(.*?)\s*[(\[【<](?!\d+\])([^()\[\]]*(?:\([^()]*\))?)[)\]】>]")
_UNIT_WORD = (
    r"(?:[kmg]?n|[kmg]?pa|[mcμu]?m|k?nm{1,2}|kips?|lbf?|lbs|kgf?|tf?|tonf?|in|inch|inches|ft|m?rad|deg|"
    r"m?s|m?sec|秒|min|g|gal|hz|m?v|[μu]?(?:ε|st|strain)|°c?|ksi|psi|%|-)"
)
_UNIT = re.compile(rf"{_UNIT_WORD}(?:\^?-?\d)?(?:[ ./*·・-]{_UNIT_WORD}(?:\^?-?\d)?){{0,3}}", re.IGNORECASE)
_QUANTITY = re.compile(r"\bdisp|\b(?:force|load|time)\b|変位|荷重", re.IGNORECASE)
# Two words that are a title, though there are two columns below them.
_TITLE = re.compile(
    r"\s*(?:specimen +\S+|[^\s,;]+ +(?:test|case|curve|data|record|history|result|loop|protocol|cycle)s?)\s*",
    re.IGNORECASE,
)
_WORD = re.compile(r"(?!nan$|inf$|null$|none$|n/a$|na$)[^\W\d]\D+", re.IGNORECASE)


class Heading(NamedTuple):
    """`start` is the first line of data, from 0. Names and units are empty where the file has none."""

    start: int
    numeric: tuple[int, ...]
    names: tuple[str, ...]
    units: tuple[str, ...]
    cells: tuple[list[str], ...]  # the rows that hold the names and units


def name_and_unit(cell: str) -> tuple[str, str]:
    found = _BRACKETED.fullmatch(cell) if len(cell) < 200 else None
    return (found[1], found[2].strip()) if found else (cell, "")


def _is_units_row(row: list[str], above: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    if cells[0].lower() in ("unit", "units", "単位"):
        return True
    known = [cell for cell in cells if not name_and_unit(cell)[0] or _UNIT.fullmatch(cell)]
    # Under a full row of names, one unit that could be nothing else is enough.
    return 2 * len(known) > len(cells) or (len(above) == len(row) and any(len(cell) > 1 for cell in known))


def _heading_cells(line: str, delimiter: str, width: int) -> list[str]:
    """Between spaces, a name may have several words, and its unit stand apart.

    A heading that was typed by hand may be parted otherwise than the numbers are.
    """
    if _TITLE.fullmatch(line):
        return [line]
    cells = split(line, delimiter)
    joined = re.findall(r"\S+(?: ?[(\[][^)\]]*[)\]])?", " ".join(cells))
    others = [split(line, each) for each in ",;\t"] if len(cells) != width else []
    if delimiter == SPACES and len(cells) > width:
        others += [joined, split(re.sub(r"\s{2,}", "\t", line.strip()), "\t")]
    elif len(cells) == 1 and _QUANTITY.search(line):  # otherwise it is a title, such as "Pier A"
        others.append(joined)
    return next((other for other in others if len(other) == width), cells)


def _numeric_columns(rows: Sequence[list[str]]) -> tuple[int, ...]:
    """The columns in which at least half of the cells are numbers, judged away from the title."""
    rows = [row for row in rows if any(map(is_number, row))]
    if not rows:
        raise InputError("has no rows of numbers")
    width = max(
        sorted({len(row) for row in rows}, reverse=True), key=[len(r) for r in rows[len(rows) // 2 :]].count
    )
    rows = [row for row in rows if len(row) >= width] if len(rows) < 8 else rows[len(rows) // 2 :]
    columns = ([row[at] for row in rows if at < len(row) and row[at]] for at in range(width))
    return tuple(
        at for at, cells in enumerate(columns) if cells and 2 * sum(map(is_number, cells)) >= len(cells)
    )


def find_heading(lines: Sequence[str], delimiter: str, sample: Sequence[str]) -> Heading:
    """Read the first lines of a table. `sample` has lines from all through it."""
    numeric = _numeric_columns([split(line, delimiter) for line in sample])
    rows = {at: split(line, delimiter) for at, line in enumerate(lines) if not is_remark(line)}
    rows = {at: row for at, row in rows.items() if row}
    counts = {at: sum(is_number(row[c]) for c in numeric if c < len(row)) for at, row in rows.items()}
    if not any(counts.values()):
        raise InputError(f"has no rows of numbers in its first {len(lines)} lines")
    width = numeric[-1] + 1

    def is_heading(at: int) -> bool:
        return not counts[at] and (len(rows[at]) >= width or sum(map(bool, rows[at])) > 1)

    # A row such as "Rate,100" above the names is part of the title, though it has a number in it.
    top = next((at for at in rows if is_heading(at) or (counts[at] and is_number(rows[at][0]))), 0)
    top = top if any(counts[at] for at in rows if at >= top) else 0
    fullest = max(counts[at] for at in rows if at >= top)
    start = next(at for at in rows if at >= top and counts[at] == fullest)
    above = [at for at in rows if at < start]
    # Rows with some numbers, just above, are data with a bad cell, which must not pass for a title.
    while above and (counts[above[-1]] or _all_errors(rows[above[-1]])):
        row = rows[above[-1]]
        named = len(row) >= width and any(map(is_heading, above))
        if (_WORD.fullmatch(row[0]) and not named) or (delimiter == SPACES and len(row) > width + 1):
            break
        start = above.pop()
    width = max(width, len(rows[start]))
    remarks = [line.lstrip("#%!/ ") for line in lines[max(start - 2, 0) : start] if is_remark(line)]
    for texts in ([lines[at] for at in above[-2:] if not counts[at]], remarks):
        cells = [_heading_cells(text, delimiter, width) for text in texts]
        heading = _named(start, numeric, width, [row for row in cells if row], delimiter, texts is remarks)
        if heading.cells:
            break
    return heading


def _all_errors(row: list[str]) -> bool:
    return all(re.fullmatch(r"#.*|nan|-?inf|n/a|[-+(]?\d[\d.,]*[-)]?", cell, re.IGNORECASE) for cell in row)


def _named(
    start: int, numeric: tuple[int, ...], width: int, rows: list[list[str]], delimiter: str, exact: bool
) -> Heading:
    names, units = list[str](), list[str]()
    if rows and _is_units_row(rows[-1], rows[-2] if len(rows) > 1 else []) and len(rows[-1]) <= width + 1:
        units = rows.pop()
    if rows and not any(map(is_number, rows[-1][numeric[0] :] if not exact else rows[-1])):
        row = rows[-1]
        if len(row) == width or not (exact or delimiter == SPACES or sum(map(bool, row)) < min(2, width)):
            names = row
    if delimiter == SPACES and len(units) != width:
        units = []  # with one missing, there is no telling which column each belongs to
    size = max(width, len(names))
    pairs = [name_and_unit(cell) for cell in names] + [("", "")] * (size - len(names))
    below = [name_and_unit(cell)[1] or cell.strip("()[]") for cell in units] + [""] * size
    found = [(unit or other).strip("-") for (_, unit), other in zip(pairs, below, strict=False)]
    cells = tuple(row for row in (names, units) if row)
    return Heading(start, numeric, tuple(name for name, _ in pairs), tuple(found), cells)
