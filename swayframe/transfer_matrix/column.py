"""The portal's column as the solver sees it: fixed at the base, with a rotational spring at the top.

Everything is without dimension. Lengths along the column and the sway are over the height h, fibre
heights over the radius of gyration r, forces over Py, moments over Py r, strain over the yield
strain, and curvature over the yield strain per r.
"""

import math
from typing import NamedTuple

from swayframe.arrays import Bools, Floats
from swayframe.compiling import compiled_strict
from swayframe.sections.table import SectionTable

FIELDS = 5  # each has a station at both ends and one in the middle
_GRADING = 0.6  # fields at the ends, where the column yields first, are this much shorter

# The rows of `stations`: place, weight in Simpson's rule, initial angle and slope, and length per height.
PLACE, WEIGHT, INITIAL_ANGLE, INITIAL_SLOPE, STRETCH = range(5)

# A point of the path has two layers, its VALUE and its RATE along the path. In each, four rows run
# over the stations, and the row TOP holds the LOAD P/Py and the SWAY that it has added.
VALUE, RATE = 0, 1
ROTATION, MOMENT, STRAIN, CURVATURE, TOP = range(5)
LOAD, SWAY = 0, 1


class Column(NamedTuple):
    yield_strain: float
    length: float  # h/r
    fixity: float  # 6/(6 + K): 1 under a rigid beam, 0 with a free top
    side: float  # side load over vertical load
    stations: Floats
    table: SectionTable  # of its one section
    histories: Floats  # (station, fibre): the state of the steel
    yielded: Bools  # by station


@compiled_strict
def place_stations(stations: Floats, half_wave: float, sway: float) -> None:
    """Lay out the stations on the initial shape w0 = a (1 - cos(z x)), with w0(1) = `sway` and z = π h/he.

    This is Eq. 3 of Nakai, Emi and Miki (1986): the elastic buckling mode.
    """
    fields = stations.shape[1] // 2
    stations[PLACE, 0] = stations[WEIGHT, 0] = 0.0
    for field in range(fields):
        at, share = 2 * field, (field + 1) / fields
        start, end = stations[PLACE, at], share - _GRADING * math.sin(2 * math.pi * share) / (2 * math.pi)
        stations[PLACE, at + 1], stations[PLACE, at + 2] = (start + end) / 2, end
        stations[WEIGHT, at] += (end - start) / 6
        stations[WEIGHT, at + 1], stations[WEIGHT, at + 2] = 4 * (end - start) / 6, (end - start) / 6
    amplitude = sway / (1 - math.cos(half_wave))
    for at in range(stations.shape[1]):
        slope = amplitude * half_wave * math.sin(half_wave * stations[PLACE, at])
        stations[INITIAL_ANGLE, at], stations[INITIAL_SLOPE, at] = math.atan(slope), slope
        stations[STRETCH, at] = math.sqrt(1 + slope * slope)
