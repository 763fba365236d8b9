"""The one numbering of a frame's degrees of freedom. It keeps the skyline low, whatever the model's order."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Ints
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import hinge_nodes
from swayframe.structure.ordering import narrow_order


class Numbering(NamedTuple):
    equations: (
        Ints  # (node, 3), in its support's axes: -1 where held, and for a rotation that nothing resists
    )
    starts: Ints  # where each equation's row begins in the skyline, and where the last ends


def held_at_nodes(frame: Frame) -> Bools:
    """(node, 3): the degrees of freedom that have no equation."""
    held = np.isinf(frame.supports)
    held[:, 2] |= hinge_nodes(frame) & (frame.supports[:, 2] == 0)
    return held


def number_freedoms(held: Bools, links: Ints, extra_at: Ints) -> tuple[Ints, Ints]:
    """The numbers of each point's three degrees of freedom, and of one more at each point of `extra_at`.

    `held` is (point, 3), and `links` are the pairs of points that elements join. Held ones come last.
    """
    points = len(held)
    rank = np.argsort(narrow_order(points, links))
    keys = np.concatenate([np.repeat(2 * rank + 1, 3), 2 * rank[extra_at]])
    keys[np.flatnonzero(held)] = 2 * points
    number = np.empty(len(keys), np.int64)
    number[np.argsort(keys, kind="stable")] = np.arange(len(keys))
    return number[: 3 * points].reshape(-1, 3), number[3 * points :]


def skyline_starts(freedoms: Ints, free: int) -> Ints:
    """Where each of the first `free` rows begins, for elements that couple these `freedoms` (element, 6)."""
    first = np.arange(freedoms.max() + 1)
    np.minimum.at(first, freedoms.ravel(), np.repeat(np.minimum.reduce(list(freedoms.T)), 6))
    return np.concatenate([[0], np.cumsum(np.arange(1, free + 1) - first[:free])])


def number_equations(frame: Frame) -> Numbering:
    """For a solver whose members are condensed to their nodes."""
    held = held_at_nodes(frame)
    numbers, _ = number_freedoms(held, frame.ends, np.zeros(0, np.int64))
    starts = skyline_starts(numbers[frame.ends].reshape(-1, 6), int((~held).sum()))
    return Numbering(np.where(held, -1, numbers), starts)
