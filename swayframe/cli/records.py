"""The commands `reduce` and `quake`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report
from swayframe.errors import InputError

commands = typer.Typer()

Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of an xlsx workbook.")]
Decimal = Annotated[
    str | None, typer.Option(metavar="point|comma", help="The decimal mark, where 1,234 is in doubt.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="A code page that is not found by itself.")
]


@commands.command()
def reduce(
    record: Annotated[
        Path, typer.Argument(metavar="RECORD", help="A test record, CSV or xlsx.", show_default=False)
    ],
    displacement: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Its name, or its number from 1.")
    ] = None,
    force: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Its name, or its number from 1.")
    ] = None,
    against: Annotated[
        Path | None, typer.Option(metavar="MODEL", help="Take this model through the same test.")
    ] = None,
    buckling: Annotated[
        bool, typer.Option("--buckling", help="Add the P-δ² knee and Southwell's load.")
    ] = False,
    height: Annotated[
        float | None, typer.Option(help="With --squash-load: find the knee as strength does.")
    ] = None,
    squash_load: Annotated[float | None, typer.Option(help="In the record's unit of force.")] = None,
    noise: Annotated[
        float | None, typer.Option(help="The largest reversal of displacement that is no cycle.")
    ] = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Cycles, skeleton curve, yield point, energy and damping of a test record."""
    run = partial(
        swayframe.reduce,
        record,
        displacement=displacement,
        force=force,
        sheet=sheet,
        decimal=decimal,
        encoding=encoding,
        noise=noise,
        buckling=buckling,
        height=height,
        squash_load=squash_load,
        against=against,
    )
    deliver(run, [record, against], json, out, report, partial(run, refine=2) if against else None)


def _scales(text: str) -> list[float]:
    from swayframe.analyses.quake import MOST_SCALES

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
    record: Annotated[
        Path,
        typer.Argument(
            metavar="RECORD", help="PEER AT2, K-NET, KiK-net, JMA or plain columns.", show_default=False
        ),
    ],
    scale: Annotated[float, typer.Option(help="Multiply the record by this.")] = 1.0,
    scales: Annotated[
        str | None,
        typer.Option(metavar="FROM:TO:STEP", help="Repeat at these scales, or at a list, until collapse."),
    ] = None,
    to_collapse: Annotated[
        bool, typer.Option("--to-collapse", help="Raise the scale until a storey collapses.")
    ] = False,
    unit: Annotated[
        str | None, typer.Option(metavar="g|gal|m/s2|…", help="If the record does not state it.")
    ] = None,
    dt: Annotated[float | None, typer.Option(metavar="SECONDS", help="If the record has no times.")] = None,
    component: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Such as NS, or a number from 1.")
    ] = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """Periods and the earthquake response of a building on storey springs."""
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
    )
    deliver(run, [model, record], json, out, report, partial(run, refine=2))
