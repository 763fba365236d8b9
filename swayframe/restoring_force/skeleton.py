"""The skeleton curve of a test on each side, with its stiffness, yield point and ductility."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints

FALLEN = 0.8  # of the peak: the force at which a specimen has failed


class Skeleton(NamedTuple):
    """One side's curve from the origin, in sizes without sign. What the record does not show is NaN."""

    displacement: Floats
    force: Floats
    stiffness: float
    yield_displacement: float
    yield_force: float
    peak_force: float
    ultimate_displacement: float

    @property
    def ductility(self) -> float:
        return self.ultimate_displacement / self.yield_displacement

    def energy_up_to(self, displacement: float) -> float:
        x = np.r_[self.displacement[self.displacement < displacement], displacement]
        return float(np.trapezoid(np.interp(x, self.displacement, self.force), x))


def _with_crossing(x: Floats, force: Floats, secant: float) -> tuple[Floats, Floats]:
    """An excursion with a point added where it last comes down through a secant, which readings may miss."""
    above = force - secant * x
    down = np.flatnonzero((above[:-1] > 0) & (above[1:] < 0))[-1:]
    there = x[down] + (x[down + 1] - x[down]) * above[down] / (above[down] - above[down + 1])
    return np.insert(x, down + 1, there), np.insert(force, down + 1, secant * there)


def _envelope(x: Floats, force: Floats, turns: Ints, gate: float, steepest: float) -> tuple[Floats, Floats]:
    """The first loading, then each excursion into new ground.

    Of an excursion, points under the chord from the last tip are still reloading, and points above
    that tip's secant owe their height to yielding the other way. Neither belongs to the skeleton.
    """
    pieces, tip = [np.zeros((2, 1))], (0.0, 0.0)
    for start, end in pairwise(turns):
        if x[end] <= max(x[start], 1.02 * tip[0] + gate / 2):
            continue
        xs, fs = x[start : end + 1], force[start : end + 1]
        secant = tip[1] / tip[0] if tip[0] else steepest
        if start > 0 and secant < math.inf:
            xs, fs = _with_crossing(xs, fs, secant)
        keep = xs > np.maximum.accumulate(np.r_[tip[0], xs[:-1]])
        if start > 0:
            chord = np.interp(xs, (tip[0], xs[-1]), (tip[1], fs[-1]))
            ceiling = (1 + 1e-9) * secant * xs if secant < math.inf else math.inf
            keep[:-1] &= ((fs >= chord) & (fs <= ceiling))[:-1]
        pieces.append(np.array([xs[keep], fs[keep]]))
        tip = (xs[-1], fs[-1])
    displacement, envelope = np.concatenate(pieces, axis=1)
    return displacement, envelope


def _secant(x: Floats, force: Floats, level: float) -> float:
    at = int(np.argmax(force >= level))
    return level / float(np.interp(level, force[at - 1 : at + 1], x[at - 1 : at + 1]))


def _yield_point(x: Floats, force: Floats) -> tuple[float, float]:
    """The stiffness k and the corner of two lines that hold the curve's energy W up to its peak (δp, Fp).

        δy = (2W - Fp δp)/(k δp - Fp)

    k is the secant at 40% of the peak, or at 60% of the yield force if that is less. A flat peak is
    taken at its far end.
    """
    peak = force.max()
    end = int(np.flatnonzero(force >= 0.98 * peak)[-1])
    surplus = 2 * np.trapezoid(force[: end + 1], x[: end + 1]) - force[end] * x[end]
    level = 0.4 * peak
    for _ in range(20):
        stiffness = _secant(x, force, level)
        bend = stiffness * x[end] - force[end]
        if bend < 0.1 * peak or surplus <= 0:  # straight up to the peak
            return stiffness, peak / stiffness if x[-1] > 1.2 * x[end] else math.nan
        corner = min(surplus / bend, x[end])
        if level <= 0.601 * stiffness * corner:
            break
        level = 0.6 * stiffness * corner
    return stiffness, float(corner)


def _ultimate(x: Floats, force: Floats) -> float:
    """Where the force has fallen for good to 80% of its peak, or else the largest displacement."""
    level = FALLEN * force.max()
    at = int(np.flatnonzero(force >= level)[-1])
    return float(np.interp(-level, -force[at : at + 2], x[at : at + 2]))


def measured_to(side: Skeleton, limit: float) -> Skeleton:
    """The same curve, measured up to a limit state. One that is straight so far yields as it fails."""
    x = np.append(side.displacement[side.displacement < limit], limit)
    force = np.interp(x, side.displacement, side.force)
    stiffness, corner = _yield_point(x, force)
    if math.isnan(corner):
        corner = force.max() / stiffness
    corner = min(corner, limit)  # a curve that stiffens would yield beyond its end
    return Skeleton(side.displacement, side.force, stiffness, corner, stiffness * corner, force.max(), limit)


def skeletons(
    x: Floats, force: Floats, turns: Ints, gate: float, from_rest: bool
) -> tuple[Skeleton, Skeleton]:
    """The positive side and the negative side. Without the first loading there is no yield point."""
    first = 1 if x[turns[1]] > x[turns[0]] else -1
    sides, steepest = {}, math.inf
    for sign in (first, -first):
        xs, fs = _envelope(sign * x, sign * force, turns, gate, steepest)
        stiffness = corner = peak = ultimate = math.nan
        if fs.max() > 0:
            peak, ultimate = max(fs.max(), (sign * force[sign * x > 0]).max()), _ultimate(xs, fs)
            if from_rest:
                stiffness, corner = _yield_point(xs, fs)
                steepest = stiffness
        sides[sign] = Skeleton(xs, fs, stiffness, corner, stiffness * corner, float(peak), ultimate)
    return sides[1], sides[-1]
