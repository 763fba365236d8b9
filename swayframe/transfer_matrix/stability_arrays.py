"""The stability functions of many members at once, for code that is not compiled."""

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.compiling import compiled_inner
from swayframe.transfer_matrix.stability_functions import shear_stability_functions


@compiled_inner
def _fill(q: Floats, flexibility: Floats, alpha: Floats, beta: Floats) -> None:
    for at in range(q.size):
        alpha[at], beta[at] = shear_stability_functions(q[at], flexibility[at])


def stability_arrays(q: Numbers, shear_flexibility: Numbers = 0.0) -> tuple[Floats, Floats]:
    """α and β in the shape of q = N L²/EI. `shear_flexibility` is EI/(GA L²)."""
    flat = np.array(q, float).ravel()
    alpha, beta = np.empty((2, flat.size))
    _fill(flat, np.full(np.shape(q), shear_flexibility).ravel(), alpha, beta)
    return alpha.reshape(np.shape(q)), beta.reshape(np.shape(q))
