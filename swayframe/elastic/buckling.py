"""Elastic bifurcation of the perfect frame under its first-order axial forces."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.bending import bend
from swayframe.elastic.curves import Curve, contenders, deflection, largest, peaks
from swayframe.elastic.first_order import Linear, first_order_compression, linear_frame
from swayframe.elastic.mesh import TURN, between
from swayframe.elastic.roots import Root, is_stable, lowest_roots
from swayframe.elastic.stiffness import piece_q, strains_of
from swayframe.errors import NoAnswerError
from swayframe.structure.frame import CONSTANT, SCALED, Frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.structure.member_loads import mean_intensity

_AT_BUCKLING = 1e-10  # constant loads this near to buckling leave nothing that round-off could measure


class Buckling(NamedTuple):
    linear: Linear
    held: Floats  # (member, end): compression from the constant loads
    scaled: Floats  # and from the others at factor 1
    roots: list[Root]

    def compression(self, number: int = 0) -> Floats:
        """(member, end): at a root, counted from 0."""
        return self.held + self.roots[number].factor * self.scaled


class Mode(NamedTuple):
    """A mode whose largest translation is 1, and whose largest component is positive."""

    ux: Curve
    uy: Curve
    slope: Curve
    compression: Floats  # (member, end)


def find_buckling(frame: Frame, count: int) -> Buckling:
    refuse_mechanism(frame)
    linear = linear_frame(frame)
    held, scaled = (
        first_order_compression(linear, frame.node_loads[kind], mean_intensity(frame)[kind])
        for kind in (CONSTANT, SCALED)
    )
    if (held > 0).any() and not is_stable(linear, (1 + _AT_BUCKLING) * held):
        factor = lowest_roots(linear, 0 * held, held, 1)[0].factor
        raise NoAnswerError(
            f"the constant loads alone buckle the frame, at {factor:.4g} times their value: "
            "reduce them, or remove `constant = true`"
        )
    if not (frame.node_loads[SCALED].any() or mean_intensity(frame)[SCALED].any()):
        raise NoAnswerError(
            "there is no load for the factor to scale, so no compression grows: "
            "add a load without `constant = true`"
        )
    if not (scaled > 0).any():
        raise NoAnswerError(
            "the frame does not buckle: the scaled loads add compression to no member, only tension or "
            "bending. Check their signs: y points up"
        )
    return Buckling(linear, held, scaled, lowest_roots(linear, held, scaled, count))


def lowest_factors(frame: Frame, count: int = 1) -> Floats:
    """The lowest buckling factors on the scaled loads, ascending, with repeated roots repeated."""
    return np.array([root.factor for root in find_buckling(frame, count).roots])


def _size(ux: Curve, uy: Curve) -> float:
    """The largest translation, with the sign of the largest component. Of equals, the lowest counts."""
    mesh, frame = ux.mesh, ux.mesh.frame
    near = contenders(ux, uy)
    values, places = np.stack([peaks(curve.series[near]) for curve in (ux, uy)], axis=1)
    axis, piece, quarter = np.nonzero(values >= (1 - 1e-6) * values.max())
    member = mesh.member[near[piece]]
    place = between(mesh.cuts, near[piece], places[axis, piece, quarter][:, None])
    x, y = np.round((frame.xy[frame.ends[member, 0]] + place * frame.chords[member]).T / frame.extent, 4)
    first = np.lexsort((x, y, axis))[:1]
    return float(np.copysign(largest(ux, uy), (ux, uy)[axis[first[0]]].on(member[first], place[first])[0, 0]))


def _slopes(root: Root, compression: Floats) -> Floats:
    mesh = root.mesh
    return bend(piece_q(mesh, compression)).slopes(strains_of(mesh, root.mode)[: len(mesh.member), TURN:])


def drive(root: Root, compression: Floats) -> Floats:
    """Each member's share of the work ∫ N θ² dx that `compression`, at buckling, does in the mode."""
    mesh, slopes = root.mesh, _slopes(root, compression)
    mean_square = (slopes**2 / (2 * np.arange(slopes.shape[1]) + 1)).sum(axis=1)
    force = np.maximum(between(compression, mesh.member, mesh.cuts), 0).mean(axis=1)
    work = np.bincount(mesh.member, force * mesh.lengths * mean_square)
    return work / work.sum()


def mode_shape(buckling: Buckling, number: int) -> Mode:
    """The mode of a root, counted from 0."""
    root, compression = buckling.roots[number], buckling.compression(number)
    slopes = _slopes(root, compression)
    ux, uy = deflection(root.mesh, root.mode, slopes)
    scale = 1 / _size(ux, uy)
    return Mode(ux.times(scale), uy.times(scale), Curve(root.mesh, scale * slopes), compression)
