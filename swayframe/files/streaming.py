"""Long columns as rows."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

_AT_ONCE = 20_000


def in_rows(
    columns: Sequence[np.ndarray], cells: Callable[[np.ndarray], Any] = np.ndarray.tolist
) -> Iterator[tuple[Any, ...]]:
    """Rows of Python values, made a few at a time to spare memory."""
    for start in range(0, len(columns[0]), _AT_ONCE):
        yield from zip(*(cells(values[start : start + _AT_ONCE]) for values in columns), strict=True)
