"""Muto's method for a whole frame, with Wakabayashi's correction for axial load."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.restoring_force.d_values import first_storey, upper_storey
from swayframe.restoring_force.inflection import line_inflections, standard_inflections
from swayframe.restoring_force.muto_grid import Grid


class Sway(NamedTuple):
    """A frame's response to side load. Everything is positive in a sway to the right."""

    storey_stiffness: Floats  # (storey)
    drift: Floats
    stiffness: Floats  # (column): shear over drift
    share: Floats
    shear: Floats
    inflection: Floats
    moment_bottom: Floats
    moment_top: Floats


def beam_ratios(grid: Grid) -> Floats:
    """The k of Eqs. 5 and 11: the beams' stiffness over the column's."""
    return np.where(grid.storey == 0, grid.beams[:, 1], grid.beams.mean(axis=1)) / grid.stiffness


def load_parameters(grid: Grid, axial: Floats) -> Floats:
    """Z² = N h²/EI."""
    return axial * grid.heights[grid.storey] / grid.stiffness


def column_stiffness(grid: Grid, axial: Floats) -> Floats:
    """Shear over drift: D × 12 E K0/h². NaN for a column that buckles even with its storey held."""
    ratios, q = beam_ratios(grid), load_parameters(grid, axial)
    shares = np.where(
        grid.storey == 0, first_storey(ratios, q, grid.base / grid.stiffness), upper_storey(ratios, q)
    )
    return 12 * shares * grid.stiffness / grid.heights[grid.storey] ** 2


def _inflections(grid: Grid, axial: Floats, bending: Floats, shears: Floats) -> Floats:
    """Each column line's own difference equations, with its own stiffnesses in every storey.

    A line takes the storey's shear and P-Δ in proportion to its stiffness in `bending`, so that a weak
    line leans on the others. In a uniform frame of one bay these are the paper's equations.
    """
    share = bending / np.bincount(grid.storey, bending)[grid.storey]
    lean, moments = (
        share * (each * grid.heights)[grid.storey] for each in (np.bincount(grid.storey, axial), shears)
    )
    q, found = load_parameters(grid, axial), np.where((grid.storey == 0) & (grid.base > 0), 1.0, np.nan)
    for line in np.unique(grid.line):
        rigid = np.flatnonzero((grid.line == line) & ~grid.pinned_top)
        for run in np.split(rigid, np.flatnonzero(np.diff(grid.storey[rigid]) > 1) + 1) if rigid.size else ():
            foot = grid.base[run[0]] if grid.storey[run[0]] == 0 else 6 * grid.beams[run[0], 0]
            columns, joints = grid.stiffness[run], np.append(foot, 6 * grid.beams[run, 1])
            found[run] = line_inflections(columns, joints, q[run], lean[run], moments[run])
            if np.isnan(found[run]).all():  # it cannot stand alone; the paper leaves axial load out anyway
                found[run] = line_inflections(columns, joints, 0 * q[run], 0 * q[run], moments[run])
    return found


def distribute(grid: Grid, axial: Floats, shears: Floats, lean: float = 0.0) -> Sway:
    """Share each storey's shear among its columns. A storey with no stiffness left has no drift or forces.

    An initial `lean` acts as a further shear of N × lean. The end moments are Eq. 25's: the sum
    Q h + N δ, divided at the point of inflection.
    """
    stiffness, height = column_stiffness(grid, axial), grid.heights[grid.storey]
    total, driving = np.bincount(grid.storey, stiffness), shears + lean * np.bincount(grid.storey, axial)
    standing = np.where(total > 0, total, np.nan)
    drift, bending = driving / standing, np.nan_to_num(stiffness + axial / height)
    # A column with no beams has no bending stiffness, but for rounding.
    bending *= np.abs(bending) > 1e-12 * grid.stiffness / height**2
    with np.errstate(invalid="ignore"):
        inflection = _inflections(grid, axial, bending, driving)
    # The method gives no moment, and so no height, to a storey that is unstable or has no shear.
    inflection[(np.isnan(drift) | (drift == 0))[grid.storey]] = np.nan
    moments = bending * drift[grid.storey] * height
    bottom = np.where(moments == 0, 0.0, moments * inflection)
    shear = stiffness * drift[grid.storey] - lean * axial
    return Sway(
        total.astype(float),
        drift,
        stiffness,
        stiffness / standing[grid.storey],
        shear,
        inflection,
        bottom,
        moments - bottom,
    )


def standard_heights(grid: Grid, axial: Floats, *, triangular: bool) -> Floats:
    """Each column's y0: its inflection height in a uniform frame of as many storeys, with its k and Z."""
    bases = np.full(grid.line.max() + 1, np.inf)
    bases[grid.line[grid.storey == 0]] = (grid.base / grid.stiffness)[grid.storey == 0]
    columns = zip(beam_ratios(grid), load_parameters(grid, axial), bases[grid.line], grid.storey, strict=True)
    count = len(grid.heights)
    found = [
        standard_inflections(count, k, q, triangular=triangular, base=base)[at] for k, q, base, at in columns
    ]
    return np.where(grid.pinned_top, np.nan, found)
