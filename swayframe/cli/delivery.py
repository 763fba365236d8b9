"""Running an analysis and handing over its result in the forms that were asked for."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from swayframe.errors import NoAnswerError

if TYPE_CHECKING:
    import xarray as xr


def deliver(
    analyse: Callable[[], "xr.Dataset"],
    inputs: Sequence[Path | None],
    as_json: bool,
    out: Path | None,
    report: Path | None,
    finer: Callable[[], "xr.Dataset"] | None = None,
) -> "xr.Dataset":
    """Print the result, then write it. `finer` repeats the analysis on a finer mesh, for the report."""
    from swayframe.files.output import refuse_input_as_output

    sources = [path for path in inputs if path is not None]
    if report is not None:
        refuse_input_as_output(report, sources)
    try:
        result = analyse()
    except NoAnswerError as error:
        if error.partial is None:
            raise
        if out is not None:
            _save(error.partial, out, sources)
        kept = f"The path so far is in {out}." if out else "Give --out DIR to keep the path so far."
        raise NoAnswerError(f"{error}\n{kept}") from None
    _print(result, as_json)
    if out is not None:
        _save(result, out, sources)
    if report is not None:
        from swayframe.report.page import write_report

        write_report(result, report, finer=finer, inputs=sources)
    return result


def _save(result: "xr.Dataset", out: Path, sources: Sequence[Path]) -> None:
    from swayframe.report.folder import save

    save(result, out, sources)


def _print(result: "xr.Dataset", as_json: bool) -> None:
    from swayframe.report import summary
    from swayframe.report.results import warnings_of

    if as_json:
        sys.stdout.writelines(summary.json_lines(result))
    else:
        from swayframe.cli.terminal import print_summary

        print_summary(result.attrs.get("title", ""), summary.summarise(result), warnings_of(result))
