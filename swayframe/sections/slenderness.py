"""How slender a plate, a ribbed wall or a pipe is. The sizes may be arrays."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.materials import Material
from swayframe.model.sections import Box, Pipe

HELD, OUTSTAND = 4.0, 0.43  # buckling coefficients of a single plate


def plate_slenderness(
    width_ratio: Numbers, k: Numbers, E: Numbers, fy: Numbers, nu: Numbers = 0.3
) -> Numbers:
    """R = (b/t) sqrt(12 (1 - ν²) fy/(k π² E))."""
    return width_ratio * np.sqrt(12 * (1 - nu**2) * fy / (k * np.pi**2 * E))


class StiffenedWall(NamedTuple):
    """A box's flange or web with its ribs, simply supported at the other walls and at the diaphragms."""

    slenderness: Numbers  # R_F, of wall and ribs buckling together
    rigidity: Numbers  # γ/γ*: the ribs' over that at which R_F equals a panel's R


def stiffened_wall(box: Box, steel: Material, width: Numbers, t: Numbers, ribs: int) -> StiffenedWall:
    """With n panels, half-waves α b long, γ = E Is/(b D) and δ = As/(b t), the orthotropic plate has

        k_F = ((1 + α²)² + n γ)/(α² (1 + n δ)),    α = min(diaphragms/b, (1 + n γ)^¼)

    (Timoshenko and Gere 1961, section 9.9). Is is a rib's about the wall's face. γ* gives k_F = 4 n².
    """
    assert box.stiffeners is not None
    rib = box.stiffeners
    n = ribs + 1
    gamma = 4 * (1 - steel.nu**2) * rib.t * rib.height**3 / (width * t**3)
    loaded = 1 + n * rib.t * rib.height / (width * t)
    spacing = rib.diaphragms / width
    alpha = np.minimum(spacing, (1 + n * gamma) ** 0.25)
    k = ((1 + alpha**2) ** 2 + n * gamma) / (alpha**2 * loaded)
    alpha_needed = np.minimum(spacing, np.sqrt(2 * n**2 * loaded - 1))
    needed = (HELD * n**2 * alpha_needed**2 * loaded - (1 + alpha_needed**2) ** 2) / n
    # Diaphragms that are very close hold the wall by themselves, and then any rib is more than enough.
    rigidity = np.where(needed > 0, gamma / np.where(needed > 0, needed, 1.0), np.inf)[()]
    return StiffenedWall(plate_slenderness(width / t, k, steel.E, steel.fy, steel.nu), rigidity)


def pipe_slenderness(pipe: Pipe, steel: Material) -> Numbers:
    """Rt = sqrt(3 (1 - ν²)) (fy/E) r/t, with r to the middle of the wall: fy over the classical stress."""
    assert steel.fy is not None
    return np.sqrt(3 * (1 - steel.nu**2)) * steel.fy / steel.E * (pipe.diameter - pipe.t) / (2 * pipe.t)
