"""A whole portal's displacements and forces at its ultimate load, from the one column that was analysed.

The columns sway alike and the beam bends antisymmetrically. Its shear V = 2 M/span is added to one
column and taken from the other, so that the reactions balance the loads. Signs are those of `solve`.
"""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.strength.portal_values import PortalValues
from swayframe.arrays import Floats
from swayframe.model.units import FORCE, LENGTH, MOMENT, RATIO
from swayframe.report.results import Variable
from swayframe.transfer_matrix import column as rows
from swayframe.transfer_matrix.path import POSITION

_FRACTIONS = np.linspace(0, 1, 21)
STATE_COORDS = {
    "node": ["A", "B", "C", "D"],
    "member": ["left", "beam", "right"],
    "end": ["start", "end"],
    "fraction": ("fraction", _FRACTIONS, {"long_name": "fraction of the member's length"}),
}
_ALONG = ("axial", "shear", "moment", "deflection")


def _at_ultimate(values: PortalValues) -> Floats:
    states = values.solution.path[:, rows.VALUE]
    return np.asarray(
        states[np.abs(states[:, rows.TOP, POSITION] - values.solution.end[0, POSITION]).argmin()]
    )


def _column_shape(values: PortalValues, state: Floats) -> tuple[Floats, Floats, Floats]:
    """At each of `_FRACTIONS`: the movement to the right and upward, and the slope from the vertical."""
    from scipy.interpolate import PchipInterpolator

    column = values.column
    places = values.solution.places
    wave = column.half_wave
    initial = column.sway / (1 - np.cos(wave)) * wave * np.sin(wave * places)
    slope = np.arctan(initial) + state[rows.ROTATION]
    stretch = np.hypot(1, initial) * (1 + column.yield_strain * state[rows.STRAIN])
    rates = stretch * np.sin(slope) - initial, stretch * np.cos(slope) - 1
    ux, uy = (column.height * PchipInterpolator(places, rate).antiderivative()(_FRACTIONS) for rate in rates)
    # The solver's own rule of integration has the last word on the sway.
    ux += _FRACTIONS * (column.height * state[rows.TOP, rows.SWAY] - ux[-1])
    return ux, uy, PchipInterpolator(places, slope)(_FRACTIONS)


def state_variables(values: PortalValues) -> dict[str, Variable]:
    from scipy.interpolate import CubicSpline

    column = values.column
    span = column.span
    state = _at_ultimate(values)
    load = state[rows.TOP, rows.LOAD] * column.squash_load
    side = column.lateral_ratio * load
    ux, uy, slope = _column_shape(values, state)
    turn = -state[rows.ROTATION, -1]
    unit = -column.squash_load * column.properties.radius_of_gyration
    moment = CubicSpline(values.solution.places, unit * state[rows.MOMENT])(_FRACTIONS)
    overturning = 2 * moment[-1] / span
    weights = load - overturning, load + overturning
    beam_moment = moment[-1] * (1 - 2 * _FRACTIONS)
    column_shear = load * np.sin(slope) + side * np.cos(slope)
    column_deflection = ux[-1] * _FRACTIONS - ux
    along = {
        "axial": [side * np.sin(slope) - weight * np.cos(slope) for weight in weights],
        "shear": [column_shear, column_shear],
        "moment": [moment, moment],
        "deflection": [column_deflection, column_deflection],
    }
    along["axial"].insert(1, np.zeros_like(_FRACTIONS))
    along["shear"].insert(1, np.full_like(_FRACTIONS, -overturning))
    along["moment"].insert(1, beam_moment)
    along["deflection"].insert(1, turn * span * _FRACTIONS * (1 - _FRACTIONS) * (1 - 2 * _FRACTIONS))
    moments = np.abs(along["moment"])
    dimensions = "member", "fraction"
    return {
        "ux": ("node", [0.0, ux[-1], ux[-1], 0.0], LENGTH, "displacement to the right"),
        "uy": ("node", [0.0, uy[-1], uy[-1], 0.0], LENGTH, "displacement upward"),
        "rz": ("node", [0.0, turn, turn, 0.0], "rad", "rotation, anticlockwise"),
        "fx": ("node", [0.0 - side, 0.0, 0.0, 0.0 - side], FORCE, "reaction to the right"),
        "fy": ("node", [weights[0], 0.0, 0.0, weights[1]], FORCE, "reaction upward"),
        "mz": ("node", [-moment[0], 0.0, 0.0, -moment[0]], MOMENT, "reaction, anticlockwise"),
        "max_moment": ("member", moments.max(axis=1), MOMENT, "largest moment along the member, absolute"),
        "max_moment_at": ("member", _FRACTIONS[moments.argmax(axis=1)], RATIO, "its place along the length"),
        "end_rotations": (
            ("member", "end"),
            [[0.0, turn], [turn, turn], [0.0, turn]],
            "rad",
            "rotation of the member's end, anticlockwise",
        ),
        "member_axial": (dimensions, along["axial"], FORCE, "axial force, tension positive"),
        "member_shear": (dimensions, along["shear"], FORCE, "shear force, dM/dx"),
        "member_moment": (dimensions, along["moment"], MOMENT, "moment, positive with tension on the right"),
        "member_deflection": (
            dimensions,
            along["deflection"],
            LENGTH,
            "deflection from the chord, to the left",
        ),
    }


def state_json(result: xr.Dataset) -> dict[str, Any]:
    """Nothing for a result that holds no such state."""
    if "node" not in result.coords:
        return {}

    def by_name(part: xr.Dataset, dimension: str, keys: dict[str, str]) -> dict[str, Any]:
        return {
            name: {key: part[variable].values[at] for key, variable in keys.items()}
            for at, name in enumerate(part[dimension].values.tolist())
        }

    members = {key: key for key in ("max_moment", "max_moment_at", "end_rotations")}
    return {
        "nodes": by_name(result, "node", {key: key for key in ("ux", "uy", "rz")}),
        "reactions": by_name(result.sel(node=["A", "D"]), "node", {key: key for key in ("fx", "fy", "mz")}),
        "members": by_name(result, "member", members | {key: f"member_{key}" for key in _ALONG}),
        "stations": result["fraction"],
    }
