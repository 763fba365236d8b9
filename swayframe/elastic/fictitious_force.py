"""System buckling with fictitious axial forces, after Choi and Yoo (2009).

This is our reconstruction from the paper's abstract and introduction, not the authors' algorithm, and no
published number checks it. Forces are added to lightly loaded columns, in the geometric stiffness only,
and K is taken from the modified forces. With q = P L²/EI, two readings fit.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.elastic.buckling import drive
from swayframe.elastic.first_order import Linear
from swayframe.elastic.layout import Run, members_of
from swayframe.elastic.roots import lowest_roots
from swayframe.structure.segments import Segments

_MOST_UPDATES = 300


class Modified(NamedTuple):
    forces: Floats  # each member's greatest compression when the frame buckles under the modified forces
    drive: Floats  # and its share of the work in that mode
    updates: int
    converged: bool = True


class _Columns(NamedTuple):
    segments: Segments
    members: Ints
    column: Ints  # of each of those members
    force_per_q: Floats

    def shortfalls(self, compression: Floats) -> tuple[Floats, Floats]:
        """Each column's q, and the force that would raise it to the largest q."""
        q = self.segments.greatest(compression)[self.members] / self.force_per_q
        own, shortfall = np.full((2, self.column[-1] + 1), np.inf) * [[-1], [1]]
        np.maximum.at(own, self.column, q)
        np.minimum.at(shortfall, self.column, (q.max() - q) * self.force_per_q)
        return own, shortfall

    def with_more(self, compression: Floats, forces: Floats | float) -> Floats:
        """The compression with these forces added to the columns' members."""
        added = np.zeros(self.segments.member[-1] + 1)
        added[self.members] = forces
        return compression + added[self.segments.member, None]


def _columns(linear: Linear, columns: list[Run]) -> _Columns:
    members, column = members_of(columns)
    heights = np.array([each.length for each in columns])
    return _Columns(
        linear.mesh.pieces.segments, members, column, linear.mesh.frame.EI[members] / heights[column] ** 2
    )


def _buckled(linear: Linear, compression: Floats, updates: int) -> Modified:
    root = lowest_roots(linear, 0 * compression, compression, 1)[0]
    forces = root.factor * linear.mesh.pieces.segments.greatest(compression)
    return Modified(forces, drive(root, root.factor * compression), updates)


def per_column(linear: Linear, compression: Floats, columns: list[Run]) -> Modified:
    """Raise every column to the largest q: one update gives the K of the frame with equal q throughout."""
    chosen = _columns(linear, columns)
    modified = chosen.with_more(compression, chosen.shortfalls(compression)[1][chosen.column])
    return _buckled(linear, modified, 1)


def common_increment(
    linear: Linear,
    compression: Floats,
    columns: list[Run],
    tolerance: float = 1e-3,
    most: int = _MOST_UPDATES,
) -> Modified:
    """Add to all columns the force that the least loaded lacks, until no K changes by `tolerance`."""
    chosen, known = _columns(linear, columns), None
    for update in range(1, most + 1):
        q, shortfall = chosen.shortfalls(compression)
        before = compression
        compression = chosen.with_more(before, shortfall[np.argmin(q)])
        old, new = map(chosen.segments.greatest, (before, compression))
        loaded = chosen.members[old[chosen.members] > 0]
        growth = new[loaded] / old[loaded]
        compression /= growth.min()
        # Forces that grow this unevenly must change some K by more than the tolerance: no need to solve.
        if np.sqrt(growth.max() / growth.min()) > (1 + tolerance) / (1 - tolerance):
            known = None
            continue
        earlier, known = known or _buckled(linear, before, update - 1), _buckled(linear, compression, update)
        if np.abs(np.sqrt(earlier.forces[loaded] / known.forces[loaded]) - 1).max() <= tolerance:
            return known
    return _buckled(linear, compression, most)._replace(converged=False)
