"""The slope-deflection equations of a stack of storeys, which all three papers' exact methods share."""

import math

import numpy as np
from scipy.linalg.lapack import dpbtrf

from swayframe.arrays import Floats
from swayframe.elastic.bisection import stability_limit
from swayframe.transfer_matrix.stability_arrays import stability_arrays


def critical_z(columns: Floats, loading: Floats, floors: Floats, *, sway: bool, fixed_base: bool) -> float:
    """The lowest Z at which the stack buckles.

    `columns` (storey, line) are stiffnesses, and each column's load parameter is Z × `loading`.
    `floors` (floor, line, line) is the beams' stiffness against the joint rotations, from the ground up.
    A column adds kc [[α, β], [β, α]]. Eliminating a storey's sway subtracts v vᵀ/S, with v = kc γ at
    both ends of each column and S = Σ kc δ. The stack is stable while every S is positive and the
    matrix is positive definite.
    """
    storeys, lines = columns.shape
    line = np.arange(lines)
    # Each storey's and floor's lower triangle, as places in LAPACK's band storage.
    rows, cols = np.tril_indices(2 * lines)
    size = (storeys + 1) * lines
    places = ((rows - cols) * size + cols + lines * np.arange(storeys)[:, None]).ravel()
    beams = np.zeros((2 * lines, size))
    for row, col in zip(*np.tril_indices(lines), strict=True):
        beams[row - col, col::lines] = floors[:, row, col]

    def stable(z: float) -> bool:
        q = (z * loading) ** 2
        alpha, beta = (columns * each for each in stability_arrays(q))
        blocks = np.zeros((storeys, 2 * lines, 2 * lines))
        blocks[:, line, line] = blocks[:, line + lines, line + lines] = alpha
        blocks[:, line + lines, line] = beta
        if sway:
            shear = (2 * (alpha + beta) - columns * q).sum(axis=1)
            if (shear <= 0).any():
                return False
            coupling = np.tile(alpha + beta, 2)
            blocks -= coupling[:, :, None] * coupling[:, None, :] / shear[:, None, None]
        band = beams + np.bincount(places, blocks[:, rows, cols].ravel(), beams.size).reshape(beams.shape)
        return bool(dpbtrf(band[:, lines if fixed_base else 0 :], lower=1)[1] == 0)

    return stability_limit(stable, 0.0, 2 * math.pi / loading.max())  # by then a clamped column buckles
