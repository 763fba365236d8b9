"""Quantities along the members, as one Legendre series for each piece of a mesh."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from swayframe.arrays import Floats, Ints
from swayframe.structure.mesh import Mesh


def _values(series: Floats, places: Floats) -> Floats:
    """(piece, term) at (piece, place)."""
    return np.asarray(legendre.legval(2 * places - 1, series.T[:, :, None], tensor=False), float)


def integral(series: Floats, lengths: Floats) -> Floats:
    """The series of the integral from each piece's start, one term longer."""
    return legendre.legint(series, lbnd=-1, axis=1) * lengths[:, None] / 2


def through(series: Floats, start: Floats, end: Floats) -> Floats:
    """The series plus the straight line that gives it these end values."""
    shifted = series.copy()
    shifted[:, 0] = (end + start) / 2 - series[:, 2::2].sum(axis=1)
    shifted[:, 1] = (end - start) / 2 - series[:, 3::2].sum(axis=1)
    return shifted


class Curve(NamedTuple):
    mesh: Mesh
    series: Floats  # (piece, term)

    def on(self, member: Ints, places: Floats) -> Floats:
        """Values at (row, place): each row has its own member and its own fractions along it."""
        cuts = self.mesh.cuts
        piece = self.mesh.piece_at(member[:, None], places)
        x = 2 * (places - cuts[piece, 0]) / (cuts[piece, 1] - cuts[piece, 0]) - 1
        return legendre.legval(x, self.series.T[:, piece], tensor=False)

    def at(self, places: Floats) -> Floats:
        """Values at (member, place), at the same fractions along every member."""
        return self.on(np.arange(len(self.mesh.frame.ends)), np.asarray(places, float)[None, :])

    def times(self, factor: float) -> "Curve":
        return Curve(self.mesh, factor * self.series)


def peaks(*components: Floats) -> tuple[Floats, Floats]:
    """The largest magnitude of a vector of series in each quarter of each piece, and the fraction where.

    A piece holds less than one wave, so a quarter has one peak, and ever finer sampling closes in on it.
    """
    components = tuple(np.repeat(series, 4, axis=0) for series in components)
    best = np.tile((np.arange(4) + 0.5) / 4, len(components[0]) // 4)[:, None]
    for level in range(8):
        places = np.clip(best + np.linspace(-1, 1, 9) / 8 / 4**level, 0, 1)
        squares = sum(_values(series, places) ** 2 for series in components)
        best = np.take_along_axis(places, np.argmax(squares, axis=1)[:, None], axis=1)
    return np.sqrt(np.max(squares, axis=1)).reshape(-1, 4), best.reshape(-1, 4)


def contenders(*curves: Curve) -> Ints:
    """The pieces that may hold the largest of any of these curves, or of the vector that they make.

    No Legendre polynomial exceeds 1, and no function stays below its mean, so most pieces drop out.
    """
    bound = np.sqrt(sum(np.abs(curve.series).sum(axis=1) ** 2 for curve in curves))
    return np.flatnonzero(bound >= 0.99 * max(np.abs(curve.series[:, 0]).max() for curve in curves))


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
