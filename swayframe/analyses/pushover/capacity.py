"""What a push shows of a frame's capacity: its peak, and how far it goes before the load falls."""

import numpy as np

from swayframe.arrays import Floats

_SURE_FALL = 1e-4  # of the load: a fall that is beyond the tolerance of the steps
_FALLS = {"displacement_95": 0.95, "displacement_80": 0.8}


def falling_branch(moved: Floats, resistance: Floats) -> dict[str, float]:
    """Where the load of one leg peaks, and has then fallen to each share. NaN for what it does not reach."""
    found = dict.fromkeys(("peak_displacement", *_FALLS), np.nan)
    top = int(resistance.argmax())
    peak = resistance[top]
    if peak <= 0 or resistance[top:].min() > (1 - _SURE_FALL) * peak:
        return found
    found["peak_displacement"] = float(moved[top])
    # In a snap-back a real frame jumps down at the furthest displacement that it has had.
    way = np.sign(moved[top] - moved[0])
    furthest = way * np.maximum.accumulate(way * moved)
    for name, share in _FALLS.items():
        if (below := top + np.flatnonzero(resistance[top:] < share * peak)).size:
            around = [below[0], below[0] - 1]
            found[name] = float(np.interp(share * peak, resistance[around], furthest[around]))
    return found
