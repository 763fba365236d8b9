"""Cross-sections in words."""

from typing import Any

import xarray as xr

from swayframe.analyses.strength.portal_formulas import box_formulas
from swayframe.model.sections import Box
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, heading

_ACROSS = 4  # sections side by side in one table


def _values(result: xr.Dataset) -> dict[str, xr.DataArray]:
    return {str(name): values for name, values in result.data_vars.items() if values.dims == ("section",)}


def as_json(result: xr.Dataset) -> dict[str, Any]:
    values = _values(result)
    return {
        "sections": {
            name: {key: variable.values[at] for key, variable in values.items()}
            for at, name in enumerate(result["section"].values)
        }
    }


def summarise(result: xr.Dataset) -> Summary:
    model, names = model_of(result), result["section"].values.tolist()
    tables = []
    for start in range(0, len(names), _ACROSS):
        part = slice(start, start + _ACROSS)
        rows = [
            (heading(values.attrs["long_name"], values), *values.values[part])
            for values in _values(result).values()
            if values[part].notnull().any()
        ]
        tables.append(Table("Properties", ("", *names[part]), rows, units_in_column=0))
    formulas = [
        formula
        for name in names
        if isinstance(box := model.sections[name], Box) and (steel := model.materials[box.material]).fy
        for formula in box_formulas(box, steel, f" of {name}")
    ]
    assumptions = (
        "Bending is about the centroidal axis normal to the frame. Sections stay plane and do not twist.",
        "The top lies to the left of a member's direction. Plate widths run between centre lines.",
        "For the moment-curvature curves the axial force is applied first and held.",
    )
    headline = f"Section {names[0]}" if len(names) == 1 else f"{len(names)} sections"
    return Summary(headline, tables, (), assumptions, formulas)
