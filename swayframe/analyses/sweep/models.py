"""A chunk of any models, analysed one case at a time."""

import xarray as xr

from swayframe.analyses.sweep.sweepable import COMMANDS
from swayframe.arrays import Floats
from swayframe.catalogue import part
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.model import Model
from swayframe.report.results import warnings_of
from swayframe.studies.job import FAULT, INVALID, NO_ANSWER, OK, ROW, Job, join, notes
from swayframe.transfer_matrix.portal import portal_column


def _analyse(job: Job, model: Model) -> xr.Dataset:
    command = COMMANDS[job.command]
    analyse = getattr(part(command.function, "run"), command.function)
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


def failure(error: Exception) -> tuple[str, str]:
    """The status and the reason of a case that raised this. A fault of ours must not cost a long study."""
    if isinstance(error, InputError | NoAnswerError):
        return INVALID if isinstance(error, InputError) else NO_ANSWER, " ".join(str(error).split())
    return FAULT, " ".join(f"{type(error).__name__}: {error}".split())


def _attempt(job: Job, values: Floats) -> xr.Dataset:
    status = OK
    reason = ""
    try:
        result = _analyse(job, job.case(values))
    except Exception as error:
        status, reason = failure(error)
        result = xr.Dataset(attrs={"warnings": ""})
    said = notes([status], [reason], [" ".join(warnings_of(result))])
    return result.drop_attrs(deep=False).expand_dims(ROW).assign(said)


def run_models(job: Job, values: Floats) -> xr.Dataset:
    return join([_attempt(job, case) for case in values])
