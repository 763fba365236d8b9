"""A plate: the piece that every shape is made of. Its sizes may be arrays of cases.

y lies in the plane of the frame, positive to the left of a member's direction, and z is normal to it.
"""

from typing import Literal, NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers

Part = Literal["flange", "web", "rib", "corner", "fillet", "wall"]
Span = tuple[Numbers, Numbers]  # from the lesser to the greater
Moments = tuple[Numbers, Numbers, Numbers]  # the area, and its first and second moment about y = 0


class Arc(NamedTuple):
    """What rounds a square plate: quarter circles about one of its corners."""

    up: int  # 1 if the plate lies at greater y than that corner, else -1
    right: int  # the same for z
    inner: Numbers  # the radius that is cut away
    ring: bool  # whether what lies beyond the square's side, as a radius, is cut away too; a fillet keeps it


class Plate(NamedTuple):
    """A rectangle of steel, or with an `arc` a quarter ring or a fillet within that rectangle."""

    part: Part
    y: Span
    z: Span
    upright: bool  # whether its width runs along y, and its thickness along z
    residual: Floats  # a profile across its width: see residual.py
    panel: Numbers = 0.0  # its width between the centre lines of two plates that hold it; 0 if none do
    outstand: Numbers = 0.0  # its width from the face of a plate that holds it to a free edge
    arc: Arc | None = None

    @property
    def height(self) -> Numbers:
        return self.y[1] - self.y[0]

    @property
    def breadth(self) -> Numbers:
        return self.z[1] - self.z[0]

    @property
    def thickness(self) -> Numbers:
        if self.arc is not None:
            return self.height - self.arc.inner
        return self.breadth if self.upright else self.height

    @property
    def centre(self) -> tuple[Numbers, Numbers]:
        """y and z of its arc's centre."""
        assert self.arc is not None
        return self.y[self.arc.up < 0], self.z[self.arc.right < 0]

    @property
    def terms(self) -> tuple[Numbers, Numbers, Numbers, Numbers]:
        """b, c, R and r, such that its extent in z at a height y is

        b + sqrt(R² - (y - c)²) - sqrt(r² - (y - c)²), with each root 0 where it is not real.
        """
        if self.arc is None:
            return self.breadth, 0.0, 0.0, 0.0
        if self.arc.ring:
            return 0.0, self.centre[0], self.height, self.arc.inner
        return self.breadth, self.centre[0], 0.0, self.arc.inner

    def extent(self, y: Numbers) -> Numbers:
        """How much steel it has along z at a height."""
        breadth, centre, outer, inner = self.terms
        kept, cut = (np.sqrt(np.maximum(radius**2 - (y - centre) ** 2, 0.0)) for radius in (outer, inner))
        return np.where((self.y[0] < y) & (y < self.y[1]), breadth + kept - cut, 0.0)

    def moments(self, ceiling: Numbers = None) -> Moments:
        """Of the whole plate, or of what lies below a `ceiling`."""
        low, high = self.y
        if ceiling is not None:
            high = np.clip(ceiling, low, high)
        breadth, centre, outer, inner = self.terms
        area = breadth * (high - low)
        first = area * (low + high) / 2
        second = area * (low * low + low * high + high * high) / 3
        if self.arc is not None:
            kept = half_disc(outer, centre, low, high)
            cut = half_disc(inner, centre, low, high)
            return area + kept[0] - cut[0], first + kept[1] - cut[1], second + kept[2] - cut[2]
        return area, first, second

    def lowered(self, by: Numbers) -> "Plate":
        return self._replace(y=(self.y[0] - by, self.y[1] - by))

    def mirrored(self, in_y: bool, in_z: bool) -> "Plate":
        """With the sign of y, or of z, reversed."""
        y = (-self.y[1], -self.y[0]) if in_y else self.y
        z = (-self.z[1], -self.z[0]) if in_z else self.z
        arc = self.arc
        if arc is not None:
            arc = arc._replace(up=-arc.up if in_y else arc.up, right=-arc.right if in_z else arc.right)
        return self._replace(y=y, z=z, arc=arc)

    def turned(self) -> "Plate":
        """With y and z exchanged: for a plane frame, that is a turn by a right angle."""
        if self.arc is None:
            return self._replace(y=self.z, z=self.y, upright=not self.upright)
        return self._replace(y=self.z, z=self.y, arc=self.arc._replace(up=self.arc.right, right=self.arc.up))


def half_disc(radius: Numbers, centre: Numbers, low: Numbers, high: Numbers) -> Moments:
    """Of what lies between two heights of a disc, on one side of its upright diameter."""
    area = first = second = 0.0
    for sign, height in ((-1.0, low), (1.0, high)):
        y = np.minimum(np.maximum(height - centre, -radius), radius)
        x = np.sqrt((radius - y) * (radius + y))
        angle = np.arctan2(y, x)
        area = area + sign * (y * x + radius**2 * angle) / 2
        first = first - sign * x**3 / 3
        second = second + sign * (y * x * (y * y - x * x) + radius**4 * angle) / 8
    return area, first + centre * area, second + centre * (2 * first + centre * area)
