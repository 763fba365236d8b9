"""The curves behind a source's figures, as data for the report to draw."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from swayframe.arrays import Numbers


class Series(NamedTuple):
    """Series of one `colour` (a place in the palette) belong together. An empty label shows none."""

    label: str
    x: Numbers
    y: Numbers
    style: Literal["line", "dashed", "dotted", "o", "s", "^", "x"] = "line"
    colour: int = 0


class Chart(NamedTuple):
    name: str  # for the file, such as nakai1986_fig9
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    logarithmic: bool = False
    panels: Sequence[
        tuple[str, Sequence[Series]]
    ] = ()  # small charts with their titles, in place of `series`
