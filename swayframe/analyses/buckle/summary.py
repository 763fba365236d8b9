"""The result of `buckle`, as JSON and in words."""

from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from swayframe.report.summary import Formula, Summary, Table, heading, show
from swayframe.strength_curves.columns import CURVE_LABELS
from swayframe.structure.mechanism import listed

METHOD_LABELS = {
    "system": "system",
    "chart_sway": "sway chart",
    "chart_braced": "braced chart",
    "storey_buckling": "storey buckling",
    "storey_stiffness": "storey stiffness",
    "fictitious_per_column": "fictitious each",
    "fictitious_common": "fictitious common",
}
_ABBREVIATIONS = {"buckling": "buckl.", "stiffness": "stiff.", "fictitious": "fict.", " 1993": "", " 360": ""}
_MOST_GAPS = 8
_UNSAFE = 1.1  # the system's K over a chart's, which is a fifth of the load
_RECONSTRUCTED = (
    "The fictitious-force values, with a force for each column or one common to all, are our reconstruction "
    "of Choi and Yoo (2009), not their algorithm. They forget the real pattern of load."
)
_ASSUMPTIONS = (
    "Bifurcation of the perfect, elastic frame in its plane, under its first-order axial forces.",
    "Constant loads are held while the factor scales the rest. Loads keep their direction.",
    "Members strain in shear only with shear_strain. Imperfections and yielding play no part in the factors.",
    "G is 0 at a fixed end and infinite at a pinned one. Semi-rigid beams take Sawaki's correction.",
    "Capacities use the system's K. They leave out safety factors, bending, and local and lateral buckling.",
)


def _records(result: xr.Dataset) -> list[dict[str, Any]]:
    """Every member's values as plain Python: xarray is slow to index one member at a time."""
    names = [str(name) for name, variable in result.variables.items() if variable.dims[:1] == ("member",)]
    rows = zip(*(result[name].values.tolist() for name in names), strict=True)
    return [dict(zip(names, row, strict=True)) for row in rows]


def _on_height(member: dict[str, Any]) -> list[float]:
    return [k * member["length"] / member["column_height"] for k in member["k"]]


def _slack(result: xr.Dataset) -> list[str]:
    return result["member"].values[result["slack"].values].tolist() if "slack" in result else []


def as_json(result: xr.Dataset) -> dict[str, Any]:
    modes = {
        "load_factors": result["load_factors"],
        "driven_by": result["driven_by"],
        "snap_through_factor": result.get("snap_through_factor"),
        "slack": _slack(result),
    }
    return modes | _lengths_as_json(result) if "k" in result else modes


def _lengths_as_json(result: xr.Dataset) -> dict[str, Any]:
    methods, curves = result["k_method"].values.tolist(), result["curve"].values.tolist()

    def column(member: dict[str, Any]) -> dict[str, Any]:
        return {
            **{key: member[f"column_{key}"] for key in ("bottom", "top", "height")},
            **{key: member[key] for key in ("storey", "braced")},
            "g": {
                chart: [member[f"g_{chart}_bottom"], member[f"g_{chart}_top"]] for chart in ("sway", "braced")
            },
            "k": dict(zip(methods, _on_height(member), strict=True)),
        }

    members = {
        member["member"]: {
            **{key: member[key] for key in ("length", "compression", "lightly_loaded", "slenderness")},
            "k": dict(zip(methods, member["k"], strict=True)),
            "not_applicable": {key: why for key, why in zip(methods, member["reason"], strict=True) if why},
            "capacity": dict(zip(curves, member["capacity"], strict=True)),
            "column": column(member) if member["storey"] else None,
        }
        for member in _records(result)
    }
    return {
        "members": members,
        "notes": [*_unsafe_chart(result, whole_columns(result)), _RECONSTRUCTED],
    }


def whole_columns(result: xr.Dataset) -> list[dict[str, Any]]:
    """For each column its member of the shortest system K, with a `label` and `k` on the column's height."""
    parts: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for member in _records(result) if "k" in result else ():
        if member["storey"]:
            parts.setdefault((member["column_bottom"], member["column_top"]), []).append(member)
    columns = []
    for (bottom, top), members in parts.items():
        worst = min(members, key=lambda member: np.nan_to_num(_on_height(member)[0], nan=np.inf))
        label = worst["member"] if len(members) == 1 else f"{bottom}–{top}"
        columns.append(worst | {"label": label, "k": _on_height(worst), "parts": len(members)})
    return sorted(columns, key=lambda column: column["storey"])


def flagged(member: dict[str, Any]) -> str:
    return str(member.get("label", member["member"])) + " *" * bool(member["lightly_loaded"])


def _unsafe_chart(result: xr.Dataset, columns: list[dict[str, Any]]) -> list[str]:
    """A note if a column buckles first, at a load that the charts would let every column carry with ease."""
    methods = list(METHOD_LABELS)
    charts = ["chart_braced" if each["braced"] else "chart_sway" for each in columns]
    ks = np.array([each["k"] for each in columns]).reshape(-1, len(methods))
    by_chart = ks[np.arange(len(ks)), [methods.index(chart) for chart in charts]]
    ratios, driver = ks[:, 0] / by_chart, result["driven_by"].item(0)
    if not (result["storey"].sel(member=driver) and np.fmin.reduce(ratios, initial=np.nan) > _UNSAFE):
        return []
    at = np.nanargmin(ratios)
    return [
        f"The {METHOD_LABELS[charts[at]]} is unsafe for this frame: it gives {columns[at]['label']} a K of "
        f"{show(by_chart[at])}, where the system's is {show(ks[at, 0])}. The charts leave out leaning "
        "columns, axial strain, and the give of bracing and supports."
    ]


def _notes(members: list[dict[str, Any]], columns: list[dict[str, Any]]) -> list[str]:
    notes = []
    if any(column["parts"] > 1 for column in columns):
        notes.append(
            "A column of several members is named by its end nodes, with K on its whole height for its most "
            "critical member. In --json, members.NAME.k is on the member's own length."
        )
    if any(column["lightly_loaded"] for column in columns):
        notes.append(
            "* The system's K is long only because the column is lightly loaded when others buckle. "
            "It holds for this pattern of load, and understates what the column could carry."
        )
    gaps: dict[tuple[str, str], list[str]] = {}
    for column in columns:
        for why in dict.fromkeys(filter(None, column["reason"])):
            pairs = zip(METHOD_LABELS.values(), column["reason"], strict=True)
            methods = ", ".join(label for label, reason in pairs if reason == why)
            gaps.setdefault((methods, why), []).append(column["label"])
    for (methods, why), names in list(gaps.items())[:_MOST_GAPS]:
        notes.append(f"{listed(names, 4)}: {why}. No K by: {methods}.")
    if len(gaps) > _MOST_GAPS:
        notes.append("The reasons for the other dashes are in --json.")
    if braced := [column["label"] for column in columns if column["braced"]]:
        notes.append(f"{listed(braced, 4)}: the braced chart is the one to use, if the bracing is stiff.")
    if any(np.isfinite(column["k"][-2]) for column in columns):
        notes.append(_RECONSTRUCTED)
    if any(member["compression"] > 0 and np.isnan(member["squash_load"]) for member in members):
        notes.append("Give the material an fy to get axial capacities.")
    return notes


def _formulas(member: dict[str, Any]) -> list[Formula]:
    name, force, length, k = member["member"], member["compression"], member["length"], member["k"][0]
    rigidity = force * (k * length / np.pi) ** 2
    numbers = f"(π/{show(length)}) √({show(rigidity)}/{show(force)}) = {show(k)}"
    formulas = [Formula(f"System K of {name}", "Choi and Yoo (2009), Eq. 6", "K = (π/L) √(EI/Ncr)", numbers)]
    if np.isfinite(squash := member["squash_load"]):
        numbers = f"√({show(squash)}/{show(force)}) = {show(member['slenderness'])}"
        formulas.append(Formula(f"Slenderness of {name}", "The column curves", "λ = √(A fy/Ncr)", numbers))
        for label, capacity in zip(CURVE_LABELS.values(), member["capacity"], strict=True):
            numbers = f"{show(capacity / squash)} × {show(squash)} = {show(capacity)}"
            formulas.append(Formula(f"Axial capacity of {name}", label, "Pn = χ(λ) A fy", numbers))
    return formulas


def _short(label: str) -> str:
    """A heading that fits a terminal of 80 characters."""
    for long, short in _ABBREVIATIONS.items():
        label = label.replace(long, short)
    return label


def _column_tables(columns: list[dict[str, Any]], force: str) -> list[Table]:
    used = [at for at in range(len(METHOD_LABELS)) if any(np.isfinite(each["k"][at]) for each in columns)]
    labels, places = list(METHOD_LABELS.values()), list(product(("sway", "braced"), ("bottom", "top")))
    lengths, restraints = [], []
    for column in columns:
        lengths.append((flagged(column), column["compression"], *(column["k"][at] for at in used)))
        g = [column[f"g_{chart}_{end}"] for chart, end in places]
        restraints.append(
            (column["label"], column["storey"], *("∞" if np.isinf(each) else each for each in g))
        )
    headings = ("column", force, *(_short(labels[at]) for at in used))
    return [
        Table("Effective length factors K of the columns", headings, lengths),
        Table(
            "G factors",
            ("column", "storey", *(", ".join(place) for place in places)),
            restraints,
            detail=True,
        ),
    ]


def _member_tables(members: list[dict[str, Any]], force: str, unit: str) -> list[Table]:
    """Beams and braces with next to no load would swamp the terminal, so they are details."""
    tables = []
    for minor, which in ((False, ""), (True, ": lightly loaded beams and braces")):
        shown = [
            m for m in members if m["compression"] > 0 and (m["lightly_loaded"] and not m["storey"]) == minor
        ]
        others = [(m["member"], m["compression"], m["k"][0]) for m in shown if not m["storey"]]
        rated = [(flagged(m), m["slenderness"], *m["capacity"]) for m in shown if m["slenderness"] > 0]
        title = f"Axial capacity by the column curves [{unit}], without safety factors{which}"
        tables.append(
            Table(f"Other members in compression{which}", ("member", force, "system K"), others, minor)
        )
        tables.append(Table(title, ("member", "λ", *map(_short, CURVE_LABELS.values())), rated, minor))
    return tables


def summarise(result: xr.Dataset) -> Summary:
    modes = list(
        zip(*(result[key].values.tolist() for key in ("mode", "load_factors", "driven_by")), strict=True)
    )
    tables = [Table("Modes", ("mode", "load factor", "driven most by"), modes)]
    _, factor, driver = modes[0]
    headline = f"Elastic buckling at load factor {show(factor)}."
    formulas = []
    notes = []
    if "k" in result:
        members = _records(result)
        columns = whole_columns(result)
        force = heading("Ncr", result["compression"])
        tables += _column_tables(columns, force)
        tables += _member_tables(members, force, result["capacity"].attrs["units"])
        formulas = _formulas(next(member for member in members if member["member"] == driver))
        notes = [*_unsafe_chart(result, columns), *_notes(members, columns)]
    if np.isfinite(snaps_at := float(result.get("snap_through_factor", np.nan))):
        headline = f"It snaps through at load factor {show(snaps_at)}, before buckling at {show(factor)}."
    if slack := _slack(result):
        notes.append(f"Slack at the first factor, and so left out of every mode: {listed(slack)}.")
    return Summary(headline, [table for table in tables if table.rows], notes, _ASSUMPTIONS, formulas)
