"""The arguments and options that commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer


def _at_home(path: Path | None) -> Path | None:
    if path is None:
        return None
    from swayframe.files.output import output_path

    return output_path(path)


def _language(context: typer.Context, code: str) -> str:
    if code != "en":
        from swayframe.report.language import refuse_unknown

        refuse_unknown(code, str(context.command.name))
    return code


def output_option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, callback=_at_home)


ModelFile = Annotated[
    Path, typer.Argument(metavar="MODEL", help="A model file, TOML or JSON.", show_default=False)
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Out = Annotated[Path | None, output_option("DIR", "Write the data (CSV, NetCDF) and the figures here.")]
Report = Annotated[Path | None, output_option("FILE.html", "Write a self-contained report.")]
Language = Annotated[str, typer.Option(metavar="en|ja", help="The language of --report.", callback=_language)]
Combination = Annotated[str | None, typer.Option(metavar="NAME", help="Only this one of [combinations].")]
Workers = Annotated[int | None, typer.Option(metavar="N", help="How many cores; by default all.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of an xlsx workbook.")]
Decimal = Annotated[
    str | None, typer.Option(metavar="point|comma", help="The decimal mark, where 1,234 is in doubt.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="A code page that is not found by itself.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]

# For reading a ground motion.
MotionFile = Annotated[
    Path,
    typer.Argument(
        metavar="RECORD",
        help="PEER AT2, K-NET, KiK-net, JMA, ESM, CESMD or plain columns.",
        show_default=False,
    ),
]
MotionUnit = Annotated[
    str | None, typer.Option(metavar="g|gal|m/s2|…", help="If the record does not state it.")
]
Interval = Annotated[float | None, typer.Option(metavar="SECONDS", help="If the record has no times.")]
Component = Annotated[str | None, typer.Option(metavar="COLUMN", help="Such as NS, or a number from 1.")]
