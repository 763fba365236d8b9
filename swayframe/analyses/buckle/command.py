"""The command `buckle`."""

from functools import partial
from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, Language, ModelFile, Out, Report, Workers

commands = typer.Typer()


@commands.command()
def buckle(
    model: ModelFile,
    modes: Annotated[int, typer.Option(metavar="N", help="How many of the lowest modes to find.")] = 3,
    effective_lengths: Annotated[bool, typer.Option(help="Find K and the capacities too.")] = True,
    combination: Combination = None,
    workers: Workers = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
    language: Language = "en",
) -> None:
    """Elastic buckling loads and modes, K by every method, and axial capacities."""
    run = partial(
        swayframe.buckle,
        model,
        modes=modes,
        effective_lengths=effective_lengths,
        combination=combination,
        workers=workers,
    )
    deliver(run, [model], json, out, report, language=language)
