"""Quantities along the members, as one Legendre series for each piece of a mesh."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from swayframe.arrays import Floats, Ints
from swayframe.compiling import compiled_inner
from swayframe.structure.mesh import Mesh

_EQUAL = 1e-5  # peaks that differ by less are all looked at


@compiled_inner
def _sum_series(series: Floats, places: Floats, values: Floats) -> None:
    """By Bonnet's recurrence, (n + 1) P[n + 1] = (2 n + 1) x P[n] - n P[n - 1]."""
    for piece in range(places.shape[0]):
        for place in range(places.shape[1]):
            x = 2 * places[piece, place] - 1
            total = earlier = 0.0
            polynomial = 1.0
            for n in range(series.shape[1]):
                total += series[piece, n] * polynomial
                share = n / (n + 1)
                earlier, polynomial = polynomial, (1 + share) * x * polynomial - share * earlier
            values[piece, place] = total


def _values(series: Floats, places: Floats) -> Floats:
    """(piece, term) at (piece, place)."""
    values = np.empty(places.shape)
    _sum_series(np.ascontiguousarray(series), np.ascontiguousarray(places), values)
    return values


@cache
def _integrals(terms: int) -> Floats:
    """Row n is the series of the integral of the nth polynomial, over shares of the piece."""
    return legendre.legint(np.eye(terms), lbnd=-1, axis=1) / 2


def integral(series: Floats, lengths: Floats) -> Floats:
    """The series of the integral from each piece's start, one term longer."""
    return series @ _integrals(series.shape[1]) * lengths[:, None]


def through(series: Floats, start: Floats, end: Floats) -> Floats:
    """The series plus the straight line that gives it these end values."""
    shifted = series.copy()
    is_odd = np.arange(2, series.shape[1]) % 2
    shifted[:, 0] = (end + start) / 2 - series[:, 2:] @ (1.0 - is_odd)
    shifted[:, 1] = (end - start) / 2 - series[:, 2:] @ (0.0 + is_odd)
    return shifted


class Curve(NamedTuple):
    mesh: Mesh
    series: Floats  # (piece, term)

    def on(self, member: Ints, places: Floats) -> Floats:
        """Values at (row, place): each row has its own member and its own fractions along it."""
        cuts = self.mesh.cuts
        piece = self.mesh.piece_at(member[:, None], places)
        shares = (places - cuts[piece, 0]) / (cuts[piece, 1] - cuts[piece, 0])
        return _values(self.series[piece.ravel()], shares.reshape(-1, 1)).reshape(shares.shape)

    def at(self, places: Floats) -> Floats:
        """Values at (member, place), at the same fractions along every member."""
        mesh = self.mesh
        places = np.asarray(places, float)
        first, last = mesh.end_pieces.T
        values = self.series[first] @ legendre.legvander(2 * places - 1, self.series.shape[1] - 1).T
        if (divided := np.flatnonzero(last > first)).size:
            values[divided] = self.on(divided, places[None, :])
        return values

    def times(self, factor: float) -> "Curve":
        return Curve(self.mesh, factor * self.series)


def peaks(*components: Floats) -> tuple[Floats, Floats]:
    """The largest magnitude of a vector of series in each quarter of each piece, and the fraction where.

    A piece holds less than one wave, so a quarter has one peak, and ever finer sampling closes in on it.
    """
    components = tuple(np.repeat(series, 4, axis=0) for series in components)
    best = np.tile((np.arange(4) + 0.5) / 4, len(components[0]) // 4)[:, None]
    around = np.arange(-4, 5) / 32
    every = np.arange(len(best))
    for level in range(8):
        places = (best + around / 4**level).clip(0, 1)
        squares = sum(_values(series, places) ** 2 for series in components)
        best = places[every, np.argmax(squares, axis=1), None]
    return np.sqrt(np.max(squares, axis=1)).reshape(-1, 4), best.reshape(-1, 4)


def contenders(*curves: Curve) -> Ints:
    """The pieces that may hold the largest of any of these curves, or of the vector that they make.

    No Legendre polynomial exceeds 1, and no peak is below a mean or an end's value, so most pieces drop out.
    """
    terms = curves[0].series.shape[1]
    known = np.array([np.eye(terms)[0], np.ones(terms), (-1.0) ** np.arange(terms)])
    bound = np.sqrt(sum((np.abs(curve.series) @ np.ones(terms)) ** 2 for curve in curves))
    least = max(np.abs(curve.series @ known.T).max() for curve in curves)
    return np.flatnonzero(bound >= (1 - _EQUAL) * least)


def largest(*curves: Curve) -> float:
    """The largest magnitude, anywhere in the frame, of the vector that these curves make."""
    near = contenders(*curves)
    return float(peaks(*(curve.series[near] for curve in curves))[0].max())


def member_peaks(curve: Curve) -> tuple[Floats, Floats]:
    """Each member's largest absolute value, and the fraction of its length at which that lies."""
    mesh = curve.mesh
    values, places = peaks(curve.series)
    places = mesh.cuts[:, :1] + places * np.diff(mesh.cuts)
    order = np.lexsort((-values.ravel(), np.repeat(mesh.member, 4)))[4 * mesh.end_pieces[:, 0]]
    return values.ravel()[order], places.ravel()[order]


def deflection(
    mesh: Mesh, displacements: Floats, slopes: Floats, strains: Floats | None = None
) -> tuple[Curve, Curve]:
    """ux and uy, from the displacements of the pieces' ends, and the series of slope and axial strain."""
    across = integral(slopes, mesh.lengths)
    stretch = 0.0 if strains is None else integral(strains, mesh.lengths)
    ends = mesh.in_global_axes(displacements)[mesh.freedoms[: len(slopes)]]
    cos, sin = mesh.along.T[:, :, None]
    return (
        Curve(mesh, through(cos * stretch - sin * across, ends[:, 0], ends[:, 3])),
        Curve(mesh, through(sin * stretch + cos * across, ends[:, 1], ends[:, 4])),
    )
