"""A pushover's peak, yield point and ductility, against closed forms."""

import numpy as np
import pytest
from nonlinear_frames import AREA, PINS, SECTIONS, E, column, force, frame
from pytest import approx
from scipy.optimize import brentq

from swayframe import pushover, reduce, strength
from swayframe.analyses.pushover.capacity import Push, capacities, falling_branch, governing
from swayframe.report.summary import as_json, summarise

HEIGHT, STIFFNESS, MOMENT = 2000, 1e9, 2e6


def post(weight, targets, **tables):
    """A rigid post on a joint that yields at a sway of 4. Its load is (M - weight × sway)/height."""
    joint = {"law": "elastic-plastic", "stiffness": STIFFNESS, "moment": MOMENT}
    loads = [force("B", 1, 0), *[force("B", 0, -weight, True)] * (weight > 0)]
    member = "stiff", {"joints": [joint, "rigid"]}
    return column(member, HEIGHT, loads, "fixed", {}, pushover={"node": "B", "targets": targets}, **tables)


@pytest.mark.parametrize("target", [30, -30, 80, 300])
def test_ductility_to_the_fall_of_the_load(target):
    peak = (MOMENT - 2e4 * 4) / HEIGHT
    at_95, at_80 = ((MOMENT - share * peak * HEIGHT) / 2e4 for share in (0.95, 0.8))
    way = np.sign(target)
    result = pushover(post(2e4, [target]))
    found = as_json(result)["capacity"]
    assert (found.pop("limit_state"), found.pop("limit_at")) == ("load_fallen", None)
    assert found == approx(
        {
            "peak_displacement": way * 4,
            "displacement_95": way * at_95,
            "displacement_80": way * at_80,
            "yield_displacement": way * 4,
            "yield_load": peak,
            "peak_load": peak,
            "limit_displacement": way * at_80,
            "ductility": at_80 / 4,
        },
        rel=3e-3,
    )
    assert float(reduce(result)["ductility"].max()) == approx(at_80 / 4, rel=3e-3)


@pytest.mark.parametrize("targets", [[50], [150], [10, -10, 20, -20, 60, -60]])
def test_ductility_to_the_strain_limit(targets):
    """A joint counts half its rotation as strain."""
    result = pushover(post(0, targets, limits={"strain": 0.01}))
    assert (result["limit_state"], result["limit_at"]) == ("strain_limit", "the joint of AB at A")
    assert float(result["ductility"]) == approx(40 / 4, rel=3e-3)
    assert "measured to the strain limit of 0.01" in summarise(result).notes[0]


def test_no_limit_state_gives_no_ductility():
    result = pushover(post(0, [40]))
    assert not any(as_json(result)["capacity"].values())
    reduced = reduce(result)
    assert reduced["ductility"].isnull().all() and "no limit state" in reduced.attrs["warnings"]
    assert float(reduced["yield_displacement"][0]) == approx(4, rel=3e-3)


def test_a_smooth_peak_is_located_between_the_steps():
    """Two elastic bars of rise 100 and half-span 1000 carry 2 EA y (1/l - 1/l0) at a rise y."""
    bar = {"bar": {"shape": "elastic", "area": AREA, "inertia": 1e10}}
    nodes = {"A": [0, 0], "B": [1000, 100], "C": [2000, 0]}
    model = frame(
        nodes,
        {"A": "pinned", "C": "pinned"},
        {"AB": ("bar", PINS), "BC": ("bar", PINS)},
        [force("B", 0, -1)],
        sections=bar,
        pushover={"node": "B", "direction": "y", "targets": [-90]},
    )

    def load(rise):
        return 2 * E * AREA * rise * (1 / np.hypot(1000, rise) - 1 / np.hypot(1000, 100))

    top = np.sqrt((1000**2 * np.hypot(1000, 100)) ** (2 / 3) - 1000**2)
    result = pushover(model)
    assert float(result["peak_displacement"]) == approx(top - 100, rel=2e-3)
    for share in (95, 80):
        rise = brentq(lambda y, share=share: load(y) - share / 100 * load(top), 0, top)
        assert float(result[f"displacement_{share}"]) == approx(rise - 100, rel=5e-3)


def pier(target, **keys):
    loads = [force("B", 0, -1e5, True), force("B", 1e3, 0)]
    plan = {"node": "B", "targets": [target]}
    return column("box", 2000, loads, "fixed", {}, pushover=plan, sections={"box": SECTIONS["box"] | keys})


def test_a_pier_is_measured_to_local_buckling_however_far_it_is_pushed():
    found = strength(pier(1))
    buckles = np.interp(
        found["local_buckling"], found["load_factor"].cumulative("step").max(), found["displacement"]
    )
    reduced = [
        reduce(result).sel(side="positive") for result in (pushover(pier(60)), pushover(pier(400)), found)
    ]
    for each in reduced:
        assert each["limit_state"] == "local_buckling"
        assert float(each["ultimate_displacement"]) == approx(buckles, rel=0.01)
        assert float(each["ductility"]) == approx(float(reduced[0]["ductility"]), rel=0.02)
    assert "Local buckling is reached" in reduced[0].attrs["warnings"]


def test_plates_that_soften_are_measured_to_the_fall_of_the_load():
    result = pushover(pier(150, tf=4, tw=4, local_buckling=True))
    assert result["limit_state"] == "load_fallen"
    assert float(result["limit_displacement"]) == approx(float(result["displacement_80"]))


def test_a_toppled_post_makes_no_loop():
    """It stands until weight × sway = M, at a sway of 100."""
    result = pushover(post(2e4, [20, -20, 200, -200, 200]))
    assert result["at_targets"].notnull().values.tolist() == [True, True, False, False, False]
    reduced = reduce(result)
    assert reduced.sizes["cycle"] == 1 and 60 < reduced["displacement"].max() <= 100
    assert "topple" in reduced.attrs["warnings"]


def test_a_frame_jumps_across_a_snap_back():
    """The dip to 5 lies behind the furthest displacement; the frame lands at a load of 9."""
    push = Push(np.array([0, 1, 2, 1, 3, 5.0]), np.array([0, 5, 10, 5, 13, 3.0]), [5])
    x, load, turns = push.up_to(np.inf)
    assert (list(x), list(load), list(turns)) == (
        approx([0, 1, 2, 2, 3, 5]),
        approx([0, 5, 10, 9, 13, 3]),
        [0, 5],
    )
    assert falling_branch(push, 5)["displacement_80"] == approx(3 + 2 * 2.6 / 10)


def test_a_limit_state_in_the_elastic_range_leaves_a_ductility_of_one():
    push = Push(np.arange(5.0), np.array([0, 1, 2.1, 3.3, 4.6]), [4])
    assert governing(capacities(push, {"local_buckling": 3.5})).skeleton.ductility == 1


def test_taking_up_a_slack_brace_is_no_fall():
    push = Push(np.arange(6.0), np.array([0, 0.1, 0, 10, 10, 6]), [5])
    assert governing(capacities(push, {}, notional=1)).skeleton.ultimate_displacement == approx(4.5)
