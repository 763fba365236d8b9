"""Systems of units, and numbers that carry a unit of their own."""

import re
import unicodedata
from contextvars import ContextVar
from functools import cache
from typing import Any, Literal, NamedTuple

UnitsName = Literal["N-mm", "kN-m", "kN-cm", "kip-in", "kgf-cm", "tf-cm", "tf-m"]

STANDARD_GRAVITY = 9.80665  # m/s²
_NEWTONS = {
    "N": 1.0,
    "kN": 1e3,
    "kip": 4448.2216152605,
    "kgf": STANDARD_GRAVITY,
    "tf": 1e3 * STANDARD_GRAVITY,
}
_METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254}
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


class Dimension(NamedTuple):
    """The powers of force, length and time in a quantity."""

    name: str
    force: int = 0
    length: int = 0
    time: int = 0


RATIO = Dimension("a plain number")
LENGTH = Dimension("a length", 0, 1)
AREA = Dimension("an area", 0, 2)
MODULUS = Dimension("a section modulus", 0, 3)
INERTIA = Dimension("a second moment of area", 0, 4)
CURVATURE = Dimension("a curvature", 0, -1)
FORCE = Dimension("a force", 1)
MOMENT = Dimension("a moment", 1, 1)
STRESS = Dimension("a stress", 1, -2)
FORCE_PER_LENGTH = Dimension("a force per length", 1, -1)
MASS = Dimension("a mass", 1, -1, 2)


class Units(NamedTuple):
    """A consistent system: one unit of force, one of length, and the second."""

    force: str
    length: str

    @classmethod
    def named(cls, name: str) -> "Units":
        return cls(*name.split("-"))

    def size(self, dimension: Dimension) -> float:
        """One unit of this dimension, in newtons, metres and seconds."""
        return float(_NEWTONS[self.force] ** dimension.force * _METRES[self.length] ** dimension.length)

    def label(self, dimension: Dimension) -> str:
        """The unit as it is printed, such as `kN/m²`; `1` for a plain number."""
        powers = [(self.force, dimension.force), (self.length, dimension.length), ("s", dimension.time)]
        above = " ".join(unit + _POWERS[power] for unit, power in powers if power > 0) or "1"
        return above + "".join(f"/{unit}{_POWERS[-power]}" for unit, power in powers if power < 0)


# The units of the model under validation: its tables convert their own numbers, and cannot see it.
units_in_force: ContextVar[Units | None] = ContextVar("units_in_force", default=None)

_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_UNIT_FACTOR = re.compile(r"\s*([/*·.\-]?)\s*([^\W\d]+|%)(?:(?:\^|\*\*)?(-?[1-4]))?\s*")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _parse_unit(text: str) -> Any:
    """A product of named units with small powers. Pint's own parser would evaluate any arithmetic."""
    unit, at = _registry().Quantity(1.0), 0
    while at < len(text):
        factor = _UNIT_FACTOR.match(text, at)
        if factor is None or len(text) > 40:
            raise ValueError(f'cannot read the unit "{text}": write it as in "314 N/mm2"')
        sign, name, power = factor.groups()
        name = {"tonf": "tf", "tonnef": "tf", "KN": "kN", "Mpa": "MPa", "Gpa": "GPa"}.get(name, name)
        try:
            unit = unit * _registry().Unit(name) ** (int(power or 1) * (-1 if sign == "/" else 1))
        except Exception:  # Pint's errors for a name that it cannot use share no base class
            raise ValueError(f'"{name}" is not a known unit') from None
        at = factor.end()
    return unit


def read_quantity(text: str, dimension: Dimension, units: Units | None) -> float:
    """The value of text such as `314 MPa`, in the given units."""
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").strip()
    found = _QUANTITY.fullmatch(plain)
    if found is None:
        raise ValueError(f'"{text}" is not a number')
    number, unit = float(found[1]), found[2]
    if not unit:
        return number
    if unit.startswith(","):
        raise ValueError(f'"{text}" has a comma: write a decimal point and no thousands separator')
    if units is None:
        raise ValueError(f'"{text}" needs the units of a model: give this table to Model as a dict')
    given = _parse_unit(unit)
    wanted = f"N**{dimension.force} * m**{dimension.length} * s**{dimension.time}"
    if not given.is_compatible_with(wanted):
        raise ValueError(f'"{text}" is not {dimension.name}')
    return number * float(given.to(wanted).magnitude) / units.size(dimension)
