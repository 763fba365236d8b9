"""A lognormal fragility, fitted to the intensities between which each record brings collapse.

    P(collapse at x) = Φ(ln(x/θ)/β),    likelihood = Π (P(upper) - P(lower))

The median θ and the dispersion β are the most likely (Baker 2015). A record that brought no collapse has an
infinite upper bound. The intervals are the likelihood's own, with a flat prior on ln θ and ln β. Where
every bound is narrow, those are exactly Student's and the chi-squared confidence intervals.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import ndtr, ndtri

from swayframe.arrays import Floats, Numbers

CONFIDENCE = 0.95
FEWEST_COLLAPSES = 3
_GRID = 201  # points each way
_REACH = 9.0  # standard errors, to which the grid runs
_LEAST_DISPERSION = 0.02  # less cannot be told from the width of the bounds


class Fragility(NamedTuple):
    """Each estimate is (value, low, high)."""

    median: Floats
    dispersion: Floats
    means: Floats  # a grid of ln θ and β, and the probability of each of its points
    spreads: Floats
    weights: Floats

    def probability(self, intensity: float) -> Floats:
        value = ndtr(np.log(intensity / self.median[0]) / self.dispersion[0])
        return _estimate(value, ndtr((np.log(intensity) - self.means) / self.spreads), self.weights)

    def intensity(self, probability: float) -> Floats:
        value = self.median[0] * np.exp(ndtri(probability) * self.dispersion[0])
        return _estimate(value, np.exp(self.means + ndtri(probability) * self.spreads), self.weights)


def _estimate(value: float, on_grid: Floats, weights: Floats) -> Floats:
    values, places = np.unique(on_grid, return_inverse=True)
    shares = np.bincount(places, weights)
    tails = (1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2
    return np.append(value, np.interp(tails, np.cumsum(shares) - shares / 2, values))


def _log_likelihood(bounds: Floats, mean: Numbers, spread: Numbers) -> Numbers:
    total = 0.0
    for lower, upper in bounds:
        low = (lower - mean) / spread
        high = (upper - mean) / spread
        side = np.where(low > 0, -1.0, 1.0)  # the nearer tail keeps its digits
        total = total + np.log(np.maximum(side * (ndtr(side * high) - ndtr(side * low)), 1e-300))
    return total


def fit_fragility(lower: Floats, upper: Floats) -> Fragility | None:
    """From each record's highest safe intensity and its least that collapses. None if they are too few."""
    with np.errstate(divide="ignore"):
        bounds = np.log(np.column_stack([lower, upper]))
    collapses = bounds[np.isfinite(upper), 1]
    if len(collapses) < FEWEST_COLLAPSES or collapses.std() < _LEAST_DISPERSION:
        return None
    best = minimize(
        lambda x: -_log_likelihood(bounds, x[0], np.exp(x[1])),
        [collapses.mean(), np.log(collapses.std())],
        method="Nelder-Mead",
        options={"xatol": 1e-6, "fatol": 1e-9},
    )
    mean = best.x[0]
    spread = np.exp(best.x[1])
    steps = np.linspace(-_REACH, _REACH, _GRID) / np.sqrt(len(collapses))
    spreads = np.repeat(spread * np.exp(steps), _GRID)
    means = mean + spreads * np.tile(steps, _GRID)
    weights = _log_likelihood(bounds, means, spreads) + np.log(spreads)  # the grid widens with β
    weights = np.exp(weights - weights.max())
    weights /= weights.sum()
    kept = weights > 1e-9
    means, spreads, weights = (each[kept] for each in (means, spreads, weights))
    median = np.exp(_estimate(mean, means, weights))
    return Fragility(median, np.exp(_estimate(best.x[1], np.log(spreads), weights)), means, spreads, weights)
