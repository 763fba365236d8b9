"""A column's inflection height, from Wakabayashi's difference equations (1965, Eqs. 12-24)."""

import numpy as np
from scipy.linalg.lapack import dpbsv

from swayframe.arrays import Floats
from swayframe.transfer_matrix.stability_arrays import stability_arrays


def line_inflections(
    columns: Floats, joints: Floats, q: Floats, lean: Floats, sway_moments: Floats
) -> Floats:
    """y = M_bottom/(M_bottom + M_top) in each storey of one column line. NaN if the line cannot stand.

    `columns` are EI/h and q is Z², by storey. `joints` is the beams' moment per radian at each floor,
    from the ground up, and is infinite at a fixed base. `sway_moments` are Q h, and `lean` is the N h
    that acts through each storey's sway: q EI/h for a column that leans on no other.

    With δ = 2γ - lean h/EI and f = γ²/δ, eliminating the sway (Eq. 16) leaves (Eq. 23)

        M_bottom = (γ/δ) Q h - (EI/h) ((α - f) θ_below + (β - f) θ_above)

    The joints' equilibrium (Eqs. 17, 19, 20) is solved as the tridiagonal system that it is. The
    paper's closed form in cosh and sinh loses every digit by 20 storeys.
    """
    alpha, beta = stability_arrays(q)
    gamma = alpha + beta
    delta = 2 * gamma - lean / columns
    unstable = np.full(len(columns), np.nan)
    if not ((delta > 0) & (q < 4 * np.pi**2)).all():
        return unstable
    near, far = (columns * (each - gamma**2 / delta) for each in (alpha, beta))
    clamped = gamma / delta * sway_moments
    band = np.array([joints + np.convolve(near, (1, 1)), np.append(far, 0.0)])
    first, rotations = int(np.isinf(joints[0])), np.zeros(len(joints))
    _, rotations[first:], failed = dpbsv(band[:, first:], np.convolve(clamped, (1, 1))[first:], lower=1)
    if failed:
        return unstable
    bottom = clamped - near * rotations[:-1] - far * rotations[1:]
    top = clamped - far * rotations[:-1] - near * rotations[1:]
    if joints[0] == 0:
        bottom[0] = 0.0  # exactly, not to rounding
    total = bottom + top
    return bottom / np.where(np.abs(total) > 1e-9 * np.abs(total).max(), total, np.nan)


def standard_inflections(
    storeys: int, beam_ratio: float, q: float = 0.0, *, triangular: bool = False, base: float = np.inf
) -> Floats:
    """Muto's standard heights y0: those of a uniform frame with one Z throughout (Fig. 12).

    The floors' loads are equal, or with `triangular` in proportion to their heights.
    """
    loads = np.arange(1.0, storeys + 1) if triangular else np.ones(storeys)
    joints, each = np.append(base, np.full(storeys, 6.0 * beam_ratio)), np.full(storeys, float(q))
    return line_inflections(np.ones(storeys), joints, each, each, np.cumsum(loads[::-1])[::-1])
