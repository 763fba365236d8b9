"""The commands `example`, `check`, `schema` and `export`."""

from pathlib import Path
from typing import Annotated

import typer

from swayframe.cli.delivery import deliver
from swayframe.cli.options import Json, ModelFile, Out, Report
from swayframe.cli.printable import printable

commands = typer.Typer()


@commands.command()
def example(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Without it, the examples are listed.")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write it in.")] = Path(),
) -> None:
    """Write a commented starter file, or list them."""
    from swayframe.cli.starters import starters, write_starter

    if name is None:
        known = starters()
        for each, starter in known.items():
            print(f"{each:{max(map(len, known))}}  {starter.about}")
        print("\nWrite one with: swayframe example NAME")
        return
    written = write_starter(name, out)
    print(printable(f"Wrote {' and '.join(str(out / starter.file) for starter in written)}"))
    if written[0].run:
        print(f"Run{'' if out == Path() else ' in that folder'}: {written[0].run}")


@commands.command()
def check(model: ModelFile, json: Json = False, out: Out = None, report: Report = None) -> None:
    """Validate a model and look for a mechanism. With --out or --report, draw it."""
    from swayframe.studies.check import check as check_model

    deliver(lambda: check_model(model), [model], json, out, report)
    if not (json or out or report):
        print("\nTo see it drawn, add --report FILE.html or --out DIR.")


@commands.command()
def schema() -> None:
    """Print the JSON Schema of model files, for editors."""
    import json

    from swayframe.model.schema import json_schema

    print(json.dumps(json_schema(), indent=1))


@commands.command()
def export(
    model: ModelFile,
    opensees: Annotated[bool, typer.Option("--opensees", help="As a script for OpenSeesPy.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="FILE.py", help="In place of standard output.")] = None,
) -> None:
    """Write the same model for another program, to check the results with it."""
    from swayframe.errors import InputError
    from swayframe.files.output import write_text
    from swayframe.report.opensees import export_opensees

    if not opensees:
        raise InputError("export needs a format: add --opensees")
    script = export_opensees(model)
    if out is None:
        print(script.encode("ascii", "backslashreplace").decode(), end="")  # whatever the pipe's code page
    else:
        write_text(out, script, [model])
