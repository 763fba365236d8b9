"""Frames unlike the published ones, against OpenSeesPy with its own fibres and a fine mesh."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from nonlinear_frames import PINS, force, frame, portal, uniform
from pytest import approx

import swayframe

pytest.importorskip("openseespy.opensees")
peer = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "opensees_frame.py")))

POWER = {"law": "power", "stiffness": 8e9, "moment": 4e7, "exponent": 1.2}
PLASTIC = {"law": "elastic-plastic", "stiffness": 8e9, "moment": 3e7, "hardening": 0.02}
SPRINGS = {"x": 2e4, "y": 1e5, "rz": 3e9}
LEAN, HARDENING = {"imperfection": {"sway": 0.004}}, {"steel": {"hardening": 0.01}}
DOWN = [force("B", 0, -2e5), force("C", 0, -2e5)]
HELD = [force("B", 0, -1.5e5, True), force("C", 0, -1.5e5, True), force("B", 1e3, 0)]
WELDED = {
    "box": {
        "shape": "box",
        "width": 120,
        "depth": 120,
        "tf": 8,
        "tw": 6,
        "residual": {"pattern": "welded-block", "compression": 0.3},
    }
}
BOWED = PINS | {"bow": 0.002}

# Each with the node and freedom that OpenSees controls, and how far.
FRAMES = {
    "gable": (
        frame(
            {"A": [0, 0], "B": [0, 4000], "C": [5000, 5500], "D": [10_000, 4000], "E": [10_000, 0]},
            {"A": "pinned", "E": "pinned"},
            dict.fromkeys(["AB", "BC", "CD", "ED"], "i"),
            [uniform("BC", 0, -5), uniform("CD", 0, -5), uniform("AB", 1, 0)],
        ),
        ("D", 1, 400),
    ),
    "spring bases": (portal([*DOWN, force("B", 5e3, 0)], "pipe", "i", SPRINGS, **LEAN), ("B", 1, 80)),
    "welded boxes": (portal(DOWN, "box", "box", "pinned", sections=WELDED, **LEAN), ("B", 1, 50)),
    "power-law joints": (
        portal(
            [*DOWN, uniform("BC", 0, -15), force("B", 4e3, 0)],
            "i",
            ("i", {"joints": [POWER, POWER]}),
            "pinned",
        ),
        ("B", 1, 60),
    ),
    "leaning column": (
        portal(
            [*DOWN, force("B", 2e3, 0)],
            beam=("i", {"joints": [PLASTIC, "pinned"]}),
            more={"DC": ("pipe", PINS)},
            **LEAN,
        ),
        ("B", 1, 60),
    ),
    "truss": (
        frame(
            {"A": [0, 0], "B": [2000, 1200], "C": [5000, 0]},
            {"A": "pinned", "C": "roller"},
            {"AB": ("pipe", BOWED), "BC": ("pipe", BOWED), "AC": ("bar", PINS)},
            [force("B", 0, -1e5)],
        ),
        ("B", 2, -11),
    ),
}
CYCLES = {
    "power-law joints": portal(HELD, "i", ("i", {"joints": [POWER, POWER]}), "pinned", **HARDENING),
    "yielding joints": portal(
        [*HELD, uniform("BC", 0, -10, True)], "i", ("i", {"joints": [PLASTIC, 2e9]}), SPRINGS, **HARDENING
    ),
    "one brace": portal(HELD, more={"AC": ("pipe", PINS | {"bow": 0.005})}, **HARDENING),
}


@pytest.mark.parametrize("name", FRAMES)
def test_the_peak_is_that_of_opensees(name):
    model, (node, freedom, target) = FRAMES[name]
    path = peer.push(
        peer.build(model, peer.Settings(elements=24, points=3))[node], freedom, [target], 100, fall=0.002
    )
    peak = max(load for _, load in path)
    assert path[-1][1] < peak
    assert float(swayframe.strength(model)["ultimate"]) == approx(peak, rel=3e-3)


@pytest.mark.parametrize("name", CYCLES)
def test_the_loops_are_those_of_opensees(name):
    targets, model = [-15, 4, -50, -5, -30], CYCLES[name]
    elements, steps = (24, 300) if "brace" in name else (16, 60)  # with fewer, OpenSees loses the brace
    path = np.array(
        peer.push(peer.build(model, peer.Settings(elements, points=3, strips=4))["B"], 1, targets, steps)
    )
    result = swayframe.pushover(model.with_values({"pushover": {"node": "B", "targets": targets}}))
    assert result["at_targets"].values == approx(path[steps::steps, 1], abs=5e-3 * np.abs(path[:, 1]).max())
    area = np.trapezoid(result["load_factor"], result["displacement"])
    assert area == approx(np.trapezoid(path[:, 1], path[:, 0]), rel=0.01)
