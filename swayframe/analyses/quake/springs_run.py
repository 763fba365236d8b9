"""The response of a building's lumped-mass model to an earthquake."""

import math
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.quake.request import (
    Request,
    ground_of,
    later_cautions,
    period_cautions,
    record_attributes,
    record_cautions,
)
from swayframe.analyses.quake.scaling import factor_to
from swayframe.analyses.quake.springs_variables import history_variables, scale_variables, spring_variables
from swayframe.analyses.quake.storey_springs import Storeys, given_storeys
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.model import Model
from swayframe.model.shear_building import ShearBuilding
from swayframe.report.results import make_result
from swayframe.restoring_force.response import (
    Response,
    Shaking,
    agree,
    respond,
    rising_scales,
    set_up,
)
from swayframe.restoring_force.rising import up_to_collapse
from swayframe.restoring_force.springs import periods

_COLLAPSE_WITHIN = 0.005  # of its scale
_MESHES = (1, 2, 4)  # of the pushover for fitted springs, each tried against its double
_FAR = 0.1  # a drift ratio beyond which springs that never degrade are not to be believed


def shake_springs(model: Model, request: Request) -> xr.Dataset:
    motion, scale, target, scales, to_collapse, refine = request
    table = model.shear_building or ShearBuilding()
    ground = ground_of(motion, model)
    if target is not None:
        first = _storeys(model, 1)
        scale *= factor_to(target, motion, periods(first.mass, first.springs.initial_stiffness)[0])
    storeys, shaking, unsettled = _settled_springs(model, ground, motion.dt, scale, refine)
    response = respond(shaking, scale, refine)
    times = motion.start + motion.dt * np.arange(response.points)
    variables = spring_variables(storeys, shaking) | history_variables(
        storeys, shaking, response, scale, times
    )
    numbers = np.arange(1, len(storeys.mass) + 1)
    coords: dict[str, Any] = {"mode": numbers, "storey": numbers, "time": ("time", times, {"units": "s"})}
    warnings = [*record_cautions(motion), *unsettled, *_warnings(storeys, shaking, response)]
    if to_collapse:
        if not np.isfinite(shaking.collapse_drift).any():
            raise InputError(
                "these springs have no falling branch, so they cannot collapse: give height with "
                "p_delta = true or with drift_limit in [shear_building], or list the factors with --scales"
            )
        scales = (math.copysign(1, scale) * rising_scales(shaking, storeys.springs.yield_drift)).tolist()
    if scales is not None:
        way = math.copysign(1, scales[0])
        at = partial(respond, shaking._replace(ground=way * shaking.ground), refine=refine, keep=False)
        runs = up_to_collapse(at, lambda run: run.fallen >= 0, map(abs, scales), _COLLAPSE_WITHIN)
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
        **record_attributes(motion, scale),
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


def _warnings(storeys: Storeys, shaking: Shaking, response: Response) -> list[str]:
    found = list(storeys.fitted.warnings) if storeys.fitted else []
    found += period_cautions(shaking.periods[0])
    if response.fallen < 0:
        found += later_cautions(response.peak_drift, response.later_peak_drift)
        if (far := np.flatnonzero(response.peak_drift > _FAR * storeys.height)).size:
            found.append(
                f"Storey {far[0] + 1} drifts by over a tenth of its height, where a real frame would fail."
            )
    elif response.points > shaking.recorded:
        found.append("The collapse comes after the record's end, as the building sways on.")
    return found
