"""The command `hinges`."""

from functools import partial

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def hinges(
    model: ModelFile,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """The collapse load by second-order plastic hinges, and their order."""
    run = partial(swayframe.plastic_hinges, model, combination=combination, workers=workers)
    deliver(run, [model], json, out, report)
