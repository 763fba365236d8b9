"""Writing files so that a failure loses nothing and a user's text stays text."""

import csv
import os
import uuid
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from swayframe.errors import InputError
from swayframe.files.streaming import in_rows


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


@lru_cache(maxsize=1000)
def _text_cell(text: str) -> str:
    """A spreadsheet would run some text as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _cells(values: np.ndarray) -> list[Any]:
    if values.dtype.kind == "f":
        return list(np.where(np.isnan(values), "", values.astype(object)))
    return [_text_cell(value) if isinstance(value, str) else value for value in values.tolist()]


def write_csv(path: Path, columns: Mapping[str, np.ndarray]) -> None:
    """Arrays of one size as columns, in UTF-8 with the byte-order mark that Excel needs for Japanese."""

    def write(draft: Path) -> None:
        with draft.open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(map(_text_cell, columns))
            writer.writerows(in_rows([np.ravel(values) for values in columns.values()], _cells))

    write_file(path, write)
