"""The figures of `strength`, which differ between a portal's column and a whole frame."""

import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.strength import frame_figures, portal_figures


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return (frame_figures if result.attrs["solver"] == "frame" else portal_figures).figures(result)
