"""Each member's EA, EI and GA, and how they vary along a tapered one."""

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

    kinds = [(member.section, member.only) for member in model.members.values()]
    examples = dict(zip(kinds, model.members.values(), strict=True))
    found = [along(*each.sections, bool(model.shear_strain) and not each.only) for each in examples.values()]
    tapers = np.zeros((3, len(found), max(taper.shape[1] for _, taper in found)))
    for at, (_, taper) in enumerate(found):
        tapers[:, at, : taper.shape[1]] = taper
    places = {kind: at for at, kind in enumerate(examples)}
    kind_of = np.array([places[kind] for kind in kinds])
    references = np.column_stack([reference for reference, _ in found])
    return Rigidities(references.take(kind_of, axis=1), tapers.take(kind_of, axis=1))
