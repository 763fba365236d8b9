"""Where a displacement history turns back, and how far it must turn for that not to be noise."""

import math
from collections.abc import Callable

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.restoring_force.scatter import scatter

_LEAST_GATE = 0.005  # of the whole range
_DENSE = 10  # points in a leg, below which a zigzag is the test itself


def every_turn(x: Floats) -> Ints:
    """The first point, each local extreme (on a plateau, its first point) and the last new value."""
    moves = np.flatnonzero(np.diff(x))
    rising = x[moves + 1] > x[moves]
    return np.concatenate(([0], moves[:-1][rising[1:] != rising[:-1]] + 1, moves[-1:] + 1))


def turning_points(x: Floats, gate: float) -> Ints:
    """The start, each extreme from which `x` comes back by more than `gate`, and the last extreme."""
    turns = every_turn(x)
    while len(turns) > 1000:  # most of a long record's turns are noise within noise, which goes in bulk
        move = np.abs(np.diff(x[turns]))
        inner = 1 + np.flatnonzero((move[1:-1] < move[:-2]) & (move[1:-1] <= np.minimum(move[2:], gate)))
        turns = np.delete(turns, np.r_[inner, inner + 1])
        if 50 * len(inner) < len(turns):
            break
    values = x[turns].tolist()
    kept, best, sign = [0], 0, 0.0
    for at, value in enumerate(values):
        step = value - values[best]
        if step * sign > 0:
            best = at
        elif abs(step) > gate:
            if sign:
                kept.append(best)
            best, sign = at, math.copysign(1.0, step)
    return turns[[*kept, best] if sign else kept]


def points_in_a_leg(x: Floats) -> float:
    """How many points a typical large excursion takes."""
    return float(np.median(np.diff(turning_points(x, np.ptp(x) / 3))))


def noise_band(x: Floats) -> float:
    """The range that noise alone would span in this record; 0 where it shows none.

    White noise turns at almost every point, by about 1.5 σ, and n points of it span 2 σ √(2 ln n).
    Slower ripple shows as many small retreats during one passage across the whole range.
    """
    if points_in_a_leg(x) < _DENSE:
        return 0.0
    turns, band = every_turn(x), 0.0
    quick = np.abs(np.diff(x[turns]))[np.diff(turns) <= 2]
    if len(quick) >= max(10, len(turns) // 3):
        band = 1.4 * math.sqrt(2 * math.log(len(x))) * float(np.median(quick))
    low, high = x.min() + 0.1 * np.ptp(x), x.max() - 0.1 * np.ptp(x)
    outside = np.flatnonzero((x < low) | (x > high))
    at = np.flatnonzero(np.diff(x[outside] > high))[0]
    passage = x[outside[at] : outside[at + 1] + 1]
    moves = np.diff(passage[every_turn(passage)]) * np.sign(passage[-1] - passage[0])
    retreats = np.sort(-moves[moves < 0])
    if len(retreats) >= 20 and retreats[-5] < 0.05 * np.ptp(x):
        band = max(band, 1.5 * retreats[-5])
    return min(band, 0.25 * float(np.ptp(x)))


def spikes(values: Floats) -> Bools:
    """Single readings far out of line with the two beside them, as when a gauge drops out."""
    steps = np.diff(values)
    out = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:]))
    usual = max(20 * float(np.percentile(np.abs(steps), 99)), 0.02 * float(np.ptp(values)))
    return np.r_[False, (out > usual) & (np.abs(steps[:-1] + steps[1:]) < 0.2 * out), False]


def default_gate(x: Floats, band: float) -> float:
    return max(band, _LEAST_GATE * float(np.ptp(x)))


def _without_inner_loops(x: Floats, turns: list[int], minor: Callable[[int, int, float], bool]) -> list[int]:
    """Drop each `minor` leg that lies within its neighbours, given its ends and the shorter of those."""
    kept: list[int] = []
    for turn in turns:
        kept.append(turn)
        while len(kept) >= 4:
            a, b, c, d = x[kept[-4:]].tolist()
            beside = min(abs(a - b), abs(c - d))
            if abs(b - c) > beside or not minor(kept[-3], kept[-2], beside):
                break
            del kept[-3:-1]
    return kept


def true_reversals(x: Floats, force: Floats, turns: Ints, force_band: float) -> Ints:
    """The turning points, less the gauge's own small movements.

    Those are the ones that the force does not follow, and those of a reading or two within the scatter.
    """
    jitter = 7 * scatter(x) * (points_in_a_leg(x) >= _DENSE / 2)
    small, slope = np.ptp(x) / 5, np.ptp(force) / np.ptp(x)

    def unfelt(start: int, end: int, _: float = 0.0) -> bool:
        move = abs(x[end] - x[start])
        if end - start <= 3 and move < min(jitter, np.ptp(x[max(start - 8, 0) : end + 9]) / 4):
            return True
        return bool(move < small and np.ptp(force[start : end + 1]) < force_band + 0.1 * slope * move)

    kept = _without_inner_loops(x, turns.tolist(), unfelt)
    while len(kept) > 2 and unfelt(kept[0], kept[1]):
        del kept[1]
    while len(kept) > 2 and unfelt(kept[-2], kept[-1]):
        del kept[-1]
    return np.array(kept)


def main_reversals(x: Floats, turns: Ints) -> Ints:
    """The turning points, less those that would put a two-sided test's peaks and troughs out of step.

    Those are a small first move the other way, and a brief unloading on one side of the start.
    """
    away, kept = x - x[0], turns.tolist()
    if min(away.max(), -away.min()) < 0.1 * np.ptp(x):
        return turns
    if len(kept) > 3 and abs(away[kept[1]]) < 0.2 * abs(away[kept[2]]):
        del kept[1]

    def brief(start: int, end: int, beside: float) -> bool:
        return bool(away[start] * away[end] > 0 and 3 * abs(away[start] - away[end]) < beside)

    return np.array(_without_inner_loops(x, kept, brief))
