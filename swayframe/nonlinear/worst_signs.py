"""A search among the signs of the imperfections for the weakest frame."""

import math
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.critical import Strength, frame_strength
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame

_ALL_COMBINATIONS = 5  # the most bowed members for each kind of search
_ONE_BY_ONE = 60
Signs = tuple[int, ...]  # of the sway or mode, then of each bow


class Weakest(NamedTuple):
    fibres: FibreFrame
    lean: int = 1  # the sign given to the sway or the mode
    tried: int = 1  # combinations of signs


def _rank(found: Strength) -> tuple[float, float]:
    """A frame with no answer comes first, since it may be the weakest."""
    ultimate = found.ultimate.load
    if math.isnan(ultimate):
        return -math.inf, -math.inf
    return ultimate if math.isnan(found.critical) else found.critical, ultimate


def _search(
    analyse: Callable[[Signs], Strength], bending: Callable[[Strength], Floats], leans: bool, bows: int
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


def weakest(given: FibreFrame) -> Weakest:
    """The frame with the worst signs found, if `imperfection.worst` asks for them, and else as it is."""
    imperfection = given.model.imperfection
    if imperfection is None or not imperfection.worst:
        return Weakest(given)
    frame = given.frame
    layout = given.layout
    bowed = np.flatnonzero(frame.bow)

    def signed(signs: Signs) -> FibreFrame:
        bow = frame.bow.copy()
        bow[bowed] *= signs[1:]
        return given.with_imperfections(bow, signs[0] * given.offsets)

    def bending(found: Strength) -> Floats:
        path = found.ultimate.path
        curvature = path.record[math.ceil(min(found.ultimate.step, path.steps))].points["curvature"]
        along_bow = -curvature * given.mesh.points["weight"] * np.sin(np.pi * layout.fraction)
        return (np.bincount(layout.member, along_bow, len(frame.bow)) * frame.bow)[bowed]

    signs, tried = _search(
        lambda signs: frame_strength(signed(signs)), bending, bool(given.offsets.any()), len(bowed)
    )
    return Weakest(signed(signs), signs[0], tried)
