"""Each kind of load and member: against the frame split by hand, and against closed forms."""

import numpy as np
import pytest
from elastic_frames import SLIDES, column, down, portal, tables
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from split_frames import EXACT, NEAR, gable, split_by_hand

from swayframe import InputError, Model, buckle, solve

EULER = np.pi**2
TIE = {"only": "tension", "area": 50.0}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", [*EXACT, *NEAR, "temperature"])
def test_it_is_the_frame_split_by_hand(kind, seed):
    frame = gable(kind, seed) | {"shear_strain": seed == 1}
    tolerance = 2e-3 if kind in NEAR else 2e-5
    models = Model(**frame), Model(**split_by_hand(frame))
    whole, split = (solve(model) for model in models)
    for key in ("ux", "uy", "rz"):
        expected = split[key].sel(node=whole["node"]).values
        np.testing.assert_allclose(whole[key], expected, rtol=0, atol=tolerance * np.abs(expected).max())
    for name in ("left", "up", "down", "right"):
        parts = split.isel(member=split["member"].str.startswith(f"{name}/"))
        own = whole.sel(member=name)
        assert own["max_moment"].item() == pytest.approx(parts["max_moment"].max().item(), rel=tolerance)
        assert own["axial"][0].item() == pytest.approx(parts["axial"][0, 0].item(), abs=300 * tolerance)
    whole, split = (buckle(model, modes=2)["load_factors"].values for model in models)
    if kind == "tie" and seed % 2:  # the tie's own tension is taken as it is at the first factor
        whole, split = whole[0], split[0]
    np.testing.assert_allclose(whole, split, rtol=tolerance)


def factor(frame, **more):
    return buckle(Model(**frame), **{"modes": 1} | more)["load_factors"].values


def with_shear(frame, shear_rigidity):
    frame["materials"]["m"]["nu"] = 0.0
    for section in frame["sections"].values():
        section["shear_area"] = 2 * shear_rigidity
    return frame | {"shear_strain": True}


@pytest.mark.parametrize("GA", [3.0, 100.0])
def test_engessers_column(GA):
    euler = EULER * np.arange(1, 5) ** 2
    found = factor(with_shear(column("pinned", SLIDES, [down("B")]), GA), modes=4)
    np.testing.assert_allclose(found, euler / (1 + euler / GA), rtol=1e-9)


def test_timoshenkos_propped_cantilever():
    """The prop takes w L (3 + 12 φ)/(8 + 24 φ), with φ = EI/(GA L²)."""
    frame = with_shear(column("fixed", SLIDES, [{"member": "c", "uniform": [1, 0]}]), 5.0)
    assert solve(Model(**frame))["fx"].sel(node="B").item() == pytest.approx(
        -(3 + 2.4) / (8 + 4.8), rel=1e-10
    )


def test_a_tapered_column_with_shear_strain_and_its_own_weight_follows_its_differential_equation():
    E, G, width, height = 2e8, 2e8 / 2.6, 0.1, 3.0

    def top_moment(load):
        def rates(x, state):
            rotation, moment = state
            depth = 0.9 - 0.7 * x / height
            weight = load * 77 * width * (depth + 0.2) / 2 * (height - x)
            slope = rotation / (1 - weight / (G * width * depth / 1.2))
            return moment / (E * width * depth**3 / 12), -weight * slope

        return solve_ivp(rates, (0, height), (0, 1), rtol=1e-11, atol=1e-18).y[1, -1]

    bar = {"shape": "rectangle", "material": "steel", "width": width}
    frame = column("fixed", None, [{"self_weight": True}]) | {
        "units": "kN-m",
        "shear_strain": True,
        "materials": {"steel": {"E": E}},
        "sections": {"foot": bar | {"depth": 0.9}, "top": bar | {"depth": 0.2}},
        "nodes": {"A": [0, 0], "B": [0, height]},
        "members": {"c": {"from": "A", "to": "B", "section": ["foot", "top"]}},
    }
    assert factor(frame)[0] == pytest.approx(brentq(top_moment, 1e4, 1.2e5), rel=1e-7)


def test_a_rigid_top_on_a_cantilever():
    """Timoshenko and Gere, art. 2.14, with an infinitely stiff upper part: k a tan k (1 - a) = 1."""
    k = brentq(lambda k: k * 0.3 * np.tan(0.7 * k) - 1, 0.1, 2.2)
    result = buckle(Model(**column("fixed", None, [down("B")], rigid_ends=[0, 0.3])), modes=1)
    assert result["load_factors"].item() == pytest.approx(k**2, rel=1e-6)
    assert result["k"].sel(k_method="system").item() == pytest.approx(np.pi / k, rel=1e-6)


def test_rigid_ends_stiffen_a_beam_for_the_chart():
    """In sway, a beam with rigid ends of a L resists with 6 EI/(L (1 - 2a)³)."""
    result = buckle(Model(**portal(rigid_ends=[0.1, 0.1])), modes=1)
    assert result["g_sway_top"].sel(member="left").item() == pytest.approx(0.8**3)


def heated(frame):
    frame["materials"]["m"]["expansion"] = 1e-5
    return frame


def test_heat_buckles_a_strut_between_pins_and_leaves_a_free_one_alone():
    loads = [{"member": "c", "temperature": 10}]
    assert factor(heated(column("pinned", "pinned", loads, area=1e4)))[0] == pytest.approx(EULER)
    free = solve(Model(**heated(column("fixed", None, loads, rigid_ends=[0.01, 0.2]))))
    assert free["uy"].sel(node="B").item() == pytest.approx(1e-4)
    assert not free["axial"].any()


@pytest.mark.parametrize(("support", "moment"), [("fixed", 3e-3), (3.0, 1.5e-3)])
def test_a_prop_that_moves(support, moment):
    """3 EI d/L², or half of it through a spring as stiff as the member."""
    result = solve(Model(**column("fixed", {"x": support}, [{"node": "B", "displacement": [1e-3, 0]}])))
    assert result["mz"].sel(node="A").item() == pytest.approx(moment)


def test_a_load_at_a_members_end_acts_inside_its_joint():
    loads = [{"member": "c", "at": 1, "moment": 1e-3}, {"member": "c", "at": 0, "force": [2, 0]}]
    result = solve(Model(**column("pinned", SLIDES, loads, joints=["rigid", "pinned"])))
    np.testing.assert_allclose(result["end_rotations"][0], [-1e-3 / 6, 1e-3 / 3])
    assert result["fx"].sel(node="A").item() == pytest.approx(-2 - 1e-3)


def test_places_that_are_meant_to_be_one_are():
    loads = [{"member": "c", "at": at, "force": [1e-3, 0]} for at in (0.333333, "1/3", 1 / 3 + 1e-16)]
    result = solve(Model(**column("fixed", None, loads, rigid_ends=[0.3333333, 1e-9])))
    assert result["mz"].sel(node="A").item() == pytest.approx(1e-3, rel=1e-5)


def braced(loads, ties=("AC", "DB"), base="pinned"):
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}
    members = {"left": ("A", "B", 1e3, {"area": 1e4}), "right": ("D", "C", 1e3, {"area": 1e4})}
    members["beam"] = ("B", "C", 1e3, {"joints": ["pinned", "pinned"]})
    members |= {name: (*name, 1e-9, TIE) for name in ties}
    return tables(nodes, {"A": base, "D": base}, members, loads)


@pytest.mark.parametrize(("wind", "slack"), [(1e-6, "DB"), (-1e-6, "AC")])
def test_the_wind_chooses_the_tie(wind, slack):
    result = solve(Model(**braced([{"node": "B", "force": [wind, 0]}])))
    assert result["member"][result["slack"]].values.tolist() == [slack]
    assert result["axial"].sel(member=slack).values.tolist() == [0] * 21
    assert result["axial"].max().item() == pytest.approx(1.25e-6, rel=1e-5)


@pytest.mark.parametrize("constant", [0, 5])
@pytest.mark.parametrize("base", ["pinned", {"x": "fixed", "y": "fixed", "rz": 0.3}])
def test_under_gravity_alone_a_cross_sways_on_to_one_tie(base, constant):
    """The sway stiffness is EA cos²/L of one tie, in series with the column that it pulls on."""
    loads = [
        down(node, force, constant=held) for node in "BC" for force, held in ((1, False), (constant, True))
    ]
    stiffness = 1 / (5 / (50 * 0.8**2) + 3 * 0.75**2 / 1e4) + (base != "pinned") * 2 * 0.3 / 9
    assert factor(braced(loads, base=base))[0] == pytest.approx(stiffness * 3 / 2 - constant, rel=1e-3)
    assert solve(Model(**braced(loads, base=base)))["axial"].sel(member="left")[0] == pytest.approx(
        -1 - constant, rel=1e-2
    )


@pytest.mark.parametrize("analysis", [solve, buckle])
def test_a_frame_that_is_a_mechanism_without_its_tie(analysis):
    with pytest.raises(InputError, match="mechanism once AC goes slack"):
        analysis(Model(**braced([{"node": "B", "force": [-1, -1]}], ties=["AC"])))


def test_a_frame_can_buckle_just_as_its_tie_goes_slack():
    loads = [{"node": "B", "force": [0.1, -2], "constant": True}, {"node": "B", "force": [-0.01, -1e-3]}]
    frame = braced(loads, ties=["AC"], base={"x": "fixed", "y": "fixed", "rz": 0.3})
    assert factor(frame)[0] == pytest.approx(10, rel=1e-3)
