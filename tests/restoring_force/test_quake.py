import runpy
import sys
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from pytest import approx
from scipy import signal

import swayframe
from swayframe import InputError, NoAnswerError
from swayframe.files.motion import Motion
from swayframe.files.motions import read_motion

EXAMPLES = files("swayframe") / "examples"
MOTION = read_motion(EXAMPLES / "synthetic_motion.csv")


def building(units="kN-m", **keys):
    return swayframe.Model(units=units, shear_building=keys)


def held(level, seconds=10.0):
    return Motion(np.full(round(seconds * 100) + 1, level), 0.01, "m/s2")


@pytest.mark.parametrize("count", [1, 2, 5, 40])
def test_periods_of_a_uniform_chain(count):
    result = swayframe.quake(building(mass=[2] * count, stiffness=800), held(1, 0.1))
    frequencies = 2 * 20 * np.sin((2 * np.arange(count) + 1) * np.pi / (4 * count + 2))
    assert result["periods"].values == approx(2 * np.pi / frequencies)


@pytest.mark.parametrize("damping", [0, 0.05, 0.5])
@pytest.mark.parametrize("stiffness", [4, 400, 4e6])
def test_a_sudden_steady_acceleration(damping, stiffness):
    result = swayframe.quake(building(mass=1, stiffness=stiffness, damping=damping), held(1.0, 4 * np.pi))
    overshoot = np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    assert float(result["peak_drift"][0]) == approx((1 + overshoot) / stiffness, rel=2e-3)


def test_linear_histories_match_the_matrix_exponential():
    mass, stiffness = np.array([3.0, 2, 1]), np.array([900.0, 500, 200])
    result = swayframe.quake(building(mass=mass.tolist(), stiffness=stiffness.tolist(), damping=0.03), MOTION)
    drifts = np.eye(3) - np.eye(3, k=-1)
    dynamic = drifts.T @ np.diag(stiffness) @ drifts / mass[:, None]
    beta = 2 * 0.03 / np.sqrt(np.linalg.eigvals(dynamic).min())
    state = np.block([[np.zeros((3, 3)), np.eye(3)], [-dynamic, -beta * dynamic]])
    system = (state, -np.repeat([[0.0], [1.0]], 3, axis=0), np.c_[drifts, np.zeros((3, 3))], np.zeros((3, 1)))
    exact = signal.lsim(system, 9.80665 * MOTION.acceleration, 0.02 * np.arange(1001))[1]
    assert result["drift"].values[:1001] == approx(exact, abs=1e-3 * np.abs(exact).max())


@pytest.mark.parametrize("load", [0.6, 0.9])
def test_an_elastic_plastic_spring_under_a_step(load):
    """The load's work equals the spring's: μ = 1/(2(1 - F/Fy))."""
    result = swayframe.quake(
        building(mass=1, stiffness=100, strength=1, damping=0), held(load, 2 * np.pi * 0.3 + 0.5)
    )
    ductility = 1 / (2 * (1 - load))
    first = result.sel(time=slice(0, 2))
    assert float(abs(first["drift"]).max()) == approx(ductility / 100, rel=2e-3)
    assert float(first["yielded_energy"][-1]) == approx((ductility - 1) / 100, rel=5e-3)


def test_residual_drift_after_a_kick():
    """An impulse's ½ m v² leaves the plastic drift (½ m v² - ½ Fy δy)/Fy."""
    kick = Motion([0, 500, 0], 0.001, "m/s2")
    result = swayframe.quake(building(mass=1, stiffness=100, strength=1, damping=0), kick)
    assert float(result["residual_drift"][0]) == approx(-(0.125 - 0.005), rel=2e-3)
    assert float(result["later_peak_drift"][0]) == approx(0.13, rel=2e-3)


def test_the_peak_is_that_within_the_record_and_a_later_one_is_pointed_out():
    """A step that lasts T/6 reaches 1 - cos 60° of the static drift, and swings on to 2 sin 30°."""
    short = Motion(np.ones(1001), 1 / 6000, "m/s2")
    result = swayframe.quake(building(mass=1, stiffness=4 * np.pi**2, damping=0), short)
    assert float(result["peak_drift"][0]) * 4 * np.pi**2 == approx(0.5, rel=1e-3)
    assert float(result["peak_shear"][0]) == approx(0.5, rel=1e-3)
    assert float(result["later_peak_drift"][0]) * 4 * np.pi**2 == approx(1, rel=1e-3)
    assert "still sways" in result.attrs["warnings"]


def test_a_collapse_after_the_record_is_a_collapse():
    kick = Motion([0, 500, 0], 0.001, "m/s2")
    result = swayframe.quake(building(mass=1, stiffness=100, strength=1, hardening=-0.1, damping=0), kick)
    assert bool(result["collapsed"]) and "after the record's end" in result.attrs["warnings"]


def test_a_falling_branch_ends_at_the_height_of_its_storey():
    model = building(mass=1, stiffness=100, strength=1, hardening=[-0.001, 0], height=3)
    assert swayframe.quake(model, held(0.1, 1))["collapse_drift"].values.tolist() == [3, np.inf]


def test_refine_divides_the_converged_step():
    steps = [swayframe.quake(EXAMPLES / "shear_building.toml", MOTION, refine=n).time_step for n in (1, 2)]
    assert steps[1] == steps[0] / 2


def test_the_result_is_what_the_constructor_of_xarray_would_make():
    result = swayframe.quake(building(mass=[1, 1], stiffness=800), MOTION)
    plain = xr.Dataset.from_dict(result.to_dict(data="array"))
    xr.testing.assert_identical(result, plain)
    assert result.dtypes == plain.dtypes and set(result.xindexes) == {"mode", "storey", "time"}


TRILINEAR = {
    "mass": 1,
    "stiffness": 100,
    "first_yield": 1,
    "second_slope": 0.25,
    "strength": 1.5,
    "hardening": 0.02,
}


def test_a_slow_push_follows_the_trilinear_backbone_less_p_delta():
    model = building(**TRILINEAR, height=10, weight=5, damping=0.7)
    result = swayframe.quake(model, Motion(np.linspace(0, -1.7, 500), 0.1, "m/s2")).isel(
        time=slice(500), storey=0
    )
    drift = result["drift"].values
    assert drift[-1] > 0.05
    assert result["shear"].values == approx(
        np.interp(drift, [0, 0.01, 0.03, 1.03], [0, 1, 1.5, 3.5]) - 0.5 * drift
    )


def test_energy_balances():
    result = swayframe.quake(building(**TRILINEAR | {"mass": [0.5] * 3, "hardening": 0}, damping=0.3), MOTION)
    last = result.isel(time=-1)
    assert float(last["yielded_energy"]) == approx(float(result["hysteretic_energy"].sum()))
    assert float(last["yielded_energy"]) > 0.1 * float(last["input_energy"])
    assert float(last["damped_energy"] + last["yielded_energy"]) == approx(
        float(last["input_energy"]), rel=0.02
    )


@pytest.mark.parametrize(
    "falling", [{"hardening": -0.1}, {"height": 1, "weight": 10, "stiffness": 110, "strength": 1.1}]
)
def test_collapse_is_a_result_and_its_scale_is_found(falling):
    model = building(**{"mass": 1, "stiffness": 100, "strength": 1, "damping": 0} | falling)
    result = swayframe.quake(model, held(1.0, 20), to_collapse=True)
    # At the limit the motion stops where the falling branch has come down to F: F - ½ = (1 - F)²/(2 × 0.1).
    assert float(result["collapse_scale"]) == approx(1.1 - np.sqrt(0.11), rel=6e-3)
    assert result["collapse_drift"].values == approx([0.11])
    assert bool(result["collapsed"]) and result["peak_drift"].isnull().all()
    assert result["scaled_peak_drift"][:-1].notnull().all() and result["scaled_peak_drift"][-1].isnull().all()


def test_units_do_not_change_the_answer():
    keys = {
        "mass": ["200 tonne"] * 2,
        "stiffness": "90 kN/mm",
        "strength": "900 kN",
        "height": "4 m",
        "p_delta": True,
    }
    metres, inches = (
        swayframe.quake(building(units, **keys), MOTION)["peak_drift"].values for units in ("kN-m", "kip-in")
    )
    assert inches * 0.0254 == approx(metres)


def test_five_storeys_match_opensees(tmp_path, monkeypatch):
    pytest.importorskip("openseespy.opensees")
    benchmarks = Path(__file__).parents[2] / "benchmarks"
    monkeypatch.setattr(sys, "path", [*sys.path, str(benchmarks)])
    script = runpy.run_path(str(benchmarks / "quake.py"))
    keys = {key.lower(): script[key] for key in ("MASS", "STIFFNESS", "STRENGTH", "HARDENING", "DAMPING")}
    result = swayframe.quake(building(**keys), MOTION)
    assert result["ductility"].max() > 2
    assert result["peak_drift"].values == approx(
        script["peer"](MOTION, 1 / 16, "Newmark", tmp_path / "p"), rel=5e-3
    )


@pytest.mark.parametrize(
    ("keys", "options", "cause"),
    [
        ({"mass": [1, 1], "stiffness": [1]}, {}, "stiffness has 1 entries for 2"),
        ({"mass": [], "stiffness": []}, {}, "0 entries"),
        ({"stiffness": 1}, {}, "mass is needed"),
        ({"mass": 1, "strength": 1}, {}, "needs stiffness"),
        ({"mass": 1}, {}, "or a frame"),
        ({"mass": 1, "stiffness": 1, "p_delta": True}, {}, "height"),
        (TRILINEAR | {"first_yield": 2}, {}, "above strength"),
        ({"mass": [1, 1], "stiffness": [1, 1e15]}, {}, "limit"),
        (TRILINEAR, {"to_collapse": True}, "cannot collapse"),
        (TRILINEAR, {"scale": float("nan")}, "scale"),
        (TRILINEAR, {"unit": "g"}, "already read"),
    ],
)
def test_wrong_input(keys, options, cause):
    with pytest.raises(InputError, match=cause):
        swayframe.quake(building(**keys), MOTION, **options)


def test_a_storey_that_buckles_under_its_weight_has_no_answer():
    with pytest.raises(NoAnswerError, match="storey 1 buckles"):
        swayframe.quake(building(mass=10, stiffness=20, height=3, p_delta=True), MOTION)


def test_the_command(command, tmp_path):
    run = ("quake", EXAMPLES / "shear_building.toml", EXAMPLES / "synthetic_motion.csv")
    found = command(*run, "--scales", "0:1:0.5", "--json").json
    assert len(found["periods"]) == 5 and [each["scale"] for each in found["scales"]] == [0.5, 1]
    assert found["scales"][1]["peak_drift"] == found["peak_drift"]
    fallen = command(*run, "--scale", "9", "--json").json
    assert fallen["collapsed"] and fallen["peak_drift"] == [None] * 5
    assert "Collapse: storey" in command(*run, "--scale", "9", "--to-collapse", "--out", tmp_path).out
    assert (tmp_path / "quake_scales.png").exists()
    assert command(*run, "--scales", "1:2:0").status == 2
