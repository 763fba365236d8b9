"""A result in words and tables, which the terminal and the HTML report both show."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr

from swayframe.catalogue import part, shown_by
from swayframe.report.results import warnings_of

ROUND_OFF = 1e-10  # of the largest number of its kind


@dataclass(frozen=True)
class Table:
    """Cells are text or numbers; None and NaN show as a dash. The terminal leaves out a `detail` table.

    Units stand in the headings, unless each row has its own, in the column `units_in_column`.
    """

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    detail: bool = False
    units_in_column: int | None = None


@dataclass(frozen=True)
class Formula:
    """A design formula, first in symbols and then with its numbers put in, up to its result."""

    name: str
    source: str
    symbols: str
    numbers: str


@dataclass(frozen=True)
class Summary:
    """`notes` say what a reader must know to use the answer; assumptions and formulas go in the report."""

    headline: str
    tables: Sequence[Table] = ()
    notes: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    formulas: Sequence[Formula] = ()


def show(value: Any) -> str:
    """A cell as text: four significant figures, and every digit of a number in the thousands."""
    value = plain(value)
    if value is None:
        return "–"
    if not isinstance(value, float):
        return str(value)
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e8 else f"{value + 0.0:.4g}"


def by_name(result: xr.Dataset, dimension: str, keys: tuple[str, ...]) -> dict[str, dict[str, Any]]:
    """For the JSON: these variables of each node or member."""
    rows = zip(result[dimension].values.tolist(), *(result[key].values for key in keys), strict=True)
    return {name: dict(zip(keys, values, strict=True)) for name, *values in rows}


def without_noise(values: Any, noise: float) -> np.ndarray:
    """Zero in place of round-off, or of what is within a solver's tolerance: it would clutter a table."""
    return np.where(np.abs(values) <= noise, 0.0, values).astype(float)


def heading(name: str, variable: xr.DataArray) -> str:
    """A column's or an axis's name with the unit of its variable."""
    unit = variable.attrs.get("units", "1")
    return name if unit == "1" else f"{name} [{unit}]"


def plain(value: Any) -> Any:
    """A value as JSON can hold it: no arrays, and None for NaN and infinity."""
    if isinstance(value, xr.DataArray):
        value = value.values
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, Iterator):  # too many to hold at once: `json_lines` prints them as they come
        return map(plain, value)
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _module(result: xr.Dataset) -> Any:
    return part(shown_by(result), "summary")


def summarise(result: xr.Dataset) -> Summary:
    summary: Summary = _module(result).summarise(result)
    return summary


def as_json(result: xr.Dataset) -> dict[str, Any]:
    """The object that `--json` prints."""
    header = {key: result.attrs[key] for key in ("format", "title", "units") if key in result.attrs}
    return dict(plain(header | _module(result).as_json(result) | {"warnings": warnings_of(result)}))


def json_lines(result: xr.Dataset) -> Iterator[str]:
    """That object as text, a piece at a time."""
    for at, (key, value) in enumerate(as_json(result).items()):
        yield f"{',' if at else '{'}\n {json.dumps(key)}: "
        if isinstance(value, Iterator):
            yield "["
            yield from (
                f"{',' * bool(n)}\n  {json.dumps(each, allow_nan=False)}" for n, each in enumerate(value)
            )
            yield "\n ]"
        else:
            yield json.dumps(value, indent=1, allow_nan=False).replace("\n", "\n ")
    yield "\n}\n"
