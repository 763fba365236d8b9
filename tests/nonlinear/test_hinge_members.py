"""The plastic-hinge method with each kind of load and member, and where classical theory falls short."""

import numpy as np
import pytest
from split_frames import EXACT, NEAR, PINNED, ROD, STEEL, gable, split_by_hand

from swayframe import InputError, Model, plastic_hinges, solve

BAR = {"shape": "rectangle", "material": "steel", "width": 0.1, "depth": 0.2}
MP = STEEL["fy"] * 0.1 * 0.2**2 / 4


def frame(nodes, supports, members, loads, **more):
    members = {
        name: {"from": name[0], "to": name[1], "section": "bar"} | own for name, own in members.items()
    }
    tables = {"nodes": nodes, "supports": supports, "members": members, "loads": loads}
    return Model(**{"units": "kN-m", "materials": {"steel": STEEL}, "sections": {"bar": BAR}} | tables | more)


def ultimate(model):
    return plastic_hinges(model)["ultimate"].item()


@pytest.mark.parametrize(("seed", "kind"), list(enumerate((*EXACT, *NEAR, "temperature"))))
def test_it_is_the_frame_split_by_hand(kind, seed):
    whole = gable(kind, seed) | {"shear_strain": seed % 3 == 1}
    expected = ultimate(Model(**split_by_hand(whole, steps=20 if "taper" in kind else 8)))
    assert ultimate(Model(**whole)) == pytest.approx(
        expected, rel=3e-2 if "taper" in kind else 2e-3
    )  # a step has the strength of its middle


@pytest.mark.parametrize("kind", ["point", "rigid", "taper", "temperature"])
def test_up_to_the_first_hinge_the_path_is_that_of_solve(kind):
    """With shear strain, and bows that run on over the pieces of a member."""
    tables = gable(kind, 0) | {"shear_strain": True}
    for member in tables["members"].values():
        member["bow"] = 0.01
    for load in tables["loads"]:
        load["constant"] = True
    exact = solve(Model(**tables))
    tables["loads"].append({"node": "B", "force": [1, 0]})
    found = plastic_hinges(
        Model(**tables, pushover={"node": "B", "targets": [0.1]}, limits={"displacement": 0.06})
    )
    assert found["displacement"][0].item() == pytest.approx(exact["ux"].sel(node="B").item(), rel=3e-3)


def test_a_point_load_on_a_propped_cantilever():
    """The mechanism takes Mp (2/a + 1/b)."""
    loads = [{"member": "AB", "at": 0.3, "force": [0, -1]}]
    result = plastic_hinges(
        frame({"A": [0, 0], "B": [6, 0]}, {"A": "fixed", "B": "roller"}, {"AB": {}}, loads)
    )
    assert result["ultimate"].item() == pytest.approx(MP * (2 / 1.8 + 1 / 4.2), rel=1e-5)
    assert result["hinge_place"].values.tolist() == [0, 0.3]


def test_a_tapered_cantilever_yields_where_it_is_twice_as_deep_as_at_its_tip():
    """P x/(fy b d²/4) is greatest there, for d = d0 + c x, and gives P = fy b d0 c."""
    sections = {"root": BAR | {"depth": 0.5}, "tip": BAR | {"depth": 0.1}}
    members, loads = {"AB": {"section": ["root", "tip"]}}, [{"node": "B", "force": [0, -1]}]
    result = plastic_hinges(
        frame({"A": [0, 0], "B": [4, 0]}, {"A": "fixed"}, members, loads, sections=sections)
    )
    assert result["ultimate"].item() == pytest.approx(STEEL["fy"] * 0.1 * 0.1 * 0.1, rel=1e-3)
    assert result["hinge_place"].item() == pytest.approx(0.75, abs=0.04)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_tee_under_thrust_has_two_strengths(sense):
    """By hand: flange and stem are each 0.01 m² and the thrust is a third of the squash load."""
    tee = {"shape": "tee", "material": "steel", "width": 0.2, "depth": 0.25, "tf": 0.05, "tw": 0.05}
    fy, centroid = STEEL["fy"], 0.0875  # below the top
    # What is in tension is a third of the area: the end of the stem, or the top of the flange.
    lever = {1: 0.25 - (0.02 / 3) / 0.05 / 2 - centroid, -1: centroid - (0.02 / 3) / 0.2 / 2}[sense]
    loads = [{"node": "B", "force": [-2000, 0], "constant": True}, {"node": "B", "moment": sense}]
    model = frame({"A": [0, 0], "B": [0.02, 0]}, {"A": "fixed"}, {"AB": {}}, loads, sections={"bar": tee})
    assert ultimate(model) == pytest.approx(2 * fy * 0.02 / 3 * lever, rel=3e-3)


def crossed(loads, ties=("AC", "DB")):
    members = {name: {"joints": PINNED} for name in ("AB", "BC", "DC")}
    members |= {name: {"section": "rod", "only": "tension"} for name in ties}
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}
    return frame(nodes, {"A": "pinned", "D": "pinned"}, members, loads, sections={"bar": BAR, "rod": ROD})


def test_a_slack_tie_is_taut_again_when_the_load_turns():
    loads = [{"node": "B", "force": [-30, 0], "constant": True}, {"node": "B", "force": [1, 0]}]
    result = plastic_hinges(crossed(loads))
    assert result["ultimate"].item() == pytest.approx(
        30 + 0.8 * STEEL["fy"] * np.pi * 0.026 * 0.004, rel=4e-3
    )
    assert result["hinge_member"].values.tolist() == ["AC"]
    with pytest.raises(InputError, match="mechanism once AC goes slack"):
        plastic_hinges(crossed(loads, ties=["AC"]))


def test_a_shallow_truss_snaps_through():
    """Von Mises: 2 EA α³/√27. Classical theory would give 30% more."""
    members = {"AB": {"joints": PINNED}, "BC": {"joints": PINNED}}
    nodes, loads = {"A": [0, 0], "B": [2, 0.04], "C": [4, 0]}, [{"node": "B", "force": [0, -1]}]
    result = plastic_hinges(frame(nodes, {"A": "pinned", "C": "pinned"}, members, loads))
    assert result["ultimate"].item() == pytest.approx(2 * 4e6 * 0.02**3 / 27**0.5, rel=2e-3)
    assert "snap-through" in result.attrs["warnings"]


def test_a_tie_that_buckles_under_uplift_is_no_mechanism():
    nodes = {"A": [0, 0], "B": [0, 6], "C": [10, 10], "D": [20, 6], "E": [20, 0]}
    loads = [{"member": ["BC", "DC"], "uniform": [0, 1]}]
    bare = {name: {} for name in ("AB", "BC", "DC", "ED")}
    sections = {"bar": BAR | {"width": 0.03, "depth": 0.5}, "rod": ROD | {"diameter": 0.06}}
    tied, untied = (
        plastic_hinges(frame(nodes, {"A": "pinned", "E": "pinned"}, members, loads, sections=sections))
        for members in (bare | {"BD": {"section": "rod", "joints": PINNED, "bow": 0.001}}, bare)
    )
    assert tied["ultimate"].item() == pytest.approx(untied["ultimate"].item(), rel=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_an_unloaded_node_changes_nothing(seed):
    """Not even in a column whose own weight varies its axial force, nor a hair from another node."""
    tables = gable("weight", seed)
    expected = ultimate(Model(**tables))
    tables["loads"] += [
        {"member": name, "at": at, "force": [0, 0]} for name, at in (("up", 0.4), ("left", 1e-3))
    ]
    for load in tables["loads"]:
        load.setdefault("constant", False)
    assert ultimate(Model(**split_by_hand(tables))) == pytest.approx(expected, rel=1e-3)
