"""What strength and pushover report, and how they refuse."""

import json
from itertools import product

import numpy as np
import pytest
import xarray as xr
from nonlinear_frames import CASES, EI, MP, PINS, PY, SECTIONS, case, column, force, frame, portal, uniform
from pytest import approx

import swayframe
from swayframe import InputError, NoAnswerError, pushover, strength
from swayframe.nonlinear.solver import follow

DOWN = [force("B", 0, -1e5), force("C", 0, -1e5)]
BOX_SQUASH = 250 * (200**2 - 188**2)


def written(model, folder):
    path = folder / "model.json"
    path.write_text(json.dumps(model.to_dict()))
    return path


def test_yield_is_listed_in_order():
    """A clamped beam yields at its ends at q L²/12 = My, and later in its middle."""
    nodes, supports = {"A": [0, 0], "B": [4000, 0]}, {"A": "fixed", "B": {"y": "fixed", "rz": "fixed"}}
    result = strength(frame(nodes, supports, {"AB": "bar"}, [uniform("AB", 0, -1)]))
    assert list(result["yield_position"].values) == [0, 1, 0.5]
    assert result["yield_load_factor"].values[:2] == approx(8 * MP / 4000**2, rel=1e-3)
    assert result["first_yield_at"] == "AB at A"
    assert "no peak" in result.attrs["warnings"] and "strain of 0.05" in result.attrs["warnings"]


def test_a_pushover_lists_no_place_that_stays_elastic():
    model = portal([force("B", 1, 0)], beam=("bar", PINS), pushover={"node": "B", "targets": [60]})
    assert sorted(pushover(model)["yield_at"].values) == ["AB at A", "DC at D"]


def test_a_stub_buckles_locally_at_its_stub_strength():
    result = strength(column("box", 500, sections={"box": SECTIONS["box"] | {"stub_strength": 0.8}}))
    assert result["local_buckling"] == approx(0.8 * BOX_SQUASH, rel=2e-4)
    assert result["ultimate"] == approx(BOX_SQUASH, rel=1e-3)
    assert (result["governs"], result["critical"]) == ("local_buckling", result["local_buckling"])


def test_a_slender_box_peaks_first_and_a_bar_is_not_checked():
    result = strength(column("box", 20_000))
    assert (result["governs"], result["local_buckling"]) == ("ultimate", result["ultimate"])
    assert np.isnan(strength(column("bar", 3000))["local_buckling"])


def test_plates_beyond_the_formula_give_no_critical_strength():
    result = strength(column("box", 3000, sections={"box": SECTIONS["box"] | {"tf": 1.5, "tw": 1.5}}))
    assert result["governs"] == "unknown" and np.isnan(result["critical"]) and np.isfinite(result["ultimate"])
    assert "Eq. 7" in result.attrs["warnings"]


def test_local_buckling_under_the_constant_loads_is_said():
    loads = [force("B", 0, -0.9 * BOX_SQUASH, True), force("B", 0, -1e3)]
    result = strength(column("box", 500, loads, sections={"box": SECTIONS["box"] | {"stub_strength": 0.72}}))
    assert result["critical"] == 0 and "constant loads alone, at 80.0%" in result.attrs["warnings"]


def test_the_limit_that_is_given_replaces_the_defaults():
    model = column("elastic", 1000, [force("B", 1, 0)], "fixed", {}, limits={"displacement": 2})
    assert strength(model)["ultimate"] == approx(3 * EI * 2 / 1000**3, rel=1e-4)
    result = strength(column("elastic", 1000, [force("B", 1, 0)], "fixed", {}))
    assert (result["governs"], result["displacement_limit"]) == ("displacement_limit", 100)
    assert result["ultimate"] == approx(3 * EI * 100 / 1000**3, rel=0.02)


def test_a_first_peak_that_the_load_later_passes_is_flagged():
    result = strength(
        portal(
            [force("B", 1e3, 0)],
            "i",
            "i",
            more={"DB": ("rod", {"bow": 0.001})},
            sections={"rod": {"shape": "pipe", "diameter": 60, "t": 4}},
            steel={"hardening": 0.01},
        )
    )
    assert result["limit"] == "peak" and result["load_factor"].max() > result["ultimate"]
    assert "climbs higher" in result.attrs["warnings"]


def test_the_worst_signs_are_the_weakest_of_all():
    def bowed(sway, left, right, worst=False):
        more = {"AB": ("bar", {"bow": left}), "DC": ("bar", {"bow": right})}
        return portal([*DOWN, force("B", -500, 0)], more=more, imperfection={"sway": sway, "worst": worst})

    each = {signs: float(strength(bowed(*signs))["ultimate"]) for signs in product((0.004, -0.004), repeat=3)}
    result, (sway, left, right) = strength(bowed(0.004, 0.004, 0.004, True)), min(each, key=each.get)
    assert result["ultimate"] == approx(min(each.values())) and max(each.values()) > 1.05 * min(each.values())
    assert (result["worst_sign"] * 0.004, *result["worst_bow"].values) == (sway, left, 0, right)


def test_many_bows_are_searched_one_by_one():
    """Six spans in a row are weakest when their bows alternate, like the buckling mode."""
    names = "ABCDEFG"
    nodes = {name: [0, 2500 * at] for at, name in enumerate(names)}
    supports = {name: {"x": "fixed"} for name in names} | {"A": "pinned"}
    members = {names[at : at + 2]: ("bar", {"bow": 0.001}) for at in range(6)}
    result = strength(frame(nodes, supports, members, [force("G", 0, -1)], imperfection={"worst": True}))
    assert result["ultimate"] == approx(float(strength(column(members["AB"], 2500))["ultimate"]), rel=1e-3)


def test_a_mode_imperfection_of_a_pinned_column_is_its_bow():
    expected = float(strength(column(("i", {"bow": 0.001}), 8000))["ultimate"])
    assert strength(column("i", 8000, imperfection={"mode": 1, "amplitude": 8}))["ultimate"] == approx(
        expected, rel=2e-4
    )


def test_failure_under_the_constant_loads_gives_the_share_and_keeps_the_path(command, tmp_path):
    loads = [force("B", 0, -2 * PY, True), force("B", 0, -1)]
    ran = command("strength", written(column("bar", 1000, loads), tmp_path), "--out", tmp_path / "out")
    assert ran.status == 3 and "carried 50.0%" in " ".join(ran.err.split())
    with xr.open_dataset(tmp_path / "out" / "strength.nc") as kept:
        assert np.isnan(kept["ultimate"]) and kept["constant_share"].max() == approx(0.5, rel=1e-3)


@pytest.mark.parametrize(
    ("analysis", "name", "key"),
    [(strength, "vogel_portal", "ultimate"), (pushover, "plate_portal_cyclic", "peak")],
)
def test_a_run_that_stops_early_is_no_answer(monkeypatch, tmp_path, analysis, name, key):
    monkeypatch.setattr(follow, "LEG_STEPS", 4)
    with pytest.raises(
        NoAnswerError, match=r"no convergence beyond a load factor of -?\d.*(left|right)"
    ) as raised:
        analysis(case(name))
    partial = raised.value.partial
    assert np.isnan(partial[key]) and partial.sizes["step"] > 3
    assert sum(path.suffix == ".png" for path in swayframe.save(partial, tmp_path)) == 4


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (portal(DOWN), r"\[pushover\] is missing"),
        (portal(DOWN, pushover={"node": "A", "targets": [1]}), "a support holds A in x"),
        (
            column("bar", 900, top={}, base="fixed", pushover={"node": "B", "targets": [1]}),
            "do not move B in x",
        ),
        (
            portal([force("B", 1, 0, True)], pushover={"node": "B", "targets": [1]}),
            "none for the load factor",
        ),
        (portal([force("A", 1, 0)], pushover={"node": "B", "targets": [1]}), "none for the load factor"),
        (
            portal(DOWN, beam=("bar", PINS), base="pinned", pushover={"node": "B", "targets": [1]}),
            "mechanism",
        ),
    ],
)
def test_a_pushover_that_cannot_be_made_is_refused(model, words):
    with pytest.raises(InputError, match=words):
        pushover(model)


def test_targets_are_met_exactly_and_may_repeat():
    targets = [0, 5, 5, -40, -39.999, 0]
    result = pushover(portal([force("B", 1e3, 0)], pushover={"node": "B", "targets": targets}))
    for target, load in zip(targets, result["at_targets"].values, strict=True):
        assert result["displacement"].values[result["load_factor"].values == load] == approx(target, abs=1e-9)


def test_a_pushover_marks_local_buckling_where_strength_finds_it(command, tmp_path):
    model = portal([force("B", 1e3, 0)], "box", "stiff", pushover={"node": "B", "targets": [40]})
    found = command("pushover", written(model, tmp_path), "--json", "--out", tmp_path / "out").json
    assert found["load_factor"]["local_buckling"] == approx(
        float(strength(model)["local_buckling"]), rel=5e-4
    )
    assert "ignores it" in found["warnings"][0] and (tmp_path / "out" / "pushover_path.png").exists()


@pytest.mark.parametrize(
    ("name", "model", "words"),
    [
        ("strength", "two_storey_pier", "local buckling in"),
        ("pushover", "plate_portal_cyclic", "Peak load factor 2.4"),
    ],
)
def test_the_commands_print_a_summary(command, name, model, words):
    ran = command(name, CASES / f"{model}.toml")
    assert ran.status == 0 and words in ran.out and "Where yield begins" in ran.out


def test_a_frame_that_falls_while_it_is_pushed_is_no_answer():
    """The post's weak upper half gives way, which does not move the node that is pushed."""
    nodes = {"A": [0, 0], "B": [0, 1000], "C": [0, 2000]}
    loads = [force("C", 0, -3e5, True), force("C", 1e3, 0)]
    model = frame(
        nodes, {"A": "fixed"}, {"AB": "i", "BC": "pipe"}, loads, pushover={"node": "B", "targets": [50]}
    )
    with pytest.raises(NoAnswerError, match=r"targets\[0\] = 50 was not reached.* collaps.* BC") as raised:
        pushover(model)
    assert np.isnan(raised.value.partial["peak"])


def test_a_pushover_does_not_start_from_a_beam_that_only_hangs():
    loads = [uniform("BC", 0, -1.3 * 8 * MP / 3000**2, True), force("B", 1, 0)]
    with pytest.raises(NoAnswerError, match=r"fails under its constant loads: it carried 7[678]\.\d%"):
        pushover(portal(loads, beam=("bar", PINS), pushover={"node": "B", "targets": [10]}))
