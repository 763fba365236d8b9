"""The command `reduce`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import Combination, Decimal, Encoding, Json, Out, Report, Sheet

commands = typer.Typer()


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
    combination: Combination = None,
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
        combination=combination,
    )
    deliver(run, [record, against], json, out, report, partial(run, refine=2) if against else None)
