"""The command `sweep`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import swayframe
from swayframe.cli.delivery import deliver
from swayframe.cli.options import (
    Combination,
    Decimal,
    Encoding,
    Json,
    ModelFile,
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
def sweep(
    model: ModelFile,
    workers: Workers = None,
    scheduler: Scheduler = None,
    cases: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="A table of cases, CSV or xlsx.")
    ] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Discard the chunks that --out holds.")] = False,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    combination: Combination = None,
    json: Json = False,
    out: Out = None,
    report: Report = None,
) -> None:
    """An analysis over a grid, a table or a random sample. With --out, a stopped run resumes."""
    from swayframe.studies.named_files import named_files

    options: dict[str, Any] = {"cases": cases, "scheduler": scheduler, "out": out, "restart": restart}
    options["combination"] = combination
    options |= {"sheet": sheet, "decimal": decimal, "encoding": encoding}

    def analyse() -> Any:
        with progress_bar("Cases") as progress:
            return swayframe.sweep(model, workers, progress=progress, **options)

    kept = "The same command goes on from here." if out else "With --out DIR, a sweep can be resumed."
    with if_stopped(kept):
        deliver(analyse, [model, *named_files(model, cases).values()], json, out, report)
