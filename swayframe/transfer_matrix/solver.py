"""The compiled run over a batch of columns: fibres, path and strengths, with no Python between them."""

from swayframe.arrays import Bools, Floats, Ints
from swayframe.compiling import compiled_strict
from swayframe.sections import kernel
from swayframe.sections.meshing import cut_fibres
from swayframe.transfer_matrix.column import Column, place_stations
from swayframe.transfer_matrix.events import PEAK, Search
from swayframe.transfer_matrix.path import follow

# The numbers that describe one column; see column.py. A threshold for each event follows them.
YIELD_STRAIN, HARDENING, LENGTH, FIXITY, HALF_WAVE, INITIAL_SWAY, SIDE, EXPECTED, THRESHOLDS = range(9)
NUMBERS = THRESHOLDS + PEAK
_TOLERANCE = 1e-3  # on the last correction, which is still applied: the error left is far smaller


@compiled_strict
def solve_columns(
    numbers: Floats,
    sections: tuple[Floats, Floats, Floats, Floats],
    refine: int,
    room: tuple[Floats, Floats, Floats, Floats, Bools, Floats, Floats, Floats],
    endings: Ints,
    found: Floats,
    path: Floats,
) -> int:
    """Fill `endings` and `found` for each case, and `path` for the last. Returns the length of that path.

    `sections` holds each case's outline over r, its two residual profiles and its interaction curve.
    """
    outlines, flanges, webs, boxes = sections
    stations, constants, fibres, offsets, yielded, points, matrices, carried = room
    count = 0
    for case in range(len(numbers)):
        given = numbers[case]
        constants[kernel.E], constants[kernel.FY], constants[kernel.HARDENING] = 1.0, 1.0, given[HARDENING]
        n, _ = cut_fibres(outlines[case], flanges[case], webs[case], refine, fibres, constants)
        for i in range(n):
            fibres[1, i] /= constants[kernel.AREA]
        constants[kernel.AREA] = constants[kernel.INERTIA] = 1.0
        for at in range(len(yielded)):
            yielded[at] = False
            for i in range(n):
                offsets[at, i] = fibres[2, i]
        place_stations(stations, given[HALF_WAVE], given[INITIAL_SWAY])
        column = Column(
            given[YIELD_STRAIN], given[LENGTH], given[FIXITY], given[SIDE],
            stations, constants, fibres[0, :n], fibres[1, :n], offsets, yielded,
        )  # fmt: skip
        tolerance = _TOLERANCE / refine**2
        search = Search(
            boxes[case], given[THRESHOLDS:], tolerance, points[0], points[1], points[2], matrices, carried
        )
        endings[case], count = follow(column, search, given[EXPECTED], refine, found[case], path)
    return count
