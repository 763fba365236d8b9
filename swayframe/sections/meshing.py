"""Cutting a section into fibres. Compiled, because a sweep does it for every case.

A strip becomes two fibres, one radius of gyration to each side of its centroid, so the area, the
second moment and the plastic modulus are exact. Parts of equal height and residual stress (the
two webs, the two halves of a flange) are one fibre, and strips end where a profile has a corner.
"""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_strict
from swayframe.sections import kernel

_STRIPS = 6.0  # in half the depth of a section with flanges
_SOLID_STRIPS = 14.0  # without flanges, the outer strips alone carry a heavily compressed section
_LEVELS = 6.0  # across a flange, for each fy by which its residual stress changes
_LEAST_LEVELS = 6.0


@compiled_strict
def fibre_capacity(points: int, refine: int) -> int:
    """The most fibres that profiles of this many points can give."""
    layers = int(_STRIPS * refine) + 2
    return 4 * (int(2 * _LEVELS * refine + 1) * points * layers + int(_SOLID_STRIPS + 2) * refine + points)


@compiled_strict
def _add(
    fibres: Floats, count: int, area: float, centre: float, gyration: float, stress: float, rise: float
) -> int:
    """A strip and its mirror image. `rise` is the change of residual stress with height."""
    for side in (-1.0, 1.0):
        for mirror in (-1.0, 1.0):
            fibres[0, count] = mirror * (centre + side * gyration)
            fibres[1, count] = area / 2
            fibres[2, count] = stress + rise * side * gyration
            count += 1
    return count


@compiled_strict
def _disc(radius: float, low: float, high: float) -> tuple[float, float, float]:
    """Area, first and second moment of a disc between two heights above its centre."""
    area = first = second = 0.0
    for sign, height in ((-1.0, low), (1.0, high)):
        y = min(height, radius)
        x = math.sqrt(max(radius * radius - y * y, 0.0))
        angle = math.atan2(y, x)
        area += sign * (y * x + radius**2 * angle)
        first -= sign * 2 * x**3 / 3
        second += sign * (y * x * (y * y - x * x) + radius**4 * angle) / 4
    return area, first, second


@compiled_strict
def _pieces(amount: float) -> int:
    return max(1, math.ceil(amount - 1e-9))


@compiled_strict
def _flanges(outline: Floats, profile: Floats, refine: int, fibres: Floats, count: int) -> int:
    depth, width, tf = outline[0], outline[1], outline[2]
    layers = _pieces(_STRIPS * refine * 2 * tf / depth)
    if len(profile) == 2 and profile[0, 1] == profile[1, 1]:
        layers *= 2  # uniform flanges yield layer by layer, and nothing else smooths that
    for at in range(len(profile) - 1):
        share, change = 2 * (profile[at + 1, 0] - profile[at, 0]), profile[at + 1, 1] - profile[at, 1]
        if share <= 0.0:
            continue
        levels = 1 if change == 0.0 else _pieces(refine * max(_LEVELS * abs(change), _LEAST_LEVELS * share))
        for level in range(levels):
            stress = profile[at, 1] + change * (level + 0.5) / levels
            for layer in range(layers):
                thickness = tf / layers
                centre, area = depth / 2 - (layer + 0.5) * thickness, width * share / levels * thickness
                count = _add(fibres, count, area, centre, thickness / math.sqrt(12.0), stress, 0.0)
    return count


@compiled_strict
def _web(outline: Floats, profile: Floats, refine: int, fibres: Floats, count: int) -> int:
    """The webs, or the ring of a pipe."""
    depth, tf, tw, ring = outline[0], outline[2], outline[3], outline[5]
    clear = depth - 2 * tf
    for at in range(len(profile) - 1):
        top, extent = clear * (0.5 - profile[at, 0]), clear * (profile[at + 1, 0] - profile[at, 0])
        if extent <= 0.0:
            continue
        rise = (profile[at, 1] - profile[at + 1, 1]) / extent
        strips = _pieces((_STRIPS if tf > 0.0 else _SOLID_STRIPS) * refine * 2 * extent / clear)
        height = extent / strips
        for strip in range(strips):
            centre = top - (strip + 0.5) * height
            area, gyration = tw * height, height / math.sqrt(12.0)
            if ring > 0.0:
                outer = _disc(depth / 2, centre - height / 2, centre + height / 2)
                inner = _disc(depth / 2 - ring, centre - height / 2, centre + height / 2)
                area = outer[0] - inner[0]
                centre = (outer[1] - inner[1]) / area
                gyration = math.sqrt(max((outer[2] - inner[2]) / area - centre * centre, 0.0))
            count = _add(fibres, count, area, centre, gyration, profile[at, 1] + rise * (centre - top), rise)
    return count


@compiled_strict
def _fillets(outline: Floats, refine: int, fibres: Floats, count: int) -> int:
    """Two fillets side by side are a rectangle less half a disc."""
    radius = outline[4]
    foot = outline[0] / 2 - outline[2] - radius
    for strip in range(refine):
        low, high = radius * strip / refine, radius * (strip + 1) / refine
        hole = _disc(radius, low, high)
        area = 2 * radius * (high - low) - hole[0]
        centre = (radius * (high**2 - low**2) - hole[1]) / area
        spread = (2 * radius * (high**3 - low**3) / 3 - hole[2]) / area - centre * centre
        count = _add(fibres, count, area, foot + centre, math.sqrt(max(spread, 0.0)), 0.0, 0.0)
    return count


@compiled_strict
def cut_fibres(
    outline: Floats, flange: Floats, web: Floats, refine: int, fibres: Floats, constants: Floats
) -> tuple[int, float]:
    """Fill the rows of `fibres` with y, area and residual stress over fy.

    `constants` must hold the steel's; the section's are filled in. Returns the count of fibres, and
    the mean of the profiles, which is taken off the fibres so that they are in equilibrium.
    """
    count = _web(outline, web, refine, fibres, 0)
    if outline[2] > 0.0:
        count = _flanges(outline, flange, refine, fibres, count)
    if outline[4] > 1e-6 * outline[0]:
        count = _fillets(outline, refine, fibres, count)
    area = inertia = resultant = least = greatest = 0.0
    for i in range(count):
        area += fibres[1, i]
        inertia += fibres[1, i] * fibres[0, i] ** 2
        resultant += fibres[1, i] * fibres[2, i]
    mean = resultant / area
    for i in range(count):
        if abs(mean) > 1e-12:
            fibres[2, i] = min(max(fibres[2, i] - mean, -1.0), 1.0)
        least, greatest = min(least, fibres[2, i]), max(greatest, fibres[2, i])
    constants[kernel.AREA], constants[kernel.INERTIA] = area, inertia
    constants[kernel.HALF_DEPTH] = outline[0] / 2
    constants[kernel.LEAST_RESIDUAL] = least * constants[kernel.FY]
    constants[kernel.GREATEST_RESIDUAL] = greatest * constants[kernel.FY]
    return count, mean
