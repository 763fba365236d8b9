"""What every result holds besides its numbers: its kind, format, units, model and warnings."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
import xarray as xr

from swayframe.model.cautions import cautions
from swayframe.model.model import Model
from swayframe.model.units import Dimension, Units
from swayframe.structure.drawing_slips import drawing_slips
from swayframe.version import FORMAT, __version__

# Dimensions, values, unit and description. The unit is a Dimension, text such as "rad", or None for words.
Variable = tuple[str | tuple[str, ...], Any, Dimension | str | None, str]
DELTA = "delta"
_PLAIN = "biufU"  # the kinds of array that xarray takes as they are
_SURROGATE = re.compile("[\ud800-\udfff]")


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
            unit = _label(model.units, unit)
        data[name] = (dims, values, {"long_name": description} | ({"units": unit} if unit else {}))
    header: dict[str, Any] = {"analysis": analysis, "format": FORMAT, "swayframe": __version__}
    if model is not None:
        header |= {"title": model.title, "units": model.units, "model": json.dumps(model.to_dict())}
    header["warnings"] = "\n".join(all_warnings(model, warnings))
    said = {key: _encodable(value) for key, value in (header | attrs).items()}
    return _dataset(data, coords or {}, said)


@lru_cache
def _label(units: str, dimension: Dimension) -> str:
    return Units.named(units).label(dimension)


def with_delta(result: xr.Dataset) -> xr.Dataset:
    """xarray plots a variable only against a coordinate, so a curve's displacement is also one."""
    displacement = result.variables.get("displacement")
    if displacement is not None and displacement.dims[-1:] in (("step",), ("point",)):
        result.coords[DELTA] = displacement
    return result


def all_warnings(model: Model | None, found: Iterable[str]) -> list[str]:
    """Those about the model itself, and then those that its analysis `found`, each once."""
    own = () if model is None else (*cautions(model), *drawing_slips(model))
    return [_encodable(warning) for warning in dict.fromkeys((*own, *found))]


def _encodable(value: Any) -> Any:
    """A file's name in another code page reaches us as lone surrogates, which UTF-8 cannot hold."""
    if not isinstance(value, str) or value.isascii():
        return value
    return _SURROGATE.sub("\N{REPLACEMENT CHARACTER}", value)


def _dataset(data: Mapping[str, Any], coords: Mapping[str, Any], attrs: dict[str, Any]) -> xr.Dataset:
    """xarray's constructor indexes, aligns and merges, which takes as long as a quick analysis does.

    Where each coordinate plainly labels its own dimension, the values go into a copy of a blank Dataset
    of the same form instead.
    """
    axes = []
    for name, given in coords.items():
        dim, labels, *about = given if isinstance(given, tuple) else (name, given)
        labels = np.asarray(labels)
        if dim != name or labels.ndim != 1 or labels.dtype.kind not in _PLAIN:
            return with_delta(xr.Dataset(data, coords, attrs))
        axes.append((name, labels.dtype, labels.tobytes(), *dict(*about).items()))
    arrays = {name: np.asarray(values) for name, (_, values, _) in data.items()}
    form = ((name, dims, arrays[name].shape, *about.items()) for name, (dims, _, about) in data.items())
    blank = _blank(tuple(form), tuple(axes))
    if len(blank) < len(data):  # one is named as a dimension, and has become a coordinate
        return with_delta(xr.Dataset(data, coords, attrs))
    result = blank.copy(data=arrays)
    result.attrs = attrs
    if DELTA in result.variables:
        result.variables[DELTA].data = arrays["displacement"]
    return result


@lru_cache(maxsize=8)
def _coordinates(axes: tuple[Any, ...]) -> xr.Coordinates:
    """A frame keeps these under other loads, though its count of steps changes."""
    return xr.Coordinates(
        {name: (name, np.frombuffer(labels, kind), dict(about)) for name, kind, labels, *about in axes}
    )


@lru_cache(maxsize=8)
def _blank(variables: tuple[Any, ...], axes: tuple[Any, ...]) -> xr.Dataset:
    data = {name: (dims, np.empty(shape, "V0"), dict(about)) for name, dims, shape, *about in variables}
    return with_delta(xr.Dataset(data, _coordinates(axes)))


def warnings_of(result: xr.Dataset) -> list[str]:
    return str(result.attrs["warnings"]).splitlines()


def model_of(result: xr.Dataset) -> Model:
    """The model as the user gave it."""
    return Model(**json.loads(result.attrs["model"]))
