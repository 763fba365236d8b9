"""An order of the points that keeps the stiffness matrix narrow, whatever order the model has."""

import numpy as np

from swayframe.arrays import Ints
from swayframe.compiling import compiled_inner


@compiled_inner
def _search(root: int, first: Ints, neighbours: Ints, seen: Ints, mark: int, order: Ints, at: int) -> int:
    """Write the points that `root` reaches into `order` from `at`, nearest first. Returns where they end."""
    order[at], seen[root], end = root, mark, at + 1
    while at < end:
        for other in neighbours[first[order[at]] : first[order[at] + 1]]:
            if seen[other] != mark:
                order[end], seen[other], end = other, mark, end + 1
        at += 1
    return end


def narrow_order(points: int, links: Ints) -> Ints:
    """Reverse Cuthill-McKee from a far end of each part of the frame.

    SciPy starts at the point of least degree, which doubles the width when that is a stub half way up.
    """
    tails, heads = links.ravel(), links[:, ::-1].ravel()
    degree = np.bincount(tails, minlength=points)
    first = np.concatenate([[0], np.cumsum(degree)])
    neighbours = heads[np.argsort(tails * (degree.max() + 1) + degree[heads])]
    order, seen, done, root = np.zeros(points, np.int64), np.zeros(points, np.int64), 0, 0
    while done < points:
        while seen[root]:
            root += 1
        far = root
        for mark in (1, 2, 3):
            end = _search(far, first, neighbours, seen, mark, order, done)
            far = int(order[end - 1])
        done = end
    return order[::-1]


@compiled_inner
def label_parts(links: Ints, labels: Ints) -> int:
    """Number each point after the connected part that it is in, by union-find. Returns how many there are."""
    for point in range(len(labels)):
        labels[point] = point
    for link in range(len(links)):
        one = links[link, 0]
        other = links[link, 1]
        while labels[one] != labels[other]:  # Rem's splicing: each point leads to a lower one
            if labels[one] < labels[other]:
                one, other = other, one
            above = labels[one]
            labels[one] = labels[other]
            one = above
    parts = 0
    for point in range(len(labels)):
        is_first = labels[point] == point
        labels[point] = parts if is_first else labels[labels[point]]
        parts += is_first
    return parts
