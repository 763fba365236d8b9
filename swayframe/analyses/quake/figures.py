"""The figures of an earthquake response."""

import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.quake import frame_figures, springs_figures
from swayframe.analyses.quake.summary import is_of_frame


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return frame_figures.figures(result) if is_of_frame(result) else springs_figures.figures(result)
