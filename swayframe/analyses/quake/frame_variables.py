"""The variables of a frame's earthquake response."""

from typing import Any

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.files.motion import Motion
from swayframe.model.units import FORCE, LENGTH, MASS, MOMENT, Dimension
from swayframe.nonlinear.dynamics.energy import TERMS
from swayframe.nonlinear.dynamics.modes import mode_along_members
from swayframe.nonlinear.dynamics.standing import Standing
from swayframe.nonlinear.dynamics.step_check import Checked
from swayframe.nonlinear.dynamics.time_history import Outcome, TimeHistory
from swayframe.nonlinear.member_results import ZONES
from swayframe.report.results import Variable
from swayframe.restoring_force.spectrum import PERIODS, ground_velocities, spectral_accelerations

ACCELERATION = Dimension("an acceleration", 0, 1, -2)
VELOCITY = Dimension("a velocity", 0, 1, -1)
_STATIONS = np.linspace(0, 1, 9)
_FEWEST_MODES = 6  # more are given if these hold less than this share of the mass
_MASS_SHARE = 0.9
_KINDS = {Outcome.DRIFTED: "drift", Outcome.SUNK: "sinking"}
_ENERGIES = {
    "input": "work of the ground motion, relative to the ground",
    "gravity": "work of the constant loads as the frame moves",
    "kinetic": "kinetic energy, relative to the ground",
    "damped": "energy spent in viscous damping",
    "strain": "elastic strain energy, beyond that of the loaded state",
    "yielded": "energy spent in yielding and in the buckling of plates",
    "released": "energy lost as members snap",
}


def standing_variables(standing: Standing) -> tuple[dict[str, Variable], dict[str, Any]]:
    """The masses and the modes, and the coordinates of every result."""
    frame = standing.fibres.frame
    modes = standing.modes
    shapes = modes.shapes[: max(_FEWEST_MODES, modes.enough_for(_MASS_SHARE))]
    count = len(shapes)
    path = standing.at_rest()
    along = np.array(
        [mode_along_members(standing.fibres, path, standing.masses, s, _STATIONS) for s in shapes]
    )
    at_nodes = np.zeros((count, len(frame.xy)), complex)
    at_nodes[:, frame.ends] = along[..., [0, -1]]
    by_station = "mode", "member", "station"
    variables: dict[str, Variable] = {
        "periods": ("mode", modes.periods[:count], "s", "natural period"),
        "mass_share": ("mode", modes.shares[:count], "1", "effective mass in x, over the whole"),
        "mode_ux": (("mode", "node"), at_nodes.real.copy(), "1", "mode shape, whose largest movement is 1"),
        "mode_uy": (("mode", "node"), at_nodes.imag.copy(), "1", "mode shape, whose largest movement is 1"),
        "member_mode_ux": (by_station, along.real.copy(), "1", "mode shape along the member"),
        "member_mode_uy": (by_station, along.imag.copy(), "1", "mode shape along the member"),
        "node_mass": ("node", standing.node_masses, MASS, "mass, in x and in y"),
        "mass": ("storey", standing.storey_masses, MASS, "mass above its foot, up to its floor"),
        "height": ("storey", standing.floors.heights, LENGTH, "storey height"),
    }
    coords = {
        "mode": np.arange(1, count + 1),
        "storey": np.arange(1, len(standing.floors.heights) + 1),
        "node": list(frame.node_names),
        "member": list(frame.member_names),
        "zone": list(ZONES),
        "station": _STATIONS,
        "period": ("period", PERIODS, {"units": "s"}),
    }
    return variables, coords


def record_variables(standing: Standing, ground: Floats, interval: float) -> dict[str, Variable]:
    """Of the record as it is scaled."""
    spectrum = spectral_accelerations(ground, interval, PERIODS)
    first = spectral_accelerations(ground, interval, standing.modes.periods[:1])[0]
    return {
        "pga": ((), np.abs(ground).max(), ACCELERATION, "peak ground acceleration"),
        "pgv": ((), np.abs(ground_velocities(ground, interval)).max(), VELOCITY, "peak ground velocity"),
        "sa": ((), first, ACCELERATION, "spectral acceleration at the first period, with 5% damping"),
        "spectrum": ("period", spectrum, ACCELERATION, "spectral acceleration, with 5% damping"),
    }


def worst_points(standing: Standing, values: Floats) -> Ints:
    """For each member, the point at which a value is greatest. NaN counts as least."""
    member = standing.fibres.layout.member
    order = np.lexsort((-values, member))
    return order[np.searchsorted(member[order], np.arange(len(standing.fibres.frame.ends)))]


def _members(standing: Standing, run: TimeHistory, start: float) -> dict[str, Variable]:
    points = run.peaks.points
    is_known = np.nan if run.outcome is Outcome.UNCONVERGED else 1.0

    def largest(values: Floats) -> Floats:
        return is_known * values[worst_points(standing, values)]

    first = worst_points(standing, -points["buckled"])
    time = points["buckled"][first]
    rotations = is_known * run.peaks.zones["peak"].reshape(-1, len(ZONES))
    return {
        "peak_tension": ("member", largest(points["tension"]), FORCE, "largest axial tension"),
        "peak_compression": ("member", largest(points["compression"]), FORCE, "largest axial compression"),
        "peak_member_shear": ("member", largest(points["shear"]), FORCE, "largest shear force"),
        "peak_moment": ("member", largest(points["moment"]), MOMENT, "largest bending moment"),
        "plastic_rotation": (("member", "zone"), rotations, "rad", "largest plastic rotation"),
        "buckling_time": ("member", start + time, "s", "time at which its plates first buckle"),
        "buckling_position": (
            "member",
            standing.fibres.layout.fraction[first] + 0 * time,
            "1",
            "where they do, from 0 at its start to 1 at its end",
        ),
    }


def _peaks(standing: Standing, run: TimeHistory) -> dict[str, tuple[Floats, Dimension | str, str]]:
    """By storey: NaN unless the frame stands."""
    stands = 1.0 if run.outcome is Outcome.STANDS else np.nan
    storeys = run.peaks.storeys
    heights = standing.floors.heights
    peak = stands * storeys["peak_drift"]
    residual = stands * run.residual_drift
    acceleration = stands * storeys["peak_acceleration"] + 0 * storeys["mass"]
    return {
        "peak_drift": (peak, LENGTH, "largest drift while the record lasts"),
        "peak_drift_angle": (peak / heights, "rad", "largest drift over the storey's height"),
        "residual_drift": (residual, LENGTH, "drift left at rest"),
        "residual_drift_angle": (residual / heights, "rad", "drift left at rest over the storey's height"),
        "peak_shear": (stands * storeys["peak_shear"], FORCE, "largest storey shear"),
        "peak_floor_acceleration": (acceleration, ACCELERATION, "largest absolute acceleration of its floor"),
    }


def run_variables(
    standing: Standing, checked: Checked, ground: Floats, motion: Motion
) -> dict[str, Variable]:
    run = checked.run
    fell = 1.0 if run.collapsed else np.nan
    later = run.later_peak_drift * (1.0 if run.outcome is Outcome.STANDS else np.nan)
    base_shear = np.nan if checked.collapsed is None else run.peaks.base_shear
    history = run.storey_history
    by_storey = "time", "storey"
    shaken = np.interp(run.times, motion.dt * np.arange(len(ground) + 1), np.append(ground, 0.0))
    variables: dict[str, Variable] = {name: ("storey", *rest) for name, rest in _peaks(standing, run).items()}
    variables |= {
        "later_peak_drift": ("storey", later, LENGTH, "largest drift in the free vibration after the record"),
        "peak_base_shear": ((), base_shear, FORCE, "largest sum of the reactions in x"),
        "collapsed": ((), run.collapsed, None, "whether a storey collapsed"),
        "collapse_storey": ((), fell * (run.fallen + 1), "1", "storey that collapsed"),
        "collapse_time": ((), fell * (motion.start + run.time), "s", "time of collapse"),
        "collapse_kind": ((), _KINDS.get(run.outcome, ""), None, "by drift, or by sinking"),
        "step_change": ((), checked.change, "1", "largest change from the run with twice the time step"),
        "energy_imbalance": ((), run.imbalance, "1", "largest error of the energy balance, as a share"),
        "ground_acceleration": ("time", shaken, ACCELERATION, "ground acceleration"),
        "drift": (by_storey, history["drift"].copy(), LENGTH, "storey drift"),
        "shear": (by_storey, history["shear"].copy(), FORCE, "storey shear, from the loaded state"),
        "floor_acceleration": (
            by_storey,
            history["acceleration"] + 0 * run.peaks.storeys["mass"],
            ACCELERATION,
            "absolute acceleration of the floor",
        ),
        "base_shear": ("time", run.base_shear_history.copy(), FORCE, "force in x on the supports"),
    }
    for name in TERMS:
        variables[f"{name}_energy"] = "time", run.energy_history[name].copy(), MOMENT, _ENERGIES[name]
    return variables | _members(standing, run, motion.start)


def scale_variables(standing: Standing, scales: Floats, runs: list[Checked]) -> dict[str, Variable]:
    peaks = [_peaks(standing, checked.run) for checked in runs]
    last = runs[-1].run
    fell = 1.0 if last.collapsed else np.nan
    variables: dict[str, Variable] = {
        f"scaled_{name}": (("scale", "storey"), np.array([each[name][0] for each in peaks]), unit, words)
        for name, (_, unit, words) in peaks[0].items()
    }
    return variables | {
        "collapse_scale": ((), fell * scales[-1], "1", "least scale found to bring collapse"),
        "collapse_scale_storey": ((), fell * (last.fallen + 1), "1", "storey that collapses there"),
    }
