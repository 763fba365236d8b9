"""What the summaries of a frame's strength and of its pushover share."""

from typing import Any

import xarray as xr

from swayframe.report.summary import Table, by_name

_SHOWN = 8
_OF_MEMBERS = (
    "max_moment",
    "max_moment_at",
    "axial",
    "shear",
    "moment",
    "deflection",
    "strain",
    "end_rotations",
    "plastic_rotations",
)
ASSUMPTIONS = (
    "The frame is held in its plane: lateral-torsional and out-of-plane buckling are not checked.",
    "Plane sections stay plane, without shear strain; members meet at their centre lines.",
    "Displacements and rotations may be large. Loads keep their direction.",
    "Steel is bilinear with kinematic hardening, starts from its residual stress, and does not fracture.",
    "Only boxes are checked for local buckling (Nakai et al. 1986, Eq. 4), and it does not weaken them.",
)


def _yielding(result: xr.Dataset) -> list[tuple[Any, ...]]:
    keys = "yield_at", "yield_load_factor", "yield_member", "yield_position"
    return list(zip(*(result[key].values.tolist() for key in keys), strict=True))


def events_json(result: xr.Dataset) -> dict[str, Any]:
    order = [
        {"member": member, "position": position, "at": at, "load_factor": load}
        for at, load, member, position in _yielding(result)
    ]
    return {key: result[key].item() or None for key in ("first_yield_at", "local_buckling_at")} | {
        "yield_order": order
    }


def forces_json(result: xr.Dataset) -> dict[str, Any]:
    """The nodes, reactions and members at the reported step, as `solve` has them."""
    if "reported_step" not in result:  # a result of release 0.1.0
        return {}
    state = result.isel(step=int(result["reported_step"]))
    return {
        "nodes": by_name(state, "node", ("ux", "uy", "rz")),
        "reactions": by_name(
            state.isel(node=state["supported"].values.astype(bool)), "node", ("fx", "fy", "mz")
        ),
        "members": by_name(state, "member", _OF_MEMBERS),
        "stations": result["station"],
        "base_shear": state["base_shear"],
    }


def yield_tables(result: xr.Dataset) -> list[Table]:
    rows = [(at, *row[:2]) for at, row in enumerate(_yielding(result), 1)]
    columns = "Order", "Where", "Load factor"
    if len(rows) <= _SHOWN:
        return [Table("Where yield begins", columns, rows)] if rows else []
    return [
        Table(f"Where yield begins: the first {_SHOWN} of {len(rows)} places", columns, rows[:_SHOWN]),
        Table("The other places", columns, rows[_SHOWN:], detail=True),
    ]


def first_yield_place(result: xr.Dataset) -> str:
    place = str(result["first_yield_at"].item())
    return f"{place}, under the constant loads" if result["first_yield"] == 0 else place
