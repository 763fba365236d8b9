"""Two buckling loads from a test's curve of load against sway."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats


class Southwell(NamedTuple):
    """`used` marks the points of the line, and `fit` is its r². All is NaN where there is no rising line."""

    load: float
    imperfection: float
    fit: float
    used: Bools


def rising_branch(sway: Floats, load: Floats) -> tuple[Floats, Floats]:
    """Sizes of sway and load up to the peak, without any unloading and reloading on the way."""
    peak = int(np.argmax(np.abs(load)))
    sway, load = (math.copysign(1, values[peak]) * values[: peak + 1] for values in (sway, load))
    fresh = load >= np.maximum.accumulate(load)
    return sway[fresh], load[fresh]


def knee(sway: Floats, load: Floats, growth: float | None = None) -> int:
    """The point of the P-δ² curve at which dδ²/dP reaches `growth`, by default that of the chord to the peak.

    It is found as the point where a line of that slope touches the curve, which noise hardly moves.
    """
    if growth is None:
        growth = sway[-1] ** 2 / load[-1]
    return int(np.argmax(growth * load - sway**2))


def southwell(sway: Floats, load: Floats) -> Southwell:
    """Southwell's line δ/P = δ/Pcr + δ₀/Pcr, through the points from 30% to 80% of the peak load.

    Lower readings are mostly slack and noise, and higher ones are bent by yielding.
    """
    for low, high in ((0.3, 0.8), (0.2, 0.9), (0.05, 1.0)):
        used = (load >= low * load[-1]) & (load <= high * load[-1])
        if used.sum() >= 4:
            break
    x, y = sway[used], sway[used] / load[used]
    if len(x) >= 3 and np.ptp(x) > 0 and np.ptp(y) > 1e-6 * np.abs(y).max():
        # Noise in δ moves a point along a ray of slope 1/P. Weighting by the load, which is measured
        # well, in place of δ itself keeps that from tilting the line.
        guide = load[used] - load[used].mean()
        with np.errstate(divide="ignore", invalid="ignore"):
            slope = float(guide @ y / (guide @ x))
        if 0 < slope < math.inf:
            return Southwell(1 / slope, y.mean() / slope - x.mean(), np.corrcoef(x, y)[0, 1] ** 2, used)
    return Southwell(math.nan, math.nan, math.nan, used)
