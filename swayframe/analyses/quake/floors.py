"""The floors that storey springs stand for, and a frame's loads by floor and by storey."""

import numpy as np

from swayframe.analyses.resultants import at_nodes
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model.loads import Load
from swayframe.model.model import Model
from swayframe.structure.floors import floors_of


def find_floors(frame: Model) -> tuple[Floats, list[list[str]]]:
    """The levels of the ground and of the beams above it, and the joints on each."""
    if (floors := floors_of(frame)) is None:
        raise InputError("the frame has no level floors on columns: give its springs in [shear_building]")
    for name, held in frame.supports.items():
        if held.x != "free" and (frame.nodes[name][1] >= floors.levels[1] or name in floors.joints[1]):
            raise InputError(
                f"supports.{name} holds a floor against sway: give the springs in [shear_building]"
            )
    return floors.levels, floors.joints


def on_floors(floors: list[list[str]], x: Floats, y: Floats, constant: bool) -> list[Load]:
    return [
        Load(node=node, force=(fx / len(nodes), fy / len(nodes)), constant=constant)
        for nodes, fx, fy in zip(floors, x.tolist(), y.tolist(), strict=True)
        for node in nodes
        if fx or fy
    ]


def by_storey(frame: Model, loads: list[Load], levels: Floats, axis: int) -> Floats:
    """The load that each storey carries. One between two floors is shared between them."""
    heights = np.array([y for _, y in frame.nodes.values()])
    shares = np.clip((heights[:, None] - levels[:-1]) / np.diff(levels), 0, 1)
    return at_nodes(frame, loads)[:, axis] @ shares


def held_gravity(frame: Model) -> list[Load]:
    """The model's vertical loads, held."""
    parts = (load.vertical_part() for load in frame.loads)
    return [part.model_copy(update={"constant": True}) for part in parts if part is not None]
