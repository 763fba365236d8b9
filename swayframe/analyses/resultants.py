"""The sum of some of a frame's loads."""

import math
from collections.abc import Iterable

import numpy as np

from swayframe.arrays import Floats
from swayframe.model.frame import Load
from swayframe.model.model import Model


def resultant(frame: Model, loads: Iterable[Load]) -> Floats:
    """The total force in x and in y."""
    total = np.zeros(2)
    for load in loads:
        total += load.force or (0.0, 0.0)
        if load.member is not None:
            member = frame.members[load.member]
            total += np.array(load.uniform) * math.dist(frame.nodes[member.start], frame.nodes[member.end])
    return total
