"""The units that engineers read: kN and m for a frame, N and mm for its sections; or kip with ft and in.

A report first puts the whole result into one consistent system, so that even a number with no unit beside it
is in known units. Then each quantity that has a unit beside it takes the customary one of its kind.
"""

import json
import re
from typing import Any, NamedTuple, get_args

import xarray as xr

from swayframe.catalogue import about
from swayframe.model.conversion import in_units
from swayframe.model.model import Model
from swayframe.model.units import AREA, INERTIA, LENGTH, MASS, MODULUS, STRESS, Dimension, Units, UnitsName

_SYSTEMS = [Units.named(name) for name in get_args(UnitsName)]
_NEWTONS = {units.force: units.size(Dimension("", 1)) for units in _SYSTEMS}
_METRES = {units.length: units.size(LENGTH) for units in _SYSTEMS}
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}
_FACTOR = re.compile(r"(/| |^)([A-Za-z]+|1)([²³⁴]?)")
_OF_SECTIONS = {dimension[1:] for dimension in (STRESS, AREA, MODULUS, INERTIA)}
_NAMED = {"kN s²/m": "t", "kip/in²": "ksi"}


def _is_us(units: Units) -> bool:
    return units.length in ("in", "ft")


def frame_units(units: Units) -> Units:
    return Units("kip", "ft") if _is_us(units) else Units("kN", "m")


def section_units(units: Units) -> Units:
    return Units("kip", "in") if _is_us(units) else Units("N", "mm")


class Reading(NamedTuple):
    """How the numbers of a model in the units `given` are shown. Lengths of `sections` are in mm or in."""

    given: Units
    sections: bool = False

    def system(self, dimension: Dimension) -> Units:
        small = dimension[1:] in _OF_SECTIONS or (self.sections and dimension[1:] == LENGTH[1:])
        return section_units(self.given) if small else frame_units(self.given)

    def label(self, dimension: Dimension) -> str:
        label = self.system(dimension).label(dimension)
        return _NAMED.get(label, label) if dimension[1:] in (MASS[1:], STRESS[1:]) else label

    def factor(self, dimension: Dimension) -> float:
        return self.given.size(dimension) / self.system(dimension).size(dimension)


class Measure(NamedTuple):
    """What a unit's label means. `size` is in newtons, metres and seconds."""

    dimension: Dimension
    size: float
    per_radian: bool


def measure_of(label: str) -> Measure | None:
    """Of a label as `Units.label` writes it, such as "kN s²/m". None if it has no force and no length."""
    factors = _FACTOR.findall(label)
    if "".join(map("".join, factors)) != label:
        return None
    force = length = time = 0
    size = 1.0
    for joint, name, exponent in factors:
        power = _POWERS[exponent] * (-1 if joint == "/" else 1)
        if name in _NEWTONS:
            force += power
            size *= _NEWTONS[name] ** power
        elif name in _METRES:
            length += power
            size *= _METRES[name] ** power
        elif name == "s":
            time += power
        elif name not in ("1", "rad"):
            return None
    found = Measure(Dimension("", force, length, time), size, label.endswith("/rad"))
    return found if force or length else None


def _relabelled(attrs: dict[str, Any], units: Units) -> tuple[float, dict[str, Any]]:
    """The factor for a variable that has these attributes, and its new ones."""
    if (found := measure_of(str(attrs.get("units", "")))) is None:
        return 1.0, attrs
    label = units.label(found.dimension) + "/rad" * found.per_radian
    return found.size / units.size(found.dimension), attrs | {"units": label}


def _forms(text: str, units: Units) -> str:
    """The attribute `combinations`, which repeats the units of each result and of some variables."""
    forms = json.loads(text)
    for form in forms.values():
        form["attrs"]["units"] = "-".join(units)
        for variable in form["variables"].values():
            variable[1:] = [_relabelled(attrs, units)[1] for attrs in variable[1:]]
    return json.dumps(forms)


def for_reading(result: xr.Dataset) -> xr.Dataset:
    """The result and its model in the consistent system that its analysis is read in."""
    scale = about(result.attrs["analysis"]).read_at
    if scale not in ("frame", "section") or "units" not in result.attrs:
        return result
    given = Units.named(result.attrs["units"])
    units = frame_units(given) if scale == "frame" else section_units(given)
    if units == given:
        return result
    variables = {}
    for name, variable in result.variables.items():
        factor, attrs = _relabelled(variable.attrs, units)
        values = variable.values if factor == 1 else factor * variable.values
        variables[name] = xr.Variable(variable.dims, values, attrs)
    attrs = result.attrs | {"units": "-".join(units)}
    for key in {"model", "sized_model"} & attrs.keys():
        attrs[key] = json.dumps(in_units(Model(**json.loads(attrs[key])), units).to_dict())
    if "combinations" in attrs:
        attrs["combinations"] = _forms(attrs["combinations"], units)
    coords = {name: variables.pop(name) for name in result.coords}
    return xr.Dataset(variables, coords, attrs)
