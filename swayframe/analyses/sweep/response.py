"""The one number of each case that a chart or a sample is about."""

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.sweepable import CAPACITIES

_BOUNDED = ("periods", "collapsed", "stable", "d_value")  # these keep their meaning in a building that falls
_NAMES = {"load_factors": "buckling", "stable": "stable", "periods": "first period"}


def axes_of(result: xr.Dataset) -> tuple[str, ...]:
    return tuple(map(str, result["status"].dims))


def changing_sections(result: xr.Dataset) -> list[str]:
    """The sections that a sweep of `section` changes, or all if it changes none."""
    axes, sizes = axes_of(result), result[[key for key in result if "section" in result[key].dims]].to_array()
    changes = (sizes.max(axes) > sizes.min(axes)).any("variable").values
    return list(map(str, result["section"].values[changes if changes.any() else ...]))


def one_a_case(result: xr.Dataset, name: str) -> xr.DataArray:
    """The least of several strengths, or the largest of several demands, named in words.

    A building that collapses or is unstable has no bound on its demands, so they are infinite.
    """
    axes, words = axes_of(result), _NAMES.get(name, name.replace("_", " "))
    values = result[name] if name in result else xr.full_like(result["status"], np.nan, float)
    if "section" in values.dims:
        first = changing_sections(result)[0]
        values, words = values.sel(section=first, drop=True), f"{words} of {first}"
    several = values.values.reshape(*result["status"].shape, -1)
    if name in (*CAPACITIES, "stable"):
        found = np.fmin.reduce(several, axis=-1)
    else:
        found = np.fmax.reduce(np.abs(several), axis=-1)
        words = "largest " * (several.shape[-1] > 1 and name not in _NAMES) + words
    if name not in _BOUNDED and "collapsed" in result:
        found = np.where(result["collapsed"].values == 1, np.inf, found)
    if name not in _BOUNDED and "stable" in result:
        found = np.where((result["stable"] == 0).any("storey").values, np.inf, found)
    words += " load factor" * (name in CAPACITIES)
    return xr.DataArray(found, dims=axes, name=words, attrs={"units": values.attrs.get("units", "1")})


def design_share(result: xr.Dataset) -> float:
    """The fractile that a design looks at: the low one of a strength, and the high one of a demand."""
    return 0.95 if result.attrs["command"] in ("solve", "muto", "quake") else 0.05
