"""Systems of units, and numbers that carry a unit of their own."""

from contextvars import ContextVar
from functools import cache
from typing import Literal, NamedTuple

from swayframe.files.unit_names import size_of
from swayframe.model.messages import NeedsUnits
from swayframe.model.numerals import split_number

UnitsName = Literal[
    "N-mm", "N-m", "kN-mm", "kN-cm", "kN-m", "lbf-in", "kip-in", "kip-ft", "kgf-cm", "tf-cm", "tf-m"
]

_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


class Dimension(NamedTuple):
    """The powers of force, length and time in a quantity."""

    name: str
    force: int = 0
    length: int = 0
    time: int = 0


RATIO = Dimension("a plain number")
ANGLE = Dimension("an angle")
LENGTH = Dimension("a length", 0, 1)
AREA = Dimension("an area", 0, 2)
MODULUS = Dimension("a section modulus", 0, 3)
INERTIA = Dimension("a second moment of area", 0, 4)
CURVATURE = Dimension("a curvature", 0, -1)
FORCE = Dimension("a force", 1)
MOMENT = Dimension("a moment", 1, 1)
STRESS = Dimension("a stress", 1, -2)
FORCE_PER_LENGTH = Dimension("a force per length", 1, -1)
UNIT_WEIGHT = Dimension("a weight per volume", 1, -3)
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
        newtons, metres = _base_sizes(self)
        return float(newtons**dimension.force * metres**dimension.length)

    def label(self, dimension: Dimension) -> str:
        """The unit as it is printed, such as `kN/m²`; `1` for a plain number."""
        powers = [(self.force, dimension.force), (self.length, dimension.length), ("s", dimension.time)]
        above = " ".join(unit + _POWERS[power] for unit, power in powers if power > 0) or "1"
        return above + "".join(f"/{unit}{_POWERS[-power]}" for unit, power in powers if power < 0)


@cache
def _base_sizes(units: Units) -> tuple[float, float]:
    newtons = size_of(units.force, FORCE[1:])
    metres = size_of(units.length, LENGTH[1:])
    assert newtons and metres
    return newtons, metres


# The units of the model under validation: its tables convert their own numbers, and cannot see it.
units_in_force: ContextVar[Units | None] = ContextVar("units_in_force", default=None)


def read_quantity(text: str, dimension: Dimension, units: Units | None) -> float:
    """The value of text such as `314 MPa`, in the given units."""
    number, unit = split_number(text)
    if not unit:
        return number
    size = size_of(unit, dimension[1:])
    if size is None:
        mend = ': give it in t or kg, such as "120 t"' * (dimension == MASS)
        raise ValueError(f'"{text}" is not {dimension.name}{mend}')
    if any(dimension[1:]):
        if units is None:
            raise NeedsUnits(text)
        size /= units.size(dimension)
    return float(f"{number * size:.14g}")  # so that "314 MPa" is 314, to the last bit
