"""How strong a ground motion is: its response spectrum and its peak velocity.

An oscillator obeys  ü + 2 ζ ω u̇ + ω² u = -a.  With λ = ω (-ζ + i √(1 - ζ²)) and z = u̇ - λ* u, that is
ż = λ z - a, and u = Im z / Im λ. Where a is straight between its points, each step of z is exact
(Nigam and Jennings 1969).
"""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled

DAMPING = 0.05  # the ratio by which spectra are usually given
PERIODS = np.geomspace(0.05, 10, 81)
_LOOKS = 40  # in the shortest period, so that a peak between two is missed by at most 0.3%
_MOST_LOOKS = 8  # between two points: a stiffer oscillator follows the ground, which peaks at a point


@compiled
def _peaks(ground: Floats, looks: int, terms: Floats) -> Floats:
    """The largest |Im z| of each oscillator. `terms` (6, oscillator) are the parts of three factors."""
    real = np.zeros(terms.shape[1])
    imaginary = np.zeros(len(real))
    peaks = np.zeros(len(real))
    for point in range(len(ground) - 1):
        rise = (ground[point + 1] - ground[point]) / looks
        for look in range(looks):
            start = ground[point] + look * rise
            for i in range(len(real)):
                x = (
                    terms[0, i] * real[i]
                    - terms[1, i] * imaginary[i]
                    + terms[2, i] * start
                    + terms[4, i] * rise
                )
                y = (
                    terms[1, i] * real[i]
                    + terms[0, i] * imaginary[i]
                    + terms[3, i] * start
                    + terms[5, i] * rise
                )
                real[i] = x
                imaginary[i] = y
                peaks[i] = abs(y) if abs(y) > peaks[i] else peaks[i]
    return peaks


def spectral_accelerations(
    ground: Floats, interval: float, periods: Floats, damping: float = DAMPING
) -> Floats:
    """ω² times the peak displacement, with the first swing after the record, in the unit of `ground`."""
    frequencies = 2 * np.pi / np.asarray(periods, float)
    roots = frequencies * complex(-damping, math.sqrt(1 - damping**2))
    looks = min(math.ceil(_LOOKS * interval / min(periods)), _MOST_LOOKS)
    step = interval / looks
    growth = np.expm1(roots * step)
    factors = 1 + growth, -growth / roots, (roots * step - growth) / (roots**2 * step)
    terms = np.array([part for factor in factors for part in (factor.real, factor.imag)])
    calm = np.zeros(min(math.ceil(max(periods) / 2 / interval), 100 * len(ground)) + 1)
    return frequencies**2 * _peaks(np.append(ground, calm), looks, terms) / roots.imag


def ground_velocities(ground: Floats, interval: float) -> Floats:
    """At each point, from rest."""
    return interval * (np.cumsum(ground) - (ground + ground[0]) / 2)
