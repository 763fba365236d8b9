"""One self-contained HTML page for any result."""

import base64
import datetime
import hashlib
import json
import re
from collections.abc import Sequence
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import Any

import xarray as xr
from jinja2 import Environment, StrictUndefined
from matplotlib.figure import Figure

from swayframe.catalogue import about, part
from swayframe.files.output import output_path, refuse_unwritable_file, write_text
from swayframe.model.conversion import in_units
from swayframe.model.model import Model
from swayframe.model.signatures import Signatures
from swayframe.model.units import STRESS
from swayframe.report.convergence import Finer, convergence
from swayframe.report.inputs import assumed_of_sections, input_tables
from swayframe.report.language import refuse_unknown
from swayframe.report.reading_units import Reading, for_reading, frame_units, section_units
from swayframe.report.results import model_of, warnings_of
from swayframe.report.style import draw, render, styled
from swayframe.report.summary import Table, summarise
from swayframe.report.wording import Wording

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


def _model_figures(result: xr.Dataset, model: Model) -> tuple[str, list[Figure]]:
    """The model's drawings, and which state of it they show if there is more than one."""
    said = "This is the model as its file gives it, before the study changes it." * (
        result.attrs["analysis"] == "sweep"
    )
    if "sized_model" in result.attrs:
        said = "This is the model with the box that was chosen. The inputs give the one that it started from."
        model = Model(**json.loads(result.attrs["sized_model"]))
    with styled():
        drawn = part("check", "figures").model_figures(in_units(model, frame_units(model.unit_system)))
    return said, list(drawn.values())


def _of_the_model(result: xr.Dataset, model: Model | None, words: Wording) -> dict[str, Any]:
    """The parts of the page that show the model: empty ones, for a method that takes none."""
    if model is None:
        return {"units": None, "report": Signatures(), "drawn_as": "", "inputs": [], "model_figures": []}
    checking = result.attrs["analysis"] == "check"
    given = model.unit_system
    drawn_as, drawn = _model_figures(result, model)
    tables = [table for table in input_tables(model) if not (checking and table.title == "Sections")]
    return {
        "units": {
            "given": given,
            "frame": frame_units(given),
            "size": section_units(given).length,
            "stress": Reading(given).label(STRESS),
        },
        "report": model.report or Signatures(),
        "drawn_as": drawn_as,
        "inputs": [words.table(table, convert=False) for table in tables],
        "model_figures": [_picture(words.figure(figure)) for figure in drawn],
    }


def _page(result: xr.Dataset, finer: Finer | None, inputs: Sequence[Path], language: str) -> str:
    analysis = result.attrs["analysis"]
    model = model_of(result) if "model" in result.attrs else None
    units = None if model is None or about(analysis).read_at == "record" else model.unit_system
    words = Wording(result, model, units, language)
    shown = for_reading(result)
    summary = summarise(shown)
    of_model = _of_the_model(result, model, words)
    figures = {} if analysis == "check" else draw(shown)
    if model is None and "frame" in figures:  # the sketch of a paper's frame
        of_model["model_figures"] = [_picture(figures.pop("frame"))]
    mesh, changes = convergence(result, finer)
    assumed = [] if model is None or analysis == "check" else assumed_of_sections(model)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"say": words.sentence, "warn": words.warning, "typeset": words.formula}
    template = (files("swayframe.report") / "templates" / "page.html").read_text(encoding="utf-8")
    page = environment.from_string(template).render(
        **of_model,
        language=language,
        converted=about(analysis).read_at in ("frame", "section"),
        title=result.attrs.get("title"),
        analysis=about(analysis).title,
        version=result.attrs["swayframe"],
        date=datetime.date.today().isoformat(),
        files=[_file(path) for path in inputs],
        summary=summary,
        warnings=warnings_of(result),
        tables=[words.table(table) for table in summary.tables if len(table.rows) and not _is_long(table)],
        long_tables=[words.table(table) for table in summary.tables if _is_long(table)],
        assumptions=[*summary.assumptions, *assumed],
        figures=[_picture(words.figure(figure)) for figure in figures.values()],
        mesh=mesh,
        changes=changes and words.table(changes),
        untranslated=words.translator.missed,
    )
    return _printable(page)


def write_report(
    result: xr.Dataset,
    path: str | PathLike[str],
    *,
    finer: Finer | None = None,
    inputs: Sequence[str | PathLike[str]] = (),
    language: str = "en",
) -> None:
    """Write the result, with its model, assumptions, formulas and figures, as one HTML page.

    `finer` repeats the analysis on a finer mesh; `strength`, `design` and `pushover` need none.
    `inputs` are the files that were read: the page names them, and never replaces one.
    `language` may be "ja" for `strength`, `pushover`, `solve`, `buckle` and `quake`.
    """
    refuse_unknown(language, result.attrs["analysis"])
    sources = [Path(source) for source in inputs]
    path = output_path(path)
    refuse_unwritable_file(path, sources)
    write_text(path, _page(result, finer, sources, language), sources)
