"""A search among the signs of the imperfections for the weakest frame."""

import math
from collections.abc import Callable
from itertools import product

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.collapse import Collapse

_ALL_COMBINATIONS, _ONE_BY_ONE = 5, 60  # the most bowed members for each kind of search
Signs = tuple[int, ...]  # of the sway or mode, then of each bow


def _rank(found: Collapse) -> tuple[float, float]:
    """A frame with no answer comes first, since it may be the weakest."""
    if found.limit == "none":
        return -math.inf, -math.inf
    return found.ultimate if math.isnan(found.critical) else found.critical, found.ultimate


def worst_signs(
    analyse: Callable[[Signs], Collapse], bending: Callable[[Collapse], Floats], leans: bool, bows: int
) -> tuple[Signs, int]:
    """The worst signs found, and how many were tried. `bending` is positive for a bow that has grown.

    With few bows it tries every combination. Otherwise, for each sign of the sway, it starts from the
    bows as given, all reversed, and all the way that they bend; and then reverses them one by one.
    """
    ranks: dict[Signs, tuple[float, float]] = {}
    bent: dict[Signs, Signs] = {}

    def rank(signs: Signs) -> tuple[float, float]:
        if signs not in ranks:
            found = analyse(signs)
            ranks[signs] = _rank(found)
            bent[signs] = (signs[0], *np.where(bending(found) < 0, -1, 1).tolist())
        return ranks[signs]

    for lean in (1, -1) if leans else (1,):
        if bows <= _ALL_COMBINATIONS:
            for each in product((1, -1), repeat=bows):
                rank((lean, *each))
            continue
        best = min((lean, *[1] * bows), (lean, *[-1] * bows), key=rank)
        best = min(best, bent[best], key=rank)
        for at in range(1, bows + 1) if bows <= _ONE_BY_ONE else ():
            best = min(best, (*best[:at], -best[at], *best[at + 1 :]), key=rank)
    least = min(ranks.values())
    # Of signs that are equally bad, the first tried is nearest to those given.
    worst = next(
        signs
        for signs, value in ranks.items()
        if value[0] <= least[0] + 1e-6 * abs(least[0]) or value == least
    )
    return worst, len(ranks)
