"""How much of its yield stress each member uses, under the elastic second-order forces."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from swayframe.analyses.solve.run import theory_cautions
from swayframe.arrays import Floats
from swayframe.elastic.second_order import Solutions, solve_frame
from swayframe.elastic.stresses import stress_ratios_along
from swayframe.errors import NoAnswerError
from swayframe.model.model import Model
from swayframe.model.units import FORCE, MOMENT
from swayframe.report.results import Variable
from swayframe.structure.frame import Frame, flat_frame
from swayframe.structure.mechanism import listed

_SHARES = np.linspace(0, 1, 201)
_KEPT = slice(0, len(_SHARES), 5)  # for the drawing


def _each_way(model: Model, frame: Frame, worst_bows: Floats) -> Iterator[Solutions]:
    """Leaning to each side, with every member bowed each way, and as is worst for the frame's strength."""
    given = model.imperfection
    assert given is not None
    size = "sway" if given.mode is None else "amplitude"
    for lean in dict.fromkeys((getattr(given, size), -getattr(given, size))):
        for bows in np.unique([frame.bow, -frame.bow, worst_bows], axis=0):
            yield solve_frame(frame._replace(bow=bows), given.model_copy(update={size: lean}))


def _worst(model: Model, solutions: list[Solutions]) -> tuple[Floats, Floats, Floats]:
    """By member: its largest ratio with the place, N and M; places along it; and the ratio at each."""
    peaks = []
    along = []
    for each in solutions:
        fractions, ratios = stress_ratios_along(model, each.second, _SHARES)
        every = np.arange(len(ratios))
        at = fractions[every, ratios.argmax(axis=1), None]
        forces = [curve.on(every, at)[:, 0] for curve in (each.second.axial, each.second.moment)]
        peaks.append([ratios.max(axis=1), at[:, 0], *forces])
        along.append(ratios[:, _KEPT])
    by_way = np.array(peaks)
    return by_way[by_way[:, 0].argmax(axis=0), :, every].T, fractions[:, _KEPT], np.max(along, axis=0)


def utilisation(model: Model, worst_bows: Floats) -> tuple[dict[str, Variable], dict[str, Any], list[str]]:
    """The variables, their coordinates and any warnings. A frame that cannot stand has no bound on it."""
    frame = flat_frame(model)
    count = len(frame.ends)
    try:
        solutions = list(_each_way(model, frame, worst_bows))
    except NoAnswerError as error:
        warnings = [f"The utilisation has no bound, because {error}."]
        peaks = np.full((4, count), np.nan)
        places = np.tile(_SHARES[_KEPT], (count, 1))
        along = np.full(places.shape, np.inf)
        peaks[0] = np.inf
    else:
        warnings = max(map(theory_cautions, solutions), key=len)
        peaks, places, along = _worst(model, solutions)
    sections = [model.sections[member.sections[0]] for member in model.members.values()]
    elastic = np.array(
        [each.shape == "elastic" or not model.materials[each.material].fy for each in sections]
    )
    if elastic.any():
        peaks[:, elastic] = along[elastic] = np.nan
        names = listed([frame.member_names[at] for at in np.flatnonzero(elastic)])
        warnings.append(f"No stress is checked in {names}, for want of a shape or of fy.")
    variables: dict[str, Variable] = {
        "utilisation": ("member", peaks[0], "1", "largest (|N|/A + |M|/W)/fy"),
        "utilisation_at": ("member", peaks[1], "1", "its place, as a fraction of the length"),
        "utilisation_axial": ("member", peaks[2], FORCE, "axial force there, tension positive"),
        "utilisation_moment": ("member", peaks[3], MOMENT, "moment there"),
        "utilisation_along": (("member", "place"), along, "1", "(|N|/A + |M|/W)/fy"),
        "place_fraction": (("member", "place"), places, "1", "fraction of the length"),
    }
    return variables, {"member": list(frame.member_names)}, warnings
