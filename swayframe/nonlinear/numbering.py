"""Numbering the nodes' equations so that the skyline is low, whatever the order in the model."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from swayframe.arrays import Ints
from swayframe.elastic.frame import Frame
from swayframe.elastic.mechanism import hinge_nodes

_FEW_NODES = 30


def number_equations(frame: Frame) -> tuple[Ints, Ints]:
    """The equation of each node's freedoms (-1 if held), and where its own term lies in the skyline."""
    nodes, (start, end) = len(frame.xy), frame.ends.T
    free = np.isfinite(frame.supports)
    free[:, 2] &= ~hinge_nodes(frame) | (frame.supports[:, 2] > 0)
    order = np.arange(nodes)
    if nodes > _FEW_NODES:
        order = reverse_cuthill_mckee(csr_array((np.ones(len(start)), (start, end)), shape=(nodes, nodes)))
    equations = np.empty((nodes, 3), np.int64)
    equations[order] = np.where(free[order], np.cumsum(free[order]).reshape(-1, 3) - 1, -1)
    count = int(free.sum())
    own = np.where(free, equations, count).min(axis=1)
    lowest = own.copy()
    np.minimum.at(lowest, frame.ends, own[frame.ends[:, ::-1]])
    heights = np.empty(count, np.int64)
    heights[equations[free]] = (equations - lowest[:, None] + 1)[free]
    return equations, np.cumsum(heights) - 1
