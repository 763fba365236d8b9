"""The column's section for the kernel, cut afresh for each case of a batch with no Python between them.

It is one group of bilinear fibres in the column's units (see column.py), so E, fy, EA and EI are all 1.
"""

import numpy as np

from swayframe.arrays import Floats, Records
from swayframe.compiling import compiled_strict
from swayframe.materials.bilinear import HARDENING, Bilinear
from swayframe.sections.groups import GROUP, loop_addresses
from swayframe.sections.meshing import AREA, RESIDUAL, Y, cut_fibres
from swayframe.sections.table import SECTION, SectionTable


def empty_table(capacity: int) -> SectionTable:
    """A table of one section, with room for so many fibres."""
    parameters = Bilinear(E=1.0, fy=1.0).parameters()
    sections = np.zeros(1, SECTION)
    sections[["EA", "EI", "area", "last_group"]] = 1
    groups = np.zeros(1, GROUP)
    groups[["respond", "commit"]] = loop_addresses(Bilinear)
    groups[["y", "area"]] = len(parameters), len(parameters) + capacity
    return SectionTable(sections, groups, np.append(parameters, np.zeros(2 * capacity)))


@compiled_strict
def fill_table(
    table: SectionTable,
    bands: Records,
    profiles: Floats,
    hardening: float,
    refine: int,
    fibres: Floats,
    histories: Floats,
) -> None:
    """Put one case's section in the table, and start the `histories` (station, fibre). `fibres` is room."""
    section = table.sections[0]
    group = table.groups[0]
    count = cut_fibres(bands, profiles, refine, fibres)[0]
    group.count = count
    table.numbers[HARDENING] = hardening
    area = reach = least = greatest = 0.0
    for band in bands:
        reach = max(reach, abs(band.start), abs(band.end))
    for i in range(count):
        area += fibres[AREA, i]
        least = min(least, fibres[RESIDUAL, i])
        greatest = max(greatest, fibres[RESIDUAL, i])
    for i in range(count):
        table.numbers[group.y + i] = fibres[Y, i]
        table.numbers[group.area + i] = fibres[AREA, i] / area
    for history in histories:
        for i in range(count):
            history[i] = fibres[RESIDUAL, i]
    section.reach = section.highest = reach
    section.lowest = -reach
    section.least_strain = -1.0 - least
    section.greatest_strain = 1.0 - greatest
