"""What parts the cells of a text table."""

import csv
import re
from collections.abc import Sequence

from swayframe.files.cells import is_number, tidy

SPACES, ONE_COLUMN = " ", "\0"
COMMENT = ("#", "%", "!", "//", "```")
_WORDS = re.compile(r'"([^"]*)"|(\S+)')
_CELL_ERRORS = ("#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!")


def is_remark(line: str) -> bool:
    """Whether a line is empty, a rule or a comment. A spreadsheet's #N/A or ##### cell is none of these."""
    start = line.lstrip(' \t"\u3000')
    if start.startswith(COMMENT):
        return not (start.startswith(_CELL_ERRORS) or re.match(r"#{3,}[,;\t][-+.\d]", start))
    bare = start.strip(' \t",;|\u3000\xa0\f')
    return not bare or (bare.startswith(("---", "===", "***")) and not any(map(str.isalnum, bare)))


def split(line: str, delimiter: str) -> list[str]:
    """The tidy cells of a line, without the empty ones at its end."""
    if delimiter == SPACES:
        cells = [quoted or bare for quoted, bare in _WORDS.findall(line)] if '"' in line else line.split()
    elif '"' in line:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = line.split(delimiter)
    cells = [tidy(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _share_of_numbers(line: str, delimiter: str) -> float:
    inside = line.strip()
    if delimiter != ONE_COLUMN and delimiter not in (
        " ".join(inside.split()) if delimiter == SPACES else line
    ):
        return 0.0
    cells = [cell for cell in split(line, delimiter) if cell]
    if delimiter != SPACES and len(cells) == 1 and " " in cells[0] and "," not in cells[0]:
        return 0.0  # "1 100" is two numbers
    if delimiter == SPACES and "\t" in inside and not all(map(is_number, cells)):
        return 0.0  # a label such as "pier 1" is one cell
    return sum(map(is_number, cells)) / max(len(cells), 1)


def _commas_are_decimal(lines: Sequence[str]) -> bool:
    """Whether lines such as `1,5` are one column: the heading has one name, or a fraction starts with 0."""
    numeric = [is_number(tidy(line)) for line in lines]
    if not any(numeric) or not all(numeric[numeric.index(True) :]):
        return False
    first = numeric.index(True)
    if first:
        return "," not in lines[first - 1]
    return any(re.search(r"^\s*-0,|,0\d", line) for line in lines)


def find_delimiter(lines: Sequence[str], least_columns: int) -> str:
    """The delimiter under which most cells of some lines, taken in order from a table, are numbers."""
    body = lines[len(lines) // 2 :]
    candidates = ("\t", ";", ",", "|", SPACES, ONE_COLUMN)
    best = max(candidates, key=lambda each: sum(_share_of_numbers(line, each) for line in body))
    if best == "," and least_columns < 2 and _commas_are_decimal(lines):
        return ONE_COLUMN
    if best == "\t":  # tabs that only line the columns up come in any number
        rows = [row for line in body if any(map(is_number, row := split(line, best)))]
        if len({len(row) for row in rows}) > 1 and len({sum(map(bool, row)) for row in rows}) == 1:
            return SPACES
    return best
