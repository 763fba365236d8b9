"""The command `solve`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def solve(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """Elastic second-order displacements, reactions and member forces."""
    deliver(lambda: swayframe.solve(model), [model], json, out, report)
