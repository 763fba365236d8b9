"""The compiled run over a batch of columns: fibres, path and strengths, with no Python between them."""

from swayframe.arrays import Bools, Floats, Ints, Records
from swayframe.compiling import compiled_strict
from swayframe.sections.table import SectionTable
from swayframe.transfer_matrix.column import Column, place_stations
from swayframe.transfer_matrix.events import PEAK, Search
from swayframe.transfer_matrix.path import follow
from swayframe.transfer_matrix.section import fill_table

# The numbers that describe one column; see column.py. A threshold for each event follows them.
YIELD_STRAIN, HARDENING, LENGTH, FIXITY, HALF_WAVE, INITIAL_SWAY, SIDE, EXPECTED, THRESHOLDS = range(9)
NUMBERS = THRESHOLDS + PEAK
_TOLERANCE = 1e-3  # on the last correction, which is still applied: the error left is far smaller


@compiled_strict
def solve_columns(
    numbers: Floats,
    sections: tuple[Records, Floats, Floats],
    refine: int,
    room: tuple[Floats, SectionTable, Floats, Floats, Bools, Floats, Records],
    endings: Ints,
    found: Floats,
    path: Floats,
) -> int:
    """Fill `endings` and `found` for each case, and `path` for the last. Returns the length of that path.

    `sections` holds each case's bands over r, their residual profiles and its interaction curve.
    """
    bands, profiles, boxes = sections
    stations, table, fibres, histories, yielded, points, chain = room
    count = 0
    for case in range(len(numbers)):
        given = numbers[case]
        fill_table(table, bands[case], profiles[case], given[HARDENING], refine, fibres, histories)
        yielded[:] = False
        place_stations(stations, given[HALF_WAVE], given[INITIAL_SWAY])
        column = Column(
            given[YIELD_STRAIN],
            given[LENGTH],
            given[FIXITY],
            given[SIDE],
            stations,
            table,
            histories,
            yielded,
        )
        tolerance = _TOLERANCE / refine**2
        search = Search(boxes[case], given[THRESHOLDS:], tolerance, points[0], points[1], points[2], chain)
        endings[case], count = follow(column, search, given[EXPECTED], refine, found[case], path)
    return count
