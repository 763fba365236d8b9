"""The commands `example` and `schema`, which analyse nothing."""

from pathlib import Path
from typing import Annotated

import typer

from swayframe.cli.options import output_option
from swayframe.cli.printing import printable, say

commands = typer.Typer()


@commands.command()
def example(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Without it, the examples are listed.")
    ] = None,
    out: Annotated[Path, output_option("DIR", "The folder to write it in.")] = Path(),
) -> None:
    """Write a commented starter file, or list them."""
    from swayframe.cli.starters import starters, write_starter

    if name is None:
        known = starters()
        for each, starter in known.items():
            say(f"{each:{max(map(len, known))}}  {starter.about}")
        say("\nWrite one with: swayframe example NAME")
        return
    written = write_starter(name, out)
    say(printable(f"Wrote {' and '.join(str(out / starter.file) for starter in written)}"))
    if written[0].run:
        say(f"Run{'' if out == Path() else ' in that folder'}: {written[0].run}")


@commands.command()
def schema() -> None:
    """Print the JSON Schema of model files, for editors."""
    import json

    from swayframe.model.schema import json_schema

    say(json.dumps(json_schema(), indent=1))
