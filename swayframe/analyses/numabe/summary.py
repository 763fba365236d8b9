"""A frame tied to a core wall, in words and as JSON."""

from typing import Any

import xarray as xr

from swayframe.analyses.papers.summary import (
    ASSUMPTIONS,
    chart_table,
    comparison_json,
    comparison_table,
)
from swayframe.report.summary import Formula, Summary, show

_PARAMETERS = ("frame", "joint", "beam", "wall", "storeys", "top_stiffness", "top_z")


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {name: result.attrs[name] for name in _PARAMETERS} | comparison_json(result)
    if "chart_k" in result:
        found["chart"] = {name: result[f"chart_{name}"] for name in ("wall", "beam", "k")}
    return found


def summarise(result: xr.Dataset) -> Summary:
    given, z, k = result.attrs, show(result["z_exact"]), show(result["k_exact"])
    tables = [comparison_table(result, "2 × 2 approximation")]
    if "chart_k" in result:
        tables.append(chart_table("Design chart: K at 30 storeys", result["chart_k"], "wall"))
    notes = {
        "A": [],
        "B": [f"Z and K are the bottom storey's. The top storey's Z is {given['top_z']:.4g} times as large."],
        "C": ["The approximation is for frames that sway, so it does not apply to frame C."],
    }
    return Summary(
        f"Frame {given['frame']}, {given['storeys']} storeys, beams {given['joint']} at the wall: "
        f"K = {k} (Z = {z})",
        tables,
        notes[given["frame"]],
        (
            *ASSUMPTIONS,
            "The wall bends without shear strain and carries no axial force. Both bases are fixed.",
        ),
        [Formula("Effective length", "Numabe et al. (2001), Eq. 22", "K = π / Z", f"π / {z} = {k}")],
    )
