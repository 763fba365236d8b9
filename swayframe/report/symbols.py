"""The marks of a drawing that keep their size in points: supports, arrows and the arc of a moment."""

from typing import Any

import numpy as np
from matplotlib.path import Path

from swayframe.arrays import Floats


def _ground(y: float) -> list[Any]:
    return [[(-1, y), (1, y)], *([(x, y), (x - 0.35, y - 0.4)] for x in np.linspace(-0.65, 1, 5))]


_TRIANGLE = [(0, 0), (-0.6, -1), (0.6, -1), (0, 0)]
_ZIGZAG = [
    (0, 0),
    (0, -0.3),
    *((0.4 * (-1) ** at, -0.4 - 0.22 * at) for at in range(5)),
    (0, -1.4),
    (0, -1.7),
]
_TURNS = np.linspace(0, 3.5 * np.pi, 40)
_ARC = 1.3 * np.exp(1j * np.linspace(-0.3 * np.pi, np.pi, 20))
SYMBOLS: dict[str, list[Any]] = {
    "fixed": _ground(0),
    "pinned": [_TRIANGLE, *_ground(-1)],
    "roller": [_TRIANGLE, *_ground(-1.35)],
    "slider": [[(-0.8, 0), (0.8, 0)], *_ground(-0.35)],
    "clamp": [[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)]],
    "spring": [_ZIGZAG, *_ground(-1.7)],
    "coil": [np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) * _TURNS[:, None] / 11],
    "moment": [np.column_stack([_ARC.real, _ARC.imag]), [(-1.6, 0.55), (-1.3, 0), (-0.8, 0.4)]],
}


def stamp(axes: Any, xy: Floats, strokes: list[Any], size: float, colour: str) -> None:
    path = Path.make_compound_path(*(Path(np.array(stroke, float)) for stroke in strokes))
    reach = 2 * size * np.abs(path.vertices).max()  # matplotlib scales a marker to its farthest point
    style = {"mfc": "none", "mec": colour, "mew": min(1.0, size / 7), "clip_on": False, "zorder": 4}
    if len(xy):
        axes.plot(*xy.T, ls="", marker=path, ms=reach, in_layout=False, **style)


def draw_arrows(axes: Any, tips: Floats, arrows: Floats, size: float, colour: str) -> None:
    if len(tips):
        style = {"angles": "xy", "scale_units": "xy", "scale": 1, "units": "inches", "width": size / 620}
        axes.quiver(*tips.T, *arrows.T, pivot="tip", color=colour, headwidth=4, zorder=5, **style)
        axes.update_datalim(tips - arrows)
