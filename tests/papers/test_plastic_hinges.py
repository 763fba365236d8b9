"""The plastic-hinge method against closed forms, the static theorem and the exact elastic solution."""

import math
from importlib.resources import files
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq, linprog

import swayframe
from swayframe import InputError, Model, NoAnswerError, plastic_hinges
from swayframe.report.summary import as_json

E, FY, WIDTH, DEPTH = 200_000.0, 250.0, 50.0, 100.0
EI, SQUASH, MP = E * WIDTH * DEPTH**3 / 12, FY * WIDTH * DEPTH, FY * WIDTH * DEPTH**2 / 4
BAR = {"shape": "rectangle", "material": "steel", "width": WIDTH, "depth": DEPTH}


def frame(stiffer=1.0, **tables):
    return Model(**{"materials": {"steel": {"E": E * stiffer, "fy": FY}}, "sections": {"bar": BAR}} | tables)


def member(start, end, **more):
    return {"from": start, "to": end, "section": "bar"} | more


def single(end, supports, loads, stiffer=1.0, **more):
    nodes = {"A": (0, 0), "B": end}
    return frame(
        stiffer, nodes=nodes, supports=supports, members={"m": member("A", "B", **more)}, loads=loads
    )


def reduced(axial):
    """The plastic moment of a rectangle."""
    return MP * (1 - (axial / SQUASH) ** 2)


UNIFORM = [{"member": "m", "uniform": (0, -MP / 4000**2)}]
SLIDING = {"y": "fixed", "rz": "fixed"}


@pytest.mark.parametrize(
    ("supports", "factors", "places"),
    [
        ({"A": "pinned", "B": "roller"}, [8], [0.5]),
        ({"A": "fixed", "B": "roller"}, [8, 6 + 4 * math.sqrt(2)], [0, 2 - math.sqrt(2)]),
        ({"A": "fixed", "B": SLIDING}, [12, 12, 16], [0, 1, 0.5]),
        ({"A": "fixed", "B": "fixed"}, [12, 12, 16], [0, 1, 0.5]),
    ],
)
def test_beams_under_uniform_load(supports, factors, places):
    result = plastic_hinges(single((4000, 0), supports, UNIFORM))
    assert result.governs == "mechanism"
    assert result.hinge_load_factor.values == pytest.approx(factors, rel=1e-4)
    assert sorted(result.hinge_place.values) == pytest.approx(sorted(places), abs=0.011)
    assert float(result.ultimate) == pytest.approx(factors[-1], rel=1e-4)


def test_a_clamped_beam_deflects_by_the_textbook_amount():
    result = plastic_hinges(single((4000, 0), {"A": "fixed", "B": "fixed"}, UNIFORM))
    assert -result.displacement[int(result.peak_step)].item() == pytest.approx(
        MP * 4000**2 / (12 * EI), rel=1e-4
    )


def test_a_hinge_in_the_span_follows_the_largest_moment():
    # The soft joint lets the span yield first, near its middle. The mechanism is the propped cantilever's.
    model = single((4000, 0), {"A": "fixed", "B": "roller"}, UNIFORM, joints=(EI / 4000, "rigid"))
    result = plastic_hinges(model)
    assert result.hinge_place.values == pytest.approx([2 - math.sqrt(2), 0], abs=0.011)
    assert float(result.ultimate) == pytest.approx(6 + 4 * math.sqrt(2), rel=1e-3)


def test_a_joint_weaker_than_its_beam_is_the_hinge():
    joint = {"law": "elastic-plastic", "stiffness": 20 * EI / 4000, "moment": 0.4 * MP}
    result = plastic_hinges(single((4000, 0), {"A": "fixed", "B": SLIDING}, UNIFORM, joints=(joint, joint)))
    assert float(result.ultimate) == pytest.approx(8 * 1.4, rel=1e-4)


@pytest.mark.parametrize("axial", [0.1 * SQUASH, 0.3 * SQUASH])
def test_a_cantilever_with_p_delta_and_its_falling_branch(axial):
    loads = [{"node": "B", "force": (0, -axial), "constant": True}, {"node": "B", "force": (1, 0)}]
    result, k = plastic_hinges(single((0, 1500), {"A": "fixed"}, loads)), math.sqrt(axial / EI)
    assert float(result.ultimate) == pytest.approx(reduced(axial) * k / math.tan(1500 * k), rel=5e-4)
    falling = result.isel(step=slice(int(result.peak_step), None))
    assert falling.load_factor[-1] < 0.8 * result.ultimate
    base_moment = falling.load_factor.values * 1500 + axial * falling.displacement.values
    assert base_moment == pytest.approx(reduced(axial), rel=5e-4)


def test_tension_stiffens_a_mechanism_but_the_collapse_load_is_that_at_its_hinge():
    axial, k = 0.3 * SQUASH, math.sqrt(0.3 * SQUASH / EI)
    loads = [{"node": "B", "force": (0, -axial), "constant": True}, {"node": "B", "force": (1, 0)}]
    result = plastic_hinges(single((0, -1500), {"A": "fixed"}, loads))
    assert result.governs == "mechanism"
    assert float(result.ultimate) == pytest.approx(reduced(axial) * k / math.tanh(1500 * k), rel=5e-4)


PINNED_COLUMN, THRUST = {"A": "pinned", "B": {"x": "fixed"}}, [{"node": "B", "force": (0, -1)}]


def test_a_bowed_column_fails_where_perrys_moment_is_plastic():
    euler = math.pi**2 * EI / 3000**2
    expected = brentq(lambda load: load * 6 / (1 - load / euler) - reduced(load), 0, 0.999 * euler)
    result = plastic_hinges(single((0, 3000), PINNED_COLUMN, THRUST, bow=0.002))
    assert float(result.ultimate) == pytest.approx(expected, rel=2e-4)
    by_mode = single((0, 3000), PINNED_COLUMN, THRUST).with_values(
        {"imperfection": {"mode": 1, "amplitude": 6}}
    )
    assert float(plastic_hinges(by_mode).ultimate) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("supports", "length", "expected", "governs"),
    [
        (PINNED_COLUMN, 5000, math.pi**2 * EI / 5000**2, "buckling"),
        ({"A": "fixed"}, 5000, math.pi**2 * EI / 10_000**2, "buckling"),
        ({"A": "fixed", "B": {"x": "fixed", "rz": "fixed"}}, 9000, math.pi**2 * EI / 4500**2, "buckling"),
        (PINNED_COLUMN, 1000, SQUASH, "mechanism"),
    ],
)
def test_a_perfect_column_stops_at_its_euler_or_squash_load(supports, length, expected, governs):
    result = plastic_hinges(single((0, length), supports, THRUST))
    assert (float(result.ultimate), result.governs) == (pytest.approx(expected, rel=1e-5), governs)


def test_three_ties_all_yield():
    nodes = {"O": (0, 0), "L": (-1000, 1000), "M": (0, 1000), "R": (1000, 1000)}
    members = {name: member("O", name, joints=("pinned", "pinned")) for name in "LMR"}
    loads = [{"node": "O", "force": (0, -SQUASH)}]
    result = plastic_hinges(
        frame(100, nodes=nodes, members=members, supports=dict.fromkeys("LMR", "pinned"), loads=loads)
    )
    assert result.hinge_member[0] == "M" and result.hinge_place.isnull().all()
    assert result.hinge_load_factor[0].item() == pytest.approx(1 + 1 / math.sqrt(2), rel=1e-3)
    assert float(result.ultimate) == pytest.approx(1 + math.sqrt(2), rel=1e-3)


def static_limit(model):
    """The lower-bound theorem as a linear programme, with each member's N and end moments as unknowns."""
    whole = swayframe.full_frame(model)
    row = {name: 3 * at for at, name in enumerate(whole.nodes)}
    count, x = len(whole.members), np.linspace(0, 1, 201)
    balance, moments = np.zeros((3 * len(row), 3 * count + 1)), np.zeros((count, len(x), 3 * count + 1))
    for at, (name, each) in enumerate(whole.members.items()):
        chord = np.subtract(whole.nodes[each.end], whole.nodes[each.start])
        length, uniform = (
            np.hypot(*chord),
            sum(load.uniform[1] for load in whole.loads if load.member == name),
        )
        for end, (node, sign) in enumerate(((each.start, -1), (each.end, 1))):
            balance[row[node] : row[node] + 2, 3 * at] += sign * chord / length
            balance[row[node] : row[node] + 2, 3 * at + 1 : 3 * at + 3] += (
                sign * np.c_[[chord[1], -chord[0]]] / length**2
            )
            balance[row[node] + 2, 3 * at + 1 + end] += 1
            balance[row[node] + 1, -1] -= uniform * length / 2 / MP
        moments[at, :, 3 * at + 1], moments[at, :, 3 * at + 2] = x - 1, x
        moments[at, :, -1] = -uniform * length**2 * x * (1 - x) / 2 / MP
        moments[at] /= whole.sections[each.section].width / WIDTH
    for load in whole.loads:
        if load.node:
            balance[row[load.node] : row[load.node] + 2, -1] -= np.divide(load.force, MP)
    held = [
        row[n] + at
        for n, s in whole.supports.items()
        for at, way in enumerate((s.x, s.y, s.rz))
        if way != "free"
    ]
    free, limits = np.delete(balance, held, axis=0), np.vstack([*moments, *-moments])
    objective = -np.eye(3 * count + 1)[-1]
    return -linprog(objective, limits, np.ones(len(limits)), free, np.zeros(len(free)), (None, None)).fun


@pytest.mark.parametrize("seed", range(8))
def test_stiff_frames_reach_the_rigid_plastic_collapse_load(seed):
    # Members 1,000 depths long have no axial force to speak of, and a huge E takes away P-Δ.
    random = np.random.default_rng(seed)
    storeys, bays = random.integers(1, 4), random.integers(1, 3)
    building = {
        "bays": random.uniform(1e5, 2e5, bays).tolist(),
        "storeys": random.uniform(0.6e5, 1e5, storeys).tolist(),
        "columns": "bar",
        "beams": "beam",
        "base": "pinned" if seed % 3 == 0 else "fixed",
        "gravity": random.uniform(0, 0.02, storeys).tolist(),
        "lateral": random.uniform(0, 500, storeys).tolist(),
    }
    sections = {"bar": BAR, "beam": BAR | {"width": WIDTH * random.choice([0.6, 1, 1.7])}}
    model = frame(1e6, sections=sections, building=building)
    assert float(plastic_hinges(model).ultimate) == pytest.approx(static_limit(model), rel=1.5e-3)


def gable(**more):
    nodes = {"A": (0, 0), "B": (0, 2000), "C": (1500, 2600), "D": (3000, 2000), "E": (3000, 0)}
    members = {
        "left": member("A", "B", bow=0.003),
        "up": member("B", "C", joints=(3e8, "rigid")),
        "down": member("D", "C"),
        "right": member("E", "D"),
    }
    loads = [
        {"node": "B", "force": (5e3, -9e4)},
        {"node": "D", "force": (0, -9e4), "moment": 2e6},
        {"member": "left", "uniform": (2, 0)},
        {"member": "up", "uniform": (2, -5)},
    ]
    supports = {"A": "pinned", "E": {"x": 1e4, "y": "fixed", "rz": 2e9}}
    tables = {"nodes": nodes, "members": members, "supports": supports, "imperfection": {"sway": 0.004}}
    return frame(**tables | {"loads": loads} | more)


def test_up_to_the_first_hinge_the_path_is_that_of_solve():
    model = gable(pushover={"node": "B", "targets": [200]})
    result = plastic_hinges(model)
    factor, step, tables = result.hinge_load_factor[0].item(), int(result.hinge_step[0]), model.to_dict()
    for load in tables["loads"]:
        load |= {
            key: (factor * np.array(load[key])).tolist()
            for key in ("force", "moment", "uniform")
            if key in load
        }
    exact = as_json(swayframe.solve(Model(**tables)))
    assert result.displacement[step].item() == pytest.approx(exact["nodes"]["B"]["ux"], rel=1e-4)
    largest = exact["members"][result.hinge_member[0].item()]["max_moment"]
    assert abs(result.hinge_moment[0].item()) == pytest.approx(largest, rel=1e-4)
    assert largest == pytest.approx(reduced(result.hinge_axial[0].item()), rel=5e-4)


def test_reversing_and_reordering_members_changes_nothing():
    model = gable()
    turned = {
        name: member(each.end, each.start, joints=each.joints[::-1], bow=-each.bow)
        for name, each in reversed(list(model.members.items()))
    }
    assert float(plastic_hinges(gable(members=turned)).ultimate) == pytest.approx(
        float(plastic_hinges(model).ultimate), rel=1e-6
    )


def test_a_hinge_from_the_constant_loads_closes_when_the_side_load_reverses_it():
    span, gravity = 2e5, 15 * MP / 2e5**2
    building = {"bays": [span], "storeys": [span / 2], "columns": "stout", "beams": "bar"}
    building |= {"gravity": gravity, "constant_gravity": True, "lateral": 1}
    result = plastic_hinges(
        frame(1e6, sections={"bar": BAR, "stout": BAR | {"width": 20 * WIDTH}}, building=building)
    )
    assert result.hinge_load_factor.values[:2].tolist() == [0, 0]
    assert result.hinge_open[(result.hinge_member == "bA1") & (result.hinge_place == 0)].values.tolist() == [
        False
    ]
    # With -Mp at the leeward end and +Mp at the zero of shear, c = √(4 Mp/w) from it.
    windward = MP - gravity * (span - math.sqrt(4 * MP / gravity)) ** 2 / 2
    assert float(result.ultimate) == pytest.approx((windward + MP + 2 * 20 * MP) / (span / 2), rel=1e-3)


def test_failure_under_constant_loads_gives_the_share():
    loads = [{"member": "m", "uniform": (0, -10 * MP / 4000**2), "constant": True}, *UNIFORM]
    with pytest.raises(NoAnswerError, match=r"constant loads.* 80\.0%"):
        plastic_hinges(single((4000, 0), {"A": "pinned", "B": "roller"}, loads))


def test_a_limit_is_never_called_a_peak():
    result = plastic_hinges(gable(limits={"displacement": 10}))
    assert np.hypot(result.ux, result.uy).max() == pytest.approx(10, rel=0.01)
    assert result.governs == "limit" and "no peak" in result.attrs["warnings"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loads": []}, "no load grows"),
        ({"supports": {"A": "pinned"}}, "mechanism"),
        ({"materials": {"steel": {"E": E}}}, "fy is missing"),
        (
            {"sections": {"bar": {"shape": "elastic", "material": "steel", "area": 1, "inertia": 1}}},
            "no hinge",
        ),
    ],
)
def test_bad_input(change, words):
    with pytest.raises(InputError, match=words):
        plastic_hinges(gable(**change))


def test_the_command(command, tmp_path):
    example = files("swayframe") / "examples" / "hinges_portal.toml"
    found = command("hinges", example, "--json", "--out", tmp_path).json
    assert found["governs"] == "mechanism" and len(found["hinges"]) == 4
    assert found["load_factor"]["ultimate"] == max(found["path"]["load_factor"])
    assert {path.name for path in tmp_path.glob("*.png")} == {
        "plastic_hinges_path.png",
        "plastic_hinges_hinges.png",
    }
    assert "Hinges in order" in command("hinges", example).out


@pytest.mark.parametrize("pieces", [1, 3])
def test_own_weight_needs_only_one_member(pieces):
    """Greenhill's column buckles at w L³ = 7.837 EI."""
    height, names = 20_000, [f"n{at}" for at in range(pieces + 1)]
    model = frame(
        nodes={name: (0, height * at / pieces) for at, name in enumerate(names)},
        supports={"n0": "fixed"},
        members={end: member(start, end) for start, end in pairwise(names)},
        loads=[{"member": name, "uniform": (0, -7.837 * EI / height**3)} for name in names[1:]],
    )
    assert plastic_hinges(model)["ultimate"].item() == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("held", [0, 0.5, -0.5])
def test_a_load_along_a_held_member_ends_when_both_its_ends_are_squashed(held):
    loads = [
        {"member": "m", "uniform": (0, -SQUASH / 300 * size), "constant": kind}
        for size, kind in ((1, False), (held, True))
    ]
    result = plastic_hinges(single((0, 300), {"A": "fixed", "B": "fixed"}, loads))
    assert (result["ultimate"].item(), result["governs"]) == (pytest.approx(2 - held, rel=1e-4), "mechanism")


def test_a_constant_load_along_a_held_member_can_squash_it():
    loads = [
        {"member": "m", "uniform": (0, -SQUASH / 75), "constant": True},
        {"member": "m", "uniform": (1, 0)},
    ]
    with pytest.raises(NoAnswerError, match=r"50\.0% of them"):
        plastic_hinges(single((0, 300), {"A": "fixed", "B": "fixed"}, loads))
