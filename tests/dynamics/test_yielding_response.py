"""Yield, buckling and collapse under a ground motion, and how a run ends."""

import math

import numpy as np
import pytest
import xarray as xr
from portal_models import EXAMPLES
from shaken_frames import STRONG_PART, E, G, box, braced_bay, pier, post, steady

import swayframe as sf
from swayframe.nonlinear.dynamics import time_history
from swayframe.nonlinear.solver.leg import Ending
from swayframe.report.summary import as_json, summarise

# The post on a joint that yields is an elastic-plastic oscillator with these.
STRENGTH = 5000.0
JOINT = {"law": "elastic-plastic", "stiffness": 1e11, "moment": STRENGTH * 4000}
YIELD_DRIFT = STRENGTH * (4000**3 / (3 * E * 1e8) + 4000**2 / 1e11)
FREQUENCY = math.sqrt(STRENGTH / YIELD_DRIFT / 10)


def oscillator(**dynamics):
    return post(joint=JOINT, dynamics={"damping": 0, **dynamics})


def test_a_sudden_load_below_the_strength_gives_the_ductility_of_equal_work():
    """F u = Fy (u - uy/2), so that u/uy = 1/(2 (1 - F/Fy)) (Biggs, Introduction to Structural Dynamics)."""
    result = sf.quake(oscillator(), steady(-0.9 * STRENGTH / 10, 3))
    assert result["peak_drift"].item() == pytest.approx(5 * YIELD_DRIFT, 5e-3)
    assert result["peak_drift_angle"].item() == pytest.approx(5 * YIELD_DRIFT / 4000, 5e-3)
    assert result["residual_drift"].item() == pytest.approx(4 * YIELD_DRIFT, 5e-3)
    assert result["plastic_rotation"].values[0] == pytest.approx([4 * YIELD_DRIFT / 4000, 0, 0], 5e-3)
    assert result["yielded_energy"][-1] == pytest.approx(4 * YIELD_DRIFT * STRENGTH, 5e-3)
    assert result["peak_base_shear"] == pytest.approx(STRENGTH, 2e-3)
    assert result["peak_floor_acceleration"].item() == pytest.approx(STRENGTH / 10, 2e-3)


def test_a_load_above_the_strength_brings_collapse_when_it_should():
    """Twice the strength yields it at ω t = π/3, at a speed of √3 ω uy; it then gains ω² uy a second."""
    result = sf.quake(oscillator(drift_limit=0.02), steady(-2 * STRENGTH / 10, 3))
    later = -math.sqrt(3) + math.sqrt(3 + 2 * (80 / YIELD_DRIFT - 1))
    assert as_json(result)["collapse"] == {
        "storey": 1,
        "time": pytest.approx((math.pi / 3 + later) / FREQUENCY, 3e-3),
        "kind": "drift",
    }
    assert result["peak_drift"].isnull().all()


def test_a_collapse_after_the_record_counts():
    result = sf.quake(oscillator(drift_limit=0.02), steady(-10 * STRENGTH / 10, 0.1))
    assert result["collapsed"]
    assert "after the record's end" in result.attrs["warnings"]


def test_a_pier_matches_opensees():
    """OpenSees 3.7.1: six force-based elements of five sections, with steps of 0.002 s."""
    result = sf.quake(pier(), STRONG_PART, scale=2.5)
    assert result["peak_drift"].item() == pytest.approx(267.26, 0.01)
    assert result["energy_imbalance"] < 0.005
    assert "its plates stay flat here" in result.attrs["warnings"]


def test_a_straight_brace_with_no_mass_buckles_at_its_euler_load():
    """It would otherwise carry its squash load of 404 kN. A slight bow must then change nothing."""
    straight, bowed = (sf.quake(braced_bay(bow=bow), STRONG_PART, scale=1.5) for bow in (0, 1e-4))
    euler = math.pi**2 * E * (100**4 - 91**4) / 12 / (5000**2 + 3500**2)
    assert straight["peak_compression"].sel(member=["up", "down"]).values == pytest.approx(euler, 0.01)
    assert straight["peak_drift"].item() == pytest.approx(bowed["peak_drift"].item(), 0.02)
    assert straight["energy_imbalance"] < 0.005


def test_a_failure_to_converge_is_no_collapse(command, tmp_path, monkeypatch):
    monkeypatch.setattr(time_history, "come_to_rest", lambda *_: Ending.UNCONVERGED)
    with pytest.raises(sf.NoAnswerError, match=r"no convergence beyond .* not a collapse") as failure:
        sf.quake(braced_bay(), STRONG_PART)
    partial = failure.value.partial
    assert not partial["collapsed"]
    assert partial["peak_drift"].isnull().all() and partial["peak_base_shear"].isnull()
    assert summarise(partial).headline.startswith("No answer")
    assert sf.save(partial, tmp_path)


def test_thin_plates_buckle_at_the_base_and_cost_the_pier_its_strength():
    steel = {"E": E, "fy": 315, "hardening": 0.01}
    flat, buckling = (
        sf.quake(pier(box(1200, 20, local_buckling=buckles), steel), STRONG_PART, scale=2)
        for buckles in (False, True)
    )
    found = as_json(buckling)["members"]["pier"]["local_buckling"]
    assert 0 < found["time"] < 8 and found["position"] < 0.1
    assert buckling["peak_base_shear"] < 0.9 * flat["peak_base_shear"]
    assert buckling["energy_imbalance"] < 0.005
    assert "stay flat" not in buckling.attrs["warnings"]


def test_a_roof_that_comes_down_is_a_collapse_though_no_storey_drifts():
    """A shallow two-bar roof, off centre so that the ground moves it up and down, and near its snap."""
    bar = {"section": "bar", "joints": ["pinned", "pinned"]}
    sections = {"bar": {"shape": "elastic", "material": "steel", "area": 100, "inertia": 1e8}}
    snap = 2 / (3 * math.sqrt(3)) * E * 100 * (300 / 3015) ** 3
    model = post(
        sections=sections,
        nodes={"A": (0, 0), "B": (1500, 300), "C": (6000, 0)},
        supports={"A": "pinned", "C": "pinned"},
        members={"left": {"from": "A", "to": "B", **bar}, "right": {"from": "B", "to": "C", **bar}},
        loads=[{"node": "B", "force": (0, -1.4 * snap), "constant": True}],
        masses={},
        dynamics={"drift_limit": 0.3},
    )
    assert not sf.quake(model, STRONG_PART, scale=0.01)["collapsed"]
    assert sf.quake(model, STRONG_PART, scale=30)["collapse_kind"] == "sinking"


def test_scales_rise_to_the_one_that_brings_collapse():
    """The ductility 1/(2 (1 - F/Fy)) reaches the limit's 80/uy."""
    result = sf.quake(oscillator(drift_limit=0.02), steady(-STRENGTH / 10, 6), scale=0.1, to_collapse=True)
    assert 1 <= result["collapse_scale"] / (1 - YIELD_DRIFT / 160) <= 1.021
    runs = as_json(result)["scales"]
    assert [run["collapsed"] for run in runs] == [False] * (len(runs) - 1) + [True]


def test_a_run_keeps_nothing_of_its_steps_and_shows_its_progress(monkeypatch):
    paths, told = [], []
    advance = time_history.advance
    monkeypatch.setattr(time_history._Runner, "most_moved", lambda runner: paths.append(runner.path) or 0)
    monkeypatch.setattr(time_history, "advance", lambda *given: advance(*given[:4], 50, given[5]))
    in_bursts = sf.quake(pier(), STRONG_PART, progress=lambda *done: told.append(done))
    assert len(paths[-1].record) < 30
    assert len(set(told)) > 8 and told[-1] == (400, 400)
    monkeypatch.undo()
    xr.testing.assert_identical(in_bursts, sf.quake(pier(), STRONG_PART))


def test_storey_springs_stand_beside_the_frame_and_the_result_can_be_kept(tmp_path):
    model = sf.load(EXAMPLES / "quake_frame.toml")
    result = sf.quake(model.with_values({"dynamics": {}}), STRONG_PART, scale=0.2, with_springs=True)
    alone = sf.quake(model, STRONG_PART, scale=0.2)
    assert result["springs_peak_drift"].values == pytest.approx(alone["peak_drift"].values)
    assert result["springs_period"] == pytest.approx(float(result["periods"][0]), 0.03)
    sf.save(result, tmp_path)
    assert as_json(xr.load_dataset(tmp_path / "quake.nc")) == as_json(result)
    with pytest.raises(sf.InputError, match=r"add \[dynamics\]"):
        sf.quake(model, STRONG_PART, with_springs=True)


def test_gravity_that_is_not_held_is_warned_of_and_a_frame_that_cannot_stand_has_no_answer():
    live = post(loads=[{"node": "B", "force": (0, -10 * G)}])
    assert "constant loads are 0% of the weight" in sf.quake(live, STRONG_PART).attrs["warnings"]
    assert not sf.quake(post(10 * G), STRONG_PART).attrs["warnings"]
    crushed = pier().with_values({"loads.0.force.1": -5e7})
    with pytest.raises(sf.NoAnswerError, match="fails under its constant loads"):
        sf.quake(crushed, STRONG_PART)
    calm = sf.quake(post(10 * G), sf.Motion(np.zeros(5), 0.01, "g"))
    assert calm["peak_drift"].item() == pytest.approx(0, abs=1e-9)


def test_a_combination_a_sweep_and_a_portal_can_be_shaken():
    loads = [{"node": "B", "force": (0, -5 * G), "case": case} for case in ("dead", "live")]
    combinations = {"full": {"dead": 1, "live": 1, "constant": ["dead", "live"]}, "other": {"dead": 1}}
    combined = sf.quake(
        post(loads=loads, combinations=combinations, masses={}), STRONG_PART, combination="full"
    )
    assert combined["peak_drift"].item() == pytest.approx(
        sf.quake(post(10 * G), STRONG_PART)["peak_drift"].item()
    )

    record = {"file": str(EXAMPLES / "synthetic_motion.csv"), "scale": 0.01}
    swept = sf.sweep(post(sweep={"command": "quake", "record": record, "vary": {"masses.B": [10, 40]}}))
    assert swept["periods"].values[1, 0] == pytest.approx(2 * swept["periods"].values[0, 0])

    portal = sf.load(EXAMPLES / "pier.toml").with_values(
        {"masses": {"B": "200 t", "C": "200 t"}, "dynamics": {}}
    )
    frame = sf.full_frame(portal)
    pushed = sf.solve(frame.with_values({"loads": [{"node": node, "force": (1, 0)} for node in "BC"]}))
    sway = float(pushed["ux"].sel(node="B"))
    period = 2 * math.pi * math.sqrt(frame.masses["B"] * sway)
    assert sf.quake(portal, STRONG_PART)["periods"][0] == pytest.approx(period, 0.01)
