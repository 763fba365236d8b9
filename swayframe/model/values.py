"""The kinds of value that a model's keys take."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal, TypeVar, get_args

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag
from pydantic.fields import FieldInfo

from swayframe.model import units
from swayframe.model.numerals import split_number
from swayframe.model.table import FrozenDict, choose

Value = TypeVar("Value")

# Beyond these, products of the input overflow or vanish. No real model comes near.
LARGEST, SMALLEST = 1e30, 1e-30


def quantity(dimension: units.Dimension) -> BeforeValidator:
    """Accept a number in the model's units, or text with a unit of its own."""

    def convert(value: Any) -> Any:
        if isinstance(value, bool):
            raise ValueError(f"must be a number, not {str(value).lower()}")
        if isinstance(value, str):
            value = units.read_quantity(value, dimension, units.units_in_force.get())
        if isinstance(value, int | float) and (
            LARGEST < abs(value) < float("inf") or 0 < abs(value) < SMALLEST
        ):
            raise ValueError(f"must be between {SMALLEST:g} and {LARGEST:g} in size")
        return value

    return BeforeValidator(convert, json_schema_input_type=float | str)


# Each carries its dimension, from which a sweep learns the unit of a key.
Ratio = Annotated[float, units.RATIO, quantity(units.RATIO)]
Length = Annotated[float, units.LENGTH, quantity(units.LENGTH)]
Area = Annotated[float, units.AREA, quantity(units.AREA)]
Inertia = Annotated[float, units.INERTIA, quantity(units.INERTIA)]
Force = Annotated[float, units.FORCE, quantity(units.FORCE)]
Moment = Annotated[float, units.MOMENT, quantity(units.MOMENT)]
Stress = Annotated[float, units.STRESS, quantity(units.STRESS)]
ForcePerLength = Annotated[float, units.FORCE_PER_LENGTH, quantity(units.FORCE_PER_LENGTH)]
Mass = Annotated[float, units.MASS, quantity(units.MASS)]
UnitWeight = Annotated[float, units.UNIT_WEIGHT, quantity(units.UNIT_WEIGHT)]

Positive = Annotated[Value, Field(gt=0)]
NotNegative = Annotated[Value, Field(ge=0)]


def _degrees(value: Any) -> Any:
    """A plain number is in degrees, though text with a unit reads as radians."""
    if isinstance(value, str) and split_number(value)[1]:
        return float(f"{math.degrees(units.read_quantity(value, units.RATIO, None)):.12g}")
    return value


Degrees = Annotated[Ratio, BeforeValidator(_degrees), Field(ge=-360, le=360)]


def times(value: Any, factor: float) -> Any:
    """A number, or nested tuples of numbers, multiplied by a factor."""
    return tuple(times(each, factor) for each in value) if isinstance(value, tuple) else value * factor + 0.0


def _name(value: Any) -> Any:
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)  # nodes are often numbered
    if isinstance(value, str) and not (
        value.strip() and re.sub("[\u3000\xa0]", " ", value.strip()).isprintable()
    ):
        raise ValueError(f"{value!r} cannot be a name: use visible characters")
    return value.strip() if isinstance(value, str) else value


def _distinct(table: Any) -> Any:
    if isinstance(table, Mapping):
        seen = set()
        for name in map(_name, table):
            if name in seen:
                raise ValueError(f'the name "{name}" is given twice')
            seen.add(name)
    return table


Name = Annotated[str, BeforeValidator(_name, json_schema_input_type=str | int)]
Named = Annotated[dict[Name, Value], BeforeValidator(_distinct), AfterValidator(FrozenDict)]


def kind_of(value: Any) -> str:
    """Which branch of a union a value is meant for, so that only that branch's errors are shown."""
    if isinstance(value, str):
        return "<word>" if value.strip()[:1].isalpha() else "<number>"
    if isinstance(value, list | tuple):
        return "<list>"
    return "<table>" if isinstance(value, Mapping) or hasattr(value, "model_dump") else "<number>"


def list_or_one(value: Any) -> str:
    return "<list>" if isinstance(value, list | tuple) else "<one>"


def by_kind(expected: str, kind: Callable[[Any], str] = kind_of) -> Discriminator:
    return Discriminator(kind, custom_error_type="kind", custom_error_message=f"must be {expected}")


def word(*choices: str) -> Any:
    """The branch of a union that is one of some words, in any letter case."""
    spelt = BeforeValidator(lambda value: choose(value, choices))
    return Annotated[Literal[choices], spelt, Tag("<word>")]


def dimension_of(kind: Any) -> units.Dimension | None:
    """The dimension of the numbers that a field, or a type within it, holds."""
    if isinstance(kind, units.Dimension):
        return kind
    parts = (*kind.metadata, kind.annotation) if isinstance(kind, FieldInfo) else get_args(kind)
    return next(filter(None, map(dimension_of, parts)), None)
