"""The G factors of the alignment charts, from the beams, springs and supports at each column's ends."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.alignment_chart import equivalent_beam
from swayframe.elastic.layout import Layout, Run, end_nodes, holds, members_of
from swayframe.structure.frame import Frame
from swayframe.structure.segments import between

# The charts take a beam to resist with 6 EI/L when the frame sways, and with 2 EI/L when it is braced.
_SWAY_AND_BRACED = np.array([6.0, 2.0])
_PIN = 1e-8  # a pin inside a beam, as a share of its EI/L


class Restraints(NamedTuple):
    g: Floats  # (column, sway or braced, bottom or top)
    reasons: np.ndarray  # why the charts do not apply to each column; empty if they do


def _flexibility_moments(frame: Frame) -> Floats:
    """(member, 3): ∫ ξⁿ dx/EI over its flexible part, for n = 0, 1 and 2."""
    x, weights = np.polynomial.legendre.leggauss(12 if frame.tapered.any() else 2)
    every = np.arange(len(frame.ends))
    fractions = between(frame.rigid_ends, every, (x + 1) / 2)
    soft = (frame.lengths / frame.EI)[:, None] * np.diff(frame.rigid_ends) * weights / 2
    soft /= frame.taper_at(every, fractions)[1]
    return np.column_stack([(soft * fractions**power).sum(axis=1) for power in range(3)])


def _flexibility(
    starts: list[int], lengths: list[float], moments: list[list[float]], beam: Run
) -> tuple[float, float, float]:
    """Rotations per end moment, without the end springs: first-first, first-last and last-last."""
    total = linear = square = start = 0.0  # of the flexibility times 1, the place, and its square
    for at, member in enumerate(beam.members):
        share = lengths[member] / beam.length
        soft, first, second = moments[member]
        origin, sense = (start, 1) if starts[member] == beam.nodes[at] else (start + share, -1)
        total += soft
        linear += origin * soft + sense * share * first
        square += origin**2 * soft + 2 * origin * sense * share * first + share**2 * second
        # A joint is a flexibility at one place.
        for spring in (beam.joints[at - 1][1], beam.joints[at][0]) if at else ():
            joint = 1 / max(spring, _PIN / soft)
            total += joint
            linear += joint * start
            square += joint * start**2
        start += share
    return total - 2 * linear + square, square - linear, square


@lru_cache(maxsize=256)  # most beams are alike
def _beam_stiffness(flexibility: tuple[float, float, float], near: float, far: float, fixed: bool) -> Floats:
    """The EI/L, with sway and braced, of the chart's own beam that gives the same restraint at the near end.

    Unless `fixed`, the far end turns with the near one in sway and against it when braced. These are
    Eqs. 1-2 of Sawaki, Morino and Kawaguchi, which give the usual factors for a far end pinned or fixed.
    """
    own, cross, other = flexibility
    if near == 0:
        return np.zeros(2)
    uniform = math.isclose(own, other) and math.isclose(own, -2 * cross)
    if uniform and not fixed and far / 2 <= near <= 2 * far:  # the range over which they tried the mean
        return np.array([equivalent_beam(1 / (3 * own), (near + far) / 2, sway) for sway in (True, False)])
    carry_over = -cross / (other + 1 / far) if far else 0.0
    moment = 1 / (own + 1 / near + cross * carry_over)
    return np.maximum(moment * (1 + carry_over * np.array([1, -1]) * (not fixed)), 0) / _SWAY_AND_BRACED


def _in_series(one: float, other: float) -> float:
    return 1 / (1 / one + 1 / other) if one and other else 0.0


def _beams_at_nodes(frame: Frame, layout: Layout, columns_at: Floats) -> Floats:
    """Σ EI/L of the beams at each node, with sway and braced. A support's spring counts as a beam."""
    carried = holds(frame)[:, 1]
    carried[end_nodes(layout.columns)] = True
    starts = frame.ends[:, 0].tolist()
    lengths = frame.lengths.tolist()
    moments = _flexibility_moments(frame).tolist()
    grounds = frame.supports[:, 2].tolist()
    nodes = []
    stiffnesses = []
    for beam in layout.beams:
        first, cross, last = _flexibility(starts, lengths, moments, beam)
        for near, far, flexibility in ((0, -1, (first, cross, last)), (-1, 0, (last, cross, first))):
            node = beam.nodes[far]
            if not carried[node]:
                continue
            spring = beam.joint(far)
            ground = grounds[node]
            fixed = ground == math.inf or not columns_at[node]
            if fixed and ground < math.inf:
                spring = _in_series(spring, ground)
            nodes.append(beam.nodes[near])
            stiffnesses.append(_beam_stiffness(flexibility, beam.joint(near), spring, fixed))
    total = frame.supports[:, 2:] / _SWAY_AND_BRACED
    if nodes:
        np.add.at(total, nodes, np.concatenate(stiffnesses).reshape(-1, 2))
    return total


def _unevenness(frame: Frame, columns: list[Run]) -> np.ndarray:
    """Why each column is not the uniform one that the charts assume, or ""."""
    members, column = members_of(columns)
    reasons = np.full(len(columns), "", object)
    first_EI = frame.EI[members[np.searchsorted(column, column)]]
    for has, reason in (  # the last that applies is the one given
        (np.diff(frame.rigid_ends)[members, 0] < 1, "it has a rigid end"),
        (frame.tapered[members], "it tapers"),
        (np.abs(frame.EI[members] - first_EI) > 1e-6 * first_EI, "its section changes between floors"),
    ):
        reasons[column[has]] = f"{reason}, and the charts assume a uniform column"
    return reasons


def _unheld(
    frame: Frame, layout: Layout, column: Run, beams_at: Floats, floors: set[int], sloping: set[int]
) -> str:
    for end, name in ((0, "foot"), (-1, "top")):
        node = column.nodes[end]
        if node in sloping and column.joint(end) and not (beams_at[node, 0] or frame.supports[node].any()):
            return f"a sloping member restrains its {name}, and the charts assume level beams"
        free_top = end == -1 and len(layout.meeting[node]) == 1
        if not (node in floors or free_top):
            return f"no beam or support holds its {name} sideways, and the charts assume one"
    return ""


def column_restraints(frame: Frame, layout: Layout) -> Restraints:
    """G is 0 at a fixed end and infinite at a pinned one, as in theory, not the 1 and 10 of practice."""
    columns = layout.columns
    members, column = members_of(columns)
    stiffnesses = 1 / np.bincount(column, (frame.lengths / frame.EI)[members], len(columns))
    nodes = end_nodes(columns)
    springs = np.array([[each.joint(end) for each in columns] for end in (0, -1)]).T
    columns_at = np.bincount(nodes.ravel(), (stiffnesses[:, None] * (springs > 0)).ravel(), len(frame.xy))
    beams_at = _beams_at_nodes(frame, layout, columns_at.astype(float))
    floors = {run.nodes[end] for run in layout.beams for end in (0, -1)}
    floors |= {run.nodes[-1] for run in layout.sloping}
    floors |= set(np.flatnonzero(holds(frame)[:, 0]).tolist())
    # A rafter holds the top of a column, but a knee brace is no floor to the column that passes it.
    feet = {column.nodes[0] for column in layout.columns}
    floors |= {run.nodes[0] for run in layout.sloping} - feet
    sloping = {run.nodes[end] for run in layout.sloping for end in (0, -1) if run.joint(end)}
    with np.errstate(divide="ignore", invalid="ignore"):
        g = columns_at[nodes][:, None] / beams_at[nodes].mT
        g += _SWAY_AND_BRACED[:, None] * stiffnesses[:, None, None] / springs[:, None]
    g[~(g < 1e-2 / _PIN)] = np.inf
    reasons = _unevenness(frame, columns)
    for at, each in enumerate(columns):
        reasons[at] = reasons[at] or _unheld(frame, layout, each, beams_at, floors, sloping)
    return Restraints(g, reasons)
