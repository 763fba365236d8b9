"""Buckling loads and modes against closed forms (Timoshenko and Gere, Theory of Elastic Stability)."""

import numpy as np
import pytest
from elastic_frames import SLIDES, column, down, portal, tables
from scipy.optimize import brentq
from scipy.special import airy, jv

from swayframe import Imperfection, InputError, Model, NoAnswerError, buckle
from swayframe.elastic.buckling import lowest_factors
from swayframe.elastic.first_order import linear_frame
from swayframe.elastic.imperfection import initial_offsets
from swayframe.structure.frame import flat_frame

EULER = np.pi**2
CLAMPS = {"x": "fixed", "rz": "fixed"}
WEIGHT = {"member": "c", "uniform": [0, -1]}


def factors(frame, count=1):
    return lowest_factors(flat_frame(Model(**frame)), count)


def test_sixty_modes_of_a_pinned_column_pass_every_pole():
    found = factors(column("pinned", SLIDES, [down("B")]), 60)
    np.testing.assert_allclose(found, EULER * np.arange(1, 61) ** 2, rtol=1e-10)


def test_modes_in_which_no_joint_moves():
    result = buckle(Model(**column("fixed", CLAMPS, [down("B")])))
    antisymmetric = 2 * brentq(lambda h: np.tan(h) - h, 4, 4.6)
    np.testing.assert_allclose(result["load_factors"], [4 * EULER, antisymmetric**2, 16 * EULER], rtol=1e-10)
    np.testing.assert_allclose(result["mode_ux"][0, 0], np.sin(np.pi * result["station"]) ** 2, atol=1e-9)


@pytest.mark.parametrize("difference", [0, 1e-12, 1e-9, 1e-7, 1e-4])
def test_repeated_and_close_roots_have_independent_shapes(difference):
    nodes = {f"{end}{at}": [at, y] for at in range(4) for y, end in enumerate("AB")}
    supports = {name: "pinned" if name[0] == "A" else SLIDES for name in nodes}
    members = {f"c{at}": (f"A{at}", f"B{at}", 1 + at * difference) for at in range(4)}
    result = buckle(Model(**tables(nodes, supports, members, [down(f"B{at}") for at in range(4)])), modes=5)
    np.testing.assert_allclose(
        result["load_factors"] / EULER, [*(1 + difference * np.arange(4)), 4], rtol=2e-9
    )
    assert np.linalg.cond(result["mode_ux"].sel(station=0.5)[:4]) < 3


def test_greenhill_column_under_its_own_weight():
    roots = [(1.5 * brentq(lambda x: jv(-1 / 3, x), low, low + 2)) ** 2 for low in (1, 4, 7)]
    assert roots[0] == pytest.approx(7.837, abs=5e-4)
    np.testing.assert_allclose(factors(column("fixed", None, [WEIGHT]), 3), roots, rtol=1e-10)


@pytest.mark.parametrize("share", [0.1, 0.003])
def test_column_that_hangs_but_for_its_foot(share):
    """The slope is Airy's function, which dies out in the taut part, and is zero at the fixed foot."""
    first_zero = brentq(lambda x: airy(-x)[0], 2, 3)
    found = factors(column("fixed", None, [WEIGHT, down("B", share - 1)]))
    assert found[0] == pytest.approx((first_zero / share) ** 3, rel=1e-8)


def test_chain_of_2000_short_members():
    found = factors(column("fixed", None, [down("B")], pieces=2000), 2)
    np.testing.assert_allclose(found, [EULER / 4, 9 * EULER / 4], rtol=1e-9)


@pytest.mark.parametrize("stiffness", [1e10, 1e13, 1e18])
def test_very_stiff_beam(stiffness):
    assert factors(portal("pinned", stiffness, area=10 * stiffness))[0] == pytest.approx(EULER / 4, rel=1e-8)


def test_very_short_member_and_very_stiff_springs():
    frame = column({"x": 1e30, "y": 1e30, "rz": 1e30}, None, [down("B")], pieces=3, joints=[1e12, 1e25])
    frame["nodes"] |= {"n1": [0, 0.5], "n2": [0, 0.5 + 1e-6]}
    assert factors(frame)[0] == pytest.approx(EULER / 4, rel=1e-8)


def test_stiffness_beyond_all_digits_is_refused():
    with pytest.raises(NoAnswerError, match="stiffest member is beam"):
        factors(portal("pinned", 1e28, area=1e29))


def test_rigid_bar_on_a_soft_spring():
    assert factors(column("pinned", {"x": 1e-9}, [down("B")]))[0] == pytest.approx(1e-9, rel=1e-9)


@pytest.mark.parametrize("held", [-500.0, 20.0, 39.0, 4 * EULER * (1 - 1e-6)])
def test_constant_load_is_held(held):
    found = factors(column("fixed", CLAMPS, [down("B", held, constant=True), down("B")]))
    assert found[0] == pytest.approx(4 * EULER - held, rel=1e-7)


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        ([down("B", 3, constant=True), down("B")], "constant loads alone buckle the frame, at 0.8225"),
        ([down("B", 3e12, constant=True), down("B", -1)], "constant loads alone"),
        ([down("B", 1, constant=True), down("B", -1)], "compression to no member"),
        ([down("B", 1, constant=True)], "no load for the factor"),
        ([], "no load for the factor"),
        ([down("B", np.pi**2 / 4, constant=True), down("B")], "constant loads alone"),
    ],
)
def test_no_answer(loads, message):
    with pytest.raises(NoAnswerError, match=message):
        factors(column("fixed", None, loads))


@pytest.mark.parametrize("angle", [0.3, 1.0, 2.5, 4.0])
@pytest.mark.parametrize("area", [1e3, 1e8])
def test_round_off_in_a_sloping_beam_is_not_compression(angle, area):
    along, across = np.array([np.cos(angle), np.sin(angle)]), [np.sin(angle), -np.cos(angle)]
    nodes = {name: (at * along).tolist() for name, at in zip("ABC", (0, 1.3, 3.1), strict=True)}
    members = {"one": ("A", "B", 1.0, {"area": area}), "two": ("B", "C", 1.0, {"area": area})}
    loads = [{"node": "B", "force": across}, {"member": "one", "uniform": across}]
    with pytest.raises(NoAnswerError, match="compression to no member"):
        factors(tables(nodes, {"A": "fixed", "C": "pinned"}, members, loads))


@pytest.mark.parametrize("modes", [0, -1, 201, 2.5])
def test_modes_out_of_range(modes):
    with pytest.raises(InputError, match="modes must be"):
        buckle(Model(**portal()), modes=modes)


def test_order_of_the_model_does_not_widen_the_matrix():
    sections = portal()["sections"]
    building = {"bays": [1] * 5, "storeys": [1] * 40, "columns": "left", "beams": "beam"}
    stub = {"nodes": {"tip": [-1, 20]}, "members": {"stub": {"from": "A20", "to": "tip", "section": "beam"}}}
    model = Model(materials={"m": {"E": 1}}, sections=sections, building=building, **stub)
    frame, rng = model.with_building_spelt_out().to_dict(), np.random.default_rng(0)
    for key in ("nodes", "members"):
        frame[key] = {str(name): frame[key][name] for name in rng.permutation(list(frame[key]))}
    assert np.diff(linear_frame(flat_frame(Model(**frame))).mesh.rows).max() <= 3 * (6 + 3)


def test_initial_offsets():
    frame, places = flat_frame(Model(**column("pinned", SLIDES, [down("B")]))), np.array([0, 0.1, 0.7, 1])
    offsets = initial_offsets(frame, Imperfection(mode=2, amplitude=0.01), places)[0]
    np.testing.assert_allclose(offsets, np.outer(np.sin(2 * np.pi * places), (0.01, 0)), atol=1e-10)
    offsets = initial_offsets(frame, Imperfection(sway=0.005), places)[0]
    np.testing.assert_allclose(offsets, np.outer(places, (0.005, 0)))
    assert not initial_offsets(frame, None, places).any()
