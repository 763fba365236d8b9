"""The command `size`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def size(
    model: ModelFile,
    combination: Combination = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """The lightest box whose critical strength meets a load."""
    deliver(lambda: swayframe.size(model, combination=combination), [model], json, out, report)
