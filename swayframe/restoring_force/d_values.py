"""Muto's D-values, with Wakabayashi's correction for axial load (1965, Eqs. 3-11).

Each function gives D/kc: a column's sway stiffness over 12 EI/h³. The paper's stability functions
are half of ours, and the formulas quoted here are in its own: α, β, γ = 2, 1, 3 at Z = 0.
"""

import numpy as np

from swayframe.arrays import Numbers
from swayframe.transfer_matrix.stability_arrays import stability_arrays


def _held_column(q: Numbers, foot: Numbers, top: Numbers) -> Numbers:
    """D/kc of a column between rotational springs, in units of its EI/h. NaN if it buckles unswayed.

    In our functions, 12 D/kc = γ (2 c1 c2 + (α - β)(c1 + c2))/((α + c1)(α + c2) - β²) - q.
    It is written in the fixities c/(1 + c), so that a spring may be infinite.
    """
    alpha, beta = stability_arrays(q)
    free1, free2 = 1 / (1 + np.asarray(foot, float)), 1 / (1 + np.asarray(top, float))
    both, either, neither = (1 - free1) * (1 - free2), free1 + free2 - 2 * free1 * free2, free1 * free2
    determinant = both + alpha * either + (alpha**2 - beta**2) * neither
    stands = (determinant > 0) & (1 + (alpha - 1) * free2 > 0) & (q < 4 * np.pi**2)
    bending = (alpha + beta) * (2 * both + (alpha - beta) * either) / np.where(stands, determinant, np.nan)
    return (bending - q) / 12


def upper_storey(beam_ratio: Numbers, q: Numbers = 0.0) -> Numbers:
    """Eq. 4, with k = (k1 + k2 + k3 + k4)/(2 kc) and q = Z²:  D/kc = γ k/(2γ + 3k) - Z²/12.

    Without axial load this is Muto's k/(2 + k).
    """
    return _held_column(q, 3 * beam_ratio, 3 * beam_ratio)


def first_storey(beam_ratio: Numbers, q: Numbers = 0.0, base: Numbers = np.inf) -> Numbers:
    """Eq. 8, with k = (k1 + k2)/kc:  D/kc = (γ (α - β + 6ak)/(α + 3ak) - Z²/2)/6 on a fixed base.

    The column takes the share a = 1/3 of its beams, which gives Muto's (0.5 + k)/(2 + k) without axial
    load. On a pinned base a = 1 gives his 0.5 k/(1 + 2k). For a spring, `base` over the column's EI/h,
    we pass from one to the other with the fixity base/(base + 3): that is not in the paper.
    """
    share = 1 / 3 + 2 / (3 + np.asarray(base, float))
    return _held_column(q, base, 6 * share * beam_ratio)
