"""Elastic bifurcation of the perfect frame under its first-order axial forces."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.elastic.curves import Curve, contenders, deflection, peaks
from swayframe.elastic.first_order import Linear, first_order_compression, linear_frame
from swayframe.elastic.roots import Root, is_stable, lowest_roots
from swayframe.elastic.stiffness import piece_q, unloaded_slopes
from swayframe.elastic.ties import Unheld, slack_ties, without
from swayframe.errors import NeverBucklesError, NoAnswerError
from swayframe.structure.assembly import strains_of
from swayframe.structure.frame import CONSTANT, SCALED, Frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.structure.mesh import STRETCH, TURN
from swayframe.structure.mesh_loads import CONSTANT_LOADS, SCALED_LOADS
from swayframe.structure.segments import Segments, between

_AT_BUCKLING = 1e-10  # constant loads this near to buckling leave nothing that round-off could measure
_ALIKE = 0.8  # ties whose stretch in a mode is within this share of each other's brace the same sway
_SETTLED, _MOST_TRIALS = 1e-7, 60  # for the factor that decides which ties are slack


class Buckling(NamedTuple):
    linear: Linear  # its slack ties have no stiffness
    held: Floats  # (segment, place): compression from the constant loads
    scaled: Floats  # and from the others at factor 1
    roots: list[Root]

    @property
    def segments(self) -> Segments:
        return self.linear.mesh.pieces.segments

    @property
    def slack(self) -> Bools:
        return self.linear.mesh.frame.EA == 0

    def compression(self, number: int = 0) -> Floats:
        """(segment, place): at a root, counted from 0."""
        return self.held + self.roots[number].factor * self.scaled


class Mode(NamedTuple):
    """A mode whose largest translation is 1, and whose largest component is positive."""

    ux: Curve
    uy: Curve
    slope: Curve
    compression: Floats  # (segment, place)


def _buckling(linear: Linear, held: Floats, scaled: Floats, count: int) -> Buckling:
    if (held > 0).any() and not is_stable(linear, (1 + _AT_BUCKLING) * held):
        factor = lowest_roots(linear, 0 * held, held, 1)[0].factor
        raise NoAnswerError(
            f"the constant loads alone buckle the frame, at {factor:.4g} times their value: "
            "reduce them, or remove `constant = true`"
        )
    if not linear.mesh.frame.has_loads(SCALED):
        raise NoAnswerError(
            "there is no load for the factor to scale, so no compression grows: "
            "add a load without `constant = true`"
        )
    if not (scaled > 0).any():
        raise NeverBucklesError(
            "the frame does not buckle: the scaled loads add compression to no member, only tension or "
            "bending. Check their signs: y points up"
        )
    return Buckling(linear, held, scaled, lowest_roots(linear, held, scaled, count))


def _catching(linear: Linear, slack: Bools, compression: Floats) -> Linear:
    """The frame without its slack ties, except those that it would sway on to at once.

    Gravity shortens the columns and slackens both ties of a cross, but either way of swaying tightens one.
    """
    frame = linear.mesh.frame
    idle = frame.ties & (linear.mesh.pieces.segments.at_ends(compression)[:, 0] == 0)
    while True:
        taut = without(linear, slack)
        if not (slack.any() and (compression > 0).any()):
            return taut
        _, mesh, mode = lowest_roots(taut, 0 * compression, compression, 1)[0]
        pieces = len(mesh.member)
        strains = strains_of(mesh, mode)[:pieces]
        stretch = np.bincount(mesh.member, strains[:, STRETCH]) * frame.ties
        movement = (np.abs(strains[:, TURN:]).max(axis=1) * mesh.lengths).max()
        most = np.abs(stretch * idle).max()
        if most < max(np.abs(stretch).max() / 2, 0.01 * movement):
            return taut
        sides = [np.flatnonzero(idle & (sense * stretch >= _ALIKE * most)) for sense in (1, -1)]
        weaker = min(sides, key=lambda side: (len(side), slack[side].sum()))
        if not slack[weaker].any():
            return taut
        slack = slack.copy()
        slack[weaker] = False


def _with_ties_at(linear: Linear, factor: float, count: int) -> Buckling:
    """The roots of the frame whose ties are as they are at this load factor."""
    slack = slack_ties(linear, (1.0, factor))
    taut = without(linear, slack)
    held, scaled = (first_order_compression(taut, kind) for kind in (CONSTANT_LOADS, SCALED_LOADS))
    total = first_order_compression(taut, (1.0, factor))
    if held.any():  # a tie is never compressed, though either part of its force may be
        ties = linear.mesh.frame.ties[linear.mesh.pieces.segments.member]
        held[ties] = total[ties]
        scaled[ties] = 0.0
    taut = _catching(linear, slack, total)
    if (total > 0).any() and (held > 0).any() and not is_stable(taut, (1 + _AT_BUCKLING) * held):
        return _buckling(taut, 0 * held, total / factor, count)  # other ties hold it at lower factors
    return _buckling(taut, held, scaled, count)


def _with_ties(linear: Linear, count: int) -> Buckling:
    """Seek the factor at which the frame buckles with the ties that are taut at that very factor."""
    proportional = not linear.mesh.frame.has_loads(CONSTANT)
    low = 0.0
    high = np.inf
    trial = 1.0
    beyond: Buckling | Unheld | None = None
    for _ in range(_MOST_TRIALS):
        try:
            found: Buckling | Unheld = _with_ties_at(linear, trial, count)
        except Unheld as unheld:
            found = unheld
        factor = found.roots[0].factor if isinstance(found, Buckling) else 0.0
        if isinstance(found, Buckling) and (proportional or abs(factor - trial) <= _SETTLED * trial):
            return found
        if factor > trial:
            low = trial
        else:
            high = trial
            beyond = found
        if low >= (1 - _SETTLED) * high or high < _SETTLED:
            break
        trial = factor if low < factor < high else (low + high) / 2
    if isinstance(beyond, Unheld):
        raise beyond.refusal(linear.mesh.frame, f", at a load factor of {high:.4g}" * bool(low))
    if beyond is None:
        raise NeverBucklesError("the frame does not buckle: its ties stiffen it as fast as the load grows")
    if not low:
        raise NoAnswerError(
            "the constant loads alone buckle the frame: reduce them, or remove `constant = true`"
        )
    # It buckles just as a tie goes slack.
    return beyond._replace(roots=[root._replace(factor=max(root.factor, high)) for root in beyond.roots])


def find_buckling(frame: Frame, count: int) -> Buckling:
    refuse_mechanism(frame)
    linear = linear_frame(frame)
    if frame.ties.any():
        return _with_ties(linear, count)
    held, scaled = (first_order_compression(linear, kind) for kind in (CONSTANT_LOADS, SCALED_LOADS))
    return _buckling(linear, held, scaled, count)


def buckling_of_all_loads(linear: Linear, slack: Bools, compression: Floats) -> float:
    """The lowest factor on the whole of this `compression`, under which these ties are slack."""
    return lowest_roots(_catching(linear, slack, compression), 0 * compression, compression, 1)[0].factor


def lowest_factors(frame: Frame, count: int = 1) -> Floats:
    """The lowest buckling factors on the scaled loads, ascending, with repeated roots repeated."""
    return np.array([root.factor for root in find_buckling(frame, count).roots])


def _size(ux: Curve, uy: Curve) -> float:
    """The largest translation, with the sign of the largest component. Of equals, the lowest counts."""
    mesh, frame = ux.mesh, ux.mesh.frame
    near = contenders(ux, uy)
    values, places = (each.reshape(2, -1, 4) for each in peaks(np.vstack([ux.series[near], uy.series[near]])))
    axis, piece, quarter = np.nonzero(values >= (1 - 1e-6) * values.max())
    member = mesh.member[near[piece]]
    place = between(mesh.cuts, near[piece], places[axis, piece, quarter][:, None])
    x, y = np.round((frame.xy[frame.ends[member, 0]] + place * frame.chords[member]).T / frame.extent, 4)
    first = np.lexsort((x, y, axis))[:1]
    size = peaks(ux.series[near], uy.series[near])[0].max()
    return float(np.copysign(size, (ux, uy)[axis[first[0]]].on(member[first], place[first])[0, 0]))


def _slopes(root: Root, compression: Floats) -> Floats:
    mesh = root.mesh
    rotations = strains_of(mesh, root.mode)[: len(mesh.member), TURN:]
    return unloaded_slopes(mesh, piece_q(mesh, compression), rotations)


def drive(root: Root, compression: Floats) -> Floats:
    """Each member's share of the work ∫ N θ² dx that `compression`, at buckling, does in the mode."""
    mesh, slopes = root.mesh, _slopes(root, compression)
    mean_square = slopes**2 @ (1 / (2 * np.arange(slopes.shape[1]) + 1))
    force = np.maximum(mesh.pieces.values(compression), 0).mean(axis=1)
    work = np.bincount(mesh.member, force * mesh.lengths * mean_square)
    return work / work.sum()


def mode_shape(buckling: Buckling, number: int) -> Mode:
    """The mode of a root, counted from 0."""
    root, compression = buckling.roots[number], buckling.compression(number)
    slopes = _slopes(root, compression)
    ux, uy = deflection(root.mesh, root.mode, slopes)
    scale = 1 / _size(ux, uy)
    return Mode(ux.times(scale), uy.times(scale), Curve(root.mesh, scale * slopes), compression)
