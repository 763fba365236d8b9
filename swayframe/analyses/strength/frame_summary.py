"""The strength of a frame, in words."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.fibre_path.formulas import frame_formulas
from swayframe.analyses.fibre_path.summary import (
    assumptions,
    events_json,
    first_yield_place,
    force_tables,
    forces_json,
    yield_tables,
)
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, show
from swayframe.structure.mechanism import listed

_LOAD_FACTORS = (
    "ultimate",
    "local_buckling",
    "sway_buckling",
    "critical",
    "design_formula",
    "first_order",
    "first_yield",
    "bifurcation",
)
_LIMITS = {
    "peak": "the first peak of the load",
    "strain_limit": "the strain limit, with no peak",
    "displacement_limit": "the displacement limit, with no peak",
    "none": "not found",
}


def _bows(result: xr.Dataset) -> dict[str, float]:
    bows = zip(result["member"].values.tolist(), result["worst_bow"].values.tolist(), strict=True)
    return {name: bow for name, bow in bows if bow}


def as_json(result: xr.Dataset) -> dict[str, Any]:
    found = {
        "load_factor": {key: result.get(key) for key in _LOAD_FACTORS},
        "governs": result["governs"],
        "limit": result["limit"],
        "limits": {"strain": result["strain_limit"], "displacement": result["displacement_limit"]},
        **events_json(result),
        **forces_json(result),
    }
    if "worst_sign" in result:
        found["worst"] = {"sign": result["worst_sign"], "bows": _bows(result), "tried": result["signs_tried"]}
    return found


def _headline(result: xr.Dataset) -> str:
    governs, limit = result["governs"].item(), _LIMITS[result["limit"].item()]
    if result["limit"] == "none":
        return "No strength was found"
    if governs == "unknown":
        return f"Ultimate load factor {show(result['ultimate'])}; local buckling is unknown"
    if governs == "local_buckling":
        limit = f"local buckling in {result['local_buckling_at'].item()}"
    if governs == "displacement_limit" and result["limit"] == "peak":
        limit = "the displacement limit, long before the peak"
    if governs == "first_order":
        limit = "the limit without catenary action"
    if governs == "sway_buckling":
        limit = "sway buckling"
    return f"Critical load factor {show(result['critical'])}, governed by {limit}"


def _worst(result: xr.Dataset) -> list[str]:
    imperfection = model_of(result).imperfection
    if "worst_sign" not in result or imperfection is None:
        return []
    sign, parts = int(result["worst_sign"]), []
    if imperfection.sway:
        parts.append(f"sway = {show(sign * imperfection.sway)}")
    if imperfection.amplitude:
        parts.append(f"amplitude = {show(sign * imperfection.amplitude)}")
    for word, side in (("positive", 1), ("negative", -1)):
        if names := [name for name, bow in _bows(result).items() if side * bow > 0]:
            parts.append(f"bow {word} in {listed(names)}")
    if not parts:
        return ["imperfection.worst had nothing to reverse: give a sway, a mode or bows."]
    return [f"This is the worst of {int(result['signs_tried'])} combinations of signs: {'; '.join(parts)}."]


def summarise(result: xr.Dataset) -> Summary:
    local = result["local_buckling_at"].item() or "not reached before the ultimate load"
    rows = [
        ("First yield", result["first_yield"], first_yield_place(result)),
        ("Bifurcation", result["bifurcation"], "the buckled branch was taken"),
        ("Local buckling", result["local_buckling"], local),
        ("First-order limit", result.get("first_order", np.nan), "with no help from catenary action"),
        ("Sway buckling", result["sway_buckling"], "the knee of P against δ², under vertical load alone"),
        ("Ultimate", result["ultimate"], _LIMITS[result["limit"].item()]),
    ]
    reached = sorted((row for row in rows if np.isfinite(row[1])), key=lambda row: float(row[1]))
    table = Table("Strengths", ("State", "Load factor", "Where or what"), reached)
    forces = force_tables(result, "at the ultimate load") if result["limit"] != "none" else []
    return Summary(
        _headline(result),
        [table, *forces, *yield_tables(result)],
        _worst(result),
        assumptions(model_of(result)),
        frame_formulas(result),
    )
