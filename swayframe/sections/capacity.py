"""What a section can carry: first yield, the full plastic moment, and moment against curvature."""

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreSection


def plastic_moment(section: FibreSection, axial: Numbers) -> Numbers:
    """The full plastic moment under an axial force of either sign: zero from the squash load on.

    The neutral axis passes the fibres one by one, so M is linear in N between their heights.
    """
    fy = section.constants[kernel.FY]
    if np.isinf(fy):
        return np.full_like(axial, np.inf, float)[()]
    order = np.argsort(section.y)
    forces = 2 * fy * np.concatenate(([0.0], section.area[order]))
    axials = np.cumsum(forces) - forces.sum() / 2
    moments = -np.cumsum(forces * np.concatenate(([0.0], section.y[order])))
    return np.maximum(np.interp(axial, axials, moments, left=0.0, right=0.0), 0.0)


def first_yield_moment(section: FibreSection, axial: Numbers) -> Numbers:
    """The moment at which the first point yields, residual stress included; zero if N alone yields it."""
    fy, area, inertia = section.constants[[kernel.FY, kernel.AREA, kernel.INERTIA]]
    y, residual = section.corners[section.corners[:, 0] != 0].T
    stress = np.asarray(axial, float)[..., None] / area
    # The section is symmetric, so each corner has a twin that bending stresses the other way.
    moments = ((fy - np.abs(stress + residual)) * inertia / np.abs(y)).min(axis=-1)
    return np.where(np.abs(stress + section.corners[:, 1]).max(axis=-1) > fy, 0.0, np.maximum(moments, 0.0))[
        ()
    ]


def moment_curvature(section: FibreSection, axial: float, curvatures: Floats) -> Floats:
    """The moments along a history of curvature, with the axial force applied first and held."""
    from scipy.optimize import brentq

    constants, y, area = section.constants, section.y, section.area
    offset, moments = section.residual.copy(), []
    yield_strain = constants[kernel.FY] / constants[kernel.E]

    def forces(strain: float, curvature: float) -> tuple[float, ...]:
        return kernel.respond(constants, y, area, offset, True, strain, curvature)

    reach = 3 * yield_strain + np.abs(curvatures).max() * constants[kernel.HALF_DEPTH]
    strain = 0.0
    for curvature in (0.0, *curvatures):
        bounds = strain - 2 * reach, strain + 2 * reach
        strain = brentq(
            lambda e, k: forces(e, k)[0] - axial, *bounds, args=(curvature,), xtol=1e-12 * yield_strain
        )
        moments.append(forces(strain, curvature)[1])
        kernel.commit(constants, y, area, offset, strain, curvature)
    return np.array(moments[1:])
