"""Plate slenderness and the strength of a box stub column, after Nakai, Emi and Miki (1986).

Widths of plates that are held at both edges run between centre lines. The sizes may be arrays.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.materials import Material
from swayframe.model.sections import Box, ISection
from swayframe.strength_curves.columns import STOCKY_PLATE, jshb_plate

GREATEST_BOX_SLENDERNESS = 1.3  # the end of Eq. 7
Plated = Box | ISection
HELD, OUTSTAND = 4.0, 0.43  # buckling coefficients of a single plate


def plate_slenderness(
    width_ratio: Numbers, k: Numbers, E: Numbers, fy: Numbers, nu: Numbers = 0.3
) -> Numbers:
    """R = (b/t) sqrt(12 (1 - ν²) fy/(k π² E)) (Eqs. 6 and 9)."""
    return width_ratio * np.sqrt(12 * (1 - nu**2) * fy / (k * np.pi**2 * E))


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

    flange: Numbers  # R_f
    web: Numbers
    outstand: Numbers

    @property
    def jshb_factor(self) -> Numbers:
        """What JSHB multiplies a column's strength by: the strength of its weakest plate."""
        return jshb_plate(np.maximum(np.maximum(self.flange, self.web), self.outstand))


def web_spacing(box: Box) -> Numbers:
    return box.width - 2 * box.overhang - box.tw


def plates(shape: Plated, steel: Material) -> Plates:
    def slenderness(width_ratio: Numbers, k: float) -> Numbers:
        return plate_slenderness(width_ratio, k, steel.E, steel.fy, steel.nu)

    web = slenderness((shape.depth - shape.tf) / shape.tw, HELD)
    if isinstance(shape, ISection):
        return Plates(0.0, web, slenderness((shape.width - shape.tw) / 2 / shape.tf, OUTSTAND))
    return Plates(
        slenderness(web_spacing(shape) / shape.tf, HELD),
        web,
        slenderness(shape.overhang / shape.tf, OUTSTAND),
    )


def box_slenderness(box: Box, steel: Material) -> Numbers:
    """R_fw (Eq. 6)."""
    width = web_spacing(box)
    k = box_buckling_coefficient(width, box.depth - box.tf, box.tf, box.tw)
    return plate_slenderness(width / box.tf, k, steel.E, steel.fy, steel.nu)


def box_stub_strength(box: Box, steel: Material) -> Numbers:
    """k_pl as the box states it, or else from its plates; NaN if they lie beyond Eq. 7."""
    return stub_strength(box_slenderness(box, steel)) if box.stub_strength is None else box.stub_strength


def plate_cautions(name: str, shape: object, steel: Material) -> list[str]:
    """Where the local buckling of a section lies outside what the analysis checks."""
    if not isinstance(shape, Plated) or steel.fy is None:
        return []
    found, single = [], plates(shape, steel)
    if isinstance(shape, Box) and np.isnan(box_stub_strength(shape, steel)):
        found.append(
            f"sections.{name} has R_fw = {box_slenderness(shape, steel):.2f}, beyond the range of Eq. 7 "
            f"({GREATEST_BOX_SLENDERNESS}), so its local buckling is unknown and no critical strength is "
            "given. Thicken the plates, or state stub_strength."
        )
    if single.outstand > STOCKY_PLATE:
        found.append(
            f"sections.{name} has flange outstands with R = {single.outstand:.2f}, above {STOCKY_PLATE}: "
            "they may buckle before they yield, which the analysis does not check."
        )
    return found
