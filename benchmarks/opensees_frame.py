"""A model as OpenSeesPy would be given it, with its own fibres and mesh: the peer of the frame solver."""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import Any, NamedTuple

import numpy as np
import openseespy.opensees as ops

import swayframe
from swayframe.model.frame import End, Joint
from swayframe.model.model import Model
from swayframe.model.sections import Box, ElasticSection, ISection, Pipe, Rectangle, Shape
from swayframe.sections.properties import properties
from swayframe.sections.residual import profiles


class Settings(NamedTuple):
    """The defaults are for accuracy. `lumped` puts uniform loads on the nodes, to keep their direction."""

    elements: int = 16
    points: int = 4
    strips: int = 8  # across half a flange, and half as many again down half the web
    layers: int = 3  # through a flange
    tolerance: float = 1e-8  # of a displacement correction, over the frame's size
    lumped: bool = True
    least_hardening: float = 1e-5
    element: str = "forceBeamColumn"


def _outline(shape: Shape) -> tuple[float, ...]:
    """Depth, flange width, tf, the webs' thickness together, root radius, and the wall of a pipe."""
    if shape.axis == "strong" and properties(shape).symmetric:
        match shape:
            case Box(stiffeners=None, outer_radius=0):
                return shape.depth, shape.width, shape.tf, 2 * shape.tw, 0, 0
            case ISection():
                return shape.depth, shape.width, shape.tf, shape.tw, shape.root_radius, 0
            case Rectangle():
                return shape.depth, 0, 0, shape.width, 0, 0
            case Pipe():
                return shape.diameter, 0, 0, 0, 0, shape.t
    raise ValueError(f"the peer does not cut this section: {shape}")


def _fibres(shape: Shape, settings: Settings) -> Iterator[tuple[float, float, float]]:
    """Height, area and residual stress over fy, for the upper half."""
    depth, width, tf, tw, radius, ring = _outline(shape)
    flange, web = profiles(shape)
    if ring:
        for angle in (np.arange(4 * settings.strips) + 0.5) * np.pi / (8 * settings.strips):
            for r in (depth - ring) / 2 + np.array([-1, 1]) * ring / 12**0.5:
                yield r * np.sin(angle), r * ring * np.pi / (8 * settings.strips), 0.0
        return

    def strips(profile: Any, number: int) -> Iterator[tuple[float, float, float]]:
        for (start, first), (end, last) in pairwise(profile):
            pieces = int(np.ceil(2 * (end - start) * number))
            for at in (np.arange(pieces) + 0.5) / max(pieces, 1):
                yield start + at * (end - start), (end - start) / pieces, first + at * (last - first)

    clear = depth - 2 * tf
    for place, share, stress in strips(web, settings.strips * (3 if tf else 6) // 2):
        yield clear * (0.5 - place), tw * clear * share, stress
    for _, share, stress in strips(flange, settings.strips) if tf else ():
        for layer in range(settings.layers):
            yield (
                depth / 2 - tf * (layer + 0.5) / settings.layers,
                2 * width * share * tf / settings.layers,
                stress,
            )
    if radius:
        yield clear / 2 - 0.2234 * radius, 0.4292 * radius**2, 0.0


def define_sections(model: Model, settings: Settings, tags: Iterator[int]) -> dict[str, int]:
    found = {}
    for name, section in model.sections.items():
        steel, tag = model.materials[section.material], next(tags)
        if isinstance(section, ElasticSection):
            ops.section("Elastic", tag, steel.E, section.area, section.inertia)
        else:
            ops.uniaxialMaterial(
                "Steel01", tag, steel.fy, steel.E, max(steel.hardening, settings.least_hardening)
            )
            fibres = [
                (y, area, next(tags) if stress else tag, stress)
                for y, area, stress in _fibres(section, settings)
            ]
            for *_, material, stress in fibres:
                if stress:
                    ops.uniaxialMaterial("InitStrainMaterial", material, tag, stress * steel.fy / steel.E)
            ops.section("Fiber", tag)
            for y, area, material, _ in fibres:
                ops.fiber(y, 0.0, area, material)
                ops.fiber(-y, 0.0, area, material)
        ops.beamIntegration("Lobatto", tag, tag, settings.points)
        found[name] = tag
    return found


def _spring(first: int, second: int, direction: int, law: End, tags: Iterator[int]) -> None:
    tag = next(tags)
    if not isinstance(law, Joint):
        ops.uniaxialMaterial("Elastic", tag, law)
    elif law.exponent is None:
        ops.uniaxialMaterial("Steel01", tag, law.moment, law.stiffness, max(law.hardening, 1e-7))
    else:
        x = np.geomspace(1e-3, 1e3, 200)
        moments = law.hardening * x + (1 - law.hardening) * x / (1 + x**law.exponent) ** (1 / law.exponent)
        curve = np.column_stack([x / law.stiffness, moments]) * law.moment
        ops.uniaxialMaterial("MultiLinear", tag, *curve.ravel().tolist())
    ops.element("zeroLength", tag, first, second, "-mat", tag, "-dir", direction)


def build(model: Model, settings: Settings, holding_steps: int = 20) -> dict[str, int]:
    """Define the frame, apply its constant loads, and define the others. Returns the tags of the nodes."""
    model, tags = swayframe.full_frame(model), count(1)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Corotational", 1)
    sections = define_sections(model, settings, tags)
    sway, lowest = (
        (model.imperfection and model.imperfection.sway) or 0,
        min(y for _, y in model.nodes.values()),
    )
    xy = {name: np.array([x + sway * (y - lowest), y]) for name, (x, y) in model.nodes.items()}

    def node(at: Any) -> int:
        ops.node(tag := next(tags), *at)
        return tag

    nodes, chains = {name: node(at) for name, at in xy.items()}, {}
    for name, support in model.supports.items():
        held = support.x, support.y, support.rz
        ops.fix(nodes[name], *(int(each == "fixed") for each in held))
        for direction, each in enumerate(held, 1):
            if not isinstance(each, str):
                ops.fix(ground := node(xy[name]), 1, 1, 1)
                _spring(ground, nodes[name], direction, each, tags)
    for name, member in model.members.items():
        chord, ends = xy[member.end] - xy[member.start], []
        for at, joint in zip((member.start, member.end), member.joints, strict=True):
            ends.append(nodes[at] if joint == "rigid" else node(xy[at]))
            if joint != "rigid":
                ops.equalDOF(nodes[at], ends[-1], 1, 2)
                # A pin keeps a trace of stiffness, or a node with only pins would spin.
                _spring(
                    nodes[at],
                    ends[-1],
                    3,
                    1e-6 * model.materials[model.sections[member.section].material].E
                    if joint == "pinned"
                    else joint,
                    tags,
                )
        bow, shares = member.bow * chord[::-1] * (-1, 1), np.arange(1, settings.elements) / settings.elements
        chain = [
            ends[0],
            *(node(xy[member.start] + s * chord + np.sin(np.pi * s) * bow) for s in shares),
            ends[1],
        ]
        elements = [next(tags) for _ in chain[1:]]
        for tag, pair in zip(elements, pairwise(chain), strict=True):
            ops.element(settings.element, tag, *pair, 1, sections[member.section])
        chains[name] = chain, elements, chord

    def load(constant: bool) -> None:
        ops.timeSeries("Linear", 1 + constant)
        ops.pattern("Plain", 1 + constant, 1 + constant)
        for each in (each for each in model.loads if each.constant == constant):
            if each.node is not None:
                ops.load(nodes[each.node], *(each.force or (0, 0)), each.moment or 0)
                continue
            (chain, elements, chord), q = chains[each.member], np.array(each.uniform)
            length = np.hypot(*chord)
            if settings.lumped:
                for tag in (*chain[:-1], *chain[1:]):
                    ops.load(tag, *(q * length / (2 * settings.elements)), 0)
            else:
                across, along = (chord[0] * q[1] - chord[1] * q[0]) / length, chord @ q / length
                ops.eleLoad("-ele", *elements, "-type", "-beamUniform", across, along)

    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")
    ops.test("NormDispIncr", settings.tolerance * np.ptp(list(xy.values()), axis=0).max(), 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / holding_steps)
    ops.analysis("Static")
    if any(each.constant for each in model.loads):
        load(True)
        if ops.analyze(holding_steps):
            raise RuntimeError("OpenSees does not carry the constant loads")
        ops.loadConst("-time", 0.0)
    load(False)
    return nodes


def _advance(node: int, freedom: int, step: float, halvings: int) -> bool:
    ops.integrator("DisplacementControl", node, freedom, step)
    if ops.analyze(1) == 0:
        return True
    return halvings > 0 and all(_advance(node, freedom, step / 2, halvings - 1) for _ in range(2))


def push(
    node: int, freedom: int, targets: Sequence[float], steps: int, fall: float = 0.0, halvings: int = 7
) -> list[tuple[float, float]]:
    """Displacement and load factor, in `steps` steps a target, until it fails or falls by a share."""
    path = [(ops.nodeDisp(node, freedom), 0.0)]
    for target in targets:
        for step in [(target - path[-1][0]) / steps] * steps:
            if not _advance(node, freedom, step, halvings):
                return path
            path.append((ops.nodeDisp(node, freedom), ops.getLoadFactor(1)))
            if fall and path[-1][1] < (1 - fall) * max(load for _, load in path):
                return path
    return path
