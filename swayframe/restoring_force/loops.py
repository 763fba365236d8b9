"""The cycles of a force-displacement curve, with the energy and the damping of each.

A cycle is a peak and the trough after it. Its loop runs from the rising branch before the peak to the
rising branch after the trough, and is cut where those two first meet, from zero displacement on. So
steady loops are cut at zero, as in a laboratory's report, and the first loading is no part of a loop.

With the loop's area ΔW, and W = ½ (Δδ/2)(ΔF/2) between its tips, the specific damping capacity is
ΔW/W and the equivalent viscous damping ratio ΔW/(4πW).
"""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints

Branch = tuple[Floats, Floats]


class Cycle(NamedTuple):
    """`peak` and `trough` are the points of its largest and its least displacement."""

    peak: int
    trough: int
    energy: float
    damping: float


def absorbed_energy(x: Floats, force: Floats) -> Floats:
    """The work ∫F dδ up to each point."""
    return np.concatenate(([0.0], np.cumsum(np.diff(x) * (force[1:] + force[:-1]) / 2)))


def _force_at(branch: Branch, places: Floats) -> Floats:
    return np.interp(places, np.maximum.accumulate(branch[0]), branch[1])


def _parts(branch: Branch, cut: float) -> tuple[Branch, Branch]:
    """A rising branch up to a displacement, and from it on."""
    x, force = branch
    at, there = np.searchsorted(np.maximum.accumulate(x), cut), _force_at(branch, np.array([cut]))
    return (np.r_[x[:at], cut], np.r_[force[:at], there]), (np.r_[cut, x[at:]], np.r_[there, force[at:]])


def _completed(after: Branch, fall: Branch, height: float) -> Branch:
    """A return that stops short of the peak, carried on by symmetry if it is symmetric as far as it goes."""
    image = (fall[0][0] + fall[0][-1] - fall[0], fall[1][0] + fall[1][-1] - fall[1])
    if after[0][-1] >= fall[0][0]:
        return after
    gaps = _force_at(image, after[0]) - after[1]
    if np.abs(gaps).mean() > 0.02 * height + np.abs(np.diff(gaps)).sum() / len(gaps) * (len(gaps) > 10):
        return after
    rest = _parts(image, after[0][-1])[1]
    return np.r_[after[0], rest[0]], np.r_[after[1], rest[1]]


def _area(*branches: Branch) -> float:
    """The area within some branches, closed by a straight line."""
    x, force = (np.concatenate((*each, each[0][:1])) for each in zip(*branches, strict=True))
    return float(np.trapezoid(force, x))


def _loop_area(before: Branch, fall: Branch, after: Branch) -> float:
    height = float(np.ptp(fall[1]))
    for attempt in range(2):
        low, high = max(before[0][0], after[0][0]), min(before[0][-1], after[0][-1])
        cut = None
        if low < high or (low == high and len(after[0]) > 1):
            places = np.linspace(0.0 if low < 0 <= high else low, high, 201)
            gaps = _force_at(before, places) - _force_at(after, places)
            near = (np.abs(gaps) <= np.abs(gaps).min() + 1e-4 * height) | (gaps * gaps[0] < 0)
            # Measured branches never quite meet. Within a tenth of the loop's thickness, they have.
            thickness = _force_at(after, places[:1]) - _force_at((fall[0][::-1], fall[1][::-1]), places[:1])
            closed = abs(gaps[0]) <= 0.1 * thickness[0]
            cut = places[0 if closed else np.argmax(near)]
            if closed or (gaps.min() <= 1e-3 * height and gaps.max() >= -1e-3 * height):
                break
        if not attempt:
            after = _completed(after, fall, height)
    if cut is not None:
        before, after = _parts(before, cut)[1], _parts(after, cut)[0]
    return _area(before, fall, after)


def find_cycles(x: Floats, force: Floats, turns: Ints, gate: float) -> list[Cycle]:
    """The cycles between turning points.

    A last one that ends at its trough counts if it began near there, or if that trough mirrors its peak.
    A record that begins at a tip may also end on its way back there, once the force has turned.
    """
    if len(turns) < 3:
        return []
    sign = math.copysign(1.0, x[turns[1]] - x[turns[0]])
    x, force, cycles = sign * x, sign * force, list[Cycle]()

    def branch(start: int, end: int) -> Branch:
        # Scatter may put the last extreme some way before the end, and the readings after it still count.
        start, end = (
            len(x) - 1 if at == turns[-1] and abs(x[-1] - x[at]) <= gate else at for at in (start, end)
        )
        return x[start : end + 1], force[start : end + 1]

    def mirrored(one: int, other: int) -> bool:
        return all(abs(each[one] + each[other]) < 0.1 * abs(each[one] - each[other]) for each in (x, force))

    for at in range(1, len(turns) - 1, 2):
        start, peak, trough = turns[at - 1 : at + 2]
        rise, fall = branch(start, peak), branch(peak, trough)
        width, height = x[peak] - x[trough], force[peak] - force[trough]
        gap = abs(x[trough] - x[start])
        if at + 2 < len(turns):
            energy = _loop_area(rise, fall, branch(trough, turns[at + 2]))
        elif gap < 0.01 * width + gate and abs(force[trough] - force[start]) < 0.1 * np.ptp(fall[1]):
            energy = _area(rise, fall)
        elif gap < 0.1 * width or (cycles and mirrored(peak, trough)):
            energy = _loop_area(rise, fall, branch(trough, trough))
        elif mirrored(*turns[:2]) and mirrored(start, peak) and force[trough] < -0.1 * height:
            rise, fall = (-rise[0], -rise[1]), (-fall[0], -fall[1])
            trough, width, height = start, x[peak] - x[start], force[peak] - force[start]
            energy = _area(rise, _completed(fall, rise, height))
        else:
            break
        # Far down a falling branch, or in a dashpot, there is no secant stiffness to refer the energy to.
        sprung = height > 1e-3 * np.ptp(fall[1])
        damping = 2 * energy / (math.pi * width * height) if sprung else math.nan
        most, least = (peak, trough) if sign > 0 else (trough, peak)
        cycles.append(Cycle(int(most), int(least), energy, float(damping)))
    return cycles
