"""The summaries of `strength`, which differ between a portal's column and a whole frame."""

from typing import Any

import xarray as xr

from swayframe.analyses.strength import frame_summary, portal_summary
from swayframe.report.summary import Summary


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return (frame_summary if result.attrs["solver"] == "frame" else portal_summary).as_json(result)


def summarise(result: xr.Dataset) -> Summary:
    return (frame_summary if result.attrs["solver"] == "frame" else portal_summary).summarise(result)
