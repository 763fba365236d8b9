"""The command `pushover`."""

from functools import partial

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, Language, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def pushover(
    model: ModelFile,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
    language: Language = "en",
) -> None:
    """Monotonic or cyclic sway under constant loads, with yielding and buckling."""
    run = partial(swayframe.pushover, model, combination=combination, workers=workers)
    deliver(run, [model], json, out, report, partial(run, refine=2), language=language)
