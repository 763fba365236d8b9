"""The command `design`."""

from functools import partial

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def design(
    model: ModelFile,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Buckling, first yield and strength under each combination, and each member's utilisation."""
    run = partial(swayframe.design, model, combination=combination, workers=workers)
    deliver(run, [model], json, out, report, partial(run, refine=2))
