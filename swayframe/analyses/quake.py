"""The response of a building's lumped-mass model to an earthquake."""

import math
from collections.abc import Sequence
from os import PathLike
from typing import Any

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.results import Variable, make_result
from swayframe.analyses.storey_springs import Storeys, storeys_of
from swayframe.errors import InputError
from swayframe.files.motion import STANDARD_GRAVITY, Motion, metres_per_second_squared
from swayframe.files.motions import read_motion
from swayframe.model.reading import Source, as_model
from swayframe.model.shear_building import ShearBuilding
from swayframe.model.units import FORCE, FORCE_PER_LENGTH, LENGTH, MASS, MOMENT, Dimension
from swayframe.restoring_force.response import (
    Response,
    Shaking,
    respond,
    rising_scales,
    set_up,
    up_to_collapse,
)

MOST_SCALES = 1000
_FAR = 0.1  # a drift ratio beyond which springs that never degrade are not to be believed
_ACCELERATION = Dimension("an acceleration", 0, 1, -2)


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
) -> xr.Dataset:
    """The periods, and the time history under the record times `scale`.

    `scales` repeats it at those factors up to the first collapse, and `to_collapse` chooses them.
    `unit` to `encoding` are those of `read_motion`. `refine` divides the time step, which is already converged.
    After a collapse the peaks are NaN.
    """
    model = as_model(model)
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
    table, storeys = model.shear_building or ShearBuilding(), storeys_of(model, refine)
    size = metres_per_second_squared(motion.unit)
    ground = motion.acceleration * (size / model.unit_system.size(LENGTH))
    limit = table.drift_limit * storeys.height if table.drift_limit else np.full(len(storeys.mass), np.inf)
    shaking = set_up(storeys.mass, storeys.springs, table.damping, limit, ground, motion.dt)
    response = respond(shaking, scale, refine)
    times = motion.start + motion.dt * np.arange(response.points)
    variables = _springs(storeys, shaking) | _history(storeys, shaking, response, scale, times)
    numbers = np.arange(1, len(storeys.mass) + 1)
    coords: dict[str, Any] = {"mode": numbers, "storey": numbers, "time": ("time", times, {"units": "s"})}
    peak = motion.peak * size / STANDARD_GRAVITY
    warnings = [*motion.warnings, *_warnings(storeys, shaking, response, peak, len(ground))]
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
        variables |= _range(storeys, coords["scale"], list(runs.values()))
        if far := [
            s for s, run in runs.items() if run.fallen < 0 and (run.peak_drift > _FAR * storeys.height).any()
        ]:
            warnings.append(
                f"From a scale of {far[0]:.3g} a storey drifts by over a tenth of its height, which a real frame "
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


def _springs(storeys: Storeys, shaking: Shaking) -> dict[str, Variable]:
    springs = storeys.springs
    variables: dict[str, Variable] = {
        "periods": ("mode", shaking.periods, "s", "natural period"),
        "mass": ("storey", storeys.mass, MASS, "mass of the floor above"),
        "height": ("storey", storeys.height, LENGTH, "storey height"),
        "stiffness": ("storey", springs.stiffness, FORCE_PER_LENGTH, "first slope, before P-Δ"),
        "first_yield": ("storey", springs.first_yield, FORCE, "shear at the first corner, before P-Δ"),
        "second_slope": ("storey", springs.second_slope, "1", "slope between the corners, over the first"),
        "strength": ("storey", springs.strength, FORCE, "shear at the last corner, before P-Δ"),
        "hardening": ("storey", springs.hardening, "1", "last slope over the first, before P-Δ"),
        "geometric_stiffness": (
            "storey",
            springs.geometric,
            FORCE_PER_LENGTH,
            "P/h, which P-Δ takes from each slope",
        ),
        "collapse_drift": ("storey", shaking.collapse_drift, LENGTH, "drift that counts as collapse"),
    }
    if fitted := storeys.fitted:
        curves = np.full((2, max(len(drift) for drift, _ in fitted.curves), len(fitted.curves)), np.nan)
        for at, curve in enumerate(fitted.curves):
            curves[:, : len(curve[0]), at] = curve
        variables |= {
            "pushed_alone": (
                "storey",
                np.array(fitted.alone),
                None,
                "strength from a push of this storey alone",
            ),
            "misfit": (
                "storey",
                fitted.misfit,
                "1",
                "rms gap between spring and pushover, over the strength",
            ),
            "pushover_drift": (("step", "storey"), curves[0], LENGTH, "drift in the pushover"),
            "pushover_shear": (("step", "storey"), curves[1], FORCE, "storey shear in the pushover"),
        }
    return variables


def _peaks(storeys: Storeys, response: Response) -> dict[str, tuple[Any, Dimension | str, str]]:
    stands = 1.0 if response.fallen < 0 else np.nan
    drift, corner = stands * response.peak_drift, storeys.springs.yield_drift
    return {
        "peak_drift": (drift, LENGTH, "largest drift"),
        "ductility": (
            np.where(corner < np.inf, drift / corner, np.nan),
            "1",
            "largest drift over that at first yield",
        ),
        "residual_drift": (stands * response.residual_drift, LENGTH, "drift left at rest"),
        "peak_shear": (stands * response.peak_shear, FORCE, "largest shear in the spring"),
        "hysteretic_energy": (stands * response.hysteretic_energy, MOMENT, "energy spent in yielding"),
    }


def _history(
    storeys: Storeys, shaking: Shaking, response: Response, scale: float, times: Any
) -> dict[str, Variable]:
    fell = response.fallen >= 0
    put_in, damped, yielded, kinetic = response.energies
    return {name: ("storey", *rest) for name, rest in _peaks(storeys, response).items()} | {
        "collapsed": ((), fell, None, "whether a storey collapsed"),
        "collapse_storey": ((), response.fallen + 1.0 if fell else np.nan, "1", "storey that collapsed"),
        "collapse_time": ((), times[-1] if fell else np.nan, "s", "time of collapse"),
        "ground_acceleration": (
            "time",
            scale * shaking.ground[: response.points],
            _ACCELERATION,
            "ground acceleration",
        ),
        "drift": (("time", "storey"), response.history[0], LENGTH, "storey drift"),
        "shear": (("time", "storey"), response.history[1], FORCE, "shear in the spring"),
        "input_energy": ("time", put_in, MOMENT, "work of the ground motion, relative to the ground"),
        "damped_energy": ("time", damped, MOMENT, "energy spent in viscous damping"),
        "yielded_energy": ("time", yielded, MOMENT, "energy spent in yielding"),
        "kinetic_energy": ("time", kinetic, MOMENT, "kinetic energy, relative to the ground"),
    }


def _range(storeys: Storeys, scales: list[float], runs: list[Response]) -> dict[str, Variable]:
    peaks, fallen = [_peaks(storeys, run) for run in runs], runs[-1].fallen
    variables: dict[str, Variable] = {
        f"scaled_{name}": (("scale", "storey"), np.array([each[name][0] for each in peaks]), unit, words)
        for name, (_, unit, words) in peaks[0].items()
    }
    return variables | {
        "collapse_scale": (
            (),
            scales[-1] if fallen >= 0 else np.nan,
            "1",
            "least scale found to bring collapse",
        ),
        "collapse_scale_storey": (
            (),
            fallen + 1.0 if fallen >= 0 else np.nan,
            "1",
            "storey that collapses there",
        ),
    }


def _warnings(storeys: Storeys, shaking: Shaking, response: Response, peak: float, points: int) -> list[str]:
    found = list(storeys.fitted.warnings) if storeys.fitted else []
    if peak > 5:
        found.append(f"The record's peak is {peak:.3g} g before scaling: check its unit.")
    if not 0.02 <= shaking.periods[0] <= 15:
        found.append(
            f"The first period is {shaking.periods[0]:.3g} s: check that mass is in force times s² over length, "
            'or write it as in "40 tonne".'
        )
    if response.fallen < 0:
        if response.peak_point[np.argmax(response.peak_drift)] >= points and shaking.damping:
            found.append("The largest drift comes in the free vibration after the record's end.")
        if (far := np.flatnonzero(response.peak_drift > _FAR * storeys.height)).size:
            found.append(
                f"Storey {far[0] + 1} drifts by over a tenth of its height, where a real frame would fail."
            )
    return found
