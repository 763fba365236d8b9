"""Wakabayashi (1965), section 2.1: the buckling length of regular frames with fixed bases."""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.papers.storeys import critical_z

CHART_STOREYS = (1, 2, 3, 5, 10, 30)  # of one bay
CHART_BAYS = (1, 2, 3, 5, 10, math.inf)  # of four storeys
BAY_CHART_STOREYS = 4


def length_factor(beam: float, columns: Floats, bays: float = 1) -> float:
    """K = lk/h in sway, with the same Z in every column. `columns` are each storey's stiffness.

    A floor's beams have `beam` times the mean stiffness of the columns above and below (Fig. 3), and
    the roof's that times the top column's. One bay sways antisymmetrically, so a column sees 6 kb.
    Endless bays give each column two such beams.
    """
    beams = beam * np.concatenate(([0.0], (columns[:-1] + columns[1:]) / 2, columns[-1:]))
    if bays in (1, math.inf):
        floor = np.array([[6.0 if bays == 1 else 12.0]])
    else:
        floor = np.zeros((int(bays) + 1, int(bays) + 1))
        for bay in range(int(bays)):
            floor[bay : bay + 2, bay : bay + 2] += ((4, 2), (2, 4))
    grid = np.outer(columns, np.ones(len(floor)))
    floors = np.multiply.outer(beams, floor)
    return math.pi / critical_z(grid, np.ones_like(grid), floors, sway=True, fixed_base=True)


def chart_estimate(beam: float, storeys: int, bays: float) -> float:
    """The paper's advice: read K for one bay from Fig. 1, and correct it for the bays by Fig. 2."""
    four = np.ones(BAY_CHART_STOREYS)
    return length_factor(beam, np.ones(storeys)) * length_factor(beam, four, bays) / length_factor(beam, four)


def design_charts() -> tuple[Floats, Floats, Floats]:
    """The beam stiffnesses, and K along them by `CHART_STOREYS` (Fig. 1) and by `CHART_BAYS` (Fig. 2)."""
    beams = np.array([0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 3, 5, 7, 10])
    four = np.ones(BAY_CHART_STOREYS)
    by_storeys = [[length_factor(beam, np.ones(count)) for beam in beams] for count in CHART_STOREYS]
    by_bays = [[length_factor(beam, four, bays) for beam in beams] for bays in CHART_BAYS]
    return beams, np.array(by_storeys), np.array(by_bays)
