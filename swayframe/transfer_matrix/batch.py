"""From portal columns to the solver's flat arrays, and back to loads."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints, Numbers, Records
from swayframe.model.frame import Limits
from swayframe.model.sections import Box
from swayframe.sections.bands import bands_of
from swayframe.sections.meshing import GROUP, fibre_capacity, flat_bands
from swayframe.strength_curves import interaction
from swayframe.transfer_matrix import events, solver
from swayframe.transfer_matrix.column import FIELDS, LOAD, PLACE, STRETCH, TOP, VALUE
from swayframe.transfer_matrix.matrices import LINK
from swayframe.transfer_matrix.path import POSITION, TOP_MOMENT, UNCONFIRMED
from swayframe.transfer_matrix.portal import PortalColumn
from swayframe.transfer_matrix.section import empty_table

KNEE_GROWTH = 2e-4  # d(δ/h)²/d(P/Py) at sway buckling; fitted to Table 6 of Nakai et al. (1986)
LEAST_SWAY = 1e-6  # a straight column would never leave its axis, so it is given this
STRAIN_LIMIT = 0.05  # at the extreme fibre, averaged over one depth
SWAY_LIMIT = 0.5  # over the height
USEFUL_SWAY = 0.1  # over the frame's diagonal
_KEPT_POINTS = 1500
_FINEST = 5


class Solution(NamedTuple):
    """By case: how the run ended, and the load, sway and position of each event. See path.py."""

    endings: Ints
    found: Floats
    path: Floats  # in order, if it was kept
    places: Floats  # of the stations, over the height

    @property
    def end(self) -> Floats:
        """The row of `found` at the peak or the limit; NaN where the run did not get there."""
        rows = self.found[np.arange(len(self.endings)), self.endings]
        return np.where((self.endings == UNCONFIRMED)[:, None], np.nan, rows)

    def first(self, event: int) -> Floats:
        """The row of `found` at an event, or at the end if that comes first."""
        end, rows = self.end, self.found[:, event]
        earlier = (rows[:, POSITION] < end[:, POSITION]) & (rows[:, LOAD] < end[:, LOAD])
        return np.where(earlier[:, None], rows, end)


def _rows(count: int, *columns: Numbers) -> Floats:
    table = np.empty((count, len(columns)))
    for at, values in enumerate(columns):
        table[:, at] = values
    return table


def _sections(column: PortalColumn, count: int) -> tuple[Records, Floats, Floats]:
    radius = column.properties.radius_of_gyration
    boxes = np.full((count, interaction.CURVE_SIZE), np.nan)
    if isinstance(column.shape, Box):
        boxes[:] = interaction.interaction_curve(column.shape, column.steel)
        boxes[:, interaction.PLASTIC_MOMENT] /= column.squash_load * radius
        boxes[:, interaction.SQUASH_LOAD] = 1.0
    return *flat_bands(bands_of(column.properties), count, radius), boxes


def _limits(limits: Limits | None, column: PortalColumn) -> tuple[Numbers, Numbers, Numbers]:
    """The useful sway, and the limits of strain and sway. As in a frame, a given limit ends the defaults."""
    if limits is None or (limits.strain is None and limits.displacement is None):
        return USEFUL_SWAY * np.hypot(1, column.span / column.height), STRAIN_LIMIT, SWAY_LIMIT
    sway = np.inf if limits.displacement is None else limits.displacement / column.height
    return np.nan, np.nan if limits.strain is None else limits.strain, np.minimum(sway, SWAY_LIMIT)


def _numbers(column: PortalColumn, limits: Limits | None, knee: Numbers, stub_strength: Floats) -> Floats:
    steel, length = column.steel, column.height / column.properties.radius_of_gyration
    straight = np.maximum(np.abs(column.sway), np.abs(column.lateral_ratio)) < LEAST_SWAY
    euler = (column.half_wave / np.pi / column.slenderness) ** 2
    side_load = np.abs(column.lateral_ratio) + np.abs(column.sway)
    return _rows(
        len(stub_strength),
        column.yield_strain,
        steel.hardening,
        length,
        6 / (6 + column.stiffness_ratio),
        column.half_wave,
        np.where(straight, LEAST_SWAY, column.sway),
        np.where(straight, 0.0, column.lateral_ratio),
        1 / (np.sqrt(1 + euler**-2.0) + side_load * length / 2),  # a Rankine estimate of the strength
        stub_strength,
        np.where(knee, KNEE_GROWTH, np.nan),
        *_limits(limits, column),
    )


def _fineness(numbers: Floats) -> Ints:
    """How many times the default stations, fibres and steps each case needs for the same accuracy.

    A hinge that forms well before the peak needs a finer mesh, the more so under a steep moment, and a
    nearly straight column buckles at its tangent modulus, which needs finer fibres.
    """
    sway, side = numbers[:, solver.INITIAL_SWAY], numbers[:, solver.SIDE]
    hinged = (np.abs(side) > 0.002) | (np.abs(sway) > 0.006)
    return np.select([np.abs(side) > 0.2, np.abs(sway + side) < 5e-4, hinged], [4, 3, 2], 1)


def _run(numbers: Floats, sections: tuple[Records, Floats, Floats], refine: int, keep_path: bool) -> Solution:
    stations = 2 * FIELDS * refine + 1
    fibres = fibre_capacity(*sections[:2], refine)
    point = (2, TOP + 1, stations)
    room = (
        np.zeros((STRETCH + 1, stations)),
        empty_table(fibres),
        np.zeros((GROUP + 1, fibres)),
        np.zeros((stations, fibres)),
        np.zeros(stations, np.bool_),
        np.zeros((3, *point)),
        np.zeros(stations, LINK),
    )
    endings, found = (
        np.empty(len(numbers), np.int64),
        np.empty((len(numbers), events.PEAK + 1, TOP_MOMENT + 1)),
    )
    path = np.zeros((_KEPT_POINTS * refine if keep_path else 0, *point))
    path = path[: solver.solve_columns(numbers, sections, refine, room, endings, found, path)]
    return Solution(endings, found, path[np.argsort(path[:, VALUE, TOP, POSITION])], room[0][PLACE])


def solve_portals(
    column: PortalColumn,
    count: int = 1,
    *,
    limits: Limits | None = None,
    knee: Numbers = False,
    wanted: Numbers = True,
    refine: int = 1,
    keep_path: bool = False,
) -> Solution:
    """Analyse `count` columns, looking for the sway-buckling `knee` in the cases where it is true.

    A case that stops short of a confirmed peak is tried again on a finer mesh. One that is not `wanted`
    is left unconfirmed.
    """
    bands, profiles, boxes = _sections(column, count)
    numbers = _numbers(column, limits, knee, boxes[:, interaction.STUB_STRENGTH])
    endings = np.full(count, UNCONFIRMED)
    found = np.full((count, events.PEAK + 1, TOP_MOMENT + 1), np.nan)
    fineness = _fineness(numbers) * wanted
    for level in range(1, _FINEST + 1):
        cases = np.flatnonzero(fineness == level)
        if len(cases):
            sections = bands[cases], profiles[cases], boxes[cases]
            run = _run(numbers[cases], sections, level * refine, keep_path)
            endings[cases], found[cases] = run.endings, run.found
            fineness[cases[run.endings == UNCONFIRMED]] += 1
    # A load that has no peak counts only up to the useful sway.
    cases = np.flatnonzero((endings == events.STRAIN_LIMIT) | (endings == events.SWAY_LIMIT))
    cases = cases[found[cases, events.USEFUL_SWAY, POSITION] < found[cases, endings[cases], POSITION]]
    endings[cases] = events.SWAY_LIMIT
    found[cases, events.SWAY_LIMIT] = found[cases, events.USEFUL_SWAY]
    return Solution(endings, found, run.path, run.places)
