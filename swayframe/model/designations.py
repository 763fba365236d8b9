"""Sections by name: JIS designations, which carry their sizes, and the IPE, HE and W series."""

import csv
import math
import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from swayframe.files.unit_names import INCH
from swayframe.model.messages import NeedsUnits
from swayframe.model.numerals import plain_text
from swayframe.model.table import fold
from swayframe.model.units import LENGTH, Units, read_quantity

SIZES = ("depth", "width", "tw", "tf", "root_radius", "diameter", "t", "corner_radius")
_MM = 1e-3
_AGREE = 2e-3  # a size that was converted by hand is rounded
# For each prefix, the shape and what its numbers are, by their count.
_JIS: tuple[tuple[str, str, dict[int, tuple[str, ...]]], ...] = (
    ("[BS]?H|H[WMNY]", "i", {4: SIZES[:4], 5: SIZES[:5]}),
    (
        "B?[□■口ロ◻☐]|BOX|BX?|RHS|SHS|BCR|BCP|STKR",
        "box",
        {2: ("depth width", "tw tf"), 3: ("depth", "width", "tw tf"), 4: SIZES[:4]},
    ),
    ("[○◯〇●ΦØ⌀∅]|O|P|PIPE|CHS", "pipe", {2: ("diameter", "t")}),
)
_FORMS = "H-400x200x8x13, □-400x400x16, ○-165.2x6, IPE 300, HEB 200 or W14x48"
# A tube's outer corner radius over its wall, for walls up to so many metres. Hollow sections are taken as
# cold-formed (EN 10219-2), which have the larger radius and so the less steel.
_COLD_FORMED = ((6 * _MM, 2.0), (10 * _MM, 2.5), (math.inf, 3.0))
_COLD = fold("cold-formed")
_TUBE_CORNERS = {
    "RHS": _COLD_FORMED,
    "SHS": _COLD_FORMED,
    "STKR": ((math.inf, 2.0),),
    "BCR": ((math.inf, 2.5),),
    "BCP": ((math.inf, 3.5),),
}


class Designated(NamedTuple):
    name: str
    shape: str
    metres: dict[str, float]


def _compact(name: str) -> str:
    return re.sub(r"[\s_\-ー]", "", re.sub("[×*✕✖]", "X", plain_text(name).upper())).replace(",", ".")


@cache
def catalogue() -> dict[str, Designated]:
    """The rolled series, by their names without spaces, in capitals."""
    found = {}
    for file, unit in (("european.csv", _MM), ("aisc_w.csv", INCH)):
        lines = (files("swayframe.model") / "data" / file).read_text(encoding="utf-8").splitlines()
        for row in csv.DictReader(line for line in lines if not line.startswith("#")):
            metres = {key: float(row[key]) * unit for key in SIZES[:5]}
            for name in filter(None, (row["name"], row.get("metric_name"))):
                found[_compact(name)] = Designated(name, "i", metres)
    return found


def _nearest(compact: str) -> list[str]:
    """Names of the same series with the nearest numbers, or else names that are spelt alike."""

    def numbers(name: str) -> list[float]:
        return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", name)]

    def distance(name: str) -> list[float]:
        return [abs(one - other) for one, other in zip(numbers(name), numbers(compact), strict=False)]

    series = re.split(r"\d", compact)[0]
    alike = sorted((name for name in catalogue() if series and name.startswith(series)), key=distance)
    return [
        catalogue()[name].name for name in alike[:3] or get_close_matches(compact, catalogue(), cutoff=0.7)
    ]


def designated(name: str) -> Designated:
    """The shape and sizes that a name stands for."""
    compact = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", _compact(name[:80]))
    for prefix, shape, forms in _JIS:
        if found := re.fullmatch(rf"(?:{prefix})(\d+(?:\.\d+)?(?:X\d+(?:\.\d+)?)*)", compact):
            numbers = [float(number) * _MM for number in found[1].split("X")]
            if len(numbers) not in forms:
                raise ValueError(f'"{name}" must carry all its sizes in mm, as in {_FORMS}')
            sizes = zip(forms[len(numbers)], numbers, strict=True)
            return Designated(
                name.strip(), shape, {key: size for keys, size in sizes for key in keys.split()}
            )
    if compact in catalogue():
        return catalogue()[compact]
    near = _nearest(compact)
    mend = f"the nearest are {', '.join(near)}" if near else f"write it as in {_FORMS}"
    raise ValueError(f'"{name[:80]}" is not a known section: {mend}')


def _tube_radius(name: str, sizes: Mapping[str, float], metre: float) -> float | None:
    """The corner radius that a tube's name implies. A box that is named by □ may as well be welded."""
    steps = _TUBE_CORNERS.get(re.split(r"\d", _compact(name))[0])
    if steps is None:
        return None
    wall = max(sizes["tf"], sizes["tw"])
    radius = wall * next(ratio for most, ratio in steps if wall <= most * metre * (1 + _AGREE))
    return radius if 2 * radius < min(sizes["width"], sizes["depth"]) else wall


def with_sizes(table: Mapping[str, Any], name: Any, units: Units | None) -> dict[str, Any]:
    """A section's table with the shape and sizes of its designation, which any that it gives must match."""
    if not isinstance(name, str):
        raise ValueError(f"must be text in quotes, as in {_FORMS}")
    if units is None:
        raise NeedsUnits(name)
    found = designated(name)
    sizes = {key: float(f"{size / units.size(LENGTH):.12g}") for key, size in found.metres.items()}
    rest = {}
    for key, value in table.items():
        if (size := sizes.get(fold(key))) is None:
            rest[key] = value
            continue
        given = read_quantity(value, LENGTH, units) if isinstance(value, str) else value
        if not (isinstance(given, int | float) and abs(given - size) <= _AGREE * size):
            raise ValueError(
                f"{found.name} has {fold(key)} = {size:g} {units.length}, not {value}: remove {key}, "
                f'or give shape = "{found.shape}" and every size in place of the designation'
            )
    radius = _tube_radius(found.name, sizes, 1 / units.size(LENGTH))
    given = {fold(key): value for key, value in rest.items() if value is not None}
    if radius and "corner_radius" not in given and fold(given.get("forming", _COLD)) == _COLD:
        sizes["corner_radius"] = float(f"{radius:.12g}")
    return rest | sizes | {"shape": found.shape, "designation": found.name}


def assumed(section: Any) -> str | None:
    """What a JIS designation leaves unsaid, and what is taken in its place."""
    name = getattr(section, "designation", None)
    if name and section.shape == "i" and not section.root_radius:
        return f"{name} is taken without fillets, as if welded. Give root_radius for a rolled section."
    if name and section.shape == "box" and not section.outer_radius:
        return (
            f"{name} is taken with sharp corners, as if welded. A cold-formed tube has round corners, "
            "and so a few per cent less area and stiffness: give corner_radius."
        )
    return None
