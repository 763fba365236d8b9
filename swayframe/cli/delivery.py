"""Running an analysis and handing over its result in the forms that were asked for."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from swayframe.cli.printing import write_out
from swayframe.errors import InputError, NoAnswerError

if TYPE_CHECKING:
    import xarray as xr


def deliver(
    analyse: Callable[[], "xr.Dataset"],
    inputs: Sequence[Path | None],
    as_json: bool,
    out: Path | None,
    report: Path | None,
    finer: Callable[[], "xr.Dataset"] | None = None,
    language: str = "en",
) -> "xr.Dataset":
    """Print the result, then write it. `finer` repeats the analysis on a finer mesh, for the report."""
    from swayframe.files.output import refuse_unwritable_file, refuse_unwritable_folder

    if language != "en" and report is None:
        raise InputError("--language is that of the report: add --report FILE.html")
    sources = [path for path in inputs if path is not None]
    kept = protected(sources, out, report)
    if out is not None:
        refuse_unwritable_folder(out)
    if report is not None:
        refuse_unwritable_file(report, kept)
        if report == out:
            raise InputError(f"--out and --report are both {out}: the one is a folder, the other a file")
    try:
        result = analyse()
    except NoAnswerError as error:
        if error.partial is None:
            raise
        if out is not None:
            _save(error.partial, out, kept)
        where = f"The path so far is in {out}." if out else "Give --out DIR to keep the path so far."
        raise NoAnswerError(f"{error}\n{where}") from None
    unprinted = None
    try:
        _print(result, as_json)
    except InputError as error:
        unprinted = error  # the files are still worth having
    if out is not None:
        _save(result, out, kept)
    if report is not None:
        from swayframe.report.page import write_report

        write_report(result, report, finer=finer, inputs=sources, language=language)
    if unprinted:
        raise unprinted
    return result


def protected(sources: Sequence[Path], *outputs: Path | None) -> list[Path]:
    """The files that no output may replace: the inputs, and those that a model among them names."""
    kept = list(sources)
    with suppress(OSError):
        if any(path is not None and path.exists() for path in outputs):
            from swayframe.studies.named_files import named_files

            for path in sources:
                if path.is_file():  # a pipe can be read only once
                    with suppress(InputError):  # a record, or a model whose fault the analysis will tell
                        kept += named_files(path).values()
    return kept


def _save(result: "xr.Dataset", out: Path, sources: Sequence[Path]) -> None:
    from swayframe.report.folder import save

    save(result, out, sources)


def _print(result: "xr.Dataset", as_json: bool) -> None:
    from swayframe.report import summary
    from swayframe.report.results import warnings_of

    if as_json:
        write_out(summary.json_lines(result))
    else:
        from swayframe.cli.terminal import summary_text

        write_out(
            [summary_text(result.attrs.get("title", ""), summary.summarise(result), warnings_of(result))]
        )
