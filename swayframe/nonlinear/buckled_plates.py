"""Where and when each plate buckled, found by taking the sections through their recorded strains again."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.path import Path
from swayframe.sections import kernel
from swayframe.sections.table import SectionTable, initial_history

_SAME_STEP = 1e-4  # mirror images buckle at steps that differ by round-off


class BuckledPlate(NamedTuple):
    step: float  # with a fraction
    point: int
    plate: str


@compiled_inner
def _replay(
    table: SectionTable, index: int, history: Floats, strains: Floats, curvatures: Floats, ratios: Floats
) -> None:
    """Fill `ratios` (step, watched point) with `kernel.plate_ratio`."""
    for step in range(len(strains)):
        for at in range(ratios.shape[1]):
            ratios[step, at] = kernel.plate_ratio(table, index, at, history, strains[step], curvatures[step])
        kernel.commit(table, index, history, strains[step], curvatures[step])


def _crossings(fibres: FibreFrame, point: int, strains: Floats, curvatures: Floats) -> dict[str, float]:
    """The step at which each plate of one point passes its peak."""
    index = int(fibres.layout.section[point])
    section = fibres.sections.rows[index][0]
    watched = section.buckle_points
    own = strains[:, None] - curvatures[:, None] * watched[:, 0]
    if (np.ptp(own, axis=0) < watched[:, 1:3].min(axis=1)).all():
        return {}
    table = fibres.mesh.table
    ratios = np.empty_like(own)
    _replay(table, index, initial_history(table, np.array([index])), strains, curvatures, ratios)
    found: dict[str, float] = {}
    for plate, ratio in zip(watched[:, -1].astype(int), ratios.T, strict=True):
        if past := int(np.argmax(ratio >= 1)):
            step = past - (ratio[past] - 1) / (ratio[past] - ratio[past - 1])
            name = section.plate_names[plate]
            found[name] = min(step, found.get(name, np.inf))
    return found


def buckled_plates(fibres: FibreFrame, path: Path) -> list[BuckledPlate]:
    """In their order along the path. A buckle's spread along its member is left out."""
    layout = fibres.layout
    can_buckle = fibres.mesh.table.sections["buckle_point_count"][layout.section] > 0
    points = np.flatnonzero(can_buckle & fibres.mesh.points["has_fibres"])
    if not points.size:
        return []
    strains, curvatures = (
        np.array([step.points[key][points] for step in path.record], float).T.copy()
        for key in ("strain", "curvature")
    )
    steps = {
        (point, plate): step
        for point, strain, curvature in zip(points.tolist(), strains, curvatures, strict=True)
        for plate, step in _crossings(fibres, point, strain, curvature).items()
    }

    def beside(point: int, plate: str, side: int) -> float:
        step = steps.get((point + side, plate))
        return np.inf if step is None or layout.element[point + side] != layout.element[point] else step

    found = [
        BuckledPlate(step, point, plate)
        for (point, plate), step in steps.items()
        if step < beside(point, plate, -1) - _SAME_STEP and step <= beside(point, plate, 1) + _SAME_STEP
    ]
    return sorted(found, key=lambda each: round(each.step / _SAME_STEP))


def note_first_buckle(fibres: FibreFrame, path: Path) -> None:
    """Move the event of local buckling to the first plate that passes its peak, if no box met Eq. 4 sooner.

    The event's reading is that of Eq. 4, and is then set to 0.
    """
    event = path.events.local_buckling
    for first in buckled_plates(fibres, path)[:1]:
        if not event.step <= first.step:
            event.step = first.step
            event.point = first.point
            event.reading = 0.0
