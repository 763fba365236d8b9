"""The collapse load of any frame by Vogel's second-order plastic-hinge method."""

import numpy as np
import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.frames import full_frame
from swayframe.arrays import Floats
from swayframe.elastic.imperfection import initial_offsets
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.coverage import refuse_unhonoured
from swayframe.model.frame import Joint
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.model.units import FORCE, LENGTH, MOMENT
from swayframe.nonlinear.plastic_hinges_collapse import Collapse, collapse
from swayframe.nonlinear.plastic_hinges_frame import AXIAL, HingedFrame, hinged_frame
from swayframe.nonlinear.plastic_hinges_member import PLACES
from swayframe.report.results import Variable, make_result
from swayframe.structure.frame import CONSTANT, SCALED, Frame, flat_frame
from swayframe.structure.mechanism import listed, refuse_mechanism
from swayframe.structure.member_loads import mean_intensity

_DRAWN = slice(None, None, 2)  # of the stations
_MOST_CHANGE = 0.2  # of N L²/EI along a member; this much costs a cantilever 3% of its buckling load


def plastic_hinges(
    model: Source, *, combination: str | None = None, workers: int | None = None
) -> xr.Dataset:
    """The load factor at collapse, the path to it and beyond, and the plastic hinges in order.

    This is an estimate: it knows no spread of yield, residual stress, hardening or local buckling.
    `displacement` is that of the `[pushover]` node, or else, as for a rotation, of the node that moves most.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    return each_combination(_plastic_hinges, model, combination, workers)


def _plastic_hinges(model: Model) -> xr.Dataset:
    whole = full_frame(model)
    refuse_unhonoured(whole, "hinges")
    frame = flat_frame(whole)
    refuse_mechanism(frame)
    if not (
        frame.node_loads[SCALED][np.isfinite(frame.supports)].any() or mean_intensity(frame)[SCALED].any()
    ):
        raise InputError(
            "no load grows: add one to [[loads]] that is not constant, and not on a fixed support"
        )
    hinged = hinged_frame(whole, _imperfect(whole, frame))
    if not hinged.yields.any():
        raise InputError(
            'no hinge can form, since every section has shape = "elastic": give one its shape and fy'
        )
    shown = None
    if whole.pushover and whole.pushover.direction != "rz":
        freedom = 3 * frame.node_names.index(whole.pushover.node) + "xy".index(whole.pushover.direction)
        shown = freedom, max(map(abs, whole.pushover.targets))
    path = collapse(hinged, shown, (whole.limits and whole.limits.displacement) or np.inf)

    failed, hinges = path.governs == "failure", path.hinges
    watched, displacement = _watched(frame, path, shown and shown[0])
    places = [np.nan if hinge.station == AXIAL else PLACES[hinge.station] for hinge in hinges]
    steps, along = np.array([hinge.step for hinge in hinges], int), ("member", "place")
    variables: dict[str, Variable] = {
        "ultimate": ((), np.nan if failed else path.factors[path.peak], "1", "load factor at the first peak"),
        "governs": ((), path.governs, None, "what ends the rise of the load"),
        "peak_step": ((), path.peak, "1", "the step of the first peak"),
        "load_factor": ("step", path.factors, "1", "load factor"),
        "displacement": ("step", displacement, LENGTH, watched),
        "hinge_member": (
            "hinge",
            np.array([frame.member_names[h.member] for h in hinges], str),
            None,
            "member",
        ),
        "hinge_place": ("hinge", np.array(places, float), "1", "share of the length; NaN for axial yield"),
        "hinge_step": ("hinge", steps, "1", "the step at which it forms"),
        "hinge_load_factor": ("hinge", path.factors[steps], "1", "load factor at which it forms"),
        "hinge_moment": ("hinge", np.array([h.moment for h in hinges], float), MOMENT, "moment as it forms"),
        "hinge_axial": ("hinge", np.array([h.axial for h in hinges], float), FORCE, "tension as it forms"),
        "hinge_open": ("hinge", np.array(path.open_at_peak, bool), None, "whether it is open at the peak"),
        "ux": (along, path.shape[:, _DRAWN, 0], LENGTH, "displacement in x at the peak"),
        "uy": (along, path.shape[:, _DRAWN, 1], LENGTH, "displacement in y at the peak"),
    }
    coords = {
        "step": np.arange(len(path.factors)),
        "hinge": np.arange(1, len(hinges) + 1),
        "member": list(frame.member_names),
        "place": PLACES[_DRAWN],
    }
    result = make_result("plastic_hinges", model, variables, coords, _cautions(whole, hinged, path))
    if failed:
        where = f", after a hinge in {frame.member_names[hinges[-1].member]}" if hinges else ""
        raise NoAnswerError(
            f"no convergence at load factor {path.factors[-1]:.4g}{where}: try `swayframe strength`", result
        )
    return result


def _imperfect(model: Model, frame: Frame) -> Frame:
    """The nodes where the imperfection puts them, and each member's offset at mid-length as a bow."""
    offsets, xy = initial_offsets(frame, model.imperfection, np.array([0, 0.5, 1])), frame.xy.copy()
    xy[frame.ends] = frame.xy[frame.ends] + offsets[:, ::2]
    (dx, dy), (x, y) = frame.chords.T, (offsets[:, 1] - offsets[:, ::2].mean(axis=1)).T
    return frame._replace(xy=xy, bow=frame.bow + (dx * y - dy * x) / frame.lengths**2)


def _watched(frame: Frame, path: Collapse, freedom: int | None) -> tuple[str, Floats]:
    """The displacement that shows the collapse best, with its description."""
    if freedom is None:
        moved, sagged = (np.abs(each[-1] - each[0]) for each in (path.movements, path.sags))
        if sagged.max() > 2 * moved.max():
            member = int(sagged.argmax())
            return f"deflection of {frame.member_names[member]} at mid-length", path.sags[:, member]
        # Of nodes that move together, as a floor's do, take the first.
        node, axis = np.argwhere(moved >= 0.98 * moved.max())[0]
    else:
        node, axis = divmod(freedom, 3)
    return f"displacement of {frame.node_names[node]} in {'xy'[axis]}", path.movements[:, node, axis]


def _unevenly_pressed(hinged: HingedFrame, factor: float) -> list[str]:
    """The members whose axial force varies so much that its mean misstates their second-order moments."""
    frame = hinged.frame
    along = hinged.along_and_across(mean_intensity(frame)[CONSTANT] + factor * mean_intensity(frame)[SCALED])[
        0
    ]
    change = np.abs(along) * hinged.lengths**3 / frame.EI
    return [frame.member_names[member] for member in np.flatnonzero(change > _MOST_CHANGE)]


def _cautions(model: Model, hinged: HingedFrame, path: Collapse) -> list[str]:
    frame, uneven = hinged.frame, _unevenly_pressed(hinged, path.factors[path.peak])
    joints = [end for member in model.members.values() for end in member.joints if isinstance(end, Joint)]
    imperfection = model.imperfection
    diagonal = np.abs(frame.chords).min(axis=1) > 0.2 * frame.lengths
    struts = [frame.member_names[member] for member in np.flatnonzero(diagonal & path.slender_at_peak)]
    cautions = {
        f"At the peak {listed(struts)} is near or past buckling. The method cannot hand a buckled brace's "
        "load to other members, so the frame may carry much more: use `swayframe strength`.": struts,
        f"The axial force varies much along {listed(uneven)}, and the method takes its mean: the load may "
        "be well off either way. Split each into several members, or use `swayframe strength`.": uneven,
        "The load was still rising at the limit of displacement or rotation: it has no peak up to there.": (
            path.governs == "limit"
        ),
        "The frame buckles with no new hinge. A perfect member stays elastic up to its squash load in this "
        "method, so the load may be well too high: give a bow or a sway, or use `swayframe strength`.": (
            path.governs == "buckling"
        ),
        "Joints with a power law are taken as elastic-plastic, which makes them stiffer and stronger.": any(
            joint.law == "power" for joint in joints
        ),
        "The imperfection's mode is taken as a half sine between each member's ends.": (
            imperfection and imperfection.mode
        ),
        "imperfection.worst is for `strength`: this is the frame with the signs as given.": (
            imperfection and imperfection.worst
        ),
    }
    return [caution for caution, applies in cautions.items() if applies]
