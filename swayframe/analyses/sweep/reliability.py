"""What a sample says, at each point of the grid or the table: its distribution, reliability and causes."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.response import one_a_case
from swayframe.analyses.sweep.sweepable import CAPACITIES, COMMANDS
from swayframe.arrays import Floats, Numbers
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.studies import Sweep
from swayframe.model.table import suggest
from swayframe.studies import sensitivity, statistics
from swayframe.studies.inputs import with_arrays, with_optional_tables
from swayframe.studies.job import Job
from swayframe.studies.plan import SAMPLE, Plan
from swayframe.transfer_matrix.portal import portal_column

FRACTILES = (0.01, 0.05, 0.5, 0.95, 0.99)


def _response_name(table: Sweep) -> str:
    return table.response or COMMANDS[table.command].response


def check_request(model: Model, table: Sweep, plan: Plan) -> None:
    """Refuse before the run what could not be answered after it."""
    name = _response_name(table)
    numbers = [kept for kept in COMMANDS[table.command].kept if kept not in ("governs", "limit")]
    if name not in numbers:
        raise InputError(f'sweep.response: {table.command} gives no "{name}": {suggest(name, numbers)}')
    if (table.load or table.load_factor) and name not in CAPACITIES:
        raise InputError(f"sweep: a load is held against a strength, and {name} is none")
    if table.load and model.portal is None:
        raise InputError("sweep.load is the force on each column of a [portal]. For a frame give load_factor")
    if model.portal is not None and name in CAPACITIES:
        _nominal(model, plan)


def _nominal_one_by_one(model: Model, points: Plan) -> tuple[Floats, Floats]:
    """Names do not go in arrays, so each point is a model of its own."""
    job = Job(
        with_optional_tables(model, [each.route[0] for each in points.inputs]), "strength", points.inputs
    )
    found = np.full((2, points.cases), np.nan)
    for at, values in enumerate(points.values(0, points.cases)):
        with suppress(InputError):  # an invalid point has no cases either
            column = portal_column(job.case(values))
            found[:, at] = column.squash_load, column.slenderness
    return found[0].reshape(points.shape), found[1].reshape(points.shape)


def _nominal(model: Model, plan: Plan) -> tuple[Floats, Floats]:
    """A portal's squash load and slenderness at each point, with the sampled keys as the file has them."""
    axes = plan.axes[:-1]
    if any(given.choices for axis in axes for given in axis.inputs):
        return _nominal_one_by_one(model, Plan(axes))
    for at, axis in enumerate(axes):
        for given, values in zip(axis.inputs, axis.values.T, strict=True):
            if given.route[0] in ("materials", "sections", "portal") and len(given.route) < 5:
                model = with_arrays(model, given.route, values.reshape(-1, *[1] * (len(axes) - at - 1)))
    with np.errstate(all="ignore"):  # an invalid point has no cases either
        column = portal_column(model)
    return np.broadcast_to(column.squash_load, plan.shape[:-1]), np.broadcast_to(
        column.slenderness, plan.shape[:-1]
    )


def _cautions(model: Model, table: Sweep, plan: Plan, response: Floats, fails: Floats | None) -> list[str]:
    found, sampled = [], {given.route[0] for given in plan.axes[-1].inputs}
    if lost := int(np.isnan(response).sum()):
        found.append(
            f"{lost} of {response.size} sampled cases give no {_response_name(table)}. "
            "The estimates leave them out; the intervals allow for the worst and the best that they could be."
        )
    if fallen := int(np.isinf(response).sum()):
        found.append(
            f"{fallen} of {response.size} sampled cases collapse or are unstable. The fractiles rank them "
            "above all others; a fractile among them, the mean and the indices have no value."
        )
    if model.portal and model.portal.height is None and sampled & {"materials", "sections"}:
        found.append(
            "The portal is given by its slenderness, so its height changes with the sampled steel and "
            "section. Give height to sample one real frame."
        )
    if fails is not None and (fails[..., 0] == 0).any():
        found.append("Where no case fails, the sample gives only an upper bound on the failure probability.")
    return found


def with_statistics(
    result: xr.Dataset, model: Model, table: Sweep, plan: Plan, warnings: list[str]
) -> xr.Dataset:
    """The sweep with its statistics, and without the copies of the sample that total indices took."""
    assert table.samples is not None
    name, axis, points = _response_name(table), plan.axes[-1], tuple(each.name for each in plan.axes[:-1])
    found = one_a_case(result, name)
    load: Numbers = table.load_factor or np.nan
    response, about, unit, added = found.values, str(found.name), found.attrs["units"], dict[str, Any]()

    def add(key: str, dims: tuple[str, ...], values: Any, units: str, description: str) -> None:
        added[key] = ((*points, *dims), values, {"long_name": description, "units": units})

    if model.portal is not None and name in CAPACITIES:
        # Each case's P/Py is over its own Py, which would hide the scatter of fy and of the area.
        squash, slenderness = _nominal(model, plan)
        response = response * result["squash_load"].values / squash[..., None]
        about = about.removesuffix(" factor") + " over nominal Py"
        load = load if table.load is None else table.load / squash
        add("nominal_squash_load", (), squash, model.unit_system.force, "Py with no key sampled")
        add("nominal_slenderness", (), slenderness, "1", "λ0 with no key sampled")
    copies = response.reshape(*plan.shape[:-1], -1, table.samples)
    sample, loads = copies[..., 0, :], np.broadcast_to(load, plan.shape[:-1])

    def each(estimate: Callable[[tuple[int, ...]], Any]) -> Floats:
        values = np.array([estimate(point) for point in np.ndindex(loads.shape)], float)
        return values.reshape(loads.shape + values.shape[1:])

    solved = np.ma.masked_invalid(np.where(np.isinf(sample).any(axis=-1, keepdims=True), np.nan, sample))
    add("response", (SAMPLE,), sample, unit, about)
    add("solved", (), (~np.isnan(sample)).sum(axis=-1), "1", "cases with a response")
    add("response_mean", (), np.ma.filled(solved.mean(axis=-1), np.nan), unit, "mean")
    add("response_sd", (), np.ma.filled(solved.std(axis=-1, ddof=1), np.nan), unit, "standard deviation")
    fractiles = each(lambda point: [statistics.fractile(sample[point], share) for share in FRACTILES])
    add("fractile", ("probability", "bound"), fractiles, unit, "fractile, with its 95% interval")
    inputs, fails = axis.values[: table.samples].T, None
    first = each(lambda point: [sensitivity.first_order_index(values, sample[point]) for values in inputs])
    add("first_order_index", ("input",), first, "1", "share of the variance that this input causes alone")
    if table.total_indices:
        total = each(
            lambda point: [sensitivity.total_index(sample[point], other) for other in copies[point][1:]]
        )
        add("total_index", ("input",), total, "1", "share of the variance in which this input has a part")
    if table.load or table.load_factor:
        fails = each(lambda point: statistics.failure_probability(sample[point], float(loads[point])))
        indices = each(lambda point: statistics.reliability_index(statistics.Estimate(*fails[point])))
        add("stated_load", (), loads, unit, "the load, in the measure of the response")
        add("failure_probability", ("bound",), fails, "1", "failure probability, with its 95% interval")
        add("reliability_index", ("bound",), indices, "1", "reliability index β, with its 95% interval")
    warnings += _cautions(model, table, plan, sample, fails)
    coords = {
        "probability": list(FRACTILES),
        "bound": list(statistics.Estimate._fields),
        "input": [given.label for given in axis.inputs],
    }
    return result.isel({SAMPLE: slice(table.samples)}).assign(added).assign_coords(coords)
