"""An analysis under each combination of a model's loads."""

import multiprocessing
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import xarray as xr

from swayframe.analyses.combined.stacking import COMBINATION, stack
from swayframe.catalogue import Envelope, about
from swayframe.errors import InputError, NeverBucklesError, NoAnswerError
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.report.results import make_result, warnings_of
from swayframe.studies import workers as pools

Analysis = Callable[[Model], xr.Dataset]
Outcome = xr.Dataset | NoAnswerError
_WORTH_PROCESSES = 4.0  # seconds of work left; a process takes about two to start


def _attempt(analyse: Analysis, model: Model, name: str) -> Outcome:
    try:
        return analyse(model.with_combination(name))
    except NoAnswerError as error:
        return error
    except InputError as error:
        raise InputError(f"combination {name}: {error}") from None


def _outcomes(analyse: Analysis, model: Model, workers: int) -> dict[str, Outcome]:
    """The first runs here, so that the solver compiles once. Its time tells whether to share the rest."""
    names = list(model.combinations)
    task = partial(_attempt, analyse, model)
    found: dict[int, Outcome] = {}
    for at, name in enumerate(names):
        started = time.perf_counter()
        found[at] = task(name)
        left = list(enumerate(names))[at + 1 :]
        slow = (time.perf_counter() - started) * len(left) > _WORTH_PROCESSES
        # A daemon, such as a worker of the caller's own pool, may start no process.
        if slow and min(workers, len(left)) > 1 and not multiprocessing.current_process().daemon:
            with pools.processes(min(workers, len(left))) as pool:
                found.update(pools.run_each(pool, task, left))
            break
    return {name: found[at] for at, name in enumerate(names)}


def _answers(outcomes: dict[str, Outcome]) -> dict[str, xr.Dataset]:
    """A combination with no answer may be the worst, so there is then no envelope."""
    answers = {name: each for name, each in outcomes.items() if isinstance(each, xr.Dataset)}
    lost = {
        name: each
        for name, each in outcomes.items()
        if isinstance(each, NoAnswerError) and not (answers and isinstance(each, NeverBucklesError))
    }
    if lost:
        said = [f"combination {name}: {error}" for name, error in lost.items()]
        if answers:
            said.append(
                f"So there is no envelope. `--combination {next(iter(answers))}` runs one of the others."
            )
        raise NoAnswerError("\n".join(said), next(iter(lost.values())).partial)
    return answers


def _severity(result: xr.Dataset, envelope: Envelope) -> float:
    for name in envelope.by:
        values = result[name].values.ravel()
        if (known := values[~np.isnan(values)]).size:
            known = known if envelope.signed else np.abs(known)
            return float(-known.min() if envelope.least else known.max())
    return -np.inf


def _extremes(whole: xr.Dataset, name: str) -> dict[str, xr.Variable]:
    """The least and the greatest of a variable at each place, and the combination that gives each."""
    variable = whole[name]
    dims = variable.dims[1:]
    names = whole[COMBINATION].values.astype(object)
    missing = np.isnan(variable.values)
    found = {}
    for suffix, word, sign in (("min", "least", 1), ("max", "greatest", -1)):
        which = np.where(missing, np.inf, sign * variable.values).argmin(axis=0)
        values = np.take_along_axis(variable.values, which[None], axis=0)[0]
        attrs = variable.attrs | {"long_name": f"{word} of all combinations: {variable.attrs['long_name']}"}
        found[f"{name}_{suffix}"] = xr.Variable(dims, values, attrs)
        found[f"{name}_{suffix}_in"] = xr.Variable(
            dims,
            np.where(missing.all(axis=0), "", names[which]).astype(object),
            {"long_name": f"combination with the {word} {name}"},
        )
    return found


def _warnings(outcomes: dict[str, Outcome]) -> list[str]:
    """Each once, with the combinations that gave it unless all did."""
    givers: dict[str, list[str]] = {}
    for name, outcome in outcomes.items():
        if isinstance(outcome, xr.Dataset):
            for warning in warnings_of(outcome):
                givers.setdefault(warning, []).append(name)
    count = sum(isinstance(outcome, xr.Dataset) for outcome in outcomes.values())
    return [
        warning if len(names) == count else f"In {', '.join(names)}: {warning}"
        for warning, names in givers.items()
    ]


def _combined(model: Model, outcomes: dict[str, Outcome]) -> xr.Dataset:
    answers = _answers(outcomes)
    analysis = next(iter(answers.values())).attrs["analysis"]
    envelope = about(analysis).envelope
    assert envelope is not None
    whole = stack(answers, list(outcomes))
    added: dict[str, xr.Variable] = {}
    for names in envelope.groups.values():
        for name in names:
            added |= _extremes(whole, name) if name in whole else {}
    governing = max(answers, key=lambda name: _severity(answers[name], envelope))
    added["governing"] = xr.Variable((), governing, {"long_name": f"combination with {envelope.words}"})
    header = make_result(analysis, model, {}, None, _warnings(outcomes))
    return whole.assign(added).assign_attrs(header.attrs)


def each_combination(
    analyse: Analysis, model: Source, combination: str | None, workers: int | None
) -> xr.Dataset:
    """The result of a model with one set of loads, of one combination, or of all with their envelope."""
    model = as_model(model)
    workers = pools.count_workers(workers)
    if combination is not None:
        return analyse(model.with_combination(combination))
    if model.combinations:
        return _combined(model, _outcomes(analyse, model, workers))
    return analyse(model)
