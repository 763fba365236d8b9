"""Where the integration points lie in a length of member. docs/frame-solver.md has their errors."""

from functools import cache, lru_cache

import numpy as np

from swayframe.arrays import Records, record_type

# A point, in a length of 1. mesh.POINT gives the meaning of its weights and of `arc`.
RULE = record_type(
    floats=(
        "fraction",
        "before",
        "after",
        "arc",
        "side",  # which side of a concentrated load at that very fraction it is on: -1 before, 1 after
        "missed",  # over EI, the flexibility in shear that stands for bending that the next bar's points miss
    ),
    flags=("is_joint", "is_elastic", "is_rigid"),
)

# The ends of Simpson's panels, up to the middle. Short panels at the ends follow the spread of end hinges,
# and a load along the member needs more in the span.
ELASTIC = (0, 0.125, 0.25, 0.375, 0.5)
YIELDING = (0, 0.025, 0.075, 0.16, 0.28, 0.4, 0.5)
LOADED = (0, 0.025, 0.075, 0.16, 0.255, 0.34, 0.42, 0.5)

_FEWEST_CELLS = 3  # a length needs one at each end and one between, to bend in every way that it can
_END_WEIGHT = 1e-4  # of a cell: the point at an end only reads the forces there


def _frozen(rule: Records) -> Records:
    rule.flags.writeable = False
    return rule


def _joint(fraction: float, side: float) -> Records:
    rule = np.zeros(1, RULE)
    rule[["fraction", "side", "is_joint"]] = fraction, side, True
    return _frozen(rule)


START_JOINT = _joint(0, -1)
END_JOINT = _joint(1, 1)


def _one_bar(is_rigid: bool) -> Records:
    rule = np.zeros(2, RULE)
    rule["fraction"] = 0, 1
    rule["side"] = 1, -1
    rule["after"][0] = rule["before"][1] = 0.5
    rule["is_rigid"] = is_rigid
    return _frozen(rule)


# A length that stays straight needs no point between its ends.
TIE = _one_bar(is_rigid=False)
RIGID_END = _one_bar(is_rigid=True)


@cache
def panels(half: tuple[float, ...], refine: int) -> Records:
    """Simpson's rule: a point at each end of a panel and one in its middle, where the chain cuts h²/12."""
    edges = np.concatenate([half, 1 - np.array(half[-2::-1])])
    count = 2 * refine * (len(edges) - 1) + 1
    rule = np.zeros(count, RULE)
    rule["fraction"] = np.interp(np.arange(count) / (2 * refine), range(len(edges)), edges)
    is_middle = np.arange(count) % 2
    bars = np.diff(rule["fraction"])
    rule["before"][1:] = bars * (1 + is_middle[1:]) / 3
    rule["after"][:-1] = bars * (1 + is_middle[:-1]) / 3
    rule["arc"][1::2] = bars[::2] ** 2 / 12
    rule["side"][[0, -1]] = 1, -1
    return _frozen(rule)


@lru_cache(maxsize=256)
def cells(buckle_length: float) -> Records:
    """One point in the middle of each cell of the length over which a plate buckles, counted from the ends.

    A softening section takes all the deformation, so the length that it stands for must be the physical one.
    The inner cells stretch a little to fit. A cell's point misses the bending V² h³/(12 EI) that is due to
    the moment's slope. That is the work of a flexibility in shear of h²/(12 EI), which is put back.
    """
    count = max(round(1 / buckle_length), _FEWEST_CELLS)
    outer = min(buckle_length, 1 / _FEWEST_CELLS)
    widths = np.array([0, outer, *[(1 - 2 * outer) / (count - 2)] * (count - 2), outer, 0])
    rule = np.zeros(count + 2, RULE)
    rule["fraction"] = np.cumsum(widths) - widths / 2
    rule["fraction"][-1] = 1.0
    rule["before"] = rule["after"] = widths / 2
    rule["after"][0] = rule["before"][-1] = _END_WEIGHT * outer
    rule["arc"] = widths**2 / 12
    rule["missed"][:-1] = (widths[:-1] ** 3 + widths[1:] ** 3) / (widths[:-1] + widths[1:]) / 12
    rule["side"][[0, -1]] = 1, -1
    rule["is_elastic"][[0, -1]] = True
    return _frozen(rule)
