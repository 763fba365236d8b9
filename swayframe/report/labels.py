"""The text of a drawing, moved just enough that none lies on other text, and little on a line."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.quiver import Quiver
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Affine2D, IdentityTransform

from swayframe.arrays import Floats

# All in points. A label further from its place than `_LEADER` gets a line back to it.
_REACHES = (3, 6, 9, 12, 16, 21, 27, 34, 42, 52, 64)
_LEADER = 11.0
_GAP = 1.5
_INK_COST = 2.5  # of a square point of line under a label, against a point of distance
_TURNS = np.exp(2j * np.pi * np.arange(16) / 16)
_SHIFTS = np.r_[0, np.outer(_REACHES, _TURNS).ravel()]
_MOST_SAMPLES = 400  # along one straight line


def _strokes(axes: Any) -> Iterator[Floats]:
    """The lines and arrows of a drawing, each as its points in the data's coordinates."""
    for drawn in axes.collections:
        if isinstance(drawn, LineCollection):
            yield from drawn.get_segments()
        elif isinstance(drawn, Quiver):
            tips = np.column_stack([drawn.X, drawn.Y])
            yield from np.stack([tips - np.column_stack([drawn.U, drawn.V]), tips], axis=1)
    yield from (line.get_xydata() for line in axes.lines if line.get_linestyle() != "None")


def _inked(axes: Any, point: float) -> Floats:
    """The points of the page, in printer's points, that a line or a symbol covers."""
    found = [np.zeros((0, 2))]
    for stroke in _strokes(axes):
        if len(stroke) > 1:
            corners = axes.transData.transform(stroke) / point
            along = np.r_[0, np.hypot(*np.diff(corners, axis=0).T).cumsum()]
            if np.isfinite(along[-1]):
                places = np.linspace(0, along[-1], min(int(along[-1]) + 2, _MOST_SAMPLES * len(stroke)))
                found.append(np.column_stack([np.interp(places, along, each) for each in corners.T]))
    for line in axes.lines:
        if hasattr(symbol := line.get_marker(), "vertices") and len(line.get_xydata()):
            outline = symbol.vertices * line.get_markersize() / 2 / np.abs(symbol.vertices).max()
            spans = map(np.arange, outline.min(axis=0), outline.max(axis=0))
            patch = np.stack(np.meshgrid(*spans), axis=-1).reshape(-1, 2)
            found += [patch + centre for centre in axes.transData.transform(line.get_xydata()) / point]
    return np.concatenate(found)


def _ink_table(axes: Any, point: float, page: Floats) -> Floats:
    """A summed-area table of the ink, from which that under any box is four entries."""
    left, bottom, right, top = page
    x, y = _inked(axes, point).T
    bins = (int(right - left) + 1, int(top - bottom) + 1)
    covered = np.histogram2d(x, y, bins, [(left, left + bins[0]), (bottom, bottom + bins[1])])[0]
    return np.pad((covered > 0).cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))


def _ink_under(boxes: Floats, table: Floats, page: Floats) -> Floats:
    x0, y0, x1, y1 = (
        np.clip(boxes - np.tile(page[:2], 2), 0, np.tile(table.shape, 2) - 1).round().astype(int).T
    )
    return table[x1, y1] - table[x0, y1] - table[x1, y0] + table[x0, y0]


class _Arranger(Artist):
    """It is drawn before the text, when the page is laid out and every size is known."""

    def __init__(self) -> None:
        super().__init__()
        self.shifts: dict[Text, Affine2D] = {}
        self.set_zorder(5.5)
        self.set_in_layout(False)

    def _movable(self) -> list[Text]:
        """The higher its `zorder`, the sooner a label has its choice."""
        assert self.axes is not None
        for text in self.axes.texts:
            if text not in self.shifts and not isinstance(text, Annotation) and text.zorder > self.zorder:
                self.shifts[text] = Affine2D()
                text.set_transform(text.get_transform() + self.shifts[text])
        return sorted(self.shifts, key=lambda text: -text.zorder)

    def draw(self, renderer: Any) -> None:
        if not (labels := self._movable()):
            return
        axes: Any = self.axes
        point = renderer.points_to_pixels(1.0)
        page = axes.bbox.extents / point + (-8, -2, 8, 2)
        table = _ink_table(axes, point, page)
        taken = np.zeros((0, 4))
        for text in labels:
            self.shifts[text].clear()
            text.set_visible(True)
            box = text.get_window_extent(renderer).extents / point + np.multiply(_GAP, (-1, -1, 1, 1))
            shifts = np.column_stack([_SHIFTS.real, _SHIFTS.imag])
            boxes = box + np.tile(shifts, 2)
            meets = (boxes[:, None, :2] < taken[:, 2:]) & (boxes[:, None, 2:] > taken[:, :2])
            outside = np.maximum(page[:2] - boxes[:, :2], 0) + np.maximum(boxes[:, 2:] - page[2:], 0)
            cost = np.abs(_SHIFTS) + _INK_COST * _ink_under(boxes, table, page) + 3 * outside.sum(axis=1)
            cost[meets.all(axis=2).any(axis=1)] = np.inf
            best = int(cost.argmin())
            if np.isinf(cost[best]):
                text.set_visible(False)
                continue
            self.shifts[text].translate(*(shifts[best] * point))
            taken = np.vstack([taken, boxes[best]])
            self._lead(renderer, text, boxes[best] * point, _LEADER * point)

    def _lead(self, renderer: Any, text: Text, box: Floats, least: float) -> None:
        home = (text.get_transform() - self.shifts[text]).transform(text.get_position())
        nearest = np.clip(home, box[:2], box[2:])
        if np.hypot(*(nearest - home)) > least:
            line = Line2D(*np.transpose([home, nearest]), lw=0.4, color=text.get_color())
            line.set_transform(IdentityTransform())
            line.draw(renderer)


def keep_labels_apart(axes: Any) -> None:
    """Of all text on these axes with a `zorder` of 6 or more, now or later. One with no room is left out.

    Text that must stay on its spot, such as a number within a marker, is made by `annotate`.
    """
    if not any(isinstance(artist, _Arranger) for artist in axes.artists):
        axes.add_artist(_Arranger())
