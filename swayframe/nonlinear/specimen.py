"""A spelt-out model made ready to load, and its places in words."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.imperfection import initial_offsets
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.nonlinear.collapse import Collapse, collapse
from swayframe.nonlinear.layout import Mesh
from swayframe.nonlinear.mesh import Layout, build_mesh
from swayframe.nonlinear.run import is_loaded
from swayframe.nonlinear.stations import all_positions
from swayframe.nonlinear.worst import Signs, worst_signs
from swayframe.sections.fibres import check_refine
from swayframe.structure.frame import SCALED, Frame, flat_frame
from swayframe.structure.mechanism import refuse_mechanism


class Specimen(NamedTuple):
    """`frame` has the bows that are analysed; `lean` is the sign given to the sway or the mode."""

    model: Model
    frame: Frame
    mesh: Mesh
    layout: Layout
    lean: int = 1
    tried: int = 1  # combinations of signs

    def where(self, place: int) -> str:
        member, share = self.layout.member[place], self.layout.share[place]
        name, ends = (
            self.frame.member_names[member],
            [self.frame.node_names[n] for n in self.frame.ends[member]],
        )
        if self.layout.joint[place]:
            return f"the joint of {name} at {ends[round(share)]}"
        return (
            f"{name} at {ends[round(share)]}"
            if share in (0, 1)
            else f"{name}, {share:.0%} of the way from {ends[0]}"
        )


def _offsets(model: Model, frame: Frame, refine: int) -> Floats | None:
    imperfection = model.imperfection
    if imperfection is None or not (imperfection.sway or imperfection.amplitude):
        return None
    return initial_offsets(frame, imperfection, all_positions(refine))


def prepare(model: Model, refine: int = 1) -> Specimen:
    """The model with its imperfections as they are given."""
    frame = flat_frame(model)
    refuse_mechanism(frame)
    mesh, layout = build_mesh(model, frame, _offsets(model, frame, check_refine(refine)), refine)
    if not is_loaded(mesh, SCALED):
        raise InputError(
            "loads: there is none for the load factor to scale. Give a load without constant = true, "
            "on a member or in a direction that its node's support leaves free"
        )
    return Specimen(model, frame, mesh, layout)


def weakest(model: Model, refine: int = 1) -> Specimen:
    """As `prepare`, but with the worst signs found if `imperfection.worst` asks for them."""
    given = prepare(model, refine)
    if model.imperfection is None or not model.imperfection.worst:
        return given
    frame, offsets = given.frame, _offsets(model, given.frame, refine)
    bowed = np.flatnonzero(frame.bow)

    def signed(signs: Signs) -> Specimen:
        bow = frame.bow.copy()
        bow[bowed] *= signs[1:]
        other, moved = frame._replace(bow=bow), None if offsets is None else signs[0] * offsets
        return Specimen(model, other, *build_mesh(model, other, moved, refine), signs[0])

    def bending(found: Collapse) -> Floats:
        members, moved = given.mesh.members, found.run.shape[:, :2]
        middle = np.flatnonzero(np.isclose(given.layout.share, 0.5))
        dx, dy = (moved[middle] - (moved[members["first"]] + moved[members["last"] - 1]) / 2).T
        return ((frame.chords[:, 0] * dy - frame.chords[:, 1] * dx) * frame.bow)[bowed]

    signs, tried = worst_signs(
        lambda signs: collapse(signed(signs).mesh, model.limits, refine),
        bending,
        offsets is not None,
        len(bowed),
    )
    return signed(signs)._replace(tried=tried)
