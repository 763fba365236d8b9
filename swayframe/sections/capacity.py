"""What a section can carry: first yield, the full plastic moment, and moment against curvature.

Moments are about the centroid. A `sense` of 1 compresses the side of positive y, and -1 the other.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreSection
from swayframe.sections.table import initial_history, section_table

_WIDENING = 1.25  # of the search for a strain: a wider step could pass over the peak of a buckling plate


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


def stub_curve(section: FibreSection, shortenings: Floats) -> Floats:
    """The compression over the squash load along a history of even shortenings, over the yield strain."""
    table = section_table([section], least_slope=False)
    history = initial_history(table, np.zeros(1, np.int64))
    forces = []
    for strain in -shortenings * section.yield_strain:
        forces.append(-kernel.respond(table, 0, history, strain, 0.0)[0])
        kernel.commit(table, 0, history, strain, 0.0)
    return np.array(forces) / section.squash_load


def _nearest_root(unbalance: Callable[[float], float], start: float, first: float, reach: float) -> float:
    """The first zero on the side to which an unbalance drives the strain, or NaN if none is within reach."""
    from scipy.optimize import brentq

    sense = -np.sign(unbalance(start))
    near = 0.0
    far = first
    while sense * unbalance(start + sense * far) < 0:
        near = far
        far *= _WIDENING
        if near > reach:
            return np.nan
    return float(brentq(unbalance, start + sense * near, start + sense * far, xtol=1e-11 * first))


def moment_curvature(section: FibreSection, axial: float, curvatures: Floats) -> Floats:
    """The moments along a history of curvature, with the axial force applied first and held.

    They are NaN from where plates that have buckled can no longer carry that force.
    """
    table = section_table([section], least_slope=False)
    history = initial_history(table, np.zeros(1, np.int64))

    def unbalance(strain: float, curvature: float) -> float:
        return kernel.respond(table, 0, history, strain, curvature)[0] - axial

    reach = 2 * (3 * section.yield_strain + np.abs(curvatures).max() * section.reach)
    strain = 0.0
    moments = np.full(len(curvatures) + 1, np.nan)
    for at, curvature in enumerate((0.0, *curvatures)):
        strain = _nearest_root(
            partial(unbalance, curvature=curvature), strain, section.yield_strain / 10, reach
        )
        if np.isnan(strain):
            break
        moments[at] = kernel.respond(table, 0, history, strain, curvature)[1]
        kernel.commit(table, 0, history, strain, curvature)
    return moments[1:]
