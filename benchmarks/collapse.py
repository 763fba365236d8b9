"""Vogel's six-storey frame against OpenSeesPy at its cheapest, and how time grows with a frame's size."""

import os
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

from timing import best_time, peak_memory_mb

import swayframe
from swayframe.model.model import Model
from swayframe.nonlinear.discretisation.fibre_frame import discretise
from swayframe.nonlinear.strength import ultimate_load

if TYPE_CHECKING:
    from opensees_frame import Settings

VOGEL = Path(__file__).parents[1] / "tests" / "cases" / "inelastic" / "vogel_six_storey.toml"
CONVERGED = 1.119916  # OpenSees 3.7.1 with 64 elements a member
SIZES = (8, 2), (15, 3), (30, 6), (60, 6)


def _peer_peak(model: Model, settings: "Settings", steps: int) -> float:
    """The peak, or 0 if the load was not seen to fall. The peer is told how far off the peak lies."""
    import opensees_frame as peer

    path = peer.push(peer.build(model, settings)["A6"], 1, [450], steps, fall=1e-9, halvings=3)
    peak = max(load for _, load in path)
    return peak if path[-1][1] < peak else 0.0


def against_opensees() -> None:
    import opensees_frame as peer

    peer.ops.logFile(os.devnull, "-noEcho")
    model, ours = swayframe.load(VOGEL), {}
    for name, run in {
        "swayframe.strength, with its falling branch and Dataset": lambda: swayframe.strength(model)[
            "ultimate"
        ],
        "swayframe, from the model to its confirmed peak": lambda: ultimate_load(discretise(model)).load,
    }.items():
        ours[name] = best_time(run, 30)
        print(f"{name}: {1e3 * ours[name]:.1f} ms, {float(run()) / CONVERGED - 1:+.2%}")

    def report(name: str, run: Callable[[], float]) -> None:
        time = best_time(run, 10)
        ratios = " and ".join(f"{time / each:.1f}" for each in ours.values())
        print(
            f"OpenSeesPy, {name}: {1e3 * time:.1f} ms, {run() / CONVERGED - 1:+.2%}, {ratios} times as long"
        )

    untuned = peer.Settings(4, 5, 4, 1, 1e-6, False, 1e-4)
    report("4 force-based elements a member, 5 points, 40 steps", partial(_peer_peak, model, untuned, 40))
    for elements in (4, 2):
        # Its fibres, points, steps and tolerance are searched for the quickest run that is within 1%.
        runs = {
            (points, strips, steps, tolerance): partial(
                _peer_peak, model, peer.Settings(elements, points, strips, 1, tolerance, False, 1e-4), steps
            )
            for points, strips, steps, tolerance in product((3, 5), (2, 3), (6, 10, 20), (1e-4, 1e-5))
        }
        times = {key: best_time(run, 1) for key, run in runs.items() if abs(run() / CONVERGED - 1) < 0.01}
        best = min(times, key=times.__getitem__)
        report(f"{elements} elements, cheapest (points, strips, steps, tolerance = {best})", runs[best])


def building(storeys: int, bays: int) -> Model:
    """Box columns that grow downward with their load, and rolled beams, under gravity and wind."""
    welded = {"pattern": "welded-linear", "compression": 0.3}
    sections = {
        f"c{above}": {"shape": "box", "material": "steel", "residual": welded}
        | dict.fromkeys(("width", "depth"), size := 250 + 85 * above**0.5)
        | dict.fromkeys(("tf", "tw"), size / 22)
        for above in range(storeys)
    }
    sections["beam"] = {"shape": "i", "material": "steel", "depth": 600, "width": 250, "tf": 20, "tw": 12}
    sections["beam"]["residual"] = {"pattern": "rolled-eccs", "compression": 0.3}
    return Model(
        materials={"steel": {"E": 205_000, "fy": 325}},
        sections=sections,
        imperfection={"sway": 1 / 500},
        building={
            "bays": {"count": bays, "size": 7000},
            "storeys": {"count": storeys, "size": 3600},
            "columns": [f"c{above}" for above in reversed(range(storeys))],
            "beams": "beam",
            "gravity": 40,
            "lateral": 2e5 * bays / storeys,
        },
    )


def scaling() -> None:
    first = 0.0
    for storeys, bays in SIZES:
        model, members = building(storeys, bays), storeys * (2 * bays + 1)
        result, time = swayframe.strength(model), best_time(partial(swayframe.strength, model), 2)
        each = time / (members * (result.sizes["step"] - 1))
        first = first or each
        print(
            f"{storeys} storeys by {bays} bays: {result['limit'].item()} at {float(result['ultimate']):.3f}, "
            f"{result.sizes['step'] - 1} steps, {time:.3f} s, {1e6 * each:.0f} µs a member and step "
            f"({each / first:.2f} of the smallest's), {peak_memory_mb():.0f} MB"
        )


if __name__ == "__main__":
    if sys.argv[1:] == ["scaling"]:
        scaling()
    else:
        against_opensees()
        sys.stdout.flush()
        # In a process of its own, so that the memory is neither the peer's nor the compiler's.
        subprocess.run([sys.executable, __file__, "scaling"], check=True)
