"""A sheet of an xlsx workbook as tab-separated text, so that one reader serves both."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from itertools import islice
from typing import Any

from swayframe.errors import InputError

_EXCEL_ROWS = 1_048_576
_LARGE = 1_000_000  # bytes of a workbook once unpacked
_WIDE_OR_WRONG = (re.compile(rb""" r=["'][A-Z]{2}"""), re.compile(rb""" t=["']e["']"""))


def _text(value: Any) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if value is None:
        return ""
    return " ".join(value.replace('"', "").split()) if isinstance(value, str) else str(value)


def _rows_with_numbers(sheet: Any) -> int:
    rows = islice(sheet.iter_rows(values_only=True), 200)
    return sum(any(_text(cell).lstrip("+-")[:1].isdigit() for cell in row) for row in rows)


def _choose(sheets: list[Any], wanted: str | None) -> Any:
    names = [sheet.title for sheet in sheets]
    if wanted is not None:
        folded = [name.strip().casefold() for name in names]
        if wanted.strip().casefold() not in folded:
            raise InputError(f'has no sheet "{wanted}": its sheets are {", ".join(names)}')
        return sheets[folded.index(wanted.strip().casefold())]
    filled = [sheet for sheet in sheets if sheet.sheet_state == "visible" and _rows_with_numbers(sheet)]
    if len(filled) > 1:
        titles = ", ".join(sheet.title for sheet in filled)
        raise InputError(f"has numbers on several sheets ({titles}): choose one with --sheet")
    return (filled or sheets)[0]


def _rows(data: bytes, archive: zipfile.ZipFile, sheet: Any, size: int) -> Iterable[Iterable[Any]]:
    """Calamine is ten times as quick, but holds a sheet as one full grid, and drops errors such as #N/A."""
    parts = (archive.read(name) for name in archive.namelist() if "/worksheets/" in name)
    if size < _LARGE or any(pattern.search(part) for part in parts for pattern in _WIDE_OR_WRONG):
        return iter(sheet.iter_rows(values_only=True))
    from python_calamine import CalamineWorkbook

    found = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name(sheet.title)
    return found.to_python(skip_empty_area=False, nrows=_EXCEL_ROWS + 1)


def sheet_text(data: bytes, sheet: str | None, limit: int) -> str:
    """One line for each row of the sheet that is named, or else of the only one that holds numbers."""
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if (unpacked := sum(part.file_size for part in archive.infolist())) > limit:
            raise InputError(f"unpacks to more than the limit of {limit / 1e6:g} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and charts, which we do not read
            sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
            for each in sheets:
                each.reset_dimensions()  # some writers state too few rows
            lines, size = [], 0
            for row in _rows(data, archive, _choose(sheets, sheet), unpacked):
                lines.append("\t".join(map(_text, row)))
                size += len(lines[-1])
                if size > limit or len(lines) > _EXCEL_ROWS:
                    raise InputError(f"holds more than the limit of {_EXCEL_ROWS} rows or {limit / 1e6:g} MB")
            return "\n".join(lines)
    except InputError:
        raise
    except Exception:  # the zip, XML and workbook readers' errors share no base class
        raise InputError("is damaged, or is not an xlsx workbook: save it as xlsx or CSV") from None
