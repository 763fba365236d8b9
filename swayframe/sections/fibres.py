"""A model's section as the flat arrays that the kernel takes."""

from typing import NamedTuple

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection, Shape
from swayframe.sections import kernel
from swayframe.sections.meshing import cut_fibres, fibre_capacity
from swayframe.sections.properties import outline
from swayframe.sections.residual import profiles

# The resultant that a user's own pattern may have, over the squash load.
UNBALANCE = 1e-3


class FibreSection(NamedTuple):
    """See kernel.py. An elastic section has no fibres and an infinite fy."""

    constants: Floats
    y: Floats
    area: Floats
    residual: Floats  # a stress: the first value of each place's `offset`
    corners: Floats  # rows of (y, residual stress) at which yield can begin; fibres lie a little inside


def check_refine(refine: int) -> int:
    if not isinstance(refine, int) or not 1 <= refine <= limits.REFINE:
        raise InputError(f"refine must be a whole number from 1 to {limits.REFINE}, not {refine}")
    return refine


def yield_stress(model: Model, name: str) -> float:
    """The fy of a section that is to yield."""
    material = model.sections[name].material
    fy = model.materials[material].fy
    if fy is None:
        raise InputError(f"materials.{material}.fy is missing: sections.{name} needs it to yield")
    return fy


def _corners(shape: Shape, flange: Floats, web: Floats) -> Floats:
    depth, _, tf, *_ = outline(shape)
    upper = [((depth - 2 * tf) * (0.5 - place), stress) for place, stress in web]
    if tf > 0:
        upper += [(depth / 2, stress) for _, stress in flange]
    return np.array([(side * y, stress) for y, stress in upper for side in (-1, 1)])


def fibre_section(model: Model, name: str, refine: int = 1) -> FibreSection:
    """The named section, with about `refine` times the default fibres in each direction."""
    section = model.sections[name]
    material = model.materials[section.material]
    constants = np.zeros(kernel.CONSTANTS)
    constants[[kernel.E, kernel.HARDENING]] = material.E, material.hardening
    if isinstance(section, ElasticSection):
        constants[[kernel.FY, kernel.AREA, kernel.INERTIA]] = np.inf, section.area, section.inertia
        return FibreSection(constants, np.empty(0), np.empty(0), np.empty(0), np.empty((0, 2)))
    constants[kernel.FY] = fy = yield_stress(model, name)
    flange, web = profiles(section)
    fibres = np.empty((3, fibre_capacity(max(len(flange), len(web)), check_refine(refine))))
    count, resultant = cut_fibres(np.array(outline(section), float), flange, web, refine, fibres, constants)
    y, area, residual = fibres[:, :count].copy()
    if abs(resultant) > UNBALANCE:
        raise InputError(
            f"sections.{name}.residual is not in equilibrium: its resultant is {resultant:+.2%} of the "
            f"squash load. Change the profiles until it is within {UNBALANCE:.1%}"
        )
    corners = _corners(section, flange, web) * (1, fy)
    return FibreSection(constants, y, area, residual * fy, corners)
