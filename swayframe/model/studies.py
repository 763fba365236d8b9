"""What a study varies, and how. The values here take the unit of the key that they are for."""

import json
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictFloat, Tag, model_validator

from swayframe import limits
from swayframe.model.table import FrozenDict, Table, fold
from swayframe.model.values import Force, Length, Name, Named, Positive, Ratio, by_kind, kind_of


def _whole_path(path: str) -> str:
    if slip := re.search(r"[\b\t\n\f\r]", path):
        raise ValueError(
            f"in double quotes, {json.dumps(slip[0])[1:-1]} is a control character, not part of a path: "
            'write / between folders, as in "data/new.csv"'
        )
    return path


FileName = Annotated[str, AfterValidator(_whole_path)]
# Text with a unit is converted once its key is known.
Amount = Annotated[
    Annotated[StrictFloat, Tag("<number>")] | Annotated[str, Tag("<text>")],
    by_kind("a number", lambda value: "<text>" if isinstance(value, str) else "<number>"),
]
Count = Annotated[int, Field(ge=1, le=limits.CASES)]
Command = Literal["strength", "buckle", "solve", "pushover", "hinges", "muto", "quake", "section"]


class Range(Table):
    """`count` evenly spaced values, both ends included. In code, `from` and `to` are `start` and `stop`."""

    start: Amount = Field(alias="from")
    stop: Amount = Field(alias="to")
    count: Count


class Distribution(Table):
    """Normal or lognormal by `mean` with `sd` or `cov`, within any `low` and `high`; or uniform."""

    distribution: Literal["normal", "lognormal", "uniform"]
    mean: Amount | None = None
    sd: Amount | None = None
    cov: Positive[Ratio] | None = None
    low: Amount | None = None
    high: Amount | None = None

    @model_validator(mode="after")
    def _determined(self) -> Self:
        if self.distribution == "uniform":
            if None in (self.low, self.high) or (self.mean, self.sd, self.cov) != (None, None, None):
                raise ValueError("a uniform distribution takes low and high, and nothing else")
        elif self.mean is None or (self.sd is None) == (self.cov is None):
            raise ValueError(f"a {self.distribution} distribution takes mean, and either sd or cov")
        return self


class Record(Table):
    """The ground motion of a sweep of `quake`, with that command's options."""

    file: FileName
    scale: Ratio = 1.0
    unit: str | None = None
    dt: Positive[Ratio] | None = None
    component: Name | None = None


def _dotted(table: Any) -> Any:
    """TOML reads a dotted key without quotes as tables within tables: join them again."""
    if not isinstance(table, Mapping):
        return table
    own_keys = {"from", "to", "start", "stop", *map(fold, Distribution.model_fields)}
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if isinstance(value, Mapping) and value and not own_keys & set(map(fold, value)):
            flat |= {f"{key}.{inner}": each for inner, each in _dotted(value).items()}
        else:
            flat[key] = (
                value.tolist()
                if hasattr(value, "tolist")
                else list(value)
                if isinstance(value, range)
                else value
            )
    return flat


Values = Annotated[
    Annotated[tuple[Amount, ...], Field(min_length=1), Tag("<list>")] | Annotated[Range, Tag("<table>")],
    by_kind("a list of numbers or names, or { from, to, count }", kind_of),
]


class Sweep(Table):
    """One command over every combination of the grid `vary`, the rows of `cases` and the random `sample`."""

    command: Command = "strength"
    vary: Annotated[Named[Values], BeforeValidator(_dotted)] = FrozenDict()
    cases: FileName | None = None
    sample: Annotated[Named[Distribution], BeforeValidator(_dotted)] = FrozenDict()
    samples: Count | None = None
    method: Literal["latin-hypercube", "sobol", "random"] = "latin-hypercube"
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    total_indices: bool = False
    response: Name | None = None
    load: Positive[Force] | None = None
    load_factor: Positive[Ratio] | None = None
    record: Record | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.sample) != (self.samples is not None):
            raise ValueError("samples (how many) and [sweep.sample] (the distributions) go together")
        if self.samples == 1:
            raise ValueError("samples must be at least 2")
        if not self.sample and (self.total_indices or self.response or self.load or self.load_factor):
            raise ValueError("total_indices, response, load and load_factor belong with [sweep.sample]")
        if self.load and self.load_factor:
            raise ValueError("give either load or load_factor")
        if (self.command == "quake") != (self.record is not None):
            raise ValueError('command = "quake" and record = { file = "…" } go together')
        return self


Bounds = tuple[Positive[Length], Positive[Length]]
Thicknesses = Annotated[tuple[Positive[Length], ...], Field(min_length=1, max_length=100)]


class Sizing(Table):
    """The box to size, its bounds, the plates on offer, and what it must carry.

    `load` is the force on each column of a portal. A frame must carry `load_factor` times its loads.
    """

    section: Name | None = None
    width: Bounds
    depth: Bounds
    tf: Thicknesses
    tw: Thicknesses | None = None
    step: Positive[Length] | None = None
    load: Positive[Force] | None = None
    load_factor: Positive[Ratio] | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        for key in ("width", "depth"):
            if getattr(self, key)[0] > getattr(self, key)[1]:
                raise ValueError(f"{key} must be [least, greatest]")
        return self
