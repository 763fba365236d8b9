"""Any model as nodes and members."""

import math
from typing import Any

import numpy as np

from swayframe.model.frame import Imperfection
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.sections import ElasticSection
from swayframe.sections.properties import properties
from swayframe.structure.frame import flat_frame
from swayframe.transfer_matrix.portal import PortalColumn, portal_column, refuse_lopsided, standard_sway

_RIGID_BEAM = 1e-6  # the stiffness ratio that stands for K = 0


def _sway_on_base(column: PortalColumn, base: float) -> float:
    """The paper's imperfection on a base spring: the buckling mode with an amplitude of he/1000.

    The mode is cos φ - cos(z x + φ), where tan φ = z EI/(base h) and tan(z + φ) = -K z/6.
    """
    from scipy.optimize import brentq

    rigidity = column.steel.E * column.properties.inertia / column.height

    def phase(z: float) -> float:
        return math.atan2(z * rigidity, base)

    z = brentq(lambda z: z + phase(z) + math.atan(column.stiffness_ratio * z / 6) - math.pi, 1e-12, 3.2)
    return float(standard_sway(z, phase(z)))


def _elastic_beam(model: Model, column: PortalColumn, span: float) -> ElasticSection:
    assert model.portal is not None
    if model.portal.beam is not None:
        beam = model.sections[model.portal.beam]
        if isinstance(beam, ElasticSection):
            return beam
        found = properties(beam)
        shear_area = found.shear_area if model.shear_strain else None
        return ElasticSection(
            material=beam.material, area=found.area, inertia=found.inertia, shear_area=shear_area
        )
    inertia = column.properties.inertia * span / column.height / max(column.stiffness_ratio, _RIGID_BEAM)
    area = 100 * column.properties.area
    shear_area = area / _RIGID_BEAM if model.shear_strain else None  # the stiffness ratio is all its give
    return ElasticSection(material=column.shape.material, area=area, inertia=inertia, shear_area=shear_area)


def _leaning(portal: Model, offset: float) -> Model:
    """The frame in its first mode, with this offset at the top. A long beam moves more than the top does."""
    if not offset:
        return portal
    from swayframe.elastic.imperfection import initial_offsets

    unit = initial_offsets(flat_frame(portal), Imperfection(mode=1, amplitude=1), np.ones(1))
    top = unit[[0, 2], 0, 0].mean()  # of the two columns
    return portal.model_copy(update={"imperfection": Imperfection(mode=1, amplitude=float(offset / top))})


def _portal_frame(model: Model) -> Model:
    portal, column = model.portal, portal_column(model)
    assert portal is not None
    refuse_lopsided(model, column)
    height, squash = float(column.height), float(column.squash_load)
    span, beam, sections = portal.span or height, portal.beam, dict(model.sections)
    if beam is None or model.materials[sections[beam].material].fy is None:
        beam = "elastic beam"
        while beam in sections:
            beam += "'"
        sections[beam] = _elastic_beam(model, column, span)
    base = 0.0 if portal.base == "pinned" else portal.base
    sway = _sway_on_base(column, base) if portal.sway is None and not isinstance(base, str) else column.sway
    frame: dict[str, Any] = {
        "portal": None,
        "sweep": None,
        "size": None,
        "limits": dict(model.limits or {}) | {"sway_buckling": "B"},
        "sections": sections,
        "nodes": {"A": (0, 0), "B": (0, height), "C": (span, height), "D": (span, 0)},
        "supports": {node: {"x": "fixed", "y": "fixed", "rz": base} for node in "AD"},
        "members": {
            "left": {"from": "A", "to": "B", "section": portal.column},
            "beam": {"from": "B", "to": "C", "section": beam},
            "right": {"from": "D", "to": "C", "section": portal.column},
        },
        "loads": [{"node": node, "force": (portal.lateral_ratio * squash, -squash)} for node in "BC"],
    }
    return _leaning(Model(**(dict(model) | frame)), float(sway) * height)


def full_frame(model: Source) -> Model:
    """The same model with its `[building]` or `[portal]` spelt out as nodes, members and loads.

    A portal's nodes are A and D at the bases, and B and C above them. Its span is its height unless given.
    """
    model = as_model(model)
    return model.with_building_spelt_out() if model.portal is None else _portal_frame(model)
