"""How a frame has moved at one step of its path."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.hinges.beam_column import PLACES, STATIONS, deflections, slopes
from swayframe.nonlinear.hinges.equations import all_strains
from swayframe.nonlinear.hinges.hinged_frame import Stage
from swayframe.nonlinear.hinges.path import Step
from swayframe.structure.mesh import STRETCH, TURN, Mesh


class Shape(NamedTuple):
    nodes: Floats  # (node, 3)
    stations: Floats  # (piece, station, x or y)
    turn: float  # the largest slope, or strain of a string


def shape_at(stage: Stage, step: Step) -> Shape:
    hinged = stage.hinged
    mesh = hinged.mesh
    pieces = len(mesh.member)
    loads = stage.loads(step.state[-1])
    moved = mesh.in_global_axes(hinged.displacements(step.state) + loads.settled)
    strains = all_strains(hinged, step.state, loads)[:pieces]
    offsets = deflections(hinged.pieces, step.forces[:, :STATIONS], hinged.slips(step.state)[:, :STATIONS])
    start, end = np.moveaxis(moved[mesh.freedoms[:pieces]].reshape(-1, 2, 1, 3)[..., :2], 1, 0)
    left = mesh.along[:, None, ::-1] * (-1, 1) * mesh.lengths[:, None, None]
    stations = start + (end - start) * PLACES[:, None] + offsets[..., None] * left
    stretch = np.bincount(hinged.string, np.abs(strains[:, STRETCH]) / hinged.string_lengths)
    turn = max(np.abs(slopes(strains[:, TURN], offsets)).max(), stretch.max())
    return Shape(moved[mesh.node_freedoms], stations, float(turn))


def along_members(mesh: Mesh, shape: Shape, fractions: Floats) -> Floats:
    """(member, fraction, x or y): the movements at the same fractions of every member."""
    piece = mesh.piece_at(np.arange(len(mesh.frame.ends))[:, None], fractions)
    start, end = np.moveaxis(mesh.cuts[piece], 2, 0)
    station = (fractions - start) / (end - start) * (STATIONS - 1)
    before = np.minimum(station.astype(int), STATIONS - 2)
    low, high = (shape.stations[piece, before + up] for up in (0, 1))
    return low + (high - low) * (station - before)[..., None]


def sags(mesh: Mesh, shape: Shape) -> Floats:
    """Each member's movement at mid-length, to the left of its chord."""
    start, middle, end = np.moveaxis(along_members(mesh, shape, np.array([0.0, 0.5, 1.0])), 1, 0)
    x, y = (middle - (start + end) / 2).T
    cos, sin = mesh.along[mesh.end_pieces[:, 0]].T
    return y * cos - x * sin
