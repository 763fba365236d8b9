"""The local-buckling interaction of a box in compression and bending: Nakai et al. (1986), Eqs. 4 and 5."""

from functools import reduce

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled_strict
from swayframe.model.materials import Material
from swayframe.model.sections import Box
from swayframe.sections.properties import below, properties
from swayframe.strength_curves.plates import box_stub_strength

# The places in a box's `curve`: k_pl, Py, Mp, and then P_fy/Py, M_fp/Mp and the slope of M/Mp against P/Py
# at no force. Those three are for a moment that compresses the top; for the other sense they follow again.
STUB_STRENGTH, SQUASH_LOAD, PLASTIC_MOMENT, FLANGE_FORCE, FLANGE_MOMENT, SLOPE = range(6)
_REVERSED = 3
CURVE_SIZE = 9


def interaction_curve(box: Box, steel: Material) -> Floats:
    """The constants of Eq. 5, along the last axis. k_pl is NaN where the plates lie beyond Eq. 7.

    The paper's "flanges" are twice the steel beyond the inner face of the wall that bending stretches.
    """
    assert steel.fy is not None
    section = properties(box)
    area = section.area
    modulus = section.plastic_modulus
    slope = section.plastic_axis * area / modulus
    walls = [plate for plate in section.plates if not plate.upright and plate.part != "rib"]
    lower_area, lower_first = below(section.plates, reduce(np.minimum, (wall.y[1] for wall in walls)))
    rest_area, rest_first = below(section.plates, reduce(np.maximum, (wall.y[0] for wall in walls)))
    parts = (
        *(box_stub_strength(box, steel), area * steel.fy, modulus * steel.fy),
        *(2 * lower_area / area, -2 * lower_first / modulus, slope),
        *(2 * (1 - rest_area / area), -2 * rest_first / modulus, -slope),
    )
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


@compiled_strict
def moment_capacity(curve: Floats, p: float, sense: float) -> float:
    """M/Mp at which the box buckles locally under p = P/Py (Eq. 4). Tension counts as p = 0.

    A positive `sense` compresses the top. With f = P_fy/Py, w = 1 - f, m = M_fp/Mp and x = p/(k w):

        x >= 1:  (m/f) (k - p)
        x < 1:   k (1 + (2 (1 - m) - m w/f) x³ - (3 (1 - m) - m w/f) x² + s w x (1 - x)²)

    The last term is ours. It gives the cubic the plastic curve's slope s, which is 0 with equal flanges.
    """
    at = 0 if sense >= 0.0 else _REVERSED
    k = curve[STUB_STRENGTH]
    f = curve[FLANGE_FORCE + at]
    m = curve[FLANGE_MOMENT + at]
    w = 1.0 - f
    compression = max(p, 0.0)
    if compression >= k * w:
        return float(m / f * (k - compression))
    x = compression / (k * w)
    cubic = 1.0 + ((2 * (1 - m) - m * w / f) * x - (3 * (1 - m) - m * w / f)) * x * x
    return float(k * (cubic + curve[SLOPE + at] * w * x * (1 - x) ** 2))


@compiled_strict
def local_buckling_excess(curve: Floats, axial: float, moment: float) -> float:
    """How far forces (tension positive) lie outside Eq. 4, over Mp: negative until the box buckles."""
    capacity = moment_capacity(curve, -axial / curve[SQUASH_LOAD], moment)
    return float(abs(moment) / curve[PLASTIC_MOMENT] - capacity)
