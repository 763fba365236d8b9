"""The arguments and options that commands share."""

from pathlib import Path
from typing import Annotated

import typer

ModelFile = Annotated[
    Path, typer.Argument(metavar="MODEL", help="A model file, TOML or JSON.", show_default=False)
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Write the data (CSV, NetCDF) and the figures here.")
]
Report = Annotated[Path | None, typer.Option(metavar="FILE.html", help="Write a self-contained report.")]
