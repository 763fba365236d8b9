"""The command `ida`."""

from pathlib import Path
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
    ModelFile,
    MotionUnit,
    Out,
    Report,
    Scheduler,
    Sheet,
    Workers,
)
from swayframe.cli.progress import progress_bar
from swayframe.cli.stopping import if_stopped

commands = typer.Typer()


@commands.command()
def ida(
    model: ModelFile,
    records: Annotated[
        list[Path],
        typer.Argument(
            metavar="RECORDS...", help="A folder of ground motions, or files.", show_default=False
        ),
    ],
    measure: Annotated[str, typer.Option(metavar="sa|pga|pgv", help="The measure of intensity.")] = "sa",
    workers: Workers = None,
    scheduler: Scheduler = None,
    restart: Annotated[bool, typer.Option("--restart", help="Discard the runs that --out holds.")] = False,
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
) -> None:
    """Incremental dynamic analysis, and the fragility of collapse. With --out, a stopped run resumes."""
    from swayframe.analyses.ida.records import each_record

    files = [path for path in each_record(records) if isinstance(path, Path)]
    options: dict[str, Any] = {"measure": measure, "scheduler": scheduler, "out": out, "restart": restart}
    options |= {"unit": unit, "dt": dt, "component": component, "combination": combination}
    options |= {"sheet": sheet, "decimal": decimal, "encoding": encoding}

    def analyse() -> Any:
        with progress_bar("Records") as progress:
            return swayframe.ida(model, files, workers, progress=progress, **options)

    kept = "The same command goes on from here." if out else "With --out DIR, the study can be resumed."
    with if_stopped(kept):
        deliver(analyse, [model, *files], json, out, report)
