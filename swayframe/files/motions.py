"""A ground motion from any of the layouts that we know, with nothing about it guessed."""

import math
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np

from swayframe.errors import InputError
from swayframe.files import networks
from swayframe.files.motion import Motion, metres_per_second_squared
from swayframe.files.motion_columns import read_columns
from swayframe.files.tables import naming, table_text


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
    """Read a PEER AT2, K-NET, KiK-net or JMA file, or plain columns. Its contents tell which.

    `unit`, `dt` and `component` say what the file does not; one that contradicts the file is an error.
    """
    path, wanted = Path(path), None if component is None else str(component)
    if dt is not None and not 0 < dt < math.inf:
        raise InputError(f"the time step must be a positive number of seconds, not {dt}")
    size = None if unit is None else metres_per_second_squared(unit)
    text = table_text(path, sheet, encoding)
    if networks.is_knet(text):
        with naming(path):
            motion = networks.read_knet(text, path.name)
    elif networks.is_peer(text):
        with naming(path):
            motion = networks.read_peer(text, path.name, unit)
    else:
        motion, wanted = read_columns(text, path, unit, dt, wanted, decimal), None
    if wanted is not None:
        unused = f'{path.name} holds one component, which is used: "{wanted}" has no effect.'
        motion = replace(motion, warnings=(*motion.warnings, unused))
    if size is not None and not np.isclose(size, metres_per_second_squared(motion.unit)):
        raise InputError(f"{path} says that it is in {motion.unit}, not {unit}: leave out --unit")
    if dt is not None and not np.isclose(dt, motion.dt, rtol=1e-3, atol=0):
        raise InputError(f"{path} has a time step of {motion.dt:g} s, not {dt:g} s: leave out --dt")
    return motion
