"""The command `strength`."""

from functools import partial

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, Language, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def strength(
    model: ModelFile,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
    language: Language = "en",
) -> None:
    """The critical strength of a portal or a frame, and what governs it."""
    run = partial(swayframe.strength, model, combination=combination, workers=workers)
    deliver(run, [model], json, out, report, partial(run, refine=2), language=language)
