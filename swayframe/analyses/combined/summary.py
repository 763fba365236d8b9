"""The combinations and their envelope, as JSON and in words."""

from dataclasses import replace
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.combined.stacking import COMBINATION, unstack
from swayframe.catalogue import Envelope, about, part
from swayframe.model.combinations import in_words
from swayframe.report import summary
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, heading

_EXTREMES = ("min", "min_in", "max", "max_in")
_NEVER_BUCKLES = "The frame does not buckle, however far these loads are scaled."
ASSUMPTION = "Each combination is analysed whole, under its own factored loads. No results are added."


def envelope_of(result: xr.Dataset) -> Envelope:
    envelope = about(result.attrs["analysis"]).envelope
    assert envelope is not None
    return envelope


def _places(result: xr.Dataset, group: str, name: str) -> dict[str, xr.Dataset]:
    """The envelope of a variable at each node or member; or under "", if it is of the whole frame."""
    extremes = result[[f"{name}_{key}" for key in _EXTREMES]].rename(
        {f"{name}_{key}": key for key in _EXTREMES}
    )
    dims = extremes["min"].dims
    if not dims or dims[0] not in ("node", "member"):
        return {"": extremes}
    kept = np.ones(result.sizes[dims[0]], bool)
    if group == "reactions":
        kept &= result["supported"].values.any(axis=0)
    return {str(result[dims[0]].values[at]): extremes.isel({dims[0]: at}) for at in np.flatnonzero(kept)}


def as_json(result: xr.Dataset) -> dict[str, Any]:
    envelope: dict[str, Any] = {}
    for group, names in envelope_of(result).groups.items():
        table = envelope.setdefault(group, {}) if group else envelope
        for name in filter(result.__contains__, names):
            for place, extremes in _places(result, group, name).items():
                within = table.setdefault(place, {}) if place else table
                within[name] = {key: extremes[key] for key in _EXTREMES}
    results = unstack(result)
    unbuckled = {"load_factors": [], "warnings": [_NEVER_BUCKLES]}
    each = {
        name: summary.as_json(results[name]) if name in results else unbuckled
        for name in result[COMBINATION].values.tolist()
    }
    return {"governing": result["governing"], "envelope": envelope, "combinations": each}


def _envelope_table(result: xr.Dataset, group: str, names: tuple[str, ...]) -> Table:
    rows = []
    for name in names:
        round_off = 1e-10 * float(np.abs(result[name]).max())
        for place, extremes in _places(result, group, name).items():
            row: list[Any] = [place, heading(name.replace("_", " "), result[name])]
            for key, pick in (("min", np.argmin), ("max", np.argmax)):
                at = pick(extremes[key].values)
                value = extremes[key].values.flat[at]
                row += (
                    [0.0, None] if abs(value) <= round_off else [value, extremes[f"{key}_in"].values.flat[at]]
                )
            if row[2] or row[4]:
                rows.append(row)
    order = {place: at for at, place in enumerate(dict.fromkeys(row[0] for row in rows))}
    rows.sort(key=lambda row: order[row[0]])
    columns = (str(result[names[0]].dims[1]), "", "least", "in", "greatest", "in")
    return Table(f"Envelope of the {group}", columns, rows, detail=group == "nodes", units_in_column=1)


def summarise(result: xr.Dataset) -> Summary:
    own = part(result.attrs["analysis"], "summary")
    if hasattr(own, "summarise_envelope"):
        found: Summary = own.summarise_envelope(result)
        return found
    summaries = {name: summary.summarise(each) for name, each in unstack(result).items()}
    governing = result["governing"].item()
    worst = summaries[governing]
    rows = [
        (name, in_words(combination), summaries[name].headline if name in summaries else _NEVER_BUCKLES)
        for name, combination in model_of(result).combinations.items()
    ]
    tables = [Table("Combinations", ("Combination", "Loads", "Result"), rows)]
    envelope = envelope_of(result)
    for group, names in envelope.groups.items():
        if group in ("nodes", "reactions", "members"):
            tables.append(_envelope_table(result, group, names))
    tables += [replace(each, title=f"{each.title}, under {governing}", detail=True) for each in worst.tables]
    return Summary(
        f"Combination {governing} governs, with {envelope.words}. {worst.headline}",
        tables,
        [
            *(f"Under {governing}: {note}" for note in worst.notes),
            "`--combination NAME` gives any one in full.",
        ],
        [ASSUMPTION, *worst.assumptions],
        worst.formulas,
    )
