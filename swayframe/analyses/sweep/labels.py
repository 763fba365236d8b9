"""The words that the figures of a sweep share."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.arrays import Floats
from swayframe.report.summary import heading, show
from swayframe.studies.plan import CASE

_UPRIGHT_LETTERS = 50  # as many as fit side by side under a chart


def sentence(words: str, variable: xr.DataArray) -> str:
    return heading(words[0].upper() + words[1:], variable)


def is_named(values: xr.DataArray) -> bool:
    return values.dtype.kind in "OUT"


def mark_names(axes: Any, names: xr.DataArray) -> None:
    """Label the places 0, 1, 2… of the x axis."""
    slanted = sum(map(len, names.values)) > _UPRIGHT_LETTERS
    slant = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if slanted else {}
    axes.set_xticks(range(names.size), names.values, **slant)
    axes.set_xlim(-0.5, names.size - 0.5)


def place_in_words(point: xr.Dataset, dim: str) -> str:
    """Where a point lies along one axis of the sweep."""
    if dim == CASE:
        return f"case {show(point['label' if 'label' in point.coords else CASE])}"
    unit = point[dim].attrs.get("units", "1")
    return f"{dim} = {show(point[dim])}" + f" {unit}" * (unit != "1")


def gaps_in_words(values: Floats) -> str:
    """The cases that a figure cannot show."""
    gaps = {"give no value": np.isnan(values).sum(), "collapse or are unstable": np.isinf(values).sum()}
    return "; ".join(f"{count} of {values.size} cases {what}" for what, count in gaps.items() if count)
