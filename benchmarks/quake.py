"""A five-storey bilinear building under a ground motion, against OpenSeesPy.

    python benchmarks/quake.py [RECORD [UNIT]]

The peer gets its quickest settings for an error of 1% in the peak drifts: the longest time step, found
with hindsight, one call for the whole record, and only the peaks recorded. It is run with Newmark's
method, its usual one, and with central differences. We are timed for one whole call, with its histories
and its Dataset, and for the peaks alone, as each of a range of scales gives them. Both include the second
run that checks the time step. Neither side reads a file.
"""

import sys
import tempfile
from functools import partial
from importlib.resources import files
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from timing import best_time, pin_threads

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
    ops.algorithm(*(("Newton",) if scheme == "Newmark" else ("Linear", "-factorOnce")))
    ops.integrator(*(("Newmark", 0.5, 0.25) if scheme == "Newmark" else ("CentralDifference",)))
    ops.analysis("Transient")
    failed = ops.analyze(round((len(motion.acceleration) - 1) / step), step * motion.dt)
    ops.wipe()
    return np.loadtxt(out)[2] * (np.nan if failed else 1.0)


def main() -> None:
    path = sys.argv[1] if len(sys.argv) > 1 else str(files("swayframe") / "examples/synthetic_motion.csv")
    motion = read_motion(path, unit=sys.argv[2] if len(sys.argv) > 2 else None)
    springs = {"mass": MASS, "stiffness": STIFFNESS, "strength": STRENGTH, "hardening": HARDENING}
    model = swayframe.Model(units="kN-m", shear_building=springs | {"damping": DAMPING})
    scales = np.linspace(0.9, 1.1, 40).tolist()
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "peaks.txt"
        ops.logFile(str(Path(folder) / "log.txt"), "-noEcho")
        converged = peer(motion, 1 / 32, "Newmark", out)

        def error(drifts: Floats) -> float:
            return float(np.abs(drifts / converged - 1).max())

        whole = best_time(lambda: swayframe.quake(model, motion), 500)
        peaks = best_time(lambda: swayframe.quake(model, motion, scales=scales)) / len(scales)
        missed = error(swayframe.quake(model, motion)["peak_drift"].values)
        print(f"{motion.name}: {len(motion.acceleration)} points at {motion.dt:g} s")
        print(f"swayframe: {1e3 * whole:.2f} ms, error {missed:.2%}; peaks alone {1e3 * peaks:.2f} ms")
        for scheme in ("Newmark", "CentralDifference"):
            for step in (2, 1.5, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 8, 1 / 12, 1 / 16):
                if (missed := error(peer(motion, step, scheme, out))) <= 0.01:
                    break
            time = best_time(partial(peer, motion, step, scheme, out), 10)
            print(
                f"OpenSeesPy, {scheme} at {step * motion.dt:.2g} s: {1e3 * time:.1f} ms, error {missed:.2%}; "
                f"ratio {time / whole:.0f}, or {time / peaks:.0f} for the peaks alone"
            )


if __name__ == "__main__":
    pin_threads()
    main()
