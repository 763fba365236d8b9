"""NetCDF files at any path, though the NetCDF library itself cannot open them all."""

import os
import sys
from functools import partial
from pathlib import Path

import xarray as xr

from swayframe.files.output import write_file

_MANY = 100_000


def _library_can_open(path: Path) -> bool:
    """It takes a path as UTF-8. Windows does not, and an old archive's names may be in Shift-JIS."""
    name = str(path.absolute())
    in_utf8 = sys.platform != "win32" and os.fsencode(name) == name.encode(errors="replace")
    return name.isascii() or in_utf8


def _write(dataset: xr.Dataset, path: Path) -> None:
    if not _library_can_open(path):
        path.write_bytes(dataset.to_netcdf(engine="netcdf4"))  # this takes more memory, and sorts the names
        return
    # Long lists of text go in one at a time, because the library copies every word.
    texts = [
        name for name, values in dataset.data_vars.items() if values.dtype == object and values.size > _MANY
    ]
    dataset.drop_vars(texts).to_netcdf(path, engine="netcdf4")
    for name in texts:
        xr.Dataset({name: dataset[name].variable}).to_netcdf(path, mode="a", engine="netcdf4")


def write_netcdf(path: Path, dataset: xr.Dataset) -> None:
    write_file(path, partial(_write, dataset))


def read_netcdf(path: Path) -> xr.Dataset:
    source = path if _library_can_open(path) else path.read_bytes()
    return xr.load_dataset(source, engine="netcdf4", decode_timedelta=False)
