"""The command `buckle`."""

from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def buckle(
    model: ModelFile,
    modes: Annotated[int, typer.Option(metavar="N", help="How many of the lowest modes to find.")] = 3,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Elastic buckling loads and modes, K by every method, and axial capacities."""
    deliver(lambda: swayframe.buckle(model, modes=modes), [model], json, out, report)
