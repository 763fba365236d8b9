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
from swayframe.model.units import Dimension
from swayframe.structure.drawing_slips import drawing_slips
from swayframe.version import FORMAT, __version__

# Dimensions, values, unit and description. The unit is a Dimension, text such as "rad", or None for words.
Variable = tuple[str | tuple[str, ...], Any, Dimension | str | None, str]
DELTA = "delta"
_NUMBERS = (np.ndarray, np.generic, float, int)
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
            unit = model.unit_system.label(unit)
        data[name] = (dims, values, {"long_name": description} | ({"units": unit} if unit else {}))
    header: dict[str, Any] = {"analysis": analysis, "format": FORMAT, "swayframe": __version__}
    if model is not None:
        warnings = (*cautions(model), *drawing_slips(model), *warnings)
        header |= {"title": model.title, "units": model.units, "model": json.dumps(model.to_dict())}
    header["warnings"] = "\n".join(dict.fromkeys(warnings))
    said = {key: _encodable(value) for key, value in (header | attrs).items()}
    return with_delta(_dataset(data, coords or {}, said))


def with_delta(result: xr.Dataset) -> xr.Dataset:
    """xarray plots a variable only against a coordinate, so a curve's displacement is also one."""
    displacement = result.variables.get("displacement")
    if displacement is not None and displacement.dims[-1:] in (("step",), ("point",)):
        result.coords[DELTA] = displacement
    return result


def _encodable(value: Any) -> Any:
    """A file's name in another code page reaches us as lone surrogates, which UTF-8 cannot hold."""
    return _SURROGATE.sub("\N{REPLACEMENT CHARACTER}", value) if isinstance(value, str) else value


def _dataset(data: Mapping[str, Any], coords: Mapping[str, Any], attrs: dict[str, Any]) -> xr.Dataset:
    """xarray's constructor aligns and merges, which takes as long as a quick analysis does.

    Where all is plain numbers, the values go into a copy of a blank Dataset of the same form instead.
    """
    axes = {name: given if isinstance(given, tuple) else (name, given) for name, given in coords.items()}
    plain = all(isinstance(values, _NUMBERS) for _, values, _ in data.values()) and all(
        dim == name and isinstance(labels, np.ndarray) and labels.dtype.kind in "if" and labels.ndim == 1
        for name, (dim, labels, *_) in axes.items()
    )
    if plain:
        arrays = {name: np.asarray(values) for name, (_, values, _) in data.items()}
        blank = _blank(
            tuple(
                (name, dims, arrays[name].shape, *about.items()) for name, (dims, _, about) in data.items()
            ),
            tuple(
                (name, each[1].dtype, each[1].tobytes(), *dict(*each[2:]).items())
                for name, each in axes.items()
            ),
        )
        if len(blank) == len(data):  # or else one is named as a dimension, and has become a coordinate
            result = blank.copy(data=arrays)
            result.attrs = attrs
            return result
    return xr.Dataset(data, coords, attrs)


@lru_cache(maxsize=8)
def _blank(variables: tuple[Any, ...], axes: tuple[Any, ...]) -> xr.Dataset:
    return xr.Dataset(
        {name: (dims, np.broadcast_to(0, shape), dict(about)) for name, dims, shape, *about in variables},
        {name: (name, np.frombuffer(labels, kind), dict(about)) for name, kind, labels, *about in axes},
    )


def warnings_of(result: xr.Dataset) -> list[str]:
    return str(result.attrs["warnings"]).splitlines()


def model_of(result: xr.Dataset) -> Model:
    """The model as the user gave it."""
    return Model(**json.loads(result.attrs["model"]))
