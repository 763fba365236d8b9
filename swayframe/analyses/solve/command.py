"""The command `solve`."""

from functools import partial

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, Language, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def solve(
    model: ModelFile,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
    language: Language = "en",
) -> None:
    """Elastic second-order displacements, reactions and member forces."""
    run = partial(swayframe.solve, model, combination=combination, workers=workers)
    deliver(run, [model], json, out, report, language=language)
