"""The commands `strength`, `section` and `validate`."""

from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report

commands = typer.Typer()


@commands.command()
def strength(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """The critical strength of a portal or a frame, and what governs it."""
    deliver(
        lambda: swayframe.strength(model),
        [model],
        json,
        out,
        report,
        lambda: swayframe.strength(model, refine=2),
    )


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
