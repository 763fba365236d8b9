"""What is said where a right number could mislead, and the local-buckling check in a frame's report."""

import re

import pytest
from nonlinear_frames import AREA, CASES, EI, INERTIA, MP, PINS, PY, column, force, frame, portal, uniform
from pytest import approx

from swayframe import InputError, Model, pushover, strength
from swayframe.analyses.strength.frame_figures import figures
from swayframe.report.summary import summarise

BOX_SQUASH, BOX_MOMENT = 250 * (200**2 - 188**2), 250 * (200**3 - 188**3) / 4


def held(weight):
    return [force("B", 0, -weight, True), force("C", 0, -weight, True), force("B", 1e3, 0)]


def beam(left, right):
    return frame(
        {"A": [0, 0], "B": [4000, 0]}, {"A": left, "B": right}, {"AB": "bar"}, [uniform("AB", 0, -1)]
    )


def number_after(words, text):
    return float(re.search(re.escape(words) + r" (-?\d[\d.e+]*\d)", text)[1])


@pytest.mark.parametrize("support, factor", [("pinned", 8), ("fixed", 16)])
def test_a_beam_that_hangs_is_told_its_collapse_load(support, factor):
    said = strength(beam(support, support)).attrs["warnings"]
    assert "catenary" in said
    assert number_after("mechanism at a load factor of", said) == approx(factor * MP / 4000**2, rel=1e-3)


@pytest.mark.parametrize("model", [beam("fixed", "roller"), column("bar", 3000, [force("B", 0, 1)])])
def test_a_beam_that_slides_and_a_tie_do_not_hang(model):
    assert "catenary" not in strength(model).attrs["warnings"]


def test_an_elastic_frame_is_told_that_it_has_no_strength():
    assert "no stress has been checked" in strength(column("elastic", 3000)).attrs["warnings"]


def test_a_peak_far_out_says_how_far():
    assert "By its peak the frame has moved" in strength(CASES / "lee_frame.toml").attrs["warnings"]
    assert "By its peak" not in strength(CASES / "vogel_portal.toml").attrs["warnings"]


@pytest.mark.parametrize("length", [500, 1500])
def test_a_perfect_bar_that_squashes_has_yielded(length):
    assert strength(column("bar", length))["first_yield"] == approx(PY, rel=1e-3)


def test_a_braced_frame_is_plotted_against_its_sway():
    braces = dict.fromkeys(["AC", "DB"], ("rod", PINS | {"bow": 0.002}))
    result = strength(portal([force("B", 1, 0)], "i", ("i", PINS), "pinned", braces))
    assert result["displacement"].attrs["long_name"] in ("ux of B", "ux of C")


def test_the_figure_of_a_toggle_shows_its_peak():
    """Williams's toggle, in N and mm: after its dip it is a tie, and carries thousands of times more."""
    nodes = {"A": [0, 0], "C": [328.75, 9.8], "B": [657.5, 0]}
    strip = {"strip": {"shape": "elastic", "area": 118.06, "inertia": 374.6}}
    members = {"AC": "strip", "CB": "strip"}
    result = strength(
        frame(nodes, {"A": "fixed", "B": "fixed"}, members, [force("C", 0, -1)], sections=strip)
    )
    assert figures(result)["path"].axes[0].get_ylim()[1] < 3 * result["ultimate"]


@pytest.mark.parametrize("target", [100, -100])
def test_a_peak_that_holds_the_frame_back_is_no_strength(target):
    result = pushover(portal(held(9e5), pushover={"node": "B", "targets": [target]}))
    resisted = strength(portal([*held(9e5)[:2], force("B", 10 * target, 0)]))["ultimate"].item()
    assert result["peak"] == approx(resisted, rel=3e-3)
    assert abs(result["load_factor"][-1]) > 10 * resisted and result["at_targets"].isnull()
    assert "topple" in result.attrs["warnings"]
    assert number_after("resists is", result.attrs["warnings"]) == approx(resisted, rel=3e-3)


def test_an_ordinary_cycle_has_no_warning():
    assert not pushover(portal(held(1e5), pushover={"node": "B", "targets": [0, -60, -60, 60]})).attrs[
        "warnings"
    ]


def test_a_pushover_of_a_frame_that_has_buckled_says_so():
    sections = {"elastic": {"shape": "elastic", "area": AREA, "inertia": INERTIA}}
    model = portal(
        held(7.2 * EI / 2000**2),
        "elastic",
        "elastic",
        sections=sections,
        pushover={"node": "B", "targets": [0]},
    )
    assert "The constant loads alone move the frame" in pushover(model).attrs["warnings"]


@pytest.mark.parametrize("analysis", [strength, pushover])
@pytest.mark.parametrize("share", [0.2, 0.6])
def test_the_report_has_the_forces_at_local_buckling(analysis, share):
    """A cantilever is determinate: at its foot M = H h + P u."""
    loads = [force("B", 0, -share * BOX_SQUASH, True), force("B", 1, 0)]
    result = analysis(column("box", 1000, loads, "fixed", {}, pushover={"node": "B", "targets": [6]}))
    side, rising = result["local_buckling"].item(), slice(result["load_factor"].values.argmax() + 1)
    sway = result["displacement"][rising].assign_coords(step=result["load_factor"][rising]).interp(step=side)
    slenderness, _, check = summarise(result).formulas
    assert slenderness.numbers.endswith("= 0.6012") and check.name == "Local buckling in AB at A"
    assert number_after("P/Py =", check.numbers) == approx(share, abs=1e-3)
    moment = float(re.search(r"= ([\d.]+), which the moment", check.numbers)[1])
    assert moment == approx((side * 1000 + share * BOX_SQUASH * sway.item()) / BOX_MOMENT, rel=3e-3)


def test_the_report_of_a_box_that_peaks_first_and_of_no_box():
    result = strength(column(("box", {"bow": 0.001}), 12_000))
    assert result["box_compression"] == approx(result["ultimate"].item() / BOX_SQUASH, rel=1e-3)
    assert summarise(result).formulas[-1].numbers.endswith("not reached")
    assert not summarise(strength(column("bar", 3000))).formulas


def test_a_box_without_fy_is_refused_by_name():
    box = {"shape": "box", "material": "steel", "width": 300, "depth": 300, "tf": 12, "tw": 12}
    building = {"bays": [6000], "storeys": [4000], "columns": "box", "beams": "box", "column_loads": 1e5}
    with pytest.raises(InputError, match=r"materials\.steel\.fy is missing"):
        strength(Model(materials={"steel": {"E": 205000}}, sections={"box": box}, building=building))
