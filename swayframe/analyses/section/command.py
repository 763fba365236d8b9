"""The command `section`."""

from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def section(
    model: ModelFile,
    name: Annotated[str | None, typer.Option(help="One section; by default all.")] = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Properties, plate slenderness, moment-curvature and interaction curves of the sections."""
    deliver(lambda: swayframe.section(model, name), [model], json, out, report)
