"""The summaries of `strength`, which differ between a portal's column and a whole frame."""

from importlib import import_module
from typing import Any

import xarray as xr

from swayframe.report.summary import Summary


def _solver(result: xr.Dataset) -> Any:
    solver = "frame" if result.attrs["solver"] == "frame" else "portal"
    return import_module(f"swayframe.analyses.strength.{solver}_summary")


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return dict(_solver(result).as_json(result))


def summarise(result: xr.Dataset) -> Summary:
    summary: Summary = _solver(result).summarise(result)
    return summary
