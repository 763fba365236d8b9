"""What the summaries of a frame's strength and of its pushover share."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.fibre_path.plates import plate_rows, plates_json
from swayframe.model.model import Model
from swayframe.report.summary import Table, by_name, heading, without_noise

_SHOWN = 8
_STEEL = "starts from its residual stress, and does not fracture."
_LEAST_ARM = 0.1  # of the frame's size: it gives a truss a moment to measure round-off against
_NOISE = 1e-5  # of the largest of its kind: the solver's tolerance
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


def assumptions(model: Model) -> list[str]:
    sections = [section for section in model.sections.values() if section.shape != "elastic"]
    real = {not model.materials[section.material].is_bilinear for section in sections}
    buckles = {section.buckles for section in sections}
    shear = "with" if model.shear_strain else "without"
    said = [
        "The frame is held in its plane: lateral-torsional and out-of-plane buckling are not checked.",
        f"Plane sections stay plane, {shear} shear strain; members meet at their centre lines.",
        "Displacements and rotations may be large. Loads keep their direction.",
    ]
    if real != {True}:
        steel = "Steel without fu" if True in real else "Steel"
        said.append(f"{steel} is bilinear with kinematic hardening, {_STEEL}")
    if True in real:
        said.append(f"Real steel hardens up to fu, also in cycles, {_STEEL}")
    if True in buckles:
        said.append("Plates buckle and soften under direct stress, by a law fitted to shells and tests.")
        said.append("Shear neither yields nor buckles them.")
    if buckles != {True}:
        boxes = "Of the other sections, only" if True in buckles else "Only"
        said.append(
            f"{boxes} boxes are checked for local buckling (Nakai et al. 1986, Eq. 4), "
            "and it does not weaken them."
        )
    return said


def _yielding(result: xr.Dataset) -> list[tuple[Any, ...]]:
    keys = "yield_at", "yield_load_factor", "yield_member", "yield_position"
    return list(zip(*(result[key].values.tolist() for key in keys), strict=True))


def events_json(result: xr.Dataset) -> dict[str, Any]:
    order = [
        {"member": member, "position": position, "at": at, "load_factor": load}
        for at, load, member, position in _yielding(result)
    ]
    return {key: result[key].item() or None for key in ("first_yield_at", "local_buckling_at")} | {
        "yield_order": order,
        **plates_json(result),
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
        "storeys": [
            {key: state[f"storey_{key}"].values[at] for key in ("height", "drift", "shear")}
            for at in range(result.sizes.get("storey", 0))
        ],
    }


def _split(title: str, columns: Any, rows: list[Any], order: str) -> list[Table]:
    """A long table's first rows, and the rest for the report alone."""
    if len(rows) <= _SHOWN:
        return [Table(title, columns, rows)] if rows else []
    return [
        Table(f"{title}: the {order} {_SHOWN} of {len(rows)}", columns, rows[:_SHOWN]),
        Table(f"{title}: the others", columns, rows[_SHOWN:], detail=True),
    ]


def force_tables(result: xr.Dataset, when: str) -> list[Table]:
    """The reactions, the members' forces and the storeys at the reported step."""
    if "reported_step" not in result:
        return []
    state = result.isel(step=int(result["reported_step"]))
    supports = state.isel(node=state["supported"].values.astype(bool))
    force = max(float(abs(state[key]).max()) for key in ("axial", "shear"))
    size = np.hypot(np.ptp(state["point_x"].values), np.ptp(state["point_y"].values))
    moment = max(float(state["max_moment"].max()), _LEAST_ARM * size * force)

    def tidy(values: Any, largest: float) -> list[float]:
        return list(without_noise(values, _NOISE * largest))

    def largest(key: str) -> Any:
        values = state[key].values
        return values[np.arange(len(values)), np.abs(values).argmax(axis=1)]

    reactions = {"node": supports["node"].values} | {
        heading(key, state[key]): tidy(supports[key].values, scale)
        for key, scale in (("fx", force), ("fy", force), ("mz", moment))
    }
    members = {
        "member": state["member"].values,
        heading("axial", state["axial"]): tidy(largest("axial"), force),
        heading("shear", state["shear"]): tidy(np.abs(largest("shear")), force),
        heading("moment", state["moment"]): tidy(state["max_moment"].values, moment),
        "at": state["max_moment_at"].values.round(3),
        "plastic rotation [rad]": np.abs(largest("plastic_rotations")).round(5),
    }
    by_moment = sorted(zip(*members.values(), strict=True), key=lambda row: -row[3])
    tables = [
        *_split(f"Reactions {when}", tuple(reactions), list(zip(*reactions.values(), strict=True)), "first"),
        *_split(f"Largest forces {when} (tension positive)", tuple(members), by_moment, "most bent"),
    ]
    if "storey_shear" in state and any(shears := tidy(state["storey_shear"].values, force)):
        storeys = {
            "storey": state["storey"].values,
            heading("shear", state["storey_shear"]): shears,
            heading("drift", state["storey_drift"]): state["storey_drift"].values,
            "drift over height": (state["storey_drift"] / state["storey_height"]).values,
        }
        tables += _split(
            f"Storeys {when}", tuple(storeys), list(zip(*storeys.values(), strict=True)), "lowest"
        )
    return tables


def yield_tables(result: xr.Dataset) -> list[Table]:
    rows = [(at, *row[:2]) for at, row in enumerate(_yielding(result), 1)]
    yielding = _split("Where yield begins", ("Order", "Where", "Load factor"), rows, "first")
    return _split("Plates that buckle", *plate_rows(result), "first") + yielding


def first_yield_place(result: xr.Dataset) -> str:
    place = str(result["first_yield_at"].item())
    return f"{place}, under the constant loads" if result["first_yield"] == 0 else place
