"""The one way to read a unit, as engineers spell it in a model, a table's heading or a record.

General libraries hold traps here: to them "Nm" is a count of yarn, "gal" a gallon and "kg/cm2" no stress.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

STANDARD_GRAVITY = 9.80665  # m/s²
KIP = 4448.2216152605  # N
INCH = 0.0254  # m
FOOT = 0.3048  # m
_POUND = KIP / 1000  # N

Powers = tuple[int, int, int]  # of force, length and time
PLAIN, FORCE, LENGTH, TIME = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)
MOMENT, MASS, ACCELERATION = (1, 1, 0), (1, -1, 2), (0, 1, -2)

# The names of each unit, and its size in newtons, metres and seconds.
_SIZES: dict[Powers, dict[str, float]] = {
    PLAIN: {
        "rad radian radians": 1.0,
        "mrad": 1e-3,
        "deg ° degree degrees": math.pi / 180,
        "percent %": 0.01,
        "permille ‰": 1e-3,
    },
    LENGTH: {
        "m metre metres meter meters": 1.0,
        "cm centimetre centimetres centimeter centimeters": 0.01,
        "mm millimetre millimetres millimeter millimeters": 1e-3,
        "μm um": 1e-6,
        'in inch inches "': INCH,
        "ft foot feet '": FOOT,
    },
    FORCE: {
        "N newton newtons": 1.0,
        "daN": 10.0,
        "kN kilonewton kilonewtons": 1e3,
        "MN": 1e6,
        "kgf": STANDARD_GRAVITY,
        "tf tonf tonnef": 1e3 * STANDARD_GRAVITY,
        "kip k kips": KIP,
        "lbf": _POUND,
    },
    TIME: {"s sec secs second seconds 秒": 1.0, "ms msec millisecond milliseconds": 1e-3, "min": 60.0},
    MOMENT: {
        "Nmm": 1e-3,
        "Nm kNmm": 1.0,
        "kNcm": 10.0,
        "kNm": 1e3,
        "MNm": 1e6,
        "tfm": 1e3 * STANDARD_GRAVITY,
    },
    (1, -1, 0): {"plf": _POUND / FOOT, "klf": KIP / FOOT},
    (1, -2, 0): {
        "Pa": 1.0,
        "kPa": 1e3,
        "MPa megapascal": 1e6,
        "GPa gigapascal": 1e9,
        "psi": _POUND / INCH**2,
        "ksi": KIP / INCH**2,
        "psf": _POUND / FOOT**2,
        "ksf": KIP / FOOT**2,
    },
    MASS: {
        "kg kilogram kilograms": 1.0,
        "t tonne tonnes": 1e3,
        "lb lbs pound pounds": _POUND / STANDARD_GRAVITY,
        "slug": _POUND / FOOT,
    },
    ACCELERATION: {"g gs": STANDARD_GRAVITY, "gal gals": 0.01},
}
_UNITS = {
    name.lower(): (size, powers)
    for powers, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
_FACTOR = re.compile(r"""\ ?([/*·⋅・.\-]?)\ ?([^\W\d]+|[%‰°'"])(?:(?:\^|\*\*)?(-?[1-4]))?\.?(?=$|\D)""")


def _known(word: str) -> tuple[float, Powers]:
    if word.lower() in ("ton", "tons"):
        raise ValueError(f'"{word}" could be metric, short or long: write t for a mass, or tf or kip')
    # Letter case is free, except where it tells milli from mega.
    if word.lower() not in _UNITS or word.startswith(("mN", "mn")) or word in ("mPa", "Mm", "nm"):
        raise ValueError(f'"{word}" is not a known unit: use such as mm, m, in, ft, kN, tf, kip, MPa or ksi')
    return _UNITS[word.lower()]


def _factors(unit: str) -> Iterator[tuple[float, Powers, int]]:
    """The size and the powers of each named unit in a product, and the power that it is raised to."""
    at = 0
    divided = False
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
        yield *_known(word), int(power or 1) * (-1 if divided else 1)
        at = factor.end()


def is_unit(text: str) -> bool:
    try:
        return bool(list(_factors(text)))
    except ValueError:
        return False


def size_of(unit: str, wanted: Powers) -> float | None:
    """One `unit` in newtons, metres and seconds, or None if it has other powers of them than those wanted.

    A mass stands for its weight where that fits, as in the kg/cm² of older drawings. Text that is no unit
    raises a ValueError that says why.
    """
    factors = list(_factors(unit))
    weights = [
        (size * STANDARD_GRAVITY, FORCE, power) if powers == MASS else (size, powers, power)
        for size, powers, power in factors
    ]
    for reading in (factors,) if wanted == MASS else (factors, weights):
        if all(sum(powers[at] * power for _, powers, power in reading) == wanted[at] for at in range(3)):
            return math.prod((size**power for size, _, power in reading), start=1.0)
    return None


@lru_cache(maxsize=256)
def size_in_record(unit: str, wanted: Powers) -> float | None:
    """As `size_of`, for the looser spellings of loggers and networks, and None for text that is no unit.

    They write `KN_M`, `kipft`, `ton`, `gal(cm/s/s)`, `cm/ss` and `ms-2`.
    """
    unit = unicodedata.normalize("NFKC", unit).replace("−", "-").replace("’", "'").strip()
    loose = unit.lower()
    if wanted == ACCELERATION:
        loose = re.sub(r"\(.*\)$|[\s^*·.']", "", loose).replace("sec", "s")
        loose = re.sub(r"(/s/s|/ss|/?s[-–‐‑]2|(?<=m)_?s2)$", "/s2", loose)
    elif "mN" not in unit:
        loose = re.sub(r"^([km]?n|kips?|k|lb[fs]?|kgf?|tf|tonf?)([mc]?m|in|ft)$", r"\1 \2", loose)
        words = re.split(r"[ .*·・_-]+", loose.strip(". "))
        loose = "*".join({"ton": "tf", "mn": "MN"}.get(word, word) for word in words)
    for spelling in filter(None, (unit, loose)):
        with suppress(ValueError):
            if size := size_of(spelling, wanted):
                return size
    return None
