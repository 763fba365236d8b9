"""A five-storey bilinear building under a ground motion, against OpenSeesPy.

    python benchmarks/quake.py [RECORD [UNIT]]

The peer gets its quickest settings for a given error in the peak drifts: the longest time step,
found with hindsight, one call for the whole record, and only the peaks recorded. We are timed twice,
each with the second run that checks the time step: for the peaks alone, as each of a range of scales
gives them, and for one whole call with its histories and its Dataset. Neither side reads a file.
"""

import itertools
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from timing import best_time

import swayframe
from swayframe.arrays import Floats
from swayframe.files.motion import Motion, metres_per_second_squared
from swayframe.files.motions import read_motion

MASS = [200.0, 200.0, 200.0, 200.0, 160.0]
STIFFNESS = [160e3, 150e3, 130e3, 105e3, 65e3]
STRENGTH = [2600.0, 2400.0, 2050.0, 1550.0, 850.0]
HARDENING, DAMPING = 0.03, 0.02


def peer(motion: Motion, step: float, scheme: str, out: Path) -> Floats:
    """The peak drifts, with time steps of `step` times the record's."""
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0.0)
    ops.fix(0, 1)
    for at, (mass, stiffness, strength) in enumerate(zip(MASS, STIFFNESS, STRENGTH, strict=True), 1):
        ops.node(at, 0.0, "-mass", mass)
        ops.uniaxialMaterial("Steel01", at, strength, stiffness, HARDENING)
        ops.element("zeroLength", at, at - 1, at, "-mat", at, "-dir", 1, "-doRayleigh", 1)
    ops.rayleigh(0.0, 0.0, 2 * DAMPING / ops.eigen(1)[0] ** 0.5, 0.0)
    size = metres_per_second_squared(motion.unit)
    ops.timeSeries("Path", 1, "-dt", motion.dt, "-values", *motion.acceleration.tolist(), "-factor", size)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.recorder("EnvelopeElement", "-file", str(out), "-ele", 1, 2, 3, 4, 5, "deformation")
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("ProfileSPD")
    ops.test("NormUnbalance", 1e-3, 30)
    ops.algorithm(*(("Newton",) if scheme == "implicit" else ("Linear", "-factorOnce")))
    ops.integrator(*(("Newmark", 0.5, 0.25) if scheme == "implicit" else ("CentralDifference",)))
    ops.analysis("Transient")
    failed = ops.analyze(round(len(motion.acceleration) / step), step * motion.dt)
    ops.wipe()
    return np.loadtxt(out)[2] * (np.nan if failed else 1.0)


def main() -> None:
    path = sys.argv[1] if len(sys.argv) > 1 else str(files("swayframe") / "examples/synthetic_motion.csv")
    motion = read_motion(path, unit=sys.argv[2] if len(sys.argv) > 2 else None)
    springs = {"mass": MASS, "stiffness": STIFFNESS, "strength": STRENGTH, "hardening": HARDENING}
    model = swayframe.Model(units="kN-m", shear_building=springs | {"damping": DAMPING})
    ours = best_time(lambda: swayframe.quake(model, motion), 30)
    scales = np.linspace(0.9, 1.1, 40).tolist()
    peaks = best_time(lambda: swayframe.quake(model, motion, scales=scales)) / len(scales)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "peaks.txt"
        ops.logFile(str(Path(folder) / "log.txt"), "-noEcho")
        converged = peer(motion, 1 / 32, "implicit", out)
        error = np.abs(swayframe.quake(model, motion)["peak_drift"].values / converged - 1).max()
        print(f"{motion.name}: {len(motion.acceleration)} points at {motion.dt:g} s")
        print(
            f"swayframe: peaks in {1e3 * peaks:.2f} ms, a whole call in {1e3 * ours:.2f} "
            f"ms, within {error:.3%}"
        )
        for scheme, tolerance in itertools.product(("implicit", "explicit"), (0.01, 0.001)):
            for step in (2, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 8, 1 / 12, 1 / 16):
                if (error := np.abs(peer(motion, step, scheme, out) / converged - 1).max()) <= tolerance:
                    break
            time = best_time(lambda: peer(motion, step, scheme, out))  # noqa: B023
            print(
                f"OpenSeesPy, {scheme}, for {tolerance:.1%}: {1e3 * time:.1f} ms at "
                f"{step * motion.dt:.2g} s a step, "
                f"within {error:.3%}; ratio {time / peaks:.0f} for the peaks, "
                f"{time / ours:.0f} for a whole call"
            )


if __name__ == "__main__":
    main()
