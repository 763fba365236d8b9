"""The alignment charts: a column's K from G = Σ(EI/L) of columns over Σ(EI/L) of beams at each end.

The equations are Eqs. 1 and 2 of Choi and Yoo (2009). Each is multiplied through by its denominators
and by 1/(1 + G) for both ends, so that it holds from G = 0 (fixed) to G = inf (pinned).
"""

import math

from swayframe.elastic.bisection import stability_limit
from swayframe.errors import InputError


def _weights(ga: float, gb: float) -> tuple[float, float, float]:
    """GA GB, GA + GB and 1, each over (1 + GA)(1 + GB)."""
    if not (ga >= 0 and gb >= 0):
        raise InputError(f"G must lie between 0 and infinity, not {ga:g} and {gb:g}")
    held_a, held_b = 1 / (1 + ga), 1 / (1 + gb)
    free_a, free_b = (1.0 if math.isinf(g) else g / (1 + g) for g in (ga, gb))
    return free_a * free_b, free_a * held_b + free_b * held_a, held_a * held_b


def sway_k(ga: float, gb: float) -> float:
    """K from (GA GB x² - 36)/(6 (GA + GB)) = x/tan x, with x = π/K. Infinite if both ends are pinned."""
    product, total, one = _weights(ga, gb)
    if total == one == 0:
        return math.inf

    def stable(x: float) -> bool:
        return (product * x * x - 36 * one) * math.sin(x) / x < 6 * total * math.cos(x)

    return 1.0 if stable(math.pi) else math.pi / stability_limit(stable, 0.0, math.pi)


def braced_k(ga: float, gb: float) -> float:
    """K from GA GB x²/4 + (GA + GB)(1 - x/tan x)/2 + 2 tan(x/2)/x = 1, with x = π/K."""
    product, total, one = _weights(ga, gb)
    if total == 0:
        return 1.0 if product else 0.5

    def stable(x: float) -> bool:
        sin, cos = math.sin(x), math.cos(x)
        return product * x * x * sin / 4 + total * (sin - x * cos) / 2 + one * (2 * (1 - cos) / x - sin) > 0

    return math.pi / stability_limit(stable, math.pi, 2 * math.pi)


def equivalent_beam(k: float, spring: float, sway: bool) -> float:
    """The EI/L of the rigidly joined beam that stands for a beam k with this spring at both ends.

    k' = k s/(s + 6k) with sway and k s/(s + 2k) braced (Sawaki, Morino and Kawaguchi, Eqs. 9-14 and
    18-22, rederived). For unequal springs they take the mean. An infinite spring is a rigid joint.
    """
    if k == 0 or spring == 0:
        return 0.0
    flexibility = 1 / k + (6 if sway else 2) / spring
    return 1 / flexibility if flexibility else math.inf
