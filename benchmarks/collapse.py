"""Vogel's six-storey frame, and one with ten times its members, against OpenSeesPy at its quickest.

The peer is told how far off the peak lies, and stops at the first step that falls. Its settings are
searched, for each count of elements in a member, for the quickest run within 1% of the converged peak.
A tolerance is the last correction over the frame's size, so the loosest takes about one solve a step.
The first lines show how our time grows with a frame's size.
"""

import math
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from timing import as_if_new, best_time, in_words, peak_memory_mb, pin_threads, race, tune

import swayframe
from swayframe import Model

VOGEL = Path(__file__).parents[1] / "tests" / "cases" / "inelastic" / "vogel_six_storey.toml"
CONVERGED = 1.119916  # OpenSees 3.7.1 with 64 elements a member
ACCURACY = 0.01
LADDERS = {"points": (3, 4), "strips": (2, 3)}  # one strip is never accurate
CHOICES = {"steps": (6, 10, 14, 20), "tolerance": (1e-1, 1e-2, 1e-3)}
BALANCED = 1e-5  # a tolerance at which each step is in equilibrium, as ours are
CASES = 24  # of a sweep
SIZES = (8, 2), (15, 3), (30, 6), (60, 6)


def peer_peak(model: Model, node: str, reach: float, steps: int, **settings: object) -> float:
    """The peak, or NaN if the load was not seen to fall. The `node` is pushed in `steps` to its `reach`."""
    import opensees_frame as peer

    peer.ops.logFile(os.devnull, "-noEcho")
    chosen = peer.Settings(**{"layers": 1, "lumped": False, "least_hardening": 1e-4} | settings)
    path = peer.push(peer.build(model, chosen)[node], 1, [reach], steps, fall=1e-9, halvings=3)
    peak = max(load for _, load in path)
    return peak if path[-1][1] < peak else math.nan


def compare(
    model: Model, peak: Callable[..., float], converged: float, counts: Sequence[int], rounds: int
) -> None:
    def error(**settings: object) -> float:
        return peak(**settings) / converged - 1

    fy = model.materials["steel"].fy
    vary = {"materials.steel.fy": {"from": 0.98 * fy, "to": 1.02 * fy, "count": CASES}}
    tuned = [tune(error, ACCURACY, LADDERS, {"elements": [count], **CHOICES}) for count in counts]
    tuned.append(tune(error, ACCURACY, LADDERS, CHOICES | {"elements": [2], "tolerance": [BALANCED]}))
    tuned = [settings for settings in tuned if settings]
    strength = partial(swayframe.strength, model)
    runs = [as_if_new(strength), strength, *(partial(error, **settings) for settings in tuned)]
    new, again, *theirs = race(runs, rounds)
    sweep = as_if_new(partial(swayframe.sweep, model, vary=vary))
    ours = {
        "strength": again,
        "strength, with nothing remembered of the model": new,
        "a case of a sweep over fy": best_time(sweep, max(rounds // 9, 1)) / CASES,
    }
    for settings, time in zip(tuned, theirs, strict=True):
        print(f"  OpenSeesPy: {1e3 * time:.1f} ms, error {error(**settings):+.2%}, with {in_words(settings)}")
    print(f"  swayframe's error: {float(swayframe.strength(model)['ultimate']) / converged - 1:+.2%}")
    for name, time in ours.items():
        ratios = ", ".join(f"{each / time:.2f}" for each in theirs)
        print(f"  {name}: {1e3 * time:.1f} ms, ratio {min(theirs) / time:.2f} (to each of those: {ratios})")


def against_opensees() -> None:
    print("Vogel's six storeys, 30 members")
    model = swayframe.load(VOGEL)
    compare(model, partial(peer_peak, model, "A6", 450), CONVERGED, (1, 2, 4), 18)

    print("20 storeys by 7 bays, 300 members")
    model = swayframe.full_frame(building(20, 7))
    result = swayframe.strength(model)
    sway = float(result["ux"].sel(node="A20")[int(result["reported_step"])])
    peak = partial(peer_peak, model, "A20", 1.5 * sway)
    converged = peak(30, elements=6, points=4, strips=4, layers=2, tolerance=1e-6)
    compare(model, peak, converged, (1, 2), 4)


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
    pin_threads()
    if sys.argv[1:] == ["scaling"]:
        scaling()
    else:
        # In a process of its own, so that the memory is not the peer's. It starts from its parent's peak.
        subprocess.run([sys.executable, __file__, "scaling"], check=True)
        against_opensees()
