"""Seeded random frames of many families: `random_frame(seed)` and `random_cycles(seed)`."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.random import Generator
from random_buildings import E, one_of, random_building, random_section

import swayframe
from swayframe.model.model import Model

PINS = ["pinned", "pinned"]
MOST_HELD = 0.7  # of the frame's strength under those loads alone


class Sketch:
    """A frame being drawn, in N and mm. `pushed` is the node that its `live` loads move."""

    def __init__(self, random: Generator) -> None:
        self.random = random
        self.bow = one_of(random, 0, 0, 0.001, 0.002)
        self.sections: dict[str, Any] = {}
        self.nodes: dict[tuple[float, float], str] = {}
        self.members: dict[str, Any] = {}
        self.supports: dict[str, Any] = {}
        self.gravity: list[dict[str, Any]] = []
        self.live: list[dict[str, Any]] = []
        self.pushed = {"node": "", "direction": "x"}

    def section(self, least: float, most: float) -> str:
        """A section that can yield, with a depth in this range."""
        depth = self.random.uniform(least, most)
        while (section := random_section(self.random, depth))["shape"] == "elastic":
            pass
        return self.given(section)

    def given(self, section: dict[str, Any]) -> str:
        self.sections[name := f"s{len(self.sections)}"] = {"material": "steel", **section}
        return name

    def rod(self) -> str:
        diameter = self.random.uniform(16, 40)
        return self.given({"shape": "pipe", "diameter": diameter, "t": diameter / 2})

    def node(self, x: float, y: float) -> str:
        return self.nodes.setdefault((round(float(x), 3), round(float(y), 3)), f"n{len(self.nodes)}")

    def member(self, start: Any, end: Any, section: str, joints: Any = None, bowed: bool = True) -> str:
        self.members[name := f"m{len(self.members)}"] = {
            "from": self.node(*start),
            "to": self.node(*end),
            "section": section,
            "joints": joints or ["rigid", "rigid"],
            "bow": bowed * self.bow * one_of(self.random, 1, -1),
        }
        return name

    def weigh(self, at: Any, weight: float) -> None:
        """A weight on a node, given by its place, or along a member."""
        if isinstance(at, str):
            self.gravity.append({"member": at, "uniform": [0, -weight]})
        else:
            self.gravity.append({"node": self.node(*at), "force": [0, -weight]})

    def push(self, at: Any, force: float, direction: str = "x") -> None:
        self.live.append({"node": self.node(*at), "force": [force, 0] if direction == "x" else [0, -force]})
        self.pushed = {"node": self.node(*at), "direction": direction}


def _storeys(sketch: Sketch, most: int) -> tuple[float, list[tuple[float, float]]]:
    """A span, and the levels below and above each storey."""
    height = sketch.random.uniform(3000, 6000)
    return sketch.random.uniform(4000, 8000), list(
        pairwise(height * np.arange(sketch.random.integers(most) + 2))
    )


def _braced(sketch: Sketch, pattern: str) -> None:
    random = sketch.random
    span, storeys = _storeys(sketch, 3)
    column = sketch.section(160, 350)
    beam = sketch.section(300, 550)
    brace = sketch.rod() if pattern == "rods" else sketch.section(45, 160)
    brace_joints = one_of(random, PINS, PINS, None)
    beam_joint = one_of(random, "pinned", "rigid")
    along_beam = one_of(random, 0, random.uniform(5, 40))
    side = random.uniform(1e4, 1e5) * one_of(random, 1, -1)
    for low, high in storeys:
        middle = (low + high) / 2
        for x in (0, span):
            for start, end in pairwise((low, middle, high) if pattern == "k" and x else (low, high)):
                sketch.member((x, start), (x, end), column)
            sketch.weigh((x, high), 2e5)
        cuts = (0, span / 2, span) if pattern in ("v", "chevron") else (0, span)
        for start, end in pairwise(cuts):
            joints = [beam_joint if x in (0, span) else "rigid" for x in (start, end)]
            piece = sketch.member((start, high), (end, high), beam, joints, bowed=False)
            if along_beam:
                sketch.weigh(piece, along_beam)
        braces = {
            "chevron": [((x, low), (span / 2, high)) for x in (0, span)],
            "v": [((span / 2, low), (x, high)) for x in (0, span)],
            "k": [((0, y), (span, middle)) for y in (low, high)],
        }.get(pattern, [((0, low), (span, high)), ((span, low), (0, high))])
        for start, end in braces:
            sketch.member(start, end, brace, brace_joints)
        sketch.push((0, high), side)
    base = one_of(random, "pinned", "fixed")
    sketch.supports = {name: base for (_, y), name in sketch.nodes.items() if y == 0}


def _girder(sketch: Sketch, is_truss: bool) -> None:
    random = sketch.random
    panels = 2 * int(random.integers(1, 4))
    xs = random.uniform(1500, 3500) * np.arange(panels + 1)
    depth = random.uniform(1200, 3000)
    chord = sketch.section(120, 300)
    web = sketch.section(60, 160) if is_truss else sketch.section(150, 300)
    chord_joints, web_joints = (
        one_of(random, (PINS, PINS), (None, PINS), (None, None)) if is_truss else (None, None)
    )
    rises = one_of(random, True, False)
    for left, right in pairwise(xs):
        for y in (0, depth):
            sketch.member((left, y), (right, y), chord, chord_joints)
        if is_truss:
            low, high = (left, right) if (left < xs[-1] / 2 - 1) == rises else (right, left)
            sketch.member((low, 0), (high, depth), web, web_joints)
    for x in xs:
        sketch.member((x, 0), (x, depth), web, web_joints)
        sketch.weigh((x, depth), 5e4)
    sketch.supports = {
        sketch.node(0, 0): "pinned",
        sketch.node(xs[-1], 0): one_of(random, "roller", "pinned"),
    }
    sketch.push((xs[random.integers(1, panels)], 0), 5e4, "y")


def _arch(sketch: Sketch) -> None:
    random = sketch.random
    span = random.uniform(10_000, 40_000)
    count = 2 * int(random.integers(3, 7))
    along = np.linspace(0, 1, count + 1)
    points = list(zip(span * along, 4 * random.uniform(0.05, 0.35) * span * along * (1 - along), strict=True))
    rib = sketch.section(span / 90, span / 45)
    crown = one_of(random, "rigid", "rigid", "pinned")
    for at, (start, end) in enumerate(pairwise(points), 1):
        sketch.member(start, end, rib, ["rigid", crown if at == count // 2 else "rigid"], bowed=False)
    for point in points[1:-1]:
        sketch.weigh(point, 1e5)
    sketch.supports = dict.fromkeys(
        [sketch.node(0, 0), sketch.node(span, 0)], one_of(random, "pinned", "fixed")
    )
    sketch.push(points[one_of(random, count // 2, count // 4)], 3e4, "y")


def _gable(sketch: Sketch, is_tied: bool, lifts: bool) -> None:
    random = sketch.random
    span = random.uniform(10_000, 30_000)
    eaves = random.uniform(4000, 8000)
    ridge = span / 2, eaves + random.uniform(0.05, 0.22) * span
    column = sketch.section(300, 600)
    rafter = sketch.section(300, 600)
    for x in (0, span):
        sketch.member((x, 0), (x, eaves), column)
        sketch.weigh(sketch.member((x, eaves), ridge, rafter, bowed=False), -6 if lifts else 10)
    if is_tied:
        sketch.member((0, eaves), (span, eaves), one_of(random, sketch.rod(), sketch.section(60, 160)), PINS)
    sketch.supports = dict.fromkeys(
        [sketch.node(0, 0), sketch.node(span, 0)], one_of(random, "pinned", "fixed")
    )
    sketch.push((0, eaves), random.uniform(5e3, 5e4))


def _moment_frame(sketch: Sketch, leans: bool, links: bool, is_pier: bool) -> None:
    random = sketch.random
    span, storeys = _storeys(sketch, 2 if is_pier else 3)
    if is_pier:
        storeys = [(2 * low, 2 * high) for low, high in storeys]
    column = sketch.section(*((600, 1200) if is_pier else (220, 400)))
    beam = sketch.section(*((700, 1300) if is_pier else (300, 550)))
    stiff = 10 ** random.uniform(2, 6)
    link = sketch.given({"shape": "elastic", "area": 1e4 * stiff, "inertia": 1e8 * stiff})
    offset = 10 ** random.uniform(0, 2.5) if links else 0
    drop = offset * one_of(random, 0, 1)
    for low, high in storeys:
        for x, inner in ((0, offset), (span, span - offset)):
            sketch.member((x, low), (x, high), column)
            sketch.weigh((x, high), 2e6 if is_pier else 2e5)
            if links:
                sketch.member((x, high), (inner, high - drop), link, bowed=False)
        girder = sketch.member((offset, high - drop), (span - offset, high - drop), beam, bowed=False)
        if not is_pier:
            sketch.weigh(girder, 15)
        if leans:
            sketch.member((span, high), (2 * span, high), beam, PINS, bowed=False)
            sketch.member((2 * span, low), (2 * span, high), column, PINS)
            sketch.weigh((2 * span, high), random.uniform(1e5, 6e5))
        sketch.push((0, high), (10 if is_pier else 1) * random.uniform(5e3, 5e4))
    base = one_of(random, "pinned", "fixed")
    sketch.supports = {name: base for (_, y), name in sketch.nodes.items() if y == 0}


def _post(sketch: Sketch) -> None:
    top = 0, sketch.random.uniform(3000, 15_000)
    sketch.member((0, 0), top, sketch.section(400, 1500))
    sketch.supports = {sketch.node(0, 0): "fixed"}
    sketch.weigh(top, 2e6)
    sketch.push(top, sketch.random.uniform(2e4, 4e5))


def _continuous_beam(sketch: Sketch) -> None:
    random = sketch.random
    xs = np.cumsum([0, *random.uniform(4000, 11_000, random.integers(1, 5))])
    beam = sketch.section(250, 600)
    loaded = xs[0] + random.uniform(0.2, 0.8) * xs[1]
    for start, end in pairwise(sorted([*xs, loaded])):
        sketch.weigh(sketch.member((start, 0), (end, 0), beam, bowed=False), 15)
    sketch.supports = dict.fromkeys((sketch.node(x, 0) for x in xs), one_of(random, "roller", "pinned"))
    sketch.supports[sketch.node(0, 0)] = one_of(random, "pinned", "fixed")
    sketch.push((loaded, 0), 1e5, "y")


FAMILIES: dict[str, Callable[[Sketch], None] | None] = {
    "building": None,
    "X bracing": lambda sketch: _braced(sketch, "x"),
    "V bracing": lambda sketch: _braced(sketch, one_of(sketch.random, "v", "chevron")),
    "K bracing": lambda sketch: _braced(sketch, "k"),
    "rods": lambda sketch: _braced(sketch, "rods"),
    "truss": lambda sketch: _girder(sketch, is_truss=True),
    "Vierendeel girder": lambda sketch: _girder(sketch, is_truss=False),
    "arch": _arch,
    "tied gable": lambda sketch: _gable(sketch, is_tied=True, lifts=False),
    "uplift": lambda sketch: _gable(sketch, is_tied=one_of(sketch.random, True, False), lifts=True),
    "leaning column": lambda sketch: _moment_frame(sketch, leans=True, links=False, is_pier=False),
    "pier": lambda sketch: (
        _moment_frame(sketch, False, False, True) if sketch.random.random() < 0.6 else _post(sketch)
    ),
    "stiff links": lambda sketch: _moment_frame(sketch, leans=False, links=True, is_pier=False),
    "continuous beam": _continuous_beam,
}


def family_of(seed: int) -> str:
    return list(FAMILIES)[seed % len(FAMILIES)]


def _drawn(
    seed: int, change_section: Callable[[Generator, dict], dict] | None
) -> tuple[Sketch, dict[str, Any]]:
    random = np.random.default_rng(seed)
    sketch = Sketch(random)
    draw = FAMILIES[family_of(seed)] or (lambda sketch: _moment_frame(sketch, False, False, False))
    draw(sketch)
    steel = {"E": E, "fy": one_of(random, 235.0, 355.0, 460.0), "hardening": one_of(random, 0, 0, 0.01)}
    used = {member["section"] for member in sketch.members.values()}
    sections = {name: section for name, section in sketch.sections.items() if name in used}
    if change_section is not None:
        sections = {name: change_section(random, section) for name, section in sections.items()}
    return sketch, {
        "materials": {"steel": steel},
        "sections": sections,
        "nodes": {name: xy for xy, name in sketch.nodes.items()},
        "supports": sketch.supports,
        "members": sketch.members,
        "imperfection": one_of(random, None, {"sway": 1 / 300}, {"sway": -1 / 500}) if sketch.bow else None,
    }


def members_in(seed: int) -> int:
    """How many `random_cycles` has."""
    return len(_drawn(seed, None)[0].members)


def _with_gravity_held(sketch: Sketch, tables: dict[str, Any]) -> Model:
    """Its gravity is a random share of what it carries alone, and its live loads are scaled."""
    alone = swayframe.strength(Model(**tables, loads=sketch.gravity))
    share = sketch.random.uniform(0.05, MOST_HELD) * float(
        np.nanmin([alone["ultimate"], alone["first_order"]])
    )
    held = [
        {key: [0, share * value[1]] if isinstance(value, list) else value for key, value in load.items()}
        | {"constant": True}
        for load in sketch.gravity
    ]
    return Model(**tables, loads=held + sketch.live)


def random_frame(seed: int, change_section: Callable[[Generator, dict], dict] | None = None) -> Model:
    """Half have their gravity held. Of the rest, a third have no other load, and so may bifurcate."""
    if family_of(seed) == "building" and change_section is None:
        return random_building(seed)
    sketch, tables = _drawn(seed, change_section)
    kind = sketch.random.integers(6)
    if kind < 3:
        return _with_gravity_held(sketch, tables)
    return Model(**tables, loads=sketch.gravity + sketch.live * bool(kind < 5))


def random_cycles(seed: int, change_section: Callable[[Generator, dict], dict] | None = None) -> Model:
    """A frame with its gravity held, taken through three growing cycles to a drift of 1% to 4%."""
    sketch, tables = _drawn(seed, change_section)
    model = _with_gravity_held(sketch, tables)
    width, height = np.ptp(list(sketch.nodes), axis=0)
    reach = sketch.random.uniform(0.01, 0.04) * (height if sketch.pushed["direction"] == "x" else width / 4)
    targets = [sign * share * reach for share in (0.25, 0.5, 1) for sign in (1, -1)]
    return model.with_values({"pushover": sketch.pushed | {"targets": targets}})
