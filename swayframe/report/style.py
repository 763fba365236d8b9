"""The look that all figures share."""

import io
import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

import matplotlib as mpl
import xarray as xr
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from swayframe.catalogue import part, shown_by

# Okabe and Ito's colours, which readers with any colour vision can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
BLUE, RED, GREEN, PURPLE, ORANGE, SKY, BLACK = COLOURS
GREY = "#8a8a8a"
INK = "#333333"
_MOST_LETTERS = 12
_JAPANESE = (
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Yu Gothic",
    "Meiryo",
    "Hiragino Sans",
    "IPAexGothic",
    "IPAGothic",
    "MS Gothic",
    "TakaoGothic",
    "VL Gothic",
)


@cache
def _fonts() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _JAPANESE if name in installed)]


@contextmanager
def styled() -> Iterator[None]:
    settings: dict[Any, Any] = {
        "font.family": _fonts(),
        "font.size": 9.5,
        "text.parse_math": False,  # a $ in a user's name is a dollar sign
        "svg.fonttype": "none",  # the browser then finds a font for any script
        "svg.hashsalt": "swayframe",
        "axes.prop_cycle": mpl.rcsetup.cycler(color=COLOURS),
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 10.5,
        "grid.color": "#e6e6e6",
        "legend.frameon": False,
        "legend.fontsize": 8.5,
    }
    with mpl.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # `render` tells of them all at once
        yield


@cache
def _drawable() -> frozenset[int]:
    paths = (font_manager.findfont(font_manager.FontProperties(family=[name])) for name in _fonts())
    return frozenset(code for path in paths for code in font_manager.get_font(path).get_charmap())


def _warn_of_boxes(figure: Figure) -> None:
    """A PNG needs a font here for each letter. An SVG leaves that to the reader's browser."""
    letters = dict.fromkeys("".join(text.get_text() for text in figure.findobj(Text)))
    if lacking := [each for each in letters if not each.isascii() and ord(each) not in _drawable()]:
        logging.getLogger("swayframe").warning(
            'Warning: no installed font has %s, so the figure "%s" shows boxes for them. For Japanese, '
            "install Noto Sans CJK JP and delete matplotlib's font list in %s.",
            "".join(lacking[:_MOST_LETTERS]) + "…" * (len(lacking) > _MOST_LETTERS),
            figure.get_suptitle(),
            mpl.get_cachedir(),
        )


class Sheet(Figure):
    """A figure that a notebook shows without pyplot."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


# What `new_figure` draws on. `user_axes.py` sets it, to put one figure on axes that the user made.
canvas: ContextVar[Callable[..., Any]] = ContextVar("canvas", default=Sheet)


def new_figure(
    title: str, rows: int = 1, columns: int = 1, size: tuple[float, float] = (6.4, 4.2), **options: Any
) -> tuple[Figure, Any]:
    """A figure and its axes. Text is plain Unicode, never TeX."""
    figure = canvas.get()(figsize=size, layout="constrained")
    figure.suptitle(title, fontsize=11)
    return figure, figure.subplots(rows, columns, **options)


def render(figure: Figure, kind: str, dpi: int = 150) -> bytes:
    """The figure as a "png" or an "svg"."""
    if kind == "png":
        _warn_of_boxes(figure)
    with styled():
        buffer = io.BytesIO()
        figure.savefig(buffer, format=kind, dpi=dpi, metadata={"Date": None} if kind == "svg" else None)
        return buffer.getvalue()


def draw(result: xr.Dataset) -> dict[str, Figure]:
    """The figures of a result, by name."""
    with styled():
        return dict(part(shown_by(result), "figures").figures(result))
