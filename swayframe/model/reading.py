"""From a TOML or JSON file to a model."""

from os import PathLike
from pathlib import Path

from swayframe import limits
from swayframe.errors import InputError
from swayframe.files.text import read_text
from swayframe.model.model import Model
from swayframe.model.syntax import parse

Source = Model | str | PathLike[str]


def load(path: str | PathLike[str]) -> Model:
    """Read and validate a model file."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"a model is a path or a Model, not a {type(path).__name__}: use Model(**tables)")
    tables = parse(read_text(Path(path), limits.MODEL_BYTES))
    if not isinstance(tables, dict):
        raise InputError(f'{path} must hold one JSON object, as in {{"format": 1, "materials": …}}')
    if not tables:
        raise InputError(f"{path} is empty: `swayframe example` lists files to start from")
    return Model(**tables)


def as_model(source: Source) -> Model:
    return source if isinstance(source, Model) else load(source)
