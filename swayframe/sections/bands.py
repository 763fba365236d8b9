"""Plates as the plane of the frame sees them: bands of steel between two heights.

Plates that differ only in z, such as a box's two webs, are one band, and so share their fibres.
The sizes may be arrays of cases.
"""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.sections.plates import Plate
from swayframe.sections.properties import Properties

_STRIPS = 12  # in the depth of a section with a flange at each face
_SOLID_STRIPS = 28  # without them, the outer strips alone carry a heavily compressed section
_CURVED_STRIPS = {"fillet": 1, "corner": 2}


class Band(NamedTuple):
    """Its extent in z is breadth + arcs (sqrt(outer² - (y - centre)²) - sqrt(inner² - (y - centre)²))."""

    start: Numbers  # y at one end
    end: Numbers
    centre: Numbers
    outer: Numbers
    inner: Numbers
    pitch: Numbers  # the greatest height of a strip
    upright: bool  # whether `residual` runs from start (0) to end (0.5), and not across the breadth
    group: int  # of the plates that share a law
    residual: Floats
    breadth: Numbers
    arcs: int


def _pitches(section: Properties) -> list[Numbers]:
    """The greatest height of a strip in each plate."""
    level = [plate for plate in section.plates if not plate.upright]
    webs = [plate for plate in section.plates if plate.upright and plate.part in ("web", "flange", "wall")]
    webs = webs or level  # a bar on its weak axis
    clear = reduce(np.maximum, (web.y[1] for web in webs)) - reduce(np.minimum, (web.y[0] for web in webs))
    topped = any(_equal(plate.y[1], section.top) for plate in level)
    footed = any(_equal(plate.y[0], section.bottom) for plate in level)
    web_pitch = clear / (_STRIPS if topped and footed else _SOLID_STRIPS)

    def pitch(plate: Plate) -> Numbers:
        if plate.part in _CURVED_STRIPS:
            return plate.height / _CURVED_STRIPS[plate.part]
        return web_pitch if plate.upright else section.depth / _STRIPS

    return [pitch(plate) for plate in section.plates]


def _runs(plate: Plate) -> list[tuple[Numbers, Numbers]]:
    """The start and end of each band of a plate."""
    low, high = plate.y
    if plate.arc is not None:
        return [(high, low) if plate.arc.up > 0 else (low, high)]
    return [(low, (low + high) / 2), (high, (low + high) / 2)] if plate.upright else [(low, high)]


def _equal(first: Numbers, second: Numbers) -> bool:
    same = first is second or first == second
    return bool(same.all() if isinstance(same, np.ndarray) else same)


def _alike(one: Band, other: Band) -> bool:
    """Whether they differ only in breadth and arcs."""
    return one.residual.shape == other.residual.shape and all(map(_equal, one[:-2], other[:-2]))


def bands_of(section: Properties, groups: Sequence[int] | None = None) -> list[Band]:
    """`groups` numbers the plates by their laws, if they have more than one."""
    bands: list[Band] = []
    groups = groups or [0] * len(section.plates)
    for plate, pitch, group in zip(section.plates, _pitches(section), groups, strict=True):
        breadth, centre, outer, inner = plate.terms
        arcs = int(plate.arc is not None)
        for start, end in _runs(plate):
            band = Band(
                start, end, centre, outer, inner, pitch, plate.upright, group, plate.residual, breadth, arcs
            )
            for at, twin in enumerate(bands):
                if _alike(band, twin):
                    bands[at] = twin._replace(breadth=twin.breadth + breadth, arcs=twin.arcs + arcs)
                    break
            else:
                bands.append(band)
    return bands
