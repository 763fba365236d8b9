"""The command `export`."""

from pathlib import Path
from typing import Annotated

import typer

import swayframe
from swayframe.cli.options import ModelFile
from swayframe.errors import InputError

commands = typer.Typer()


@commands.command()
def export(
    model: ModelFile,
    opensees: Annotated[bool, typer.Option("--opensees", help="As a script for OpenSeesPy.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="FILE.py", help="In place of standard output.")] = None,
) -> None:
    """Write the same model for another program, to check the results with it."""
    from swayframe.files.output import write_text

    if not opensees:
        raise InputError("export needs a format: add --opensees")
    script = swayframe.export_opensees(model)
    if out is None:
        print(script.encode("ascii", "backslashreplace").decode(), end="")  # whatever the pipe's code page
    else:
        write_text(out, script, [model])
