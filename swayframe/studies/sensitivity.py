"""Sobol's indices: the share of a response's variance that each input causes. Cases with NaN are left out."""

import numpy as np

from swayframe.arrays import Floats

_LEAST_CASES = 50
_ROUNDING = 1e-9


def scatters(response: Floats) -> bool:
    """Whether there is a variance to share out: one that is finite, and more than rounding."""
    return bool(np.isfinite(response).all() and np.ptp(response) > _ROUNDING * np.abs(response).max())


def first_order_index(values: Floats, response: Floats) -> float:
    """Var(E[Y | X])/Var(Y), from the sample as it is.

    The cases are ranked by X and cut into √n classes. The variance left within the classes, over
    their own degrees of freedom, estimates E[Var(Y | X)] without the bias of the class means.
    """
    solved = ~np.isnan(response)
    ranked = response[solved][np.argsort(values[solved], kind="stable")]
    if len(ranked) < _LEAST_CASES or not scatters(ranked):
        return np.nan
    classes = np.array_split(ranked, round(np.sqrt(len(ranked))))
    within = sum(len(each) * each.var() for each in classes) / (len(ranked) - len(classes))
    return float(max(1 - within / ranked.var(ddof=1), 0.0))


def total_index(response: Floats, redrawn: Floats) -> float:
    """E[(Y - Y')²]/(2 Var(Y)), where Y' has this one input drawn again (Jansen's estimator)."""
    solved = ~np.isnan(response + redrawn)
    if solved.sum() < _LEAST_CASES or not scatters(response[solved]) or np.isinf(redrawn).any():
        return np.nan
    return float(np.mean((response - redrawn)[solved] ** 2) / (2 * response[solved].var(ddof=1)))
