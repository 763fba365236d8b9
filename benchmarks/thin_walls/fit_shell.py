"""Fit the constants of the buckling law to the shell's piers and stubs, and store them in the package.

    python benchmarks/thin_walls/fit_shell.py plate open ribbed pipe

Each group is fitted in turn, by least squares from its present values, in about half a minute.
With no group named, it prints each run's error in the peak, and in the sway at 95% or a stub's early stress.
"""

import sys

import numpy as np
from cantilever import push
from fitting import column, in_force, store, use
from scipy.optimize import least_squares
from shell_runs import CHECKED, FITTED, Table, read

from swayframe import Model
from swayframe.sections import fibres
from swayframe.sections.capacity import stub_curve
from swayframe.validation.shell import fallen_to, section_tables

SHARES = (0.95, 0.87, 0.8)
# The errors that count alike: the peak; the sway at each share of it; the load at the shell's sways there.
PIER_SCALES = np.array([0.03, 0.12, 0.3, 0.3, 0.03, 0.04, 0.06])
FLAT_TOP = np.array([1, 2, 3, 3, 1, 1, 2])  # with no axial load the curve is flat, and its sways say little
STRAINS = np.r_[np.arange(1, 13) / 4, 4, 5, 7]
STUB_SCALES = np.array([0.035, 0.1, 0.35, 0.35])  # the peak, and the stress at strains of 0.5, 5 and 7
PULL = 0.7  # toward the present values, for each factor of e
PROBE = 0.04
GROUPS = ("plate", "open", "ribbed", "pipe")


def family(run: Table) -> str:
    section = run["section"]
    return (
        "ribbed"
        if "stiffeners" in section
        else {"box": "plate", "i": "open", "pipe": "pipe"}[section["shape"]]
    )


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


def fit(group: str, cases: list[tuple[str, Table, Model]]) -> None:
    start = in_force(group)

    def misfit(change: np.ndarray) -> np.ndarray:
        use(group, start + change)
        return np.r_[shell_misfit(cases), PULL * change]

    def slopes(change: np.ndarray) -> np.ndarray:
        here = misfit(change)
        return np.array([(misfit(change + probe) - here) / PROBE for probe in PROBE * np.eye(len(start))]).T

    options = {"loss": "soft_l1", "f_scale": 3, "x_scale": 0.3, "max_nfev": 7, "ftol": 5e-3}
    store(group, start + least_squares(misfit, 0 * start, slopes, **options).x)


def main(groups: list[str]) -> None:
    runs = {name: run for name, run in (read(CHECKED) | read(FITTED)).items() if "cycles" not in name}
    for group in groups or GROUPS:
        cases = [
            (name, run, Model(**section_tables(run))) for name, run in runs.items() if family(run) == group
        ]
        if groups:
            fit(group, cases)
        print(
            f"\n{group}: root mean square misfit {np.sqrt(np.mean(shell_misfit(cases, show=True) ** 2)):.2f}"
        )


if __name__ == "__main__":
    main(sys.argv[1:])
