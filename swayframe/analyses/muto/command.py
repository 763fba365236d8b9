"""The command `muto`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def muto(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """Muto's D-values under axial load: column shears, end moments and storey drifts."""
    deliver(lambda: swayframe.muto(model), [model], json, out, report)
