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
