"""Table 6's 24 portals beside OpenSeesPy, each on one core and within 0.5% of the converged peak.

The peer runs with each of a range of settings, and the quickest that is accurate enough is timed.
It finds the peak alone; our sweep finds local and sway buckling too.
"""

import os
from functools import partial

import numpy as np
from portal_peer import Settings, fibres, ops, peak
from timing import in_words, pin_threads, race, tune

import swayframe
from swayframe.validation.check import published_rows
from swayframe.validation.nakai1986 import table6_frame

ACCURACY, REPEATS = 0.005, 700
POINTS = {"dispBeamColumn": 2, "forceBeamColumn": 3}
ROWS = published_rows("nakai1986_table6.csv")
FRAMES = [(float(row["stiffness_ratio"]), float(row["slenderness"])) for row in ROWS]
CONVERGED = np.array([float(row["ultimate_recomputed"]) for row in ROWS])


def peer_error(**chosen: object) -> float:
    settings = Settings(**chosen, points=POINTS[chosen["element"]])
    worst = 0.0
    for frame, converged in zip(FRAMES[::-1], CONVERGED[::-1], strict=True):
        worst = max(worst, np.nan_to_num(abs(peak(*frame, settings) / converged - 1), nan=1.0))
        if worst > ACCURACY:
            break
    return worst


def tune_peer() -> dict[str, object]:
    ladders = {"elements": (5, 6, 8, 10, 12), "levels": (3, 4, 6), "tolerance": (1.0, 0.3, 0.1, 0.03)}
    choices = {"element": ("dispBeamColumn", "forceBeamColumn"), "steps": (3, 5, 8, 14)}
    return tune(peer_error, ACCURACY, ladders, choices)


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
    ours, theirs = race([partial(swayframe.sweep, model), partial(peer_error, **settings)], 3)
    ours /= REPEATS * len(FRAMES)
    theirs /= len(FRAMES)
    print(f"OpenSeesPy: {theirs * 1e3:.2f} ms a case, worst error {peer_error(**settings):.2%}")
    print(f"  with {in_words(settings)}; {len(fibres(settings['levels']))} fibres")
    print(f"swayframe:  {ours * 1e3:.4f} ms a case, worst error {error:.2%}")
    print(f"ratio:      {theirs / ours:.0f}")


if __name__ == "__main__":
    pin_threads()
    main()
