"""The results of all combinations as one Dataset, and each of them out of it again.

Paths differ in length, so the shorter are padded. The attribute `combinations` keeps what that and the
shared attributes would lose: each result's own sizes, types and words.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from swayframe.errors import InputError
from swayframe.report.results import DELTA, model_of, with_delta
from swayframe.report.summary import plain
from swayframe.studies.inputs import COMBINATION

_LABELS = "{}_labels"  # the variable that holds a coordinate which differs between combinations


def _padded(variables: Sequence[xr.Variable | None]) -> xr.Variable:
    given = [each for each in variables if each is not None]
    shape = tuple(np.max([each.shape for each in given], axis=0).astype(int))
    whole = len(given) == len(variables) and all(each.shape == shape for each in given)
    if any(each.dtype.kind in "OUT" for each in given):
        values = np.full((len(variables), *shape), "", object)
    elif whole:
        values = np.empty((len(variables), *shape), np.result_type(*(each.dtype for each in given)))
    else:
        values = np.full((len(variables), *shape), np.nan)
    for at, each in enumerate(variables):
        if each is not None:
            values[tuple(map(slice, (at, *[0] * each.ndim), (at + 1, *each.shape)))] = each.values[None]
    return xr.Variable((COMBINATION, *given[0].dims), values, given[0].attrs)


def _form(result: xr.Dataset, stored: Mapping[Any, xr.Variable]) -> dict[str, Any]:
    variables = {}
    for name, variable in result.variables.items():
        kind = variable.dtype.kind if variable.dtype.kind in "OU" else variable.dtype.name
        variables[name] = [kind] if variable.attrs == stored[name].attrs else [kind, variable.attrs]
    attrs = {key: value for key, value in result.attrs.items() if key != "model"}
    return {
        "sizes": dict(result.sizes),
        "coords": list(result.coords),
        "variables": variables,
        "attrs": attrs,
    }


def stack(answers: Mapping[str, xr.Dataset], names: Sequence[str]) -> xr.Dataset:
    """Every variable with `combination` as its first dimension. One of `names` may have no result."""
    answers = {name: each.drop_vars(DELTA, errors="ignore") for name, each in answers.items()}
    results = list(answers.values())
    shared = {
        name: first.variable
        for name, first in results[0].coords.items()
        if all(name in each.coords and each[name].variable.equals(first.variable) for each in results)
    }
    stacked = {}
    for name in dict.fromkeys(name for each in results for name in each.variables if name not in shared):
        stacked[name] = _padded(
            [answers[each].variables.get(name) if each in answers else None for each in names]
        )
    forms = {name: _form(result, shared | stacked) for name, result in answers.items()}
    coordinates = {name for each in results for name in each.coords}
    whole = xr.Dataset(
        {_LABELS.format(name) if name in coordinates else name: each for name, each in stacked.items()},
        {COMBINATION: list(names)} | shared,
        {"combinations": json.dumps(plain(forms))},
    )
    return with_delta(whole)


def unstack(whole: xr.Dataset) -> dict[str, xr.Dataset]:
    """The result of each combination that has one, as its own run would give it."""
    if COMBINATION not in whole.dims:
        raise InputError("to show one combination, analyse it alone with combination=NAME, in place of `sel`")
    model = model_of(whole)
    forms = json.loads(whole.attrs["combinations"])
    results = {}
    for combination in whole[COMBINATION].values.tolist():
        if (form := forms.get(combination)) is None:
            continue
        one = whole.sel({COMBINATION: combination}).isel({dim: slice(n) for dim, n in form["sizes"].items()})
        variables = {}
        for name, (kind, *attrs) in form["variables"].items():
            stored = one.variables[name if name in one.variables else _LABELS.format(name)]
            variables[name] = xr.Variable(stored.dims, stored.values.astype(kind), *attrs or [stored.attrs])
        coords = {name: variables.pop(name) for name in form["coords"]}
        own_model = json.dumps(model.with_combination(combination).to_dict())
        results[combination] = with_delta(xr.Dataset(variables, coords, form["attrs"] | {"model": own_model}))
    return results
