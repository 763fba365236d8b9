"""What a section can carry: first yield, the full plastic moment, and moment against curvature.

Moments are about the centroid. A `sense` of 1 compresses the side of positive y, and -1 the other.
"""

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreSection
from swayframe.sections.table import initial_history, section_table


def plastic_moment(section: FibreSection, axial: Numbers, sense: int = 1) -> Numbers:
    """The full plastic moment under an axial force, tension positive: zero from the squash load on.

    The neutral axis passes the fibres one by one, so M is linear in N between their heights.
    """
    if not section.groups:
        return np.full_like(axial, np.inf, float)[()]
    y = sense * np.concatenate([group.y for group in section.groups])
    strengths = np.concatenate([group.law.fy * group.area for group in section.groups])
    order = np.argsort(y)
    axials = 2 * np.cumsum(np.append(0.0, strengths[order])) - strengths.sum()
    moments = strengths @ y - 2 * np.cumsum(np.append(0.0, (strengths * y)[order]))
    return np.maximum(np.interp(axial, axials, moments, left=0.0, right=0.0), 0.0)


def first_yield_moment(section: FibreSection, axial: Numbers, sense: int = 1) -> Numbers:
    """The moment at which the first point yields, residual stress included; zero if N alone yields it."""
    strain = np.asarray(axial, float)[..., None] / section.EA
    least = np.inf
    for group in section.groups:
        y, residual = group.yield_points.T
        stress = group.law.E * strain + residual
        per_moment = -sense * group.law.E * y / section.EI
        with np.errstate(divide="ignore", invalid="ignore"):
            moments = (group.law.fy - np.sign(per_moment) * stress) / np.abs(per_moment)
        least = np.minimum(least, np.where(np.abs(stress) > group.law.fy, 0.0, moments).min(axis=-1))
    return least


def moment_curvature(section: FibreSection, axial: float, curvatures: Floats) -> Floats:
    """The moments along a history of curvature, with the axial force applied first and held."""
    from scipy.optimize import brentq

    table = section_table([section], least_slope=False)
    history = initial_history(table, np.zeros(1, np.int64))

    def unbalance(strain: float, curvature: float) -> float:
        return kernel.respond(table, 0, history, strain, curvature)[0] - axial

    reach = 3 * section.yield_strain + np.abs(curvatures).max() * section.reach
    strain = 0.0
    moments = []
    for curvature in (0.0, *curvatures):
        bounds = strain - 2 * reach, strain + 2 * reach
        strain = brentq(unbalance, *bounds, args=(curvature,), xtol=1e-12 * section.yield_strain)
        moments.append(kernel.respond(table, 0, history, strain, curvature)[1])
        kernel.commit(table, 0, history, strain, curvature)
    return np.array(moments[1:])
