"""Load cases and combinations. Expected values are closed forms, or the same loads factored by hand."""

import json
import math

import numpy as np
import pytest
import xarray as xr
from portal_models import EXAMPLES

import swayframe as sf
from swayframe.analyses.combined import run as combined
from swayframe.analyses.combined.stacking import stack, unstack
from swayframe.report.results import make_result, model_of
from swayframe.report.style import draw
from swayframe.report.summary import json_lines, summarise

EI, HEIGHT = 2e4, 6.0
EULER = math.pi**2 * EI / (2 * HEIGHT) ** 2
COMBINATIONS = {
    "gravity": {"dead": 0.4},
    "storm": {"dead": 0.3, "wind": 40},
    "reverse": {"dead": 0.2, "wind": -40},
}


def cantilever(combinations=COMBINATIONS, **more):
    tables = {
        "units": "kN-m",
        "materials": {"steel": {"E": 2e8}},
        "sections": {"bar": {"shape": "elastic", "material": "steel", "area": 0.01, "inertia": 1e-4}},
        "nodes": {"A": (0, 0), "B": (0, HEIGHT)},
        "supports": {"A": "fixed"},
        "members": {"post": {"from": "A", "to": "B", "section": "bar"}},
        "loads": [
            {"case": "dead", "node": "B", "force": (0, -EULER)},
            {"case": "wind", "node": "B", "force": (1, 0)},
        ],
        "combinations": combinations,
    }
    return sf.Model(**tables | more)


def base_moment(dead, wind):
    """H tan(kL)/k: the closed form for a cantilever under an axial and a side load."""
    k = math.sqrt(dead * EULER / EI)
    return wind * math.tan(k * HEIGHT) / k


def printed(result):
    return json.loads("".join(json_lines(result)))


def test_each_combination_is_analysed_whole_and_the_envelope_names_the_worst():
    found = printed(sf.solve(cantilever()))
    storm, reverse = (pytest.approx(base_moment(*each), rel=1e-4) for each in ((0.3, 40), (0.2, -40)))
    assert found["combinations"]["storm"]["reactions"]["A"]["mz"] == storm
    assert found["envelope"]["reactions"].keys() == {"A"}
    assert found["envelope"]["reactions"]["A"]["mz"] == {
        "min": reverse,
        "min_in": "reverse",
        "max": storm,
        "max_in": "storm",
    }
    assert found["governing"] == "storm"
    assert not found["warnings"]


def test_a_held_case_is_not_scaled_and_uplift_does_not_stop_the_buckling_run():
    more = {"held": {"Dead": 0.5, "snow": 0.1, "constant": "dead"}, "uplift": {"snow": -1}}
    loads = [*cantilever().loads, {"case": "snow", "node": "B", "force": (0, -EULER)}]
    result = sf.buckle(cantilever(COMBINATIONS | more, loads=loads))
    expected = [1 / 0.4, 1 / 0.3, 1 / 0.2, 0.5 / 0.1, np.nan]
    assert result["load_factors"].sel(mode=1).values == pytest.approx(expected, nan_ok=True)
    assert result["governing"] == "gravity"
    assert printed(result)["combinations"]["uplift"]["load_factors"] == []
    assert summarise(result).headline.startswith("Combination gravity governs")


def portal(loads, **more):
    shape = {"shape": "box", "material": "steel", "width": 0.2, "depth": 0.2, "tf": 0.012, "tw": 0.012}
    ends = {"left": "AB", "beam": "BC", "right": "DC"}
    return sf.Model(
        units="kN-m",
        materials={"steel": {"E": 2e8, "fy": 3e5, "expansion": 1.2e-5}},
        sections={"box": shape},
        nodes={"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
        supports={"A": "fixed", "D": "fixed"},
        members={name: {"from": a, "to": b, "section": "box"} for name, (a, b) in ends.items()},
        loads=loads,
        pushover={"node": "B", "targets": [0.15]},
        shear_building={"mass": 20},
        **more,
    )


def by_hand(dead, wind, held=False):
    return [
        {"member": "beam", "uniform": (0, -10 * dead), "constant": held},
        {"node": "C", "force": (0, -300 * dead), "moment": 5 * dead, "constant": held},
        {"node": "B", "force": (30 * wind, 0)},
    ]


def with_cases(**more):
    loads = [
        load | {"case": case} for load, case in zip(by_hand(1, 1), ("dead", "dead", "wind"), strict=True)
    ]
    combinations = {
        "light": {"dead": 0.5, "wind": 1, "constant": ["dead"]},
        "heavy": {"dead": 2, "wind": 1.5, "constant": ["dead"]},
    }
    return portal(loads, combinations=combinations, **more)


@pytest.mark.parametrize("name", ["solve", "buckle", "strength", "pushover", "plastic_hinges", "muto"])
def test_an_analysis_gives_what_the_loads_factored_by_hand_give_also_from_disk(name, tmp_path):
    analyse = getattr(sf, name)
    whole = analyse(with_cases(), workers=1)
    whole.to_netcdf(tmp_path / "whole.nc")
    stored = xr.load_dataset(tmp_path / "whole.nc")
    for combination, factors in {"light": (0.5, 1), "heavy": (2, 1.5)}.items():
        expected = analyse(portal(by_hand(*factors, held=True)))
        xr.testing.assert_equal(unstack(stored)[combination], expected)
        alone = analyse(with_cases(), combination=combination)
        xr.testing.assert_identical(unstack(whole)[combination], alone)
        assert printed(stored)["combinations"][combination] == printed(alone)
    assert whole["governing"] == "heavy"
    assert summarise(stored).tables[0].rows[1][1] == "2 dead (held) + 1.5 wind"
    assert draw(stored)


def test_words_of_any_length_and_ragged_paths_come_back_whole(tmp_path):
    def made(word, steps):
        variables = {"limit": ((), word, None, "limit"), "count": ("step", np.arange(steps), "1", word)}
        return make_result("solve", cantilever(), variables, {"step": 10 * np.arange(steps)})

    given = {"gravity": made("peak", 2), "storm": made("displacement_limit", 3), "reverse": made("", 0)}
    stack(given, list(given)).assign_attrs(given["storm"].attrs).to_netcdf(tmp_path / "whole.nc")
    for name, found in unstack(xr.load_dataset(tmp_path / "whole.nc")).items():
        xr.testing.assert_equal(found, given[name])
        assert found["count"].attrs == given[name]["count"].attrs


def test_processes_give_the_same(monkeypatch):
    alone = sf.solve(cantilever(), workers=1)
    monkeypatch.setattr(combined, "_WORTH_PROCESSES", 0)
    assert sf.solve(cantilever(), workers=2)["mz"].values == pytest.approx(alone["mz"].values, rel=1e-12)


def test_there_is_no_envelope_if_one_combination_has_no_answer():
    with pytest.raises(sf.NoAnswerError, match=r"combination crush: .* past buckling"):
        sf.solve(cantilever(COMBINATIONS | {"crush": {"dead": 1.1}}))


def test_what_takes_one_loading_asks_which_and_then_takes_it():
    motion = sf.read_motion(EXAMPLES / "synthetic_motion.csv")
    record = (np.linspace(0, 0.1, 30), 100 * np.tanh(np.linspace(0, 3, 30)))
    calls = [
        lambda model, **chosen: sf.export_opensees(model, **chosen).partition("NODES")[2],
        lambda model, **chosen: sf.quake(model, motion, **chosen)["peak_drift"].values.tolist(),
        lambda model, **chosen: sf.reduce(record, against=model, **chosen)["model_force"].values.tolist(),
    ]
    for call in calls:
        with pytest.raises(sf.InputError, match="--combination light"):
            call(with_cases())
        expected = call(portal(by_hand(2, 1.5, held=True)))
        assert expected
        assert call(with_cases(), combination="heavy") == expected


def test_a_buildings_own_loads_are_two_cases():
    building = sf.load(EXAMPLES / "muto_building.toml")
    given = {"building.gravity": 20.0, "building.column_loads": 100.0, "building.lateral": 10.0}
    model = building.with_values(given | {"combinations": {"sway": {"gravity": 1.2, "lateral": -2}}})
    factored = building.with_values(dict(zip(given, (24.0, 120.0, -20.0), strict=True)))
    for each in (model, sf.full_frame(model)):
        xr.testing.assert_equal(sf.solve(each, combination="sway"), sf.solve(factored))


@pytest.mark.parametrize(
    ("combinations", "cause"),
    [
        ({"a": {"daed": 1}}, 'combinations.a: unknown case "daed": did you mean "dead"'),
        ({"a": {"dead": 1, "Dead": 2}}, "given twice"),
        ({"a": {"dead": 0}}, "has no load"),
        ({"a": {"dead": 1, "constant": ["wind"]}}, "gives it no factor"),
        ({"a": {"dead": 1, "constant": True}}, "lists the cases to hold"),
        ({"a": {"dead": [1, 2]}}, "must be a number"),
        ({"a": {"dead": True}}, "must be a number"),
        ({"a": 1.5}, "combinations.a"),
    ],
)
def test_a_wrong_combination_is_refused(combinations, cause):
    with pytest.raises(sf.InputError, match=cause):
        cantilever(combinations)


def test_no_load_is_left_out_or_lumped_in_silence():
    with pytest.raises(sf.InputError, match=r"loads\[2\] has no case"):
        cantilever(loads=[*cantilever().loads, {"node": "B", "moment": 1}])
    assert '"wind" is in no combination' in sf.solve(cantilever({"a": {"dead": 0.1}})).attrs["warnings"]
    assert "all act together" in sf.buckle(cantilever({})).attrs["warnings"]
    with pytest.raises(sf.InputError, match='did you mean "storm"'):
        sf.solve(cantilever(), combination="strom")
    with pytest.raises(sf.InputError, match=r"no \[combinations\]"):
        sf.solve(cantilever({}), combination="storm")


def test_equal_loads_of_two_cases_both_act_and_are_no_slip():
    loads = [{"case": case, "node": "B", "force": (5, 0)} for case in "ab"]
    result = sf.solve(cantilever({"both": {"a": 1, "b": 1}}, loads=loads), combination="both")
    assert result["fx"].sel(node="A") == pytest.approx(-10)
    assert not result.attrs["warnings"]


def test_check_sums_each_combination_and_draws_each_case():
    result = sf.check(cantilever())
    assert result["scaled_fx"].values.tolist() == [0, 40, -40]
    assert printed(result)["combinations"]["storm"]["scaled_fy"] == pytest.approx(-0.3 * EULER)
    assert [figure.get_suptitle().split(" (")[0] for figure in draw(result).values()][1:] == [
        "The load case dead",
        "The load case wind",
    ]


def test_the_command_gives_one_combination_or_all_with_their_report(command, tmp_path):
    path = tmp_path / "m.json"
    path.write_text(json.dumps(cantilever().to_dict()))
    assert command("buckle", path, "--combination", "gravity", "--json").json["load_factors"][
        0
    ] == pytest.approx(2.5)
    run = command("solve", path, "--report", tmp_path / "r.html")
    assert "Combination storm governs" in run.out
    assert "Envelope of the bending moment" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_sweep_runs_each_case_under_each_combination():
    result = sf.sweep(cantilever(), command="solve", vary={"combinations.storm.wind": [10, 20]})
    moments = result["mz"].sel(node="A")
    assert moments.sel(combination="storm").values == pytest.approx(
        [base_moment(0.3, 10), base_moment(0.3, 20)], rel=1e-4
    )
    assert moments.sel(combination="reverse").values == pytest.approx([base_moment(0.2, -40)] * 2, rel=1e-4)
    assert list(printed(result)["cases"])[1]["combination"] == "storm"
    assert draw(result)
    assert not result.attrs["warnings"]
    one = sf.sweep(cantilever(), command="buckle", vary={"nodes.B.1": [12]}, combination="gravity")
    assert one["load_factors"].sel(mode=1).item() == pytest.approx(2.5 / 4)


def test_a_sized_box_carries_the_worst_combination():
    size = {"section": "box", "width": (0.2, 0.2), "depth": (0.2, 0.2), "tf": [0.012, 0.02], "tw": [0.012]}
    need = 1.05 * float(sf.strength(portal(by_hand(2, 1.5, held=True)))["critical"])
    model = with_cases(size=size | {"load_factor": need})
    assert sf.size(model, combination="light")["tf"] == 0.012
    found = sf.size(model)
    assert (found["tf"], found["governing"]) == (0.02, "heavy")


KINDS = [
    {"node": "B", "force": (1, 2), "moment": 3},
    {"node": "A", "displacement": (0.001, -0.002)},
    {"member": "beam", "at": 0.3, "force": (1, -2), "moment": 3},
    {"member": ["left", "beam"], "uniform": (1, -2), "axes": "local", "over": (0.2, 0.7)},
    {"member": "beam", "linear": ((1, 2), (3, -4))},
    {"member": "beam", "temperature": 10},
    {"self_weight": True},
]


@pytest.mark.parametrize("load", KINDS, ids=lambda load: " ".join(load))
def test_a_factor_of_three_is_the_load_given_three_times(load):
    found = sf.solve(portal([load | {"case": "a"}], combinations={"thrice": {"a": 3}}), combination="thrice")
    expected = sf.solve(portal([load] * 3))
    assert expected["moment"].any()
    for result in (found, sf.solve(model_of(found))):
        assert result["moment"].values == pytest.approx(expected["moment"].values, abs=1e-9)


def test_every_key_of_a_load_is_among_those_kinds():
    assert set(sf.Load.model_fields) == {"constant", "case"}.union(*KINDS)
