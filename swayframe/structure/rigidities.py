"""Each member's EA, EI and GA, and how they vary along a tapered one."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection, Shape
from swayframe.model.tapers import section_between
from swayframe.sections.properties import properties, shear_rigidity

# With sizes that vary linearly the area is a quadratic, and a symmetric shape's second moment a quartic.
# Nine Chebyshev points take those exactly, and follow a tee's to about eight digits.
_FRACTIONS = (1 - np.cos(np.linspace(0, np.pi, 9))) / 2


class Rigidities(NamedTuple):
    """Of a tapered member, `reference` is that of its end with the smaller EI."""

    reference: Floats  # (EA or EI or GA, member)
    taper: Floats  # (EA or EI or GA, member, power of 2ξ - 1): the polynomial that multiplies it


def _of_section(model: Model, section: Shape | ElasticSection, name: str, shears: bool) -> Floats:
    steel = model.materials[section.material]
    found = properties(section)
    shear = shear_rigidity(section, steel) if shears else np.inf
    if shear is None:
        raise InputError(f"sections.{name}.shear_area is missing: shear_strain = true needs it")
    return np.array([steel.E * found.area, steel.E * found.inertia, shear])


def member_rigidities(model: Model) -> Rigidities:
    @cache
    def along(start: str, end: str, shears: bool) -> tuple[Floats, Floats]:
        first, last = model.sections[start], model.sections[end]
        reference = _of_section(model, first, start, shears)
        if start == end:
            return reference, np.ones((3, 1))
        reference = min(reference, _of_section(model, last, end, shears), key=lambda each: each[1])
        values = np.array(
            [
                _of_section(model, section_between(first, last, at), start, shears)
                for at in _FRACTIONS.tolist()
            ]
        )
        ratios = np.divide(values, reference, out=np.ones_like(values), where=np.isfinite(values))
        return reference, polynomial.polyfit(2 * _FRACTIONS - 1, ratios, len(_FRACTIONS) - 1).T

    members = model.members.values()
    found = [along(*member.sections, bool(model.shear_strain) and not member.only) for member in members]
    tapered = [at for at, member in enumerate(members) if member.is_tapered]
    taper = np.zeros((3, len(found), len(_FRACTIONS) if tapered else 1))
    taper[:, :, 0] = 1.0
    for at in tapered:
        taper[:, at] = found[at][1]
    return Rigidities(np.array([reference for reference, _ in found]).T.copy(), taper)
