"""Three frames under real records, by the whole `quake` call, against OpenSeesPy.

    python benchmarks/frame_quake.py EL_CENTRO KOBE

The records are El Centro 1940 north-south in g, at 0.02 s, and Nishi-Akashi 090 of Kobe 1995 from PEER.
The peer's first settings are the cheapest that a search found within 2% of the converged peak drifts,
which are OpenSees 3.7.1's on a fine mesh. Settings so coarse fail by chance. Where they do, their time for
the whole record is extrapolated, and the next settings are run too. Our call includes the modes, the run
that checks the time step, the free vibration and the Dataset. Neither side reads a file.
"""

import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from opensees_quake import Mesh, peak_drifts
from timing import best_time, pin_threads

import swayframe
from swayframe.analyses.quake.request import ground_of

# The record, its scale, the converged peak drifts in mm, and the peer's settings.
CASES = {
    "cantilever_pier": (1, 2.0, [162.91], [Mesh(1, 1, 1, 4, 3, 0.02, 1.0, "PDelta")]),
    "braced_frame": (0, 1.5, [51.53], [Mesh(3, 1, 12, 3, 4, 0.002, 0.1), Mesh(3, 1, 12, 3, 4, 0.001, 0.1)]),
    "six_storey": (
        0,
        1.5,
        [97.36, 88.37, 84.01, 71.12, 117.18, 95.06],
        [Mesh(3, 3, 1, 5, 3, 0.005, 0.0), Mesh(3, 3, 1, 5, 3, 0.005, 0.01)],
    ),
}
_QUICK = 1.0  # seconds: a quicker run of the peer is repeated for its best time


def main(el_centro: str, kobe: str) -> None:
    motions = swayframe.read_motion(el_centro, unit="g"), swayframe.read_motion(kobe)
    with tempfile.TemporaryDirectory() as folder:
        ops.logFile(str(Path(folder) / "log.txt"), "-noEcho")
        for name, (record, scale, converged, meshes) in CASES.items():
            model = swayframe.load(Path(__file__).parent / f"frames/{name}.toml")
            motion = motions[record]
            ours = partial(swayframe.quake, model, motion, scale=scale)
            error = np.abs(ours()["peak_drift"].values / converged - 1).max()
            our_time = best_time(ours, 10 if len(model.members) == 1 else 1)
            print(f"{name}: swayframe {our_time:.3g} s, error {error:.1%}", flush=True)
            for mesh in meshes:
                ground = scale * ground_of(motion, model)
                peer = partial(peak_drifts, model, ground, motion.dt, mesh, Path(folder) / "sway.bin")
                start = time.process_time()
                drifts, done = peer()
                spent = time.process_time() - start
                spent = (best_time(peer, 10) if spent < _QUICK else spent) / done
                error = np.abs(drifts / converged - 1).max()
                how = f"error {error:.1%}" if np.isfinite(error) else f"extrapolated: it failed at {done:.0%}"
                print(
                    f"  OpenSeesPy, {mesh[:7]}: {spent:.3g} s, {how}; ratio {spent / our_time:.1f}",
                    flush=True,
                )
                if np.isfinite(error):
                    break


if __name__ == "__main__":
    pin_threads()
    main(*sys.argv[1:])
