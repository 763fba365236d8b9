"""The files that a model names, and that no output may replace."""

from os import PathLike
from pathlib import Path

from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.studies import Sweep


def named_files(model: Source, cases: str | PathLike[str] | None = None) -> dict[str, Path]:
    """The `cases` table and the `record` that a sweep reads. The model's own lie beside its file."""
    folder, table = (
        Path() if isinstance(model, Model) else Path(model).parent,
        as_model(model).sweep or Sweep(),
    )
    named = {"cases": table.cases, "record": table.record and table.record.file}
    return {key: folder / name for key, name in named.items() if name} | (
        {"cases": Path(cases)} if cases else {}
    )
