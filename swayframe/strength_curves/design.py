"""Design rules for a fixed-base portal, from Nakai, Emi and Miki (1986). Out of range gives NaN."""

import numpy as np

from swayframe.arrays import Numbers
from swayframe.strength_curves.columns import jshb

GREATEST_STIFFNESS_RATIO, GREATEST_SLENDERNESS = 5.0, 0.9
JSHB_LENGTH_FACTOR = 1.5
_ROUNDING = 1 + 1e-9  # a grid that ends on a bound lies within it


def in_studied_range(slenderness: Numbers, stiffness_ratio: Numbers) -> Numbers:
    """Whether λ0 lies from 0 to 0.9 and K from 0 to 5."""
    return (
        (slenderness >= 0)
        & (slenderness <= GREATEST_SLENDERNESS * _ROUNDING)
        & (stiffness_ratio >= 0)
        & (stiffness_ratio <= GREATEST_STIFFNESS_RATIO * _ROUNDING)
    )


def effective_slenderness(slenderness: Numbers, stiffness_ratio: Numbers) -> Numbers:
    """λy of Eq. 12: λ0 up to 0.3, then λ0 (8 + K)/7 - 3 (1 + K)/70. The length factor is λy/λ0 (Eq. 13)."""
    slenderness = np.asarray(slenderness, float)
    stiffness_ratio = np.asarray(stiffness_ratio, float)
    inelastic = np.maximum(
        slenderness, slenderness * (8 + stiffness_ratio) / 7 - 3 * (1 + stiffness_ratio) / 70
    )
    return np.where(in_studied_range(slenderness, stiffness_ratio), inelastic, np.nan)[()]


def local_buckling_factor(effective: Numbers, stub_strength: Numbers) -> Numbers:
    """Pc1/Pc0 of Eq. 14: min(1, k_pl + (0.48 λy)²), for k_pl above 0 and up to 1."""
    stub = np.asarray(stub_strength, float)
    return np.where((stub > 0) & (stub <= _ROUNDING), np.minimum(1, stub + (0.48 * effective) ** 2), np.nan)[
        ()
    ]


def design_strength(slenderness: Numbers, stiffness_ratio: Numbers, stub_strength: Numbers) -> Numbers:
    """P*cr/Py of Eq. 16: JSHB's column curve at λy, reduced for local buckling."""
    effective = effective_slenderness(slenderness, stiffness_ratio)
    return jshb(effective) * local_buckling_factor(effective, stub_strength)


def jshb_length_factor(stiffness_ratio: Numbers) -> Numbers:
    """JSHB's effective length over the height: 1.5 for K from 0 to 5."""
    return np.where(in_studied_range(0.0, np.asarray(stiffness_ratio, float)), JSHB_LENGTH_FACTOR, np.nan)[()]
