"""A portal pushed back and forth, against OpenSeesPy at its quickest for the same accuracy.

The error is the worst of the loads at the reversals, over the largest of them.
"""

import json
import os
from functools import partial
from pathlib import Path

import numpy as np
import opensees_frame as peer
from timing import in_words, pin_threads, race, tune

import swayframe
from swayframe.arrays import Floats

MODEL = Path(__file__).parents[1] / "tests" / "cases" / "inelastic" / "plate_portal_cyclic.toml"
ACCURACY = 0.01
LADDERS = {"elements": (1, 2, 3, 4), "points": (3, 4, 5), "strips": (2, 3)}
CHOICES = {"steps": (2, 4, 8), "tolerance": (1e-3, 1e-4)}


def peer_loads(model: swayframe.Model, steps: int, **settings: object) -> Floats:
    """At the targets, with NaN for those that it does not reach."""
    plan = model.pushover
    try:
        node = peer.build(model, peer.Settings(**settings), holding_steps=2)[plan.node]
    except RuntimeError:
        return np.full(len(plan.targets), np.nan)
    path = peer.push(node, 1, plan.targets, steps, halvings=3)
    loads = [load for _, load in path[steps::steps]]
    return np.array(loads + [np.nan] * (len(plan.targets) - len(loads)))


def main() -> None:
    peer.ops.logFile(os.devnull, "-noEcho")
    model = swayframe.load(MODEL)
    expected = json.loads(MODEL.with_name("expected.json").read_text())[MODEL.stem]["values"]
    # By OpenSees 3.7.1, with 48 elements a member.
    converged = np.array([load for key, load in expected.items() if "at_targets" in key])

    def error_of(loads: Floats) -> float:
        return float(np.abs(loads - converged).max() / np.abs(converged).max())

    def error(**settings: object) -> float:
        return error_of(peer_loads(model, layers=1, least_hardening=1e-4, **settings))

    settings = tune(error, ACCURACY, LADDERS, CHOICES)
    ours, theirs = race([partial(swayframe.pushover, model), partial(error, **settings)], 10)
    result = swayframe.pushover(model)
    print(f"{len(model.pushover.targets)} reversals")
    print(f"OpenSeesPy: {1e3 * theirs:.1f} ms, error {error(**settings):.2%}, with {in_words(settings)}")
    print(
        f"swayframe.pushover: {1e3 * ours:.1f} ms, error {error_of(result['at_targets'].values):.2%}, "
        f"{result.sizes['step'] - 1} steps, ratio {theirs / ours:.2f}"
    )


if __name__ == "__main__":
    pin_threads()
    main()
