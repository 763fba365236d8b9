"""The command `muto`."""

from functools import partial

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def muto(
    model: ModelFile,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Muto's D-values under axial load: column shears, end moments and storey drifts."""
    run = partial(swayframe.muto, model, combination=combination, workers=workers)
    deliver(run, [model], json, out, report)
