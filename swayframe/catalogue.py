"""The analyses by name. A result carries that name, by which its summary and figures are found."""

from importlib import import_module
from typing import Any, Literal, NamedTuple

# In the order of `swayframe --help`.
ANALYSES = (
    "strength",
    "design",
    "section",
    "buckle",
    "solve",
    "pushover",
    "plastic_hinges",
    "muto",
    "reduce",
    "quake",
    "ida",
    "spectrum",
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


class Envelope(NamedTuple):
    """How an analysis compares the combinations of a model's loads."""

    words: str  # what the one that governs has
    by: tuple[str, ...]  # the variable that tells; and others, for a result in which it is NaN
    groups: dict[str, tuple[str, ...]]  # the variables to envelop, under their key in the JSON
    least: bool = True  # whether the least governs, as of a strength, or the largest
    signed: bool = False


class About(NamedTuple):
    """What a report says of an analysis. It is `ABOUT` in the `__init__.py` of the analysis's folder."""

    title: str
    answers: tuple[str, ...] = ()  # the variables to compare with a finer run; by default every number
    finer: str = "twice the stations, fibres and steps"
    repeats_itself: bool = False  # whether the model alone, with `refine=2`, gives that run
    not_repeated: str = "This method has no mesh to refine."
    envelope: Envelope | None = None
    languages: tuple[str, ...] = ("en",)
    # The report's units: those of a frame or of a section; or, where some numbers carry no unit that could be
    # converted, the model's with customary ones where labelled, or the record's throughout.
    read_at: Literal["frame", "section", "model", "record"] = "frame"


def _folder(analysis: str) -> str:
    return "swayframe.validation" if analysis == "validate" else f"swayframe.analyses.{analysis}"


def about(analysis: str) -> About:
    found: About = import_module(_folder(analysis)).ABOUT
    return found


def part(analysis: str, module: Literal["run", "summary", "figures", "command"]) -> Any:
    """One module of an analysis's folder, imported only now: each needs heavy libraries of its own."""
    return import_module(f"{_folder(analysis)}.{module}")


def shown_by(result: Any) -> str:
    """The folder whose summary and figures show a result."""
    return "combined" if "combinations" in result.attrs else str(result.attrs["analysis"])
