"""The floors of a frame, and its loads by floor and by storey."""

import numpy as np

from swayframe.analyses.resultants import resultant
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model.frame import Load
from swayframe.model.model import Model


def find_floors(frame: Model) -> tuple[Floats, list[list[str]]]:
    """The levels of the ground and of the beams above it, and the joints on each."""
    ys = {name: y for name, (_, y) in frame.nodes.items()}
    ground, near = min(ys.values()), 1e-6 * (max(ys.values()) - min(ys.values()))
    ends = [(member.start, member.end) for member in frame.members.values()]
    levels = [ground]
    for y in sorted(ys[a] for a, b in ends if abs(ys[a] - ys[b]) <= near):
        levels += [y] * (y > levels[-1] + near)
    if len(levels) == 1 and near:  # a cantilever or a pitched portal: one mass, at the top of its columns
        tops = [max(ys[a], ys[b]) for a, b in ends if abs(frame.nodes[a][0] - frame.nodes[b][0]) <= near]
        levels += [max(tops)] if tops else []
    upright = {node for a, b in ends if abs(ys[a] - ys[b]) > near for node in (a, b)}
    floors = [[name for name in ys if name in upright and abs(ys[name] - y) <= near] for y in levels]
    if len(levels) < 2 or not all(floors):
        raise InputError("the frame has no level floors on columns: give its springs in [shear_building]")
    for name, held in frame.supports.items():
        if held.x != "free" and ys[name] >= levels[1] - near:
            raise InputError(
                f"supports.{name} holds a floor against sway: give the springs in [shear_building]"
            )
    return np.array(levels), floors


def on_floors(floors: list[list[str]], x: Floats, y: Floats, constant: bool) -> list[Load]:
    return [
        Load(node=node, force=(fx / len(nodes), fy / len(nodes)), constant=constant)
        for nodes, fx, fy in zip(floors, x.tolist(), y.tolist(), strict=True)
        for node in nodes
        if fx or fy
    ]


def by_storey(frame: Model, loads: list[Load], levels: Floats, axis: int) -> Floats:
    """The load that each storey carries. One between two floors is shared between them."""
    total = np.zeros(len(levels) - 1)
    for load in loads:
        member = frame.members.get(load.member or "")
        y = np.mean(
            [frame.nodes[node][1] for node in ((member.start, member.end) if member else (str(load.node),))]
        )
        total += resultant(frame, [load])[axis] * np.clip((y - levels[:-1]) / np.diff(levels), 0, 1)
    return total


def held_gravity(frame: Model) -> list[Load]:
    """The model's vertical loads, held."""
    held = []
    for load in frame.loads:
        key = "uniform" if load.member else "force"
        if down := (getattr(load, key) or (0, 0))[1]:
            held.append(load.model_copy(update={key: (0.0, down), "moment": None, "constant": True}))
    return held
