"""A reduced record in words and tables."""

import math
from typing import Any

import xarray as xr

from swayframe.analyses.pushover.capacity import LIMIT_STATES
from swayframe.report.summary import Formula, Summary, Table, heading, show

_OF_A_CYCLE = {
    "max_displacement": "Peak",
    "min_displacement": "Trough",
    "cycle_ductility": "Ductility",
    "secant_stiffness": "Secant",
    "energy": "Energy",
    "specific_damping": "ΔW/W",
    "damping": "Damping",
}
_OF_A_SIDE = (
    "stiffness",
    "yield_displacement",
    "yield_force",
    "peak_force",
    "ultimate_displacement",
    "ductility",
)


def _with_unit(variable: xr.DataArray) -> str:
    return f"{show(variable)} {variable.attrs.get('units', '')}".strip()


def _records(result: xr.Dataset, names: list[str]) -> list[dict[str, Any]]:
    columns = [result[name].values.tolist() for name in names]
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


def as_json(result: xr.Dataset) -> dict[str, Any]:
    by_cycle = [str(name) for name, variable in result.data_vars.items() if variable.dims == ("cycle",)]
    found: dict[str, Any] = {
        "points": result.sizes["point"],
        "columns": {
            name: {"name": result.attrs[f"{name}_name"] or None, "unit": result[name].attrs.get("units")}
            for name in ("displacement", "force")
        },
        "noise": result["noise"],
        "absorbed_energy": result["absorbed_energy"][-1],
        "skeleton": dict(
            zip(
                result["side"].values.tolist(),
                _records(result, [*_OF_A_SIDE, *["limit_state"] * ("limit_state" in result)]),
                strict=True,
            )
        ),
        "cycles": _records(result, by_cycle),
    }
    if "knee_load" in result:
        names = (
            "knee_load",
            "knee_displacement",
            "southwell_load",
            "southwell_imperfection",
            "southwell_fit",
        )
        found["buckling"] = {name: result[name] for name in names}
    if "ratio" in result:
        rows = _records(result, ["measured", "computed", "ratio"])
        found["against"] = dict(zip(result["quantity"].values.tolist(), rows, strict=True))
    return found


def _headline(result: xr.Dataset) -> str:
    peak = abs(result["force"]).max(keep_attrs=True)
    if "knee_load" in result:
        loads = {"the knee of P-δ²": result["knee_load"], "Southwell's estimate": result["southwell_load"]}
        found = "".join(f"; {name} {_with_unit(load)}" for name, load in loads.items() if load.notnull())
        return f"Peak load {_with_unit(peak)}{found}."
    count = result.sizes["cycle"]
    cycles = f"{count or 'No'} cycle{'s' * (count != 1)}"
    return (
        f"{cycles}; peak force {_with_unit(peak)}; absorbed energy "
        f"{_with_unit(result['absorbed_energy'][-1])}."
    )


def _tables(result: xr.Dataset) -> list[Table]:
    sides = [side for side in result["side"].values if result["peak_force"].sel(side=side).notnull()]
    rows = [
        [heading(name.replace("_", " ").capitalize(), result[name]), *result[name].sel(side=sides).values]
        for name in _OF_A_SIDE
    ]
    shown = _OF_A_CYCLE | ({"model_damping": "Analysis"} if "model_damping" in result else {})
    # An elastic loop's ratios are noise around zero, and would print as 1.8e-06.
    columns = [result[n].values.round(4) if "damping" in n else result[n].values for n in ("cycle", *shown)]
    tables = [
        Table("Skeleton curve", ["", *(side.capitalize() for side in sides)], rows),
        Table(
            "Cycles",
            ["Cycle", *(heading(words, result[n]) for n, words in shown.items())],
            list(zip(*columns, strict=True)),
        ),
    ]
    if "ratio" in result:
        names = zip(result["quantity"].values, result["quantity_unit"].values, strict=True)
        labels = [
            f"{name[0].upper()}{name[1:].replace('_', ' ')}{f' [{unit}]' * bool(unit)}"
            for name, unit in names
        ]
        values = (result[name].values for name in ("measured", "computed", "ratio"))
        tables.append(
            Table(
                "Test against analysis",
                ["", "Test", "Analysis", "Ratio"],
                list(zip(labels, *values, strict=True)),
            )
        )
    return tables


def _formulas(result: xr.Dataset) -> list[Formula]:
    formulas = []
    if result["damping"].notnull().any():
        cycle = result.isel(cycle=int(result["energy"].where(result["damping"].notnull()).argmax("cycle")))
        width = cycle["max_displacement"] - cycle["min_displacement"]
        height = cycle["force_at_max"] - cycle["force_at_min"]
        formulas.append(
            Formula(
                f"Equivalent viscous damping of cycle {int(cycle['cycle'])}, the largest loop",
                "equal energy in one cycle of a linear spring and dashpot",
                "ζ = ΔW/(4π W), W = Δδ ΔF/8",
                f"{show(cycle['energy'])}/(4π × {show(width)} × {show(height)}/8) = {show(cycle['damping'])}",
            )
        )
    if "southwell_load" in result and result["southwell_load"].notnull():
        load, sway = show(result["southwell_load"]), show(result["southwell_imperfection"])
        numbers = f"δ/P = (δ + {sway})/{load}, with r² = {show(result['southwell_fit'])}"
        formulas.append(Formula("Elastic critical load", "Southwell's line", "δ/P = (δ + δ₀)/Pcr", numbers))
    return formulas


def summarise(result: xr.Dataset) -> Summary:
    names, notes = (result.attrs["displacement_name"], result.attrs["force_name"]), []
    if all(names) and [name.lower() for name in names] not in (
        ["displacement", "force"],
        ["displacement", "load"],
    ):
        notes.append(f'The displacement is "{names[0]}" and the force "{names[1]}".')
    if "knee_load" not in result:
        notes.append(
            f"A reversal of less than {_with_unit(result['noise'])} is taken as noise; --noise sets that."
        )
    elif math.isnan(result["knee_growth"]):
        notes.append(
            "The knee is where P-δ² runs parallel to its chord. Give --height and "
            "--squash-load to find it by "
            "the rule of `strength`."
        )
    if result["stiffness"].isnull().all():
        notes.append("The record does not start from rest, so it shows no initial stiffness or yield point.")
    if "limit_state" in result:
        notes += [
            f"The {side} side is measured to {LIMIT_STATES[state]}."
            for side, state in zip(result["side"].values, result["limit_state"].values, strict=True)
            if state
        ]
    if result["damping"].isnull().any():
        notes.append("A cycle with no positive secant stiffness has no damping ratio.")
    assumptions = [
        "A cycle is a peak and the trough after it. Its loop is cut where the rising "
        "branches before and after meet.",
        "A last loop that the record leaves open is closed by symmetry where it is "
        "symmetric, and else by a straight line.",
        "The yield point is the corner of two lines that hold the skeleton curve's energy up to its peak.",
        "The ultimate displacement is where the skeleton falls to 80% of its peak, or else "
        + ("another limit state." if "limit_state" in result else "the largest reached."),
    ]
    if "ratio" in result:
        assumptions.append("The analysis's force is the sum of the model's loads that are not constant.")
    return Summary(_headline(result), _tables(result), notes, assumptions, _formulas(result))
