"""Random frames under scaled records: how many finish or collapse, and how well their energy balances.

    python benchmarks/random_quakes.py [COUNT [FIRST [RECORD ...]]]

The frames have up to 12 members, and odd seeds have plates that buckle. The masses are those of the
constant loads. Each frame gets the strongest four seconds of a record, by default the synthetic one, at a
peak of 0.2 to 1.5 g.
Every tenth is run again with `refine=2`, which has other sections, fibres and time steps.
"""

import sys
import time
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from itertools import count, islice

import numpy as np
import xarray as xr
from frame_families import family_of, members_in, random_cycles
from numpy.random import Generator

import swayframe
from swayframe.files.motion import Motion
from swayframe.model.model import Model

SECONDS = 4
MOST_MEMBERS = 12
UNSHAKEN = ("continuous beam", "uplift")  # they have no height, or no weight


def strong_part(motion: Motion) -> Motion:
    points = round(SECONDS / motion.dt)
    start = int(np.convolve(motion.acceleration**2, np.ones(points), "valid").argmax())
    ramps = np.minimum(np.minimum(np.arange(points), np.arange(points)[::-1]) * motion.dt / 0.3, 1)
    return Motion(ramps * motion.acceleration[start : start + points], motion.dt, motion.unit, motion.name)


def with_buckling_plates(random: Generator, section: dict) -> dict:
    is_solid = (
        section["shape"] in ("elastic", "rectangle") or section.get("t") == section.get("diameter", 0) / 2
    )
    return section if is_solid else section | {"local_buckling": True}


def seeds(first: int) -> Iterator[int]:
    for seed in count(first):
        if family_of(seed // 2) not in UNSHAKEN and members_in(seed // 2) <= MOST_MEMBERS:
            yield seed


def case(seed: int, motions: list[Motion]) -> tuple[Model, Motion, str]:
    random = np.random.default_rng([seed, 1])
    model = random_cycles(seed // 2, with_buckling_plates if seed % 2 else None)
    dynamics = {"damping_model": str(random.choice(["modal", "modal", "mass"]))}
    motion = motions[random.integers(len(motions))]
    return model.with_values({"dynamics": dynamics}), motion, f"{0.2 * 7.5 ** random.random():.3f} g"


def outcome(result: xr.Dataset) -> str:
    return f"collapses by {result['collapse_kind'].item()}" if result["collapsed"] else "stands"


def gap(result: xr.Dataset, finer: xr.Dataset) -> float:
    """In the largest drift, or in the time of collapse. NaN if only one of the two collapses."""
    name = "collapse_time" if result["collapsed"] else "peak_drift_angle"
    return abs(result[name].values.max() / finer[name].values.max() - 1)


def main(total: int = 300, first: int = 0, *paths: str) -> None:
    paths = paths or (str(files("swayframe") / "examples/synthetic_motion.csv"),)
    motions = [strong_part(swayframe.read_motion(path)) for path in paths]
    outcomes = Counter[str]()
    rows = []
    gaps = []
    for at, seed in enumerate(islice(seeds(int(first)), int(total))):
        name = f"{seed} ({family_of(seed // 2)}{', plates buckle' * (seed % 2)})"
        try:
            model, motion, pga = case(seed, motions)
        except swayframe.SwayframeError as error:
            outcomes["not drawn"] += 1
            print(f"{name} has no strength to draw its loads from: {error}", flush=True)
            continue
        start = time.process_time()
        try:
            result = swayframe.quake(model, motion, pga=pga)
            spent = time.process_time() - start
            if at % 20 in (0, 11):
                gaps.append(gap(result, swayframe.quake(model, motion, pga=pga, refine=2)))
        except swayframe.SwayframeError as error:
            outcomes["no answer"] += 1
            print(f"{name}, {time.process_time() - start:.1f} s: {error}", flush=True)
            continue
        outcomes[outcome(result)] += 1
        released = float(result["released_energy"][-1] / result["input_energy"].max())
        rows.append((float(result["energy_imbalance"]), released, float(result["step_change"]), spent))
        is_odd = rows[-1][0] > 0.01 or released > 0.01 or rows[-1][2] > 0.02
        if is_odd or result["collapse_kind"] == "sinking":
            print(
                f"{name} {outcome(result)}: imbalance, released, change, seconds",
                np.round(rows[-1], 4),
                flush=True,
            )
    imbalance, released, change, spent = np.array(rows).T
    print(dict(outcomes))
    print(f"Energy: {(imbalance <= 0.01).sum()} within 1%, the worst {imbalance.max():.2%}.")
    print(f"Lost in snaps: over 1% of the input in {(released > 0.01).sum()}, at most {released.max():.1%}.")
    print(f"The last halving of the step changed {(change > 0.02).sum()} by over 2%.")
    print(f"Time: median {np.median(spent):.2f} s, longest {spent.max():.1f} s, in all {spent.sum():.0f} s.")
    print("With refine=2, changes in %:", np.sort(np.round(100 * np.array(gaps), 1)))


if __name__ == "__main__":
    main(*sys.argv[1:])
