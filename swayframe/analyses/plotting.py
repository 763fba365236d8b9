"""The figures of any result or model, for a notebook or a script."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import xarray as xr
from matplotlib.figure import Figure

from swayframe.errors import InputError
from swayframe.model.reading import Source, as_model
from swayframe.model.table import choose
from swayframe.report.style import draw, styled
from swayframe.report.user_axes import Drawing, draw_on


def _chosen(name: str | None, figures: Mapping[str, Figure]) -> Figure:
    if not figures:
        raise InputError("there is nothing to draw: this has no figure")
    try:
        return next(iter(figures.values())) if name is None else figures[choose(name, figures)]
    except ValueError:
        raise InputError(f'there is no figure "{name}": use one of {", ".join(figures)}') from None


def plot(
    result: xr.Dataset | Source, figure: str | None = None, *, ax: Any = None, record: Any = None
) -> Figure:
    """The main figure of a result or of a model, or the one that `figure` names, in the model's units.

    `ax` is the matplotlib axes to draw on. Several panels take one each, or split a single one.
    `record` lays a test over the curve of `pushover` or `strength`: a file, a pair of arrays (displacement,
    force), or the result of `reduce`.
    """
    drawing: Drawing
    if record is not None:
        from swayframe.analyses.reduce.overlay import curves_to_compare, overlay

        if not isinstance(result, xr.Dataset):
            raise InputError("record goes over the result of pushover or strength, not over a model")
        drawing = partial(overlay, *curves_to_compare(result, record))
    elif isinstance(result, xr.Dataset) and "analysis" in result.attrs:
        drawing = partial(draw, result)
    elif isinstance(result, xr.Dataset | xr.DataArray):
        raise InputError("plot takes a whole result or a model: a single variable has a `.plot()` of its own")
    else:
        from swayframe.analyses.check.figures import model_figures

        drawing = partial(model_figures, as_model(result))
    with styled():
        return _chosen(figure, drawing()) if ax is None else draw_on(ax, drawing, partial(_chosen, figure))
