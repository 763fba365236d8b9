"""The command `export`."""

from pathlib import Path
from typing import Annotated

import typer

import swayframe
from swayframe.cli.delivery import protected
from swayframe.cli.options import Combination, ModelFile, output_option
from swayframe.cli.printing import write_out
from swayframe.errors import InputError

commands = typer.Typer()


@commands.command()
def export(
    model: ModelFile,
    opensees: Annotated[bool, typer.Option("--opensees", help="As a script for OpenSeesPy.")] = False,
    combination: Combination = None,
    out: Annotated[Path | None, output_option("FILE.py", "In place of standard output.")] = None,
) -> None:
    """Write the same model for another program, to check the results with it."""
    from swayframe.analyses.export.run import left_out
    from swayframe.files.output import write_text

    if not opensees:
        raise InputError("export needs a format: add --opensees")
    script = swayframe.export_opensees(model, combination=combination)
    for warning in left_out(swayframe.full_frame(model)):
        typer.echo(f"Warning: {warning}", err=True)
    if out is None:
        write_out([script.encode("ascii", "backslashreplace").decode()])  # whatever the pipe's code page
    else:
        write_text(out, script, protected([model], out))
