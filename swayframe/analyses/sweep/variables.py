"""Where a sweep's result keeps its inputs, the values of each case and the statistics of each point."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.response import axes_of
from swayframe.studies.plan import CASE, SAMPLE

LISTED = 200  # rows in a table of the report
STATISTICS = ("solved", "response_mean", "response_sd", "stated_load", "nominal_squash_load")


def inputs_of(result: xr.Dataset, axes: tuple[str, ...]) -> dict[str, Any]:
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


def points_of(result: xr.Dataset) -> Iterator[tuple[dict[str, Any], xr.Dataset]]:
    """The inputs and the statistics at each point of the grid or the table."""
    axes, found = axes_of(result)[:-1], result.drop_dims(SAMPLE)
    inputs = inputs_of(result, axes)
    for at, place in enumerate(np.ndindex(result["solved"].shape)):
        yield (
            {key: values[at] for key, values in inputs.items()},
            found.isel(dict(zip(axes, place, strict=True))),
        )
