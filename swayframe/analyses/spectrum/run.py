"""The elastic response spectrum of a ground motion."""

from collections.abc import Sequence
from os import PathLike

import numpy as np
import xarray as xr

from swayframe.analyses.quake.request import as_motion, record_attributes, record_cautions
from swayframe.analyses.quake.scaling import in_metres, strength_of
from swayframe.errors import InputError
from swayframe.files.motion import Motion
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.report.results import Variable, make_result
from swayframe.restoring_force.spectrum import DAMPING, PERIODS, spectral_accelerations

_PERIODS = 1e-3, 100  # s


def spectrum(
    record: Motion | str | PathLike[str],
    *,
    damping: float = DAMPING,
    periods: Sequence[float] | None = None,
    unit: str | None = None,
    dt: float | None = None,
    component: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> xr.Dataset:
    """The peak displacement of an elastic oscillator at each period, and ω and ω² times it.

    The periods are from 0.05 to 10 s unless given. `unit` to `encoding` are those of `read_motion`.
    """
    reading = {"unit": unit, "dt": dt, "component": component}
    motion = as_motion(record, reading | {"sheet": sheet, "decimal": decimal, "encoding": encoding})
    if not 0 <= damping < 1:
        raise InputError(f"damping is a ratio from 0 to under 1, such as 0.05 for 5%, not {damping:g}")
    chosen = PERIODS if periods is None else np.unique(np.asarray(periods, float))
    if not (len(chosen) and _PERIODS[0] <= chosen[0] and chosen[-1] <= _PERIODS[1]):
        raise InputError(f"each period must be from {_PERIODS[0]:g} to {_PERIODS[1]:g} s")
    accelerations = spectral_accelerations(in_metres(motion), motion.dt, chosen, damping)
    frequencies = 2 * np.pi / chosen
    variables: dict[str, Variable] = {
        "sa": ("period", accelerations / STANDARD_GRAVITY, "g", "pseudo-acceleration"),
        "sv": ("period", 100 * accelerations / frequencies, "cm/s", "pseudo-velocity"),
        "sd": ("period", 100 * accelerations / frequencies**2, "cm", "peak displacement"),
        "pga": ((), strength_of(motion, "pga", 0.0) / STANDARD_GRAVITY, "g", "peak ground acceleration"),
        "pgv": ((), 100 * strength_of(motion, "pgv", 0.0), "cm/s", "peak ground velocity"),
    }
    coords = {"period": ("period", chosen, {"units": "s"})}
    attributes = record_attributes(motion, 1.0) | {"damping": float(damping)}
    return make_result("spectrum", None, variables, coords, record_cautions(motion), **attributes)
