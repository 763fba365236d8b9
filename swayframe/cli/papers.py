"""The commands for single papers' methods: `numabe`, `sawaki`, `wakabayashi` and `hinges`."""

import warnings
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report
from swayframe.errors import InputError, RangeWarning

commands = typer.Typer()

Beam = Annotated[float, typer.Option(help="The beams' EI/l over the columns'.", show_default=False)]
Storeys = Annotated[int, typer.Option(help="The number of storeys.", show_default=False)]
Chart = Annotated[bool, typer.Option("--chart", help="Give the numbers of the paper's design charts too.")]


def _list_option(text: str) -> Any:
    return typer.Option(metavar="X[,X...]", help=f"{text} One value, or a list from the lowest up.")


def _numbers(option: str, text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise InputError(f"{option} takes numbers with commas between, such as 3,2,1, not {text!r}") from None


def _run(call: str, as_json: bool, out: Path | None, report: Path | None, **parameters: Any) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)  # the result holds them, and they are printed with it
        deliver(
            lambda: getattr(import_module(f"swayframe.analyses.{call}"), call)(**parameters),
            [],
            as_json,
            out,
            report,
        )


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
    _run(
        "numabe", json, out, report, beam=beam, wall=wall, storeys=storeys, joint=joint, chart=chart, **taper
    )


@commands.command()
def sawaki(
    frame: Annotated[str, typer.Option(metavar="KIND", help="rectangular, fixed-base or fish-bone.")],
    beams: Annotated[str, _list_option("Each floor's EI/l over the reference column's.")],
    springs: Annotated[
        str, _list_option("The joints' stiffness over that EI/h: 0 is a pin, inf rigid.")
    ] = "inf",
    right_springs: Annotated[str | None, _list_option("The right-hand joints, if they differ.")] = None,
    columns: Annotated[str, _list_option("A fish-bone's column stiffness in each storey.")] = "1",
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """K of a semi-rigid frame: exact, and Sawaki's equivalent rigid frame."""
    texts = {"beams": beams, "springs": springs, "right_springs": right_springs, "columns": columns}
    lists = {
        key: _numbers(f"--{key.replace('_', '-')}", text) for key, text in texts.items() if text is not None
    }
    _run("sawaki", json, out, report, frame=frame, **lists)


@commands.command()
def wakabayashi(
    beam: Beam,
    storeys: Storeys,
    bays: Annotated[float, typer.Option(metavar="COUNT", help="The number of bays, or inf.")] = 1,
    columns: Annotated[str, _list_option("The columns' stiffness in each storey.")] = "1",
    chart: Chart = False,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """K of a regular frame by storeys and bays, with Wakabayashi's charts."""
    stiffness = _numbers("--columns", columns)
    _run(
        "wakabayashi",
        json,
        out,
        report,
        beam=beam,
        storeys=storeys,
        bays=bays,
        columns=stiffness,
        chart=chart,
    )


@commands.command()
def hinges(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """The collapse load by second-order plastic hinges, and their order."""
    deliver(lambda: swayframe.plastic_hinges(model), [model], json, out, report)
