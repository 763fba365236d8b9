"""A section's properties, from its plates, about the centroidal axis normal to the frame.

The sizes may be arrays of cases.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.model.materials import Material
from swayframe.model.sections import ElasticSection, Shape
from swayframe.sections.plates import Plate, Span
from swayframe.sections.shapes import plates_of

_BISECTIONS = 50
_ROUNDING = 1e-11
_SHEAR_POINTS = 16  # of Gauss's rule, between two heights at which plates end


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
    def symmetric(self) -> Numbers:
        """Whether it is the same in both senses of bending."""
        if not self.plates:
            return True
        level = np.abs(self.top + self.bottom) <= _ROUNDING * self.depth
        return level & (np.abs(below(self.plates, 0.0)[0] / self.area - 0.5) <= _ROUNDING)

    @property
    def plastic_axis(self) -> Numbers:
        """y of the line that halves the area."""
        if np.all(self.symmetric):
            return 0.0
        low = self.bottom
        high = self.top
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            too_low = below(self.plates, middle)[0] < self.area / 2
            low = np.where(too_low, middle, low)
            high = np.where(too_low, high, middle)
        return middle

    @property
    def plastic_modulus(self) -> Numbers:
        """Z = -2 × (the first moment, about the centroid, of what lies below the plastic axis)."""
        return -2 * below(self.plates, self.plastic_axis)[1] if self.plates else np.nan

    @property
    def shear_area(self) -> float:
        """As = I² / ∫ (Q/t)² dA, which stores the energy of the shear flow V Q/I. For one case only.

        Q is the first moment of all that lies beyond a cut, and t the steel that the cut crosses.
        That gives 5/6 of a bar, half of a thin pipe, and 5/6 of the webs of a thin square box.
        """
        if not self.plates:
            return np.nan
        edges = np.unique([plate.y for plate in self.plates])
        nodes, weights = np.polynomial.legendre.leggauss(_SHEAR_POINTS)
        halves = np.diff(edges)[:, None] / 2
        y = edges[:-1, None] + halves * (1 + nodes)
        steel = sum(_shear_extent(plate, y) for plate in self.plates)
        flow = np.divide(below(self.plates, y)[1] ** 2, steel, np.zeros_like(y), where=steel > 0)
        return float(self.inertia**2 / ((flow * halves * weights).sum() + _flow_along_flanges(self.plates)))


def _shear_extent(plate: Plate, y: Floats) -> Floats:
    """The steel of a plate that carries shear past a height. In a hollow ring the flow follows the wall."""
    if plate.part == "rib":  # it has a free edge, so it passes nothing on
        return np.zeros_like(y)
    _, centre, outer, inner = plate.terms
    leaning = inner / outer * ((y - centre) / outer) ** 2 if outer else 0.0
    return np.asarray(plate.extent(y) * (1 - leaning))


def _flow_along_flanges(plates: Sequence[Plate]) -> float:
    """∫ (Q/t)² dA of the flow that runs along z: Q² b/(12 t) for a flange whose whole first moment is Q."""
    flanges: dict[Span, list[Plate]] = {}
    for plate in plates:
        if not plate.upright and plate.part != "rib":
            flanges.setdefault(plate.y, []).append(plate)
    total = 0.0
    for (low, high), panels in flanges.items():
        breadth = sum(panel.breadth for panel in panels)
        fed_from_one_edge = panels[0].outstand > breadth / 2
        first = breadth * (high**2 - low**2) / 2
        total += first**2 * breadth / (high - low) / (3 if fed_from_one_edge else 12)
    return total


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


@lru_cache(maxsize=256)
def shear_rigidity(section: Shape | ElasticSection, steel: Material) -> float | None:
    """G As, with G = E/(2 (1 + ν)). None for an elastic section that states no `shear_area`."""
    area = section.shear_area if isinstance(section, ElasticSection) else properties(section).shear_area
    return area and steel.E / (2 + 2 * steel.nu) * area


def properties(section: Shape | ElasticSection) -> Properties:
    if isinstance(section, ElasticSection):
        return Properties(section.area, section.inertia, np.nan, np.nan, ())
    try:
        hash(section)
    except TypeError:  # it holds arrays of cases
        return _from_plates(section)
    return _remembered(section)
