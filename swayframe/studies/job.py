"""What a worker needs to analyse a chunk of cases, and how it analyses any model, one case at a time."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from swayframe.analyses.results import warnings_of
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.model import Model
from swayframe.studies.commands import COMMANDS
from swayframe.studies.inputs import Input, blank_tables
from swayframe.transfer_matrix.portal import portal_column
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
            given.key: int(value) if float(value).is_integer() and abs(value) < 1e9 else float(value)
            for given, value in zip(inputs or self.inputs, values, strict=True)
        }
        return self.model.with_values(blank_tables(self.model) | changes)


def notes(status: Any, reason: Any, warning: Any) -> dict[str, Any]:
    texts = zip(NOTES.items(), (status, reason, warning), strict=True)
    return {name: (ROW, np.array(text, object), {"long_name": about}) for (name, about), text in texts}


def _analyse(job: Job, model: Model) -> xr.Dataset:
    command = COMMANDS[job.command]
    analyse = getattr(import_module(f"swayframe.analyses.{command.function}"), command.function)
    record = model.sweep and model.sweep.record
    result = analyse(model, job.motion, scale=record.scale) if record else analyse(model)
    kept: xr.Dataset = result[[name for name in command.kept if name in result]].reset_coords(drop=True)
    if model.portal is not None and job.command != "section":
        column, (force, length) = portal_column(model), model.unit_system
        kept["squash_load"] = ((), column.squash_load, {"long_name": "Py of one column", "units": force})
        kept["height"] = ((), column.height, {"long_name": "column height h", "units": length})
        kept["slenderness"] = ((), column.slenderness, {"long_name": "slenderness λ0", "units": "1"})
        kept["stiffness_ratio"] = (
            (),
            column.stiffness_ratio,
            {"long_name": "stiffness ratio K", "units": "1"},
        )
    for name, variable in list(kept.data_vars.items()):
        # A failed case must be able to leave a gap.
        kept[name] = variable.astype(object if variable.dtype.kind in "OUT" else float)
    return kept


def _attempt(job: Job, values: Floats) -> xr.Dataset:
    status, reason, result = OK, "", xr.Dataset(attrs={"warnings": ""})
    try:
        result = _analyse(job, job.case(values))
    except (InputError, NoAnswerError) as error:
        status, reason = INVALID if isinstance(error, InputError) else NO_ANSWER, str(error)
    except Exception as error:  # a fault of ours in one case must not cost the rest of a long study
        status, reason = FAULT, f"{type(error).__name__}: {error}"
    said = notes([status], [" ".join(reason.split())], [" ".join(warnings_of(result))])
    return result.drop_attrs(deep=False).expand_dims(ROW).assign(said)


def join(parts: Sequence[xr.Dataset]) -> xr.Dataset:
    """Cases one after another, with gaps where a case lacks a variable."""
    whole = xr.concat(
        parts, ROW, data_vars="all", coords="minimal", compat="override", join="outer", fill_value=_GAPS
    )
    for name in whole.data_vars:
        whole[name].attrs = next(part[name].attrs for part in parts if name in part)
    return whole


def run_models(job: Job, values: Floats) -> xr.Dataset:
    return join([_attempt(job, case) for case in values])
