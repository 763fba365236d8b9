"""The load at which something stops being stable."""

from collections.abc import Callable


def stability_limit(stable: Callable[[float], bool], lower: float, upper: float) -> float:
    """To 12 digits, where `stable` turns false between the bounds, neither of which is tried.

    Bisecting on stability cannot step over a pair of close roots, as a determinant's sign can.
    """
    least = 1e-100 * upper
    while upper - lower > 1e-12 * upper and upper > least:
        middle = (lower + upper) / 2
        lower, upper = (middle, upper) if stable(middle) else (lower, middle)
    return (lower + upper) / 2
