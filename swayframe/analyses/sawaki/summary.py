"""A semi-rigid frame's buckling, in words and as JSON."""

from typing import Any

import xarray as xr

from swayframe.analyses.papers.summary import ASSUMPTIONS, comparison_json
from swayframe.report.summary import Formula, Summary, Table, show


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {"frame": result.attrs["frame"]}
    found |= {name: result[name] for name in ("columns", "beams", "springs", "right_springs")}
    for case in result["sidesway"].values:
        one = result.sel(sidesway=case)
        found[case] = comparison_json(one) | {"g": {"bottom": one["g_bottom"], "top": one["g_top"]}}
    return found


def _g(value: xr.DataArray) -> float | str:
    return "∞" if value == float("inf") else float(value)


def _inputs(result: xr.Dataset) -> list[Table]:
    floors = zip(
        *(result[name].values for name in ("floor", "beams", "springs", "right_springs")), strict=True
    )
    rows = [(floor, *map(_g, stiffnesses)) for floor, *stiffnesses in floors]
    storeys = list(zip(result["storey"].values, result["columns"].values, strict=True))
    return [
        Table(
            "Beams as given, over the reference column's EI/h",
            ("floor", "beam", "left spring", "right spring"),
            rows,
            True,
        ),
        Table("Columns as given", ("storey", "column"), storeys, True),
    ]


def summarise(result: xr.Dataset) -> Summary:
    rows, formulas = [], []
    for case in result["sidesway"].values:
        for storey in result["storey"].values:
            one = result.sel(sidesway=case, storey=storey)
            bottom, top = _g(one["g_bottom"]), _g(one["g_top"])
            values = (one[name] for name in ("z_exact", "z_approximate", "k_exact", "k_approximate"))
            rows.append((case, storey, bottom, top, *values, round(100 * float(one["error"]), 2)))
            numbers = f"π / K({show(bottom)}, {show(top)}) = {show(one['z_approximate'])}"
            name = f"Alignment chart, {case}, storey {storey}"
            formulas.append(
                Formula(name, "Sawaki et al., Eqs. 17, 25, 41", "Z = π / K(G_bottom, G_top)", numbers)
            )
    heads = (
        "case",
        "storey",
        "G bottom",
        "G top",
        "Z exact",
        "Z chart",
        "K exact",
        "K chart",
        "error in Z [%]",
    )
    sway, braced = (show(k) for k in result["k_exact"].values)
    return Summary(
        f"{result.attrs['frame'].capitalize()} frame: K = {sway} in sway and {braced} braced",
        [
            Table("Exact, and the equivalent rigid frame's chart (a positive error is unsafe)", heads, rows),
            *_inputs(result),
        ],
        assumptions=(*ASSUMPTIONS, "The joints are linear springs, and every column has the same Z."),
        formulas=formulas,
    )
