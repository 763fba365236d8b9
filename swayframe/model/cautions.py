"""Input that is valid but probably not what was meant. The bounds lie well outside real structures."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from swayframe.files.text import garbled
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.combinations import case_cautions
from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection, Pipe, Rectangle, Shape
from swayframe.model.units import LENGTH, STRESS

_METAL = (60e3, 250e3)  # E in MPa, from aluminium to steel
_TIMBER = 5e3
_YIELD = (75.0, 2000.0)  # fy in MPa, from the steel of dampers to bridge wire
_DEPTH = (5e-4, 20.0)  # m
_EXTENT = (0.02, 3000.0)  # m
_MOST_LENGTH_OVER_DEPTH = 2500
_MOST_WIDTH_OVER_THICKNESS = 1500
_MOST_SLENDERNESS = 12
_SHOWN = 6


def _materials(model: Model) -> Iterator[str]:
    label, megapascal = model.unit_system.label(STRESS), 1e6 / model.unit_system.size(STRESS)
    metals = {
        name for name, steel in model.materials.items() if _METAL[0] <= steel.E / megapascal <= _METAL[1]
    }
    for name, steel in model.materials.items():
        # Beside steel, a material that never yields may be a concrete wall or a rigid link.
        if name not in metals and not (metals and steel.fy is None and steel.E / megapascal >= _TIMBER):
            yield (
                f"materials.{name}.E = {steel.E:g} {label} is {steel.E / megapascal:g} MPa, where steel has "
                'about 205000 MPa: check the unit, or write it as in "205 GPa".'
            )
        if steel.fy is not None and not _YIELD[0] <= steel.fy / megapascal <= _YIELD[1]:
            yield (
                f"materials.{name}.fy = {steel.fy:g} {label} is {steel.fy / megapascal:g} MPa, where steels "
                'have about 200 to 700 MPa: check the unit, or write it as in "325 MPa".'
            )


def _depth(section: Shape | ElasticSection) -> float:
    """An elastic section's is that of a bar with its radius of gyration."""
    if isinstance(section, ElasticSection):
        return math.sqrt(12 * section.inertia / section.area)
    return section.diameter if isinstance(section, Pipe) else section.depth


def _names(nested: Any) -> list[str]:
    return [nested] if isinstance(nested, str) else [name for each in nested for name in _names(each)]


def _lengths(model: Model) -> tuple[float, dict[str, float]]:
    """The size of the whole frame, and the longest member of each section; 0 and none without a frame."""
    if portal := model.portal:
        lengths = ((portal.beam, portal.span), (portal.column, portal.height))
        return portal.height or 0.0, {name: length for name, length in lengths if name and length}
    if building := model.building:
        longest = dict.fromkeys(_names(building.beams), max(building.spans))
        longest |= dict.fromkeys(_names(building.columns), max(building.heights))
        return max(sum(building.spans), sum(building.heights)), longest
    longest = {}
    for member in model.members.values():
        length = math.dist(model.nodes[member.start], model.nodes[member.end])
        for name in member.sections:
            longest[name] = max(length, longest.get(name, 0.0))
    return max(
        (max(axis) - min(axis) for axis in zip(*model.nodes.values(), strict=True)), default=0.0
    ), longest


def _sizes(model: Model) -> Iterator[str]:
    unit, metre = model.unit_system.length, 1 / model.unit_system.size(LENGTH)
    extent, longest = _lengths(model)
    check = f'check that all lengths are in {unit}, or write them as in "400 mm" and "6 m".'
    if extent and not _EXTENT[0] <= extent / metre <= _EXTENT[1]:
        yield f"The {'portal' if model.portal else 'frame'} measures {extent:g} {unit}: {check}"
    thinnest = min((_depth(model.sections[name]) for name in longest), default=0.0)
    for name, section in model.sections.items():
        depth, elastic = _depth(section), isinstance(section, ElasticSection)
        said = f"sections.{name} is {'about ' * elastic}{depth:.4g} {unit} deep"
        # An elastic section may be made rigid, or a cable, on purpose: but not all of them, nor its area.
        girth = math.sqrt(section.area) * 2 if isinstance(section, ElasticSection) else depth
        if name in longest and 0 < extent < (thinnest if elastic else depth):
            yield f"{said}, in a frame of {extent:g} {unit}: {check}"
        elif longest.get(name, 0.0) > _MOST_LENGTH_OVER_DEPTH * max(depth, girth):
            yield f"{said}, in a member {longest[name]:g} {unit} long: {check}"
        elif not elastic and not _DEPTH[0] <= depth / metre <= _DEPTH[1]:
            yield f"{said}: {check}"
        elif not isinstance(section, ElasticSection | Rectangle):
            wall = min(getattr(section, key, math.inf) for key in ("t", "tf", "tw"))
            if depth > _MOST_WIDTH_OVER_THICKNESS * wall:
                yield f"{said}, with a plate {wall:g} {unit} thick: {check}"
    if model.portal and (model.portal.slenderness or 0) > _MOST_SLENDERNESS:
        yield (
            f"portal.slenderness = {model.portal.slenderness:g} is far beyond real columns, which lie under "
            "about 3. It is λ0 = (h/r) √(fy/E)/π, not h/r."
        )


def _masses(model: Model) -> Iterator[str]:
    """A mass in kilograms, or a weight in place of a mass, makes a storey far too soft for its load."""
    springs = model.shear_building
    if springs is None or springs.mass is None or springs.stiffness is None:
        return
    mass = sum(springs.mass) if isinstance(springs.mass, tuple) else springs.mass * springs.storeys
    stiffness = springs.stiffness[0] if isinstance(springs.stiffness, tuple) else springs.stiffness
    period = 2 * math.pi * math.sqrt(mass / stiffness)
    if not 0.005 < period < 12:
        units = model.unit_system
        yield (
            f"shear_building: the whole mass on the lowest spring has a period of {period:.3g} s. Check the "
            f"units: a mass is a weight in {units.force} over {STANDARD_GRAVITY / units.size(LENGTH):.4g}, "
            'or text such as "120 t".'
        )


def _text(model: Model) -> Iterator[str]:
    names = (model.title, *model.materials, *model.sections, *model.nodes, *model.members)
    if word := garbled(" ".join(names)):
        yield f'The encoding may be misread, as in "{word}": if so, save the model file as UTF-8.'


def first_few(warnings: Iterable[str], more: str) -> list[str]:
    found = list(islice(warnings, _SHOWN + 1))
    return found[:_SHOWN] + [more] * (len(found) > _SHOWN)


def cautions(model: Model) -> list[str]:
    """Warnings of likely slips of unit, of text in an unknown code page, and of stray load cases."""
    slips = chain(_materials(model), _sizes(model), _masses(model))
    return [*first_few(slips, "More values look like slips of unit."), *_text(model), *case_cautions(model)]
