"""Searching a grid of boxes for the lightest that passes a test."""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats

_BATCH = 2048


class Grid(NamedTuple):
    """A box is a row of width, depth, tf and tw."""

    widths: Floats
    depths: Floats
    plates: Floats  # rows of tf and tw
    area: Callable[[Floats], Floats]  # NaN for a box that cannot be made

    def boxes(self, widths: Floats, depths: Floats) -> Floats:
        """Every box of these widths and depths, lightest first."""
        sizes = np.array(list(product(widths, depths)))
        boxes = np.hstack([np.repeat(sizes, len(self.plates), axis=0), np.tile(self.plates, (len(sizes), 1))])
        areas = self.area(boxes)
        return boxes[np.argsort(areas, kind="stable")[: np.count_nonzero(areas > 0)]]


def search_all(boxes: Floats, passes: Callable[[Floats], Bools]) -> Floats | None:
    """The first of the boxes that passes. It assumes nothing of how strength changes with size."""
    for start in range(0, len(boxes), _BATCH):
        if (passed := passes(boxes[start : start + _BATCH])).any():
            return np.asarray(boxes[start + int(passed.argmax())])
    return None


def search_nearby(grid: Grid, passes: Callable[[Floats], Bools]) -> Floats | None:
    """A box with no lighter neighbour that passes, for analyses too slow to try every box.

    A coarse grid of widths and depths is narrowed around the best so far. Where a box fails, those
    of the same size with thinner plates are taken to fail too.
    """
    best, best_place, least, tried = None, (0, 0), np.inf, set[tuple[int, int]]()
    counts = len(grid.widths), len(grid.depths)
    stride = 2 ** int(np.log2(max(max(counts) / 4, 1)))
    places = list(product(*(sorted({*range(0, count, stride), count - 1}, reverse=True) for count in counts)))
    while places:
        before = least
        for across, up in places:
            tried.add((across, up))
            failed = np.empty((0, 4))
            for box in grid.boxes(grid.widths[[across]], grid.depths[[up]])[::-1]:
                area = grid.area(box[None])[0]
                if area >= least or (box <= failed).all(axis=1).any():
                    continue
                if passes(box[None])[0]:
                    best, best_place, least = box, (across, up), area
                else:
                    failed = np.vstack([failed, box])
        places = []
        while best is not None and not places and (stride > 1 or least < before):
            stride, before = stride if least < before else stride // 2, least
            near = [range(at - 2 * stride, at + 2 * stride + 1, stride) for at in best_place]
            places = [
                (a, b)
                for a, b in product(*near)
                if 0 <= a < counts[0] and 0 <= b < counts[1] and (a, b) not in tried
            ]
    return best
