"""A portal's strengths in words."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.strength.portal_formulas import portal_formulas
from swayframe.analyses.strength.portal_state import state_json
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.report.results import model_of
from swayframe.report.summary import Summary, Table, heading, show
from swayframe.strength_curves.columns import COLUMN_CURVES, CURVE_LABELS
from swayframe.strength_curves.design import GREATEST_SLENDERNESS, GREATEST_STIFFNESS_RATIO
from swayframe.transfer_matrix.batch import USEFUL_SWAY

STRENGTHS = {
    "ultimate": "Ultimate (peak load)",
    "local_buckling": "Local buckling (Eq. 4)",
    "sway_buckling": "Sway buckling (knee of P-δ²)",
    "critical": "Critical",
    "design_formula": "Design formula (Eq. 16)",
    "jshb": "JSHB (1.5 h, column × plate)",
}
_LENGTHS = {
    "elastic": "Elastic buckling",
    "formula": "Eqs. 12 and 13",
    "analysis": "This analysis, at sway buckling",
    "at_peak": "This analysis, at the peak",
    "jshb": "JSHB",
}
_CAUSES = {
    "ultimate": "the peak load",
    "local_buckling": "local buckling",
    "sway_buckling": "sway buckling",
    "strain_limit": "the strain limit",
    "displacement_limit": "the displacement limit",
}
_ASSUMPTIONS = (
    "Both columns carry P, and the beam stays elastic in antisymmetric bending, so one column with a "
    "rotational spring of 6 EI/(K h) at its top stands for the frame (Nakai, Emi and Miki 1986).",
    "The column starts in the shape of its elastic buckling mode, with the residual stress of its section.",
    "Plane sections stay plane; there is no shear strain, and no buckling out of the plane.",
    "Local buckling does not soften the column: it is a check of each box section against Eq. 4. "
    "Slender plates of other shapes get a warning.",
    "Sway buckling is the load at which d(δ/h)²/d(P/Py) reaches 0.0002 under vertical load alone, "
    "a constant fitted to the paper's Table 6.",
    "All strengths are without safety factors.",
)


def _column_curves(result: xr.Dataset) -> dict[str, float]:
    slenderness = float(result["slenderness"] * result["length_elastic"])
    return {name: curve(slenderness) for name, curve in COLUMN_CURVES.items()}


def _notes(result: xr.Dataset, model: Model) -> Iterator[str]:
    assert model.portal is not None
    studied = f"K up to {GREATEST_STIFFNESS_RATIO:g} and λ0"
    here = f"this portal has K = {show(result['stiffness_ratio'])} and λ0 = {show(result['slenderness'])}"
    box = isinstance(model.sections[model.portal.column], Box)
    if not box:
        yield "Local buckling and Eq. 16 are given for a box only: check this section's plates separately."
    if result["governs"] == "sway_buckling" and np.isnan(result["length_formula"]):
        yield f"The rule for sway buckling was fitted for {studied} up to {GREATEST_SLENDERNESS}; {here}."
    elif model.portal.sway is not None and result["governs"] != "sway_buckling":
        yield "The rule for sway buckling was fitted with the paper's initial sway, not with this one."
    if result["governs"] == "displacement_limit" and result["limit"] == "peak":
        yield f"The peak lies beyond a sway of {USEFUL_SWAY:g} of the diagonal: critical is the load there."
    if model.portal.lateral_ratio:
        if np.isfinite(result["sway_buckling"]):
            yield "Sway buckling is that of the portal under its vertical load alone, or the peak if less."
        yield "Eq. 16 and JSHB's column rule hold for vertical load alone, so neither is given."
        return
    if np.isnan(result["length_formula"]):
        yield f"Eqs. 12 to 16 hold for {studied} up to {GREATEST_SLENDERNESS}; {here}."
    if np.isnan(result["length_jshb"]):
        yield f"JSHB's effective length is given for K up to {GREATEST_STIFFNESS_RATIO:g} only."
    ratio = float(result["design_formula"] / result["critical"])
    if ratio > 1.005 and not result["governs"].item().endswith("limit"):
        yield f"Eq. 16 allows {ratio - 1:.1%} more than the analysis gives."


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return {
        "load_factor": {name: result[name] for name in STRENGTHS},
        "force": {name: result[name] * result["squash_load"] for name in STRENGTHS},
        "governs": result["governs"],
        "limit": result["limit"],
        "portal": {
            name: result[name]
            for name in ("height", "slenderness", "stiffness_ratio", "squash_load", "initial_sway")
        },
        "effective_length": {name: result[f"length_{name}"] for name in _LENGTHS},
        "column_curves": _column_curves(result),
        "notes": list(_notes(result, model_of(result))),
        **state_json(result),
    }


def summarise(result: xr.Dataset) -> Summary:
    model, squash, critical = model_of(result), result["squash_load"], float(result["critical"])
    assert model.portal is not None
    force, length = model.unit_system
    if np.isnan(critical):
        headline = "No critical strength: the local buckling of this section is unknown."
    else:
        headline = (
            f"Critical strength P/Py = {critical:#.3g}, or {show(critical * squash)} {force} on each column, "
            f"governed by {_CAUSES[result['governs'].item()]}."
        )
    frame = (
        f"h = {show(result['height'])} {length}, λ0 = {show(result['slenderness'])}, "
        f"K = {show(result['stiffness_ratio'])}, Py = {show(squash)} {force}"
    )
    limit = _CAUSES.get(result["limit"].item())
    labels = STRENGTHS | ({"ultimate": f"Ultimate (at {limit})"} if limit else {})
    strengths = [(label, result[name], result[name] * squash) for name, label in labels.items()]
    lengths = [
        (label, result[f"length_{name}"], result[f"length_{name}"] * result["height"])
        for name, label in _LENGTHS.items()
    ]
    curves = [(CURVE_LABELS[name], value, value * squash) for name, value in _column_curves(result).items()]
    columns = ("P/Py", heading("P", squash))
    tables = [
        Table(f"Strengths ({frame})", ("Strength", *columns), strengths),
        Table("Effective length", ("By", "he/h", heading("he", result["height"])), lengths),
    ]
    if not model.portal.lateral_ratio:
        title = "Column curves at the elastic effective length, without local buckling"
        tables.append(Table(title, ("Curve", *columns), curves, detail=True))
    return Summary(
        headline, tables, list(_notes(result, model)), _ASSUMPTIONS, portal_formulas(result, model)
    )
