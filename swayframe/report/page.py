"""One self-contained HTML page for any result."""

import base64
import datetime
import hashlib
import re
from collections.abc import Sequence
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import Any

import xarray as xr
from jinja2 import Environment, StrictUndefined
from matplotlib.figure import Figure

from swayframe.catalogue import about
from swayframe.files.output import output_path, refuse_unwritable_file, write_text
from swayframe.report.convergence import Finer, convergence
from swayframe.report.inputs import Exact, assumed_of_sections, input_tables
from swayframe.report.results import model_of, warnings_of
from swayframe.report.style import draw, render
from swayframe.report.summary import Table, plain, show, summarise

_MOST_ROWS = 2000
_LARGEST_SVG = 1_500_000  # bytes; a denser figure is lighter as a picture
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def _printable(text: str) -> str:
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def _picture(figure: Figure) -> dict[str, Any]:
    """As an image, an SVG can run nothing, and its names cannot clash with another's."""
    kind, data = "svg+xml", _printable(render(figure, "svg").decode(errors="replace")).encode()
    if len(data) > _LARGEST_SVG:
        kind, data = "png", render(figure, "png")
    source = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    return {"title": figure.get_suptitle(), "source": source, "width": round(96 * figure.get_figwidth())}


def _table(table: Table) -> dict[str, Any]:
    rows = [
        [cell if isinstance(cell, Exact) else plain(cell) for cell in row] for row in table.rows[:_MOST_ROWS]
    ]
    numeric = [
        any(isinstance(row[at], int | float | Exact) for row in rows) and table.columns[0] != "Key"
        for at in range(len(table.columns))
    ]
    return {
        "title": table.title,
        "columns": list(zip(table.columns, numeric, strict=True)),
        "rows": [list(zip(map(show, row), numeric, strict=False)) for row in rows],
        "left_out": len(table.rows) - len(rows),
    }


def _is_long(table: Table) -> bool:
    """Pages of detail go last, where they do not bury the figures."""
    return table.detail and len(table.rows) > 40


def _file(path: Path) -> str:
    """Its name and a digest, by which a checker can tell that a file is the one reported on."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return f"{path.name} (SHA-256 {hashlib.file_digest(file, 'sha256').hexdigest()[:12]}…)"
    except OSError:
        pass
    return path.name


def _page(result: xr.Dataset, finer: Finer | None, inputs: Sequence[Path]) -> str:
    analysis, summary = result.attrs["analysis"], summarise(result)
    model = model_of(result) if "model" in result.attrs else None
    drawn = draw(result, "check") if model else {}
    mesh, changes = convergence(result, finer)
    name = about(analysis).title
    assumed = [] if model is None or analysis == "check" else assumed_of_sections(model)
    given = (
        [table for table in input_tables(model) if (analysis, table.title) != ("check", "Sections")]
        if model
        else []
    )
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = (files("swayframe.report") / "templates" / "page.html").read_text(encoding="utf-8")
    page = environment.from_string(template).render(
        title=result.attrs.get("title") or name,
        analysis=name,
        version=result.attrs["swayframe"],
        date=datetime.date.today().isoformat(),
        units=model and model.unit_system,
        files=[_file(path) for path in inputs],
        varied=analysis in ("sweep", "size"),
        summary=summary,
        warnings=warnings_of(result),
        tables=[_table(table) for table in summary.tables if len(table.rows) and not _is_long(table)],
        long_tables=[_table(table) for table in summary.tables if _is_long(table)],
        model_figures=[_picture(figure) for figure in drawn.values()],
        inputs=[_table(table) for table in given],
        assumptions=[*summary.assumptions, *assumed],
        figures=[] if analysis == "check" else [_picture(figure) for figure in draw(result).values()],
        mesh=mesh,
        changes=changes and _table(changes),
    )
    return _printable(page)


def write_report(
    result: xr.Dataset,
    path: str | PathLike[str],
    *,
    finer: Finer | None = None,
    inputs: Sequence[str | PathLike[str]] = (),
) -> None:
    """Write the result, with its model, assumptions, formulas and figures, as one HTML page.

    `finer` repeats the analysis on a finer mesh; `strength`, `design` and `pushover` need none.
    `inputs` are the files that were read: the page names them, and never replaces one.
    """
    sources = [Path(source) for source in inputs]
    path = output_path(path)
    refuse_unwritable_file(path, sources)
    write_text(path, _page(result, finer, sources), sources)
