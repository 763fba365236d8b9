"""What every result holds besides its numbers: its kind, format, units, model and warnings."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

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
    return xr.Dataset(data, coords, header | attrs)


def warnings_of(result: xr.Dataset) -> list[str]:
    return str(result.attrs["warnings"]).splitlines()


def model_of(result: xr.Dataset) -> Model:
    """The model as the user gave it."""
    return Model(**json.loads(result.attrs["model"]))
