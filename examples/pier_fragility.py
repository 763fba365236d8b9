"""From a stiffened pier's file to its fragility curve, under synthetic records. None is a measurement.

    python examples/pier_fragility.py [COUNT]

It writes the folders `records` and `fragility` where it is run. With real records, the one command
`swayframe ida pier_quake.toml records --out fragility` does the same.
"""

import sys
from importlib.resources import files
from pathlib import Path

import numpy as np
from scipy import signal

import swayframe

INTERVAL = 0.02


def synthetic_record(seed: int) -> np.ndarray:
    """Times and accelerations in g: noise through a ground filter, which rises, holds and decays."""
    random = np.random.default_rng(seed)
    ground = 2 * np.pi / random.uniform(0.4, 1.2)
    ratio = random.uniform(0.3, 0.6)
    strong_until = random.uniform(5, 12)
    time = np.arange(0, strong_until + 8, INTERVAL)
    soil = [2 * ratio * ground, ground**2], [1, 2 * ratio * ground, ground**2]
    shaking = signal.lsim(soil, random.standard_normal(len(time)), time)[1]
    shaking *= np.minimum(time / 2, 1) ** 2 * np.exp(-0.5 * np.maximum(time - strong_until, 0))
    shaking = signal.sosfilt(signal.butter(2, 0.2, "highpass", fs=1 / INTERVAL, output="sos"), shaking)
    return np.column_stack([time, 0.4 * shaking / np.abs(shaking).max()])


def main(count: int = 20) -> None:
    records = Path("records")
    records.mkdir(exist_ok=True)
    header = "# Synthetic, not measured: filtered noise.\ntime (s),acceleration (g)"
    for seed in range(1, int(count) + 1):
        path = records / f"synthetic_{seed:02}.csv"
        np.savetxt(path, synthetic_record(seed), "%.2f,%.5f", header=header, comments="")

    pier = swayframe.load(str(files("swayframe") / "examples/pier_quake.toml"))
    result = swayframe.ida(pier, records, out="fragility")
    swayframe.save(result, "fragility")
    print("Median Sa at collapse: {:.2f} g, within {:.2f} to {:.2f}".format(*result["median"].values))
    print("Dispersion: {:.2f}, within {:.2f} to {:.2f}".format(*result["dispersion"].values))
    print(result.attrs["warnings"])


if __name__ == "__main__":
    main(*sys.argv[1:])
