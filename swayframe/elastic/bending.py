"""The bending inside a piece, for any linear axial force, uniform load and initial shape.

The slope θ is a Legendre series in x = 2ξ - 1 that makes the energy stationary:

    (EI/L) ∫ (θ'² - q (θ + θ0)²)/2 dξ - p L² ∫ (1/2 - ξ) θ dξ,      q = N(ξ) L²/EI

The solution is an entire function, so on the pieces of mesh.py the series is exact to round-off.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from swayframe.arrays import Floats

TERMS = 17
_ORDERS = np.arange(TERMS)
_PRODUCT = np.diag(1 / (2 * _ORDERS + 1.0))  # ∫ Pm Pn dξ
# x Pn = ((n + 1) Pn+1 + n Pn-1)/(2n + 1), as a matrix to the right of the coefficients.
TIMES_X = (
    np.eye(TERMS, TERMS + 1, 1) * (_ORDERS[:, None] + 1) + np.eye(TERMS, TERMS + 1, -1) * _ORDERS[:, None]
) / (2 * _ORDERS[:, None] + 1)
# The chord's rotation; a unit rotation from the chord at each end; then shapes that move neither end.
_SHAPES = np.eye(TERMS) - np.eye(TERMS, k=-2)
_SHAPES[1:3, :3] = [[0, -0.5, 0.5], [0, 0.5, 0.5]]
_CURVATURES = legendre.legder(_SHAPES, scl=2, axis=1)
_ELASTIC = _CURVATURES @ _PRODUCT[:-1, :-1] @ _CURVATURES.T
_MEAN, _TILT = _PRODUCT @ _SHAPES.T, TIMES_X[:, :-1] @ _PRODUCT @ _SHAPES.T
_MATRICES = np.array([_ELASTIC, -_SHAPES @ _MEAN, -_SHAPES @ _TILT]).reshape(3, -1)
_UNIFORM = -_SHAPES[:, 1] / 6
_X, _WEIGHTS = legendre.leggauss(TERMS)
PLACES = (_X + 1) / 2
# Values at PLACES, times this matrix, are the coefficients of their series.
TO_SERIES = legendre.legvander(_X, TERMS - 1) * _WEIGHTS[:, None] * (_ORDERS + 0.5)


class Bending(NamedTuple):
    """In units of EI/L, on the three rotations of each piece: the chord's, and each end's from the chord."""

    stiffness: Floats  # (piece, 3, 3)
    held_forces: Floats  # (piece, 3): with all three rotations held at zero
    inner: Floats  # (piece, inner shape, 4): per rotation, and from the loads

    def slopes(self, rotations: Floats) -> Floats:
        """The series of θ."""
        inner = np.einsum("pij,pj->pi", self.inner[:, :, :3], rotations) + self.inner[:, :, 3]
        return np.einsum("pi,ij->pj", np.hstack([rotations, inner]), _SHAPES)


def _mean_and_tilt(q: Floats) -> tuple[Floats, Floats]:
    return (q[:, 1:] + q[:, :1]) / 2, (q[:, 1:] - q[:, :1]) / 2


def load_terms(load: Floats, q: Floats, initial: Floats) -> Floats:
    """The work on each shape of a uniform `load` p L³/EI, and of the axial force on an `initial` slope."""
    mean, tilt = _mean_and_tilt(q)
    return load[:, None] * _UNIFORM + mean * (initial @ _MEAN) + tilt * (initial @ _TILT)


def bend(q: Floats, loads: Floats | None = None) -> Bending:
    """Condense the pieces to their ends. `q` is at both ends, and `loads` come from `load_terms`."""
    matrix = (np.hstack([np.ones((len(q), 1)), *_mean_and_tilt(q)]) @ _MATRICES).reshape(-1, TERMS, TERMS)
    loads = np.zeros((len(q), TERMS)) if loads is None else loads
    sides = np.concatenate([-matrix[:, 3:, :3], loads[:, 3:, None]], axis=2)
    inner = np.linalg.solve(matrix[:, 3:, 3:], sides)
    passed_on = matrix[:, :3, 3:] @ inner
    stiffness = matrix[:, :3, :3] + passed_on[:, :, :3]
    return Bending((stiffness + stiffness.transpose(0, 2, 1)) / 2, passed_on[:, :, 3] - loads[:, :3], inner)
