"""The sections of the integration points that lie in a taper or in a rigid end."""

import numpy as np

from swayframe.arrays import Ints
from swayframe.model.model import Model
from swayframe.nonlinear.discretisation.frame_sections import UNCHECKED, FrameSections, section_at, tabulate
from swayframe.nonlinear.discretisation.layout import PointLayout
from swayframe.sections.fibres import FibreSection
from swayframe.structure.frame import Frame

_RIGID_END = 1e4  # times its member's rigidities: more would cost the tangent stiffness its digits


def varied_sections(
    model: Model, frame: Frame, sections: FrameSections, layout: PointLayout, refine: int
) -> tuple[FrameSections, Ints]:
    """The table with those sections added, and every point's index in it."""
    varied = np.flatnonzero(layout.is_rigid | (frame.tapered[layout.member] & ~layout.is_joint))
    if not varied.size:
        return sections, layout.section
    names = [member.sections for member in model.members.values()]
    rows = list(sections.rows)
    known: dict[tuple[int, float | None], int] = {}
    at_points = layout.section.copy()
    for point in varied.tolist():
        own = int(layout.section[point])
        fraction = None if layout.is_rigid[point] else float(layout.fraction[point])
        if (own, fraction) not in known:
            known[own, fraction] = len(rows)
            if fraction is None:
                flexible = rows[own][0]
                rows.append((FibreSection(_RIGID_END * flexible.EA, _RIGID_END * flexible.EI), UNCHECKED))
            else:
                start, end = names[int(layout.member[point])]
                rows.append(section_at(model, start, end, fraction, refine))
        at_points[point] = known[own, fraction]
    return FrameSections(rows, *tabulate(rows), sections.of_member, sections.of_joint), at_points
