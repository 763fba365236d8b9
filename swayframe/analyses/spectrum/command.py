"""The command `spectrum`."""

from typing import Annotated, Any

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import (
    Component,
    Decimal,
    Encoding,
    Interval,
    Json,
    MotionFile,
    MotionUnit,
    Out,
    Report,
    Sheet,
)
from swayframe.errors import InputError

commands = typer.Typer()


@commands.command()
def spectrum(
    record: MotionFile,
    damping: Annotated[float, typer.Option(help="The oscillators' ratio.")] = 0.05,
    periods: Annotated[
        str | None, typer.Option(metavar="0.2,0.5,1", help="In seconds; by default from 0.05 to 10.")
    ] = None,
    unit: MotionUnit = None,
    dt: Interval = None,
    component: Component = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """The response spectrum and the peaks of a ground motion."""
    try:
        listed = None if periods is None else [float(word) for word in periods.split(",")]
    except ValueError:
        raise InputError(f'--periods takes a list such as 0.2,0.5,1, not "{periods}"') from None
    options: dict[str, Any] = {"unit": unit, "dt": dt, "component": component}
    options |= {"sheet": sheet, "decimal": decimal, "encoding": encoding}
    deliver(
        lambda: swayframe.spectrum(record, damping=damping, periods=listed, **options),
        [record],
        json,
        out,
        report,
    )
