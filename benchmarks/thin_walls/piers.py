"""Piers whose plates buckle: their time, their errors against the shell, and their convergence.

    python benchmarks/thin_walls/piers.py time
    python benchmarks/thin_walls/piers.py errors
    python benchmarks/thin_walls/piers.py convergence

`time` runs the shell too, which takes two minutes.
"""

import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import shell
from fit_shell import family
from shell_runs import CHECKED, FITTED, LEFT_OUT, Table, read

import swayframe
from swayframe.validation.shell import capacity, pier_model, predicted

TIMED = ("U04", "S02", "I01", "T02")
REPEATS = 9


def seconds(run: Callable[[], object]) -> float:
    start = time.process_time()
    run()
    return time.process_time() - start


def timing() -> None:
    """Each is a public call on a model that it has not seen, so that the fibres are cut anew."""
    runs = read(CHECKED)
    shell.plate(0.8, targets=(1,))  # compiles it
    print("pier  buckling [ms]  flat [ms]  ratio  shell [s]  shell/buckling")
    for name in TIMED:
        run = runs[name]
        times: dict[bool, list[float]] = {True: [], False: []}
        for repeat in range(REPEATS):
            for buckles, found in times.items():
                changes = {
                    "sections.column.local_buckling": buckles,
                    "materials.steel.fy": 315 + repeat / 1e6,
                }
                found.append(seconds(partial(swayframe.pushover, pier_model(run).with_values(changes))))
        ours, flat = min(times[True]), min(times[False])
        peer = seconds(partial(getattr(shell, run["kind"]), **run["call"]))
        print(
            f"{name:4}{1e3 * ours:15.1f}{1e3 * flat:11.1f}{ours / flat:7.2f}{peer:11.1f}{peer / ours:16.0f}"
        )


def piers(runs: dict[str, Table]) -> dict[str, Table]:
    return {name: run for name, run in runs.items() if "height" in run and "cycles" not in name}


def errors() -> None:
    for title, runs in (("in the fit", read(CHECKED) | read(FITTED)), ("left out", read(LEFT_OUT))):
        by_family: dict[str, list[np.ndarray]] = {}
        for run in piers(runs).values():
            ratios = np.divide(capacity(predicted(run)), capacity(np.array(run["curve"])))
            by_family.setdefault(family(run) if run["call"]["p"] >= 0.05 else "beams", []).append(ratios - 1)
        for name, found in by_family.items():
            print(f"{title}, {name}, {len(found)} piers:", end="")
            for quantity, column in zip(("peak", "sway at 95%"), np.transpose(found), strict=True):
                known = column[np.isfinite(column)]
                spread = f"{known.min():+.0%} to {known.max():+.0%}" if known.size else ""
                print(f"  {quantity} ({known.size}) rms {np.sqrt(np.mean(known**2)):.1%}, {spread}", end="")
            print()


def with_extra_node(run: Table) -> np.ndarray:
    lower = {"from": "A", "to": "C", "section": "column"}
    members = {"lower": lower, "upper": lower | {"from": "C", "to": "B"}}
    model = pier_model(run).with_values({"nodes.C": [0, 0.07 * run["height"]], "members": members})
    result = swayframe.pushover(model)
    return np.column_stack([result["ux"].sel(node="B") / run["dy"], result["load_factor"]])


def convergence() -> None:
    runs = piers(read(CHECKED))
    usual = np.array([capacity(predicted(run)) for run in runs.values()])
    for title, curve in (("refine=2", partial(predicted, refine=2)), ("an extra node", with_extra_node)):
        changes = np.abs(np.array([capacity(curve(run)) for run in runs.values()]) / usual - 1)
        worst = [f"{changes[at, i]:.2%} ({list(runs)[at]})" for i, at in enumerate(changes.argmax(axis=0))]
        print(f"{title} moves the peak by at most {worst[0]}, and the sway at 95% by {worst[1]}")


if __name__ == "__main__":
    {"time": timing, "errors": errors, "convergence": convergence}[sys.argv[1]]()
