"""The strain around each point, averaged over one depth of its member.

The strain at the very point of a hinge grows without bound as the mesh is refined; this mean does not.
"""

from functools import cached_property

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.discretisation.strings import meeting_ends, string_together
from swayframe.nonlinear.mesh import Mesh


@compiled_inner
def _add_shares(gauge: Ints, point: Ints, shares: Floats, strains: Floats, means: Floats) -> None:
    """`strains` and `means` are (step, point)."""
    for step in range(len(means)):
        for at in range(len(shares)):
            means[step, gauge[at]] += shares[at] * strains[step, point[at]]


class StrainGauges:
    """A gauge stays within its element, or runs on into the next if that is shorter than its depth."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh

    @cached_property
    def _weights(self) -> tuple[Ints, Ints, Floats]:
        """Rows of a point's gauge, a point that lies in it, and the share that it has there."""
        elements = self.mesh.elements
        points = self.mesh.points
        pairs = meeting_ends(np.column_stack([elements["start_node"], elements["end_node"]]))
        section = points["section"][(elements["first_point"] + elements["last_point"]) // 2]
        strings = string_together(
            len(elements), pairs[section[pairs[:, 0] // 2] == section[pairs[:, 1] // 2]]
        )
        # All the points in one row, along the strings, with the edges of the lengths that they stand for.
        first = elements["first_point"][strings.link]
        counts = elements["last_point"][strings.link] - first
        begins = np.cumsum(counts) - counts
        link = np.repeat(np.arange(len(counts)), counts)
        within = np.arange(len(link)) - begins[link]
        order = first[link] + np.where(strings.is_reversed[link], counts[link] - 1 - within, within)
        depth = self.mesh.table.sections["depth"][points["section"][order]]
        # A rigid end has no depth, and a gauge passes it by.
        edges = np.append(0.0, np.cumsum((points["before"] + points["after"])[order] * (depth > 0)))
        starts = edges[begins]
        ends = edges[begins + counts]
        is_short = depth > (ends - starts)[link]
        first_link = np.searchsorted(strings.string, strings.string)
        last_link = np.searchsorted(strings.string, strings.string, side="right") - 1
        least = np.where(is_short, starts[first_link][link], starts[link])
        most = np.where(is_short, ends[last_link][link], ends[link])
        length = np.minimum(depth, most - least)
        low = np.clip((edges[1:] + edges[:-1] - length) / 2, least, most - length)
        is_own = points["is_joint"][order] | (length == 0)
        high = low + length
        first_in = np.where(is_own, np.arange(len(order)), np.searchsorted(edges, low, side="right") - 1)
        sizes = np.where(is_own, 1, np.searchsorted(edges[:-1], high) - first_in)
        gauge = np.repeat(np.arange(len(order)), sizes)
        point = np.arange(len(gauge)) + (first_in - np.cumsum(sizes) + sizes)[gauge]
        overlap = np.minimum(edges[point + 1], high[gauge]) - np.maximum(edges[point], low[gauge])
        shares = np.divide(overlap, length[gauge], out=np.ones(len(gauge)), where=~is_own[gauge])
        return order[gauge], order[point], shares

    def __call__(self, strains: Floats) -> Floats:
        """The means of the points' strains, along the last axis. A joint keeps its own."""
        rows = np.ascontiguousarray(strains, float).reshape(-1, strains.shape[-1])
        means = np.zeros(rows.shape)
        _add_shares(*self._weights, rows, means)
        return means.reshape(strains.shape).astype(strains.dtype, copy=False)
