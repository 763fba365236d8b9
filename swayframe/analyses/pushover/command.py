"""The command `pushover`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def pushover(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """Monotonic or cyclic sway under constant loads, with yielding and buckling."""
    deliver(
        lambda: swayframe.pushover(model),
        [model],
        json,
        out,
        report,
        lambda: swayframe.pushover(model, refine=2),
    )
