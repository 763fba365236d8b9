"""Stringing members, or elements, together through the nodes at which just two of them meet."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Ints


class Strings(NamedTuple):
    """Every link once, string by string, and along each string."""

    link: Ints
    string: Ints
    is_reversed: Bools  # it points against its string


def meeting_ends(ends: Ints) -> Ints:
    """(pair, 2): the two ends, each as 2 × link + (0 or 1), at every node that has just two."""
    nodes = ends.ravel()
    meeting = np.flatnonzero(np.bincount(nodes)[nodes] == 2)
    return meeting[np.argsort(nodes[meeting], kind="stable")].reshape(-1, 2)


def string_together(links: int, pairs: Ints) -> Strings:
    """Join the links at these of their `meeting_ends`. A string points as its first link does."""
    if not len(pairs):
        every = np.arange(links)
        return Strings(every, every, np.zeros(links, bool))
    partner = dict(np.vstack([pairs, pairs[:, ::-1]]).tolist())
    strung = [False] * links
    rows = []
    string = 0
    for link in range(links):
        if strung[link]:
            continue
        start = 2 * link
        while start in partner and partner[start] // 2 != link:  # back to the free end, or once round a ring
            start = partner[start] ^ 1
        while start >= 0 and not strung[start // 2]:
            strung[start // 2] = True
            rows.append((start // 2, string, start % 2))
            start = partner.get(start ^ 1, -1)
        string += 1
    order, strings, is_reversed = np.array(rows, np.int64).T
    return Strings(order, strings, is_reversed.astype(bool))
