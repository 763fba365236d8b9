"""Column curves: strength over squash load, without safety factors, against λ = sqrt(fy/Euler stress).

JSHB's column curve is Eq. 15 of Nakai, Emi and Miki (1986). The others were read from public
programs, not from the standards.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from swayframe.arrays import Numbers
from swayframe.errors import InputError

STOCKY_PLATE = 0.7  # up to this slenderness a plate yields before it buckles
_IMPERFECTION_FACTORS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def _checked(slenderness: Numbers) -> Numbers:
    values = np.asarray(slenderness, float)
    if np.any(values < 0):
        raise InputError("a slenderness cannot be negative")
    return values


def slenderness_parameter(length: Numbers, radius_of_gyration: Numbers, E: Numbers, fy: Numbers) -> Numbers:
    """λ = (length/r) sqrt(fy/E)/π (Nakai et al., Eqs. 10 and 11)."""
    return length / radius_of_gyration * np.sqrt(fy / E) / np.pi


def jshb(slenderness: Numbers) -> Numbers:
    """1 to λ = 0.2; 1 - 0.545 (λ - 0.2) to 1; then 1/(0.773 + λ²)."""
    s = _checked(slenderness)
    return np.where(s <= 1, np.minimum(1, 1 - 0.545 * (s - 0.2)), 1 / (0.773 + s**2))[()]


def jshb_plate(plate_slenderness: Numbers) -> Numbers:
    """JSHB's plate strength, in the editions to 2012: 1 to R = 0.7, then min(1, 0.5/R²)."""
    return np.minimum(1, 0.5 / np.maximum(_checked(plate_slenderness), STOCKY_PLATE) ** 2)


def aij(slenderness: Numbers) -> Numbers:
    """1 - 0.24 λ² to λ = 1.291; then 1/λ²."""
    s = _checked(slenderness)
    return np.where(s <= 1.291, 1 - 0.24 * s**2, 1 / np.maximum(s, 1) ** 2)[()]


def eurocode(slenderness: Numbers, curve: str) -> Numbers:
    """EN 1993-1-1: Φ = (1 + a (λ - 0.2) + λ²)/2 and χ = min(1, 1/(Φ + sqrt(Φ² - λ²)))."""
    if curve not in _IMPERFECTION_FACTORS:
        raise InputError(f'"{curve}" is no Eurocode curve: use one of {", ".join(_IMPERFECTION_FACTORS)}')
    s = _checked(slenderness)
    phi = (1 + _IMPERFECTION_FACTORS[curve] * (s - 0.2) + s**2) / 2
    return np.minimum(1, 1 / (phi + np.sqrt(phi**2 - s**2)))


def aisc(slenderness: Numbers) -> Numbers:
    """AISC 360, E3: 0.658^(λ²) to λ = 1.5; then 0.877/λ²."""
    s = _checked(slenderness)
    return np.where(s <= 1.5, 0.658 ** (s**2), 0.877 / np.maximum(s, 1) ** 2)[()]


COLUMN_CURVES: dict[str, Callable[[Numbers], Numbers]] = {
    "jshb": jshb,
    "aij": aij,
    "aisc": aisc,
    **{f"en_{curve}": partial(eurocode, curve=curve) for curve in _IMPERFECTION_FACTORS},
}
CURVE_LABELS = {"jshb": "JSHB", "aij": "AIJ", "aisc": "AISC 360"} | {
    f"en_{curve}": f"EN 1993 {curve}" for curve in _IMPERFECTION_FACTORS
}
