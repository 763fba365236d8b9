"""The records' curves side by side, their fractiles, and the fragility."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.ida.curve import COLLAPSES, STANDS
from swayframe.arrays import Floats
from swayframe.model.units import FORCE
from swayframe.report.results import Variable
from swayframe.studies.fragility import fit_fragility

FRACTILES = (0.16, 0.5, 0.84)
PROBABILITIES = (0.01, 0.05, 0.1, 0.2, 0.5)
_DRIFTS = 40
_LEVELS = 60
_BY_RUN = "record", "run"


def _stacked(curves: Sequence[xr.Dataset], name: str) -> np.ndarray:
    is_text = curves[0][name].dtype == object
    shape = len(curves), max(curve.sizes["run"] for curve in curves)
    rows = np.full(shape, "", object) if is_text else np.full(shape, np.nan)
    for row, curve in zip(rows, curves, strict=True):
        row[: curve.sizes["run"]] = curve[name].values
    return rows


def first_reaching(drifts: Floats, intensities: Floats, angles: Floats, last: float) -> Floats:
    """The least intensity at which a curve reaches each angle. Beyond its runs, that is `last`."""
    drifts = np.append(0.0, drifts)
    intensities = np.append(0.0, intensities)
    after = np.searchsorted(np.maximum.accumulate(drifts), angles)
    found = np.full(len(angles), last)
    for at in np.flatnonzero(after < len(drifts)):
        pair = slice(after[at] - 1, after[at] + 1)
        found[at] = np.interp(angles[at], drifts[pair], intensities[pair])
    return found


def _fragility(lower: Floats, upper: Floats, unit: str) -> tuple[dict[str, Variable], dict[str, Any]]:
    fit = fit_fragility(lower, upper)
    unknown = np.full(3, np.nan)
    levels = np.linspace(0, 1.3 * np.where(np.isfinite(upper), upper, lower).max(), _LEVELS + 1)[1:]
    curve = np.array([fit.probability(level) if fit else unknown for level in levels])
    intensities = np.array([fit.intensity(share) if fit else unknown for share in PROBABILITIES])
    variables: dict[str, Variable] = {
        "median": ("bound", fit.median if fit else unknown, unit, "median intensity of collapse"),
        "dispersion": ("bound", fit.dispersion if fit else unknown, "1", "deviation of its logarithm"),
        "fragility": (("level", "bound"), curve, "1", "probability of collapse at this intensity"),
        "intensity_at": (("probability", "bound"), intensities, unit, "intensity with this probability"),
    }
    coords = {
        "bound": ["value", "low", "high"],
        "level": ("level", levels, {"units": unit}),
        "probability": list(PROBABILITIES),
    }
    return variables, coords


def study_variables(
    curves: Sequence[xr.Dataset], strengths: Floats, unit: str, drift_limit: float
) -> tuple[dict[str, Variable], dict[str, Any]]:
    """`strengths` are the records' intensities as they were read, in `unit`."""
    scales = _stacked(curves, "scale")
    states = _stacked(curves, "state")
    peaks = _stacked(curves, "peak_drift_angle")
    intensities = scales * strengths[:, None]
    stands = states == STANDS
    lower = np.where(stands, intensities, 0.0).max(axis=1)
    upper = np.where(states == COLLAPSES, intensities, np.inf).min(axis=1)
    collapse = np.where(np.isfinite(upper), upper, np.nan)
    storeys = np.fmax.reduce(_stacked(curves, "storey"), axis=1)
    angles = np.linspace(0, drift_limit, _DRIFTS + 1)[1:]
    reached = [
        first_reaching(peaks[at, kept], intensities[at, kept], angles, collapse[at])
        for at, kept in enumerate(stands)
    ]
    variables: dict[str, Variable] = {
        "scale": (_BY_RUN, scales, "1", "factor on the record"),
        "intensity": (_BY_RUN, intensities, unit, "intensity of the record so scaled"),
        "state": (_BY_RUN, states, None, "stands, collapses or no_answer"),
        "peak_drift_angle": (_BY_RUN, peaks, "rad", "largest drift angle of any storey"),
        "residual_drift_angle": (_BY_RUN, _stacked(curves, "residual_drift_angle"), "rad", "largest at rest"),
        "peak_base_shear": (_BY_RUN, _stacked(curves, "peak_base_shear"), FORCE, "largest base shear"),
        "step_change": (_BY_RUN, _stacked(curves, "step_change"), "1", "change from twice the time step"),
        "energy_imbalance": (_BY_RUN, _stacked(curves, "energy_imbalance"), "1", "error of the balance"),
        "record_intensity": ("record", strengths, unit, "intensity of the record as it was read"),
        "safe_intensity": ("record", lower, unit, "highest intensity at which the frame stood"),
        "collapse_intensity": ("record", collapse, unit, "least intensity found to bring collapse"),
        "collapse_storey": ("record", storeys, "1", "storey that collapses there"),
        "fractile_intensity": (
            ("fractile", "drift_angle"),
            np.quantile(reached, FRACTILES, axis=0),
            unit,
            "intensity by which this share of the records has brought the drift angle",
        ),
    }
    coords = {"fractile": list(FRACTILES), "drift_angle": ("drift_angle", angles, {"units": "rad"})}
    fitted, more = _fragility(lower, upper, unit)
    return variables | fitted, coords | more
