"""The base of every table in a model: immutable, strict about values and easy about spelling."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cache, cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Literal, NoReturn, TypeVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from swayframe import limits
from swayframe.errors import InputError
from swayframe.model.messages import explain

Value = TypeVar("Value")


def fold(word: Any) -> str:
    """A key or a choice without its case, width, stray spaces and kind of dash."""
    return _folded(str(word))


@lru_cache(maxsize=1024)  # the same few keys recur in every member
def _folded(word: str) -> str:
    return re.sub(r"[\s_\-‐-―−]+", "_", unicodedata.normalize("NFKC", word).strip().casefold())


def suggest(word: Any, known: Iterable[str]) -> str:
    """The mend for an unknown word: the nearest right one, or else a list of them."""
    by_fold = {fold(name): name for name in known}
    if near := get_close_matches(fold(word)[:100], by_fold, n=1):
        return f'did you mean "{by_fold[near[0]]}"?'
    names = list(by_fold.values())
    return f"use one of {', '.join(names[:20])}{', …' * (len(names) > 20)}" if names else "none is defined"


def choose(word: Any, choices: Iterable[str]) -> str:
    """The choice that `word` spells."""
    choices = tuple(choices)
    for choice in choices:
        if fold(choice) == fold(word):
            return choice
    raise ValueError(f'"{word}" is not a choice here: {suggest(word, choices)}')


class FrozenDict(dict[str, Value]):
    """A table of named things that cannot be changed."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("a model cannot be changed: make another with Model.with_values")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    @cached_property
    def by_fold(self) -> dict[str, list[str]]:
        """The names under each folded spelling."""
        names: dict[str, list[str]] = {}
        for name in self:
            names.setdefault(fold(name), []).append(name)
        return names

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


@cache
def _spellings(table: type[BaseModel]) -> dict[str, tuple[str, tuple[str, ...], Any]]:
    """For each folded key: its proper spelling, its choices if it has any, and its plain types."""
    found = {}
    for name, field in table.model_fields.items():
        parts = get_args(field.annotation)
        optional = len(parts) == 2 and parts[1] is type(None)
        choice = parts[0] if optional else field.annotation
        choices = get_args(choice) if get_origin(choice) is Literal else ()
        words = tuple(choice for choice in choices if isinstance(choice, str))
        kinds = tuple(
            kind for kind in (bool, int, Any) if kind in (field.annotation, *get_args(field.annotation))
        )
        found[fold(name)] = found[fold(field.alias or name)] = (field.alias or name, words, kinds)
    return found


def _plain(value: Any, kinds: tuple[Any, ...]) -> Any:
    """A value without what pydantic would misread (true for 1) or refuse (spaces around a count)."""
    if bool not in kinds and Any not in kinds:
        for each in value if isinstance(value, list | tuple) else (value,):
            if isinstance(each, bool):
                raise ValueError(f"{str(each).lower()} does not fit here: give a number or a name")
    if isinstance(value, str) and (bool in kinds or int in kinds):
        return unicodedata.normalize("NFKC", value).strip()
    return value


if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


_WAITING = "_keys_that_wait_for_units"


def _as_given(value: Any, depth: int = 0) -> Any:
    """The value, with the keys of each table that waits for units in that table's place."""
    if isinstance(value, float | str) or depth > limits.NESTING:
        return value
    if isinstance(value, dict):
        return {key: _as_given(each, depth + 1) for key, each in value.items()}
    if type(value) in (list, tuple):
        return type(value)(_as_given(each, depth + 1) for each in value)
    return vars(value).get(_WAITING, value) if isinstance(value, BaseModel) else value


def _waiting(table: Any, keys: dict[str, Any]) -> Any:
    """A table that holds its keys as they were given. The model that takes it validates them."""
    found = table.model_construct(**keys)
    shape = {"shape": found.shape} if "shape" in table.model_fields else {}
    vars(found)[_WAITING] = shape | keys
    return found


class _PlainErrors(ModelMetaclass):
    """Gives a table built in code the same errors, and the same text with units, as one read from a file."""

    def __call__(cls, /, *args: Any, **keys: Any) -> Any:
        keys = _as_given(keys)
        try:
            return super().__call__(*args, **keys)
        except ValidationError as error:
            if faults := explain(error):
                raise InputError(faults) from None
        return _waiting(cls, keys)


class Table(BaseModel, metaclass=_PlainErrors):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        populate_by_name=True,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _respell(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        spellings, tidy = _spellings(cls), {}
        for given, value in data.items():
            if fold(given) not in spellings:
                raise ValueError(
                    f'unknown key "{given}": {suggest(given, (k for k, *_ in spellings.values()))}'
                )
            key, choices, kinds = spellings[fold(given)]
            if key in tidy:
                raise ValueError(f'the key "{key}" is given twice')
            try:
                tidy[key] = choose(value, choices) if choices and value is not None else _plain(value, kinds)
            except ValueError as error:
                raise ValueError(f"{key}: {error}") from None
        return tidy
