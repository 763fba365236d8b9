"""The cases of a sweep: every combination of its grid, its table and its sample."""

import math
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.studies import Range, Sweep
from swayframe.model.units import RATIO
from swayframe.studies.inputs import COMBINATION, Input, find_input

CASE, SAMPLE = "case", "sample"  # the dimensions of a table's rows and of a sample


class Axis(NamedTuple):
    name: str
    inputs: tuple[Input, ...]
    values: Floats  # (place on the axis, input)
    labels: list[str] | None = None
    warnings: tuple[str, ...] = ()


class Plan(NamedTuple):
    axes: tuple[Axis, ...]

    @property
    def inputs(self) -> tuple[Input, ...]:
        return tuple(given for axis in self.axes for given in axis.inputs)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(axis.values) for axis in self.axes)

    @property
    def cases(self) -> int:
        return math.prod(self.shape)

    def values(self, start: int, stop: int) -> Floats:
        """The inputs of a run of cases, as (case, input). The last axis changes fastest."""
        places = np.unravel_index(np.arange(start, min(stop, self.cases)), self.shape)
        return np.hstack([axis.values[at] for axis, at in zip(self.axes, places, strict=True)])


def _grid_axis(given: Input, spec: Range | tuple[float | str, ...]) -> Axis:
    if given.choices:
        values = np.arange(len(given.choices), dtype=float)
    elif isinstance(spec, Range):
        values = np.linspace(given.value(spec.start), given.value(spec.stop), spec.count)
        # So that 0.3 can be selected as 0.3, not as 0.30000000000000004. The ends stay as they were given.
        values[1:-1] = values[1:-1].round(12 - math.ceil(math.log10(np.abs(values).max() or 1)))
    else:
        values = np.array([given.value(amount) for amount in spec], float)
    return Axis(given.label, (given,), values[:, None])


def _within_limit(count: int) -> None:
    if count > limits.CASES:
        raise InputError(
            f"sweep: {count:,} cases are more than the limit of {limits.CASES:,}: split the study"
        )


def _combinations(model: Model, sweep: Sweep, chosen: str | None) -> tuple[str, ...]:
    """The combinations of loads that each case is analysed under."""
    if chosen is None:
        return () if sweep.command == "section" else tuple(model.combinations)
    if sweep.command == "section":
        raise InputError("a sweep of section takes no loads, so leave out the combination")
    return (model.combination_named(chosen),)


def make_plan(
    model: Model, sweep: Sweep, table: Path | None, reading: dict[str, Any], combination: str | None = None
) -> Plan:
    combinations = _combinations(model, sweep, combination)
    count = math.prod(spec.count if isinstance(spec, Range) else len(spec) for spec in sweep.vary.values())
    count *= (sweep.samples or 1) * (1 + sweep.total_indices * len(sweep.sample))
    count *= len(combinations) or 1
    _within_limit(count)
    axes = [
        _grid_axis(find_input(model, key, () if isinstance(spec, Range) else spec), spec)
        for key, spec in sweep.vary.items()
    ]
    if combinations:
        given = Input(COMBINATION, (COMBINATION,), RATIO, model.unit_system, combinations)
        axes.append(_grid_axis(given, combinations))
    if table is not None:
        from swayframe.studies.case_table import read_cases

        axes.append(Axis(CASE, *read_cases(model, table, reading)))
        _within_limit(count * len(axes[-1].values))
    if sweep.sample:
        from swayframe.studies.sampling import draw

        inputs = tuple(find_input(model, key) for key in sweep.sample)
        axes.append(Axis(SAMPLE, inputs, draw(sweep, inputs).reshape(-1, len(inputs))))
    if not (sweep.vary or table or sweep.sample):
        raise InputError(
            'the sweep varies nothing: add [sweep.vary] with a line such as "portal.height" = [10, 20]'
        )
    plan, seen = Plan(tuple(axes)), set()
    for given in plan.inputs:
        if given.route in seen:
            raise InputError(f'sweep: "{given.key}" is varied twice')
        seen.add(given.route)
    return plan
