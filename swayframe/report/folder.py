"""A result on disk: NetCDF, CSV tables and figures."""

from collections.abc import Iterator, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import xarray as xr

from swayframe.files.output import refuse_input_as_output, write_csv, write_file
from swayframe.report.style import draw, render
from swayframe.report.summary import heading

_ROWS_AT_ONCE = 20_000


def _rows(table: xr.Dataset, dims: tuple[str, ...]) -> Iterator[Sequence[Any]]:
    if not dims:
        yield [variable.item() for variable in table.values()]
        return
    frame = table.reset_coords(drop=True).to_dataframe(dims).reset_index()
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        yield from frame.iloc[start : start + _ROWS_AT_ONCE].itertuples(index=False)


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
        header = [heading(key, result[key]) for key in (*dims, *keys)]
        write_csv(tables[dims], header, _rows(result[keys], dims))
    for path, figure in figures.items():
        write_file(path, partial(Path.write_bytes, data=render(figure, "png")))
    return paths
