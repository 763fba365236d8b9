"""Peaks and limits that belong to the way a frame is modelled, and not to the frame."""

import math

import numpy as np
import pytest
from frame_families import random_frame
from nonlinear_frames import (
    AREA,
    CASES,
    EI,
    FY,
    INERTIA,
    MP,
    PINS,
    E,
    case,
    column,
    force,
    frame,
    portal,
    uniform,
)
from pytest import approx
from random_frames import slightly_bowed

from swayframe import Model, NoAnswerError, load, pushover, strength

LIMITS = CASES.parent / "limits"
ELASTIC = {"elastic": {"shape": "elastic", "area": 100 * AREA, "inertia": INERTIA}}
SWAY_BUCKLING = 6.607 * EI / 2000**2  # x = h √(P/EI) solves x/tan x = -6 (Ib/L)/(Ic/h) = -4


def propped(cuts, **more):
    """4000 long, with every other piece reversed."""
    names = [chr(ord("A") + at) for at in range(len(cuts) + 2)]
    nodes = {name: [x, 0] for name, x in zip(names, [0, *cuts, 4000], strict=True)}
    pieces = [(names[at] + names[at + 1])[:: (-1) ** at] for at in range(len(cuts) + 1)]
    loads = [uniform(piece, 0, -1) for piece in pieces]
    return frame(nodes, {"A": "fixed", names[-1]: "roller"}, dict.fromkeys(pieces, "bar"), loads, **more)


@pytest.mark.parametrize("cuts", [[1], [5], [2, 4, 20, 50]])
def test_a_short_piece_does_not_bring_the_strain_limit_sooner(cuts):
    assert strength(propped(cuts))["ultimate"] == approx((6 + 4 * 2**0.5) * MP / 4000**2, rel=0.01)
    whole, cut = (strength(propped(at, steel={"hardening": 0.01}))["ultimate"].item() for at in ([], cuts))
    assert cut == approx(whole, rel=0.015)


@pytest.mark.parametrize("bow, sway", [(0, 0), (0, -0.002), (0.001, -0.002), (0.003, -0.005)])
def test_slack_braces_are_taken_up(bow, sway):
    """The tie yields. The columns' lean, at most 0.005, moves that load by under 2%."""
    loads = [force("B", 1, 0), force("B", 0, -2e5, True), force("C", 0, -2e5, True)]
    braces = dict.fromkeys(["AC", "DB"], ("flat", PINS | {"bow": bow}))
    flat = {"flat": {"shape": "rectangle", "width": 80, "depth": 8}}
    result = strength(
        portal(loads, "i", ("i", PINS), "pinned", braces, sections=flat, imperfection={"sway": sway})
    )
    assert result["ultimate"] == approx(640 * FY * 3 / math.hypot(2, 3), rel=0.02)


@pytest.mark.parametrize("side", [0, 0.002])
def test_an_elastic_portal_is_not_credited_with_folding_up(side):
    result = strength(
        portal([force("B", side, -1), force("C", 0, -1)], "elastic", "elastic", sections=ELASTIC)
    )
    assert result["ultimate"] == approx(SWAY_BUCKLING, rel=0.02)
    assert result["governs"] == "displacement_limit"


def test_an_elastic_portal_that_its_constant_loads_have_buckled_has_no_strength():
    loads = [force(node, 0, -1.2 * SWAY_BUCKLING, True) for node in "BC"] + [force("B", 1, 0)]
    with pytest.raises(NoAnswerError, match=r"constant loads: it carried 8[34]\."):
        strength(portal(loads, "elastic", "elastic", sections=ELASTIC))


def test_an_unloaded_node_changes_nothing():
    """The beam hangs at its strain limit, where the load is most sensitive to where the sections lie."""
    tables = load(LIMITS / "extra_node.toml").to_dict()
    with_node = strength(Model(**tables))
    del tables["nodes"]["m5x"], tables["members"]["m5b"]
    tables["members"]["m5"]["to"] = "n6"
    tables["loads"] = [each for each in tables["loads"] if each.get("member") != "m5b"]
    without = strength(Model(**tables))
    for key in ("ultimate", "critical", "first_yield"):
        assert with_node[key].item() == approx(without[key].item(), rel=1e-6)


@pytest.mark.parametrize(("support", "factor"), [("pinned", 8), ("fixed", 16)])
@pytest.mark.parametrize("cuts", [[], [1500]])
def test_critical_is_a_beams_collapse_load_and_not_a_cables(support, factor, cuts):
    tables = propped(cuts).to_dict()
    tables["supports"] = dict.fromkeys(tables["supports"], support)
    result = strength(Model(**tables))
    assert result["critical"] == approx(factor * MP / 4000**2, rel=2e-3)
    assert result["governs"] == "first_order" and result["ultimate"] > 1.2 * result["critical"]


def test_a_beam_that_hangs_under_its_constant_loads_has_no_critical_load_left():
    loads = [uniform("AB", 0, -1.1 * 8 * MP / 4000**2, True), uniform("AB", 0, -1)]
    result = strength(
        frame({"A": [0, 0], "B": [4000, 0]}, {"A": "pinned", "B": "pinned"}, {"AB": "bar"}, loads)
    )
    assert result["critical"] == 0 and "not carry even the constant loads" in result.attrs["warnings"]


def test_a_peak_far_out_is_not_the_critical_load():
    found = strength(case("lee_frame"))
    at_limit = strength(
        case("lee_frame").with_values({"limits": {"displacement": found["displacement_limit"].item()}})
    )
    assert found["critical"] == approx(at_limit["ultimate"].item(), rel=1e-3)
    assert (found["limit"], found["governs"]) == ("peak", "displacement_limit")


@pytest.mark.parametrize("seed", [116, 158, 186])
def test_a_clamped_rod_that_flips_over_is_no_peak(seed):
    """Its path snaps back to no load at all, but a real frame only twitches, whichever way its rods bow."""
    model = random_frame(seed)
    straight = strength(model)["ultimate"].item()
    assert strength(slightly_bowed(model, 1e-4))["ultimate"] == approx(straight, rel=0.03)


@pytest.mark.parametrize("stiffness", [1e3, 1e8, 1e14])
def test_a_link_may_be_as_stiff_and_as_short_as_one_likes(stiffness):
    """Two hinges in a post of 1000 that cannot turn at its top carry 2 Mp/h."""
    nodes = {"A": [0, 0], "B": [0, 1000], "C": [0.01, 1000.01]}
    link = {"link": {"shape": "elastic", "area": stiffness * AREA, "inertia": stiffness * INERTIA}}
    supports = {"A": "fixed", "C": {"rz": "fixed"}}
    model = frame(
        nodes,
        supports,
        {"AB": "bar", "BC": "link"},
        [force("C", 1, 0)],
        sections=link,
        limits={"displacement": 30},
    )
    assert strength(model)["ultimate"] == approx(2 * MP / 1000, rel=3e-3)


@pytest.mark.parametrize("slenderness", [10, 1, 0.2])
def test_a_column_that_shears_branches_at_engessers_load(slenderness):
    euler = math.pi**2 * EI / 5000**2
    shear = slenderness * euler
    section = ELASTIC["elastic"] | {"shear_area": shear / (E / 2.6)}
    result = strength(column("elastic", 5000, sections={"elastic": section}, shear_strain=True), refine=2)
    assert result["bifurcation"] == approx(euler / (1 + euler / shear), rel=1e-3)


def test_a_hinge_under_the_constant_loads_is_judged_by_its_mean_strain():
    """The strain at the hinge's very point is far higher, and is no limit state."""
    loads = [uniform("BC", 0, -14.5 * MP / 3000**2, True), force("B", 1, 0)]
    model = portal(loads, "stiff", limits={"strain": 0.012}, pushover={"node": "B", "targets": [0.01]})
    result = pushover(model)
    assert np.nanmax(result["strain"]) < 0.012 and np.isnan(result["strain_limit_step"])


@pytest.mark.parametrize("seed", [2647, 2972, 5786])
def test_a_loose_frame_does_not_circle_as_it_sways_across(seed):
    model = random_frame(seed)
    assert strength(model)["ultimate"] == approx(strength(slightly_bowed(model))["ultimate"].item(), rel=0.03)


def test_a_lifted_roof_whose_tie_has_buckled_fails_by_its_mechanism():
    """By statics, with hinges at the eaves and in the rafters and no tie. Axial force takes a little off."""
    eaves = 235 * (240 * 26.5 * 496.5 + 15.9 * 470**2 / 4)
    rafter = 235 * (220 * 31.4 * 520.6 + 18.8 * 489.2**2 / 4)
    x = np.linspace(0.3, 0.5, 99)
    free_moment = 6 * math.hypot(12870, 5148) * 25740 * x * (1 - x)
    mechanism = ((rafter + eaves * (1 + 2 * x * 5148 / 6390)) / free_moment).min()
    result = strength(load(LIMITS / "tied_gable.toml").with_values({"materials.s.hardening": 0}))
    assert 0.95 * mechanism < result["critical"] < mechanism < result["ultimate"]
