"""A sweep as JSON: each case as its own command would print it."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.response import axes_of
from swayframe.analyses.sweep.sweepable import STRENGTHS
from swayframe.analyses.sweep.variables import STATISTICS, by_case, inputs_of, points_of
from swayframe.files.streaming import in_rows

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


def _cases(result: xr.Dataset) -> Iterator[dict[str, Any]]:
    axes, count = axes_of(result), result["status"].size
    columns: list[tuple[tuple[str, ...], Any]] = [
        ((key,), values) for key, values in inputs_of(result, axes).items()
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


def _statistics(point: xr.Dataset) -> dict[str, Any]:
    def named(values: xr.DataArray) -> dict[str, Any]:
        return dict(zip(map(str, values[values.dims[0]].values), values.values, strict=True))

    found = {name.removeprefix("response_"): point[name] for name in STATISTICS if name in point}
    others = ("failure_probability", "reliability_index", "first_order_index", "total_index")
    fractiles = {
        f"{share:g}": named(point["fractile"].sel(probability=share)) for share in point["probability"].values
    }
    return found | {"fractiles": fractiles} | {name: named(point[name]) for name in others if name in point}


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {"command": result.attrs["command"], "counts": Counter(result["status"].values.ravel())}
    if "response" in result:
        found["response"] = result["response"].attrs["long_name"]
        found["statistics"] = [inputs | _statistics(point) for inputs, point in points_of(result)]
    return found | {"cases": _cases(result)}
