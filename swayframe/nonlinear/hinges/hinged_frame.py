"""A frame prepared for the plastic-hinge method, and the loads of one stage.

Its pieces are taken as prismatic, under a uniform load and their mean axial force. A member is cut into
several where that would be too rough. A state is one vector: the free degrees of freedom of the mesh, every
slip (see strengths.py), and the load factor.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.model.model import Model
from swayframe.nonlinear.hinges.beam_column import BeamColumns, beam_columns
from swayframe.nonlinear.hinges.strengths import SLIPS, Strengths, find_strengths
from swayframe.structure.assembly import strains_of
from swayframe.structure.frame import Frame
from swayframe.structure.mesh import STRETCH, Mesh, make_mesh, whole
from swayframe.structure.mesh_loads import concentrated_loads, mesh_loads
from swayframe.structure.ordering import label_parts
from swayframe.structure.segments import find_segments

_SLENDERNESS = 100  # L/r of a usual member
_STIFFEST = 1e6  # times the usual member's stiffness: Newton's method here has only 16 digits
# Each of these keeps its error under about 0.1%.
_STEPS_OF_TAPER = 10  # pieces for each factor of e in EI
_STEPS_OF_LOAD = 8  # pieces under a load whose intensity varies
_IN_LINE = 0.02  # rad


class HingedFrame(NamedTuple):
    """A *string* is a straight run of pieces with nothing at their meetings, whatever nodes it has."""

    mesh: Mesh
    pieces: BeamColumns
    strengths: Strengths
    string: Ints  # (piece)
    string_lengths: Floats  # (piece)
    runs_on: Bools  # (piece, end): whether its string goes on past that end

    @property
    def first_slip(self) -> int:
        return self.mesh.free

    def unloaded(self) -> Floats:
        return np.zeros(self.first_slip + len(self.string) * SLIPS + 1)

    def slips(self, state: Floats) -> Floats:
        """A view (piece, SLIPS) of a state."""
        return state[self.first_slip : -1].reshape(-1, SLIPS)

    def displacements(self, state: Floats) -> Floats:
        """At all the mesh's degrees of freedom, with the supports at rest."""
        return np.append(state[: self.first_slip], np.zeros(self.mesh.size - self.first_slip))


def _strings(mesh: Mesh) -> tuple[Ints, Bools]:
    count = len(mesh.member)
    ends = mesh.freedoms[:count].reshape(-1, 3)
    is_busy = np.logical_or(*(concentrated_loads(mesh, kind) for kind in np.eye(2)))
    is_busy[mesh.free :] = is_busy[mesh.freedoms[count:]] = True
    meeting = np.flatnonzero((np.bincount(ends.ravel(), minlength=mesh.size)[ends] == 2).all(axis=1))
    meeting = meeting[~is_busy[ends[meeting]].any(axis=1)]
    pairs = meeting[np.argsort(ends[meeting, 0], kind="stable")].reshape(-1, 2)
    away = mesh.along[pairs // 2] * (1 - 2 * (pairs % 2))[..., None]
    pairs = pairs[np.hypot(*away.sum(axis=1).T) < _IN_LINE]
    string = np.empty(count, np.int64)
    label_parts(pairs // 2, string)
    return string, np.isin(np.arange(2 * count), pairs).reshape(-1, 2)


def _workable(mesh: Mesh) -> Mesh:
    """With no piece stiffer than is as good as rigid. For that, a very short one strains in shear."""
    frame = mesh.frame
    lengths = mesh.lengths
    # Members differ far less in EA than in EI, so that is the measure of both.
    most_EA = _STIFFEST * np.median(frame.EA / frame.lengths) * lengths
    most_EI = most_EA * (frame.lengths.max() / _SLENDERNESS) ** 2
    EA, EI, GA = mesh.rigidity
    EI = np.minimum(EI, most_EI)
    GA = np.where(12 * EI / lengths**2 > most_EA, np.minimum(GA, most_EA), GA)
    return mesh._replace(rigidity=np.array([np.minimum(EA, most_EA), EI, GA]))


def hinged_frame(model: Model, frame: Frame, least_pieces: Ints | int = 1) -> HingedFrame:
    """`frame` is the spelt-out model's, with its imperfection. `least_pieces` is for each segment."""
    segments = find_segments(frame)
    EI = whole(segments).rigidities(frame, np.array([0.0, 1.0]))[1]
    for_taper = np.ceil(_STEPS_OF_TAPER * np.abs(np.log(EI[:, 1] / EI[:, 0])))
    curved = np.abs(np.diff(segments.carried, 2, axis=2)).max(axis=(0, 2, 3), initial=0.0)
    for_load = _STEPS_OF_LOAD * (curved > 1e-9 * np.abs(segments.carried).max(axis=(0, 2, 3)))
    counts = np.maximum(np.maximum(for_taper, for_load) * ~segments.rigid, least_pieces)
    mesh = _workable(make_mesh(frame, whole(segments).divided(counts.astype(np.int64))))
    string, runs_on = _strings(mesh)
    lengths = np.bincount(string, mesh.lengths).astype(float)[string]
    return HingedFrame(mesh, beam_columns(mesh), find_strengths(model, mesh), string, lengths, runs_on)


class Loads(NamedTuple):
    applied: Floats  # at all degrees of freedom
    settled: Floats  # the same: the supports' movement
    imposed: Floats  # (element, 4): the strains from that, less the stretch of heat
    across: Floats  # (piece): per length, to its left
    along: Floats  # (piece, end): see structure/mesh_loads.py


class Stage(NamedTuple):
    """With `shortens`, a piece's ends draw together as it turns and bends, which classical theory omits."""

    hinged: HingedFrame
    held: Loads
    growing: Loads
    shortens: bool

    def loads(self, factor: float) -> Loads:
        return Loads(*(held + factor * more for held, more in zip(self.held, self.growing, strict=True)))


def stage_loads(mesh: Mesh, factors: Sequence[float]) -> Loads:
    loads = mesh_loads(mesh, factors)
    imposed = strains_of(mesh, loads.settled)
    imposed[:, STRETCH] -= loads.free_stretch
    across = (loads.across[:, -1] - loads.across[:, 0]) / mesh.lengths
    return Loads(loads.applied, loads.settled, imposed, across, loads.along[:, [0, -1]])
