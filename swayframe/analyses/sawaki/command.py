"""The command `sawaki`."""

from typing import Annotated

import typer

import swayframe
from swayframe.analyses.papers.command import deliver_method, list_option, numbers
from swayframe.cli.options import Json, Out, Report

commands = typer.Typer()


@commands.command()
def sawaki(
    frame: Annotated[str, typer.Option(metavar="KIND", help="rectangular, fixed-base or fish-bone.")],
    beams: Annotated[str, list_option("Each floor's EI/l over the reference column's.")],
    springs: Annotated[
        str, list_option("The joints' stiffness over that EI/h: 0 is a pin, inf rigid.")
    ] = "inf",
    right_springs: Annotated[str | None, list_option("The right-hand joints, if they differ.")] = None,
    columns: Annotated[str, list_option("A fish-bone's column stiffness in each storey.")] = "1",
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """K of a semi-rigid frame: exact, and Sawaki's equivalent rigid frame."""
    texts = {"beams": beams, "springs": springs, "right_springs": right_springs, "columns": columns}
    lists = {
        key: numbers(f"--{key.replace('_', '-')}", text) for key, text in texts.items() if text is not None
    }
    deliver_method(swayframe.sawaki, json, out, report, frame=frame, **lists)
