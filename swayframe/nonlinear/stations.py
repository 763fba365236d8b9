"""Where a member's sections lie. docs/nonlinear.md has the measurements behind these numbers."""

from functools import cache

import numpy as np

from swayframe.arrays import Floats

ELASTIC, YIELDING, LOADED = range(3)  # a member that cannot yield; one that can; and with a load along it
# The ends of the panels, up to the middle. Short panels at the ends follow the spread of the end hinges.
_EDGES = {
    ELASTIC: (0, 0.125, 0.25, 0.375, 0.5),
    YIELDING: (0, 0.025, 0.075, 0.16, 0.28, 0.4, 0.5),
    LOADED: (0, 0.025, 0.075, 0.16, 0.255, 0.34, 0.42, 0.5),
}
SHARE, BEFORE, AFTER, ARC, JOINT = range(5)


@cache
def stations(kind: int, refine: int, start_joint: bool = False, end_joint: bool = False) -> Floats:
    """A row for each place of a member of unit length: its position, the two parts of its Simpson weight,
    its `arc`, and 1 or 2 for the joint at the start or the end."""
    half = np.array(_EDGES[kind])
    edges = np.concatenate([half, 1 - half[-2::-1]])
    share = np.interp(np.arange(2 * refine * (len(edges) - 1) + 1) / (2 * refine), range(len(edges)), edges)
    rows, middle, bars = np.zeros((len(share), 5)), np.arange(len(share)) % 2, np.diff(share)
    rows[:, SHARE] = share
    rows[1:, BEFORE], rows[:-1, AFTER] = bars * (1 + middle[1:]) / 3, bars * (1 + middle[:-1]) / 3
    rows[1::2, ARC] = bars[::2] ** 2 / 12
    rows = np.vstack([[(0, 0, 0, 0, 1)]] * start_joint + [rows] + [[(1, 0, 0, 0, 2)]] * end_joint)
    rows.flags.writeable = False
    return rows


@cache
def all_positions(refine: int) -> Floats:
    """Every position along a member at which one of any kind has a section."""
    return np.unique(np.concatenate([stations(kind, refine)[:, SHARE] for kind in _EDGES]))
