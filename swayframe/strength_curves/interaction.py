"""The local-buckling interaction of a box in compression and bending: Nakai et al. (1986), Eqs. 4 and 5."""

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled_strict
from swayframe.model.materials import Material
from swayframe.model.sections import Box
from swayframe.strength_curves.plates import box_stub_strength

# The places in a box's `curve`: k_pl, P_fy/Py, M_fp/Mp, Py and Mp.
STUB_STRENGTH, FLANGE_FORCE, FLANGE_MOMENT, SQUASH_LOAD, PLASTIC_MOMENT = range(5)
CURVE_SIZE = 5


def interaction_curve(box: Box, steel: Material) -> Floats:
    """The constants of Eq. 5, along the last axis. k_pl is NaN where the plates lie beyond Eq. 7."""
    assert steel.fy is not None
    clear = box.depth - 2 * box.tf
    flanges, webs = 2 * box.width * box.tf * steel.fy, 2 * clear * box.tw * steel.fy
    flange_moment = flanges * (clear + box.tf) / 2
    squash, plastic = flanges + webs, flange_moment + webs * clear / 4
    parts = box_stub_strength(box, steel), flanges / squash, flange_moment / plastic, squash, plastic
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


@compiled_strict
def moment_capacity(curve: Floats, p: float) -> float:
    """M/Mp at which the box buckles locally under p = P/Py (Eq. 4). Tension counts as p = 0.

    With f = P_fy/Py, w = 1 - f, m = M_fp/Mp and x = p/(k w):

        x >= 1:  (m/f) (k - p)
        x < 1:   k (1 + (2 (1 - m) - m w/f) x³ - (3 (1 - m) - m w/f) x²)
    """
    k, f, m = curve[STUB_STRENGTH], curve[FLANGE_FORCE], curve[FLANGE_MOMENT]
    w = 1.0 - f
    x = max(p, 0.0) / (k * w)
    if x >= 1.0:
        return float(m / f * (k - p))
    return float(k * (1.0 + ((2 * (1 - m) - m * w / f) * x - (3 * (1 - m) - m * w / f)) * x * x))


@compiled_strict
def local_buckling_excess(curve: Floats, axial: float, moment: float) -> float:
    """How far forces (tension positive) lie outside Eq. 4, over Mp: negative until the box buckles."""
    return float(abs(moment) / curve[PLASTIC_MOMENT] - moment_capacity(curve, -axial / curve[SQUASH_LOAD]))
