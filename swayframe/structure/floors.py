"""The floors of a frame, and the drift of the storeys between them."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.model.model import Model

_LEVEL = 1e-6  # of the frame's height: coordinates are typed to about six figures


class Floors(NamedTuple):
    """The ground, and then each floor. Storey 1 lies between the first two."""

    levels: Floats
    joints: list[list[str]]  # on each level, the nodes at which a member leaves it
    gauges: Ints  # on each level, the number of the joint with the least x

    @property
    def heights(self) -> Floats:
        return np.diff(self.levels)

    def drifts(self, ux: Floats) -> Floats:
        """(..., storey) from the nodes' displacements in x, (..., node)."""
        return np.diff(ux[..., self.gauges], axis=-1)


def floors_of(frame: Model) -> Floors | None:
    """A floor is a level with a beam on it. None if the spelt-out model has no such floors on columns.

    A cantilever or a pitched portal has one, at the top of its columns.
    """
    xs = {name: x for name, (x, _) in frame.nodes.items()}
    ys = {name: y for name, (_, y) in frame.nodes.items()}
    levels = [min(ys.values())]
    near = _LEVEL * (max(ys.values()) - levels[0])
    ends = [(member.start, member.end) for member in frame.members.values()]
    for y in sorted(ys[a] for a, b in ends if abs(ys[a] - ys[b]) <= near):
        if y > levels[-1] + near:
            levels.append(y)
    tops = [max(ys[a], ys[b]) for a, b in ends if abs(xs[a] - xs[b]) <= near]
    if len(levels) == 1 and near and tops:
        levels.append(max(tops))
    upright = {node for a, b in ends if abs(ys[a] - ys[b]) > near for node in (a, b)}
    joints = [[name for name in ys if name in upright and abs(ys[name] - y) <= near] for y in levels]
    if len(levels) < 2 or not all(joints):
        return None
    numbers = {name: at for at, name in enumerate(ys)}
    gauges = [numbers[min(level, key=xs.__getitem__)] for level in joints]
    return Floors(np.array(levels), joints, np.array(gauges))
