"""An earthquake response in words and tables."""

from typing import Any

import xarray as xr

from swayframe.analyses.quake import frame_summary, springs_summary
from swayframe.report.summary import Summary


def is_of_frame(result: xr.Dataset) -> bool:
    return "damping_model" in result.attrs


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return frame_summary.as_json(result) if is_of_frame(result) else springs_summary.as_json(result)


def summarise(result: xr.Dataset) -> Summary:
    return frame_summary.summarise(result) if is_of_frame(result) else springs_summary.summarise(result)
