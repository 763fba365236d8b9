"""A result on disk: NetCDF, CSV tables and figures."""

import json
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from os import PathLike
from pathlib import Path

import numpy as np
import xarray as xr

from swayframe.errors import InputError
from swayframe.files.netcdf import write_netcdf
from swayframe.files.output import (
    BOOKKEEPING,
    locked,
    output_path,
    refuse_input_as_output,
    write_csv,
    write_file,
    write_text,
)
from swayframe.report.results import DELTA
from swayframe.report.style import draw, render
from swayframe.report.summary import heading


def _columns(result: xr.Dataset, keys: list[str], dims: tuple[str, ...]) -> dict[str, np.ndarray]:
    """The coordinates and these variables, for each combination along the dimensions."""
    shape = {dim: result.sizes[dim] for dim in dims}
    names = dict.fromkeys((*dims, *(str(name) for name in result[keys].coords if name != DELTA), *keys))
    return {heading(name, result[name]): result[name].variable.set_dims(shape).values for name in names}


def _stamp(path: Path) -> list[int]:
    found = path.stat()
    return [found.st_size, found.st_mtime_ns]


def _replace_earlier_run(folder: Path, analysis: str, written: list[Path], inputs: Sequence[Path]) -> None:
    """Remove what the last run wrote and this one did not, unless someone has changed it since."""
    listing = folder / BOOKKEEPING / f"{analysis}.json"
    try:
        earlier = dict(json.loads(listing.read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        earlier = {}
    for path in folder.iterdir():
        with suppress(OSError, InputError):
            if path not in written and earlier.get(path.name) == _stamp(path):
                refuse_input_as_output(path, inputs)
                path.unlink()
    write_text(listing, json.dumps({path.name: _stamp(path) for path in written}))


def save(result: xr.Dataset, folder: str | PathLike[str], inputs: Sequence[Path] = ()) -> list[Path]:
    """Write the whole result as NetCDF, one CSV for each set of dimensions, and the figures as PNG.

    They take the place of all that an earlier run of the same analysis wrote in the folder.
    """
    folder = output_path(folder)
    name = result.attrs["analysis"]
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
    with locked(folder / BOOKKEEPING / f"{name}.lock"):
        write_netcdf(paths[0], result)
        for dims, keys in groups.items():
            write_csv(tables[dims], _columns(result, keys, dims))
        for path, figure in figures.items():
            write_file(path, partial(Path.write_bytes, data=render(figure, "png")))
        _replace_earlier_run(folder, name, paths, inputs)
    return paths
