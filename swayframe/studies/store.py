"""Finished chunks on disk, so that a study that was stopped goes on where it was."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from swayframe.errors import InputError
from swayframe.files.netcdf import read_netcdf, write_netcdf
from swayframe.files.output import BOOKKEEPING, locked, remove_drafts, write_text
from swayframe.model.model import Model
from swayframe.studies.job import Job
from swayframe.studies.plan import Plan
from swayframe.version import FORMAT, __version__


def fingerprint(job: Job, plan: Plan) -> str:
    """Changes with all that a case's result hangs on, but not with the title or the stated load."""
    tables = {
        key: table for key, table in job.model.to_dict().items() if key not in ("title", "sweep", "size")
    }
    scale = job.model.sweep and job.model.sweep.record and job.model.sweep.record.scale
    described = tables, job.command, [given.route for given in plan.inputs], plan.shape, scale, job.version
    digest = hashlib.sha256(json.dumps(described, sort_keys=True).encode())
    for axis in plan.axes:
        digest.update(axis.values.tobytes())
        for given in axis.inputs:
            digest.update(repr(given.choices).encode() if given.choices else b"")
    if job.motion is not None:
        digest.update(repr((job.motion.dt, job.motion.unit)).encode() + job.motion.acceleration.tobytes())
    return digest.hexdigest()


class Store:
    """The folder `chunks` in a study's output: `study.json`, and one NetCDF file for each finished chunk."""

    def __init__(self, out: Path, fingerprint: str, model: Model, restart: bool) -> None:
        self.folder = out / "chunks"
        self.fingerprint = fingerprint
        manifest = self.folder / "study.json"
        found = self._owner(manifest)
        if found not in (None, self.fingerprint) and not restart:
            raise InputError(
                f"{out} holds the results of another model, or of another release of swayframe. "
                "Choose another folder, or give --restart to discard them"
            )
        try:
            remove_drafts(self.folder)
            for path in [*self.folder.glob("chunk_*.nc")] if restart else []:
                path.unlink()
        except OSError as error:
            raise InputError(f"cannot clear {self.folder}: {error.strerror}") from None
        study = {
            "format": FORMAT,
            "swayframe": __version__,
            "fingerprint": self.fingerprint,
            "model": model.to_dict(),
        }
        write_text(manifest, json.dumps(study, indent=1))

    @staticmethod
    def _owner(manifest: Path) -> str | None:
        try:
            return str(json.loads(manifest.read_text(encoding="utf-8"))["fingerprint"])
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (OSError, ValueError, LookupError, TypeError):
            return "unreadable"

    def _path(self, number: int) -> Path:
        return self.folder / f"chunk_{number:06d}.nc"

    def write(self, number: int, chunk: xr.Dataset) -> None:
        stored = chunk.assign_attrs(
            format=FORMAT, fingerprint=self.fingerprint, order=json.dumps(list(chunk))
        )
        for name, variable in chunk.data_vars.items():
            if variable.dtype == object:  # as numbers and a list of words: far smaller, and shared when read
                codes, words = pd.factorize(variable.values.ravel())
                attrs = variable.attrs | {"words": json.dumps(words.tolist())}
                stored[name] = (variable.dims, codes.reshape(variable.shape).astype(np.int32), attrs)
        write_netcdf(self._path(number), stored)

    def read(self, number: int) -> xr.Dataset | None:
        """A finished chunk; None if it is missing, damaged or another study's, and so must be run."""
        if not self._path(number).exists():
            return None
        try:
            chunk = read_netcdf(self._path(number))
        except (OSError, RuntimeError, ValueError):
            return None
        if chunk.attrs.get("fingerprint") != self.fingerprint:
            return None
        for name, variable in list(chunk.data_vars.items()):
            if words := variable.attrs.pop("words", None):
                chunk[name] = (
                    variable.dims,
                    np.array(json.loads(words), object)[variable.values],
                    variable.attrs,
                )
        order = json.loads(chunk.attrs["order"]) if "order" in chunk.attrs else list(chunk)
        ordered: xr.Dataset = chunk[order]
        return ordered.drop_attrs(deep=False).drop_encoding()


@contextmanager
def open_store(out: Path | None, fingerprint: str, model: Model, restart: bool) -> Iterator[Store | None]:
    """The store in `out`, if that is given, which no other study can use meanwhile."""
    if out is None:
        yield None
        return
    busy = f"another sweep is running in {out}: wait for it to end, or choose another folder"
    with locked(out / BOOKKEEPING / "chunks.lock", busy):
        yield Store(out, fingerprint, model, restart)
