"""The section of a member that takes only tension."""

import math

import numpy as np

from swayframe.materials.tie import Tie
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreGroup, FibreSection
from swayframe.sections.table import initial_history, section_table

_KNEE = np.linspace(0, 2, 41)  # in yield strains, where residual stress rounds the curve
_FARTHEST = 0.5
_HARDENING_POINTS = 60
# Two fibres give the solver a stiffness in bending to divide by. A tie never bends, so it has no effect.
_SPREAD = 10.0  # times the root of the area


def _tension_curve(section: FibreSection, area: float) -> tuple[tuple[float, float], ...]:
    table = section_table([section])
    history = initial_history(table, np.zeros(1, np.int64))
    elastic = max(float(table.sections["greatest_strain"][0]), 0.0)
    knee = section.yield_strain * _KNEE
    strains = [
        elastic,
        *knee[knee > 1.001 * elastic],
        *np.geomspace(knee[-1], _FARTHEST, _HARDENING_POINTS)[1:],
    ]
    return tuple((strain, kernel.respond(table, 0, history, strain, 0.0)[0] / area) for strain in strains)


def tie_section(section: FibreSection, E: float) -> FibreSection:
    """The same in tension, whatever its steel and residual stress, and slack in compression."""
    area = section.EA / E
    y = _SPREAD * math.sqrt(area) * np.array([-1.0, 1.0])
    law = Tie(E, E * section.yield_strain, _tension_curve(section, area) if section.groups else ())
    yield_points = np.empty((0, 2))
    if section.groups:  # it first yields where the residual stress is the most tensile
        points = np.vstack([group.yield_points / (1, group.law.fy) for group in section.groups])
        yield_points = points * (0, law.fy)
    fibres = FibreGroup(law, y, np.full(2, area / 2), np.zeros(2), yield_points)
    return FibreSection(
        section.EA, section.EA * y[1] ** 2, (fibres,), yield_strain=section.yield_strain, goes_slack=True
    )
