"""A section's properties, from its plates, about the centroidal axis normal to the frame.

The sizes may be arrays of cases.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.sections import ElasticSection, Shape
from swayframe.sections.plates import Plate
from swayframe.sections.shapes import plates_of

_BISECTIONS = 50


class Properties(NamedTuple):
    """An elastic section has no plates, and NaN for all that would follow from them."""

    area: Numbers
    inertia: Numbers
    top: Numbers  # y of the extreme fibres: positive
    bottom: Numbers  # negative
    plates: tuple[Plate, ...]

    @property
    def depth(self) -> Numbers:
        return self.top - self.bottom

    @property
    def reach(self) -> Numbers:
        """The distance from the centroid to the farthest fibre."""
        return np.maximum(self.top, -self.bottom)

    @property
    def radius_of_gyration(self) -> Numbers:
        return np.sqrt(self.inertia / self.area)

    @property
    def plastic_modulus(self) -> Numbers:
        """Z = -2 × (the first moment about the centroid of the lower half of the area)."""
        if not self.plates:
            return np.nan
        area, first = below(self.plates, 0.0)
        if np.allclose(area, self.area / 2, rtol=1e-12, atol=0):
            return -2 * first
        low = self.bottom
        high = self.top
        for _ in range(_BISECTIONS):
            neutral_axis = (low + high) / 2
            area, first = below(self.plates, neutral_axis)
            low = np.where(area < self.area / 2, neutral_axis, low)
            high = np.where(area < self.area / 2, high, neutral_axis)
        return -2 * first


def below(plates: Sequence[Plate], y: Numbers) -> tuple[Numbers, Numbers]:
    """The area that lies below a height, and its first moment about the centroid."""
    areas, firsts, _ = zip(*(plate.moments(y) for plate in plates), strict=True)
    return sum(areas), sum(firsts)


def _from_plates(shape: Shape) -> Properties:
    plates = plates_of(shape)
    areas, _, seconds = zip(*(plate.moments() for plate in plates), strict=True)
    top = reduce(np.maximum, (plate.y[1] for plate in plates))
    bottom = reduce(np.minimum, (plate.y[0] for plate in plates))
    return Properties(sum(areas), sum(seconds), top, bottom, plates)


_remembered = lru_cache(maxsize=256)(_from_plates)  # one analysis asks for each section several times


def properties(section: Shape | ElasticSection) -> Properties:
    if isinstance(section, ElasticSection):
        return Properties(section.area, section.inertia, np.nan, np.nan, ())
    try:
        hash(section)
    except TypeError:  # it holds arrays of cases
        return _from_plates(section)
    return _remembered(section)
