"""One analysis over many cases."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from os import PathLike
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.sweep import frames, portals
from swayframe.analyses.sweep.models import run_models
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.files.output import output_path
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.studies import Sweep
from swayframe.report.results import make_result
from swayframe.studies import workers as pools
from swayframe.studies.inputs import with_optional_tables
from swayframe.studies.job import INVALID, OK, ROW, Job, join
from swayframe.studies.named_files import named_files
from swayframe.studies.plan import CASE, SAMPLE, Plan, make_plan
from swayframe.studies.store import Store, fingerprint, open_store

Progress = Callable[[int, int], object]
Runner = Callable[[Job, Floats], xr.Dataset]
_CHUNKS = 32  # at least, where there are cases enough: the workers then share them evenly
_PORTALS, _MODELS = (512, 4096), (1, 50)  # the least and the most cases in a chunk
_FRAME_MEMBERS = 240  # at least, in all the frames of a chunk: with fewer, its Dataset would be a burden
_WARNINGS = 5


def _runner(model: Model, command: str, plan: Plan) -> Runner:
    """The quickest way through these cases."""
    if portals.suits(model, command, plan.inputs):
        return portals.run_portals
    return frames.run_frames if frames.suits(model, command, plan.inputs) else run_models


def _chunk_size(job: Job, plan: Plan, runner: Runner) -> int:
    least, most = _PORTALS if runner is portals.run_portals else _MODELS
    if runner is frames.run_frames:
        members = len(job.model.with_building_spelt_out().members)
        least = max(least, _FRAME_MEMBERS // max(members, 1))
    return min(max(plan.cases // _CHUNKS, least), most)


def _gather(
    job: Job,
    plan: Plan,
    runner: Runner,
    workers: int,
    scheduler: str | None,
    store: Store | None,
    progress: Progress,
) -> xr.Dataset:
    """Every case, in order. The chunks hang on the study alone, so any workers can resume it."""
    at_once = runner is portals.run_portals
    size = _chunk_size(job, plan, runner)
    numbers = range(-(-plan.cases // size))
    done = {number: chunk for number in numbers if store and (chunk := store.read(number)) is not None}
    waiting = [number for number in numbers if number not in done]
    finished = sum(chunk.sizes[ROW] for chunk in done.values())
    progress(finished, plan.cases)
    if waiting:
        workers = min(workers, len(waiting))
        pool: AbstractContextManager[pools.Pool]
        if scheduler is not None:
            pool = pools.cluster(scheduler)
        elif workers == 1:
            pool = nullcontext(pools.Pool())
        else:
            runner(job, plan.values(0, 1))  # compiles once, and here, where Ctrl-C can stop it
            pool = pools.threads(workers) if at_once else pools.processes(workers)
        chunks = ((number, plan.values(number * size, (number + 1) * size)) for number in waiting)
        with pool as running:
            for number, chunk in pools.run_each(running, partial(runner, job), chunks):
                if store:
                    store.write(number, chunk)
                done[number], finished = chunk, finished + chunk.sizes[ROW]
                progress(finished, plan.cases)
    return join([done.pop(number) for number in numbers])


def _warnings(rows: xr.Dataset) -> list[str]:
    count, status = rows.sizes[ROW], rows["status"].values
    if not (solved := status == OK).any():
        failure = InputError if (status == INVALID).all() else NoAnswerError
        lost = (
            f"none of the {count} cases has an answer. The first" if count > 1 else "the case has no answer"
        )
        raise failure(f"{lost}: {rows['reason'].values[0]}")
    found = []
    if failed := count - int(solved.sum()):
        first = rows["reason"].values[np.argmin(solved)]
        found.append(
            f"{failed} of {count} cases have no answer; `status` and `reason` say why. The first: {first}"
        )
    said = Counter(rows["warning"].values)
    del said[""]
    found += [f"In {times} of {count} cases: {warning}" for warning, times in said.most_common(_WARNINGS)]
    if len(said) > _WARNINGS:
        found.append(f"{said.total()} cases in all have warnings; the variable `warning` holds each one's.")
    return found


def _arrange(rows: xr.Dataset, plan: Plan) -> xr.Dataset:
    """From one row a case to one dimension an axis."""
    names, coords = [axis.name for axis in plan.axes], dict[Any, Any](rows.coords)
    for axis in plan.axes:
        if axis.name in (CASE, SAMPLE):
            coords[axis.name] = np.arange(len(axis.values))
        if axis.labels:
            coords["label"] = (axis.name, np.array(axis.labels, object))
        for given, values in zip(axis.inputs, axis.values.T, strict=True):
            if given.choices:
                coords[given.label] = (axis.name, np.array([str(given.setting(at)) for at in values]))
            else:
                coords[given.label] = (axis.name, values, {"units": given.units.label(given.dimension)})
    variables = {
        name: (
            (*names, *variable.dims[1:]),
            variable.values.reshape(*plan.shape, *variable.shape[1:]),
            variable.attrs,
        )
        for name, variable in rows.transpose(ROW, ...).data_vars.items()
    }
    return xr.Dataset(variables, coords)


def sweep(
    model: Source,
    workers: int | None = 1,
    *,
    vary: Mapping[str, Any] | None = None,
    command: str | None = None,
    combination: str | None = None,
    cases: str | PathLike[str] | None = None,
    scheduler: str | None = None,
    out: str | PathLike[str] | None = None,
    restart: bool = False,
    progress: Progress | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> xr.Dataset:
    """Run the command of `[sweep]` over every combination of its grid, table and sample.

    `workers=None` takes all cores, and `scheduler` is the address of a Dask cluster. With `out`, finished
    chunks are kept in that folder, and the same call goes on from them. `progress` is called with the
    cases done and their total. `cases` is a table in place of the model's, read with `sheet`, `decimal`
    and `encoding`. A case with no answer gets NaN, a `status` and a `reason`.
    `vary` and `command` take the place of those keys of `[sweep]`. A model's `[combinations]` are one more
    axis of the grid, with only `combination` on it if that is named.
    """
    files, model = named_files(model, cases), as_model(model)
    workers = pools.count_workers(workers)
    if given := {
        key: value for key, value in {"vary": vary, "command": command}.items() if value is not None
    }:
        model = model.with_values({"sweep": model.to_dict().get("sweep", {}) | given})
    table = model.sweep or Sweep()
    plan = make_plan(
        model,
        table,
        files.get("cases"),
        {"sheet": sheet, "decimal": decimal, "encoding": encoding},
        combination,
    )
    if table.sample:
        from swayframe.analyses.sweep import reliability

        reliability.check_request(model, table, plan)
    motion = None
    if record := table.record:
        from swayframe.files.motions import read_motion

        motion = read_motion(files["record"], unit=record.unit, dt=record.dt, component=record.component)
    # Each case is validated, so leave out what no case needs and may be long.
    brief = {"command": table.command} | ({"record": record.model_dump(exclude_none=True)} if record else {})
    lean = with_optional_tables(model.with_values({"sweep": brief}), [each.route[0] for each in plan.inputs])
    job = Job(lean, table.command, plan.inputs, motion)
    runner = _runner(model, table.command, plan)
    folder = None if out is None else output_path(out)
    with open_store(folder, fingerprint(job, plan) if folder else "", job.model, restart) as store:
        rows = _gather(job, plan, runner, workers, scheduler, store, progress or (lambda *_: None))
    warnings, result = _warnings(rows), _arrange(rows, plan)
    warnings += [warning for axis in plan.axes for warning in axis.warnings]
    if table.sample:
        result = reliability.with_statistics(result, model, table, plan, warnings)
    header = make_result("sweep", model, {}, None, warnings, command=table.command, cases=plan.cases)
    return result.assign_attrs(header.attrs)
