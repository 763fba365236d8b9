"""How near the elastic stress in each member is to yield."""

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.curves import member_peaks
from swayframe.elastic.second_order import Solution
from swayframe.model.model import Model
from swayframe.sections.properties import properties
from swayframe.structure.segments import between

_SHARES = np.linspace(0, 1, 41)
_INSIDE = 1e-9


def stress_ratios_along(model: Model, solution: Solution, shares: Floats) -> tuple[Floats, Floats]:
    """(member, place): fractions of the length, and (|N|/A + |M|/W)/fy there; zero without fy.

    The places are `shares` of the part between the rigid ends, and last that of the largest moment.
    """
    frame = solution.moment.mesh.frame
    every = np.arange(len(frame.ends))
    fractions = between(frame.rigid_ends, every, np.clip(shares, _INSIDE, 1 - _INSIDE))
    at_peak = np.clip(member_peaks(solution.moment)[1], fractions[:, 0], fractions[:, -1])
    fractions = np.column_stack([fractions, at_peak])
    reach_of = {name: np.nan_to_num(properties(section).reach) for name, section in model.sections.items()}
    ends = [member.sections for member in model.members.values()]
    reach = between(np.array([[reach_of[start], reach_of[end]] for start, end in ends]), every, fractions)
    steels = [model.materials[model.sections[start].material] for start, _ in ends]
    area, inertia, _ = frame.taper_at(every, fractions)
    strains = np.abs(solution.axial.on(every, fractions)) / (area * frame.EA[:, None])
    strains += np.abs(solution.moment.on(every, fractions)) * reach / (inertia * frame.EI[:, None])
    return fractions, strains * [[steel.E / (steel.fy or np.inf)] for steel in steels]


def stress_ratios(model: Model, solution: Solution) -> Floats:
    """Each member's largest."""
    return stress_ratios_along(model, solution, _SHARES)[1].max(axis=1)
