"""Residual stress as profiles along the plates.

A profile is rows of (place, stress). The place runs from the plate's edge (0) to its middle (0.5)
and is mirrored; the stress is a share of fy, tension positive, and linear between the rows.
A curved plate is half of such a plate: its place is 0.5 level with the centre of its arc.
"""

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.model.sections import ISection, Shape

_NONE = ((0.0, 0.0), (0.5, 0.0))
STRESS_FREE = np.array(_NONE)


def _profile(*points: tuple[Numbers, Numbers]) -> Floats:
    """Rows of (place, stress), behind one leading axis if the values are arrays."""
    values = np.broadcast_arrays(*(value for point in points for value in point))
    return np.stack(values, axis=-1).astype(float).reshape(*values[0].shape, len(points), 2)


def profiles(shape: Shape) -> tuple[Floats, Floats]:
    """The profiles of the flanges and of the webs. Each standard pattern is in equilibrium."""
    residual = shape.residual_stress
    if residual is None:
        return STRESS_FREE, STRESS_FREE
    c: Numbers = residual.compression
    match residual.pattern:
        case "welded-linear":
            flange = web = _profile((0, np.where(c > 0, 1, 0)), (c / (1 + c), -c), (0.5, -c))
        case "welded-block":
            edge, tension = c / (2 * (1 + c)), np.where(c > 0, 1, 0)
            flange = web = _profile((0, tension), (edge, tension), (edge, -c), (0.5, -c))
        case "rolled-eccs":
            flange, web = _profile((0, -c), (0.5, c)), _profile((0, c), (0.5, -c))
        case "rolled-lehigh":
            # Galambos and Ketter's pattern: the tension balances the flange tips.
            assert isinstance(shape, ISection)
            flange_area = shape.width * shape.tf
            tension = c * flange_area / (flange_area + shape.tw * (shape.depth - 2 * shape.tf))
            flange, web = _profile((0, -c), (0.5, tension)), _profile((0, tension), (0.5, tension))
        case "custom":
            flange, web = _profile(*residual.flange or _NONE), _profile(*residual.web or _NONE)
    return flange, web
