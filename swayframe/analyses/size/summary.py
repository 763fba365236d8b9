"""The sized box in words."""

import json
from typing import Any

import xarray as xr

from swayframe.analyses.size.run import SIZES
from swayframe.analyses.strength.portal_formulas import box_formulas
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.report.summary import Summary, Table, heading

_ASSUMPTIONS = (
    "Lightest means least area. The load carries any safety factor: the strength has none.",
    "Each box is analysed as by `strength`, with the model's imperfections and residual pattern.",
    "The chosen box also carries the load with twice the stations, fibres and steps.",
)


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return {
        "section": {"name": result.attrs["section"]} | {key: result[key] for key in (*SIZES, "area")},
        **{key: result[key] for key in ("required", "capacity", "governs", "governing") if key in result},
        "analysed": result.sizes["candidate"],
    }


def summarise(result: xr.Dataset) -> Summary:
    name, unit = result.attrs["section"], result["width"].attrs["units"]
    width, depth, tf, tw = (f"{float(result[key]):g}" for key in SIZES)
    rows: list[Any] = [
        (heading(result[key].attrs["long_name"], result[key]), result[key])
        for key in (*SIZES, "area", "required", "capacity")
    ]
    rows.append(("load over strength", result["required"] / result["capacity"]))
    if "governing" in result:
        rows.append(("combination that governs", result["governing"]))
    sized = Model(**json.loads(result.attrs["sized_model"]))
    box = sized.sections[name]
    assert isinstance(box, Box)
    return Summary(
        f"The lightest box for {name} is {width} wide and {depth} deep, with tf = {tf} and tw = {tw} {unit}.",
        [
            Table(
                f"The box, governed by {result['governs'].item().replace('_', ' ')}",
                ("", "Value"),
                rows,
                units_in_column=0,
            )
        ],
        [f"The search covered {result.attrs['searched']}: {result.sizes['candidate']} analysed."],
        _ASSUMPTIONS,
        box_formulas(box, sized.materials[box.material]),
    )
