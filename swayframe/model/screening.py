"""What is checked before a model's tables are: its format, and the stated limits on its size."""

from collections.abc import Mapping, Sized
from typing import Any

from swayframe import limits
from swayframe.model.table import fold
from swayframe.version import FORMAT

_MOST = {
    "materials": limits.MEMBERS,
    "sections": limits.MEMBERS,
    "members": limits.MEMBERS,
    "nodes": 2 * limits.MEMBERS,
    "supports": 2 * limits.MEMBERS,
    "loads": 4 * limits.MEMBERS,
}


def _refuse_extremes(value: Any, key: str, depth: int) -> None:
    """Values that would break the very message about them."""
    if depth > limits.NESTING:
        raise ValueError(f"{key[:40]}… is nested more deeply than the limit of {limits.NESTING} levels")
    if isinstance(value, int) and value.bit_length() > 128:
        raise ValueError(f"{key} is too large a number")
    if isinstance(value, str) and not value.isascii() and any("\ud800" <= c <= "\udfff" for c in value):
        raise ValueError(f"{key} holds half of a Unicode character: retype it")
    if isinstance(value, dict):
        for name, each in value.items():
            _refuse_extremes(name, key or "a key", depth)
            if not isinstance(each, float):
                _refuse_extremes(each, f"{key}.{name}".lstrip("."), depth + 1)
    elif isinstance(value, list | tuple):
        for each in value:
            if not isinstance(each, float):
                _refuse_extremes(each, key, depth + 1)


def screened(tables: Mapping[str, Any]) -> dict[str, Any]:
    """The tables without `$schema`, which is for editors. A newer format is named before its new keys."""
    for key, value in tables.items():
        if fold(key) == "format":
            _refuse_extremes(value, key, 1)
            if fold(value).replace(".", "", 1).isdecimal() and float(fold(value)) != FORMAT:
                mend = "upgrade swayframe" if float(fold(value)) > FORMAT else f"write format = {FORMAT}"
                raise ValueError(f"format: this release reads format {FORMAT}, not {value}: {mend}")
        elif isinstance(value, Sized) and len(value) > _MOST.get(fold(key), len(value)):
            raise ValueError(f"{key} has {len(value)} entries, more than the limit of {_MOST[fold(key)]}")
    kept = {key: value for key, value in tables.items() if fold(key) != "$schema"}
    _refuse_extremes(kept, "", 0)
    return kept
