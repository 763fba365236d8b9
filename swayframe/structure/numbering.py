"""Numbering the nodes' equations so that the skyline is low, whatever the order in the model."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Ints
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import hinge_nodes
from swayframe.structure.ordering import narrow_order


class Numbering(NamedTuple):
    equations: Ints  # (node, 3): -1 where held, and for a rotation that nothing resists
    starts: Ints  # where each equation's row begins in the skyline, and where the last ends


def number_equations(frame: Frame) -> Numbering:
    nodes = len(frame.xy)
    free = np.isfinite(frame.supports)
    free[:, 2] &= ~hinge_nodes(frame) | (frame.supports[:, 2] > 0)
    order = narrow_order(nodes, frame.ends)
    equations = np.empty((nodes, 3), np.int64)
    equations[order] = np.where(free[order], np.cumsum(free[order]).reshape(-1, 3) - 1, -1)
    count = int(free.sum())
    own = np.where(free, equations, count).min(axis=1)
    lowest = own.copy()
    np.minimum.at(lowest, frame.ends, own[frame.ends[:, ::-1]])
    heights = np.empty(count, np.int64)
    heights[equations[free]] = (equations - lowest[:, None] + 1)[free]
    return Numbering(equations, np.append(0, np.cumsum(heights)))
