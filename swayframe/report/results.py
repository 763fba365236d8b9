"""What every result holds besides its numbers: its kind, format, units, model and warnings."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from swayframe.model.cautions import cautions
from swayframe.model.model import Model
from swayframe.model.units import Dimension
from swayframe.version import FORMAT, __version__

# Dimensions, values, unit and description. The unit is a Dimension, text such as "rad", or None for words.
Variable = tuple[str | tuple[str, ...], Any, Dimension | str | None, str]


def make_result(
    analysis: str,
    model: Model | None,
    variables: Mapping[str, Variable],
    coords: Mapping[str, Any] | None = None,
    warnings: Iterable[str] = (),
    **attrs: str | float,
) -> xr.Dataset:
    """The Dataset of an analysis. Its attributes are plain text and numbers, so that NetCDF keeps them."""
    data = {}
    for name, (dims, values, unit, description) in variables.items():
        if isinstance(unit, Dimension):
            assert model is not None
            unit = model.unit_system.label(unit)
        data[name] = (dims, values, {"long_name": description} | ({"units": unit} if unit else {}))
    header: dict[str, Any] = {"analysis": analysis, "format": FORMAT, "swayframe": __version__}
    if model is not None:
        warnings = (*cautions(model), *warnings)
        header |= {"title": model.title, "units": model.units, "model": json.dumps(model.to_dict())}
    header["warnings"] = "\n".join(dict.fromkeys(warnings))
    try:
        return _assembled(data, coords or {}, header | attrs)
    except (AttributeError, TypeError, ValueError):
        return xr.Dataset(data, coords, header | attrs)


def _assembled(data: Mapping[str, Any], coords: Mapping[str, Any], attrs: dict[str, Any]) -> xr.Dataset:
    """Plain numbers as a Dataset, without the aligning and merging that would outlast a quick analysis.

    This is xarray's own shortcut, which is not public. Whatever it cannot take goes to the constructor.
    """
    variables, indexes = {}, dict[Any, Any]()
    for name, (dims, values, about) in data.items():
        if not isinstance(values, np.ndarray | np.generic | float | int) or name in coords:
            raise TypeError(name)
        variables[name] = xr.Variable(dims, np.asarray(values), about, fastpath=True)
    for name, given in coords.items():
        dim, values, about = given if isinstance(given, tuple) else (name, given, None)
        if dim != name or values.dtype.kind not in "if":
            raise TypeError(name)
        labels = pd.Index(values, values.dtype, name=name)
        indexes[name] = xr.indexes.PandasIndex(labels, name, values.dtype, fastpath=True)
        variables[name] = indexes[name].create_variables()[name]
        variables[name].attrs.update(about or {})
    result = xr.Dataset._construct_direct(variables, set(coords), attrs=attrs, indexes=indexes)
    if not result.sizes.keys().isdisjoint(data):  # a variable named as a dimension is a coordinate
        raise ValueError(data.keys())
    return result


def warnings_of(result: xr.Dataset) -> list[str]:
    return str(result.attrs["warnings"]).splitlines()


def model_of(result: xr.Dataset) -> Model:
    """The model as the user gave it."""
    return Model(**json.loads(result.attrs["model"]))
