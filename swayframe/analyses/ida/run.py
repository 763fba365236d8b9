"""Incremental dynamic analysis (Vamvatsikos and Cornell 2002): each record is raised until collapse."""

import hashlib
import json
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from os import PathLike

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.ida.curve import COLLAPSES, NO_ANSWER, STANDS, trace
from swayframe.analyses.ida.records import Record, read_records
from swayframe.analyses.ida.variables import study_variables
from swayframe.analyses.quake.frame_cautions import standing_cautions
from swayframe.analyses.quake.request import record_cautions
from swayframe.analyses.quake.scaling import MEASURES, scaling_strength
from swayframe.errors import InputError, NoAnswerError
from swayframe.files.motion import Motion
from swayframe.files.output import output_path
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.nonlinear.dynamics.standing import Standing, stand
from swayframe.nonlinear.dynamics.step_check import respond
from swayframe.report.results import make_result
from swayframe.studies import workers as pools
from swayframe.studies.fragility import FEWEST_COLLAPSES
from swayframe.studies.store import Store, open_store
from swayframe.version import __version__

Progress = Callable[[int, int], object]
_UNITS = {"pga": ("g", STANDARD_GRAVITY), "sa": ("g", STANDARD_GRAVITY), "pgv": ("cm/s", 0.01)}


def _fingerprint(model: Model) -> str:
    """The records are no part of it: each is kept under its own identity, so that more can be added."""
    tables = {key: table for key, table in model.to_dict().items() if key not in ("title", "sweep", "size")}
    return hashlib.sha256(json.dumps(["ida", tables, __version__], sort_keys=True).encode()).hexdigest()


def _gather(
    model: Model,
    standing: Standing,
    motions: dict[int, Motion],
    workers: int,
    scheduler: str | None,
    store: Store | None,
    progress: Progress,
) -> list[xr.Dataset]:
    done = {number: curve for number in motions if store and (curve := store.read(number)) is not None}
    waiting = [(number, motion) for number, motion in motions.items() if number not in done]
    progress(len(done), len(motions))
    pool: AbstractContextManager[pools.Pool] = nullcontext(pools.Pool())
    if waiting and scheduler is not None:
        pool = pools.cluster(scheduler)
    elif min(workers, len(waiting)) > 1:
        respond(standing, np.zeros(2), 1.0, keep=False)  # compiles once, and here, where Ctrl-C can stop it
        pool = pools.processes(min(workers, len(waiting)))
    with pool as running:
        for number, curve in pools.run_each(running, partial(trace, model), waiting):
            if store:
                store.write(number, curve)
            done[number] = curve
            progress(len(done), len(motions))
    return [done[number] for number in motions]


def _study_cautions(names: Sequence[str], curves: Sequence[xr.Dataset]) -> list[str]:
    said = []
    rows = [
        (name, scale, state, words)
        for name, curve in zip(names, curves, strict=True)
        for scale, state, words in zip(
            *(curve[key].values for key in ("scale", "state", "said")), strict=True
        )
    ]
    if failed := [row for row in rows if row[2] == NO_ANSWER]:
        name, scale, _, why = failed[0]
        first = f"under {name} at a scale of {scale:.3g}, {why}"
        if len(failed) == len(rows):
            raise NoAnswerError(f"no run has an answer: {first}")
        said.append(
            f"{len(failed)} of {len(rows)} runs have no answer. They count neither as collapse nor as "
            f"survival, and if they hide collapses the fragility is too low. The first: {first}."
        )
    if standing := sum(COLLAPSES not in curve["state"].values for curve in curves):
        said.append(f"{standing} of the records brought no collapse. The fit takes each as a lower bound.")
    survived = [row for row in rows if row[2] == STANDS]
    if troubled := [row for row in survived if row[3]]:
        name, scale, _, words = max(troubled, key=lambda row: row[3].count("\n"))
        said.append(
            f"{len(troubled)} of the {len(survived)} runs that the frame survives have warnings, as under "
            f"{name} at a scale of {scale:.3g}: {' '.join(words.splitlines())}"
        )
    return said


def ida(
    model: Source,
    records: Record | Iterable[Record],
    workers: int | None = 1,
    *,
    measure: str = "sa",
    scheduler: str | None = None,
    out: str | PathLike[str] | None = None,
    restart: bool = False,
    progress: Progress | None = None,
    unit: str | None = None,
    dt: float | None = None,
    component: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    combination: str | None = None,
) -> xr.Dataset:
    """Raise each record until the frame collapses, and fit a lognormal fragility to those intensities.

    `records` is a folder, or any number of files, folders and `Motion`s; `unit` to `encoding` are those of
    `read_motion`. The `measure` of intensity is "sa", at the first period with 5% damping; "pga" or "pgv".
    `workers=None` takes all cores, and `scheduler` is the address of a Dask cluster. With `out`, the runs
    are kept in that folder, and the same call goes on from them, with any records that are new.
    `progress` is called with the records done and their total.
    """
    model = as_model(model).with_one_loading(combination)
    if model.dynamics is None:
        raise InputError("ida shakes the frame itself: add the table [dynamics], which may be empty")
    chosen = next((each for each in MEASURES if each == str(measure).lower()), None)
    if chosen is None:
        raise InputError(f'measure: "{measure}" is not a choice here: use one of {", ".join(MEASURES)}')
    workers = pools.count_workers(workers)
    reading = {"unit": unit, "dt": dt, "component": component}
    motions = read_records(records, reading | {"sheet": sheet, "decimal": decimal, "encoding": encoding})
    standing = stand(model, full_frame(model))
    period = standing.modes.periods[0]
    label, size = _UNITS[chosen]
    strengths = np.array([scaling_strength(motion, chosen, period) for motion in motions.values()]) / size

    with open_store(None if out is None else output_path(out), _fingerprint(model), model, restart) as store:
        curves = _gather(model, standing, motions, workers, scheduler, store, progress or (lambda *_: None))
    names = [motion.name for motion in motions.values()]
    warnings = [f"{motion.name}: {said}" for motion in motions.values() for said in record_cautions(motion)]
    warnings += standing_cautions(standing) + _study_cautions(names, curves)
    variables, coords = study_variables(curves, strengths, label, model.dynamics.drift_limit)
    variables["first_period"] = (), period, "s", "first period"
    if np.isnan(variables["median"][1][0]):
        warnings.append(
            f"There is no fragility: it needs {FEWEST_COLLAPSES} collapses that differ. Add records."
        )
    return make_result("ida", model, variables, coords | {"record": names}, warnings, measure=chosen)
