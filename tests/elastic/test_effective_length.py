"""K by each method, against hand calculations from Choi and Yoo (2009), Eqs. 1-6."""

import numpy as np
import pytest
from cubic_elements import CubicFrame
from elastic_frames import SLIDES, column, down, portal, tables

from swayframe import Model, buckle, write_report
from swayframe.analyses.buckle.summary import as_json, summarise
from swayframe.elastic.alignment_chart import sway_k
from swayframe.validation import choi2009

BAR = {"joints": ["pinned", "pinned"]}
G = ["g_sway_bottom", "g_sway_top", "g_braced_bottom", "g_braced_top"]


def member(frame, name):
    return buckle(Model(**frame), modes=1).sel(member=name)


def k_of(found):
    return found["k"].to_series().to_dict()


def reason(found, method):
    assert np.isnan(found["k"].sel(k_method=method))
    return found["reason"].sel(k_method=method).item()


def extended(frame, nodes=(), supports=(), members=(), loads=()):
    more = tables(dict(nodes), dict(supports), dict(members), [*frame["loads"], *loads])
    return more | {key: frame[key] | more[key] for key in ("nodes", "supports", "sections", "members")}


def building(**keys):
    sections = portal()["sections"]
    keys = {"bays": [1], "storeys": [1, 1, 1], "columns": "left", "beams": "beam"} | keys
    return {"materials": {"m": {"E": 1}}, "sections": sections, "building": keys}


@pytest.mark.parametrize("joint", ["rigid", 3.0])
@pytest.mark.parametrize("base", ["fixed", "pinned", {"x": "fixed", "y": "fixed", "rz": 5.0}])
def test_charts_are_exact_for_a_symmetric_portal(base, joint):
    frame = portal(base, 2.0, joints=[joint, joint])
    k = k_of(member(frame, "left"))
    for method in ("chart_sway", "storey_buckling", "fictitious_per_column", "fictitious_common"):
        assert k[method] == pytest.approx(k["system"], rel=1e-7)
    held = member(extended(frame, supports={"B": SLIDES}), "left")
    assert k_of(held)["chart_braced"] == pytest.approx(k_of(held)["system"], rel=1e-7)
    assert held["braced"]
    assert "braced" in reason(held, "storey_stiffness")


def test_unequal_springs_take_sawakis_mean():
    """Table 1a of Sawaki, Morino and Kawaguchi: kb = 2, springs 3 and 2.4, approximate Z = 2.329."""
    assert np.pi / k_of(member(portal(beam=2.0, joints=[3, 2.4]), "left"))["chart_sway"] == pytest.approx(
        2.329, abs=5e-4
    )


@pytest.mark.parametrize(("far", "sway", "braced"), [("roller", 1 / 2, 3 / 2), ("fixed", 2 / 3, 2)])
def test_far_end_of_a_beam(far, sway, braced):
    frame = extended(column("pinned", None, [down("B")]), {"C": [2, 1]}, {"C": far}, {"b": ("B", "C", 2.0)})
    assert [member(frame, "c")[key] for key in G] == pytest.approx([np.inf, 1 / sway, np.inf, 1 / braced])


def test_semi_rigid_end_of_a_column():
    k = k_of(member(column("fixed", None, [down("B")], joints=[2.0, "rigid"]), "c"))
    assert k["chart_sway"] == pytest.approx(k["system"])


def test_storey_stiffness_of_a_portal():
    drift = (3 * 2 + 2) / (12 * (6 * 2 + 1)) / 0.5  # per shear in one column, with a fixed base and kb = 2
    k = k_of(member(portal(beam=2.0, loads=[down("B", 1), down("C", 3)]), "left"))
    assert k["storey_stiffness"] == pytest.approx(np.sqrt(12 * drift * 2), rel=1e-7)
    assert k["storey_buckling"] == pytest.approx(sway_k(0, 0.5) * np.sqrt(2))


@pytest.mark.parametrize("height", [1.0, 0.5])
def test_leaning_column_of_any_height(height):
    nodes, members = (
        {"C": [1, 1], "D": [1, 1 - height]},
        {"link": ("B", "C", 1.0, BAR), "post": ("D", "C", 9.0, BAR)},
    )
    frame = extended(column("fixed", None, [down("B")]), nodes, {"D": "pinned"}, members, [down("C", 2)])
    result = buckle(Model(**frame))
    k, post = k_of(result.sel(member="c")), result.sel(member="post")
    assert k["chart_sway"] == pytest.approx(2)
    assert (k["storey_buckling"], k["storey_stiffness"]) == pytest.approx([2 * np.sqrt(1 + 2 / height)] * 2)
    assert not result["lightly_loaded"].sel(member="c")
    assert k_of(post)["chart_braced"] == 1
    for method in ("chart_sway", "storey_buckling", "storey_stiffness", "fictitious_common"):
        assert "leans" in reason(post, method)


def test_splitting_and_overhangs_change_no_effective_length():
    whole = portal(beam=2.0, joints=[3.0, 9.0], loads=[down("B"), down("C", 2)])
    parts = {
        "left": ("L", "A", 1.0),
        "upper": ("L", "B", 1.0),
        "beam": ("B", "M", 2.0, {"joints": [3.0, "rigid"]}),
        "rest": ("C", "M", 2.0, {"joints": [9.0, "rigid"]}),
        "bracket": ("L", "T", 5.0),
        "eaves": ("C", "E", 5.0),
    }
    split = extended(whole, {"L": [0, 0.3], "M": [0.6, 1], "T": [0.2, 0.3], "E": [1.5, 1]}, members=parts)
    expected = member(whole, "left")["k"]
    np.testing.assert_allclose(member(split, "left")["k"] * 0.3, expected, rtol=1e-7)
    np.testing.assert_allclose(member(split, "upper")["k"] * 0.7, expected, rtol=1e-7)


def test_g_factors_storeys_and_the_light_load_flag():
    result = buckle(Model(**building(column_loads=[0.5, 0.48, 0.02]))).sel(member=["cA1", "cA2", "cA3"])
    np.testing.assert_allclose(result["g_sway_bottom"], [0, 2, 2])
    np.testing.assert_allclose(result["g_braced_top"], [2, 2, 1])
    assert result["storey"].values.tolist() == [1, 2, 3]
    assert result["lightly_loaded"].values.tolist() == [False, False, True]


@pytest.mark.parametrize("pattern", ["x", "up", "down"])
def test_only_the_storey_with_a_diagonal_is_braced(pattern):
    braces = [{"bay": 1, "section": "beam", "storeys": [2], "pattern": pattern}]
    result = buckle(Model(**building(column_loads=1, braces=braces))).sel(member=["cA1", "cA2", "cA3"])
    assert result["braced"].values.tolist() == [False, True, False]
    assert np.isnan(result["k"].sel(k_method="storey_buckling")).values.tolist() == [False, True, False]


def test_gable():
    frame = extended(portal(), {"R": [0.5, 1.3]}, members={"beam": ("B", "R", 1.0), "other": ("R", "C", 1.0)})
    found = member(frame, "left")
    assert "sloping" in reason(found, "chart_sway")
    assert not found["braced"]
    assert 1 < k_of(found)["storey_stiffness"] / k_of(found)["system"] < 1.11  # 1/sqrt(0.822) at the most
    assert "not a column" in reason(member(frame, "other"), "chart_sway")


def test_column_that_passes_a_mezzanine():
    nodes = {"M": [0, 0.5], "N": [0.5, 0.5], "G": [0.5, 0]}
    members = {
        "left": ("A", "M", 1.0),
        "upper": ("M", "B", 1.0),
        "deck": ("M", "N", 1.0),
        "prop": ("G", "N", 1.0),
    }
    frame = extended(portal(), nodes, {"G": "fixed"}, members, [down("N")])
    for name in ("left", "upper", "right", "prop"):
        assert "irregular" in reason(member(frame, name), "storey_buckling")


def test_knee_braces_are_no_floor():
    nodes = {"L": [0, 0.8], "R": [1, 0.8], "P": [0.2, 1], "Q": [0.8, 1]}
    members = {a + b: (a, b, 1.0) for a, b in ("LB", "RC", "PQ", "QC")}
    members |= {"knee1": ("L", "P", 1.0, BAR), "knee2": ("R", "Q", 1.0, BAR)}
    members |= {"left": ("A", "L", 1.0), "right": ("D", "R", 1.0), "beam": ("B", "P", 1.0)}
    found = member(extended(portal(), nodes, members=members), "left")
    assert "no beam or support holds its top" in reason(found, "chart_sway")
    assert "irregular" in reason(found, "storey_stiffness")


def test_stepped_column_and_column_in_tension():
    frame = column("fixed", None, [down("B")], pieces=2)
    frame["sections"]["c"]["inertia"] = 3.0
    assert "section changes" in reason(member(frame, "c"), "chart_sway")
    assert "not in compression" in reason(
        member(portal(loads=[down("B", -1), down("C", 3)]), "left"), "system"
    )


def test_capacity_uses_the_critical_force_with_its_constant_part():
    frame = column("pinned", SLIDES, [down("B", 4, constant=True), down("B")], area=1000.0)
    frame["materials"]["m"]["fy"] = np.pi**2 / 1000  # so that λ = 1
    found = member(frame, "c")
    assert k_of(found)["system"] == pytest.approx(1)
    capacity = found["capacity"].sel(curve=["jshb", "aij", "aisc", "en_b"]) / np.pi**2
    np.testing.assert_allclose(capacity, [0.564, 0.76, 0.658, 0.597], atol=1e-4)


def test_reconstruction_matches_a_separate_calculation():
    assert [check.status for check in choi2009.checks()] == ["unverifiable"] * 30


def test_no_storey_k_below_the_braced_k():
    nodes, members = {"W": [2, 1], "G": [2, 0]}, {"wall": ("G", "W", 1e6), "tie": ("C", "W", 1.0, BAR)}
    found = member(extended(portal(), nodes, {"G": "fixed"}, members), "left")
    for method in ("storey_buckling", "storey_stiffness"):
        assert "braced K" in reason(found, method)


def test_column_on_a_soft_spring_is_not_called_lightly_loaded():
    found = member(column("pinned", {"x": 0.1}, [down("B")]), "c")
    assert k_of(found)["system"] == pytest.approx(np.pi / np.sqrt(0.1))
    assert not found["lightly_loaded"]


def test_storeys_are_counted_from_the_ground_in_each_part():
    nodes, members = {"G": [5, 0], "T": [5, 1.5]}, {"mast": {"from": "G", "to": "T", "section": "left"}}
    apart = building(column_loads=1) | {"nodes": nodes, "members": members, "supports": {"G": "fixed"}}
    assert buckle(Model(**apart))["storey"].sel(member=["mast", "cA1", "cA2"]).values.tolist() == [1, 1, 2]


@pytest.mark.parametrize(
    ("held", "braced"), [(["A3"], [0, 0, 0]), (["A1", "A3"], [1, 0, 0]), (["A2", "A3"], [0, 0, 1])]
)
def test_supports_brace_a_storey_only_if_they_hold_both_its_floors(held, braced):
    result = buckle(Model(**building(column_loads=1), supports=dict.fromkeys(held, SLIDES)))
    assert result["braced"].sel(member=["cA1", "cA2", "cA3"]).values.tolist() == braced


@pytest.mark.parametrize(
    ("frame", "chart"),
    [
        (portal(), None),
        (building(column_loads=[0.5, 0.48, 0.02]), None),
        (extended(portal(), supports={"B": SLIDES}), None),
        (extended(portal(), supports={"B": {"x": 1e-3}}), "braced"),
        (portal({"x": "fixed", "y": 2.0}), "sway"),
        (building(column_loads=1, beam_joint="pinned"), "sway"),
    ],
)
def test_an_unsafe_chart_is_pointed_out(frame, chart):
    notes = [note for note in summarise(buckle(Model(**frame))).notes if "unsafe" in note]
    assert [note.split()[1] for note in notes] == ([chart] if chart else [])


def test_a_continuous_column_without_beams_is_not_said_to_lean():
    found = member(building(column_loads=1, beam_joint="pinned"), "cA2")
    assert "turning" in reason(found, "chart_sway")


def test_no_fictitious_k_where_a_brace_buckles_first():
    frame = extended(
        portal(loads=[{"node": "B", "force": [-1, -1]}, down("C")]), members={"x": ("A", "C", 1e-3, BAR)}
    )
    assert "x still buckles first" in reason(member(frame, "left"), "fictitious_per_column")


@pytest.mark.parametrize("load", [-1e-3, 0, 1e-3])
def test_a_trace_of_load_on_a_wall_changes_no_fictitious_k(load):
    nodes, members = {"W": [2, 1], "G": [2, 0]}, {"wall": ("G", "W", 1e4), "tie": ("C", "W", 1.0, BAR)}
    k = k_of(member(extended(portal(), nodes, {"G": "fixed"}, members, [down("W", load)]), "left"))
    assert (k["fictitious_per_column"], k["fictitious_common"]) == pytest.approx([k["chart_braced"]] * 2)


def test_parabolic_arch():
    nodes = {f"n{at}": [x, 0.8 * x * (1 - x)] for at, x in enumerate(np.linspace(0, 1, 25))}
    members = {f"m{at}": (f"n{at}", f"n{at + 1}", 1.0, {"area": 1e6}) for at in range(24)}
    arch = tables(nodes, {"n0": "pinned", "n24": "pinned"}, members, [down(node) for node in nodes])
    result = buckle(Model(**arch))
    np.testing.assert_allclose(result["load_factors"], CubicFrame(arch, 4).factors(3), rtol=1e-5)
    assert not result["lightly_loaded"].any()


def test_the_modes_alone_are_those_of_the_whole_analysis_and_can_be_shown(tmp_path):
    model = Model(**building(column_loads=1))
    whole = buckle(model)
    alone = buckle(model, effective_lengths=False)
    assert "k" not in alone
    for name in ("load_factors", "driven_by", "mode_ux", "mode_uy"):
        assert alone[name].equals(whole[name])
    assert summarise(alone).headline == summarise(whole).headline
    assert "members" not in as_json(alone)
    write_report(alone, tmp_path / "modes.html")
    assert "Buckling modes" in (tmp_path / "modes.html").read_text(encoding="utf-8")
