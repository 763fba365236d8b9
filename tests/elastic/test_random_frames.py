"""Seeded random frames: against cubic elements, and unchanged by what should not matter."""

import copy

import numpy as np
import pytest
from cubic_elements import CubicFrame
from elastic_frames import random_frame

from swayframe import Model, buckle, solve


def assert_close(actual, expected, tolerance):
    """Relative to the largest value, since some of a field is always near zero."""
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max())


@pytest.mark.parametrize("seed", range(12))
def test_factors_are_the_limit_of_cubic_elements(seed):
    frame = random_frame(seed)
    coarse, fine = (CubicFrame(frame, pieces).factors(4) for pieces in (8, 16))
    exact = buckle(Model(**frame), modes=4)["load_factors"].values
    assert np.all(exact <= fine * (1 + 1e-8))  # a Ritz solution is an upper bound
    np.testing.assert_allclose(exact, (16 * fine - coarse) / 15, rtol=5e-5)  # its error falls as h⁴


@pytest.mark.parametrize("seed", range(12, 20))
def test_second_order_solution_matches_cubic_elements(seed):
    frame = random_frame(seed)
    scale = 0.6 * float(solve(Model(**frame))["buckling_factor"])
    for load in frame["loads"]:
        load |= {
            key: np.multiply(load[key], scale).tolist()
            for key in load.keys() & {"force", "moment", "uniform"}
        }
    result, reference = solve(Model(**frame)), CubicFrame(frame, 20)
    u, reactions, forces = reference.second_order()
    nodes, forces = np.array(list(reference.node.values())), forces.reshape(-1, 20, 6)
    for at, (displacement, reaction) in enumerate([("ux", "fx"), ("uy", "fy"), ("rz", "mz")]):
        assert_close(result[displacement], u[nodes[:, at]], 2e-5)
        assert_close(result[reaction], reactions[nodes[:, at]], 2e-5)
    assert_close(result["moment"][:, 1:], forces[:, :, 5], 2e-5)
    assert_close(result["axial"][:, 1:], forces[:, :, 3], 2e-5)
    assert np.all(result["max_moment"] >= np.abs(result["moment"]).max("station") * (1 - 1e-9))


def renamed_and_shuffled(frame):
    rng = np.random.default_rng(1)

    def shuffled(table):
        return {f"節 {name}": table[name] for name in rng.permutation(list(table))}

    for member in frame["members"].values():
        member |= {"from": f"節 {member['to']}", "to": f"節 {member['from']}"}
        member |= {"joints": member["joints"][::-1], "bow": -member["bow"]}
    for load in frame["loads"]:
        load |= {key: f"節 {load[key]}" for key in load.keys() & {"node", "member"}}
    return frame | {key: shuffled(frame[key]) for key in ("nodes", "supports", "members")}


def rotated_and_moved(frame):
    turn = np.array([[np.cos(2.2), np.sin(2.2)], [-np.sin(2.2), np.cos(2.2)]])
    for load in frame["loads"]:
        load |= {key: (load[key] @ turn).tolist() for key in load.keys() & {"force", "uniform"}}
    return frame | {"nodes": {name: (xy @ turn + 1000).tolist() for name, xy in frame["nodes"].items()}}


def split(frame):
    for name, member in list(frame["members"].items())[::2]:
        start, end = (np.array(frame["nodes"][member[key]]) for key in ("from", "to"))
        frame["nodes"][name] = (start + 0.37 * (end - start)).tolist()
        frame["members"][name] = member | {"to": name, "joints": [member["joints"][0], "rigid"]}
        frame["members"][f"{name}+"] = member | {"from": name, "joints": ["rigid", member["joints"][1]]}
        frame["loads"] += [
            load | {"member": f"{name}+"} for load in frame["loads"] if load.get("member") == name
        ]
    return frame


def in_newtons_and_millimetres(frame):
    def times(value, factor):
        return value if isinstance(value, str) else np.multiply(value, factor).tolist()

    factors = {"force": 1e3, "moment": 1e6, "rz": 1e6, "area": 1e6, "inertia": 1e12, "E": 1e-3}
    springs = [held for held in frame["supports"].values() if isinstance(held, dict)]
    for part in (*frame["loads"], *frame["sections"].values(), *frame["materials"].values()):
        part |= {key: times(part[key], factors[key]) for key in part.keys() & factors.keys()}
    for held in {id(held): held for held in springs}.values():
        held["rz"] *= 1e6
    for member in frame["members"].values():
        member["joints"] = [times(joint, 1e6) for joint in member["joints"]]
    return frame | {"units": "N-mm", "nodes": {name: times(xy, 1e3) for name, xy in frame["nodes"].items()}}


@pytest.mark.parametrize("seed", range(20, 24))
@pytest.mark.parametrize(
    "change", [renamed_and_shuffled, rotated_and_moved, split, in_newtons_and_millimetres]
)
def test_what_should_not_matter_does_not(change, seed):
    frame = random_frame(seed, springs=change is not rotated_and_moved) | {"units": "kN-m"}
    if change is split:  # two bows are not one
        frame["members"] = {name: member | {"bow": 0} for name, member in frame["members"].items()}
    models = Model(**frame), Model(**change(copy.deepcopy(frame)))
    before, after = (buckle(model) for model in models)
    np.testing.assert_allclose(after["load_factors"], before["load_factors"], rtol=1e-9)
    if change in (renamed_and_shuffled, in_newtons_and_millimetres):
        np.testing.assert_allclose(after["k"].sortby("member"), before["k"].sortby("member"), rtol=1e-7)
    before, after = (solve(model) for model in models)
    unit = 1e6 if change is in_newtons_and_millimetres else 1
    assert after["max_moment"].max() / unit == pytest.approx(float(before["max_moment"].max()), rel=1e-8)
    assert after["displacement_amplification"] == pytest.approx(float(before["displacement_amplification"]))
