"""The numbers and names of a model that a study varies."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel

from swayframe.errors import InputError
from swayframe.model.frame import Imperfection, Limits, Pushover
from swayframe.model.keys import Route, route_to
from swayframe.model.model import Model
from swayframe.model.table import fold, suggest
from swayframe.model.units import ANGLE, RATIO, Dimension, Units, read_quantity
from swayframe.model.values import dimension_of, kind_of

_BLANK = {"imperfection": Imperfection(), "limits": Limits()}  # tables whose every key has a default
COMBINATION = "combination"  # the input that chooses among a model's [combinations]


class Input(NamedTuple):
    """Cases are rows of numbers. Where a key takes names, its number is a place among its `choices`."""

    key: str  # as the user wrote it
    route: Route
    dimension: Dimension
    units: Units
    choices: tuple[float | str, ...] = ()

    def setting(self, number: float) -> float | str:
        """What the model's key is set to. A whole number is an int, as a count or a numbered node needs."""
        value = self.choices[int(number)] if self.choices else float(number)
        return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e9 else value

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


def with_optional_tables(model: Model, names: Iterable[str | int]) -> Model:
    """The model with a blank `[imperfection]` or `[limits]`, where one is named and it has none."""
    lacking = [name for name in map(fold, names) if name in _BLANK and getattr(model, name) is None]
    return model.model_copy(update={name: _BLANK[name] for name in lacking})


def blank_tables(model: Model) -> dict[str, Any]:
    """Those blank tables as a file would hold them: `to_dict` leaves them out."""
    return {name: {} for name, blank in _BLANK.items() if getattr(model, name) == blank}


def _holds_whole_numbers(annotation: Any) -> bool:
    return annotation is int or any(map(_holds_whole_numbers, get_args(annotation)))


def numbers_named(model: Model, word: str) -> list[str]:
    """The dotted keys that end in a word, such as portal.height for "height"."""

    def within(part: Any, key: str) -> Iterator[str]:
        for name, inner in dict(part).items():
            if isinstance(inner, BaseModel | dict):
                yield from within(inner, f"{key}{name}.")
            elif key and fold(name) == fold(word) and isinstance(part, BaseModel):
                yield from [key + name] * (dimension_of(type(part).model_fields[name]) is not None)

    return [key for key in within(model, "") if not key.startswith(("sweep.", "size."))]


def _takes_words(annotation: Any) -> bool:
    return (
        annotation is str or get_origin(annotation) is Literal or any(map(_takes_words, get_args(annotation)))
    )


def find_input(model: Model, key: str, listed: tuple[float | str, ...] = ()) -> Input:
    """The number at a dotted key, given or left at its default; or the name, if names are `listed`."""
    if "." not in key and (meant := numbers_named(model, key)):
        raise InputError(f'sweep, "{key}": give the whole key, such as "{meant[0]}"')
    model = with_optional_tables(model, key.split(".")[:1])
    route, part = list(route_to(model.to_dict() | blank_tables(model), key)), model
    dimension = None
    takes_words = False
    for at, step in enumerate(route):
        if isinstance(part, BaseModel):
            fields = {fold(field.alias or name): name for name, field in type(part).model_fields.items()}
            if fold(step) not in fields:
                raise InputError(f'sweep, "{key}": unknown key "{step}": {suggest(step, fields.values())}')
            route[at] = name = fields[fold(step)]
            field = type(part).model_fields[name]
            dimension = dimension_of(field) or (RATIO if _holds_whole_numbers(field.annotation) else None)
            takes_words = _takes_words(field.annotation) and not isinstance(getattr(part, name), dict)
            if isinstance(part, Pushover) and part.is_angle(name):
                dimension = ANGLE
            part = getattr(part, name)
        elif isinstance(part, dict) and step not in part:
            raise InputError(f'sweep, "{key}": the model has no "{step}": {suggest(step, part)}')
        else:
            part = part[step]
    if isinstance(part, tuple):
        raise InputError(f'sweep, "{key}" is a list: name a place in it, counted from 0, as in "{key}.0"')
    own = route[0] in ("format", "title", "units", "size") or (
        route[0] == "sweep" and route[1:] != ["record", "scale"]
    )
    if (
        takes_words
        and listed
        and not own
        and (dimension is None or any(kind_of(each) == "<word>" for each in listed))
    ):
        return Input(key, tuple(route), RATIO, model.unit_system, listed)
    if dimension is None or own or isinstance(part, BaseModel | dict):
        how = " except by a list of names in [sweep.vary]" * (takes_words and not own)
        raise InputError(f'sweep, "{key}" is not a number of the structure, so it cannot be varied{how}')
    return Input(key, tuple(route), dimension, model.unit_system)


def with_arrays(part: Any, route: Route, values: Any) -> Any:
    """A copy of a model with an array of cases in place of one number. Nothing is validated."""
    if not route:
        return values
    step, rest = route[0], route[1:]
    if isinstance(part, dict):
        return {**part, step: with_arrays(part[step], rest, values)}
    return part.model_copy(update={step: with_arrays(getattr(part, str(step)), rest, values)})
