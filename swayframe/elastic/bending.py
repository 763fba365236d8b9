"""The bending inside a piece, for any smooth axial force, load, initial shape and section.

The sections' rotation θ and the shear strain γ are Legendre series in x = 2ξ - 1. With the slope
s = θ + γ, they make the energy stationary:

    (EI/L) ∫ (e θ'²/2 + g γ²/2 - q s²/2 - f s) dξ

Here EI is the rigidity at the piece's middle and e(ξ) its multiple; g = GA L²/EI; q = N(ξ) L²/EI; and f(ξ)
holds the loads. The axial force acts on the slope, which is Engesser's theory. The solution is smooth, so on
the pieces of cutting.py the series is exact to round-off.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigh

from swayframe.arrays import Floats
from swayframe.structure.segments import between

TERMS = 17
_X, _WEIGHTS = legendre.leggauss(TERMS)
PLACES, WEIGHTS = (_X + 1) / 2, _WEIGHTS / 2
_TO_VALUES = legendre.legvander(_X, TERMS - 1).T
# Values at PLACES, times this matrix, are the coefficients of their series.
TO_SERIES = _TO_VALUES.T * WEIGHTS[:, None] * (2 * np.arange(TERMS) + 1)
_NO_SHEAR = 1e30  # a g that stands for infinity


class _Shapes(NamedTuple):
    slopes: Floats  # (shape, term)
    products: Floats  # (q or e or g, place, shape × shape): what each value adds to the stiffness


@cache
def _shapes(shear: bool) -> _Shapes:
    """The chord's rotation; a unit rotation from the chord at each end; then shapes that move neither end."""
    rotations = np.eye(TERMS) - np.eye(TERMS, k=-2)
    rotations[1:3, :3] = [[0, -0.5, 0.5], [0, 0.5, 0.5]]
    shears = np.zeros_like(rotations)
    if shear:
        rotations = np.vstack([rotations, np.zeros_like(rotations)])
        shears = np.vstack([shears, np.eye(TERMS)])
        rotations[TERMS, :3] = -1, 0, 1  # a mean shear strain would turn the chord, so the sections turn back
    slopes = rotations + shears
    curvatures = legendre.legder(rotations, scl=2, axis=1) @ _TO_VALUES[:-1]
    values = np.array([slopes @ _TO_VALUES, curvatures, shears @ _TO_VALUES])
    products = np.einsum("k,kip,kjp,p->kpij", [-1, 1, 1], values, values, WEIGHTS)
    return _Shapes(slopes, products.reshape(3, TERMS, -1))


class Bending(NamedTuple):
    """In units of EI/L, on the three rotations of each piece: the chord's, and each end's from the chord."""

    stiffness: Floats  # (piece, 3, 3)
    held_forces: Floats  # (piece, 3): with all three rotations held at zero
    inner: Floats  # (piece, inner shape, 4): per rotation, and from the loads
    shapes: Floats  # (shape, term): the series of their slopes

    def slopes(self, rotations: Floats) -> Floats:
        """The series of the slope."""
        inner = np.einsum("pij,pj->pi", self.inner[:, :, :3], rotations) + self.inner[:, :, 3]
        return np.einsum("pi,ij->pj", np.hstack([rotations, inner]), self.shapes)


def at_places(values: Floats) -> Floats:
    """A polynomial's values at PLACES, from its evenly spaced ones (piece, place)."""
    return between(values, np.arange(len(values)), PLACES)


def of_series(series: Floats) -> Floats:
    """A series' values at PLACES."""
    return series @ _TO_VALUES


def _work(f: Floats, shapes: Floats) -> Floats:
    return (f * WEIGHTS) @ of_series(shapes).T


def cubic_held_forces(f: Floats) -> Floats:
    """`held_forces` of a prismatic piece with no axial force or shear strain, whose end shapes are exact."""
    return -_work(f, _shapes(False).slopes[:3])


@cache
def _clamped_modes() -> tuple[Floats, Floats, Floats]:
    """A uniform piece's buckling modes with its ends held: 1/q, each end shape's pull on them, and slopes."""
    shapes, (pressing, bending, _) = _shapes(False)
    geometric = -pressing.sum(axis=0).reshape(TERMS, TERMS)
    elastic = bending.sum(axis=0).reshape(TERMS, TERMS)
    inverse_q, modes = eigh(geometric[3:, 3:], elastic[3:, 3:])
    return inverse_q, geometric[:3, 3:] @ modes, modes.T @ shapes[3:]


def uniform_slopes(q: Floats, rotations: Floats) -> Floats:
    """`bend(q).slopes(rotations)` of prismatic pieces, each with one q and no shear strain, but far sooner.

    Their clamped modes uncouple the inner shapes, and each is amplified by 1/(1 - q/qcr).
    """
    inverse_q, pulls, slopes = _clamped_modes()
    amplitudes = q[:, None] * (rotations @ pulls) / (1 - q[:, None] * inverse_q)
    return rotations @ _shapes(False).slopes[:3] + amplitudes @ slopes


def bend(q: Floats, f: Floats | None = None, e: Floats | None = None, g: Floats | None = None) -> Bending:
    """Condense the pieces to their ends. `q` is at evenly spaced places, and the others at PLACES."""
    shapes, (pressing, bending, shearing) = _shapes(g is not None)
    matrix = q @ (at_places(np.eye(q.shape[1])) @ pressing)
    matrix += bending.sum(axis=0) if e is None else e @ bending
    if g is not None:
        matrix += np.minimum(g, _NO_SHEAR) @ shearing
    matrix = matrix.reshape(len(q), len(shapes), len(shapes))
    loads = np.zeros((len(q), len(shapes))) if f is None else _work(f, shapes)
    sides = np.concatenate([-matrix[:, 3:, :3], loads[:, 3:, None]], axis=2)
    inner = np.linalg.solve(matrix[:, 3:, 3:], sides)
    passed_on = matrix[:, :3, 3:] @ inner
    stiffness = matrix[:, :3, :3] + passed_on[:, :, :3]
    return Bending((stiffness + stiffness.mT) / 2, passed_on[:, :, 3] - loads[:, :3], inner, shapes)
