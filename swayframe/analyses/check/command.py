"""The command `check`."""

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Json, ModelFile, Out, Report
from swayframe.cli.printing import say

commands = typer.Typer()


@commands.command()
def check(
    model: ModelFile,
    combination: Combination = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Validate a model and look for a mechanism. With --out or --report, draw it."""
    deliver(lambda: swayframe.check(model, combination=combination), [model], json, out, report)
    if not (json or out or report):
        say("\nTo see it drawn, add --report FILE.html or --out DIR.")
