"""Tables, axes and sentences with each labelled quantity in its customary unit, such as N/mm² for a stress.

A number changes only together with the unit that is written for it.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import AutoLocator, FuncFormatter

from swayframe.model.units import LENGTH, Units
from swayframe.report.reading_units import Reading, frame_units, measure_of, section_units
from swayframe.report.summary import Table, plain, show

_HEADING = re.compile(r"(.*)\[([^][]+)\]", re.DOTALL)
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
# Not the last of a list, whose unit is also that of the numbers before it.
_ALONE = r"(?<![\w.+-])(?<!\d and )(?<!\d to )(?<!\d or )(?<!\d, )(?<!\d × )"
_FORCES = re.compile(
    rf"{_ALONE}({_NUMBER}) ((?:k?N|kip)(?: (?:mm|m|in|ft)(?=[,.;)]|$)|/(?:m|ft|in)²)?)(?=[,.;)]|$)"
)
_MOVEMENTS = re.compile(
    rf"((?:displacement|drift|deflection)(?: of)?|u[xy] of \S+ at) ({_NUMBER}) (m|ft)(?![\w/])"
)
_LAST_NUMBER = re.compile(rf"\s({_NUMBER})$")


def customary_unit(label: str, largest: float, given: Units) -> tuple[float, str]:
    """The factor and the new label. Lengths that are all under a metre or a foot read in mm or in."""
    if (found := measure_of(label)) is None:
        return 1.0, label
    reading = Reading(given)
    if found.dimension[1:] == LENGTH[1:]:
        small = largest * found.size < frame_units(given).size(LENGTH)
        reading = Reading(given, sections=small or label == section_units(given).length)
    elif not found.dimension.force and reading.system(found.dimension) == frame_units(given):
        return 1.0, label  # a curvature or an acceleration
    factor = found.size / reading.system(found.dimension).size(found.dimension)
    return float(f"{factor:.14g}"), reading.label(found.dimension) + "/rad" * found.per_radian


def _cells(heading: Any, cells: Sequence[Any], given: Units, names: bool) -> tuple[Any, list[Any]]:
    """A column or a row under its heading. Its text may hold digits only if that is `names`."""
    cells = [cell if isinstance(cell, str) else plain(cell) for cell in cells]
    match = _HEADING.fullmatch(heading) if isinstance(heading, str) else None
    if not match or (not names and any(isinstance(cell, str) and re.search(r"\d", cell) for cell in cells)):
        return heading, cells
    largest = max((abs(cell) for cell in cells if isinstance(cell, int | float)), default=0.0)
    factor, label = customary_unit(match[2], 0.0 if heading.startswith("sections.") else largest, given)
    if factor != 1:
        cells = [cell * factor if isinstance(cell, int | float) else cell for cell in cells]
    return f"{match[1]}[{label}]", cells


def customary_table(table: Table, given: Units) -> Table:
    if not len(table.rows):
        return table
    if (at := table.units_in_column) is not None:
        rows = [_cells(row[at], row[at + 1 :], given, names=True) for row in table.rows]
        return replace(
            table,
            rows=[[*old[:at], name, *cells] for old, (name, cells) in zip(table.rows, rows, strict=True)],
        )
    down = zip(table.columns, zip(*table.rows, strict=False), strict=False)
    columns, cells = zip(*(_cells(name, column, given, names=False) for name, column in down), strict=True)
    return replace(table, columns=columns, rows=list(zip(*cells, strict=True)))


def customary_text(text: str, given: Units) -> str:
    def amount(number: str, label: str) -> str:
        factor, label = customary_unit(label, abs(float(number)), given)
        return f"{number if factor == 1 else show(float(number) * factor)} {label}"

    text = _FORCES.sub(lambda match: amount(match[1], match[2]), text)
    return _MOVEMENTS.sub(lambda match: f"{match[1]} {amount(match[2], match[3])}", text)


class _RoundTicks(AutoLocator):
    """Ticks that are round numbers once they are multiplied by a factor."""

    def __init__(self, factor: float) -> None:
        super().__init__()
        self.factor = factor

    def tick_values(self, vmin: float, vmax: float) -> Any:
        return np.asarray(super().tick_values(vmin * self.factor, vmax * self.factor)) / self.factor


def _spans(axis: Axis, value: float) -> bool:
    return bool(min(axis.get_view_interval()) <= value <= max(axis.get_view_interval()))


def _customary_axis(axis: Axis, other: Axis, quoted: list[float], given: Units) -> None:
    """An axis stays as it is if a legend seems to quote a place on it, with no unit."""
    match = _HEADING.fullmatch(axis.get_label_text())
    if not match or not isinstance(axis.get_major_locator(), AutoLocator):
        return
    factor, label = customary_unit(match[2], float(np.abs(axis.get_view_interval()).max()), given)
    if factor != 1:
        if any(_spans(axis, value) and not _spans(other, value) for value in quoted):
            return
        axis.set_major_locator(_RoundTicks(factor))
        axis.set_major_formatter(
            FuncFormatter(lambda at, _: f"{round(at * factor, 9) + 0:g}".replace("-", "−"))
        )
    axis.label.set_text(f"{match[1]}[{label}]")


def customary_figure(figure: Figure, given: Units) -> None:
    legends = [*figure.legends, *(axes.get_legend() for axes in figure.axes)]
    texts: list[Text] = [text for legend in legends if legend for text in legend.get_texts()]
    quoted = [float(match[1]) for text in texts if (match := _LAST_NUMBER.search(text.get_text()))]
    for axes in figure.axes:
        _customary_axis(axes.xaxis, axes.yaxis, quoted, given)
        _customary_axis(axes.yaxis, axes.xaxis, quoted, given)
