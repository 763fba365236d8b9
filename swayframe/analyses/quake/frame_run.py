"""The response of the frame itself to an earthquake."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.quake import frame_cautions, frame_variables
from swayframe.analyses.quake.request import Request, ground_of, record_attributes, record_cautions
from swayframe.analyses.quake.scaling import factor_to
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.model import Model
from swayframe.model.shear_building import ShearBuilding
from swayframe.model.table import FrozenDict
from swayframe.model.units import FORCE, LENGTH
from swayframe.nonlinear.dynamics.standing import Standing, stand
from swayframe.nonlinear.dynamics.step_check import Checked, respond
from swayframe.nonlinear.dynamics.time_history import Progress
from swayframe.report.results import Variable, make_result, warnings_of
from swayframe.restoring_force.rising import up_to_collapse
from swayframe.restoring_force.spectrum import spectral_accelerations

COLLAPSE_WITHIN = 0.02  # of its scale
_FIRST_DRIFT = 0.03  # of the limit: the mean drift, if elastic, at the first of the rising scales
_RISE = 1.3
_RISES = 30
_RISING_HALVINGS = 1  # close to collapse no step gives a steady drift, and the scale matters more


def rising_scales(standing: Standing, ground: Floats, interval: float) -> list[float]:
    """From one under which most frames are elastic, each 30% above the last."""
    main = standing.modes.shares.argmax()
    period = standing.modes.periods[main : main + 1]
    sway = spectral_accelerations(ground, interval, period)[0] / standing.modes.frequencies[main] ** 2
    if not sway > 0:
        raise InputError("the record has no motion in it, so no scale brings collapse")
    first = _FIRST_DRIFT * standing.dynamics.drift_limit * standing.floors.heights.sum() / sway
    return [float(f"{first * _RISE**rise:.3g}") for rise in range(_RISES)]


def runs_to_collapse(
    standing: Standing,
    ground: Floats,
    interval: float,
    scales: Iterable[float],
    progress: Progress | None = None,
) -> dict[float, Checked]:
    def at(scale: float) -> Checked:
        return respond(standing, scale * ground, interval, False, _RISING_HALVINGS, progress)

    return up_to_collapse(at, lambda checked: checked.collapsed, scales, COLLAPSE_WITHIN)


def _springs(model: Model, standing: Standing, request: Request) -> tuple[dict[str, Variable], list[str]]:
    """The same frame as storey springs, with its masses, damping ratio and drift limit."""
    from swayframe.analyses.quake.springs_run import shake_springs
    from swayframe.analyses.quake.storey_pushover import APPROXIMATE

    table = model.shear_building or ShearBuilding()
    mass = standing.storey_masses
    if table.stiffness is None:
        if not mass.all():
            raise InputError(
                f"storey springs need a mass on every floor, and floor {mass.argmin() + 1} has none"
            )
        dynamics = standing.dynamics
        same = {
            "mass": tuple(mass.tolist()),
            "damping": dynamics.damping,
            "drift_limit": dynamics.drift_limit,
        }
        table = table.model_copy(update=same)
    elif table.storeys != len(mass):
        raise InputError(f"[shear_building] has {table.storeys} storeys, and the frame {len(mass)}")
    try:
        changes: dict[str, Any] = {"dynamics": None, "masses": FrozenDict(), "shear_building": table}
        springs = shake_springs(model.model_copy(update=changes), request)
    except NoAnswerError as error:
        return {}, [f"The storey springs have no answer: {error}"]
    variables: dict[str, Variable] = {
        "springs_period": ((), springs["periods"].values[0], "s", "first period of the storey springs"),
        "springs_collapsed": ((), springs["collapsed"].values, None, "whether the storey springs collapse"),
        "springs_peak_drift": (
            "storey",
            springs["peak_drift"].values,
            LENGTH,
            "largest drift of the springs",
        ),
        "springs_peak_shear": ("storey", springs["peak_shear"].values, FORCE, "largest shear of the springs"),
    }
    return variables, [said for said in warnings_of(springs) if "spring" in said and said != APPROXIMATE]


def shake_frame(model: Model, request: Request, with_springs: bool, progress: Progress | None) -> xr.Dataset:
    motion = request.motion
    standing = stand(model, full_frame(model), int(request.refine))
    ground = ground_of(motion, model)
    scale = request.scale * factor_to(request.target, motion, standing.modes.periods[0])
    variables, coords = frame_variables.standing_variables(standing)
    warnings = [*record_cautions(motion), *frame_cautions.standing_cautions(standing)]
    if with_springs:
        alone = request._replace(scale=scale, target=None, scales=None, to_collapse=False)
        beside, said = _springs(model, standing, alone)
        variables |= beside
        warnings += said

    checked = respond(standing, scale * ground, motion.dt, progress=progress)
    run = checked.run
    variables |= frame_variables.record_variables(standing, scale * ground, motion.dt)
    variables |= frame_variables.run_variables(standing, checked, scale * ground, motion)
    coords["time"] = "time", motion.start + run.times, {"units": "s"}
    warnings += frame_cautions.run_cautions(standing, checked, motion)
    failure = frame_cautions.why_unconverged(standing, run, motion.start) if checked.collapsed is None else ""

    scales = request.scales
    if request.to_collapse:
        scales = [math.copysign(each, scale) for each in rising_scales(standing, ground, motion.dt)]
    if scales is not None and not failure:
        way = math.copysign(1, scales[0])
        runs = runs_to_collapse(standing, way * ground, motion.dt, map(abs, scales), progress)
        for each, found in runs.items():
            if found.collapsed is None and not failure:
                why = frame_cautions.why_unconverged(standing, found.run, motion.start)
                failure = f"at a scale of {way * each:g}, {why}"
        coords["scale"] = way * np.array(list(runs))
        variables |= frame_variables.scale_variables(standing, coords["scale"], list(runs.values()))
        warnings += frame_cautions.rising_cautions(runs)

    attributes: dict[str, Any] = record_attributes(motion, scale) | {
        "damping": standing.dynamics.damping,
        "damping_model": standing.dynamics.damping_model,
        "drift_limit": standing.dynamics.drift_limit,
        "mass_from_loads": int(standing.mass_from_loads),
        "time_step": motion.dt / run.substeps,
        "failure": failure,
    }
    result = make_result("quake", model, variables, coords, warnings, **attributes)
    if failure:
        raise NoAnswerError(failure, result)
    return result
