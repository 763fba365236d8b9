"""What a reader must know before taking a frame's ultimate load as its strength."""

import math

import numpy as np

from swayframe.analyses.fibre_path.cautions import path_cautions
from swayframe.model.units import LENGTH
from swayframe.nonlinear.critical import Strength
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.holding import DEFAULT_DISPLACEMENT
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.strength import DIP, NOTIONAL, Ultimate, first_limit
from swayframe.structure.frame import SCALED

_CATENARY = 0.05  # of the ultimate load: a smaller gain from hanging is not worth a warning
_SEEN = DIP / 10  # of the load: a dip or a rise that is beyond the tolerance of the steps


def _no_peak(fibres: FibreFrame, found: Ultimate) -> str:
    event = first_limit(found.path)
    limit = f"strain of {event.limit:.4g}"
    if event is found.path.events.displacement:
        limit = f"displacement of {event.limit:.4g} {fibres.model.unit_system.label(LENGTH)}"
    elif event is found.path.events.rotation:
        limit = f"rotation of {event.limit:.3g} rad"
    said = (
        f"The load has no peak within the limits: ultimate is the load at a {limit}, reached in "
        f"{fibres.where(event.point)}. Set another in [limits]."
    )
    if np.isinf(fibres.mesh.points["yield_strain"]).all():
        said += " Every section is elastic, so no stress has been checked:"
        said += " give each its shape and fy for a strength."
    return said


def _catenary(found: Strength) -> list[str]:
    if not found.first_order < (1 - _CATENARY) * found.ultimate.load:
        return []
    as_beams = f"As beams they form a mechanism at a load factor of {found.first_order:.4g}"
    if found.first_order == 0:
        as_beams = "As beams they do not carry even the constant loads"
    return [
        "ultimate counts on catenary action: members have bent far and carry load in tension, which needs "
        f"supports and joints that do not give. {as_beams}, and critical is no more than that."
    ]


def _far_peak(fibres: FibreFrame, found: Ultimate) -> list[str]:
    path = found.path
    size = fibres.mesh.size
    rising = slice(path.held, int(found.step) + 1)
    moved = np.maximum.accumulate([step.displacement for step in path.record[rising]])
    useful = DEFAULT_DISPLACEMENT * size
    if moved[-1] <= useful:
        return []
    unit = fibres.model.unit_system.label(LENGTH)
    load = np.interp(useful, moved, path.values(SCALED)[rising])
    sooner = f"At {useful:.4g} {unit} the load factor is {load:.4g}"
    if moved[0] >= useful:
        sooner = f"The constant loads alone move it by {moved[0]:.4g} {unit}"
    return [
        f"By its peak the frame has moved {moved[-1]:.4g} {unit}, which is {moved[-1] / size:.0%} of its "
        f"diagonal. {sooner}. Set what can be tolerated as limits.displacement."
    ]


def _dips(found: Ultimate) -> list[str]:
    """A dip that does not count as the peak, and a climb after the one that does."""
    earlier, later = np.split(found.path.values(SCALED), [math.ceil(found.step)])
    highest = np.maximum.accumulate(earlier)
    said = []
    if (dipped := earlier < (1 - _SEEN) * highest).any():
        is_deep = (earlier < (1 - DIP) * highest).any()
        how = f"{NOTIONAL:.0%} of the constant loads" if is_deep else f"{DIP:.1%}"
        said.append(
            f"The load dips by less than {how} at a load factor of {highest[dipped][0]:.4g}, and then "
            "rises again. That is not counted as the peak."
        )
    if found.limit == "peak" and later.max() > (1 + DIP) * found.load:
        climb = f"climbs higher, to at least {later.max():.4g}"
    elif found.limit == "peak" and later[-1] > later.min() + _SEEN * found.load:
        climb = "rises again, and may climb higher"
    else:
        return said
    return [*said, f"ultimate is the first peak. After a dip the load {climb}: pushover follows it further."]


def frame_cautions(fibres: FibreFrame, strength: Strength) -> list[str]:
    found = strength.ultimate
    path = found.path
    said = path_cautions(fibres, path, found.step)
    if found.limit == "none":
        return said
    said += _far_peak(fibres, found) if found.limit == "peak" else [_no_peak(fibres, found)]
    said += _catenary(strength)
    if found.ending is Ending.COLLAPSED and found.step == path.steps:
        said.append("At the ultimate load the frame loses its stability, and falls under its constant loads.")
    if path.bifurcation <= found.step:
        load = path.load_at(path.bifurcation)
        when = f"at a load factor of {load:.4g}" if load else "under the constant loads"
        said.append(
            f"The path branches {when}, and the buckled branch was taken. "
            "An imperfection in that shape may lower the strength."
        )
    return said + _dips(found)
