"""The response of storey springs in words and tables."""

import math
from typing import Any

import numpy as np
import xarray as xr

from swayframe.report.summary import Formula, Summary, Table, heading, show

_PEAKS = {
    "peak_drift": "Peak drift",
    "ductility": "Ductility",
    "residual_drift": "Residual drift",
    "peak_shear": "Peak shear",
    "hysteretic_energy": "Hysteretic energy",
}
_SPRINGS = {
    "stiffness": "Stiffness",
    "first_yield": "First yield",
    "second_slope": "Second slope",
    "strength": "Strength",
    "hardening": "Hardening",
    "geometric_stiffness": "P/h",
    "collapse_drift": "Collapse",
}


def _storey(number: xr.DataArray) -> int | None:
    return None if number.isnull() else int(number)


def as_json(result: xr.Dataset) -> dict[str, Any]:
    attrs, fell = result.attrs, bool(result["collapsed"])
    found: dict[str, Any] = {
        "record": {"name": attrs["record"]}
        | {key: attrs[f"record_{key}"] for key in ("points", "dt", "peak", "unit", "scale")},
        "periods": result["periods"],
        "collapsed": fell,
        "collapse": {"storey": _storey(result["collapse_storey"]), "time": result["collapse_time"]}
        if fell
        else None,
        **{name: result[name] for name in _PEAKS},
        "later_peak_drift": result["later_peak_drift"],
        "energy": {
            name: None if fell else result[f"{name}_energy"][-1] for name in ("input", "damped", "yielded")
        },
        "springs": {name: result[name] for name in _SPRINGS},
    }
    if "scale" in result.dims:
        found["scales"] = [
            {"scale": run["scale"], "collapsed": run["scaled_peak_drift"].isnull().any()}
            | {name: run[f"scaled_{name}"] for name in _PEAKS}
            for run in (result.isel(scale=at) for at in range(result.sizes["scale"]))
        ]
        found["collapse_scale"] = result["collapse_scale"]
    return found


def _headline(result: xr.Dataset) -> str:
    if result["collapsed"]:
        words = (
            f"Collapse: storey {_storey(result['collapse_storey'])} falls at "
            f"{show(result['collapse_time'])} s."
        )
    else:
        worst = result.isel(storey=int((result["peak_drift"] / result["height"].fillna(1)).argmax("storey")))
        drift, ratio = worst["peak_drift"], float(worst["peak_drift"] / worst["height"])
        share = f" ({show(100 * ratio)}% of its height)" if ratio > 0 else ""
        words = f"Peak drift {show(drift)} {drift.attrs['units']} in storey {int(worst['storey'])}{share}."
    if "scale" in result.dims:
        scale, storey = show(result["scale"][-1]), _storey(result["collapse_scale_storey"])
        words += (
            f" Storey {storey} collapses at a scale of {scale}."
            if storey
            else f" No collapse up to a scale of {scale}."
        )
    return f"{words} First period {show(result['periods'][0])} s."


def _by_storey(result: xr.Dataset, title: str, names: dict[str, str], detail: bool = False) -> Table:
    names = {name: words for name, words in names.items() if np.isfinite(result[name]).any()}
    columns = [result[name].values for name in ("storey", *names)]
    headings = ["Storey", *(heading(words, result[name]) for name, words in names.items())]
    return Table(title, headings, list(zip(*columns, strict=True))[::-1] if names else [], detail)


def _tables(result: xr.Dataset) -> list[Table]:
    bilinear = bool((result["second_slope"] == 1).all())
    springs = {
        n: words for n, words in _SPRINGS.items() if not (bilinear and n in ("first_yield", "second_slope"))
    }
    fitted, periods = "misfit" in result, result["periods"].values
    later = bool((result["later_peak_drift"] > 1.01 * result["peak_drift"]).any())
    angle = (result["peak_drift"] / result["height"]).assign_attrs(units="rad")
    peaks = {"peak_drift": _PEAKS["peak_drift"], "angle": "Angle"} | _PEAKS
    peaks |= {"later_peak_drift": "Later peak"} if later else {}
    tables = [
        _by_storey(result.assign(angle=angle), "Response", peaks),
        _by_storey(
            result, f"Storey springs{' fitted to the pushover' * fitted}, before P-Δ", springs, not fitted
        ),
        Table("Periods", ["Mode", "Period [s]"], list(enumerate(periods, 1)), detail=True),
    ]
    if "scale" in result.dims:
        names = ("peak_drift", "ductility", "residual_drift")
        largest = [abs(result[f"scaled_{name}"]).max("storey").values for name in names]
        ground = np.abs(result["scale"].values) * result.attrs["record_peak"]
        states = ["collapse" if math.isnan(drift) else "" for drift in largest[0]]
        headings = [
            "Scale",
            f"Ground [{result.attrs['record_unit']}]",
            *(heading(_PEAKS[n], result[n]) for n in names),
            "",
        ]
        rows = list(zip(result["scale"].values, ground, *largest, states, strict=True))
        tables.append(Table("The largest of any storey, by scale", headings, rows))
    return tables


def summarise(result: xr.Dataset) -> Summary:
    attrs, periods = result.attrs, result["periods"].values
    scaled = f", times {show(attrs['record_scale'])}" if attrs["record_scale"] != 1 else ""
    notes = [
        f"{attrs['record'] or 'The record'}: {attrs['record_points']} points at "
        f"{show(attrs['record_dt'])} s, "
        f"peak {show(attrs['record_peak'])} {attrs['record_unit']}{scaled}.",
        f"Periods {', '.join(map(show, periods[:5]))}{', …' * (len(periods) > 5)} s; "
        f"damping {show(100 * attrs['damping'])}% in the first mode.",
    ]
    if result["collapsed"]:
        drift = result["collapse_drift"].sel(storey=_storey(result["collapse_storey"]))
        notes.append(
            f"The storey passed a drift of {show(drift)} {drift.attrs['units']}, its limit or the end of its "
            "falling branch. The run stops there, and there are no peak drifts to give."
        )
    if not result["geometric_stiffness"].any():
        notes.append("P-Δ is left out. Give p_delta = true, with the storeys' height, to include it.")
    if "pushed_alone" in result and result["pushed_alone"].any():
        alone = ", ".join(map(str, result["storey"].values[result["pushed_alone"].values]))
        notes.append(
            f"A weaker storey ended the pushover, so these were pushed alone for their strength: {alone}."
        )
    assumptions = [
        "Each floor is one mass that moves sideways, and each storey one spring that "
        "depends on its own drift alone.",
        "The springs harden kinematically and do not degrade from cycle to cycle: there "
        "is no buckling or fracture in them.",
        "The record is straight between its points. The peaks are those while it lasts.",
        "Five periods of free vibration follow it, and count for the residual drift, energy and collapse.",
        f"The time step was halved until no peak drift moved by 0.5%; it is {show(attrs['time_step'])} s.",
        "A storey has collapsed once its falling branch reaches zero shear, or its drift passes the limit.",
    ]
    numbers = (
        f"{show(attrs['damping'])} × {show(periods[0])} s/π = "
        f"{show(attrs['damping'] * periods[0] / math.pi)} s"
    )
    damping = Formula("Damping", "proportional to the initial stiffness", "C = β K, β = ζ T₁/π", numbers)
    return Summary(_headline(result), _tables(result), notes, assumptions, [damping])
