"""The command `numabe`."""

from typing import Annotated

import typer

import swayframe
from swayframe.analyses.papers.command import Beam, Chart, Storeys, deliver_method
from swayframe.cli.options import Json, Out, Report

commands = typer.Typer()


@commands.command()
def numabe(
    beam: Beam,
    wall: Annotated[float, typer.Option(help="The wall's EI/h over the column's.", show_default=False)],
    storeys: Storeys,
    joint: Annotated[
        str, typer.Option(metavar="pinned|rigid", help="The beams' ends at the wall.")
    ] = "pinned",
    frame: Annotated[
        str, typer.Option(metavar="A|B|C", help="Uniform, tapered, or with its sway held.")
    ] = "A",
    top_stiffness: Annotated[
        float | None, typer.Option(help="Frame B: top over bottom stiffness; 1/storeys by default.")
    ] = None,
    top_z: Annotated[float | None, typer.Option(help="Frame B: top over bottom Z; 1 by default.")] = None,
    chart: Chart = False,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """K of a frame tied to a core wall: exact, and Numabe's approximation."""
    taper = {"frame": frame, "top_stiffness": top_stiffness, "top_z": top_z}
    deliver_method(
        swayframe.numabe,
        json,
        out,
        report,
        beam=beam,
        wall=wall,
        storeys=storeys,
        joint=joint,
        chart=chart,
        **taper,
    )
