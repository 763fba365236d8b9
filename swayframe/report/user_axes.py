"""One of a result's figures, drawn on axes that the user made."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swayframe.errors import InputError
from swayframe.report.style import Sheet, canvas

Drawing = Callable[[], Mapping[str, Figure]]


class _Guest:
    """Stands for a figure: what would belong to the whole figure goes on the user's axes instead."""

    def __init__(self, given: list[Axes]) -> None:
        self.panels = given
        self.title = ""

    def suptitle(self, title: str, **_: Any) -> None:
        self.title = title

    def get_suptitle(self) -> str:
        return self.title

    def subplots(self, rows: int, columns: int, squeeze: bool = True, **sharing: Any) -> Any:
        count = rows * columns
        first = self.panels[0]
        if len(self.panels) == 1 < count and (place := first.get_subplotspec()) is not None:
            self.panels = list(np.ravel(place.subgridspec(rows, columns).subplots(**sharing)))
            first.remove()
        if len(self.panels) != count:
            raise InputError(
                f"ax: this figure has {rows} × {columns} panels, and got {len(self.panels)} axes"
            )
        grid = np.array(self.panels, object).reshape(rows, columns)
        return grid if not squeeze else grid.item() if count == 1 else grid.squeeze()

    def legend(self, *entries: Any, **options: Any) -> Any:
        if not entries and "handles" not in options:
            options["handles"] = [
                each for axes in self.panels for each in axes.get_legend_handles_labels()[0]
            ]
        kept = {key: value for key, value in options.items() if key not in ("loc", "ncols")}
        return self.panels[0].legend(*entries, **kept)

    def align_ylabels(self) -> None:
        """On the user's figure it would also take in axes that are not ours."""

    def supxlabel(self, text: str, **_: Any) -> None:
        self.panels[-1].set_xlabel(text)

    def supylabel(self, text: str, **_: Any) -> None:
        self.panels[0].set_ylabel(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.panels[0].figure, name)


def _listed(ax: Any) -> list[Axes]:
    given = list(np.ravel(np.array(ax, object)))
    if not given or not all(isinstance(each, Axes) for each in given):
        raise InputError("ax must be matplotlib axes, or a list of them")
    return given


def _drawn_on(drawing: Drawing, make: Callable[..., Any]) -> Mapping[str, Figure]:
    token = canvas.set(make)
    try:
        return drawing()
    finally:
        canvas.reset(token)


def _keep_in_view(axes: Axes, earlier: tuple[Any, Any]) -> None:
    """What the axes showed before stays in view, and the same way round."""
    setters: tuple[Any, Any] = axes.set_xlim, axes.set_ylim
    for old, new, limit in zip(earlier, (axes.get_xlim(), axes.get_ylim()), setters, strict=True):
        limit(sorted((min(*old, *new), max(*old, *new)), reverse=bool(old[0] > old[1])), auto=None)


def draw_on(ax: Any, drawing: Drawing, choose: Callable[[Mapping[str, Figure]], Figure]) -> Figure:
    """Draw the chosen figure on `ax`, and return the figure that holds it.

    A figure has its name only once all are drawn. So a first pass finds its turn, and a second takes it.
    """
    guest = _Guest(_listed(ax))
    earlier = {axes: (axes.get_xlim(), axes.get_ylim()) for axes in guest.panels if axes.has_data()}
    sheets: list[Figure] = []

    def sheet(**options: Any) -> Figure:
        sheets.append(Sheet(**options))
        return sheets[-1]

    chosen = choose(_drawn_on(drawing, sheet))
    turn = sheets.index(chosen)
    sheets.clear()

    def sheet_or_guest(**options: Any) -> Any:
        spare = sheet(**options)
        return guest if len(sheets) == turn + 1 else spare

    holder: Any = guest.panels[0].figure
    _drawn_on(drawing, sheet_or_guest)
    panels = [axes for axes in guest.panels if axes.figure is not None]
    for axes in earlier.keys() & set(panels):
        _keep_in_view(axes, earlier[axes])
    if len(panels) == 1 and not panels[0].get_title():
        panels[0].set_title(guest.title)
    root: Figure = holder.figure  # of a subfigure, and of a figure itself
    return root
