"""A spelt-out model made ready for the frame solver."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.elastic.imperfection import offsets_at
from swayframe.elastic.ties import refuse_slack_mechanism
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.nonlinear.discretisation.frame_sections import FrameSections, frame_sections
from swayframe.nonlinear.discretisation.layout import PointLayout, lay_out
from swayframe.nonlinear.discretisation.meshing import build_mesh
from swayframe.nonlinear.discretisation.pieces import Pieces, join_members
from swayframe.nonlinear.discretisation.strain_gauge import StrainGauges
from swayframe.nonlinear.discretisation.varied_sections import varied_sections
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.events import Events
from swayframe.nonlinear.solver.path import Path
from swayframe.sections.fibres import check_refine
from swayframe.structure.frame import SCALED, Frame, flat_frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.structure.mesh_loads import CONSTANT_LOADS

_CENTRED = 5e-6  # of its depth: a section whose faces are this near to equidistant is the same upside down


class FibreFrame(NamedTuple):
    model: Model
    frame: Frame  # with the bows that are analysed
    sections: FrameSections
    pieces: Pieces
    layout: PointLayout
    offsets: Floats  # (point, 2): what the sway or the mode adds to the points' places
    xy: Floats  # (point, 2): those places, unloaded
    mesh: Mesh
    refine: int

    def unloaded(self, events: Events, stride: float = 1.0) -> Path:
        return Path(self.mesh, StrainGauges(self.mesh), events, stride / self.refine)

    def with_imperfections(self, bow: Floats, offsets: Floats) -> "FibreFrame":
        frame = self.frame._replace(bow=bow)
        xy = _places(frame, self.layout) + offsets
        mesh = build_mesh(frame, self.sections, self.pieces, self.layout, xy)
        return self._replace(frame=frame, offsets=offsets, xy=xy, mesh=mesh)

    def first_order(self, elements: Bools) -> "FibreFrame":
        """With these elements straight, and in the equilibrium of their unloaded shape."""
        bow = self.frame.bow.copy()
        bow[self.pieces.member[elements[self.pieces.element]]] = 0.0
        changed = self.with_imperfections(bow, self.offsets)
        changed.mesh.elements["second_order"] = ~elements
        return changed

    def is_loaded(self, stage: int) -> bool:
        """False if the stage has no loads, or they all go straight into supports."""
        loading = self.mesh.loading[:, stage]
        on_nodes = self.mesh.free_loads(stage).any() or self.mesh.settlements[stage].any()
        return bool(on_nodes or any(loading[name].any() for name in loading.dtype.names))

    def along_chords(self, forces: Floats) -> Floats:
        """The tension in each element, from forces (..., element, x or y)."""
        elements = self.mesh.elements
        chords = self.xy[elements["last_point"] - 1] - self.xy[elements["first_point"]]
        return np.asarray((forces * chords).sum(axis=-1) / np.hypot(*chords.T))

    def where(self, point: int) -> str:
        """An integration point in words."""
        member = self.layout.member.item(point)
        fraction = self.layout.fraction.item(point)
        name = self.frame.member_names[member]
        ends = [self.frame.node_names[node] for node in self.frame.ends[member].tolist()]
        if self.layout.is_joint[point]:
            return f"the joint of {name} at {ends[round(fraction)]}"
        if fraction in (0, 1):
            return f"{name} at {ends[round(fraction)]}"
        return f"{name}, {fraction:.0%} of the way from {ends[0]}"


def _places(frame: Frame, layout: PointLayout) -> Floats:
    """The points of the frame with its bows, each a half sine to the left of its member."""
    chord = frame.chords[layout.member]
    bow = frame.bow[layout.member] * np.sin(np.pi * layout.fraction)
    start = frame.xy[frame.ends[layout.member, 0]]
    return start + layout.fraction[:, None] * chord + bow[:, None] * chord[:, ::-1] * (-1, 1)


def discretise(model: Model, refine: int = 1, kept: tuple[str, ...] = ()) -> FibreFrame:
    """The model with its imperfections as they are given. The nodes `kept` have unknowns of their own."""
    frame = flat_frame(model)
    refuse_mechanism(frame)
    refuse_slack_mechanism(frame, CONSTANT_LOADS)
    sections = frame_sections(model, frame, check_refine(refine))
    own = sections.table.sections
    is_symmetric = (np.abs(own["top"] + own["bottom"]) <= _CENTRED * own["depth"])[sections.of_member]
    is_special = frame.tapered | frame.ties | (np.diff(frame.rigid_ends)[:, 0] < 1)
    pieces = join_members(
        frame,
        np.where(is_special, -1, sections.of_member),
        is_symmetric,
        [frame.node_names.index(name) for name in kept],
    )
    layout = lay_out(frame, sections, pieces, refine)
    sections, at_points = varied_sections(model, frame, sections, layout, refine)
    layout = layout._replace(section=at_points)
    imperfection = model.imperfection
    leans = imperfection is not None and bool(imperfection.sway or imperfection.amplitude)
    offsets = offsets_at(frame, imperfection if leans else None, layout.member, layout.fraction)
    xy = _places(frame, layout) + offsets
    mesh = build_mesh(frame, sections, pieces, layout, xy)
    return FibreFrame(model, frame, sections, pieces, layout, offsets, xy, mesh, refine)


def refuse_unloaded(fibres: FibreFrame) -> None:
    if not fibres.is_loaded(SCALED):
        raise InputError(
            "loads: there is none for the load factor to scale. Give a load without constant = true, "
            "on a member or in a direction that its node's support leaves free"
        )
