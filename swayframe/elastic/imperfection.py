"""The shape that `[imperfection]` gives a frame. The members' own bows come on top of it."""

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.buckling import Mode, find_buckling, mode_shape
from swayframe.elastic.frame import Frame
from swayframe.errors import NoAnswerError
from swayframe.model.frame import Imperfection


def imperfect_mode(frame: Frame, imperfection: Imperfection) -> Mode:
    """The buckling mode that the imperfection names, scaled to its amplitude."""
    assert imperfection.mode is not None and imperfection.amplitude is not None
    try:
        mode = mode_shape(find_buckling(frame, imperfection.mode), imperfection.mode - 1)
    except NoAnswerError as error:
        raise NoAnswerError(f"imperfection.mode needs a buckling mode, but {error}") from None
    ux, uy, slope = (curve.times(imperfection.amplitude) for curve in mode[:3])
    return mode._replace(ux=ux, uy=uy, slope=slope)


def sway_offsets(frame: Frame, sway: float) -> Floats:
    """(node, 2): each node moves in x by `sway` times its height above the lowest."""
    return np.outer(frame.xy[:, 1] - frame.xy[:, 1].min(), (sway, 0.0))


def initial_offsets(frame: Frame, imperfection: Imperfection | None, places: Floats) -> Floats:
    """(member, place, 2): x and y offsets from the perfect frame, at fractions `places` along each member."""
    places = np.asarray(places, float)
    if imperfection is not None and imperfection.mode is not None:
        mode = imperfect_mode(frame, imperfection)
        return np.stack([mode.ux.at(places), mode.uy.at(places)], axis=-1)
    at_ends = sway_offsets(frame, (imperfection and imperfection.sway) or 0.0)[frame.ends]
    return at_ends[:, :1] + (at_ends[:, 1:] - at_ends[:, :1]) * places[:, None]
