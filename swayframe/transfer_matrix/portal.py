"""A `[portal]` as one column (Nakai, Emi and Miki 1986, section 2). Its numbers may be arrays of cases."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.errors import InputError
from swayframe.model.materials import Material
from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection, Shape
from swayframe.sections.properties import Properties, properties
from swayframe.strength_curves.columns import slenderness_parameter


class PortalColumn(NamedTuple):
    shape: Shape
    steel: Material
    properties: Properties
    height: Numbers
    slenderness: Numbers  # λ0, Eq. 11
    stiffness_ratio: Numbers  # K, Eq. 1; infinite for a free top
    half_wave: Numbers  # z = π h/he
    sway: Numbers  # the top's initial offset over the height
    lateral_ratio: Numbers
    span: Numbers  # the height, unless it is given

    @property
    def yield_strain(self) -> Numbers:
        assert self.steel.fy is not None
        return self.steel.fy / self.steel.E

    @property
    def squash_load(self) -> Numbers:
        return self.properties.area * self.steel.fy


def half_wave(stiffness_ratio: Numbers) -> Numbers:
    """z = π h/he of the elastic portal: the root of tan z = -K z/6 in (π/2, π].

    Written as z = π - atan(K z/6), Newton's method converges from π/2 for every K.
    """
    fixity = 6 / (6 + np.asarray(stiffness_ratio, float))
    z = np.full_like(fixity, np.pi / 2)
    for _ in range(5):
        rise = (1 - fixity) * z
        z = z - (z + np.arctan2(rise, fixity) - np.pi) / (1 + fixity * (1 - fixity) / (fixity**2 + rise**2))
    return z[()]


def standard_sway(z: Numbers, phase: float = 0.0) -> Numbers:
    """w0(h)/h of Eq. 3, whose amplitude is he/1000. A base that can turn shifts the wave by `phase`."""
    return np.pi / z * (np.cos(phase) - np.cos(z + phase)) / 1000


def portal_column(model: Model) -> PortalColumn:
    portal = model.portal
    assert portal is not None
    shape = model.sections[portal.column]
    steel = model.materials[shape.material]
    if isinstance(shape, ElasticSection):
        raise InputError(
            f'portal.column: sections.{portal.column} has shape = "elastic", and so no squash load. '
            "Give it a real shape, or write the frame with [nodes] and [members]"
        )
    if steel.fy is None:
        raise InputError(f"materials.{shape.material}.fy is missing: a [portal] is loaded by its squash load")
    section = properties(shape)
    per_length = slenderness_parameter(1.0, section.radius_of_gyration, steel.E, steel.fy)
    height = portal.slenderness / per_length if portal.height is None else portal.height
    slenderness = height * per_length if portal.slenderness is None else portal.slenderness
    ratio = portal.stiffness_ratio
    if portal.beam is not None:
        beam = model.sections[portal.beam]
        beam_rigidity = model.materials[beam.material].E * properties(beam).inertia
        ratio = steel.E * section.inertia / height * portal.span / beam_rigidity
    z = half_wave(ratio)
    sway = standard_sway(z) if portal.sway is None else portal.sway
    span = height if portal.span is None else portal.span
    return PortalColumn(
        shape, steel, section, height, slenderness, ratio, z, sway, portal.lateral_ratio, span
    )


def refuse_lopsided(model: Model, column: PortalColumn) -> None:
    assert model.portal is not None
    if not np.all(column.properties.symmetric):
        raise InputError(
            f"portal.column: sections.{model.portal.column} is not symmetric about its axis of bending, so "
            "the two columns would differ. Write the frame with [nodes] and [members]"
        )


def pin_ended_column(column: PortalColumn, slenderness: Numbers, bow: Numbers = 1e-3) -> PortalColumn:
    """A pin-ended column of the same section, with a half-sine bow. Each half of it is a cantilever."""
    height = column.height / column.slenderness * slenderness / 2
    return PortalColumn(*column[:3], height, slenderness / 2, np.inf, np.pi / 2, 2 * bow, 0.0, np.inf)
