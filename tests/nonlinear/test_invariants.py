"""What must hold of any path: equilibrium, the balance of energy, and independence of its description."""

import numpy as np
import pytest
from nonlinear_frames import PINS, case, force, frame, portal, uniform
from pytest import approx

import swayframe
from swayframe.nonlinear.discretisation.fibre_frame import discretise
from swayframe.nonlinear.pushover import push
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.state import UX, index_of
from swayframe.nonlinear.strength import ultimate_load
from swayframe.sections import kernel
from swayframe.sections.table import initial_history
from swayframe.structure.frame import CONSTANT, SCALED

JOINT = {"law": "power", "stiffness": 5e9, "moment": 2e7, "exponent": 1.5}
GRAVITY = [uniform("BC", 0, -8, True), force("B", 0, -6e4, True), force("C", 0, -6e4, True)]


def cycled(model, targets, stride):
    """The discretised frame, and its path in a pushover of node B."""
    fibres = discretise(model)
    pushed = push(fibres, index_of(1, UX), targets, stride)
    assert pushed.ending is Ending.REACHED
    return fibres, pushed.path


def replayed(path):
    """N and M at each step and point, from the strains alone, and the strains."""
    strains = np.array(
        [np.column_stack([s.points["strain"], s.points["curvature"]]) for s in path.record], float
    )
    forces = np.zeros_like(strains)
    table = path.mesh.table
    for p, at in enumerate(path.mesh.points["section"]):
        history = initial_history(table, np.array([at]))
        for step, strain in enumerate(strains[:, p]):
            forces[step, p] = kernel.respond(table, at, history, *strain)[:2]
            kernel.commit(table, at, history, *strain)
    return forces, strains


def loads_and_nodes(fibres, path):
    factors = np.column_stack([path.values(CONSTANT), path.values(SCALED)])
    nodes = np.array([path.nodes_at(step) for step in range(path.steps + 1)])
    return np.einsum("sk,knf->snf", factors, fibres.frame.node_loads), nodes


def test_the_sections_balance_the_loads_at_every_step():
    """Statics of the deformed frame, with the stresses worked out afresh from the path's strains."""
    model = portal(
        [*GRAVITY[1:], force("B", 1e3, 0)],
        beam=("i", {"joints": [JOINT, "rigid"]}),
        imperfection={"sway": 0.005},
    )
    fibres, path = cycled(model, [80, -80, 20], 0.5)
    moments = replayed(path)[0][..., 1]
    unbalance, nodes = loads_and_nodes(fibres, path)
    xy = fibres.frame.xy + fibres.frame.xy[:, ::-1] * (0.005, 0) + nodes[..., :2]
    pulls = np.stack([path.forces_at(step) for step in range(path.steps + 1)], axis=1)
    for element, pull, (first, second) in zip(fibres.mesh.elements, pulls, fibres.frame.ends, strict=True):
        chord = xy[:, second] - xy[:, first]
        at_start, at_end = moments[:, element["first_point"]], moments[:, element["last_point"] - 1]
        assert at_start - at_end == approx(chord[:, 0] * pull[:, 1] - chord[:, 1] * pull[:, 0], abs=5e3)
        unbalance[:, first] += np.column_stack([pull, at_start])
        unbalance[:, second] -= np.column_stack([pull, at_end])
    assert np.abs(moments).max() > 3e7 and path.steps >= 50
    assert np.abs(unbalance[:, 1:3, :2]).max() < 1 and np.abs(unbalance[:, 1:3, 2]).max() < 2e3


def test_the_work_of_the_loads_over_cycles_is_the_work_of_the_sections():
    brace = {"AC": ("rod", {"bow": 0.002})}
    model = portal([*GRAVITY[1:], force("B", 1e3, 0)], more=brace, steel={"hardening": 0.01})
    fibres, path = cycled(model, [30, -30, 60, -60, 0], 0.1)
    forces, strains = replayed(path)
    inner = np.einsum(
        "spk,spk,p->", (forces[1:] + forces[:-1]) / 2, np.diff(strains, axis=0), path.mesh.points["weight"]
    )
    loads, moved = loads_and_nodes(fibres, path)
    assert np.sum((loads[1:] + loads[:-1]) / 2 * np.diff(moved, axis=0)) == approx(inner, rel=1e-3)


def test_a_loop_has_the_area_of_its_joint():
    """A steady loop of an elastic-plastic joint dissipates 4 M (θ - θy)."""
    joint = {"law": "elastic-plastic", "stiffness": 1e9, "moment": 5e6}
    plan = {"node": "B", "targets": [20, -20, 20]}
    nodes, members = {"A": [0, 0], "B": [0, 1000]}, {"AB": ("stiff", {"joints": [joint, "rigid"]})}
    result = swayframe.pushover(frame(nodes, {"A": "fixed"}, members, [force("B", 1, 0)], pushover=plan))
    loop = result.isel(step=slice(int(np.argmax(result["displacement"].values > 19.999)), None))
    assert np.trapezoid(loop["load_factor"], loop["displacement"]) == approx(4 * 5e6 * 0.015, rel=3e-3)


@pytest.mark.parametrize(
    "name", ["bowed_column", "lee_frame", "two_storey_pier", "vogel_portal", "vogel_six_storey"]
)
def test_the_peak_depends_on_neither_step_nor_mesh(name):
    found = swayframe.strength(case(name))
    short_steps = ultimate_load(discretise(case(name))._replace(refine=20))
    assert found["ultimate"] == approx(short_steps.load, rel=5e-4)
    finer = swayframe.strength(case(name), refine=3)
    for key in ("ultimate", "critical", "first_yield"):
        assert float(found[key]) == approx(float(finer[key]), rel=1.5e-3, nan_ok=True)


def test_a_cycle_does_not_depend_on_its_steps():
    model = case("braced_portal_cyclic")
    ends = [cycled(model, model.pushover.targets, stride)[1].values(SCALED)[-1] for stride in (0.5, 0.05)]
    assert ends[0] == approx(ends[1], rel=2e-3)


@pytest.mark.parametrize(
    ("units", "newtons", "millimetres"), [("kN-m", 1e3, 1e3), ("kip-in", 4448.222, 25.4)]
)
def test_units_order_and_direction_change_nothing(units, newtons, millimetres):
    model = portal(
        [*GRAVITY, force("B", 1e3, 0)],
        "i",
        ("bar", {"joints": [JOINT, 1e9]}),
        more={"DB": ("rod", PINS | {"bow": 0.002})},
    )
    tables, stress = model.to_dict() | {"units": units}, newtons / millimetres**2
    tables["materials"]["steel"] |= {"E": 2e5 / stress, "fy": 250 / stress}
    tables["sections"] = {
        name: {k: v / millimetres if isinstance(v, float) else v for k, v in tables["sections"][name].items()}
        for name in ("i", "bar", "rod")
    }
    # A quarter turn, with the nodes in another order and a member reversed.
    tables["nodes"] = {
        n: [-y / millimetres, x / millimetres] for n, (x, y) in reversed(tables["nodes"].items())
    }
    for load in tables["loads"]:
        key, size = ("force", newtons) if "force" in load else ("uniform", newtons / millimetres)
        load[key] = [-load[key][1] / size, load[key][0] / size]
    moment = newtons * millimetres
    joint = JOINT | {"stiffness": 5e9 / moment, "moment": 2e7 / moment}
    tables["members"]["BC"] |= {"from": "C", "to": "B", "joints": [1e9 / moment, joint]}
    expected = float(swayframe.strength(model)["ultimate"])
    assert swayframe.strength(swayframe.Model(**tables))["ultimate"] == approx(expected, rel=3e-4)
