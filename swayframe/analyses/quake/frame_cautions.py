"""What a reader of a frame's earthquake response must be told."""

import math

import numpy as np

from swayframe.analyses.fibre_path.cautions import slender_plates
from swayframe.analyses.quake.frame_variables import worst_points
from swayframe.analyses.quake.request import later_cautions, period_cautions
from swayframe.files.motion import Motion
from swayframe.nonlinear.dynamics.standing import Standing
from swayframe.nonlinear.dynamics.step_check import AGREEMENT, Checked
from swayframe.nonlinear.dynamics.time_history import Outcome, TimeHistory
from swayframe.nonlinear.holding import DEFAULT_STRAIN
from swayframe.structure.masses import gravity, weights

_LIGHT = 0.7  # of the masses' weight: constant loads that are less give too little P-Δ
_HEAVY = 3.0  # and loads that are more suggest a mass in the wrong unit
_UPRIGHT = 0.05  # of the mass: a mode with less hardly moves in x
_BALANCED = 0.01


def standing_cautions(standing: Standing) -> list[str]:
    modes = standing.modes
    said = period_cautions(modes.periods[0])
    borne = weights(standing.fibres.frame).sum() / (
        standing.node_masses.sum() * gravity(standing.fibres.model)
    )
    if borne < _LIGHT:
        said.append(
            f"The constant loads are {max(borne, 0):.0%} of the weight of the masses, and P-Δ comes from "
            "them alone. Mark the gravity loads constant = true (constant_gravity in [building]), and add "
            "any leaning columns: loads that are not constant are left out."
        )
    elif borne > _HEAVY:
        said.append(
            f"The constant loads are {borne:.3g} times the weight of the masses. Check that no mass is "
            "missing, and the unit of those that are given."
        )
    if modes.shares[0] < _UPRIGHT:
        main = modes.shares.argmax()
        said.append(
            f"The first mode moves only {modes.shares[0]:.1%} of the mass in x. The frame sways in mode "
            f"{main + 1}, at {modes.periods[main]:.3g} s, but the spectral acceleration and any damping in "
            "proportion to mass are set at the first period."
        )
    return said


def member_cautions(standing: Standing, run: TimeHistory, start: float) -> list[str]:
    """Where the steel has gone beyond what its sections describe."""
    fibres = standing.fibres
    points = run.peaks.points
    said = slender_plates(fibres.model, points["compression"][worst_points(standing, points["compression"])])
    stays_flat = fibres.mesh.table.sections["buckle_length"][fibres.layout.section] == 0
    times = np.where(stays_flat, points["buckled"], np.nan)
    if np.isfinite(times).any():
        first = int(np.nanargmin(times))
        said.append(
            f"A box reaches its local-buckling strength at {start + times[first]:.3g} s, in "
            f"{fibres.where(first)}, but its plates stay flat here, so the frame is too strong from then on. "
            "Give its section forming or local_buckling = true."
        )
    strains = points["strain"]
    if strains.max() > DEFAULT_STRAIN:
        strains = standing.path.mean_strains(strains)
    if not run.collapsed and strains.max() > DEFAULT_STRAIN:
        said.append(
            f"The strain reaches {strains.max():.2g} in {fibres.where(int(strains.argmax()))}. Steel may "
            "crack under cycles of that size, and there is no fracture or fatigue in the analysis."
        )
    return said


def run_cautions(standing: Standing, checked: Checked, motion: Motion) -> list[str]:
    run = checked.run
    if run.outcome is Outcome.UNCONVERGED:
        return []
    said = member_cautions(standing, run, motion.start)
    if not run.collapsed:
        said += later_cautions(run.peaks.storeys["peak_drift"], run.later_peak_drift)
    elif run.time > motion.dt * (len(motion.acceleration) - 1):
        said.append("The collapse comes after the record's end, as the building sways on.")
    step = f"{motion.dt / run.substeps:.2g} s"
    if math.isinf(checked.change):
        said.append(
            f"The run with twice the time step of {step} did not end in the same way, so this outcome is not "
            "confirmed. The frame may be on the verge of collapse: try scales a little above and below."
        )
    elif checked.change > AGREEMENT:
        what = "The time of collapse" if run.collapsed else "The response"
        said.append(
            f"{what} still changed by {checked.change:.0%} when the time step was halved to {step}. It "
            "is so sensitive that it is known no more closely than that."
        )
    if run.imbalance > _BALANCED:
        said.append(f"The energy balance is out by {run.imbalance:.1%}: do not rely on this run.")
    return said


def rising_cautions(runs: dict[float, Checked]) -> list[str]:
    unsteady = [scale for scale, each in runs.items() if each.collapsed is False and each.change > AGREEMENT]
    if not unsteady:
        return []
    return [
        f"At {len(unsteady)} of the scales, from {unsteady[0]:.3g}, the drifts still changed by over "
        f"{AGREEMENT:.0%} as the time step was halved. Run such a scale by itself for a closer answer."
    ]


def why_unconverged(standing: Standing, run: TimeHistory, start: float) -> str:
    angles = np.abs(run.residual_drift) / standing.floors.heights
    return (
        f"no convergence beyond {start + run.time:.4g} s, where the frame deforms most in "
        f"{standing.fibres.where(run.point)}. Its largest drift was then {angles.max():.2%} of a storey's "
        "height. That is not a collapse, and whether it would survive is unknown. A small bow or hardening "
        "may let the analysis go on"
    )
