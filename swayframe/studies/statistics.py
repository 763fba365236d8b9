"""Fractiles and failure probabilities of a sample, with 95% confidence intervals.

NaN marks a case with no answer. An estimate leaves those out; its interval spans both the worst
and the best that they could have been. The intervals are exact for independent draws, and as a
rule wider than need be for a Latin hypercube or a Sobol sequence.
"""

from typing import NamedTuple

import numpy as np
from scipy import stats

from swayframe.arrays import Floats

_TAIL = 0.025


class Estimate(NamedTuple):
    value: float
    low: float
    high: float


def fractile(sample: Floats, share: float) -> Estimate:
    """The value that `share` of the population lies below. A bound that the sample cannot give is infinite.

    The count below the true fractile is binomial, which gives the ranks of the bounds for any distribution.
    """
    ordered, count = np.sort(sample[~np.isnan(sample)]), len(sample)
    if not len(ordered):
        return Estimate(np.nan, -np.inf, np.inf)
    low = int(stats.binom.ppf(_TAIL, count, share)) - 1 - (count - len(ordered))
    high = int(stats.binom.ppf(1 - _TAIL, count, share))
    bounds = ordered[low] if low >= 0 else -np.inf, ordered[high] if high < len(ordered) else np.inf
    with np.errstate(invalid="ignore"):  # among infinite values
        value = float(np.quantile(ordered, share, method="median_unbiased"))
    return Estimate(np.inf if np.isnan(value) else value, *bounds)


def failure_probability(sample: Floats, load: float) -> Estimate:
    """The share of strengths below the load, with Clopper and Pearson's interval."""
    count, lost, failures = len(sample), int(np.isnan(sample).sum()), int((sample < load).sum())
    most = failures + lost
    return Estimate(
        failures / (count - lost) if lost < count else np.nan,
        stats.beta.ppf(_TAIL, failures, count - failures + 1) if failures else 0.0,
        stats.beta.ppf(1 - _TAIL, most + 1, count - most) if most < count else 1.0,
    )


def reliability_index(probability: Estimate) -> Estimate:
    """β = -Φ⁻¹(Pf). Where no case or every case fails, the sample bounds β but does not estimate it."""
    value, high, low = -stats.norm.ppf(probability)
    return Estimate(value if np.isfinite(value) else np.nan, low, high)
