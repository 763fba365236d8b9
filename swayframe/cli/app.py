"""The `swayframe` command."""

import gc
import io
import sys
from contextlib import suppress
from typing import Annotated, NoReturn

import typer

from swayframe.catalogue import ANALYSES, part
from swayframe.cli import tools
from swayframe.cli.notices import notices
from swayframe.cli.printing import discard_output, printable, say
from swayframe.cli.stopping import if_stopped, start_watchdog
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
        say(f"swayframe {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    context.with_resource(if_stopped())


def _fail(message: str, status: int) -> NoReturn:
    if sys.stderr is not None:
        with suppress(OSError):
            print(printable(message), file=sys.stderr)
    sys.exit(status)


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 for an answer, 2 for wrong input and 3 where a sound model has no answer."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a Windows pipe may lack λ or δ
    try:
        with notices():
            app(arguments, prog_name="swayframe")
    except InputError as error:
        _fail(f"Error: {error}", 2)
    except NoAnswerError as error:
        _fail(f"No answer: {error}", 3)
    except MemoryError:
        _fail("No answer: the machine has too little memory for this run. Try a smaller model or study", 3)
    except OSError as error:
        discard_output()  # it may be the cause
        _fail(f"Error: {error}", 2)


def run() -> None:
    """`main` in a process of its own, which can start and end sooner than a library may."""
    # Where Dask is installed, xarray spends half a second importing its arrays, which no command uses.
    sys.modules.setdefault("dask.array", None)  # type: ignore[arg-type]
    gc.set_threshold(200_000)  # importing makes many objects and no garbage
    start_watchdog()
    try:
        main()
    finally:
        gc.freeze()
