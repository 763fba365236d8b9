"""Beam-columns against closed forms (Timoshenko and Gere, Theory of Elastic Stability, chapter 1)."""

import re

import numpy as np
import pytest
from elastic_frames import SLIDES, column, down, portal, tables

from swayframe import Model, NoAnswerError, buckle, solve

EULER = np.pi**2
WIND = {"member": "c", "uniform": [1, 0]}


def solved(frame):
    return solve(Model(**frame))


@pytest.mark.parametrize("force", [1e-3, 5.0, 0.9999 * EULER, -3.0, -1e3, -1e6, -1e10])
def test_pinned_column_under_uniform_load(force):
    result, u = solved(column("pinned", SLIDES, [down("B", force), WIND])), np.sqrt(abs(force)) / 2
    secant = 1 / np.cos(u) if force > 0 else 2 * np.exp(-u) / (1 + np.exp(-2 * u))
    moment = (secant - 1) / force
    assert result["max_moment"].item() == pytest.approx(moment, rel=1e-7, abs=1e-14)
    assert result["deflection"].sel(station=0.5).item() == pytest.approx((1 / 8 - moment) / force, rel=1e-6)
    assert result["amplification"].item() == pytest.approx(8 * moment, rel=1e-7, abs=1e-13)
    tangent = np.tan(u) if force > 0 else np.tanh(u)
    assert result["shear"][0, 0].item() == pytest.approx(tangent / (2 * u), rel=1e-6)


def test_clamped_column_near_its_pole():
    result, u = solved(column("fixed", {"x": "fixed", "rz": "fixed"}, [down("B", 39), WIND])), np.sqrt(39) / 2
    assert result["mz"].sel(node="A").item() == pytest.approx((1 - u / np.tan(u)) / (4 * u * u), rel=1e-9)


def test_largest_moment_between_the_stations():
    z = 2.7
    result = solved(column("pinned", SLIDES, [down("B", z * z, moment=1.0)]))
    assert result["max_moment"].item() == pytest.approx(1 / np.sin(z), rel=1e-9)
    assert result["max_moment_at"].item() == pytest.approx(np.pi / 2 / z, abs=1e-5)


@pytest.mark.parametrize("force", [0.8 * EULER, -30.0])
def test_bow_grows_to_the_left(force):
    result, share = solved(column("pinned", SLIDES, [down("B", force)], bow=0.002)), force / EULER
    growth = 0.002 * share / (1 - share) * np.sin(np.pi * result["station"])
    np.testing.assert_allclose(result["member_ux"][0], -growth, atol=1e-12)
    assert result["max_moment"].item() == pytest.approx(abs(force) * 0.002 / (1 - share), rel=1e-9)
    assert result["moment_amplification"].item() == pytest.approx(1 / (1 - share), rel=1e-9)


def test_leaning_cantilever():
    result = solved(column("fixed", None, [down("B", 2)], more={"imperfection": {"sway": 1e-4}}))
    z = np.sqrt(2)
    assert result["ux"].sel(node="B").item() == pytest.approx(1e-4 * (np.tan(z) / z - 1), rel=1e-6)
    assert result["mz"].sel(node="A").item() == pytest.approx(1e-4 * z * np.tan(z), rel=1e-6)


@pytest.mark.parametrize("mode", [1, 2, 7])
def test_mode_imperfection_grows_by_its_own_factor(mode):
    frame = column(
        "pinned", SLIDES, [down("B", 6)], more={"imperfection": {"mode": mode, "amplitude": 0.001}}
    )
    result, share = solved(frame), 6 / (EULER * mode**2)
    growth = 0.001 * share / (1 - share) * np.sin(mode * np.pi * result["station"])
    np.testing.assert_allclose(result["member_ux"][0], growth, atol=1e-11)


def test_own_weight_amplifies_its_own_mode():
    weight = [{"member": "c", "uniform": [0, -5]}]
    result = solved(
        column("fixed", None, weight, more={"imperfection": {"mode": 1, "amplitude": 0.001}}, area=1e3)
    )
    assert result["ux"].sel(node="B").item() == pytest.approx(0.001 * 5 / (7.83735 - 5), rel=1e-5)
    s = result["station"]
    np.testing.assert_allclose(result["axial"][0], -5 * (1 - s), atol=1e-10)
    np.testing.assert_allclose(result["member_uy"][0], -5e-3 * (s - s**2 / 2), atol=1e-12)


def test_springs_have_reactions():
    result = solved(column({"x": 50.0, "y": 1e25, "rz": 7.0}, None, [{"node": "B", "force": [2, -1]}]))
    lever = (result["ux"].sel(node="B") - result["ux"].sel(node="A")).item()
    foot = result.sel(node="A")
    assert [foot[key].item() for key in ("fx", "fy", "mz")] == pytest.approx([-2, 1, 2 + lever])
    assert foot["rz"].item() == pytest.approx(-(2 + lever) / 7)


def test_chain_of_2000_short_members():
    result = solved(column("fixed", None, [{"node": "B", "force": [0.01, -1]}], pieces=2000))
    assert result["ux"].sel(node="B").item() == pytest.approx(0.01 * (np.tan(1) - 1), rel=1e-9)


@pytest.mark.parametrize("stiffness", [1e10, 1e17])
def test_forces_in_a_very_stiff_beam(stiffness):
    result = solved(portal("fixed", stiffness, [{"node": "B", "force": [1e-7, 0]}], area=10 * stiffness))
    assert result["axial"].sel(member="beam")[0].item() == pytest.approx(-0.5e-7, rel=1e-6)
    assert result["max_moment"].sel(member="beam").item() == pytest.approx(0.25e-7, rel=1e-6)


def shallow_truss(load):
    bar = {"joints": ["pinned", "pinned"], "area": 1.0}
    members = {"one": ("A", "B", 1.0, bar), "two": ("B", "C", 1.0, bar)}
    nodes = {"A": [-0.96, 0], "B": [0, 0.28], "C": [0.96, 0]}
    return tables(nodes, {"A": "pinned", "C": "pinned"}, members, [down("B", load)])


LIMIT = 0.28**3 / (2 * 0.96**2)  # of P = 2 s² v - 2 s c² v², with unit EA and length


@pytest.mark.parametrize("share", [0.5, 0.75])
def test_axial_forces_are_iterated(share):
    result = solved(shallow_truss(share * LIMIT))
    sag = 0.28 / (2 * 0.96**2) * (1 - np.sqrt(1 - share))
    assert result["uy"].sel(node="B").item() == pytest.approx(-sag, rel=1e-8)
    assert np.isnan(result["moment_amplification"])


SNAP = 4 / 27**0.5 * LIMIT  # von Mises' shallow truss peaks at 2 EA α³/√27, and classical theory at EA α³/2


@pytest.mark.parametrize("share", [1.01, 1.25, 3.0])
def test_a_shallow_truss_snaps_through_before_classical_theory_says(share):
    with pytest.raises(NoAnswerError, match="snaps through") as error:
        solved(shallow_truss(share * SNAP))
    assert float(re.search(r"at (\S+) times", str(error.value))[1]) == pytest.approx(1 / share, rel=3e-3)


def test_a_truss_near_to_snapping_is_warned_of():
    warnings = [solved(shallow_truss(share * SNAP)).attrs["warnings"] for share in (0.2, 0.9)]
    assert ["snapping through" in each for each in warnings] == [False, True]


def test_buckle_finds_the_snap_through_below_its_first_mode():
    result = buckle(Model(**shallow_truss(SNAP / 2)))
    assert result["snap_through_factor"].item() == pytest.approx(2, rel=1e-3)
    assert "snaps through" in result.attrs["warnings"]


@pytest.mark.parametrize(
    "frame",
    [
        column("pinned", SLIDES, [down("B", 1.0001 * EULER)]),
        column("pinned", SLIDES, [down("B", 5 * EULER)]),  # two roots passed: the determinant is positive
        column("fixed", {"x": "fixed", "rz": "fixed"}, [down("B", 40)]),
        column("fixed", None, [down("B", 1e15)]),
    ],
)
def test_no_answer_past_buckling(frame):
    with pytest.raises(NoAnswerError, match="buckling"):
        solved(frame)


def test_unloaded_frame_and_fully_held_beam():
    unloaded = solved(portal() | {"loads": []})
    assert not unloaded["moment"].any()
    assert "no loads" in unloaded.attrs["warnings"]
    assert solved(column("fixed", "fixed", [WIND]))["max_moment"].item() == pytest.approx(1 / 12)


def test_warns_of_large_rotations_and_yielding():
    frame = column("fixed", None, [{"node": "B", "force": [1, -1]}], area=100.0)
    frame["materials"]["m"]["fy"] = 0.009
    warnings = solved(frame).attrs["warnings"]
    assert "Rotations reach" in warnings
    assert "passes fy in c" in warnings
