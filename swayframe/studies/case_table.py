"""A table of cases: which columns are keys of the model, and which only name the rows."""

from pathlib import Path
from typing import Any

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.cells import is_quantity
from swayframe.files.tables import Table, read_table
from swayframe.model.model import Model
from swayframe.model.table import fold
from swayframe.studies.inputs import Input, find_input, numbers_named

_LABELS = ("", "#", "no", "id", "case", "row", "index", "label", "name", "number", "番号", "ケース")


def _is_key(model: Model, name: str) -> bool:
    """Whether a header is a key, or was meant for one."""
    return "." in name.strip(". ") or bool(numbers_named(model, name))


def _numbers_the_rows(model: Model, table: Table) -> bool:
    """Any other first column of numbers is taken for a key, lest an input be silently left out."""
    name, numbers = table.names[0], table.values[:, 0]
    counts = numbers[0] in (0, 1) and bool((np.diff(numbers) == 1).all())
    return len(table.names) > 1 and not _is_key(model, name) and (counts or fold(name.strip(".")) in _LABELS)


def read_cases(
    model: Model, path: Path, reading: dict[str, Any]
) -> tuple[tuple[Input, ...], Floats, list[str] | None, tuple[str, ...]]:
    """The keys, their values as (row, key) in the model's units, any labels of the rows, and warnings."""
    table, warnings = read_table(path, **reading)
    for name, cells in table.texts.items():
        if _is_key(model, name):
            raise InputError(
                f'{path}, column "{name}": "{cells[0][:40]}" is not a plain number. '
                'Write decimals, and put any unit in the header, as in "portal.height [m]"'
            )
    for name in table.blank:
        if _is_key(model, name):
            raise InputError(f'{path}, column "{name}" is empty: fill it in or remove it')
    if not any(table.names):
        raise InputError(f"{path} has no header: name each column by its key, such as portal.slenderness")
    numbered = _numbers_the_rows(model, table)
    columns, inputs = range(numbered, len(table.names)), []
    for at in columns:
        if "." not in table.names[at] and not _is_key(model, table.names[at]):
            raise InputError(
                f"{path}, column {table.label(at)} is not headed by a dotted key, such as portal.height: "
                'give it one, or remove it. A first column of labels may be headed "label"'
            )
        inputs.append(find_input(model, table.names[at]))
    scales = [
        given.value(f"1 {table.units[at].strip('-–')}") for at, given in zip(columns, inputs, strict=True)
    ]
    values = table.values[:, columns] * scales
    labels = next(iter(table.texts.values()), [f"{n:.15g}" for n in table.values[:, 0]] if numbered else None)
    for at, (name, cells) in enumerate(table.texts.items()):
        if at or all(map(is_quantity, cells)):
            warnings.append(f'Column "{name}" of {path.name} is no key of the model, and changes nothing.')
    return tuple(inputs), values, labels, tuple(warnings)
