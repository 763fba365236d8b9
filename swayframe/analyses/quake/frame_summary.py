"""A frame's earthquake response in words and tables."""

import math
from typing import Any

import numpy as np
import xarray as xr

from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.units import LENGTH, Units
from swayframe.report.summary import Formula, Summary, Table, by_name, heading, show

_PEAKS = (
    "peak_drift",
    "peak_drift_angle",
    "residual_drift",
    "residual_drift_angle",
    "peak_shear",
    "peak_floor_acceleration",
)
ENERGIES = {
    "input": "Put in by the ground",
    "gravity": "Put in by gravity",
    "damped": "Damping",
    "yielded": "Yielding",
    "released": "Lost as members snap",
    "strain": "Elastic strain",
    "kinetic": "Kinetic",
}
_FORCES = {
    "peak_tension": "Tension",
    "peak_compression": "Compression",
    "peak_member_shear": "Shear",
    "peak_moment": "Moment",
}
_MOST_DAMAGED = 10  # members in the terminal's table
LEAST_ROTATION = 1e-4  # rad: less is only the early yield of residual stress


def one_g(result: xr.Dataset) -> float:
    """In the result's units."""
    return STANDARD_GRAVITY / Units.named(result.attrs["units"]).size(LENGTH)


def _storey(number: xr.DataArray) -> int | None:
    return None if number.isnull() else int(number)


def as_json(result: xr.Dataset) -> dict[str, Any]:
    attrs = result.attrs
    fell = bool(result["collapsed"])
    members = by_name(result, "member", (*_FORCES, "plastic_rotation", "buckling_time", "buckling_position"))
    for member in members.values():
        member["peak_shear"] = member.pop("peak_member_shear")
        member["plastic_rotation"] = dict(zip(result["zone"].values, member["plastic_rotation"], strict=True))
        buckling = {key: member.pop(f"buckling_{key}") for key in ("time", "position")}
        member["local_buckling"] = None if math.isnan(buckling["time"]) else buckling
    collapse = {
        "storey": _storey(result["collapse_storey"]),
        "time": result["collapse_time"],
        "kind": result["collapse_kind"],
    }
    shapes = np.stack([result["mode_ux"], result["mode_uy"]], axis=-1)
    found: dict[str, Any] = {
        "record": {"name": attrs["record"]}
        | {key: attrs[f"record_{key}"] for key in ("points", "dt", "peak", "unit", "scale")}
        | {key: result[key] for key in ("pga", "pgv", "sa")},
        "periods": result["periods"],
        "mass_share": result["mass_share"],
        "mode_shapes": [dict(zip(result["node"].values, shape, strict=True)) for shape in shapes],
        "collapsed": fell,
        "collapse": collapse if fell else None,
        **{name: result[name] for name in (*_PEAKS, "later_peak_drift", "peak_base_shear")},
        "members": members,
        "energy": {name: result[f"{name}_energy"][-1] for name in ENERGIES}
        | {"imbalance": result["energy_imbalance"]},
        "time_step": attrs["time_step"],
        "step_change": result["step_change"],
        "spectrum": {"periods": result["period"], "accelerations": result["spectrum"]},
    }
    if "springs_period" in result:
        keys = "period", "collapsed", "peak_drift", "peak_shear"
        found["storey_springs"] = {key: result[f"springs_{key}"] for key in keys}
    if "scale" in result.dims:
        found["scales"] = [
            {"scale": run["scale"], "collapsed": run["scale"] == result["collapse_scale"]}
            | {name: run[f"scaled_{name}"] for name in _PEAKS}
            for run in (result.isel(scale=at) for at in range(result.sizes["scale"]))
        ]
        found["collapse_scale"] = result["collapse_scale"]
    return found


def _headline(result: xr.Dataset) -> str:
    if result.attrs["failure"]:
        words = f"No answer: {result.attrs['failure']}."
    elif result["collapsed"]:
        storey = _storey(result["collapse_storey"])
        words = f"Collapse: storey {storey} falls at {show(result['collapse_time'])} s."
    else:
        worst = result.isel(storey=int(result["peak_drift_angle"].values.argmax()))
        drift = worst["peak_drift"]
        shear = result["peak_base_shear"]
        words = (
            f"Peak drift {show(drift)} {drift.attrs['units']} in storey {int(worst['storey'])} "
            f"({show(100 * worst['peak_drift_angle'])}% of its height). "
            f"Peak base shear {show(shear)} {shear.attrs['units']}."
        )
    if "scale" in result.dims and not result.attrs["failure"]:
        scale = show(result["scale"][-1])
        if storey := _storey(result["collapse_scale_storey"]):
            words += f" Storey {storey} collapses at a scale of {scale}."
        else:
            words += f" No collapse up to a scale of {scale}."
    return f"{words} First period {show(result['periods'][0])} s."


def _storeys(result: xr.Dataset) -> Table:
    columns = {
        "Storey": result["storey"],
        heading("Peak drift", result["peak_drift"]): result["peak_drift"],
        "Angle [rad]": result["peak_drift_angle"],
        heading("Residual", result["residual_drift"]): result["residual_drift"],
        "Residual [rad]": result["residual_drift_angle"],
        heading("Shear", result["peak_shear"]): result["peak_shear"],
        "Floor [g]": result["peak_floor_acceleration"] / one_g(result),
    }
    if "springs_peak_drift" in result:
        columns[heading("Springs' drift", result["peak_drift"])] = result["springs_peak_drift"]
    rows = list(zip(*(column.values for column in columns.values()), strict=True))[::-1]
    return Table("Response", list(columns), rows if result["peak_drift"].notnull().any() else [])


def _members(result: xr.Dataset) -> list[Table]:
    names = result["member"].values
    until = ", up to the collapse" * bool(result["collapsed"])
    rotations = result["plastic_rotation"].values
    rotations = np.where(rotations > LEAST_ROTATION, rotations.round(5), np.nan)
    times = result["buckling_time"].values
    places = result["buckling_position"].values.round(2)
    largest = np.nan_to_num(rotations).max(axis=1)
    damaged = [at for at in np.argsort(-largest, kind="stable") if largest[at] or np.isfinite(times[at])]
    columns = ["Member", "Start [rad]", "Span [rad]", "End [rad]", "Plates buckle [s]", "At (0 to 1)"]
    width = len(columns) if np.isfinite(times).any() else 4
    rows = [(names[at], *rotations[at], times[at], places[at])[:width] for at in damaged]
    forces = [result[name].values for name in _FORCES]
    is_long = len(rows) > _MOST_DAMAGED
    return [
        Table(f"Largest plastic rotations{until}", columns[:width], rows[:_MOST_DAMAGED]),
        Table(
            "Plastic rotations of the other members", columns[:width], rows[_MOST_DAMAGED:] * is_long, True
        ),
        Table(
            f"Largest forces in the members{until}",
            ["Member", *(heading(words, result[name]) for name, words in _FORCES.items())],
            list(zip(names, *forces, strict=True)),
            detail=True,
        ),
    ]


def _scales(result: xr.Dataset) -> Table:
    scales = result["scale"].values
    sa = np.abs(scales / result.attrs["record_scale"]) * float(result["sa"]) / one_g(result)
    angles = [
        np.abs(result[f"scaled_{name}_drift_angle"].values).max(axis=1) for name in ("peak", "residual")
    ]
    states = np.where(scales == float(result["collapse_scale"]), "collapse", "")
    columns = ["Scale", "Sa(T₁) [g]", "Peak drift [rad]", "Residual [rad]", ""]
    return Table(
        "The largest of any storey, by scale", columns, list(zip(scales, sa, *angles, states, strict=True))
    )


def _tables(result: xr.Dataset) -> list[Table]:
    shares = 100 * result["mass_share"].values
    modes = zip(result["mode"].values, result["periods"].values, shares.round(1), strict=True)
    energies = [(words, result[f"{name}_energy"].values[-1]) for name, words in ENERGIES.items()]
    masses = zip(result["node"].values, result["node_mass"].values, strict=True)
    tables = [
        _storeys(result),
        *_members(result),
        Table("Modes", ["Mode", "Period [s]", "Mass in x [%]"], list(modes), detail=True),
        Table(
            "Masses", ["Node", heading("Mass", result["node_mass"])], [row for row in masses if row[1]], True
        ),
        Table("Energy at the end", ["", heading("Energy", result["input_energy"])], energies, detail=True),
    ]
    return [table for table in tables + ([_scales(result)] if "scale" in result.dims else []) if table.rows]


def _notes(result: xr.Dataset) -> list[str]:
    attrs = result.attrs
    g = one_g(result)
    periods = result["periods"].values
    scaled = f", times {show(attrs['record_scale'])}" if attrs["record_scale"] != 1 else ""
    damped = (
        "in every mode" if attrs["damping_model"] == "modal" else "in the first mode, in proportion to mass"
    )
    weight = show(float(result["node_mass"].sum()) * g)
    source = ", and include the constant loads" * attrs["mass_from_loads"]
    change = float(result["step_change"])
    checked = f"; twice that changes the answer by {change:.1%}" if math.isfinite(change) else ""
    notes = [
        f"{attrs['record'] or 'The record'}: {attrs['record_points']} points at {show(attrs['record_dt'])} s"
        f"{scaled}. The ground peaks at {show(result['pga'] / g)} g and {show(result['pgv'])} "
        f"{result['pgv'].attrs['units']}; Sa(T₁) is {show(result['sa'] / g)} g at 5% damping.",
        f"Periods {', '.join(map(show, periods[:4]))}{', …' * (len(periods) > 4)} s; damping "
        f"{show(100 * attrs['damping'])}% {damped}. The masses weigh {weight} "
        f"{result['peak_base_shear'].attrs['units']}{source}.",
        f"The time step is {show(attrs['time_step'])} s{checked}. "
        f"The energy balances within {float(result['energy_imbalance']):.2%}.",
    ]
    if result["collapsed"]:
        how = (
            f"drifted by {attrs['drift_limit']:.3g} of its height"
            if result["collapse_kind"] == "drift"
            else "came down: one end of a member sank by a tenth of its length or of the storey's height"
        )
        notes.append(f"The storey {how}. The run stops there, and there are no peak drifts to give.")
    if "springs_period" in result:
        fate = "collapse" if result["springs_collapsed"] else "do not collapse"
        notes.append(
            f"The storey springs have a first period of {show(result['springs_period'])} s, and {fate}. "
            "Their damping is in proportion to their stiffness."
        )
    return notes


ASSUMPTIONS = (
    "The frame is that of a pushover: fibre members that yield and buckle in their plane. There is no "
    "fracture or fatigue.",
    "The constant loads go on first, and the others are left out. Displacements count from that state, and "
    "the periods are those of the elastic frame in it, where a slack tie counts by half.",
    "Mass lies at the nodes, and acts in x and y. Members have none of their own.",
    "The ground moves in x, straight between the record's points. The peaks are those while it lasts.",
    "The frame then swings freely until it stops yielding, and is brought to rest for its residual drift.",
    "A storey's drift is that of the nodes with the least x on its two levels. Shears leave out damping.",
)


def summarise(result: xr.Dataset) -> Summary:
    ratio = result.attrs["damping"]
    period = float(result["periods"][0])
    numbers = f"2 ζ ω₁ = 2 × {show(ratio)} × 2π/{show(period)} s = {show(4 * math.pi * ratio / period)}/s"
    if result.attrs["damping_model"] == "modal":
        damping = Formula("Damping", "modal (Wilson and Penzien 1972)", "C = Σ 2 ζ ωᵢ M φᵢ φᵢᵀ M", numbers)
    else:
        damping = Formula("Damping", "proportional to the mass", "C = 2 ζ ω₁ M", numbers)
    return Summary(_headline(result), _tables(result), _notes(result), ASSUMPTIONS, [damping])
