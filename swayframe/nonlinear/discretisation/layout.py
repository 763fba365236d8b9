"""Every integration point of a frame: where it lies, and which section it has."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints, Records
from swayframe.nonlinear.discretisation import integration
from swayframe.nonlinear.discretisation.frame_sections import RIGID, FrameSections
from swayframe.nonlinear.discretisation.pieces import HAIR, Pieces
from swayframe.structure import member_loads
from swayframe.structure.frame import Frame
from swayframe.structure.segments import inner_cuts


class PointLayout(NamedTuple):
    """One for each point, element by element."""

    rule: Records  # integration.RULE
    segment_length: Floats  # of the length that its rule was made for
    element: Ints
    along: Floats  # the fraction of its element
    piece: Ints
    member: Ints
    fraction: Floats  # of its member
    section: Ints  # in the table

    @property
    def is_joint(self) -> Bools:
        return self.rule["is_joint"]

    @property
    def is_rigid(self) -> Bools:
        return self.rule["is_rigid"]

    @property
    def beside(self) -> Floats:
        """`along`, moved a hair to the point's own side of any concentrated load."""
        return self.along + HAIR * self.rule["side"]


def _cuts(frame: Frame, pieces: Pieces) -> dict[int, list[float]]:
    """For each element that has any, the fractions at which its rule starts afresh, as at a node."""
    member, fraction = inner_cuts(frame)
    cuts: dict[int, list[float]] = {}
    if len(member):
        piece, along = pieces.of_element(member, fraction)
        for element, at in sorted(zip(pieces.element[piece].tolist(), along.tolist(), strict=True)):
            cuts.setdefault(element, []).append(at)
    return cuts


def lay_out(frame: Frame, sections: FrameSections, pieces: Pieces, refine: int) -> PointLayout:
    own = sections.table.sections[sections.of_member[pieces.member[pieces.first]]]
    is_loaded = np.logical_or.reduceat(
        (np.logical_or(*member_loads.loaded(frame)) | frame.tapered)[pieces.member], pieces.first
    )
    joints = pieces.at_ends(sections.of_joint)
    cuts = _cuts(frame, pieces)
    # A tie, or a member with a rigid end, is an element by itself.
    ties = frame.ties[pieces.member[pieces.first]].tolist()
    flexible = frame.rigid_ends[pieces.member[pieces.first]].tolist()
    rules = []
    segments = []  # rows of (element, start, span)
    for element, (yield_strain, buckle_length, loaded, (start_joint, end_joint)) in enumerate(
        zip(
            own["yield_strain"].tolist(),
            (own["buckle_length"] / pieces.lengths).tolist(),
            is_loaded.tolist(),
            joints.tolist(),
            strict=True,
        )
    ):
        edges = integration.LOADED if loaded else integration.YIELDING
        smooth = integration.panels(integration.ELASTIC if yield_strain == np.inf else edges, refine)
        if start_joint != RIGID:
            rules.append(integration.START_JOINT)
            segments.append((element, 0.0, 1.0))
        for start, end in pairwise([0.0, *cuts.get(element, ()), 1.0]):
            if ties[element]:
                rules.append(integration.TIE)
            elif not flexible[element][0] < (start + end) / 2 < flexible[element][1]:
                rules.append(integration.RIGID_END)
            else:
                rules.append(integration.cells(buckle_length / (end - start)) if buckle_length else smooth)
            segments.append((element, start, end - start))
        if end_joint != RIGID:
            rules.append(integration.END_JOINT)
            segments.append((element, 0.0, 1.0))
    rule = np.frombuffer(b"".join(each.tobytes() for each in rules), integration.RULE)  # quicker than NumPy's
    numbers, starts, spans = np.repeat(segments, [len(each) for each in rules], axis=0).T
    elements = numbers.astype(np.int64)
    along = starts + spans * rule["fraction"]
    piece = pieces.find(elements, along + HAIR * rule["side"])
    member = pieces.member[piece]
    at_end = (rule["side"] > 0).astype(np.int64)
    return PointLayout(
        rule=rule,
        segment_length=spans * pieces.lengths[elements],
        element=elements,
        along=along,
        piece=piece,
        member=member,
        fraction=pieces.of_member(piece, along).round(12).clip(0, 1),
        section=np.where(rule["is_joint"], joints[elements, at_end], sections.of_member[member]),
    )
