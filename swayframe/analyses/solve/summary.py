"""The result of `solve`, as JSON and in words."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.report.summary import ROUND_OFF, Summary, Table, by_name, heading, show, without_noise
from swayframe.structure.mechanism import listed

_DISPLACEMENTS, _REACTIONS = ("ux", "uy", "rz"), ("fx", "fy", "mz")
_PEAKS = ("max_moment", "max_moment_at", "first_order_max_moment", "amplification")
_ALONG = ("axial", "shear", "moment", "deflection")
_NEWER = ("end_rotations", "slack")  # than release 0.1.0, whose stored results lack them
_ASSUMPTIONS = (
    "Elastic, classical second-order theory in the frame's plane: small rotations, with P-Δ and P-δ.",
    "All loads act at factor 1 and keep their direction. Axial forces are iterated until they agree.",
    "Members strain in shear only with shear_strain. A joint that can yield keeps its initial stiffness.",
    "Displacements are measured from the imperfect frame. First-order values are of that frame too.",
    "A positive moment stretches a member's right side, seen from its start. V = dM/dx.",
)


def _supports(result: xr.Dataset) -> xr.Dataset:
    return result.isel(node=result["supported"].values.astype(bool))


def as_json(result: xr.Dataset) -> dict[str, Any]:
    return {
        "nodes": by_name(result, "node", _DISPLACEMENTS),
        "reactions": by_name(_supports(result), "node", _REACTIONS),
        "members": by_name(result, "member", (*_PEAKS, *_ALONG, *filter(result.__contains__, _NEWER))),
        "stations": result["station"],
        "amplification": {key: result[f"{key}_amplification"] for key in ("sway", "displacement", "moment")},
        "buckling_factor": result["buckling_factor"],
    }


def _tidy(values: np.ndarray, *scales: Any) -> np.ndarray:
    return without_noise(values, ROUND_OFF * max(np.abs(each).max() for each in scales))


def _node_table(title: str, nodes: xr.Dataset, keys: tuple[str, ...], order: Any, moments: Any) -> Table:
    x, y, turn = (nodes[key].values[order] for key in keys)
    columns = nodes["node"].values[order], _tidy(x, x, y), _tidy(y, x, y), _tidy(turn, turn, moments)
    return Table(
        title, ("node", *(heading(key, nodes[key]) for key in keys)), list(zip(*columns, strict=True))
    )


def _extreme(values: np.ndarray) -> np.ndarray:
    """Each member's value that is largest in size, with its sign."""
    return values[np.arange(len(values)), np.abs(values).argmax(axis=1)]


def _at_peak(result: xr.Dataset) -> np.ndarray:
    """Each member's moment at the station nearest to its largest, which has the same sign."""
    nearest = np.abs(result["station"].values - result["max_moment_at"].values[:, None]).argmin(axis=1)
    return result["moment"].values[np.arange(len(nearest)), nearest]


def _end_forces(result: xr.Dataset) -> Table:
    axial, shear, moment = (result[key].values[:, [0, -1]] for key in ("axial", "shear", "moment"))
    bends = np.isfinite(result["moment_amplification"].values)
    ends = {
        ("N", "axial"): _tidy(axial, axial, shear),
        ("V", "shear"): _tidy(shear, axial, shear),
        ("M", "moment"): _tidy(moment, result["moment"].values) * bends + 0.0,
    }
    columns = [heading(f"{symbol} {end}", result[key]) for symbol, key in ends for end in ("start", "end")]
    rows = [
        (name, *row)
        for name, row in zip(result["member"].values, np.hstack(list(ends.values())), strict=True)
    ]
    return Table("Forces at the ends of each member", ("member", *columns), rows, detail=True)


def summarise(result: xr.Dataset) -> Summary:
    peak, axial, shear = (result[key].values for key in ("max_moment", "axial", "shear"))
    travel = np.hypot(result["member_ux"].values, result["member_uy"].values).max()
    peak = _tidy(peak, peak) * np.isfinite(result["moment_amplification"].values)
    columns = {
        "member": result["member"].values,
        heading("axial", result["axial"]): _extreme(axial),
        heading("shear", result["shear"]): _tidy(_extreme(shear), shear, axial),
        heading("moment", result["moment"]): np.copysign(peak, _at_peak(result)) + 0.0,
        "at": np.where(peak > 0, result["max_moment_at"].values.round(3), np.nan),
        "over first order": result["amplification"].values,
    }
    if not peak.any():  # a truss
        columns = dict(list(columns.items())[:2])
    by_moment = np.argsort(-peak, kind="stable")
    by_travel = np.argsort(-np.hypot(result["ux"].values, result["uy"].values), kind="stable")
    tables = [
        _node_table("Displacements, largest first", result, _DISPLACEMENTS, by_travel, 0.0),
        _node_table("Reactions", _supports(result), _REACTIONS, slice(None), peak),
        Table(
            "Largest forces along each member (tension positive)",
            tuple(columns),
            list(zip(*(values[by_moment] for values in columns.values()), strict=True)),
        ),
        _end_forces(result),
    ]
    bending = "No member bends"
    if peak.any():
        where = result["member"].values[by_moment[0]]
        bending = f"Largest moment {show(peak.max())} {result['moment'].attrs['units']} in {where}"
    headline = f"{bending}; largest displacement {show(travel)} {result['ux'].attrs['units']}."
    ratios = {key: float(result[f"{key}_amplification"]) for key in ("sway", "moment")}
    notes = []
    if amplified := [f"the largest {key} by {show(ratio)}" for key, ratio in ratios.items() if ratio > 0]:
        notes.append(f"Second-order effects multiply {' and '.join(amplified)}.")
    if np.isfinite(factor := float(result["buckling_factor"])):
        notes.append(f"The frame would buckle elastically at {show(factor)} times all these loads.")
    if "slack" in result and result["slack"].any():
        notes.append(
            f"Slack, and so without force: {listed(result['member'][result['slack']].values.tolist())}."
        )
    return Summary(headline, tables, notes, _ASSUMPTIONS)
