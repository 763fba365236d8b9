"""The command `size`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def size(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """The lightest box whose critical strength meets a load."""
    deliver(lambda: swayframe.size(model), [model], json, out, report)
