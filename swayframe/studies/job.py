"""What a worker needs to analyse a chunk of cases, and what it says of each."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.studies.inputs import COMBINATION, Input, blank_tables
from swayframe.version import __version__

ROW = "row"  # the dimension of the cases in a chunk
OK, INVALID, NO_ANSWER, FAULT = "ok", "invalid", "no_answer", "error"
_GAPS = {"governs": "", "limit": ""}
NOTES = {"status": "how the case ended", "reason": "why it has no answer", "warning": "its warnings"}


class Job(NamedTuple):
    model: Model
    command: str
    inputs: Sequence[Input]
    motion: Any = None  # for `quake`
    version: str = __version__

    def case(self, values: Sequence[float] | Floats, inputs: Sequence[Input] | None = None) -> Model:
        """The validated model of one case."""
        changes = {
            given.key: given.setting(value)
            for given, value in zip(inputs or self.inputs, values, strict=True)
        }
        combination = changes.pop(COMBINATION, None)
        model = self.model.with_values(blank_tables(self.model) | changes)
        return model if combination is None else model.with_combination(str(combination))


def notes(status: Any, reason: Any, warning: Any) -> dict[str, Any]:
    texts = zip(NOTES.items(), (status, reason, warning), strict=True)
    return {name: (ROW, np.array(text, object), {"long_name": about}) for (name, about), text in texts}


def join(parts: Sequence[xr.Dataset]) -> xr.Dataset:
    """Cases one after another, with gaps where a case lacks a variable."""
    first = parts[0].variables
    if all(part.variables.keys() == first.keys() for part in parts) and set(parts[0].dims) == {ROW}:
        # Nothing needs aligning, and xarray would take longer to find that out than a small frame takes.
        return xr.Dataset(
            {
                name: (ROW, np.concatenate([part.variables[name].values for part in parts]), variable.attrs)
                for name, variable in first.items()
            }
        )
    whole = xr.concat(
        parts, ROW, data_vars="all", coords="minimal", compat="override", join="outer", fill_value=_GAPS
    )
    for name in whole.data_vars:
        whole[name].attrs = next(part[name].attrs for part in parts if name in part)
    return whole
