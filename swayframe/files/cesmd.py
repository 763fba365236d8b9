"""The layout of CESMD's V2 files: for each channel a header, accelerations, velocities and displacements."""

import re
from typing import NamedTuple

from swayframe.errors import InputError
from swayframe.files.motion import Motion
from swayframe.files.networks import CUT_SHORT, VERTICAL, counted, free_numbers, is_vertical

_HEAD = 10_000  # characters within which the first header lies
_ACCELERATIONS = re.compile(
    r"(?<!\d)(?P<count>\d{1,12}) +points of accel data equally spaced at +(?P<dt>\d*\.?\d+) *sec"
    r"\W+(?:in|units:) *(?P<unit>[\w/]+)(?:.*\(\d+f(?P<width>[1-9]\d?)\.)?.*",
    re.IGNORECASE,
)
_NAME = re.compile(r"^[ \t]*chan\s*(\d+): *(.*?)(?:  +[^\s\d].*)? *$", re.IGNORECASE | re.MULTILINE)
_END = re.compile(r"^.*points of|^ */&", re.IGNORECASE | re.MULTILINE)
_WIDTH = 10  # of a field, in the older files that do not state it


class _Channel(NamedTuple):
    number: str
    direction: str
    heading: re.Match[str]


def is_cesmd(text: str) -> bool:
    return bool(
        re.match(r"(?i)\s*corrected accelerogram.*chan", text) or _ACCELERATIONS.search(text, 0, _HEAD)
    )


def _channel(text: str, wanted: str | None) -> _Channel:
    """By its number, or else by its direction, such as `90 deg` or `up`."""
    channels: list[_Channel] = []
    for heading in _ACCELERATIONS.finditer(text):
        named = _NAME.search(text, channels[-1].heading.end() if channels else 0, heading.start())
        if named is None:
            raise InputError('has a channel with no line such as "Chan 1: 90 Deg": its header is damaged')
        channels.append(_Channel(named[1], " ".join(named[2].split()), heading))
    if not channels:
        raise InputError("has no line with its points of accel data: it is damaged or truncated")
    word = re.sub(r"\s|chan|deg", "", (wanted or "").lower())
    found = [each for each in channels if word in ("", each.number)]
    found = found or [each for each in channels if word == re.sub(r"\s|deg", "", each.direction.lower())]
    if len(found) != 1:
        listed = ", ".join(f"{each.number} ({each.direction})" for each in channels)
        raise InputError(f"has the channels {listed}: choose one with --component")
    return found[0]


def _parted(body: str, width: int) -> str:
    """With a space between values that fill their fields and touch. Fields are filled from the right."""
    return re.sub(rf"(?<=\S)(?=(?:\S{{{width}}}){{1,16}}(?!\S))", " ", body)


def read_cesmd(text: str, name: str, wanted: str | None) -> Motion:
    number, direction, heading = _channel(text, wanted)
    start = heading.end()
    if (end := _END.search(text, start)) is None:
        raise InputError(f"ends within channel {number}: {CUT_SHORT}")
    body = _parted(text[start : end.start()], int(heading["width"] or _WIDTH))
    values = counted(free_numbers(text[:start] + body, start), int(heading["count"]), "that count")
    return Motion(
        values,
        float(heading["dt"]),
        heading["unit"].lower(),
        f"{name}, channel {number} ({direction})",
        warnings=(VERTICAL,) * is_vertical(direction),
    )
