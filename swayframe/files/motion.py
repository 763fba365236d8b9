"""A ground motion, and the units that one comes in."""

import math
from dataclasses import dataclass

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.unit_names import ACCELERATION, size_in_record

UNITS = "g, gal, m/s2, cm/s2, mm/s2, in/s2 or ft/s2"


def is_acceleration(unit: str) -> bool:
    return size_in_record(unit, ACCELERATION) is not None


def metres_per_second_squared(unit: str) -> float:
    if (size := size_in_record(unit, ACCELERATION)) is None:
        raise InputError(f'"{unit}" is not a unit of acceleration: use {UNITS}')
    return size


@dataclass(frozen=True, eq=False)
class Motion:
    """Ground accelerations in `unit`, one every `dt` seconds from `start`."""

    acceleration: Floats
    dt: float
    unit: str
    name: str = ""
    start: float = 0.0
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        try:
            values = np.array(self.acceleration, dtype=float)
        except (TypeError, ValueError):
            values = np.array(math.nan)
        if values.ndim != 1 or len(values) < 2 or not (np.abs(values) < 1e30).all():
            raise InputError("a ground motion needs a list of at least two finite accelerations")
        if not 1e-7 <= self.dt <= 100:
            raise InputError(f"the time step of a ground motion must be from 1e-7 to 100 s, not {self.dt:g}")
        metres_per_second_squared(self.unit)
        values.flags.writeable = False
        object.__setattr__(self, "acceleration", values)

    @property
    def peak(self) -> float:
        """The largest acceleration, in `unit`."""
        return float(np.abs(self.acceleration).max())
