"""The numbers of a model that a study varies."""

from typing import Any, NamedTuple, get_args

from pydantic import BaseModel

from swayframe.errors import InputError
from swayframe.model.keys import Route, route_to
from swayframe.model.model import Model
from swayframe.model.table import fold, suggest
from swayframe.model.units import RATIO, Dimension, Units, read_quantity


class Input(NamedTuple):
    key: str  # as the user wrote it
    route: Route
    dimension: Dimension
    units: Units

    def value(self, amount: float | str) -> float:
        """A number, or text with a unit, in the model's units."""
        try:
            return read_quantity(amount, self.dimension, self.units) if isinstance(amount, str) else amount
        except ValueError as error:
            raise InputError(f'sweep, "{self.key}": {error}') from None

    @property
    def label(self) -> str:
        """The key as the name of a dimension, which NetCDF allows no slash in."""
        return self.key.replace("/", "\N{DIVISION SLASH}")


def _dimension_in(annotation: Any) -> Dimension | None:
    if isinstance(annotation, Dimension):
        return annotation
    found = [_dimension_in(part) for part in get_args(annotation)]
    return next((dimension for dimension in found if dimension), RATIO if annotation is int else None)


def find_input(model: Model, key: str) -> Input:
    """The number at a dotted key. It may be one that the model leaves at its default."""
    route, part = list(route_to(model.to_dict(), key)), model
    dimension = None
    for at, step in enumerate(route):
        if isinstance(part, BaseModel):
            fields = {fold(field.alias or name): name for name, field in type(part).model_fields.items()}
            if fold(step) not in fields:
                raise InputError(f'sweep, "{key}": unknown key "{step}": {suggest(step, fields.values())}')
            route[at] = name = fields[fold(step)]
            field = type(part).model_fields[name]
            dimension = next(filter(None, map(_dimension_in, (*field.metadata, field.annotation))), None)
            part = getattr(part, name)
        elif isinstance(part, dict) and step not in part:
            raise InputError(f'sweep, "{key}": the model has no "{step}": {suggest(step, part)}')
        else:
            part = part[step]
    if isinstance(part, tuple):
        raise InputError(f'sweep, "{key}" is a list: name a place in it, counted from 0, as in "{key}.0"')
    own = route[0] in ("format", "size") or (route[0] == "sweep" and route[1:] != ["record", "scale"])
    if dimension is None or own or isinstance(part, BaseModel | dict):
        raise InputError(f'sweep, "{key}" is not a number of the structure, so it cannot be varied')
    return Input(key, tuple(route), dimension, model.unit_system)


def with_arrays(part: Any, route: Route, values: Any) -> Any:
    """A copy of a model with an array of cases in place of one number. Nothing is validated."""
    if not route:
        return values
    step, rest = route[0], route[1:]
    if isinstance(part, dict):
        return {**part, step: with_arrays(part[step], rest, values)}
    return part.model_copy(update={step: with_arrays(getattr(part, str(step)), rest, values)})
