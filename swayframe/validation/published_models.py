"""The model files of published frames."""

import tomllib
from importlib.resources import files

from swayframe.model.model import Model


def published_model(name: str) -> Model:
    text = (files("swayframe.validation") / "data" / f"{name}.toml").read_text(encoding="utf-8")
    return Model(**tomllib.loads(text))
