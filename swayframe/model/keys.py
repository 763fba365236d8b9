"""Dotted keys, such as `sections.column.tf` or `loads.0.force.1`, into a model's tables."""

import re
from typing import Any

from swayframe.errors import InputError
from swayframe.model.designations import SIZES
from swayframe.model.table import fold, suggest

Route = tuple[str | int, ...]


def route_to(tables: Any, key: str) -> Route:
    """The steps from the top of the model to a key. The last step may be a key that is not yet given."""
    parts = [part.strip() for part in re.sub(r"\[(\d+)\]", r".\1", key).split(".")]
    route: list[str | int] = []
    while parts:
        step: str | int
        if isinstance(tables, list):
            if not (parts[0].isdecimal() and int(parts[0]) < len(tables)):
                raise InputError(
                    f'"{key}": "{parts[0]}" must be a place in the list, from 0 to {len(tables) - 1}'
                )
            step, used = int(parts[0]), 1
        elif isinstance(tables, dict):
            step, used = _match(tables, parts, key)
        else:
            raise InputError(f'"{key}": {".".join(map(str, route))} is one value, with no "{parts[0]}" in it')
        route.append(step)
        parts = parts[used:]
        if parts:
            tables = tables[step]
    return tuple(route)


def _match(table: dict[str, Any], parts: list[str], key: str) -> tuple[str, int]:
    for used in range(len(parts), 0, -1):  # a user's name may hold dots
        name = ".".join(parts[:used])
        alike = [name] if name in table else [known for known in table if fold(known) == fold(name)]
        if len(alike) == 1:
            return alike[0], used
    if len(parts) > 1:
        raise InputError(f'"{key}": the model has no "{parts[0]}": {suggest(parts[0], table)}')
    return fold(parts[0]), 1


def replace_value(tables: Any, key: str, value: Any) -> None:
    *path, last = route_to(tables, key)
    for step in path:
        tables = tables[step]
    if len(path) == 2 and path[0] == "sections" and isinstance(tables, dict):
        _part_from_designation(tables, str(last))
    tables[last] = value


def _part_from_designation(section: dict[str, Any], changed: str) -> None:
    """A new designation brings its own shape and sizes, and a new size ends the old designation."""
    if changed == "designation":
        for key in ("shape", *SIZES):
            section.pop(key, None)
    elif changed in ("shape", *SIZES):
        section.pop("designation", None)
