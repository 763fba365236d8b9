"""What each cross-section is and what it can carry."""

import numpy as np
import xarray as xr

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model import units
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.references import look_up
from swayframe.model.sections import Box, ElasticSection, Pipe
from swayframe.report.results import Variable, make_result
from swayframe.sections.capacity import first_yield_moment, moment_curvature, plastic_moment, stub_curve
from swayframe.sections.fibres import fibre_section
from swayframe.sections.properties import properties
from swayframe.sections.slenderness import pipe_slenderness
from swayframe.strength_curves import interaction, plates
from swayframe.strength_curves.plate_cautions import plate_cautions

_AXIAL_RATIOS = np.array([0.0, 0.2, 0.4, 0.6, 0.8])
_CURVATURES = np.linspace(0, 8, 161)  # over the curvature at first yield without residual stress
_SHARES = np.linspace(0, 1, 101)  # of the squash load
_SHORTENINGS = np.geomspace(0.1, 200, 400)  # of a stub, over the yield strain
_REFINE = 3  # these curves cost little, so they are drawn from finer fibres than a frame's

_VALUES: dict[str, tuple[units.Dimension, str]] = {
    "area": (units.AREA, "area A"),
    "inertia": (units.INERTIA, "second moment of area I"),
    "radius_of_gyration": (units.LENGTH, "radius of gyration r"),
    "top": (units.LENGTH, "from the centroid to the top"),
    "bottom": (units.LENGTH, "from the centroid to the bottom"),
    "shear_area": (units.AREA, "shear area"),
    "elastic_modulus": (units.MODULUS, "elastic section modulus"),
    "plastic_modulus": (units.MODULUS, "plastic section modulus"),
    "squash_load": (units.FORCE, "squash load Py"),
    "yield_moment": (units.MOMENT, "yield moment My, without residual stress"),
    "plastic_moment": (units.MOMENT, "plastic moment Mp"),
    "yield_curvature": (units.CURVATURE, "curvature φy = My/EI"),
    "R_f": (units.RATIO, "flange slenderness R_f"),
    "R_w": (units.RATIO, "web slenderness R_w"),
    "R_outstand": (units.RATIO, "outstand slenderness"),
    "R_rib": (units.RATIO, "rib slenderness"),
    "R_F_flange": (units.RATIO, "slenderness R_F of a flange with its ribs"),
    "R_F_web": (units.RATIO, "slenderness R_F of a web with its ribs"),
    "rib_rigidity_flange": (units.RATIO, "rigidity γ/γ* of a flange's ribs"),
    "rib_rigidity_web": (units.RATIO, "rigidity γ/γ* of a web's ribs"),
    "R_fw": (units.RATIO, "box slenderness R_fw"),
    "k_pl": (units.RATIO, "stub-column strength k_pl"),
    "R_t": (units.RATIO, "pipe slenderness Rt"),
    "buckle_length": (units.LENGTH, "length of a buckle"),
    "stub_peak": (units.RATIO, "peak of a stub whose plates buckle, over Py"),
}
_CURVES = {
    "first_yield": "M/Mp at first yield",
    "full_plastic": "M/Mp when fully plastic",
    "local_buckling": "M/Mp at local buckling (Eq. 4)",
}


def _values(model: Model, name: str) -> dict[str, float]:
    shape = model.sections[name]
    steel, section = model.materials[shape.material], properties(shape)
    fy, modulus = steel.fy or np.nan, section.inertia / section.reach
    values = {
        "area": section.area,
        "inertia": section.inertia,
        "radius_of_gyration": section.radius_of_gyration,
        "top": section.top,
        "bottom": -section.bottom,
        "shear_area": section.shear_area,
        "elastic_modulus": modulus,
        "plastic_modulus": section.plastic_modulus,
        "squash_load": np.nan if isinstance(shape, ElasticSection) else section.area * fy,
        "yield_moment": modulus * fy,
        "plastic_moment": section.plastic_modulus * fy,
        "yield_curvature": modulus * fy / (steel.E * section.inertia),
    }
    if steel.fy and not isinstance(shape, ElasticSection):
        single = zip(("R_f", "R_w", "R_outstand", "R_rib"), plates.plates(shape, steel), strict=True)
        values |= {key: value for key, value in single if value}
    if steel.fy and isinstance(shape, Pipe):
        values["R_t"] = pipe_slenderness(shape, steel)
    if steel.fy and shape.buckles:
        fibres = fibre_section(model, name)
        values |= {"buckle_length": fibres.buckle_length, "stub_peak": stub_curve(fibres, _SHORTENINGS).max()}
    if steel.fy and isinstance(shape, Box):
        for part, wall in plates.stiffened_walls(shape, steel).items():
            values |= {f"R_F_{part}": wall.slenderness, f"rib_rigidity_{part}": wall.rigidity}
        values |= {
            "R_fw": plates.box_slenderness(shape, steel),
            "k_pl": plates.box_stub_strength(shape, steel),
        }
    return values


def _curves(model: Model, name: str, values: dict[str, float], sense: int) -> dict[str, Floats]:
    """A `sense` of 1 compresses the top, and -1 the bottom."""
    squash, plastic, shape = values["squash_load"], values["plastic_moment"], model.sections[name]
    if np.isnan(squash):
        return {}
    fibres, curvatures = fibre_section(model, name, _REFINE), _CURVATURES * values["yield_curvature"]
    curves = {
        "first_yield": first_yield_moment(fibres, -_SHARES * squash, sense) / plastic,
        "full_plastic": plastic_moment(fibres, -_SHARES * squash, sense) / plastic,
        "moment": np.array([moment_curvature(fibres, -p * squash, sense * curvatures) for p in _AXIAL_RATIOS])
        / (sense * plastic),
    }
    if isinstance(shape, Box):
        box = interaction.interaction_curve(shape, model.materials[shape.material])
        moments = [interaction.moment_capacity(box, p, float(sense)) for p in _SHARES]
        curves["local_buckling"] = np.maximum(moments, 0.0)
    return curves


def section(model: Source, name: str | None = None) -> xr.Dataset:
    """Properties, plate slenderness, and moment-curvature and interaction curves of one section or of all."""
    model = as_model(model)
    if not model.sections:
        raise InputError("the model has no [sections]")
    try:
        names = list(model.sections) if name is None else [look_up(name, model.sections, "section", "name")]
    except ValueError as error:
        raise InputError(str(error)) from None
    values = [_values(model, each) for each in names]
    variables: dict[str, Variable] = {
        key: ("section", [float(row.get(key, np.nan)) for row in values], *about)
        for key, about in _VALUES.items()
    }
    senses = {"": 1}
    if not all(properties(model.sections[each]).symmetric for each in names):
        senses["_reversed"] = -1
    for suffix, sense in senses.items():
        curves = [_curves(model, each, own, sense) for each, own in zip(names, values, strict=True)]
        side = ", with the bottom in compression" * (sense < 0)
        for key, description in _CURVES.items():
            rows = [row.get(key, _SHARES * np.nan) for row in curves]
            variables[key + suffix] = (("section", "axial"), rows, "1", description + side)
        rows = [row.get("moment", np.outer(_AXIAL_RATIOS, _CURVATURES) * np.nan) for row in curves]
        variables["moment" + suffix] = (("section", "held_axial", "curvature"), rows, "1", "M/Mp" + side)
    coords = {
        "section": names,
        "axial": ("axial", _SHARES, {"long_name": "P/Py"}),
        "held_axial": ("held_axial", _AXIAL_RATIOS, {"long_name": "P/Py"}),
        "curvature": ("curvature", _CURVATURES, {"long_name": "φ/φy"}),
    }
    shapes = {each: model.sections[each] for each in names}
    warnings = [
        caution
        for each, shape in shapes.items()
        for caution in plate_cautions(each, shape, model.materials[shape.material])
    ]
    return make_result("section", model, variables, coords, warnings)
