"""Taking a gauge's scatter out of a record without blunting the tips of its loops."""

import math
from functools import lru_cache

import numpy as np

from swayframe.arrays import Bools, Floats, Ints


def scatter(values: Floats) -> float:
    """The standard deviation σ of white noise, whose fourth differences have a median size of 0.6745 √70 σ.

    Those of a smooth or a piecewise straight history are all but zero, and do not keep changing sign.
    """
    ripple = np.diff(values, 4)
    if len(ripple) < 10 or (ripple[1:] * ripple[:-1] < 0).mean() < 0.55:
        return 0.0
    return float(np.median(np.abs(ripple))) / (0.6745 * math.sqrt(70))


def _filtered(values: Floats, half: int) -> Floats:
    """A moving mean, plus the mean of what that leaves out (Tukey's twicing), which keeps a parabola."""

    def mean(of: Floats) -> Floats:
        sums = np.r_[0.0, np.cumsum(of - of[0])]
        return (sums[2 * half + 1 :] - sums[: -2 * half - 1]) / (2 * half + 1) + of[0]

    # Each end is turned about the straight line through its last readings.
    first, last = (np.polyfit(np.arange(half + 1), end[: half + 1], 1)[1] for end in (values, values[::-1]))
    once = mean(
        np.r_[2 * first - values[2 * half : 0 : -1], values, 2 * last - values[::-1][1 : 2 * half + 1]]
    )
    return 2 * once[half:-half] - mean(once)


def smoothed(values: Floats, longest: int) -> tuple[Floats, float]:
    """The values through the window of least error, and the share of their scatter that it lets through.

    The window has up to `longest` points each way. Its error is Mallows's: mean(left out²) + 2σ²/points.
    """
    variance = scatter(values) ** 2
    best, least, share, half = values, 2 * variance, 1.0, 1
    while variance and half <= longest:
        trial, points = _filtered(values, half), 2 * half + 1
        error = np.mean((trial - values) ** 2) + 2 * variance / points
        if error > least:
            break
        best, least, share, half = trial, error, points**-0.5, 2 * half
    return best, share


@lru_cache(maxsize=64)
def _tip_weights(half: int) -> Floats:
    """What gives the middle of 2 `half` + 1 readings, from two parabolas that meet there."""
    time = np.linspace(-1, 1, 2 * half + 1)
    return np.linalg.pinv(np.array([time**0, time, abs(time), time**2, time * abs(time)]).T)[0]


def _around(far: Bools, at: int) -> tuple[int, int]:
    """The nearest points on each side that are far."""
    return at - int(np.argmax(far[at::-1])), at + int(np.argmax(far[at:]))


def with_tips(raw: Floats, smooth: Floats, turns: Ints) -> tuple[Floats, Ints]:
    """The smoothed displacement and force, one a row, with each reversal found again from the raw readings.

    The farthest reading may come well after the reversal, when the force has begun to drop. The reversal
    is placed from the moments at which the displacement comes near its extreme and leaves it.
    """
    near, curve, found = 8 * np.array([scatter(each) for each in raw]), smooth.copy(), turns.copy()
    for at in range(1, len(turns) - 1 if near[0] else 0):
        before, tip, after = turns[at - 1 : at + 2].tolist()
        away = np.abs(smooth[0, before : after + 1] - smooth[0, tip])
        edge = min(near[0], away[0] / 4, away[-1] / 4)
        start, end = _around(away > edge, tip - before)
        wide_start, wide_end = _around(away > 3 * edge, tip - before)
        coming, going = start - wide_start, wide_end - end
        # Flanks that clearly differ in speed are each carried on to the extreme.
        lean = (going - coming) / 4 if abs(going - coming) > 0.2 * (going + coming) + 1 else 0
        middle, half = before + math.floor((start + end) / 2 - lean), (end - start) // 2
        if half >= 3 and found[at - 1] + half <= middle <= after - half:
            half = min(half, max(3, coming + going))  # the tip may be held far longer than its flanks last
            fitted = raw[:, middle - half : middle + half + 1] @ _tip_weights(half)
            found[at] = middle
            curve[:, middle] += np.clip(fitted - smooth[:, middle], -near, near)
    return curve, found
