"""Fit the constants of the buckling law, and write them to swayframe/sections/buckling/constants.json.

    python benchmarks/thin_walls/calibrate.py plate open ribbed pipe tests

Each group is fitted in turn, by least squares from its present values. The first four see only the shell.
`tests` sees only the laboratory's cantilevers; for each programme it also prints the error of constants
that were fitted without it. With no group named, it only prints the present errors.
"""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from cantilever import push
from scipy.optimize import least_squares
from shell_runs import CHECKED, FITTED, Table, read

from swayframe import Model
from swayframe.sections import fibres
from swayframe.sections.buckling import constants
from swayframe.sections.capacity import stub_curve
from swayframe.sections.properties import properties
from swayframe.validation.shell import fallen_to, section_tables
from swayframe.validation.specimens import Specimen, measured_as_tested, specimens

SHARES = (0.95, 0.87, 0.8)
# The errors that count alike: the peak; the sway at each share of it; the load at the shell's sways there.
PIER_SCALES = np.array([0.03, 0.12, 0.3, 0.3, 0.03, 0.04, 0.06])
FLAT_TOP = np.array([1, 2, 3, 3, 1, 1, 2])  # with no axial load the curve is flat, and its sways say little
STRAINS = np.r_[np.arange(1, 13) / 4, 4, 5, 7]
STUB_SCALES = np.array([0.035, 0.1, 0.35, 0.35])  # the peak, and the stress at strains of 0.5, 5 and 7
TEST_SCALES = np.array([0.1, 0.6])  # the peak, and the rotation at 80%
SAFE_MEAN = 1.05  # the fit aims at this test over prediction
PULL = 0.7  # toward the present values, for each factor of e
PROBE = 0.04


def family(run: Table) -> str:
    section = run["section"]
    return (
        "ribbed"
        if "stiffeners" in section
        else {"box": "plate", "i": "open", "pipe": "pipe"}[section["shape"]]
    )


def column(model: Model) -> tuple[fibres.FibreSection, float]:
    steel = model.materials["steel"]
    shear_rigidity = steel.E / (2 + 2 * steel.nu) * properties(model.sections["column"]).shear_area
    return fibres.fibre_section(model, "column"), shear_rigidity


def crest(x: np.ndarray, y: np.ndarray) -> float:
    """The peak of a parabola through the highest points, which changes smoothly with the constants."""
    at = int(y.argmax())
    if not (0 < at < len(y) - 1 and x[at - 1] < x[at] < x[at + 1]):
        return y[at]
    bend, slope, level = np.polyfit(x[at - 1 : at + 2] - x[at], y[at - 1 : at + 2], 2)
    return level - slope**2 / (4 * bend) if bend < 0 else level


def pier_errors(run: Table, model: Model) -> np.ndarray:
    shell = np.array(run["curve"]).T
    sways = np.array([fallen_to(share, *shell) for share in SHARES])
    path = push(*column(model), run["height"], run["P"], [30 * run["dy"]]) / (run["dy"], run["Hy"])
    if len(path) < 3:
        return np.full(len(PIER_SCALES), -0.5)
    x, y = path.T
    peak = max(crest(x, y), 0.05)
    ours = np.nan_to_num([fallen_to(share, x, y) for share in SHARES], nan=x[-1]).clip(0.01)
    loads = np.interp(sways, np.maximum.accumulate(x), y) / peak
    return np.r_[np.log(peak / shell[1].max()), np.log(ours / sways).clip(-0.7, 0.7), loads - SHARES]


def stub_errors(run: Table, model: Model) -> np.ndarray:
    shell = np.interp(STRAINS, *np.array(run["curve"]).T)
    ours = stub_curve(fibres.fibre_section(model, "column"), STRAINS)
    return np.log(np.r_[ours.max() / shell.max(), (ours / shell)[[1, -2, -1]]])


def shell_misfit(cases: list[tuple[str, Table, Model]], show: bool = False) -> np.ndarray:
    misfits = []
    for name, run, model in cases:
        if "height" in run:
            errors = pier_errors(run, model)
            scales = PIER_SCALES * (FLAT_TOP if run["call"]["p"] < 0.05 else 1)
        else:
            errors = stub_errors(run, model)
            scales = STUB_SCALES
        misfits.append(np.nan_to_num(errors) / scales)
        if show:
            print(f"{name} {errors[0]:+.0%} {errors[1]:+.0%}", end=" | ")
    return np.concatenate(misfits)


def test_ratios(cases: list[tuple[Specimen, Model]]) -> np.ndarray:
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


def test_misfit(cases: list[tuple[Specimen, Model]], show: bool = False) -> np.ndarray:
    ratios = test_ratios(cases)
    if show:
        print(describe(ratios))
    peak, rotation = ratios.T
    return (np.column_stack([peak - SAFE_MEAN, np.nan_to_num(np.log(rotation))]) / TEST_SCALES).ravel()


def fit(group: str, misfit: Callable[[], np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Leaves the best constants in force. Returns their misfits, and those misfits' derivatives."""
    values = vars(getattr(constants, group.upper()))
    start = dict(values)

    def misfit_at(logs: np.ndarray) -> np.ndarray:
        values.update({key: float(start[key] * np.exp(log)) for key, log in zip(start, logs, strict=True)})
        fibres._cut.cache_clear()
        return np.r_[misfit(), PULL * logs]

    def derivatives(logs: np.ndarray) -> np.ndarray:
        here = misfit_at(logs)
        return np.array([(misfit_at(logs + probe) - here) / PROBE for probe in PROBE * np.eye(len(logs))]).T

    options = {"loss": "soft_l1", "f_scale": 3, "x_scale": 0.3, "max_nfev": 7, "ftol": 5e-3}
    best = least_squares(misfit_at, np.zeros(len(start)), derivatives, **options)
    slopes = derivatives(best.x) if group == "tests" else best.jac
    misfits = misfit_at(best.x)
    path = Path(constants.__file__).with_suffix(".json")
    groups = json.loads(path.read_text(encoding="utf-8"))
    groups[group] = {key: float(f"{value:.3g}") for key, value in values.items()}
    path.write_text(json.dumps(groups, indent=2) + "\n", encoding="utf-8")
    print(group, groups[group])
    return misfits, slopes


def leave_out(cases: list[tuple[Specimen, Model]], misfits: np.ndarray, slopes: np.ndarray) -> None:
    """Each programme by the constants that one Gauss-Newton step gives once that programme is left out."""
    values = vars(constants.TESTS)
    best = dict(values)
    programmes = np.array([test.text["reference"] for test, _ in cases])
    blind = np.empty((len(cases), 2))
    for programme in dict.fromkeys(programmes):
        own = programmes == programme
        kept = np.r_[np.repeat(~own, 2), np.ones(len(best), bool)]
        logs = np.linalg.lstsq(slopes[kept], -misfits[kept])[0]
        values.update({key: float(best[key] * np.exp(log)) for key, log in zip(best, logs, strict=True)})
        fibres._cut.cache_clear()
        blind[own] = test_ratios([case for case, its in zip(cases, own, strict=True) if its])
        print(f"{programme}: {own.sum()} tests, mean {blind[own, 0].mean():.2f}, ± {blind[own, 0].std():.2f}")
    values.update(best)
    print("left out,", describe(blind))


def main(groups: list[str]) -> None:
    runs = {name: run for name, run in (read(CHECKED) | read(FITTED)).items() if "cycles" not in name}
    for group in groups or ("plate", "open", "ribbed", "pipe", "tests"):
        if group == "tests":
            tests = [(test, Model(**test.section_tables())) for test in specimens() if not test.pinned]
            misfit = partial(test_misfit, tests)
        else:
            cases = [
                (name, run, Model(**section_tables(run)))
                for name, run in runs.items()
                if family(run) == group
            ]
            misfit = partial(shell_misfit, cases)
        if groups:
            found = fit(group, misfit)
        print(f"\n{group}: root mean square misfit {np.sqrt(np.mean(misfit(show=True) ** 2)):.2f}")
        if groups and group == "tests":
            leave_out(tests, *found)


if __name__ == "__main__":
    main(sys.argv[1:])
