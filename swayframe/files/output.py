"""Writing files so that a failure loses nothing and a user's text stays text."""

import csv
import math
import os
import uuid
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from swayframe.errors import InputError


def refuse_input_as_output(path: Path, inputs: Iterable[Path]) -> None:
    """Raise if writing `path` would replace one of the run's inputs, through a link too."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path} is an input of this run and would be replaced: choose another output")


def write_file(path: Path, write: Callable[[Path], object], inputs: Iterable[Path] = ()) -> None:
    """Let `write` fill a draft beside `path`, then move it into place in one step."""
    draft = path.parent / f".{uuid.uuid4().hex}.draft"
    try:
        refuse_input_as_output(path, inputs)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            write(draft)
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, RuntimeError) as error:  # the NetCDF library reports a full disk as a RuntimeError
        raise InputError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}") from None


def write_text(path: Path, text: str, inputs: Iterable[Path] = ()) -> None:
    write_file(path, lambda draft: draft.write_text(text, encoding="utf-8"), inputs)


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        # A spreadsheet would run such a cell as a formula.
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if isinstance(value, float) and math.isnan(value) else value


def write_csv(
    path: Path, header: Sequence[str], rows: Iterable[Iterable[Any]], inputs: Iterable[Path] = ()
) -> None:
    """A table in UTF-8, with the byte-order mark that Excel needs to show Japanese names."""

    def write(draft: Path) -> None:
        with draft.open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(map(_cell, header))
            writer.writerows(map(_cell, row) for row in rows)

    write_file(path, write, inputs)
