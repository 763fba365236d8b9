"""The analyses by name. A result carries that name, by which its summary and figures are found."""

from importlib import import_module
from typing import Any, Literal

# In the order of `swayframe --help`.
ANALYSES = (
    "strength",
    "section",
    "buckle",
    "solve",
    "pushover",
    "plastic_hinges",
    "muto",
    "reduce",
    "quake",
    "sweep",
    "size",
    "numabe",
    "sawaki",
    "wakabayashi",
    "check",
    "export",
    "validate",
)


def part(analysis: str, module: Literal["run", "summary", "figures", "command"]) -> Any:
    """One module of an analysis's folder, imported only now: each needs heavy libraries of its own."""
    folder = "validation" if analysis == "validate" else f"analyses.{analysis}"
    return import_module(f"swayframe.{folder}.{module}")
