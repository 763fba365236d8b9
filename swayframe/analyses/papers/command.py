"""The options of the papers' commands, and how each is run."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from swayframe.cli.delivery import deliver
from swayframe.errors import InputError, RangeWarning

Beam = Annotated[float, typer.Option(help="The beams' EI/l over the columns'.", show_default=False)]
Storeys = Annotated[int, typer.Option(help="The number of storeys.", show_default=False)]
Chart = Annotated[bool, typer.Option("--chart", help="Give the numbers of the paper's design charts too.")]


def list_option(text: str) -> Any:
    return typer.Option(metavar="X[,X...]", help=f"{text} One value, or a list from the lowest up.")


def numbers(option: str, text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise InputError(f"{option} takes numbers with commas between, such as 3,2,1, not {text!r}") from None


def deliver_method(
    method: Callable[..., Any], as_json: bool, out: Path | None, report: Path | None, **parameters: Any
) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)  # the result holds them, and they are printed with it
        deliver(lambda: method(**parameters), [], as_json, out, report)
