"""A checked model in words."""

from typing import Any

import xarray as xr

from swayframe.analyses.check.run import SUMS
from swayframe.report.inputs import assumed_of_sections, sections_table
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, heading, show


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {
        "valid": True,
        **{str(name): value for name, value in result.data_vars.items() if not value.dims},
    }
    if "combination" in result.dims:
        found["combinations"] = {
            name: {key: result[key].sel(combination=name) for key in SUMS}
            for name in result["combination"].values
        }
    return found


def _sums(result: xr.Dataset) -> Table:
    if "combination" in result.dims:
        columns = [heading(key.replace("_f", " F"), result[key]) for key in SUMS]
        rows = zip(result["combination"].values, *(result[key].values for key in SUMS), strict=True)
        return Table("Sums of the loads", ("Combination", *columns), list(rows))
    columns = [heading(axis, result["scaled_fx"]) for axis in ("Fx", "Fy")]
    kinds = [(kind.title(), result[f"{kind}_fx"], result[f"{kind}_fy"]) for kind in ("constant", "scaled")]
    return Table("Sums of the loads", ("Loads", *columns), kinds)


def _counted(result: xr.Dataset, *names: str) -> str:
    return ", ".join(f"{int(result[name])} {name if result[name] != 1 else name[:-1]}" for name in names)


def summarise(result: xr.Dataset) -> Summary:
    model = model_of(result)
    tables = [sections_table(model)] if model.sections else []
    if "members" in result:
        size = f"{show(result['width'])} {result['width'].units} wide and {show(result['height'])} high"
        headline = (
            f"A valid frame with no mechanism: {_counted(result, 'nodes', 'members', 'supports')}; {size}."
        )
        tables.append(_sums(result))
    elif "storeys" in result:
        headline = f"A valid shear building of {_counted(result, 'storeys')}."
    else:
        headline = f"A valid model of {_counted(result, 'sections')}, with no frame."
    return Summary(headline, tables, assumed_of_sections(model))
