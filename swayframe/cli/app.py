"""The `swayframe` command."""

import gc
import io
import logging
import sys
from typing import Annotated

import typer

from swayframe.catalogue import ANALYSES, part
from swayframe.cli import tools
from swayframe.cli.printable import printable
from swayframe.errors import InputError, NoAnswerError
from swayframe.version import __version__

app = typer.Typer(
    help="In-plane stability and strength of steel frames.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for analysis in ANALYSES:
    app.add_typer(part(analysis, "command").commands)
app.add_typer(tools.commands)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"swayframe {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 for an answer, 2 for wrong input and 3 where a sound model has no answer."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a Windows pipe may lack λ or δ
    log, notices = logging.getLogger("swayframe"), logging.StreamHandler(sys.stderr)
    log.setLevel(logging.INFO)
    log.addHandler(notices)
    try:
        app(arguments, prog_name="swayframe")
    except (InputError, NoAnswerError) as error:
        wrong = isinstance(error, InputError)
        print(f"{'Error' if wrong else 'No answer'}: {printable(str(error))}", file=sys.stderr)
        sys.exit(2 if wrong else 3)
    finally:
        log.removeHandler(notices)


def run() -> None:
    """`main` in a process of its own, which can start and end sooner than a library may."""
    # Where Dask is installed, xarray spends half a second importing its arrays, which no command uses.
    sys.modules.setdefault("dask.array", None)  # type: ignore[arg-type]
    gc.set_threshold(200_000)  # importing makes many objects and no garbage
    try:
        main()
    finally:
        gc.freeze()
