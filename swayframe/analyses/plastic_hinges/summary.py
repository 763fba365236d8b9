"""A plastic-hinge analysis in words and as JSON."""

import math
from typing import Any

import xarray as xr

from swayframe.report.summary import Summary, Table, heading, show

_HINGE_KEYS = ("member", "place", "load_factor", "moment", "axial", "open")
_ENDINGS = {
    "mechanism": "the hinges form a mechanism",
    "instability": "the frame becomes unstable before it is a mechanism",
    "buckling": "the frame buckles",
    "limit": "the run stops at its limit, with the load still rising",
    "failure": "the iteration fails",
}


def _hinges(result: xr.Dataset) -> list[dict[str, Any]]:
    columns = (result[f"hinge_{key}"].values.tolist() for key in _HINGE_KEYS)
    return [dict(zip(_HINGE_KEYS, row, strict=True)) for row in zip(*columns, strict=True)]


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return {
        "load_factor": {"ultimate": result["ultimate"]},
        "governs": result["governs"],
        "hinges": _hinges(result),
        "path": {name: result[name] for name in ("load_factor", "displacement")},
    }


def summarise(result: xr.Dataset) -> Summary:
    rows = []
    for number, (hinge, step) in enumerate(zip(_hinges(result), result["hinge_step"].values, strict=True), 1):
        place = hinge["place"]
        where = "axial yield" if math.isnan(place) else {0: "start", 1: "end"}.get(place, f"{place:.2f} L")
        state = (
            "open" if hinge["open"] else "closed again" if step <= result["peak_step"] else "not yet formed"
        )
        rows.append(
            (number, hinge["member"], where, hinge["load_factor"], hinge["moment"], hinge["axial"], state)
        )
    forces = heading("moment", result["hinge_moment"]), heading("tension", result["hinge_axial"])
    notes = [
        "This is an estimate. It leaves out the spread of yield, residual stress, hardening and local "
        "buckling, and is too high where columns are heavily loaded: `swayframe strength` follows them all."
    ]
    if (result["hinge_step"] == 0).any():
        notes.append("The hinges at load factor 0 form under the constant loads.")
    return Summary(
        f"Plastic-hinge load factor {show(result['ultimate'])}: {_ENDINGS[result['governs'].item()]}",
        [Table("Hinges in order", ("", "member", "place", "load factor", *forces, "at the peak"), rows)],
        notes,
        (
            "Members are elastic between hinges, in classical second-order theory with small rotations.",
            "A hinge carries the section's full plastic moment for the axial force at that place and time.",
            "A hinge only turns: it does not shorten its member. It closes if its rotation reverses.",
        ),
    )
