"""The figures of `strength`, which differ between a portal's column and a whole frame."""

from importlib import import_module
from typing import Any

import xarray as xr
from matplotlib.figure import Figure


def _solver(result: xr.Dataset) -> Any:
    solver = "frame" if result.attrs["solver"] == "frame" else "portal"
    return import_module(f"swayframe.analyses.strength.{solver}_figures")


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return dict(_solver(result).figures(result))
