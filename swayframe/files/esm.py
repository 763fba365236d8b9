"""The layout of the Engineering Strong Motion database: lines of `KEY: value`, then one value a line."""

import re

from swayframe.errors import InputError
from swayframe.files.cells import to_number
from swayframe.files.motion import Motion, is_acceleration
from swayframe.files.networks import (
    CUT_SHORT,
    VERTICAL,
    against_peak,
    counted,
    ends_within_a_number,
    free_numbers,
)

_HEAD = 20_000  # characters within which the header lies
_FIELD = re.compile(r"^[ \t]*([A-Z][^\s:]*):(.*)", re.MULTILINE)


def is_esm(text: str) -> bool:
    keys = {field[1] for field in _FIELD.finditer(text, 0, _HEAD)}
    return "EVENT_ID" in keys and not keys.isdisjoint(("EVENT_DATE_YYYYMMDD", "SAMPLING_INTERVAL_S"))


def read_esm(text: str, name: str) -> Motion:
    fields = list(_FIELD.finditer(text, 0, _HEAD))
    header = {field[1]: field[2].strip() for field in fields}

    def number(key: str) -> float:
        return to_number(header.get(key, "").replace(",", "."), "")

    if (kind := header.get("DATA_TYPE", "acceleration").lower()) != "acceleration":
        raise InputError(f"holds {kind or 'no type of data'}, not acceleration: use the record's ACC file")
    dt, count = number("SAMPLING_INTERVAL_S"), number("NDATA")
    unit = header.get("UNITS", "")
    if not (dt > 0 and count.is_integer() and count > 0 and is_acceleration(unit)):
        raise InputError("has no readable SAMPLING_INTERVAL_S, NDATA or UNITS: its header is damaged or cut")
    values = counted(free_numbers(text, fields[-1].end()), int(count), "NDATA")
    if ends_within_a_number(text[fields[-1].end() :]):
        raise InputError(f"ends in the middle of a number: {CUT_SHORT}")
    warnings = against_peak(values, number(f"PGA_{unit.upper()}"), unit)
    warnings += [VERTICAL] * header.get("STREAM", "").upper().endswith(("Z", "U"))
    return Motion(values, dt, unit, name, warnings=tuple(warnings))
