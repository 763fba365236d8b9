"""Curves along the members of a frame, and panels shaped to hold it."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from swayframe.arrays import Floats
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.style import BLUE, new_figure
from swayframe.structure.frame import Frame


def frame_panels(title: str, frame: Frame, count: int = 1) -> tuple[Figure, list[Any]]:
    """Panels side by side for a tall frame, and one above another for a long one."""
    width, height = np.ptp(frame.xy, axis=0) + 0.25 * frame.extent
    columns = min(count, 1 if width > 2.5 * height else 3)
    rows = -(-count // columns)
    panel = min(6.4, 9.0 / columns)
    size = (
        max(6.4, panel * columns),
        0.5 + rows * float(np.clip(panel * height / width, 1.8, 6.5 / rows**0.5)),
    )
    figure, axes = new_figure(title, rows, columns, size, squeeze=False)
    for unused in axes.flat[count:]:
        unused.set_visible(False)
    return figure, list(axes.flat[:count])


def along_members(frame: Frame, stations: Floats) -> Floats:
    """(member, station, 2): the points of the straight members."""
    return frame.xy[frame.ends[:, :1]] + stations[:, None] * frame.chords[:, None]


def line_width(frame: Frame) -> float:
    return float(np.clip(14 / np.sqrt(len(frame.ends) * frame.lengths.mean() / frame.extent) / 3, 0.4, 1.8))


def draw_displaced(axes: Any, frame: Frame, stations: Floats, ux: Floats, uy: Floats) -> float:
    """The displaced frame over a faint copy of itself. Returns the magnification."""
    shifts = np.stack([ux, uy], axis=-1)
    travel = np.hypot(ux, uy).max()
    scale = 0.07 * frame.extent / travel if travel else 1.0
    # A member that buckles by itself in a large frame must not swing across its neighbours.
    bow = np.linalg.norm(
        shifts - shifts[:, :1] - stations[:, None] * (shifts[:, -1:] - shifts[:, :1]), axis=2
    )
    scale /= max(1.0, scale * (bow.max(axis=1) / frame.lengths).max() / 0.2)
    curves = along_members(frame, stations) + scale * shifts
    axes.add_collection(LineCollection(list(curves), colors=BLUE, linewidths=line_width(frame), zorder=3.5))
    draw_frame(axes, frame, colour="#c4c4c4")
    return float(scale)
