"""Sawaki, Morino and Kawaguchi: frames whose beams have linear springs at their ends.

A spring is a moment per radian over the reference column's EI/h; infinity is a rigid joint. The
formulas are rederived from the fragments that are legible, and reproduce the paper's Tables 1 and 2.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.alignment_chart import braced_k, equivalent_beam, sway_k
from swayframe.elastic.papers.storeys import critical_z

FRAMES = ("rectangular", "fixed-base", "fish-bone")


class SemiRigidFrame(NamedTuple):
    """Beams and springs are by floor, lowest first. A fixed-base frame has only its top floor."""

    kind: str
    columns: Floats
    beams: Floats
    left: Floats
    right: Floats

    def is_mechanism(self) -> bool:
        """Whether it sways with no load: a fixed base or a single spring is enough to stand."""
        return self.kind != "fixed-base" and not (self.left.any() or self.right.any())


def sprung_beam(beam: Floats, left: Floats, right: Floats) -> Floats:
    """The stiffness (..., 2, 2) of beams with end springs (Eqs. 1-2).

    With the fixities r = s/(s + 3k):  k11 = 12k r1/(4 - r1 r2)  and  k12 = 6k r1 r2/(4 - r1 r2).
    """
    with np.errstate(divide="ignore"):
        r1, r2 = 1 / (1 + 3 * beam / left), 1 / (1 + 3 * beam / right)
    matrix = 6 * beam / (4 - r1 * r2) * np.array([[2 * r1, r1 * r2], [r1 * r2, 2 * r2]])
    return np.moveaxis(matrix, (0, 1), (-2, -1))


def _fish_bone_beams(frame: SemiRigidFrame) -> Floats:
    """k' + k'' of each floor (Eq. 38): the far ends are simply supported, so each beam gives 3k'."""
    pin = np.zeros_like(frame.beams)
    left, right = (sprung_beam(frame.beams, side, pin)[:, 0, 0] for side in (frame.left, frame.right))
    return (left + right) / 3


def exact_z(frame: SemiRigidFrame, sway: bool) -> float:
    """The lowest root of Eqs. 7-8 (rectangular), 26-27 (fixed base) or 34-36 (fish-bone)."""
    if sway and frame.is_mechanism():
        return math.nan
    if frame.kind == "fish-bone":
        floors = 3 * _fish_bone_beams(frame)[:, None, None]
    else:
        floors = np.resize(sprung_beam(frame.beams, frame.left, frame.right), (2, 2, 2))
    columns = np.outer(frame.columns, np.ones(floors.shape[1]))
    return critical_z(
        columns, np.ones_like(columns), floors, sway=sway, fixed_base=frame.kind == "fixed-base"
    )


def restraint_factors(frame: SemiRigidFrame, sway: bool) -> Floats:
    """The alignment chart's G at each floor of the equivalent rigid frame (Eqs. 9-22 and 39-40)."""
    columns = np.convolve(frame.columns, (1, 1))
    if frame.kind == "fish-bone":
        beams = _fish_bone_beams(frame) * (1 / 2 if sway else 3 / 2)
    else:
        springs = (frame.left + frame.right) / 2
        beams = np.array([equivalent_beam(k, s, sway) for k, s in zip(frame.beams, springs, strict=True)])
        if frame.kind == "fixed-base":
            beams = np.append(np.inf, beams)
    with np.errstate(divide="ignore"):
        return columns / beams


def equivalent_z(frame: SemiRigidFrame, sway: bool) -> Floats:
    """Each storey's Z from the alignment chart (Eqs. 17, 25, 28-29 and 41). NaN if it is a mechanism."""
    g, chart = restraint_factors(frame, sway), sway_k if sway else braced_k
    z = np.pi / np.array([chart(below, above) for below, above in pairwise(g)])
    return np.where(z > 0, z, np.nan)
