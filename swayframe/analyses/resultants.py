"""The sum of some of a frame's loads."""

from collections.abc import Iterable

from swayframe.arrays import Floats
from swayframe.model.loads import Load
from swayframe.model.model import Model
from swayframe.structure.frame import flat_frame
from swayframe.structure.member_loads import forces_at_nodes


def at_nodes(frame: Model, loads: Iterable[Load]) -> Floats:
    """(node, x or y): the forces, with those on each member shared between its ends by the lever rule."""
    return forces_at_nodes(flat_frame(frame.model_copy(update={"loads": tuple(loads)}))).sum(axis=0)


def resultant(frame: Model, loads: Iterable[Load]) -> Floats:
    """The total force in x and in y."""
    return at_nodes(frame, loads).sum(axis=0)
