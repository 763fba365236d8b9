"""Each kind of load and member in the fibre solver: against the frame split by hand, and closed forms."""

import numpy as np
import pytest
from split_frames import EXACT, NEAR, ROD, STEEL, gable, split_by_hand

from swayframe import InputError, Model, pushover, solve, strength

KINDS = (*EXACT, *NEAR, "temperature")


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "settlement"])
def test_it_is_the_frame_split_by_hand(kind, seed):
    frame = gable(kind, seed) | {"shear_strain": seed == 1}
    split = split_by_hand(frame, steps=48, link=2e3)
    if kind == "inclined":  # the links are no part of the frame, and must not set its limits
        frame["limits"] = split["limits"] = {"displacement": 0.3}
    whole, split = (strength(Model(**each)) for each in (frame, split))
    assert whole["ultimate"].item() == pytest.approx(
        split["ultimate"].item(), rel=1e-2 if "taper" in kind else 3e-3
    )


@pytest.mark.parametrize("kind", KINDS)
def test_under_light_loads_it_is_the_elastic_solution(kind):
    frame = gable(kind, 2) | {"shear_strain": True}
    frame["materials"] = {"steel": STEEL | {"E": 2e10, "fy": 3e7, "expansion": 1e-7}}
    for load in frame["loads"]:
        load["constant"] = True
        if "displacement" in load:
            load["displacement"] = [each / 100 for each in load["displacement"]]
    exact = solve(Model(**frame))
    frame["loads"].append({"node": "B", "force": [1, 0]})
    held = pushover(Model(**frame, pushover={"node": "B", "targets": [0.001]})).isel(step=0)
    for keys in (["ux", "uy"], ["fx", "fy", "mz"], ["moment"], ["axial"]):
        expected = exact[keys].to_array().values
        np.testing.assert_allclose(held[keys].to_array(), expected, atol=2e-3 * np.abs(expected).max())


def bar(supports, loads, **more):
    return Model(
        units="kN-m",
        materials={"steel": STEEL},
        sections={"bar": {"shape": "rectangle", "material": "steel", "width": 0.1, "depth": 0.2}},
        nodes={"A": [0, 0], "B": [2, 0]},
        supports=supports,
        members={"m": {"from": "A", "to": "B", "section": "bar"}},
        loads=loads,
        **more,
    )


def test_growing_heat_yields_a_held_bar_at_fy_over_e_alpha():
    result = strength(bar({"A": "fixed", "B": "fixed"}, [{"member": "m", "temperature": 10}]))
    assert result["first_yield"].item() == pytest.approx(
        3e5 / (2e8 * 1e-4), rel=3e-4
    )  # as events are located


def test_a_sinking_prop_yields_the_root_at_its_elastic_moment():
    """M = 3 EI d/L², so d = 2 fy L²/(3 E depth)."""
    result = strength(bar({"A": "fixed", "B": "roller"}, [{"node": "B", "displacement": [0, -0.01]}]))
    assert result["first_yield"].item() == pytest.approx(2 * 3e5 * 4 / (3 * 2e8 * 0.2) / 0.01, rel=1e-3)


def test_free_heat_and_settlement_leave_the_collapse_load_alone():
    held = [{"member": "m", "temperature": 50}, {"node": "B", "displacement": [0, -0.002]}]
    loads = [load | {"constant": True} for load in held] + [{"member": "m", "at": 0.5, "force": [0, -600]}]
    result = strength(bar({"A": "pinned", "B": "roller"}, loads))
    assert result["ultimate"].item() == pytest.approx(1, rel=1e-2)


def crossed(ties=("AC", "DB"), gravity=0.0, **more):
    stiff = {"shape": "elastic", "material": "steel", "area": 0.1, "inertia": 1e-3}
    members = {name: {"section": "stiff", "joints": ["pinned", "pinned"]} for name in ("AB", "BC", "DC")}
    members |= {name: {"section": "rod", "only": "tension"} for name in ties}
    return Model(
        units="kN-m",
        materials={"steel": STEEL},
        sections={"stiff": stiff, "rod": ROD},
        nodes={"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
        supports={"A": "pinned", "D": "pinned"},
        members={name: {"from": name[0], "to": name[1]} | member for name, member in members.items()},
        loads=[
            {"node": "B", "force": [1, 0]},
            *({"node": n, "force": [0, -gravity], "constant": True} for n in "BC"),
        ],
        **more,
    )


YIELD = 0.8 * STEEL["fy"] * np.pi * 0.026 * 0.004  # the side load that yields a rod
SWAY = STEEL["fy"] / STEEL["E"] * 5 / 0.8  # and the sway at which it does


def test_a_pinned_cross_leans_on_one_tie_and_fails_when_that_yields():
    result = strength(crossed(gravity=500))
    assert result["ultimate"].item() == pytest.approx(YIELD - 1000 * SWAY / 3, rel=5e-3)


def test_a_tie_keeps_its_stretch_and_so_the_loops_are_pinched():
    targets = np.array([3, 1, -0.5, 1.9, 2.5]) * SWAY
    result = pushover(crossed(pushover={"node": "B", "targets": targets.tolist()}))
    reached = [result["load_factor"].values[np.isclose(result["displacement"], each)][-1] for each in targets]
    np.testing.assert_allclose(reached, np.array([1, 0, -0.5, 0, 0.5]) * YIELD, atol=0.02 * YIELD)


def test_a_frame_that_is_a_mechanism_without_its_tie():
    with pytest.raises(InputError, match="mechanism once DB goes slack"):
        strength(crossed(ties=["DB"]))
