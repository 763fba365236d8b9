"""A report's text and figures as the page shows them: in customary units, in its language, and marked up."""

import re
from collections.abc import Iterator
from typing import Any

import xarray as xr
from markupsafe import Markup, escape
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator

from swayframe.model.combinations import load_cases
from swayframe.model.model import Model
from swayframe.model.units import Units
from swayframe.report.customary import customary_figure, customary_table, customary_text
from swayframe.report.inputs import Exact, Key, Verbatim
from swayframe.report.language import Translator
from swayframe.report.mathml import typeset
from swayframe.report.summary import Table, plain, show

MOST_ROWS = 2000
_CODE = re.compile(r"`([^`]+)`")
_SUBSCRIPTED = re.compile(r"(?<![A-Za-z_.])([kRPM])_(pl|fw|fy|fp|rib|[fwF])(?![A-Za-z_])")
_EXPONENT = re.compile(r"(?<![A-Za-z\d.])(\d(?:\.\d+)?)e\+?(-?)0*(\d+)(?![A-Za-z\d])")
_LEADING_MINUS = re.compile(r"^-(?=\d)")
_PORTAL = ("left", "beam", "right", "elastic beam")  # the names that spelling it out gives


def _marked_up(text: str) -> Markup:
    html = _CODE.sub(r"<code>\1</code>", str(escape(text)))
    html = _SUBSCRIPTED.sub(r"<i>\1</i><sub>\2</sub>", html)
    html = _EXPONENT.sub(lambda match: f"{match[1]}×10<sup>{'−' * bool(match[2])}{match[3]}</sup>", html)
    return Markup(_LEADING_MINUS.sub("−", html))


def _names(result: xr.Dataset, model: Model | None) -> Iterator[str]:
    """The user's own."""
    yield str(result.attrs.get("record", ""))
    for dimension in {"node", "member"} & set(result.coords):
        yield from map(str, result[dimension].values)
    if model is not None:
        for table in (model.materials, model.sections, model.nodes, model.members, model.combinations):
            yield from table
        yield from load_cases(model) if model.combinations else ()
        yield from _PORTAL if model.portal else ()


class Wording:
    """`units` are the model's, or None where every number is to stay in the units that it has."""

    def __init__(self, result: xr.Dataset, model: Model | None, units: Units | None, language: str) -> None:
        self.units = units
        self.translator = Translator(language, _names(result, model))

    def _html(self, text: str, render: Any, may_be_name: bool = False) -> Markup:
        english = Markup('<span class="english" lang="en">{}</span>')
        parts = self.translator.parts(text, may_be_name)
        return Markup().join(english.format(render(said)) if kept else render(said) for said, kept in parts)

    def _customary(self, text: str) -> str:
        return text if self.units is None else customary_text(text, self.units)

    def sentence(self, text: str) -> Markup:
        return self._html(self._customary(text), _marked_up)

    def warning(self, text: str) -> Markup:
        """Its numbers stay as they are: it may be about the very units that the model gives them."""
        return self._html(text, _marked_up)

    def formula(self, text: str) -> Markup:
        return self._html(self._customary(text), typeset)

    def _cell(self, cell: Any) -> Markup:
        if isinstance(cell, Key):
            return escape(self.translator.key(cell))
        if isinstance(cell, Verbatim) or (isinstance(cell, str) and cell in self.translator.names):
            return escape(cell)
        if isinstance(cell, str) and not isinstance(cell, Exact):
            return self.sentence(cell)
        return _marked_up(show(cell))

    def table(self, table: Table, convert: bool = True) -> dict[str, Any]:
        shown = Table(
            table.title, table.columns, table.rows[:MOST_ROWS], units_in_column=table.units_in_column
        )
        if convert and self.units is not None:
            shown = customary_table(shown, self.units)
        rows = [[cell if isinstance(cell, str) else plain(cell) for cell in row] for row in shown.rows]
        numeric = [
            any(isinstance(row[at], int | float | Exact) for row in rows) and table.columns[0] != "Key"
            for at in range(len(table.columns))
        ]
        headings = (
            self._cell(name) if isinstance(name, Key) else self.warning(name) for name in shown.columns
        )
        return {
            "title": self.sentence(table.title),
            "columns": list(zip(headings, numeric, strict=True)),
            "rows": [list(zip(map(self._cell, row), numeric, strict=False)) for row in rows],
            "left_out": len(table.rows) - len(rows),
        }

    def figure(self, figure: Figure) -> Figure:
        if self.units is not None:
            customary_figure(figure, self.units)
        if self.translator.language == "en":
            return figure
        on_drawings = {text for axes in figure.axes for text in (axes.title, *axes.texts)}
        for text in figure.findobj(Text):
            text.set_text(self.translator.text(text.get_text(), text in on_drawings))
        for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
            if isinstance(axis.get_major_locator(), FixedLocator):  # its labels are made anew at each drawing
                labels = axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))
                if (said := [self.translator.text(label, True) for label in labels]) != labels:
                    axis.set_ticklabels(said)
        return figure
