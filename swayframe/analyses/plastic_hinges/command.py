"""The command `hinges`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def hinges(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """The collapse load by second-order plastic hinges, and their order."""
    deliver(lambda: swayframe.plastic_hinges(model), [model], json, out, report)
