"""From a TOML or JSON file to a model."""

import json
import tomllib
from os import PathLike
from pathlib import Path

from swayframe import limits
from swayframe.errors import InputError
from swayframe.files.text import read_text
from swayframe.model.model import Model

Source = Model | str | PathLike[str]


def load(path: str | PathLike[str]) -> Model:
    """Read and validate a model file."""
    text = read_text(Path(path), limits.MODEL_BYTES)
    try:
        tables = json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text)
    except ValueError as error:
        raise InputError(f"cannot read the model: {error}") from None
    return Model(**tables)


def as_model(source: Source) -> Model:
    return source if isinstance(source, Model) else load(source)
