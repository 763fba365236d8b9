"""A model's section as groups of fibres, each group with its law."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.materials.law import Law
from swayframe.model.materials import Material
from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection, Shape
from swayframe.sections import meshing
from swayframe.sections.bands import Band, bands_of
from swayframe.sections.buckling.law import BucklingPlates, buckle_points, buckling_law
from swayframe.sections.buckling.walls import Walls, walls_of
from swayframe.sections.groups import loop_addresses
from swayframe.sections.properties import properties, shear_rigidity
from swayframe.sections.steels import plate_law

# The force that a user's own pattern may have over the squash load Py, and its moment over Py r.
UNBALANCE = 1e-3


class FibreGroup(NamedTuple):
    law: Law
    y: Floats
    area: Floats
    residual: Floats  # the stress at no strain
    yield_points: Floats  # rows of (y, residual stress) where yield can begin; the fibres lie a little inside

    def addresses(self) -> tuple[int, ...]:
        """Of its compiled loops."""
        if isinstance(self.law, BucklingPlates):
            return self.law.addresses()
        return loop_addresses(type(self.law))


class FibreSection(NamedTuple):
    """y is measured from the centroid. An elastic section has no groups and no depth."""

    EA: float
    EI: float
    groups: tuple[FibreGroup, ...] = ()
    top: float = 0.0  # y of the extreme fibres
    bottom: float = 0.0
    yield_strain: float = np.inf
    GA: float = np.inf  # the shear rigidity
    buckle_length: float = 0.0  # the length over which its plates buckle and soften, if they do
    buckle_points: Floats = np.empty((0, 6))  # these two for `kernel.buckling_ratio`
    plate_names: tuple[str, ...] = ()
    goes_slack: bool = False  # it takes no compression, so a negative strain is only a gap

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @property
    def reach(self) -> float:
        """The distance to the farthest fibre."""
        return max(self.top, -self.bottom)

    @property
    def squash_load(self) -> float:
        return float(sum(group.law.fy * group.area.sum() for group in self.groups)) or np.inf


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


def _yield_points(bands: list[Band]) -> Floats:
    """Rows of (y, residual stress over fy): for each stress at a corner of a profile, its two extreme y."""
    heights: dict[float, list[float]] = {}
    for band in bands:
        for place, stress in band.residual.tolist():
            along = band.start + 2 * place * (band.end - band.start)
            heights.setdefault(stress, []).extend([along] if band.upright else [band.start, band.end])
    return np.array([(y, stress) for stress, ys in heights.items() for y in sorted({min(ys), max(ys)})])


def _buckling(
    section: FibreSection, wall_of_group: list[int], walls: Walls, material: Material
) -> FibreSection:
    """The section with all its fibres in one group, under the law of plates that buckle."""
    groups = section.groups
    y, area, residual, yield_points = (
        np.concatenate(column) for column in list(zip(*groups, strict=True))[1:]
    )
    wall_of = np.repeat(wall_of_group, [len(group.y) for group in groups])
    states = np.hstack([group.law.initial_state(group.residual) for group in groups])
    law = buckling_law(walls, material, groups[0].law, states, (wall_of, y, residual))
    return section._replace(
        groups=(FibreGroup(law, y, area, residual, yield_points),),
        buckle_length=walls.length,
        buckle_points=buckle_points(law, walls, wall_of, (y, area, residual)),
        plate_names=tuple(wall.name for wall in walls.walls),
    )


@lru_cache(maxsize=256)
def _cut_plates(
    shape: Shape, groups: tuple[int, ...], refine: int
) -> tuple[list[tuple[Floats, ...]], float, float]:
    """Each group's y, area, residual stress over fy and yield points; and that stress's force and moment.

    `groups` numbers the plates by their laws. No more of the steel counts, so a sweep over it cuts once.
    """
    bands = bands_of(properties(shape), groups)
    records, profiles = meshing.flat_bands(bands)
    fibres = np.empty((meshing.GROUP + 1, meshing.fibre_capacity(records, profiles, refine)))
    count, force, moment = meshing.cut_fibres(records[0], profiles[0], refine, fibres)
    found: list[tuple[Floats, ...]] = []
    for at in range(max(groups) + 1):
        y, area, residual, _ = fibres[:, np.flatnonzero(fibres[meshing.GROUP, :count] == at)]
        found.append((y, area, residual, _yield_points([band for band in bands if band.group == at])))
    return found, force, moment


@lru_cache(maxsize=256)
def _cut(shape: Shape, steel: Material, refine: int, name: str) -> FibreSection:
    section = properties(shape)
    plate_laws = [plate_law(shape, steel, plate) for plate in section.plates]
    walls = walls_of(shape, steel) if shape.buckles else None
    plate_kinds = list(zip(plate_laws, walls.of_plate if walls else [0] * len(plate_laws), strict=True))
    kinds = list(dict.fromkeys(plate_kinds))
    cut, force, moment = _cut_plates(shape, tuple(map(kinds.index, plate_kinds)), refine)
    if max(abs(force), abs(moment)) > UNBALANCE:
        unbalance = f"its resultant is {force:+.2%} of the squash load"
        if abs(moment) > abs(force):
            unbalance = f"its moment is {abs(moment):.2%} of the squash load times the radius of gyration"
        raise InputError(
            f"sections.{name}.residual is not in equilibrium: {unbalance}. "
            f"Change the profiles until it is within {UNBALANCE:.1%}"
        )
    assert steel.fy is not None
    groups = []
    wall_of_group = []
    for (law, wall), (y, area, residual, points) in zip(kinds, cut, strict=True):
        if len(y):
            groups.append(FibreGroup(law, y, area, residual * steel.fy, points * (1, steel.fy)))
            wall_of_group.append(wall)
    flat = FibreSection(
        EA=sum(group.law.E * group.area.sum() for group in groups),
        EI=sum(group.law.E * float(group.area @ group.y**2) for group in groups),
        groups=tuple(groups),
        top=section.top,
        bottom=section.bottom,
        yield_strain=steel.fy / steel.E,
    )
    return _buckling(flat, wall_of_group, walls, steel) if walls else flat


def shape_fibres(model: Model, section: Shape | ElasticSection, name: str, refine: int = 1) -> FibreSection:
    """As `fibre_section`, for a section that need not be in the model. Errors call it by `name`."""
    steel = model.materials[section.material]
    shear = (model.shear_strain and shear_rigidity(section, steel)) or np.inf
    if isinstance(section, ElasticSection):
        return FibreSection(steel.E * section.area, steel.E * section.inertia, GA=shear)
    yield_stress(model, name)
    return _cut(section, steel, check_refine(refine), name)._replace(GA=shear)


def fibre_section(model: Model, name: str, refine: int = 1) -> FibreSection:
    """The named section, with about `refine` times the default fibres in each direction.

    Calls share their result, so its arrays must not be changed.
    """
    return shape_fibres(model, model.sections[name], name, refine)
