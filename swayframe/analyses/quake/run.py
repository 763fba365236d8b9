"""The response of a building's lumped-mass model to an earthquake."""

import math
from collections.abc import Sequence
from os import PathLike
from typing import Any

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.quake.storey_springs import Storeys, given_storeys
from swayframe.analyses.quake.variables import history_variables, scale_variables, spring_variables
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.files.motion import Motion, metres_per_second_squared
from swayframe.files.motions import read_motion
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.shear_building import ShearBuilding
from swayframe.model.units import LENGTH
from swayframe.report.results import make_result
from swayframe.restoring_force.response import (
    Response,
    Shaking,
    agree,
    respond,
    rising_scales,
    set_up,
    up_to_collapse,
)

MOST_SCALES = 1000
_MESHES = (1, 2, 4)  # of the pushover for fitted springs, each tried against its double
_FAR = 0.1  # a drift ratio beyond which springs that never degrade are not to be believed


def quake(
    model: Source,
    record: Motion | str | PathLike[str],
    *,
    scale: float = 1.0,
    scales: Sequence[float] | None = None,
    to_collapse: bool = False,
    unit: str | None = None,
    dt: float | None = None,
    component: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    refine: int = 1,
    combination: str | None = None,
) -> xr.Dataset:
    """The periods, and the time history under the record times `scale`.

    `scales` repeats it at those factors up to the first collapse, and `to_collapse` chooses them.
    `unit` to `encoding` are those of `read_motion`. `refine` divides the time step and the mesh of any
    pushover, which are already converged. The peaks are those while the record lasts, and NaN after a
    collapse. A model with `[combinations]` takes its loads from the `combination` named.
    """
    model = as_model(model).with_one_loading(combination)
    reading = {
        "unit": unit,
        "dt": dt,
        "component": component,
        "sheet": sheet,
        "decimal": decimal,
        "encoding": encoding,
    }
    motion = _motion(record, reading)
    _check(scale, scales, to_collapse, refine)
    table = model.shear_building or ShearBuilding()
    size = metres_per_second_squared(motion.unit)
    ground = motion.acceleration * (size / model.unit_system.size(LENGTH))
    storeys, shaking, unsettled = _settled_springs(model, ground, motion.dt, scale, refine)
    response = respond(shaking, scale, refine)
    times = motion.start + motion.dt * np.arange(response.points)
    variables = spring_variables(storeys, shaking) | history_variables(
        storeys, shaking, response, scale, times
    )
    numbers = np.arange(1, len(storeys.mass) + 1)
    coords: dict[str, Any] = {"mode": numbers, "storey": numbers, "time": ("time", times, {"units": "s"})}
    peak = motion.peak * size / STANDARD_GRAVITY
    warnings = [*motion.warnings, *unsettled, *_warnings(storeys, shaking, response, peak)]
    if to_collapse:
        if not np.isfinite(shaking.collapse_drift).any():
            raise InputError(
                "these springs have no falling branch, so they cannot collapse: give height with "
                "p_delta = true or with drift_limit in [shear_building], or list the factors with --scales"
            )
        scales = (math.copysign(1, scale) * rising_scales(shaking, storeys.springs.yield_drift)).tolist()
    if scales is not None:
        way = math.copysign(1, scales[0])
        runs = up_to_collapse(shaking._replace(ground=way * shaking.ground), map(abs, scales), refine)
        coords["scale"] = [way * each for each in runs]
        variables |= scale_variables(storeys, coords["scale"], list(runs.values()))
        if far := [
            s for s, run in runs.items() if run.fallen < 0 and (run.peak_drift > _FAR * storeys.height).any()
        ]:
            warnings.append(
                f"From a scale of {far[0]:.3g} a storey drifts by over a tenth of its "
                "height, which a real frame "
                "is unlikely to survive. Set drift_limit to count that as collapse."
            )
    return make_result(
        "quake",
        model,
        variables,
        coords,
        warnings,
        record=motion.name,
        record_points=len(ground),
        record_dt=motion.dt,
        record_peak=motion.peak,
        record_unit=motion.unit,
        record_scale=float(scale),
        damping=table.damping,
        time_step=motion.dt / response.substeps,
    )


def _settled_springs(
    model: Model, ground: Floats, dt: float, scale: float, refine: int
) -> tuple[Storeys, Shaking, list[str]]:
    """The springs as given, or fitted to ever finer pushovers until the drifts stand still."""
    table = model.shear_building or ShearBuilding()

    def at_rest(fineness: int) -> tuple[Storeys, Shaking]:
        storeys = _storeys(model, min(fineness, limits.REFINE))
        collapse = _collapse_drift(storeys, table.drift_limit)
        return storeys, set_up(storeys.mass, storeys.springs, table.damping, collapse, ground, dt)

    if table.stiffness is not None:
        return *at_rest(1), []
    for fineness in _MESHES:
        # The second run is the one that `refine = 2` gives, so what is accepted here holds there.
        coarse = respond(at_rest(fineness)[1], scale, keep=False)
        if agree(coarse, respond(at_rest(2 * fineness)[1], scale, 2, keep=False)):
            return *at_rest(fineness * int(refine)), []
    said = "The peak or the residual drifts still move as the springs' pushover is refined: allow for that."
    return *at_rest(limits.REFINE), [said]


def _storeys(model: Model, refine: int) -> Storeys:
    table = model.shear_building or ShearBuilding()
    if table.stiffness is not None:
        storeys = given_storeys(model, table)
    elif model.building or model.portal or model.members:
        from swayframe.analyses.quake.storey_pushover import fit_storeys

        storeys = fit_storeys(model, table, refine)
    else:
        raise InputError(
            "quake needs [shear_building] with mass, stiffness and strength, or a frame to fit them to"
        )
    if (unstable := np.flatnonzero(storeys.springs.initial_stiffness <= 0)).size:
        raise NoAnswerError(
            f"storey {unstable[0] + 1} buckles under the weight above it: P/h is "
            f"{storeys.springs.geometric[unstable[0]]:.4g} and its stiffness only "
            f"{storeys.springs.stiffness[unstable[0]]:.4g}. Check the units of mass"
        )
    return storeys


def _collapse_drift(storeys: Storeys, limit: float | None) -> Floats:
    """The end of the falling branch, which cannot lie beyond the storey's height, or the limit."""
    end = storeys.springs.collapse_drift()
    return np.fmin(end, storeys.height * (limit or np.where(end < np.inf, 1.0, np.inf)))


def _motion(record: Any, reading: dict[str, Any]) -> Motion:
    if isinstance(record, str | PathLike):
        return read_motion(record, **reading)
    if not isinstance(record, Motion):
        raise InputError(
            "the record must be a path, or a Motion such as Motion(accelerations, dt=0.01, unit='g')"
        )
    if given := [key for key, value in reading.items() if value is not None]:
        raise InputError(f"{given[0]} is for reading a file, and this record is already read: leave it out")
    return record


def _check(scale: float, scales: Sequence[float] | None, to_collapse: bool, refine: int) -> None:
    if scales is not None and (to_collapse or not 1 <= len(scales) <= MOST_SCALES):
        raise InputError(
            f"give from 1 to {MOST_SCALES} scales, or have them chosen up to collapse, but not both"
        )
    listed = [] if scales is None else list(scales)
    if not all(1e-12 <= abs(each) <= 1e12 for each in (scale, *listed)):
        raise InputError("a scale must be from 1e-12 to 1e12 in size")
    if len({each > 0 for each in listed}) > 1:
        raise InputError("the scales must all have one sign: run each direction by itself")
    if refine not in range(1, limits.REFINE + 1):
        raise InputError(f"refine must be a whole number from 1 to {limits.REFINE}")


def _warnings(storeys: Storeys, shaking: Shaking, response: Response, peak: float) -> list[str]:
    found = list(storeys.fitted.warnings) if storeys.fitted else []
    if peak > 5:
        found.append(f"The record's peak is {peak:.3g} g before scaling: check its unit.")
    if not 0.02 <= shaking.periods[0] <= 15:
        found.append(
            f"The first period is {shaking.periods[0]:.3g} s: check that mass is in force "
            "times s² over length, "
            'or write it as in "40 tonne".'
        )
    if response.fallen < 0:
        later = response.later_peak_drift
        if (later > 1.01 * response.peak_drift).any():
            at = np.argmax(later - response.peak_drift)
            found.append(
                f"The record ends while the building still sways: storey {at + 1} then drifts "
                f"{later[at]:.4g}, against its peak of {response.peak_drift[at]:.4g} within the record."
            )
        if (far := np.flatnonzero(response.peak_drift > _FAR * storeys.height)).size:
            found.append(
                f"Storey {far[0] + 1} drifts by over a tenth of its height, where a real frame would fail."
            )
    elif response.points > shaking.recorded:
        found.append("The collapse comes after the record's end, as the building sways on.")
    return found
