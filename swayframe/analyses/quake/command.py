"""The command `quake`."""

from functools import partial
from typing import Annotated, Any

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import (
    Combination,
    Component,
    Decimal,
    Encoding,
    Interval,
    Json,
    Language,
    ModelFile,
    MotionFile,
    MotionUnit,
    Out,
    Report,
    Sheet,
)
from swayframe.cli.progress import progress_bar
from swayframe.errors import InputError

commands = typer.Typer()


def _scales(text: str) -> list[float]:
    from swayframe.analyses.quake.request import MOST_SCALES

    try:
        if ":" not in text:
            return [float(word) for word in text.split(",")]
        first, last, step = map(float, text.split(":"))
        count = int((last - first) / step + 1e-9) + 1
    except (ValueError, ArithmeticError):
        raise InputError(f'--scales takes a list such as 0.5,1,2 or FROM:TO:STEP, not "{text}"') from None
    scales = [float(f"{first + at * step:.12g}") for at in range(min(count, MOST_SCALES + 2))]
    return scales[1:] if first == 0 else scales


@commands.command()
def quake(
    model: ModelFile,
    record: MotionFile,
    scale: Annotated[float, typer.Option(help="Multiply the record by this.")] = 1.0,
    scales: Annotated[
        str | None,
        typer.Option(metavar="FROM:TO:STEP", help="Repeat at these scales, or at a list, until collapse."),
    ] = None,
    to_collapse: Annotated[
        bool, typer.Option("--to-collapse", help="Raise the scale until a storey collapses.")
    ] = False,
    pga: Annotated[
        str | None, typer.Option(metavar="0.4g", help="Scale the record to this peak acceleration.")
    ] = None,
    pgv: Annotated[str | None, typer.Option(metavar="50cm/s", help="Or to this peak velocity.")] = None,
    sa: Annotated[
        str | None, typer.Option(metavar="1g", help="Or to this spectral acceleration at the first period.")
    ] = None,
    with_springs: Annotated[
        bool, typer.Option("--with-springs", help="Show the storey springs beside the frame.")
    ] = False,
    unit: MotionUnit = None,
    dt: Interval = None,
    component: Component = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    combination: Combination = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
    language: Language = "en",
) -> None:
    """Periods and the earthquake response of a frame, or of its storey springs."""
    run = partial(
        swayframe.quake,
        model,
        record,
        scale=scale,
        scales=None if scales is None else _scales(scales),
        to_collapse=to_collapse,
        unit=unit,
        dt=dt,
        component=component,
        sheet=sheet,
        decimal=decimal,
        encoding=encoding,
        combination=combination,
        pga=pga,
        pgv=pgv,
        sa=sa,
        with_springs=with_springs,
    )

    def analyse(refine: int = 1) -> Any:
        with progress_bar("Points of the record") as progress:
            return run(refine=refine, progress=progress)

    deliver(analyse, [model, record], json, out, report, partial(analyse, 2), language=language)
