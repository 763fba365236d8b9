"""Plate slenderness and the strength of a box stub column, after Nakai, Emi and Miki (1986).

Widths of plates that are held at both edges run between centre lines. The sizes may be arrays.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.materials import Material
from swayframe.model.sections import Box, Shape
from swayframe.sections.properties import properties
from swayframe.sections.slenderness import HELD, OUTSTAND, StiffenedWall, plate_slenderness, stiffened_wall
from swayframe.strength_curves.columns import jshb, jshb_plate

GREATEST_BOX_SLENDERNESS = 1.3  # the end of Eq. 7


def box_buckling_coefficient(width: Numbers, depth: Numbers, tf: Numbers, tw: Numbers) -> Numbers:
    """k_fw of flanges and webs that buckle together (Eq. 8), with d = Dc/B, t = tw/tf and half wave a B:

    a⁴ = (1 + d³ t³)/(1 + t³/d),    k_fw = ((a + 1/a)² + t³ d (a/d + d/a)²)/(1 + d³ t)
    """
    d, t = depth / width, tw / tf
    a = ((1 + d**3 * t**3) / (1 + t**3 / d)) ** 0.25
    return ((a + 1 / a) ** 2 + t**3 * d * (a / d + d / a) ** 2) / (1 + d**3 * t)


def stub_strength(box_slenderness: Numbers) -> Numbers:
    """k_pl (Eq. 7): 1 to R_fw = 0.3, then 0.542 R³ - 1.249 R² + 0.412 R + 0.968. NaN past 1.3."""
    r = np.asarray(box_slenderness, float)
    cubic = np.minimum(1, ((0.542 * r - 1.249) * r + 0.412) * r + 0.968)
    return np.where(r <= 0.3, 1.0, np.where(r <= GREATEST_BOX_SLENDERNESS, cubic, np.nan))[()]


class Plates(NamedTuple):
    """The slenderness R of each plate on its own; zero where the shape has no such plate."""

    flange: Numbers  # R_f, of one panel if it has ribs
    web: Numbers
    outstand: Numbers
    rib: Numbers

    @property
    def jshb_factor(self) -> Numbers:
        """What JSHB multiplies a column's strength by: the strength of its weakest plate."""
        return jshb_plate(reduce(np.maximum, self))


def plates(shape: Shape, steel: Material) -> Plates:
    """In uniform compression. Of several plates of one kind, the most slender counts."""
    ratios = dict.fromkeys(Plates._fields, 0.0)  # of width to thickness
    for plate in properties(shape).plates:
        if plate.arc is None:
            edge = "rib" if plate.part == "rib" else "outstand"
            for kind, width in ((plate.part, plate.panel), (edge, plate.outstand)):
                if isinstance(width, np.ndarray) or width:
                    ratios[kind] = np.maximum(ratios[kind], width / plate.thickness)
    held, free = (plate_slenderness(1.0, k, steel.E, steel.fy, steel.nu) for k in (HELD, OUTSTAND))
    return Plates(
        ratios["flange"] * held, ratios["web"] * held, ratios["outstand"] * free, ratios["rib"] * free
    )


def thinner_flange(box: Box) -> Numbers:
    return np.minimum(box.tf, box.bottom_flange[1])


def stiffened_walls(box: Box, steel: Material) -> dict[str, StiffenedWall]:
    """Those of "flange" and "web" that have ribs."""
    if box.stiffeners is None:
        return {}
    walls = {
        "flange": (box.web_spacing, thinner_flange(box), box.stiffeners.flange),
        "web": (box.flange_spacing, box.tw, box.stiffeners.web),
    }
    return {name: stiffened_wall(box, steel, *wall) for name, wall in walls.items() if wall[2]}


def box_slenderness(box: Box, steel: Material) -> Numbers:
    """R_fw (Eq. 6); with ribs, the greatest R of a panel."""
    if box.stiffeners is not None:
        single = plates(box, steel)
        return np.maximum(single.flange, single.web)
    tf = thinner_flange(box)
    k = box_buckling_coefficient(box.web_spacing, box.flange_spacing, tf, box.tw)
    return plate_slenderness(box.web_spacing / tf, k, steel.E, steel.fy, steel.nu)


def box_stub_strength(box: Box, steel: Material) -> Numbers:
    """k_pl as the box states it, or else from its plates; NaN if they lie beyond Eq. 7.

    A wall that buckles with its ribs has no reserve, so it is no stronger than a column of slenderness R_F.
    Nor is it stronger than a rib, as an outstand.
    """
    if box.stub_strength is not None:
        return box.stub_strength
    strengths = [stub_strength(box_slenderness(box, steel))]
    if box.stiffeners is not None:
        strengths += [jshb(wall.slenderness) for wall in stiffened_walls(box, steel).values()]
        strengths.append(jshb_plate(plates(box, steel).rib))
    return reduce(np.minimum, strengths)
