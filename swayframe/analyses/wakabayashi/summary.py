"""The buckling length of a regular frame, in words and as JSON."""

from typing import Any

import xarray as xr

from swayframe.analyses.papers.summary import (
    ASSUMPTIONS,
    chart_table,
    comparison_json,
    comparison_table,
)
from swayframe.report.summary import Formula, Summary, show


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {name: result.attrs[name] for name in ("beam", "storeys", "bays")}
    found |= {"columns": result["columns"]} | comparison_json(result)
    if "chart_beam" in result:
        names = ("beam", "storeys", "bays", "k_by_storeys", "k_by_bays")
        found["chart"] = {name: result[f"chart_{name}"] for name in names}
    return found


def summarise(result: xr.Dataset) -> Summary:
    given, z, k = result.attrs, show(result["z_exact"]), show(result["k_exact"])
    tables = [comparison_table(result, "charts")]
    if "chart_beam" in result:
        tables.append(chart_table("K of one bay", result["chart_k_by_storeys"], "storeys"))
        tables.append(chart_table("K of four storeys", result["chart_k_by_bays"], "bays"))
    return Summary(
        f"Storeys {given['storeys']}, bays {given['bays']:g}, beam stiffness {given['beam']:g}: "
        f"K = {k} (Z = {z})",
        tables,
        assumptions=(*ASSUMPTIONS, "The frame sways on fixed bases, and every column has the same Z."),
        formulas=[
            Formula("Buckling length", "Wakabayashi (1965), section 2.1", "K = π / Z", f"π / {z} = {k}")
        ],
    )
