"""What the summaries of the papers' buckling methods share."""

from typing import Any

import xarray as xr

from swayframe.report.summary import Table

ASSUMPTIONS = (
    "Members are elastic and axially rigid, storeys are equally high, and beams carry no axial force.",
    "Each stiffness is EI/l over that of the reference column. Z = h √(N/EI) and K = π/Z.",
)


def comparison_json(result: xr.Dataset) -> dict[str, Any]:
    both = {name: {way: result[f"{name}_{way}"] for way in ("exact", "approximate")} for name in "zk"}
    return both | {"error": result["error"]}


def comparison_table(result: xr.Dataset, method: str) -> Table:
    rows = [
        ("exact", result["z_exact"], result["k_exact"], None),
        (method, result["z_approximate"], result["k_approximate"], round(100 * float(result["error"]), 2)),
    ]
    return Table("Buckling (a positive error is unsafe)", ("method", "Z", "K", "error in Z [%]"), rows)


def chart_table(title: str, factors: xr.DataArray, label: str) -> Table:
    """K by the beam stiffness, down, and the chart's other parameter, across."""
    across = [f"{label} = {value:g}" for value in factors[factors.dims[0]].values]
    rows = [(beam, *row) for beam, row in zip(factors["chart_beam"].values, factors.values.T, strict=True)]
    return Table(title, ("beam", *across), rows)
