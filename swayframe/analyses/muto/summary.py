"""Muto's method in words and as JSON."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.report.summary import Formula, Summary, Table, heading, show

_STOREY = ("storey_stiffness", "drift")
_COLUMN = ("d_value", "share", "shear", "inflection", "moment_bottom", "moment_top")
_ASSUMPTIONS = (
    "Members are elastic and axially rigid. All the joints around a column turn alike.",
    "A column's axial force is that of the loads without side load, at load factor 1.",
    "Forces and drifts are those that the side loads and a sway imperfection add. "
    "The moments that gravity on the beams causes are not included.",
    "Each exact value is `solve` with all loads, less `solve` without the side loads and the imperfection.",
)


def _records(result: xr.Dataset, plain: dict[str, str], compared: tuple[str, ...]) -> list[dict[str, Any]]:
    """One object for each storey or column."""
    values = {name: variable.values.T.tolist() for name, variable in result.data_vars.items()}

    def case(at: int, axial: int) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name in compared:
            parts = {"muto": name, "solve": f"{name}_solve", "error": f"{name}_error"}
            found[name.removeprefix("storey_")] = {
                key: values[part][at][axial] for key, part in parts.items()
            }
        if "inflection" in compared:
            found["inflection"] |= {
                key: values[f"inflection_{key}"][at][axial] for key in ("uniform", "triangular")
            }
        return found

    return [
        {key: values[name][at] for key, name in plain.items()}
        | case(at, 0)
        | {"without_axial_load": case(at, 1)}
        for at in range(len(values[compared[0]]))
    ]


def as_json(result: xr.Dataset) -> dict[str, Any]:
    given = {name: name for name in ("column_ratio", "beam_ratio", "compression", "z_squared")}
    columns = _records(result, {"storey": "column_storey"} | given, _COLUMN)
    return {
        "reference_stiffness": result["reference_stiffness"],
        "unstable_storeys": result["storey"].values[~result["stable"].values],
        "storeys": _records(
            result, {"height": "height", "shear": "storey_shear", "stable": "stable"}, _STOREY
        ),
        "columns": dict(zip(result["column"].values, columns, strict=True)),
    }


def _table(
    title: str, dimension: xr.DataArray, columns: list[tuple[str, Any]], detail: bool = False
) -> Table:
    cells = [dimension.values, *(np.asarray(values) for _, values in columns)]
    return Table(
        title, (str(dimension.name), *(name for name, _ in columns)), list(zip(*cells, strict=True)), detail
    )


def _beside(case: xr.Dataset, **labels: str) -> list[tuple[str, Any]]:
    """Each result with its error."""
    pairs = [
        ((heading(label, case[name]), case[name]), ("error [%]", (100 * case[f"{name}_error"]).round(1)))
        for name, label in labels.items()
    ]
    return [column for pair in pairs for column in pair]


def _formulas(case: xr.Dataset) -> list[Formula]:
    """For the leftmost column of the lowest two storeys."""
    found = []
    for at in np.unique(case["column_storey"].values, return_index=True)[1][:2]:
        one, first = case.isel(column=at), at == 0
        kc, k, q, d, y = (
            show(one[name]) for name in ("column_ratio", "beam_ratio", "z_squared", "d_value", "inflection")
        )
        name, source = one["column"].item(), f"Wakabayashi (1965), Eq. {8 if first else 4}"
        symbols = "D = kc (γ k/(2γ + 3k) − Z²/12)"
        if first:
            symbols = (
                "D = kc (γ (α − β + 6 a k)/(α + 3 a k) − Z²/2)/6 with a = 1/3, "
                "or its form for a base that turns"
            )
        found.append(Formula(f"D-value of {name}", source, symbols, f"kc = {kc}, k = {k}, Z² = {q}: D = {d}"))
        storey = one.sel(storey=one["column_storey"])
        shear, height, axial, drift, moment = (
            show(storey[key]) for key in ("shear", "height", "compression", "drift", "moment_bottom")
        )
        numbers = f"Q = {shear}, h = {height}, N = {axial}, δ = {drift}, y = {y}: M = {moment}"
        symbols = "M = (Q h + N δ) y, with any initial lean added to δ"
        found.append(Formula(f"Bottom moment of {name}", "Wakabayashi (1965), Eq. 25", symbols, numbers))
    return found


def _headline(case: xr.Dataset, without: xr.Dataset) -> str:
    if not case["stable"].all():
        unstable = case["storey"].values[~case["stable"].values]
        more = f" and {len(unstable) - 1} more" * (len(unstable) > 1)
        return f"Unstable: no sway stiffness is left in storey {unstable[0]}{more}"
    if case["storey_stiffness_solve"].isnull().all():
        return "No exact equilibrium exists under these loads, although each storey has a positive D"
    loss = (1 - case["storey_stiffness"] / without["storey_stiffness"]).fillna(0).values
    headline = f"Axial load takes up to {loss.max():.1%} of the stiffness, in storey {loss.argmax() + 1}"
    if loss.max() < 5e-4:
        headline = "Axial load takes none of the stiffness"
    angles = abs(case["drift"] / case["height"]).fillna(0).values
    if angles.any():
        angle = f"1/{1 / angles.max():.0f}" if angles.max() < 0.1 else show(angles.max())
        headline = f"Largest drift {angle}, in storey {angles.argmax() + 1}. {headline}"
    return headline


def summarise(result: xr.Dataset) -> Summary:
    case, without = (result.sel(axial_load=name) for name in ("with", "without"))
    storeys: list[tuple[str, Any]] = [(heading("shear", case["storey_shear"]), case["storey_shear"])]
    storeys += [("stiffness, N = 0", without["storey_stiffness"])]
    storeys += _beside(case, storey_stiffness="stiffness", drift="drift")
    storeys += [("state", np.where(case["stable"], "stable", "UNSTABLE"))]
    d_values = [("k", case["beam_ratio"]), ("Z²", case["z_squared"]), *_beside(without, d_value="D, N = 0")]
    d_values += _beside(case, d_value="D", share="share")
    forces = [
        *_beside(case, shear="Q"),
        ("y", case["inflection"]),
        ("y - exact", case["inflection_error"].round(3)),
    ]
    forces += _beside(case, moment_bottom="M bottom", moment_top="M top")
    standard = [
        (f"{pattern}{label}", each[f"inflection_{pattern}"])
        for pattern in ("uniform", "triangular")
        for label, each in ((", N = 0", without), ("", case))
    ]
    reference = result["column"].item(0)
    notes = [
        f"Errors are against `solve`. D is in units of 12 E K0/h², with K0 the I/h of {reference}.",
        "Shears, moments and drifts are from side load and lean alone: add the moments from gravity.",
    ]
    if not case["storey_shear"].any():
        notes.append(
            "The model has no side load. Give building.lateral, or loads in x, for forces and drifts."
        )
    tables = [
        _table("Storeys", case["storey"], storeys),
        _table("D-values", case["column"], d_values),
        _table("Column shears, inflection heights and end moments", case["column"], forces),
        _table("Standard inflection heights y0, by load pattern", case["column"], standard, detail=True),
    ]
    return Summary(_headline(case, without), tables, notes, _ASSUMPTIONS, _formulas(case))
