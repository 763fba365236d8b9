"""Fit the constants for real steel to the laboratory's cantilevers, and store them in the package.

    python benchmarks/thin_walls/fit_tests.py

It then predicts each programme by constants that were fitted again without it. That takes two minutes.
The pin-ended tests are never in the fit.
"""

import numpy as np
from cantilever import push
from fitting import column, in_force, store, use
from scipy.optimize import minimize

from swayframe import Model
from swayframe.validation.specimens import Specimen, measured_as_tested, specimens

MEAN = 1.045  # of test over prediction: a little on the safe side
LEAST = 0.8
ROTATION_WEIGHT = 0.02  # a tenth more of the rotations within a factor of 1.5 is worth 0.2% of scatter
PULL = 0.002  # against a step that gains nothing
PROBE = 0.1
REACH = 0.4  # of one step, in the logarithm of a constant
ROUNDS = 2
SMALL = 10  # programmes with fewer tests are left out together
Cases = list[tuple[Specimen, Model]]


def test_ratios(cases: Cases) -> np.ndarray:
    """Rows of test over prediction: the peak, and the rotation at 80% or NaN."""
    ratios = []
    for test, model in cases:
        length = test.number("shear_span_mm")
        P = test.number("P_N")
        targets = length * np.array(test.rotations)
        sway, side = push(*column(model), length, P, targets, test.text["peak_is"] != "HL").T
        if len(sway) < 3:
            ratios.append((2.0, np.nan))
            continue
        ours = measured_as_tested(test, sway, side, side * length + P * sway)
        ratios.append((test.number("peak_Nmm") / ours.peak, test.number("theta_80") / ours.rotation_80))
    return np.array(ratios)


def describe(ratios: np.ndarray) -> str:
    peak, rotation = ratios.T
    logs = np.log(rotation[np.isfinite(rotation)])
    return (
        f"peak: mean {peak.mean():.3f}, CoV {peak.std(ddof=1) / peak.mean():.1%}, least {peak.min():.2f}; "
        f"rotation: median {np.exp(np.median(logs)):.2f}, {np.mean(abs(logs) < np.log(1.5)):.0%} within 1.5"
    )


def cost(logs: np.ndarray) -> float:
    """Of the logarithms of test over prediction."""
    peak = np.exp(logs[:, 0])
    far = (logs[np.isfinite(logs[:, 1]), 1] / np.log(1.5)) ** 4
    aim = (peak.mean() - MEAN) ** 2 + np.sum(np.maximum(LEAST - peak, 0) ** 2)
    return peak.std() / peak.mean() + 5 * aim + ROTATION_WEIGHT * np.mean(far / (1 + far))


def errors(cases: Cases, constants: np.ndarray) -> np.ndarray:
    use("tests", constants)
    return np.log(test_ratios(cases))


def improved(cases: Cases, constants: np.ndarray) -> np.ndarray:
    """One step: the best constants by a linear model of the errors, if they prove better."""
    here = errors(cases, constants)
    probed = [errors(cases, constants + probe) for probe in PROBE * np.eye(len(constants))]
    slopes = np.nan_to_num(np.stack(probed, axis=-1) - here[..., None]) / PROBE
    for reach in (REACH, REACH / 3):
        bounds = [(-reach, reach)] * len(constants)
        step = minimize(lambda d: cost(here + slopes @ d) + PULL * d @ d, 0 * constants, bounds=bounds).x
        if cost(errors(cases, constants + step)) < cost(here):
            return constants + step
    return constants


def fitted(cases: Cases, constants: np.ndarray) -> np.ndarray:
    for _ in range(ROUNDS):
        last = constants
        if (constants := improved(cases, last)) is last:
            break
    return constants


def main() -> None:
    cases = [(test, Model(**test.section_tables())) for test in specimens() if not test.pinned]
    store("tests", fitted(cases, in_force("tests")))
    best = in_force("tests")
    print("in the fit,", describe(test_ratios(cases)), flush=True)
    names = [test.text["reference"].split(",")[0] for test, _ in cases]
    programmes = np.array([name if names.count(name) >= SMALL else "the small programmes" for name in names])
    blind = np.empty((len(cases), 2))
    for programme in dict.fromkeys(programmes):
        own = programmes == programme
        use("tests", fitted([cases[at] for at in np.flatnonzero(~own)], best))
        blind[own] = test_ratios([cases[at] for at in np.flatnonzero(own)])
        peak = blind[own, 0]
        print(f"{programme}: {len(peak)}, mean {peak.mean():.2f}, CoV {peak.std(ddof=1) / peak.mean():.0%}")
    print("left out,", describe(blind))


if __name__ == "__main__":
    main()
