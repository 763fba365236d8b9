"""A pushover, in words."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.fibre_path.formulas import frame_formulas
from swayframe.analyses.fibre_path.summary import (
    ASSUMPTIONS,
    events_json,
    first_yield_place,
    forces_json,
    yield_tables,
)
from swayframe.report.summary import Summary, Table, heading, show

_SHOWN = 16


def as_json(result: xr.Dataset) -> dict[str, Any]:
    keys = "peak", "at_targets", "first_yield", "local_buckling", "bifurcation"
    load_factor = {key: result[key] for key in keys}
    return {
        "load_factor": load_factor,
        "targets": result["target_displacement"],
        "capacity": {
            key: result.get(key) for key in ("peak_displacement", "displacement_95", "displacement_80")
        },
        **events_json(result),
        **forces_json(result),
    }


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
        at = moved[int(np.abs(np.abs(result["load_factor"].values) - result["peak"].item()).argmin())]
        where = f"{moved.attrs['long_name']} at {show(at)} {moved.attrs['units']}"
        headline = f"Peak load factor {show(result['peak'])}, with {where}"
    return Summary(
        headline, [*tables, *yield_tables(result)], assumptions=ASSUMPTIONS, formulas=frame_formulas(result)
    )
