"""Reactions, member forces, strains and storeys along the path, against statics, `solve` and closed forms."""

import numpy as np
import pytest
from nonlinear_frames import DEPTH, EI, MP, PINS, case, column, force, frame, portal, uniform
from pytest import approx

import swayframe
from swayframe import InputError, pushover, solve, strength
from swayframe.model.conversion import in_units
from swayframe.model.units import Units
from swayframe.report.style import draw
from swayframe.report.summary import as_json, summarise

GABLE = {"A": [0, 0], "B": [0, 2000], "C": [1500, 2600], "D": [3000, 2000], "E": [3000, 0]}
ON_NODES = [force("B", 3, -1), {"node": "D", "moment": 900}]
FRAMES = {
    "joints": (
        GABLE,
        {"A": "fixed", "E": {"x": 300.0, "y": 2e3, "rz": 1e9}},
        {
            "AB": ("i", {"joints": [2e9, "rigid"]}),
            "BC": ("i", {"joints": ["rigid", "pinned"]}),
            "DC": ("bar", {"joints": [3e8, "rigid"]}),
            "ED": "elastic",
            "AD": ("rod", PINS),
        },
        [*ON_NODES, uniform("BC", 1e-3, -4e-3), uniform("DC", 0, -2e-3), force("A", 2, 3), force("E", 1, 1)],
    ),
    "bows": (
        GABLE,
        {"A": "fixed", "E": "pinned"},
        {"AB": ("i", {"bow": 1e-3}), "BC": ("i", {"bow": -1e-3}), "CD": "bar", "ED": ("i", {"bow": -1e-3})},
        [*ON_NODES, force("D", 0, -50), force("B", 0, -50)],
    ),
    "unloaded nodes": (
        {"A": [0, 0], "M": [0, 700], "B": [0, 2000], "N": [1000, 2000], "O": [2200, 2000]}
        | {"C": [3000, 2000], "D": [3000, 0]},
        {"A": "fixed", "D": "pinned"},
        {"MA": ("i", {"joints": ["rigid", 3e9]}), "MB": "i", "NO": "bar", "NB": "bar", "DC": "i"}
        | {"CO": ("bar", {"joints": ["pinned", "rigid"]})},
        [force("B", 3, 0), uniform("NB", 1e-3, -3e-3), uniform("CO", -2e-3, 2e-3), uniform("MA", 3e-3, 0)],
    ),
}
COMPARED = ["ux", "uy", "rz", "fx", "fy", "mz", "axial", "shear", "moment", "deflection", "end_rotations"]


def cantilever(loads, **plan):
    return column("bar", 2000, loads, "fixed", {}, pushover={"node": "B", **plan})


@pytest.mark.parametrize("name", FRAMES)
def test_small_loads_give_what_solve_gives(name):
    exact = solve(frame(*FRAMES[name]))
    plan = {"node": "B", "targets": [float(exact["ux"].sel(node="B"))]}
    found = pushover(frame(*FRAMES[name], pushover=plan)).isel(step=-1)
    for key in [*COMPARED, "max_moment"]:
        assert found[key].values == approx(exact[key].values, abs=3e-3 * float(abs(exact[key]).max())), key


def unbalance(model, result):
    """The greatest resultant of the loads and reactions over all steps, as a share of the greatest load."""
    places = np.array(list(model.nodes.values())) @ (1, 1j) + (result["ux"] + 1j * result["uy"]).values
    forces = (result["fx"] + 1j * result["fy"]).values
    moments = result["mz"].values.sum(axis=1)
    for load in model.loads:
        factor = result["constant_share" if load.constant else "load_factor"].values
        forces[:, list(model.nodes).index(load.node)] += factor * complex(*(load.force or (0, 0)))
        moments += factor * (load.moment or 0)
    moments += (places.conj() * forces).imag.sum(axis=1)
    return max(abs(forces.sum(axis=1)).max(), abs(moments).max() / abs(places).max()) / abs(forces).max()


BRACES = {"AC": ("rod", PINS), "DB": ("rod", PINS)}
HELD = [force("B", 0, -1e5, True), force("C", 0, -1e5, True), force("B", 1e3, 0)]


@pytest.mark.parametrize(
    "model",
    [
        frame(*FRAMES["joints"][:3], [force("C", 0, -2e3, True), *ON_NODES], limits={"displacement": 400}),
        portal(HELD, more=BRACES, pushover={"node": "B", "targets": [30, -60, 100]}),
        case("lee_frame"),
    ],
)
def test_reactions_balance_the_loads_on_the_deformed_frame(model):
    result = pushover(model) if model.pushover else strength(model)
    assert result.sizes["step"] > 10 and unbalance(model, result) < 1e-4


def test_a_propped_beam_at_collapse():
    """The mechanism has q L² = (6 + 4√2) Mp, and its span hinge at (2 - √2) L."""
    nodes = {"A": [0, 0], "B": [4000, 0]}
    result = strength(frame(nodes, {"A": "fixed", "B": "roller"}, {"AB": "bar"}, [uniform("AB", 0, -1)]))
    found = as_json(result)
    load = (6 + 4 * 2**0.5) * MP / 4000**2
    assert found["reactions"]["A"]["mz"] == approx(MP, rel=0.01)
    assert found["reactions"]["B"]["fy"] == approx(load * 2000 - MP / 4000, rel=0.01)
    moments = found["members"]["AB"]["moment"]
    assert (moments[0], moments[12]) == approx((-MP, MP), rel=0.01)
    assert np.sign(found["members"]["AB"]["plastic_rotations"][:2]).tolist() == [-1, 1]
    assert result["fy"].sum("node").values == approx(4000 * result["load_factor"].values, rel=1e-5)
    assert {"Reactions at the ultimate load"} < {table.title for table in summarise(result).tables}
    assert set(draw(result)) == {"path", "deformed", "moment"}


@pytest.mark.parametrize("target", [0.2, "-0.2 rad"])
def test_a_driven_rotation_bends_a_bar_uniformly(target):
    """M = Mp (1 - (κy/κ)²/3) for a rectangle; the plastic rotation is what would not spring back."""
    result = pushover(cantilever([{"node": "B", "moment": 1}], direction="rz", targets=[target]))
    turn = float(result["target_displacement"][0])
    moment = np.sign(turn) * MP * (1 - (2 * MP / 3 / EI * 2000 / turn) ** 2 / 3)
    last = result.isel(step=-1, member=0)
    assert abs(turn) == 0.2 and result["displacement"].attrs["units"] == "rad"
    assert float(result["at_targets"][0]) == approx(moment, rel=2e-3)
    assert last["moment"].values == approx(moment, rel=2e-3)
    assert last["strain"].values == approx(0.2 / 2000 * DEPTH / 2, rel=1e-3)
    assert last["end_rotations"].values == approx([0, turn], abs=1e-6)
    assert float(last["plastic_rotations"].sum()) == approx(turn - moment * 2000 / EI, rel=2e-3)
    assert float(last["deflection"][10]) == approx(-2000 / turn * (1 - np.cos(turn / 2)), rel=2e-3)


def test_a_rotation_is_no_length():
    model = cantilever([{"node": "B", "moment": 1}], direction="rz", targets=[0.1])
    assert in_units(model, Units("kN", "m")).pushover.targets == (0.1,)
    with pytest.raises(InputError, match="not an angle"):
        cantilever([{"node": "B", "moment": 1}], direction="rz", targets=["20 mm"])
    with pytest.raises(InputError, match="every member is pinned at B"):
        pushover(column(("bar", PINS), 900, pushover={"node": "B", "direction": "rz", "targets": [0.1]}))


def test_the_other_analyses_of_a_driven_rotation():
    model = cantilever([force("B", 1e3, 0)], direction="rz", targets=[-0.01])
    assert strength(model)["displacement"].attrs["long_name"] == "rz of B"
    assert draw(strength(model))["path"].axes[0].get_xlabel() == "rz of B [rad]"
    assert float(swayframe.plastic_hinges(model)["ultimate"]) == approx(MP / 2e6, rel=0.02)
    with pytest.raises(InputError, match='direction = "rz"'):
        swayframe.reduce(([0, 1, 2, 3], [0, 1, 1.5, 1.6]), against=model)
    sweep = {"command": "pushover", "vary": {"pushover.targets.0": ["-0.005 rad", -0.01]}}
    swept = swayframe.sweep(model.with_values({"sweep": sweep}), workers=1)
    assert swept["peak"].values == approx(np.array([0.005, 0.01]) * 2 * EI / 2000**2 / 1e3, rel=1e-3)


def test_a_yielding_joint_has_its_plastic_rotation():
    joint = {"law": "elastic-plastic", "stiffness": 1e9, "moment": 2e6}
    plan = {"node": "B", "targets": [20]}
    result = pushover(
        column(("stiff", {"joints": [joint, "rigid"]}), 2000, [force("B", 1, 0)], "fixed", {}, pushover=plan)
    )
    assert result["plastic_rotations"][-1, 0].values == approx([-(0.01 - 2e-3), 0, 0], rel=1e-3)
    assert result["strain"].isnull().all()


def test_storeys_carry_the_side_loads_above_them():
    nodes = {
        "D": [3000, 0],
        "A": [0, 0],
        "C": [3000, 2000],
        "B": [0, 2000],
        "F": [3000, 5000],
        "E": [0, 5000],
    }
    members = {"AB": "bar", "CD": "bar", "BE": "bar", "FC": "bar", "BC": "stiff", "EF": "stiff"}
    loads = [force("B", 1, 0), force("F", 2, 0), uniform("BE", 1e-3, 0)]
    plan = {"node": "E", "targets": [20, 300]}
    result = pushover(frame(nodes, {"A": "fixed", "D": "fixed"}, members, loads, pushover=plan))
    factor = result["load_factor"].values
    assert result["base_shear"].values == approx(6 * factor, rel=1e-5)
    assert result["storey_shear"].values == approx(np.outer(factor, [6, 3.5]), rel=1e-5)
    first = result.isel(step=int(result["target_step"][0]))
    stiffness = 24 * EI / result["storey_height"] ** 3
    assert first["storey_drift"].values == approx((first["storey_shear"] / stiffness).values, rel=0.01)
    assert [storey["height"] for storey in as_json(result)["storeys"]] == [2000, 3000]
    assert "storeys" in draw(result)
