"""A frame under a ground motion in OpenSeesPy: the peer of `quake` with `[dynamics]`.

It takes rigid and pinned joints, fixed supports, nodal and uniform loads, and mass-proportional damping.
"""

from itertools import count, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops
from opensees_frame import Settings, define_sections

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.structure.floors import floors_of

_ELEMENT_TOLERANCE = 1e-3  # N mm: the default of 1e-12 is near round-off in these units, and slower
_STEPS_A_CALL = 200
_RETRY = 10  # a step that fails is tried again in so many parts
_ASTRAY = 0.1  # of the first storey's height: a run that has blown up is slow, and is stopped


class Mesh(NamedTuple):
    column: int  # elements in each
    beam: int
    brace: int
    points: int  # Lobatto's
    strips: int  # see opensees_frame.Settings
    dt: float
    tolerance: float  # of a displacement correction; 0 is one solve a step
    geometry: str = "Corotational"
    grading: float = 0.85  # how far a column's or a beam's nodes are drawn towards a cosine spacing


def _define(model: Model, mesh: Mesh) -> dict[str, int]:
    tags = count(1)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf(mesh.geometry, 1)
    sections = define_sections(model, Settings(points=mesh.points, strips=mesh.strips, layers=1), tags)
    sway = (model.imperfection and model.imperfection.sway) or 0
    xy = {name: np.array([x + sway * y, y]) for name, (x, y) in model.nodes.items()}

    def node(at: Floats) -> int:
        ops.node(tag := next(tags), *at)
        return tag

    nodes = {name: node(at) for name, at in xy.items()}
    for name, held in model.supports.items():
        ops.fix(nodes[name], *(int(each == "fixed") for each in (held.x, held.y, held.rz)))
    for name, mass in model.masses.items():
        ops.mass(nodes[name], mass, mass, 0.0)
    elements = {}
    for name, member in model.members.items():
        run, rise = np.subtract(model.nodes[member.end], model.nodes[member.start])
        pieces = mesh.brace if run and rise else mesh.column if rise else mesh.beam
        shares = np.arange(1, pieces) / pieces
        if not (run and rise):
            shares += mesh.grading * ((1 - np.cos(np.pi * shares)) / 2 - shares)
        ends = []
        for at, joint in zip((member.start, member.end), member.joints, strict=True):
            ends.append(nodes[at] if joint == "rigid" else node(xy[at]))
            if joint == "pinned" and at in model.supports:
                ops.fix(ends[-1], 1, 1, 0)
            elif joint == "pinned":
                ops.equalDOF(nodes[at], ends[-1], 1, 2)
        chord = xy[member.end] - xy[member.start]
        bow = member.bow * chord[::-1] * (-1, 1)
        inner = [node(xy[member.start] + share * chord + np.sin(np.pi * share) * bow) for share in shares]
        elements[name] = [next(tags) for _ in range(pieces)]
        for tag, pair in zip(elements[name], pairwise([ends[0], *inner, ends[1]]), strict=True):
            ops.element(
                "forceBeamColumn", tag, *pair, 1, sections[member.section], "-iter", 30, _ELEMENT_TOLERANCE
            )
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for load in model.loads:
        if load.node is not None:
            ops.load(nodes[load.node], *load.force, 0)
        else:  # on a beam that runs to the right
            ops.eleLoad("-ele", *elements[load.member], "-type", "-beamUniform", load.uniform[1])
    return nodes


def peak_drifts(model: Model, ground: Floats, interval: float, mesh: Mesh, out: Path) -> tuple[Floats, float]:
    """By storey, or NaN if it fails; and the share of the record that it ran."""
    nodes = _define(model, mesh)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")
    ops.test("NormDispIncr", 1e-6, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    failed = ops.analyze(4)
    ops.loadConst("-time", 0.0)
    gauges = [list(nodes.values())[at] for at in floors_of(model).gauges]
    loaded = [ops.nodeDisp(tag, 1) for tag in gauges]
    solver = "-genBandArpack" if len(model.masses) > 2 else "-fullGenLapack"
    ops.rayleigh(2 * model.dynamics.damping * ops.eigen(solver, 1)[0] ** 0.5, 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 2, "-dt", interval, "-values", *ground.tolist())
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    ops.recorder("Node", "-binary", str(out), "-node", *gauges, "-dof", 1, "disp")
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")
    ops.test("NormDispIncr", mesh.tolerance or 1.0, 25)
    ops.algorithm("Newton" if mesh.tolerance else "Linear")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    duration = (len(ground) - 1) * interval
    astray = _ASTRAY * floors_of(model).heights[0]
    while not failed and (steps := round((duration - ops.getTime()) / mesh.dt)) > 0:
        if ops.analyze(min(_STEPS_A_CALL, steps), mesh.dt):
            failed = ops.analyze(_RETRY, mesh.dt / _RETRY)
        failed = failed or not abs(ops.nodeDisp(gauges[1], 1)) < astray
    done = ops.getTime() / duration
    ops.wipe()
    sways = np.fromfile(out, [("sway", "f8", len(gauges)), ("line_end", "u1")])["sway"]
    return np.abs(np.diff(sways - loaded)).max(axis=0) * (np.nan if failed else 1.0), done
