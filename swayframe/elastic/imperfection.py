"""The shape that `[imperfection]` gives a frame. The members' own bows come on top of it."""

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.elastic.buckling import Mode, find_buckling, mode_shape
from swayframe.errors import NoAnswerError
from swayframe.model.frame import Imperfection
from swayframe.structure.frame import Frame
from swayframe.structure.mesh import Mesh


def imperfect_mode(frame: Frame, imperfection: Imperfection) -> Mode:
    """The buckling mode that the imperfection names, scaled to its amplitude."""
    assert imperfection.mode is not None and imperfection.amplitude is not None
    try:
        mode = mode_shape(find_buckling(frame, imperfection.mode), imperfection.mode - 1)
    except NoAnswerError as error:
        raise NoAnswerError(f"imperfection.mode needs a buckling mode, but {error}") from None
    ux, uy, slope = (curve.times(imperfection.amplitude) for curve in mode[:3])
    return mode._replace(ux=ux, uy=uy, slope=slope)


def initial_slopes(mesh: Mesh, mode: Mode | None, shares: Floats) -> Floats:
    """(piece, place): the slope that its member's bow and the mode give it, at these shares of its length."""
    fractions = mesh.fractions(shares)
    slopes = np.pi * mesh.frame.bow[mesh.member, None] * np.cos(np.pi * fractions)
    return slopes + mode.slope.on(mesh.member, fractions) if mode else slopes


def sway_offsets(frame: Frame, sway: float) -> Floats:
    """(node, 2): each node moves in x by `sway` times its height above the lowest."""
    return np.outer(frame.xy[:, 1] - frame.xy[:, 1].min(), (sway, 0.0))


def offsets_at(frame: Frame, imperfection: Imperfection | None, member: Ints, fraction: Floats) -> Floats:
    """(point, 2): x and y offsets from the perfect frame, at a fraction along each of these members."""
    along = fraction[:, None]
    if imperfection is not None and imperfection.mode is not None:
        mode = imperfect_mode(frame, imperfection)
        return np.hstack([mode.ux.on(member, along), mode.uy.on(member, along)])
    start, end = sway_offsets(frame, (imperfection and imperfection.sway) or 0.0)[frame.ends[member].T]
    return start + (end - start) * along


def initial_offsets(frame: Frame, imperfection: Imperfection | None, fractions: Floats) -> Floats:
    """(member, fraction, 2): the offsets at the same fractions along every member."""
    members = len(frame.ends)
    member = np.repeat(np.arange(members), len(fractions))
    return offsets_at(frame, imperfection, member, np.tile(fractions, members)).reshape(members, -1, 2)
