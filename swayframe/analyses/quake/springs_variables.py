"""The variables of the response of storey springs."""

from typing import Any

import numpy as np

from swayframe.analyses.quake.storey_springs import Storeys
from swayframe.model.units import FORCE, FORCE_PER_LENGTH, LENGTH, MASS, MOMENT, Dimension
from swayframe.report.results import Variable
from swayframe.restoring_force.response import Response, Shaking

_ACCELERATION = Dimension("an acceleration", 0, 1, -2)


def spring_variables(storeys: Storeys, shaking: Shaking) -> dict[str, Variable]:
    springs = storeys.springs
    variables: dict[str, Variable] = {
        "periods": ("mode", shaking.periods, "s", "natural period"),
        "mass": ("storey", storeys.mass, MASS, "mass of the floor above"),
        "height": ("storey", storeys.height, LENGTH, "storey height"),
        "stiffness": ("storey", springs.stiffness, FORCE_PER_LENGTH, "first slope, before P-Δ"),
        "first_yield": ("storey", springs.first_yield, FORCE, "shear at the first corner, before P-Δ"),
        "second_slope": ("storey", springs.second_slope, "1", "slope between the corners, over the first"),
        "strength": ("storey", springs.strength, FORCE, "shear at the last corner, before P-Δ"),
        "hardening": ("storey", springs.hardening, "1", "last slope over the first, before P-Δ"),
        "geometric_stiffness": (
            "storey",
            springs.geometric,
            FORCE_PER_LENGTH,
            "P/h, which P-Δ takes from each slope",
        ),
        "collapse_drift": ("storey", shaking.collapse_drift, LENGTH, "drift that counts as collapse"),
    }
    if fitted := storeys.fitted:
        curves = np.full((2, max(len(drift) for drift, _ in fitted.curves), len(fitted.curves)), np.nan)
        for at, curve in enumerate(fitted.curves):
            curves[:, : len(curve[0]), at] = curve
        variables |= {
            "pushed_alone": (
                "storey",
                np.array(fitted.alone),
                None,
                "strength from a push of this storey alone",
            ),
            "misfit": (
                "storey",
                fitted.misfit,
                "1",
                "rms gap between spring and pushover, over the strength",
            ),
            "pushover_drift": (("step", "storey"), curves[0], LENGTH, "drift in the pushover"),
            "pushover_shear": (("step", "storey"), curves[1], FORCE, "storey shear in the pushover"),
        }
    return variables


def _peaks(storeys: Storeys, response: Response) -> dict[str, tuple[Any, Dimension | str, str]]:
    stands = 1.0 if response.fallen < 0 else np.nan
    drift, corner = stands * response.peak_drift, storeys.springs.yield_drift
    return {
        "peak_drift": (drift, LENGTH, "largest drift while the record lasts"),
        "ductility": (
            np.where(corner < np.inf, drift / corner, np.nan),
            "1",
            "largest drift over that at first yield",
        ),
        "residual_drift": (stands * response.residual_drift, LENGTH, "drift left at rest"),
        "peak_shear": (stands * response.peak_shear, FORCE, "largest shear in the spring"),
        "hysteretic_energy": (stands * response.hysteretic_energy, MOMENT, "energy spent in yielding"),
    }


def history_variables(
    storeys: Storeys, shaking: Shaking, response: Response, scale: float, times: Any
) -> dict[str, Variable]:
    fell = response.fallen >= 0
    later = response.later_peak_drift * (np.nan if fell else 1.0)
    put_in, damped, yielded, kinetic = response.energies
    return {name: ("storey", *rest) for name, rest in _peaks(storeys, response).items()} | {
        "later_peak_drift": ("storey", later, LENGTH, "largest drift in the free vibration after the record"),
        "collapsed": ((), fell, None, "whether a storey collapsed"),
        "collapse_storey": ((), response.fallen + 1.0 if fell else np.nan, "1", "storey that collapsed"),
        "collapse_time": ((), times[-1] if fell else np.nan, "s", "time of collapse"),
        "ground_acceleration": (
            "time",
            scale * shaking.ground[: response.points],
            _ACCELERATION,
            "ground acceleration",
        ),
        "drift": (("time", "storey"), response.history[0], LENGTH, "storey drift"),
        "shear": (("time", "storey"), response.history[1], FORCE, "shear in the spring"),
        "input_energy": ("time", put_in, MOMENT, "work of the ground motion, relative to the ground"),
        "damped_energy": ("time", damped, MOMENT, "energy spent in viscous damping"),
        "yielded_energy": ("time", yielded, MOMENT, "energy spent in yielding"),
        "kinetic_energy": ("time", kinetic, MOMENT, "kinetic energy, relative to the ground"),
    }


def scale_variables(storeys: Storeys, scales: list[float], runs: list[Response]) -> dict[str, Variable]:
    peaks, fallen = [_peaks(storeys, run) for run in runs], runs[-1].fallen
    variables: dict[str, Variable] = {
        f"scaled_{name}": (("scale", "storey"), np.array([each[name][0] for each in peaks]), unit, words)
        for name, (_, unit, words) in peaks[0].items()
    }
    return variables | {
        "collapse_scale": (
            (),
            scales[-1] if fallen >= 0 else np.nan,
            "1",
            "least scale found to bring collapse",
        ),
        "collapse_scale_storey": (
            (),
            fallen + 1.0 if fallen >= 0 else np.nan,
            "1",
            "storey that collapses there",
        ),
    }
