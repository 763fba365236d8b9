"""The command `wakabayashi`."""

from typing import Annotated

import typer

import swayframe
from swayframe.analyses.papers.command import Beam, Chart, Storeys, deliver_method, list_option, numbers
from swayframe.cli.options import Json, Out, Report

commands = typer.Typer()


@commands.command()
def wakabayashi(
    beam: Beam,
    storeys: Storeys,
    bays: Annotated[float, typer.Option(metavar="COUNT", help="The number of bays, or inf.")] = 1,
    columns: Annotated[str, list_option("The columns' stiffness in each storey.")] = "1",
    chart: Chart = False,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """K of a regular frame by storeys and bays, with Wakabayashi's charts."""
    stiffness = numbers("--columns", columns)
    deliver_method(
        swayframe.wakabayashi,
        json,
        out,
        report,
        beam=beam,
        storeys=storeys,
        bays=bays,
        columns=stiffness,
        chart=chart,
    )
