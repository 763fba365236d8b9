"""Numabe, Morino and Kawaguchi (2001): a column line tied by beams to an unloaded core wall.

The column has stiffness 1, the wall n and the beams k. Both are fixed at the base of m storeys.
"""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.bisection import stability_limit
from swayframe.elastic.papers.storeys import critical_z
from swayframe.transfer_matrix.stability_functions import stability_functions

# A beam's stiffness against the rotations of (wall, column), by its joint at the wall.
_BEAM = {"pinned": ((0.0, 0.0), (0.0, 3.0)), "rigid": ((4.0, 2.0), (2.0, 4.0))}
CHART_STOREYS = 30
CHART_WALLS = (1.0, 2.0, 5.0, 10.0, 100.0, 1000.0)


def approximate_z(beam: float, wall: float, storeys: int, joint: str) -> float:
    """The root of the 2 × 2 determinant (Eqs. 19-21 and 25), for rotations that vary as sin ρy.

    With ρ = π/(2m + 1), u = 4 - ρ² and S = 12n + δ, the paper's rows are multiples of

        a11 = n (2u + 4) + b11 - 36 n² u/S     a12 = b12 - 6n γ u/S     a22 = β u + 2 (α - β) + b22 - γ² u/S

    where b is the beam's stiffness. In this symmetric form S = 0 is no root. The value of ρ is our
    reconstruction: it gives every approximate value that the paper prints.
    """
    u = 4 - (math.pi / (2 * storeys + 1)) ** 2
    (b11, b12), (_, b22) = _BEAM[joint]

    def stable(z: float) -> bool:
        alpha, beta = stability_functions(z * z)
        gamma = alpha + beta
        shear = 12 * wall + 2 * gamma - z * z
        if shear <= 0:
            return False
        a11 = wall * (2 * u + 4) + beam * b11 - 36 * wall**2 * u / shear
        a12 = beam * b12 - 6 * wall * gamma * u / shear
        a22 = beta * u + 2 * (alpha - beta) + beam * b22 - gamma**2 * u / shear
        return bool(a11 > 0 and a11 * a22 > a12**2)

    return stability_limit(stable, 0.0, 2 * math.pi)


def exact_z(
    beam: float,
    wall: float,
    storeys: int,
    joint: str,
    *,
    sway: bool = True,
    top_stiffness: float = 1.0,
    top_z: float = 1.0,
) -> float:
    """The bottom storey's Z in frame A, in frame B (Eqs. 30-38), or with the sway held in frame C.

    In frame B every stiffness falls linearly to `top_stiffness` (a), and Z to `top_z` (κ) times Z.
    In frame C the wall still bends, as it does in the paper's Table 3.
    """
    taper = np.linspace(1, top_stiffness, storeys)
    floors = np.multiply.outer(np.append(0.0, beam * taper), _BEAM[joint])
    loading = np.outer(np.linspace(1, top_z, storeys), (0.0, 1.0))
    return critical_z(np.outer(taper, (wall, 1.0)), loading, floors, sway=sway, fixed_base=True)


def design_chart(joint: str) -> tuple[Floats, Floats]:
    """Fig. 7: the beam stiffnesses, and the approximate K at 30 storeys by `CHART_WALLS` and beam."""
    beams = np.outer((0.1, 1), (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)).ravel().round(3)
    beams = np.append(beams, 10.0)
    z = [[approximate_z(beam, wall, CHART_STOREYS, joint) for beam in beams] for wall in CHART_WALLS]
    return beams, np.pi / np.array(z)
