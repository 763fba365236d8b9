"""Write the synthetic records that ship as examples into the current folder. None is a measurement."""

from pathlib import Path

import numpy as np
from scipy import signal

random = np.random.default_rng(1965)


def write(name: str, about: str, heading: str, formats: str, *columns: np.ndarray) -> None:
    header = f"# Synthetic, not measured: {about}\n{heading}"
    np.savetxt(Path(name), np.column_stack(columns), formats, header=header, comments="", encoding="utf-8")


# White noise through a ground filter of 0.45 s, with a rise, a strong phase and a decay.
time = np.arange(1001) * 0.02
ground, ratio = 2 * np.pi / 0.45, 0.5
soil = ([2 * ratio * ground, ground**2], [1, 2 * ratio * ground, ground**2])
shaking = signal.lsim(soil, random.standard_normal(len(time)), time)[1]
shaking *= np.minimum(time / 2, 1) ** 2 * np.exp(-0.35 * np.maximum(time - 9, 0))
shaking = signal.sosfilt(signal.butter(2, 0.2, "highpass", fs=50, output="sos"), shaking)
shaking *= 0.4 / np.abs(shaking).max()
write(
    "synthetic_motion.csv",
    "filtered noise with a peak of 0.4 g.",
    "time (s),acceleration (g)",
    "%.2f,%.5f",
    time,
    shaking,
)

# Two cycles at each amplitude, on five elastic-plastic springs side by side.
targets = [0, *(sign * size for size in (4, 10, 20, 35) for sign in (1, -1, 1, -1)), 0]
sway = np.interp(np.arange(0, len(targets) - 0.99, 1 / 30), np.arange(len(targets)), targets)
stiffness, reach = np.array([3.5, 3.5, 2.2, 0.9, 0.25]), np.array([5.0, 8.0, 12.0, 18.0, 99.0])
stretch, force = np.zeros(5), [0.0]
for step in np.diff(sway):
    stretch = np.clip(stretch + step, -reach, reach)
    force.append(float(stiffness @ stretch))
noisy = sway + random.normal(0, 0.02, len(sway)), np.array(force) + random.normal(0, 0.15, len(sway))
write(
    "synthetic_cyclic_test.csv",
    "springs that yield in turn, with noise.",
    "displacement (mm),load (kN)",
    "%.2f,%.2f",
    *noisy,
)

# δ = δ0 P/(Pcr - P) with Pcr = 1200 kN and δ0 = 2 mm, softened by yielding above 700 kN.
load = np.arange(0, 861, 20.0)
sway = 2 * load / (1200 - load) + 6 * (np.maximum(load - 700, 0) / 160) ** 3
sway[1:] += random.normal(0, 0.004, len(load) - 1)
load, sway = np.r_[load, 852, 830, 800], np.r_[sway, 14, 18, 23]
about = "a frame with an elastic critical load of 1200 kN."
write("synthetic_buckling_test.csv", about, "load (kN),sway (mm)", "%.0f,%.3f", load, sway)
