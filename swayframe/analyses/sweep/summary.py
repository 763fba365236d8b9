"""A sweep in words."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.case_json import as_json as as_json
from swayframe.analyses.sweep.response import axes_of, changing_sections, one_a_case
from swayframe.analyses.sweep.sample_summary import sample_formulas, sample_headline, sample_tables
from swayframe.analyses.sweep.sweepable import CAPACITIES
from swayframe.analyses.sweep.variables import LISTED, by_case, inputs_of
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, heading
from swayframe.studies.job import NOTES, OK

# Left to --json and --out, so that the table fits a page.
_QUIET = (*NOTES, "limit", "height", "slenderness", "stiffness_ratio", "jshb", "first_yield", "k")


def _columns(result: xr.Dataset, name: str) -> dict[str, Any]:
    """A variable as columns of one value a case."""
    values = result[name]
    label = name if name in ("R_f", "R_fw", "k_pl") else name.replace("_", " ")
    if "section" in values.dims:
        sections = changing_sections(result)
        return {
            heading(label + f" of {each}" * (result.sizes["section"] > 1), values): values.sel(section=each)
            for each in sections
        }
    if values.dims == axes_of(result):
        return {heading(label, values): values}
    values = one_a_case(result, name)
    return {heading(f"lowest {values.name}" if name in CAPACITIES else str(values.name), values): values}


def _case_table(result: xr.Dataset, title: str, chosen: Any, names: list[str], detail: bool = False) -> Table:
    columns = {
        heading(key, result[key]): values for key, values in inputs_of(result, axes_of(result)).items()
    }
    for name in names:
        columns |= {label: values.values.ravel() for label, values in _columns(result, name).items()}
    rows = [[values[at] for values in columns.values()] for at in chosen[:LISTED]]
    title += f" (the first {LISTED} of {len(chosen)})" * (len(chosen) > LISTED)
    return Table(title, list(columns), rows, detail)


def summarise(result: xr.Dataset) -> Summary:
    solved, sweep, command = (
        result["status"].values.ravel() == OK,
        model_of(result).sweep,
        result.attrs["command"],
    )
    assumptions = [f"Each case is the model with the varied keys replaced, analysed as by `{command}`."]
    if sampled := "response" in result:
        assert sweep is not None
        tables = sample_tables(result)
        assumptions.append(
            f"The inputs are independent; the sample is {sweep.method}, with the seed {sweep.seed}."
        )
    else:
        quiet = _QUIET if command == "section" else (*_QUIET, "squash_load")
        names = [name for name, each in by_case(result).items() if name not in quiet and each.notnull().any()]
        tables = [_case_table(result, "Cases", np.arange(solved.size), names)]
    if not solved.all():
        lost = np.flatnonzero(~solved)
        tables.append(_case_table(result, "Cases with no answer", lost, ["status", "reason"], sampled))
    outcome = "all solved" if solved.all() else f"{solved.sum()} solved, {(~solved).sum()} with no answer"
    headline = f"{solved.size} cases of {command}: {outcome}." if solved.size > 1 else f"1 case of {command}."
    if (copies := int(result.attrs["cases"]) - solved.size) > 0:  # the warnings count these too
        headline = (
            f"{solved.size + copies} cases of {command}: {solved.size} in the sample ({outcome}), "
            f"and {copies} more for the total indices."
        )
    notes = []
    if sampled and (statistics := sample_headline(result)):
        headline, notes = statistics, [headline]
    if (
        "squash_load" in result
        and "critical" in result
        and not sampled
        and np.nanstd(result["squash_load"]) > 1e-9 * result["squash_load"].max()
    ):
        notes.append(
            "Each strength is over that case's own squash load, which the sweep changes: see `squash_load`."
        )
    return Summary(headline, tables, notes, assumptions, sample_formulas(result))
