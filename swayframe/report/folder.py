"""A result on disk: NetCDF, CSV tables and figures."""

from collections.abc import Sequence
from functools import partial
from os import PathLike
from pathlib import Path

import numpy as np
import xarray as xr

from swayframe.files.output import refuse_input_as_output, write_csv, write_file
from swayframe.report.style import draw, render
from swayframe.report.summary import heading

_MANY = 100_000


def _columns(result: xr.Dataset, keys: list[str], dims: tuple[str, ...]) -> dict[str, np.ndarray]:
    """The coordinates and these variables, for each combination along the dimensions."""
    shape = {dim: result.sizes[dim] for dim in dims}
    names = dict.fromkeys((*dims, *map(str, result[keys].coords), *keys))
    return {heading(name, result[name]): result[name].variable.set_dims(shape).values for name in names}


def _write_netcdf(result: xr.Dataset, path: Path) -> None:
    """Long lists of text go in one at a time, because the library copies every word."""
    texts = [
        name for name, values in result.data_vars.items() if values.dtype == object and values.size > _MANY
    ]
    result.drop_vars(texts).to_netcdf(path, engine="netcdf4")
    for name in texts:
        xr.Dataset({name: result[name].variable}).to_netcdf(path, mode="a", engine="netcdf4")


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
    write_file(paths[0], partial(_write_netcdf, result))
    for dims, keys in groups.items():
        write_csv(tables[dims], _columns(result, keys, dims))
    for path, figure in figures.items():
        write_file(path, partial(Path.write_bytes, data=render(figure, "png")))
    return paths
