"""A ground motion from any of the layouts that we know, with nothing about it guessed."""

import math
from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np

from swayframe.errors import InputError
from swayframe.files import cesmd, esm, networks
from swayframe.files.account import missing_readings
from swayframe.files.motion import Motion, metres_per_second_squared
from swayframe.files.motion_columns import read_columns
from swayframe.files.tables import naming, table_text

_LONGEST_STEP = 0.1  # s; networks record at 0.05 s or less


def _unlike_an_earthquake(motion: Motion) -> Iterator[str]:
    """Signs, in whatever layout, that something else has been read as the ground's acceleration."""
    values = motion.acceleration
    if motion.dt > 1.001 * _LONGEST_STEP:
        yield f"The time step is {motion.dt:g} s, and seldom over 0.05 s: check that it is in seconds."
    at = int(np.abs(values).argmax())
    around = np.abs(np.r_[values[max(at - 10, 0) : at], values[at + 1 : at + 11]]).max()
    if len(values) >= 50 and (motion.peak > 10 * around or missing_readings(values).any()):
        yield f"The peak, {values[at]:g} at point {at + 1}, looks like a slip or a missing reading's mark."
    elif len(values) >= 50 and abs(values.mean()) > 0.5 * values.std():
        yield (
            f"The accelerations average {values.mean():.3g} {motion.unit}, where the ground's average zero: "
            "check the column, and remove any offset."
        )


def read_motion(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    dt: float | None = None,
    component: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Motion:
    """Read a PEER AT2, K-NET, KiK-net, JMA, ESM or CESMD file, or plain columns. Its contents tell which.

    `unit`, `dt` and `component` say what the file does not; one that contradicts the file is an error.
    """
    path, wanted = Path(path), None if component is None else str(component)
    if dt is not None and not 0 < dt < math.inf:
        raise InputError(f"the time step must be a positive number of seconds, not {dt}")
    size = None if unit is None else metres_per_second_squared(unit)
    text = table_text(path, sheet, encoding).replace("\xa0", " ")  # as copied from a web page
    motion = None
    with naming(path):
        networks.refuse_other_formats(text)
        if networks.is_knet(text):
            motion = networks.read_knet(text, path.name)
        elif networks.is_peer(text):
            motion = networks.read_peer(text, path.name, unit)
        elif esm.is_esm(text):
            motion = esm.read_esm(text, path.name)
        elif cesmd.is_cesmd(text):
            motion, wanted = cesmd.read_cesmd(text, path.name, wanted), None
    if motion is None:
        motion, wanted = read_columns(text, path, unit, dt, wanted, decimal), None
    said = [*motion.warnings, *_unlike_an_earthquake(motion)]
    if wanted is not None:
        said.append(f'{path.name} holds one component, which is used: "{wanted}" has no effect.')
    if size is not None and not np.isclose(size, metres_per_second_squared(motion.unit)):
        raise InputError(f"{path} says that it is in {motion.unit}, not {unit}: leave out --unit")
    if dt is not None and not np.isclose(dt, motion.dt, rtol=1e-3, atol=0):
        raise InputError(f"{path} has a time step of {motion.dt:g} s, not {dt:g} s: leave out --dt")
    return replace(motion, warnings=tuple(said))
