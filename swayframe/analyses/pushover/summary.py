"""A pushover, in words."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.fibre_path.formulas import frame_formulas
from swayframe.analyses.fibre_path.summary import (
    assumptions,
    events_json,
    first_yield_place,
    force_tables,
    forces_json,
    yield_tables,
)
from swayframe.analyses.pushover.capacity import LIMIT_STATES
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, heading, show

_SHOWN = 16
_CAPACITY = (
    "peak_displacement",
    "displacement_95",
    "displacement_80",
    "yield_displacement",
    "yield_load",
    "peak_load",
    "limit_displacement",
    "ductility",
)


def as_json(result: xr.Dataset) -> dict[str, Any]:
    keys = "peak", "at_targets", "first_yield", "local_buckling", "bifurcation"
    load_factor = {key: result[key] for key in keys}
    return {
        "load_factor": load_factor,
        "targets": result["target_displacement"],
        "capacity": {key: result.get(key) for key in _CAPACITY}
        | {key: (key in result and result[key].item()) or None for key in ("limit_state", "limit_at")},
        **events_json(result),
        **forces_json(result),
    }


def _capacity(result: xr.Dataset) -> tuple[list[Table], list[str]]:
    if "limit_state" not in result:  # a result of release 0.1.0
        return [], []
    if not (state := result["limit_state"].item()):
        return [], ["No limit state was reached, so there is no yield point or ductility: push further."]
    words = LIMIT_STATES[state] + f" of {show(result['strain_limit'])}" * (state == "strain_limit")
    words += f", in {place}" if (place := result["limit_at"].item()) else ""
    if np.isnan(result["ductility"]):
        return [], [f"There is no ductility: the constant loads alone reach {words}."]
    rows = [
        (heading("Yield displacement", result["displacement"]), result["yield_displacement"]),
        ("Yield load factor", result["yield_load"]),
        ("Largest load factor", result["peak_load"]),
        (heading("Limit displacement", result["displacement"]), result["limit_displacement"]),
        ("Ductility", result["ductility"]),
    ]
    return [Table("Capacity", ("Measure", "Value"), rows, units_in_column=0)], [
        f"The capacity is measured to {words}."
    ]


def summarise(result: xr.Dataset) -> Summary:
    moved = result["displacement"]
    columns = "Target", heading(moved.attrs["long_name"], moved), "Load factor"
    rows = list(
        zip(
            range(1, result.sizes["target"] + 1),
            result["target_displacement"].values,
            result["at_targets"].values,
            strict=True,
        )
    )
    tables = [Table("At the targets", columns, rows)]
    if len(rows) > _SHOWN:
        tables = [
            Table(f"At the first {_SHOWN} of {len(rows)} targets", columns, rows[:_SHOWN]),
            Table("At the other targets", columns, rows[_SHOWN:], detail=True),
        ]
    events = [
        ("First yield", result["first_yield"], first_yield_place(result)),
        ("Bifurcation", result["bifurcation"], "the buckled branch was taken"),
        ("Local buckling", result["local_buckling"], result["local_buckling_at"].item()),
    ]
    if reached := [row for row in events if np.isfinite(row[1])]:
        tables.append(Table("On the way", ("State", "Load factor", "Where or what"), reached))
    headline = "The pushover did not reach its last target"
    if np.isfinite(result["peak"]):
        step = int(np.abs(np.abs(result["load_factor"].values) - result["peak"].item()).argmin())
        at = float(moved[step])
        first_leg = np.nanmin(np.append(result.get("target_step", np.nan), np.inf))
        if step <= first_leg and np.isfinite(located := float(result.get("peak_displacement", np.nan))):
            at = located
        where = f"{moved.attrs['long_name']} at {show(at)} {moved.attrs['units']}"
        headline = f"Peak load factor {show(result['peak'])}, with {where}"
    capacity, notes = _capacity(result)
    tables += [*capacity, *force_tables(result, "at the last step"), *yield_tables(result)]
    return Summary(headline, tables, notes, assumptions(model_of(result)), frame_formulas(result))
