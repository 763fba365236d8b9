"""A model's numbers in other units. Each key's type says what its numbers measure."""

from collections.abc import Callable, Mapping
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel

from swayframe.model.frame import Pushover
from swayframe.model.model import Model
from swayframe.model.table import FrozenDict
from swayframe.model.units import Dimension, Units

Part = TypeVar("Part", bound=BaseModel)
Factor = Callable[[Dimension], float]


def _forms(kind: Any) -> list[Any]:
    """What a type may be: the dimension of a number, or the type of a list or of a table."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return [each for each in parts[1:] if isinstance(each, Dimension)] or _forms(parts[0])
    return [form for part in parts for form in _forms(part)] if origin in (Union, UnionType) else [kind]


def _scaled(value: Any, forms: list[Any], factor: Factor) -> Any:
    if isinstance(value, BaseModel):
        return scaled(value, factor)
    for form in forms:
        origin, parts = get_origin(form), get_args(form)
        if isinstance(form, Dimension) and isinstance(value, float):
            return float(f"{value * factor(form):.14g}")  # so that 0.016 m is 16 mm, to the last bit
        if origin is tuple and isinstance(value, tuple):
            kinds = parts[:1] * len(value) if parts[-1] is ... else parts
            return tuple(_scaled(each, _forms(kind), factor) for each, kind in zip(value, kinds, strict=True))
        if origin is dict and isinstance(value, Mapping):
            inner = _forms(parts[1])
            return FrozenDict({name: _scaled(each, inner, factor) for name, each in value.items()})
    return value


def scaled(part: Part, factor: Factor) -> Part:
    """An unvalidated copy of a table, with each number multiplied by the factor of its dimension."""
    copy = part.model_copy()
    for name, field in type(part).model_fields.items():
        if isinstance(part, Pushover) and part.is_angle(name):
            continue
        if (value := getattr(part, name)) is not None and not isinstance(value, str):
            own = [each for each in field.metadata if isinstance(each, Dimension)]
            vars(copy)[name] = _scaled(value, own or _forms(field.annotation), factor)
    return copy


def in_units(model: Model, units: Units) -> Model:
    """The same structure in other units. A sweep's values have no types, so it is left out."""
    given = model.unit_system
    if given == units:
        return model
    tables = scaled(model, lambda dimension: given.size(dimension) / units.size(dimension)).to_dict()
    return Model(**tables | {"units": "-".join(units), "sweep": None})
