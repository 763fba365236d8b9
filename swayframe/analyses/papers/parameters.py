"""Checks for the calls that take a paper's dimensionless parameters in place of a model."""

import math
import warnings
from collections.abc import Collection, Sequence
from numbers import Real
from typing import Any

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError, RangeWarning

# Beyond these, rounding in the sway equations would reach the printed digits.
SMALLEST_RATIO, LARGEST_RATIO = 1e-6, 1e6
MOST_STOREYS = 1000


def ratio(name: str, value: Any, *, zero: bool = False, infinite: bool = False) -> float:
    """A stiffness ratio. `zero` admits a pin, and `infinite` a rigid joint."""
    if isinstance(value, Real) and not isinstance(value, bool):
        number = float(value)
        ends = (zero and number == 0) or (infinite and number == math.inf)
        if ends or SMALLEST_RATIO <= number <= LARGEST_RATIO:
            return number
    also = ", or 0" * zero + ", or inf" * infinite
    raise InputError(
        f"{name} must be a number from {SMALLEST_RATIO:g} to {LARGEST_RATIO:g}{also}, not {value!r}"
    )


def ratios(name: str, values: Any, count: int | None, each: str, **ends: bool) -> Floats:
    """One ratio for `each` storey or floor, where a single value stands for all `count` of them."""
    listed = isinstance(values, Sequence | np.ndarray) and not isinstance(values, str) and np.ndim(values)
    found = [ratio(name, value, **ends) for value in (values if listed else [values])]
    if count is None:
        count = whole(f"the number of {name}", len(found), MOST_STOREYS)
    if len(found) not in (1, count):
        raise InputError(
            f"{name} has {len(found)} values: give one for all, or one for each {each} ({count})"
        )
    return np.resize(found, count)


def whole(name: str, value: Any, most: int) -> int:
    if isinstance(value, Real) and not isinstance(value, bool) and value in range(1, most + 1):
        return int(float(value))
    raise InputError(f"{name} must be a whole number from 1 to {most}, not {value!r}")


def one_of(name: str, value: Any, words: Collection[str]) -> str:
    for word in words:
        if isinstance(value, str) and value.casefold() == word.casefold():
            return word
    raise InputError(f"{name} must be one of {', '.join(words)}, not {value!r}")


def warn_of_range(cautions: list[str]) -> list[str]:
    """Tell a Python caller now what the result will also hold."""
    for caution in cautions:
        warnings.warn(caution, RangeWarning, stacklevel=3)
    return cautions
