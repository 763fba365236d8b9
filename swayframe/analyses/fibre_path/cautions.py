"""What a reader must know before taking a frame's ultimate load as its strength."""

import numpy as np

from swayframe.errors import SwayframeError
from swayframe.model.units import LENGTH
from swayframe.nonlinear.collapse import DEFAULT_DISPLACEMENT, Collapse
from swayframe.nonlinear.findings import cautions
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN
from swayframe.nonlinear.layout import LARGEST
from swayframe.nonlinear.path import DIP
from swayframe.nonlinear.run import Run
from swayframe.nonlinear.specimen import Specimen
from swayframe.structure.frame import SCALED

MOST_FOR_HINGES = 60  # members: the plastic-hinge estimate of a larger frame takes too long
_HANGING = 0.1  # of the load: less catenary action than this adds only a few per cent to a beam's strength


def _no_peak(specimen: Specimen, found: Collapse) -> str:
    strained = found.limit == "strain_limit"
    gauge = found.run.gauges[STRAIN if strained else DISPLACEMENT]
    unit = "" if strained else f" {specimen.model.unit_system.label(LENGTH)}"
    return (
        "The load has no peak within the limits: ultimate is the load at a "
        f"{found.limit.removesuffix('_limit')} of {gauge['limit']:.4g}{unit}, reached in "
        f"{specimen.where(gauge['place'])}. Set another in [limits]."
    )


def _hanging_share(run: Run) -> float:
    """The share of the load that tension carries by having turned, from the virtual work of the last state.

    With θ a bar's rotation, the loads do the work Σ (N ε + M κ + N θ²/2) ds, of which Σ N θ² ds is catenary.
    """
    places, sections = run.mesh.places, run.work.sections
    strain, curvature, angle = run.state[-3 * len(places) :].reshape(-1, 3).T
    hanging = sections["N"] @ (places["length"] * angle**2)
    work = places["weight"] @ (sections["N"] * strain + sections["M"] * curvature) + hanging / 2
    return float(hanging / work) if work > 0 else 0.0


def _catenary(specimen: Specimen, found: Collapse) -> list[str]:
    """A beam between supports that cannot slide goes on as a cable, to many times its collapse load."""
    if _hanging_share(found.run) < _HANGING:
        return []
    from swayframe.analyses.plastic_hinges.run import plastic_hinges

    mechanism = "`swayframe hinges` estimates the load at which a mechanism forms"
    try:
        hinges = plastic_hinges(specimen.model) if len(specimen.model.members) <= MOST_FOR_HINGES else None
    except SwayframeError:
        hinges = None
    if hinges is not None and hinges["governs"] == "mechanism":
        mechanism = f"Plastic hinges form a mechanism at a load factor of {float(hinges['ultimate']):.4g}"
    return [
        "ultimate counts on catenary action: members have sagged and carry load in tension, which needs "
        f"supports and joints that do not give. {mechanism}. A roller at one end of a beam leaves it out."
    ]


def _far_peak(specimen: Specimen, found: Collapse) -> list[str]:
    run, size = found.run, specimen.mesh.size
    states = run.states[run.log["held"] : run.log["peak_step"] + 1]
    moved, useful = np.maximum.accumulate(states[:, LARGEST]), DEFAULT_DISPLACEMENT * size
    if moved[-1] <= useful:
        return []
    unit = specimen.model.unit_system.label(LENGTH)
    sooner = f"At {useful:.4g} {unit} the load factor is {np.interp(useful, moved, states[:, SCALED]):.4g}"
    if moved[0] >= useful:
        sooner = f"The constant loads alone move it by {moved[0]:.4g} {unit}"
    return [
        f"By its peak the frame has moved {moved[-1]:.4g} {unit}, which is {moved[-1] / size:.0%} of its "
        f"diagonal. {sooner}. Set what can be tolerated as limits.displacement."
    ]


def _dips(found: Collapse) -> list[str]:
    """A dip that does not count as the peak, and a climb after the one that does."""
    earlier, later = np.split(found.run.states[:, SCALED], [found.run.log["peak_step"]])
    highest, said = np.maximum.accumulate(earlier), []
    if (dipped := earlier < (1 - DIP / 10) * highest).any():
        deep = (earlier < (1 - DIP) * highest).any()
        how = "with no yield and little movement" if deep else f"by less than {DIP:.1%}"
        said.append(
            f"The load dips {how} at a load factor of {highest[dipped][0]:.4g}, and then "
            "rises again. That is not counted as the peak."
        )
    if found.limit == "peak" and later.max() > (1 + DIP) * found.ultimate:
        climb = f"climbs higher, to at least {later.max():.4g}"
    elif found.limit == "peak" and later[-1] > later.min() + DIP / 10 * found.ultimate:
        climb = "rises again, and may climb higher"
    else:
        return said
    return [*said, f"ultimate is the first peak. After a dip the load {climb}: pushover follows it further."]


def frame_cautions(specimen: Specimen, found: Collapse) -> list[str]:
    run, said = found.run, cautions(specimen, found.run)
    if found.limit == "none":
        return said
    if found.limit == "peak":
        said += _far_peak(specimen, found)
    elif np.isinf(run.mesh.places["yield_strain"]).all():
        said.append(
            f"{_no_peak(specimen, found)} Every section is elastic, so no stress has been checked: "
            "give each its shape and fy for a strength."
        )
    else:
        said += [_no_peak(specimen, found), *_catenary(specimen, found)]
    if run.log["bifurcation"] <= run.log["peak_step"]:
        load = run.load_at(run.log["bifurcation"])
        when = f"at a load factor of {load:.4g}" if load else "under the constant loads"
        said.append(
            f"The path branches {when}, and the buckled branch was taken. "
            "An imperfection in that shape may lower the strength."
        )
    return said + _dips(found)
