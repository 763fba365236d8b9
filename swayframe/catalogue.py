"""The analyses by name. A result carries that name, by which its summary and figures are found."""

from importlib import import_module
from typing import Any, Literal, NamedTuple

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


EXACT = (
    "There is no mesh to refine: each member's stiffness is the exact solution of its differential equation."
)


class About(NamedTuple):
    """What a report says of an analysis. It is `ABOUT` in the `__init__.py` of the analysis's folder."""

    title: str
    answers: tuple[str, ...] = ()  # the variables to compare with a finer run; by default every number
    finer: str = "twice the stations, fibres and steps"
    repeats_itself: bool = False  # whether the model alone, with `refine=2`, gives that run
    not_repeated: str = "This method has no mesh to refine."


def _folder(analysis: str) -> str:
    return "swayframe.validation" if analysis == "validate" else f"swayframe.analyses.{analysis}"


def about(analysis: str) -> About:
    found: About = import_module(_folder(analysis)).ABOUT
    return found


def part(analysis: str, module: Literal["run", "summary", "figures", "command"]) -> Any:
    """One module of an analysis's folder, imported only now: each needs heavy libraries of its own."""
    return import_module(f"{_folder(analysis)}.{module}")
