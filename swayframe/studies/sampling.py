"""Seeded random samples of the inputs."""

import math
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import stats

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.model.studies import Distribution, Sweep
from swayframe.studies.inputs import Input


def _law(given: Input, spec: Distribution) -> tuple[Any, float, float]:
    """The distribution, and the probabilities at its cut-offs.

    A lognormal of mean m and coefficient of variation v has ζ² = ln(1 + v²) and a median of m/sqrt(1 + v²).
    """

    def refuse(cause: str) -> InputError:
        return InputError(f'sweep.sample, "{given.key}": {cause}')

    low = -math.inf if spec.low is None else given.value(spec.low)
    high = math.inf if spec.high is None else given.value(spec.high)
    if low >= high:
        raise refuse("low must be less than high")
    if spec.mean is None:
        return stats.uniform(low, high - low), 0.0, 1.0
    mean = given.value(spec.mean)
    sd = abs(mean) * (spec.cov or 0) if spec.sd is None else given.value(spec.sd)
    if sd <= 0:
        raise refuse("the standard deviation must be positive; with a mean of 0, give sd in place of cov")
    if spec.distribution == "normal":
        law = stats.norm(mean, sd)
    elif mean > 0:
        law = stats.lognorm(math.sqrt(math.log1p((sd / mean) ** 2)), scale=mean / math.hypot(1, sd / mean))
    else:
        raise refuse("a lognormal distribution needs a positive mean")
    if law.cdf(high) - law.cdf(low) < 1e-6:
        raise refuse("low and high cut off almost all of the distribution")
    return law, law.cdf(low), law.cdf(high)


def unit_sample(method: str, count: int, dimensions: int, seed: int) -> Floats:
    """Points spread over the unit cube."""
    random = np.random.default_rng(seed)
    if method == "random":
        return random.random((count, dimensions))
    if method == "latin-hypercube":
        return np.asarray(stats.qmc.LatinHypercube(dimensions, rng=random).random(count))
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "The balance properties"
        )  # best at a power of 2, and sound at any count
        return np.asarray(stats.qmc.Sobol(dimensions, rng=random).random(count))


def draw(sweep: Sweep, inputs: Sequence[Input]) -> Floats:
    """The sample, as (copy, sample, input), with the inputs independent of one another.

    For total indices, copy i + 1 is copy 0 with input i drawn again; otherwise there is one copy.
    """
    assert sweep.samples is not None
    count, sets = len(inputs), 2 if sweep.total_indices else 1
    laws = [_law(given, spec) for given, spec in zip(inputs, sweep.sample.values(), strict=True)]
    points = unit_sample(sweep.method, sweep.samples, sets * count, sweep.seed)
    for at, (law, low, high) in enumerate(laws * sets):
        points[:, at] = law.ppf(np.clip(low + (high - low) * points[:, at], 1e-16, 1 - 1e-16))
    copies = np.repeat(points[None, :, :count], 1 + (sets - 1) * count, axis=0)
    for at in range(len(copies) - 1):
        copies[at + 1, :, at] = points[:, count + at]
    return copies
