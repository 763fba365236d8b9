"""A bilinear or a trilinear spring that follows a storey's curve of restoring force against drift."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats


class Fit(NamedTuple):
    """The fields of one storey in `Springs`, and the root mean square misfit over the largest force."""

    stiffness: float
    first_yield: float
    second_slope: float
    strength: float
    hardening: float
    misfit: float


def fit_spring(drift: Floats, force: Floats, trilinear: bool) -> Fit:
    """Keep the curve's first slope, its last slope and its area. The curve rises from the origin.

    The last slope decides collapse, so it is the curve's own over its last quarter, and not a mean.
    A trilinear spring cuts the corner between those two lines where that fits best.
    """
    stiffness = float(force[1] / drift[1])
    x = np.linspace(0, drift[-1], 2001)
    y = np.interp(x, drift, force)
    area, end = np.trapezoid(y, x), x[-1]
    slope = float(np.clip((y[-1] - y[1500]) / (end - x[1500]), -0.3 * stiffness, 0.3 * stiffness))
    bend = stiffness - slope

    def misfit(first: float, second_slope: float, second: float) -> float:
        strength = stiffness * (first + second_slope * (second - first))
        corners = (0, stiffness * first, strength, strength + slope * (end - second))
        return float(np.sqrt(np.mean((np.interp(x, (0, first, second, end), corners) - y) ** 2)) / y.max())

    # Two lines that meet at d hold the area ½ k end² - ½ bend (end - d)².
    corner = float(np.clip(end - np.sqrt(max(stiffness * end**2 - 2 * area, 0) / bend), 1e-3 * end, end))
    best = (misfit(corner, 1.0, corner), corner, 1.0, corner)
    meeting = (y[-1] - slope * end) / bend
    cut = (stiffness * end**2 - bend * (end - meeting) ** 2) / 2 - area
    if trilinear and 0 < meeting < end and cut > 1e-6 * area:
        for first in meeting * np.linspace(0.3, 0.995, 140):
            second = meeting + 2 * cut / (bend * (meeting - first))
            ratio = (
                (stiffness * (meeting - first) + slope * (second - meeting)) / (second - first) / stiffness
            )
            if second < end and ratio > 1e-3:
                best = min(best, (misfit(first, ratio, second), first, ratio, second))
    error, first, ratio, second = map(float, best)
    strength = stiffness * (first + ratio * (second - first))
    return Fit(stiffness, stiffness * first, ratio, strength, slope / stiffness, error)
