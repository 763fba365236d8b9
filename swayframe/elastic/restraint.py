"""The G factors of the alignment charts, from the beams, springs and supports at each column's ends."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.alignment_chart import equivalent_beam
from swayframe.elastic.layout import Layout, Run, holds
from swayframe.structure.frame import Frame
from swayframe.structure.segments import between

# The charts take a beam to resist with 6 EI/L when the frame sways, and with 2 EI/L when it is braced.
_SWAY_AND_BRACED = np.array([6.0, 2.0])
_PIN = 1e-8  # a pin inside a beam, as a share of its EI/L


class Restraint(NamedTuple):
    g: Floats  # (sway or braced, bottom or top)
    reason: str  # why the charts do not apply to the column; empty if they do


def _flexibility_moments(frame: Frame) -> Floats:
    """(member, 3): ∫ ξⁿ dx/EI over its flexible part, for n = 0, 1 and 2."""
    x, weights = np.polynomial.legendre.leggauss(12 if frame.tapered.any() else 2)
    every = np.arange(len(frame.ends))
    fractions = between(frame.rigid_ends, every, (x + 1) / 2)
    soft = (frame.lengths / frame.EI)[:, None] * np.diff(frame.rigid_ends) * weights / 2
    soft /= frame.taper_at(every, fractions)[1]
    return np.column_stack([(soft * fractions**power).sum(axis=1) for power in range(3)])


def _flexibility(frame: Frame, lengths: Floats, moments: Floats, beam: Run) -> tuple[float, float, float]:
    """Rotations per end moment, without the end springs: first-first, first-last and last-last."""
    total = linear = square = start = 0.0  # of the flexibility times 1, the place, and its square
    for at, member in enumerate(beam.members):
        share = lengths[member] / beam.length
        soft, first, second = moments[member]
        origin, sense = (start, 1) if frame.ends[member, 0] == beam.nodes[at] else (start + share, -1)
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


def _beams_at_nodes(frame: Frame, layout: Layout, columns_at: Floats) -> Floats:
    """Σ EI/L of the beams at each node, with sway and braced. A support's spring counts as a beam."""
    total, lengths = frame.supports[:, 2:] / _SWAY_AND_BRACED, frame.lengths
    carried = holds(frame)[:, 1]
    moments = _flexibility_moments(frame)
    carried[[column.nodes[end] for column in layout.columns for end in (0, -1)]] = True
    for beam in layout.beams:
        first, cross, last = _flexibility(frame, lengths, moments, beam)
        for near, far, flexibility in ((0, -1, (first, cross, last)), (-1, 0, (last, cross, first))):
            node = beam.nodes[far]
            if not carried[node]:
                continue
            spring, ground = beam.joint(far), frame.supports[node, 2]
            fixed = ground == np.inf or not columns_at[node]
            if fixed and ground < np.inf:
                spring = 1 / (1 / spring + 1 / ground) if spring and ground else 0.0
            total[beam.nodes[near]] += _beam_stiffness(flexibility, beam.joint(near), spring, fixed)
    return total


def _reason(
    frame: Frame, layout: Layout, column: Run, beams_at: Floats, floors: set[int], sloping: set[int]
) -> str:
    if len(column.members) > 1 and np.ptp(frame.EI[column.members]) > 1e-6 * frame.EI[column.members[0]]:
        return "its section changes between floors, and the charts assume a uniform column"
    if frame.taper[1, column.members, 1:].any():
        return "it tapers, and the charts assume a uniform column"
    if (np.diff(frame.rigid_ends[column.members]) < 1).any():
        return "it has a rigid end, and the charts assume a uniform column"
    for end, name in ((0, "foot"), (-1, "top")):
        node = column.nodes[end]
        if node in sloping and column.joint(end) and not (beams_at[node, 0] or frame.supports[node].any()):
            return f"a sloping member restrains its {name}, and the charts assume level beams"
        free_top = end == -1 and len(layout.meeting[node]) == 1
        if not (node in floors or free_top):
            return f"no beam or support holds its {name} sideways, and the charts assume one"
    return ""


def column_restraints(frame: Frame, layout: Layout) -> list[Restraint]:
    """G is 0 at a fixed end and infinite at a pinned one, as in theory, not the 1 and 10 of practice."""
    flexibilities, columns_at = frame.lengths / frame.EI, np.zeros(len(frame.xy))
    stiffnesses = [1 / flexibilities[column.members].sum() for column in layout.columns]
    for column, stiffness in zip(layout.columns, stiffnesses, strict=True):
        for end in (0, -1):
            columns_at[column.nodes[end]] += stiffness * (column.joint(end) > 0)
    beams_at = _beams_at_nodes(frame, layout, columns_at)
    floors = {run.nodes[end] for run in layout.beams for end in (0, -1)}
    floors |= {run.nodes[-1] for run in layout.sloping}
    floors |= set(np.flatnonzero(holds(frame)[:, 0]).tolist())
    # A rafter holds the top of a column, but a knee brace is no floor to the column that passes it.
    feet = {column.nodes[0] for column in layout.columns}
    floors |= {run.nodes[0] for run in layout.sloping} - feet
    sloping = {run.nodes[end] for run in layout.sloping for end in (0, -1) if run.joint(end)}
    found = []
    for column, stiffness in zip(layout.columns, stiffnesses, strict=True):
        nodes, springs = [column.nodes[0], column.nodes[-1]], [column.joint(0), column.joint(-1)]
        with np.errstate(divide="ignore", invalid="ignore"):
            g = columns_at[nodes] / beams_at[nodes].T + _SWAY_AND_BRACED[:, None] * stiffness / springs
        g[~(g < 1e-2 / _PIN)] = np.inf
        found.append(Restraint(g, _reason(frame, layout, column, beams_at, floors, sloping)))
    return found
