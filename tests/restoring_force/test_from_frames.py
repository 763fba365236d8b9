"""Springs fitted to a frame's pushover, and a frame held against a record."""

from importlib.resources import files

import numpy as np
import pytest
from pytest import approx

import swayframe
from swayframe import InputError
from swayframe.files.motion import Motion
from swayframe.restoring_force.fitting import fit_spring
from swayframe.validation import wakabayashi1965_damping

EXAMPLES = files("swayframe") / "examples"
NUDGE = Motion([0, 0.1, 0], 0.02, "g")
# Columns 100 x 100 mm and 3 m high, under beams that neither bend nor yield.
STIFFNESS, STRENGTH = 2 * 12 * 200e3 * 100**4 / 12 / 3000**3, 4 * 300 * 100**3 / 4 / 3000


def frame(storeys=2, more=None, **building):
    return swayframe.Model(
        materials={"steel": {"E": 200e3, "fy": 300}},
        sections={
            "column": {"shape": "rectangle", "material": "steel", "width": 100, "depth": 100},
            "beam": {"shape": "elastic", "material": "steel", "area": 1e6, "inertia": 1e11},
        },
        building={"bays": [12000], "storeys": [3000] * storeys, "columns": "column", "beams": "beam"}
        | building,
        **more or {},
    )


def test_a_trilinear_curve_is_recovered():
    fit = fit_spring(np.array([0, 1, 3, 12.0]), np.array([0, 10, 16, 17.8]), True)
    assert fit[:5] == approx((10, 10, 0.3, 16, 0.02), rel=0.01)


def test_a_bilinear_spring_keeps_the_area():
    drift = np.r_[0, np.geomspace(1e-4, 20, 400)]
    fit = fit_spring(drift, np.tanh(drift), False)
    corner = fit.strength / fit.stiffness
    assert fit.strength * (20 - corner / 2) == approx(np.log(np.cosh(20)), rel=1e-3)


@pytest.mark.parametrize("kind", ["bilinear", "trilinear"])
def test_springs_of_a_shear_frame_match_its_columns(kind):
    model = frame(mass=2, column_loads=10e3, more={"shear_building": {"springs": kind}})
    result = swayframe.quake(model, NUDGE)
    assert result["geometric_stiffness"].values == approx([40e3 / 3000, 20e3 / 3000])
    assert result["stiffness"].values == approx([STIFFNESS] * 2, rel=0.01)
    last = result["strength"] + result["hardening"] * result["stiffness"] * 60
    assert last.values == approx([STRENGTH] * 2, rel=0.03)
    assert result["pushed_alone"].values.tolist() == [False, True]
    assert np.isfinite(result["collapse_drift"]).all()


def test_nodes_and_members_serve_as_well_as_a_building():
    table = {"shear_building": {"mass": [2, 1]}}
    one, other = (
        swayframe.quake(m, NUDGE) for m in (frame(more=table), swayframe.full_frame(frame(more=table)))
    )
    assert other["periods"].values == approx(one["periods"].values)
    assert one["geometric_stiffness"].values == approx(np.array([3, 1]) * 9806.65 / 3000)


def test_a_storey_unloaded_by_a_weaker_one_gets_no_false_falling_branch():
    tables = swayframe.load(EXAMPLES / "quake_frame.toml").to_dict()
    tables["sections"]["brace"] = {"shape": "pipe", "material": "steel", "diameter": 0.12, "t": 0.005}
    tables["building"]["braces"] = [{"bay": 1, "section": "brace", "bow": 0.002}]
    result = swayframe.quake(swayframe.Model(**tables), NUDGE)
    assert result["hardening"].values == approx([0, 0, 0], abs=0.01)  # the steel does not harden or soften
    assert "pinched" in result.attrs["warnings"]


def test_missing_masses_are_asked_for():
    with pytest.raises(InputError, match=r"add mass to \[building\]"):
        swayframe.quake(frame(), NUDGE)


@pytest.mark.parametrize(
    ("heading", "sizes"), [("d (cm),P (kN)", (10, 1e3)), ("R (rad),M (kN.m)", (3000, 1e6 / 3000))]
)
def test_a_scaled_copy_of_our_own_curve_gives_that_ratio(tmp_path, heading, sizes):
    model = frame(1, {"pushover": {"node": "A1", "targets": [100, -100, 150, -150, 0]}}, lateral=-500)
    ours = swayframe.reduce(swayframe.pushover(model))
    assert float(ours["stiffness"][0]) == approx(STIFFNESS, rel=0.01)
    record = np.c_[ours["displacement"], 0.8 * ours["force"]] / sizes
    np.savetxt(path := tmp_path / "test.csv", record, delimiter=",", header=heading, comments="")
    result = swayframe.reduce(path, against=model)
    assert result["ratio"].values == approx([0.8] * 7, rel=5e-3)
    assert result["model_damping"].values == approx(result["damping"].values, rel=5e-3)


def test_southwell_finds_the_buckling_load_of_an_analysis():
    more = {"imperfection": {"sway": 0.002}, "limits": {"displacement": 30}}
    model = frame(1, more, column_loads=1000).with_values({"building.storeys": [6000]})
    result = swayframe.reduce(swayframe.strength(model), buckling=True)
    assert float(result["southwell_load"]) == approx(2 * np.pi**2 * 200e3 * 100**4 / 12 / 6000**2, rel=0.02)
    again = swayframe.reduce((-result["displacement"], 0.9 * result["force"]), buckling=True, against=model)
    assert again["ratio"].sel(quantity=["strength", "southwell_load"]).values == approx([0.9, 0.9])


def test_the_commands_on_the_examples(command, tmp_path):
    test, model = EXAMPLES / "synthetic_cyclic_test.csv", EXAMPLES / "test_portal.toml"
    found = command("reduce", test, "--against", model, "--json", "--out", tmp_path).json
    assert len(found["cycles"]) == 8 and {"stiffness", "strength", "energy"} < set(found["against"])
    # The record's springs, each spending 4 k δy (δ - δy) in a loop of ±35 mm.
    assert found["cycles"][-1]["energy"] == approx(
        4 * (17.5 * 30 + 28 * 27 + 26.4 * 23 + 16.2 * 17), rel=5e-3
    )
    buckled = command(
        "reduce", EXAMPLES / "synthetic_buckling_test.csv", "--buckling", "--json", "--out", tmp_path / "b"
    )
    assert buckled.json["buckling"]["southwell_load"] == approx(1200, rel=0.01)
    shaken = command(
        "quake", EXAMPLES / "quake_frame.toml", EXAMPLES / "synthetic_motion.csv", "--out", tmp_path
    )
    assert "fitted to the pushover" in shaken.out
    drawn = {path.stem for path in tmp_path.rglob("*.png")}
    assert {"reduce_curve", "reduce_cycles", "reduce_buckling", "quake_springs", "quake_peaks"} < drawn


def test_table_3_is_compared_and_no_portal_beats_the_ideal_loop():
    checks = wakabayashi1965_damping.checks()
    assert [check.status for check in checks] == ["indicative"] * 16
    for braced in (False, True):
        for ductility, ratio in wakabayashi1965_damping.damping(braced).items():
            assert 0 < ratio < 2 * (ductility - 1) / (np.pi * ductility)


@pytest.mark.parametrize("scale", [1, 2, 3])
def test_drifts_on_fitted_springs_meet_the_stated_tolerance(scale):
    model, record = EXAMPLES / "quake_frame.toml", swayframe.read_motion(EXAMPLES / "synthetic_motion.csv")
    reported, finer = (swayframe.quake(model, record, scale=scale, refine=refine) for refine in (1, 2))
    assert reported["peak_drift"].values == approx(finer["peak_drift"].values, rel=0.005)
