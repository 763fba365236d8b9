"""The command `validate`."""

from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, Out, Report

commands = typer.Typer()


@commands.command()
def validate(
    source: Annotated[list[str] | None, typer.Option(help="Only this source, such as nakai1986.")] = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Recompute the published results. Exits with 1 if a check fails."""
    result = deliver(lambda: swayframe.validate(source), [], json, out, report)
    if (result["status"] == "failed").any():
        raise typer.Exit(1)
