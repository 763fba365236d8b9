"""Table 6's 24 portals beside OpenSeesPy, each on one core and within 0.5% of the converged peak.

The peer runs with each of a range of settings, and the quickest that is accurate enough is timed.
It finds the peak alone; our sweep finds local and sway buckling too.
"""

import os
import time
from functools import partial
from itertools import product

import numpy as np
from portal_peer import Settings, fibres, ops, peak
from timing import best_time

import swayframe
from swayframe.validation.check import published_rows
from swayframe.validation.nakai1986 import table6_frame

ACCURACY, REPEATS = 0.005, 2000
ROWS = published_rows("nakai1986_table6.csv")
FRAMES = [(float(row["stiffness_ratio"]), float(row["slenderness"])) for row in ROWS]
CONVERGED = np.array([float(row["ultimate_recomputed"]) for row in ROWS])


def peer_error(settings: Settings) -> float:
    worst = 0.0
    for frame, converged in zip(FRAMES[::-1], CONVERGED[::-1], strict=True):
        worst = max(worst, np.nan_to_num(abs(peak(*frame, settings) / converged - 1), nan=1.0))
        if worst > ACCURACY:
            break
    return worst


def tune_peer() -> Settings:
    elements = [("dispBeamColumn", 2), ("forceBeamColumn", 3)]
    accurate = {}
    for (element, points), count, levels, steps in product(
        elements, (6, 8, 10, 12), (3, 4, 6, 8), (5, 8, 14)
    ):
        settings, start = Settings(element, count, points, levels, steps), time.process_time()
        if peer_error(settings) <= ACCURACY:
            accurate[settings] = time.process_time() - start
    return min(
        sorted(accurate, key=accurate.__getitem__)[:4],
        key=lambda each: best_time(partial(peer_error, each), 3),
    )


def main() -> None:
    ops.logFile(os.devnull, "-noEcho")
    settings = tune_peer()
    ratios, slenderness = (sorted(set(values)) for values in zip(*FRAMES, strict=True))
    # The same 24 frames over and over: the stated stub strength is the only thing that is "varied".
    repeat = {"from": 0.8615, "to": 0.8615, "count": REPEATS}
    vary = {
        "sections.column.stub_strength": repeat,
        "portal.stiffness_ratio": ratios,
        "portal.slenderness": slenderness,
    }
    model = table6_frame().with_values({"sweep": {"vary": vary}})
    error = np.abs(swayframe.sweep(model)["ultimate"].values[0].ravel() / CONVERGED - 1).max()
    ours = best_time(partial(swayframe.sweep, model), 3) / (REPEATS * len(FRAMES))
    theirs = best_time(partial(peer_error, settings)) / len(FRAMES)
    print(f"OpenSeesPy: {theirs * 1e3:.2f} ms a case, worst error {peer_error(settings):.2%}")
    print(f"  with {settings}, {len(fibres(settings.levels))} fibres")
    print(f"swayframe:  {ours * 1e3:.4f} ms a case, worst error {error:.2%}")
    print(f"ratio:      {theirs / ours:.0f}")


if __name__ == "__main__":
    main()
