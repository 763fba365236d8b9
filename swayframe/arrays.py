"""Names for the array types that pass between the layers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
# One number or an array of them: the formulas serve a single model and a whole sweep alike.
Numbers = Any
Records = Any  # an array with named fields, which compiled code reads as attributes
Record = Any


def record_type(
    floats: tuple[str, ...], integers: tuple[str, ...] = (), flags: tuple[str, ...] = ()
) -> np.dtype[Any]:
    kinds = (floats, "f8"), (integers, "i8"), (flags, "?")
    return np.dtype([(name, kind) for names, kind in kinds for name in names], align=True)
