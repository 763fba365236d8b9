"""The words that the figures of a sweep share."""

import numpy as np
import xarray as xr

from swayframe.arrays import Floats
from swayframe.report.summary import heading, show
from swayframe.studies.plan import CASE


def sentence(words: str, variable: xr.DataArray) -> str:
    return heading(words[0].upper() + words[1:], variable)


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
