"""The units that a number may carry, as engineers spell them."""

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from swayframe.files.motion import STANDARD_GRAVITY

KIP = 4448.2216152605  # N
INCH = 0.0254  # m

# Pint's own list takes half a second to load, and holds traps: there, "Nm" is a count of yarn.
_DEFINITIONS = (
    *("N = [force]", "m = [length]", "s = [time]", "rad = 1"),
    *("mm = m / 1000", "cm = m / 100", f"inch = {INCH} * m", "ft = 12 * inch"),
    *("daN = 10 * N", "kN = 1e3 * N", "MN = 1e6 * N", f"kgf = {STANDARD_GRAVITY} * N", "tf = 1e3 * kgf"),
    *(f"kip = {KIP} * N", "lbf = kip / 1000"),
    *("Pa = N / m**2", "kPa = 1e3 * Pa", "MPa = 1e6 * Pa", "GPa = 1e9 * Pa"),
    *("psi = lbf / inch**2", "ksi = 1e3 * psi", "psf = lbf / ft**2", "ksf = 1e3 * psf"),
    *("plf = lbf / ft", "klf = 1e3 * plf", "Nm = N * m", "Nmm = N * mm"),
    *("kNm = kN * m", "kNcm = kN * cm", "kNmm = kN * mm", "MNm = MN * m", "tfm = tf * m"),
    *("kg = N * s**2 / m", "t = 1e3 * kg", f"lb = lbf * s**2 / m / {STANDARD_GRAVITY}"),
    *("slug = lbf * s**2 / ft", "mrad = rad / 1000", f"deg = {math.pi / 180} * rad"),
    *("percent = 0.01", "permille = 0.001"),
)
_OTHER_NAMES = {
    "inch": 'in inches "',
    "ft": "foot feet '",
    "m": "metre metres meter meters",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "MPa": "megapascal",
    "GPa": "gigapascal",
    "kip": "k kips",
    "tf": "tonf tonnef",
    "t": "tonne tonnes",
    "kg": "kilogram kilograms",
    "lb": "lbs pound pounds",
    "s": "sec",
    "rad": "radian radians",
    "deg": "° degree degrees",
    "percent": "%",
    "permille": "‰",
}
_DEFINED = [definition.split()[0] for definition in _DEFINITIONS]
_NAMES = {other.lower(): name for name in _DEFINED for other in (name, *_OTHER_NAMES.get(name, "").split())}
# Older drawings write kg/cm² and t/m, and mean the weight.
_WEIGHTS = {"kg": "kgf", "t": "tf", "lb": "lbf"}
_FACTOR = re.compile(r"""\ ?([/*·⋅・.\-]?)\ ?([^\W\d]+|[%‰°'"])(?:(?:\^|\*\*)?(-?[1-4]))?\.?(?=$|\D)""")


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def _known(word: str) -> str:
    if word.lower() in ("ton", "tons"):
        raise ValueError(f'"{word}" could be metric, short or long: write t for a mass, or tf or kip')
    # Letter case is free, except where it tells milli from mega.
    if word.lower() not in _NAMES or word.startswith(("mN", "mn")) or word in ("mPa", "Mm", "nm"):
        raise ValueError(f'"{word}" is not a known unit: use such as mm, m, in, ft, kN, tf, kip, MPa or ksi')
    return _NAMES[word.lower()]


def _factors(unit: str) -> list[tuple[str, int]]:
    """Named units with small powers. Pint's own parser would evaluate any arithmetic."""
    factors, at, divided = [], 0, False
    while at < len(unit):
        factor = _FACTOR.match(unit, at)
        if factor is None:
            raise ValueError(
                f'cannot read the unit "{unit}": write one number and its unit, as in "314 N/mm2"'
            )
        sign, word, power = factor.groups()
        if divided and sign != "/":
            raise ValueError(f'the unit "{unit}" can be read in two ways: put a / before each divisor')
        divided = sign == "/"
        factors.append((_known(word), int(power or 1) * (-1 if divided else 1)))
        at = factor.end()
    return factors


def _size(factors: list[tuple[str, int]], powers: Sequence[int]) -> float | None:
    registry = _registry()
    given = registry.Quantity(1.0)
    for name, power in factors:
        given = given * registry.Unit(name) ** power
    for base, power in zip(("N", "m", "s"), powers, strict=True):
        given = given / registry.Unit(base) ** power
    given = given.to_root_units()
    return float(given.magnitude) if given.dimensionless else None


def size_of(unit: str, powers: Sequence[int], or_weight: bool) -> float | None:
    """One `unit` in newtons, metres and seconds, if it has these powers of them."""
    factors = _factors(unit)
    size = _size(factors, powers)
    if size is None and or_weight:
        return _size([(_WEIGHTS.get(name, name), power) for name, power in factors], powers)
    return size
