"""A sweep in words."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.results import model_of
from swayframe.files.streaming import in_rows
from swayframe.report.summary import Formula, Summary, Table, heading, show
from swayframe.studies.commands import STRENGTHS
from swayframe.studies.job import NOTES, OK
from swayframe.studies.plan import CASE, SAMPLE

_LISTED = 200  # cases in a table of the report
# Where the JSON of a command has a variable: the keys above and below the names along its dimension.
_PLACES = {
    **{
        name: (("load_factor", name), ())
        for name in (*STRENGTHS, "jshb", "first_yield", "peak", "at_targets")
    },
    **{name: (("nodes",), (name,)) for name in ("ux", "uy", "rz")},
    **{name: (("reactions",), (name,)) for name in ("fx", "fy", "mz")},
    **{name: (("members",), (name,)) for name in ("k", "max_moment")},
}
_STATISTICS = ("solved", "response_mean", "response_sd", "stated_load", "nominal_squash_load")


def axes_of(result: xr.Dataset) -> tuple[str, ...]:
    return tuple(map(str, result["status"].dims))


def _inputs(result: xr.Dataset, axes: tuple[str, ...]) -> dict[str, Any]:
    """Each varied key's value, and any label, for every combination along these axes."""
    shape = {axis: result.sizes[axis] for axis in axes}
    return {
        str(name): values.variable.set_dims(shape).values.ravel()
        for name, values in result.coords.items()
        if name not in (CASE, SAMPLE) and values.dims[0] in axes
    }


def by_case(result: xr.Dataset) -> dict[str, xr.DataArray]:
    axes = axes_of(result)
    return {
        str(name): values for name, values in result.data_vars.items() if values.dims[: len(axes)] == axes
    }


def _cases(result: xr.Dataset) -> Iterator[dict[str, Any]]:
    axes, count = axes_of(result), result["status"].size
    columns: list[tuple[tuple[str, ...], Any]] = [
        ((key,), values) for key, values in _inputs(result, axes).items()
    ]
    for name, variable in by_case(result).items():
        own = [result[dim].values for dim in variable.dims[len(axes) :]]
        values, (above, below) = (
            variable.values.reshape(count, *map(len, own)),
            _PLACES.get(name, ((name,), ())),
        )
        if own and own[0].dtype.kind in "OUT":
            for place in np.ndindex(values.shape[1:]):
                first, *rest = (str(names[at]) for names, at in zip(own, place, strict=True))
                columns.append(((*above, first, *below, *rest), values[(slice(None), *place)]))
        else:
            columns.append((above, values))
    for row in in_rows([values for _, values in columns]):
        case: dict[str, Any] = {}
        for (keys, _), value in zip(columns, row, strict=True):
            table = case
            for key in keys[:-1]:
                table = table.setdefault(key, {})
            table[keys[-1]] = value
        yield case


def _points(result: xr.Dataset) -> Iterator[tuple[dict[str, Any], xr.Dataset]]:
    """The inputs and the statistics at each point of the grid or the table."""
    axes, found = axes_of(result)[:-1], result.drop_dims(SAMPLE)
    inputs = _inputs(result, axes)
    for at, place in enumerate(np.ndindex(result["solved"].shape)):
        yield (
            {key: values[at] for key, values in inputs.items()},
            found.isel(dict(zip(axes, place, strict=True))),
        )


def _statistics(point: xr.Dataset) -> dict[str, Any]:
    def named(values: xr.DataArray) -> dict[str, Any]:
        return dict(zip(map(str, values[values.dims[0]].values), values.values, strict=True))

    found = {name.removeprefix("response_"): point[name] for name in _STATISTICS if name in point}
    others = ("failure_probability", "reliability_index", "first_order_index", "total_index")
    fractiles = {
        f"{share:g}": named(point["fractile"].sel(probability=share)) for share in point["probability"].values
    }
    return found | {"fractiles": fractiles} | {name: named(point[name]) for name in others if name in point}


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {"command": result.attrs["command"], "counts": Counter(result["status"].values.ravel())}
    if "response" in result:
        found["response"] = result["response"].attrs["long_name"]
        found["statistics"] = [inputs | _statistics(point) for inputs, point in _points(result)]
    return found | {"cases": _cases(result)}


def _case_table(result: xr.Dataset, title: str, chosen: Any, names: list[str], detail: bool = False) -> Table:
    inputs, variables, count = _inputs(result, axes_of(result)), by_case(result), result["status"].size
    columns = {heading(key, result[key]): values for key, values in inputs.items()}
    for name in names:
        values, label = (
            variables[name].values.reshape(count, -1),
            heading(name.replace("_", " "), variables[name]),
        )
        if values.shape[1] == 1 or name in ("load_factors", "periods"):
            columns[label if values.shape[1] == 1 else f"first of {label}"] = values[:, 0]
        elif name != "k":
            columns[f"largest {label}"] = np.fmax.reduce(np.abs(values), axis=1)
    rows = [[values[at] for values in columns.values()] for at in chosen[:_LISTED]]
    return Table(
        title + f" (the first {_LISTED} of {len(chosen)})" * (len(chosen) > _LISTED),
        list(columns),
        rows,
        detail,
    )


def _interval(estimate: xr.DataArray) -> tuple[Any, str]:
    value, low, high = estimate.values
    return value, f"{show(low)} to {show(high)}"


def _sample_tables(result: xr.Dataset) -> list[Table]:
    about = heading(result["response"].attrs["long_name"], result["response"])
    points = [each for each, _ in zip(_points(result), range(_LISTED), strict=False)]
    keys, (_, first) = list(points[0][0]), points[0]
    tests = [name for name in ("failure_probability", "reliability_index") if name in first]
    indices = [name for name in ("first_order_index", "total_index") if name in first]
    if keys:
        columns = (*keys, "solved", "mean", "sd", "5% fractile", "95% interval", *("Pf", "β")[: len(tests)])
        rows = [
            (
                *inputs.values(),
                *(p[name] for name in _STATISTICS[:3]),
                *_interval(p["fractile"].sel(probability=0.05)),
                *(p[name][0] for name in tests),
            )
            for inputs, p in points
        ]
        shares = [(*inputs.values(), *p["first_order_index"].values) for inputs, p in points]
        return [
            Table(f"Statistics of {about}", columns, rows),
            Table("First-order indices", (*keys, *result["input"].values), shares, True),
        ]
    rows = [
        (heading(first[name].attrs["long_name"], first[name]), first[name], "")
        for name in _STATISTICS
        if name in first
    ]
    rows += [
        (f"{share:.0%} fractile", *_interval(first["fractile"].sel(probability=share)))
        for share in first["probability"].values
    ]
    if "nominal_squash_load" in first:
        squash = first["nominal_squash_load"]
        fractile = first["fractile"].sel(probability=0.05) * squash
        rows.append((heading("mean, as a force", squash), first["response_mean"] * squash, ""))
        rows.append((heading("5% fractile, as a force", squash), *_interval(fractile)))
    rows += [(name.replace("_", " "), *_interval(first[name])) for name in tests]
    shares = list(
        zip(result["input"].values, *(first[name].values.round(3) for name in indices), strict=True)
    )
    return [
        Table(f"Statistics of {about}", ("", "Estimate", "95% interval"), rows),
        Table("Shares of the variance", ("Input", *("Alone", "In total")[: len(indices)]), shares),
    ]


def _formulas(result: xr.Dataset) -> list[Formula]:
    if "reliability_index" not in result or result["solved"].ndim:
        return []
    probability, index, solved = (
        result["failure_probability"][0],
        result["reliability_index"][0],
        int(result["solved"]),
    )
    numbers = f"Pf = {float(probability) * solved:.0f}/{solved} = {show(probability)};  β = {show(index)}"
    return [Formula("Reliability index", "By counting", "Pf = failures/cases;  β = −Φ⁻¹(Pf)", numbers)]


def summarise(result: xr.Dataset) -> Summary:
    solved, sweep = result["status"].values.ravel() == OK, model_of(result).sweep
    quiet = (
        *NOTES,
        "limit",
        "squash_load",
        "height",
        "slenderness",
        "stiffness_ratio",
        "jshb",
        "first_yield",
    )
    sizes = result.attrs["command"] == "section"
    names = [
        name
        for name, values in by_case(result).items()
        if (name in ("squash_load",) * sizes or name not in quiet) and values.notnull().any()
    ]
    sampled = "response" in result
    tables = (
        _sample_tables(result) if sampled else [_case_table(result, "Cases", np.arange(solved.size), names)]
    )
    if not solved.all():
        tables.append(
            _case_table(
                result, "Cases with no answer", np.flatnonzero(~solved), ["status", "reason"], sampled
            )
        )
    assumptions = [
        f"Each case is the model with the varied keys replaced, analysed as by `{result.attrs['command']}`."
    ]
    if sampled and sweep:
        assumptions.append(
            f"The inputs are independent; the sample is {sweep.method}, with the seed {sweep.seed}."
        )
    outcome = "all solved" if solved.all() else f"{solved.sum()} solved, {(~solved).sum()} with no answer"
    headline = f"{solved.size} cases of {result.attrs['command']}: {outcome}."
    return Summary(headline, tables, (), assumptions, _formulas(result))
