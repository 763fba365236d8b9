"""A frame's distinct sections and joints, in one table."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.model.frame import End, Joint
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.model.tapers import section_between
from swayframe.sections.fibres import FibreSection, fibre_section, shape_fibres
from swayframe.sections.joints import joint_section
from swayframe.sections.table import SectionTable, section_table
from swayframe.sections.ties import tie_section
from swayframe.strength_curves.interaction import CURVE_SIZE, interaction_curve
from swayframe.structure.frame import Frame

RIGID = -1
# A joint stiffer than this many EI/L is as good as rigid, and its stiffness would only cost digits.
_STIFFEST = 1e8
_STIFFEST_YIELDING = 1e4
UNCHECKED = np.full(CURVE_SIZE, np.nan)
Row = tuple[FibreSection, Floats]  # a section, and its row of the interaction


class FrameSections(NamedTuple):
    rows: list[Row]
    table: SectionTable
    interaction: Floats  # see mesh.Mesh
    of_member: Ints  # (member): its section's index in the table; of a tapered one, that at its middle
    of_joint: Ints  # (member, start or end): its joint's, or RIGID


def _workable(end: End, member_stiffness: float) -> End:
    if isinstance(end, Joint):
        most = _STIFFEST_YIELDING * member_stiffness
        return end.model_copy(update={"stiffness": most}) if end.stiffness > most else end
    return "rigid" if not isinstance(end, str) and end > _STIFFEST * member_stiffness else end


_box_curve = lru_cache(maxsize=256)(interaction_curve)


def section_at(model: Model, start: str, end: str, fraction: float, refine: int) -> Row:
    """At a fraction of the way between two named sections."""
    shape = model.sections[start]
    if start != end:
        shape = section_between(shape, model.sections[end], fraction)
    fibres = shape_fibres(model, shape, start, refine)  # first, since it refuses a steel with no fy
    curve = _box_curve(shape, model.materials[shape.material]) if isinstance(shape, Box) else UNCHECKED
    return fibres, curve


def _tie(model: Model, name: str, refine: int) -> Row:
    E = model.materials[model.sections[name].material].E
    return tie_section(fibre_section(model, name, refine), E), UNCHECKED


def tabulate(rows: list[Row]) -> tuple[SectionTable, Floats]:
    return section_table([section for section, _ in rows]), np.array([curve for _, curve in rows])


def frame_sections(model: Model, frame: Frame, refine: int) -> FrameSections:
    members = model.members.values()
    stiffnesses = (frame.EI / frame.lengths).tolist()
    ends = [
        [_workable(end, k) for end in member.joints] for member, k in zip(members, stiffnesses, strict=True)
    ]
    kinds = [(*member.sections, member.only) for member in members]
    indices = {kind: at for at, kind in enumerate(dict.fromkeys(kinds))}
    distinct = dict.fromkeys(end for pair in ends for end in pair if end != "rigid")
    joints = {joint: at for at, joint in enumerate(distinct, len(indices))}
    rows = [
        _tie(model, start, refine) if only else section_at(model, start, end, 0.5, refine)
        for start, end, only in indices
    ]
    rows += [(joint_section(joint, refine), UNCHECKED) for joint in joints]
    return FrameSections(
        rows,
        *tabulate(rows),
        np.array([indices[kind] for kind in kinds]),
        np.array([[joints.get(end, RIGID) for end in pair] for pair in ends]),
    )
