"""The command `strength`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def strength(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """The critical strength of a portal or a frame, and what governs it."""
    deliver(
        lambda: swayframe.strength(model),
        [model],
        json,
        out,
        report,
        lambda: swayframe.strength(model, refine=2),
    )
