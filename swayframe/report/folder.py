"""A result on disk: NetCDF, CSV tables and figures."""

from collections.abc import Iterator, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from swayframe.files.output import refuse_input_as_output, write_csv, write_file
from swayframe.report.style import draw, render
from swayframe.report.summary import heading

_ROWS_AT_ONCE = 20_000


def _rows(result: xr.Dataset, columns: list[str], dims: tuple[str, ...]) -> Iterator[Sequence[Any]]:
    """One row for each combination along the dimensions, made a few at a time."""
    shape = {dim: result.sizes[dim] for dim in dims}
    spread = [np.atleast_1d(result[key].variable.set_dims(shape).values) for key in columns]
    for start in range(0, spread[0].size, _ROWS_AT_ONCE):
        yield from zip(
            *(values.flat[start : start + _ROWS_AT_ONCE].tolist() for values in spread), strict=True
        )


def save(result: xr.Dataset, folder: str | PathLike[str], inputs: Sequence[Path] = ()) -> list[Path]:
    """Write the whole result as NetCDF, one CSV for each set of dimensions, and the figures as PNG."""
    folder, name = Path(folder), result.attrs["analysis"]
    groups: dict[tuple[str, ...], list[str]] = {}
    for key, variable in result.data_vars.items():
        groups.setdefault(tuple(map(str, variable.dims)), []).append(str(key))
    # A sweep's dimensions are the user's keys, which need not be fit for a file's name.
    stems = {dims: "_".join([name, *(dim for dim in dims if dim.isidentifier())]) for dims in groups}
    tables = {dims: folder / f"{stem}.csv" for dims, stem in stems.items()}
    figures = {folder / f"{name}_{key}.png": figure for key, figure in draw(result).items()}
    paths = [folder / f"{name}.nc", *tables.values(), *figures]
    for path in paths:
        refuse_input_as_output(path, inputs)
    write_file(paths[0], partial(result.to_netcdf, engine="netcdf4"))
    for dims, keys in groups.items():
        columns = [*dict.fromkeys((*dims, *map(str, result[keys].coords))), *keys]
        write_csv(tables[dims], [heading(key, result[key]) for key in columns], _rows(result, columns, dims))
    for path, figure in figures.items():
        write_file(path, partial(Path.write_bytes, data=render(figure, "png")))
    return paths
