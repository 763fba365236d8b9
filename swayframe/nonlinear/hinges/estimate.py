"""The plastic-hinge estimate: a run by classical theory, and another wherever that would be too rough."""

from contextlib import suppress

import numpy as np

from swayframe.arrays import Bools, Ints
from swayframe.elastic.snap_through import may_snap
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.model import Model
from swayframe.nonlinear.hinges.collapse import Collapse, FailsWhenHeldError, Until, collapse
from swayframe.nonlinear.hinges.hinged_frame import HingedFrame, hinged_frame, stage_loads
from swayframe.nonlinear.hinges.strengths import AXIAL
from swayframe.structure.frame import Frame
from swayframe.structure.mesh_loads import SCALED_LOADS

# A piece takes its mean axial force. In a cantilever, a change of 0.1 in N L²/EI along it would cost 1.5%
# of the buckling load; so many pieces times the root of the change leave 0.1%.
_MOST_CHANGE, _PIECES_FOR_CHANGE, _MOST_PIECES = 0.1, 12, 32
_STRUT = 0.25  # of its Euler load: a member under less does not shed its load by bowing
_NOTABLE = 0.02  # of the load


def _pieces_needed(found: Collapse) -> Ints:
    """For each segment, to follow a load along it."""
    mesh = found.stage.hinged.mesh
    segment = mesh.pieces.segment
    lengths = np.bincount(segment, mesh.lengths)
    spread = np.abs(np.diff(found.stage.loads(found.load).along)[:, 0])
    change = np.bincount(segment, spread / mesh.rigidity[1]) * lengths**2
    needed = np.minimum(np.ceil(_PIECES_FOR_CHANGE * np.sqrt(change)), _MOST_PIECES)
    return np.where(change > _MOST_CHANGE, needed, 1).astype(np.int64)


def pressed_past(found: Collapse, share: float) -> Bools:
    """(piece): whether at the peak its compression is more than this share of its string's Euler load."""
    hinged = found.stage.hinged
    return -found.tension > share * np.pi**2 * hinged.mesh.rigidity[1] / hinged.string_lengths**2


def _with_shortening(classical: Collapse, until: Until, could_snap: bool) -> Collapse:
    """The run in which members draw their ends together, if that matters.

    It is lower where a shallow frame flattens, and higher where a strut bows and sheds its load. It is also
    higher where a beam begins to hang, and that does not count.
    """
    has_strut = pressed_past(classical, _STRUT).any()
    if not (could_snap or has_strut):
        return classical
    try:
        found = collapse(classical.stage.hinged, until, shortens=True)
    except FailsWhenHeldError:
        raise
    except NoAnswerError:
        return classical
    if found.load > (1 + _NOTABLE) * classical.load:
        return found if has_strut else classical  # even one that fails shows the classical load to be false
    return found if found.load < (1 - _NOTABLE) * classical.load and found.governs != "failure" else classical


def _refuse_pointless(hinged: HingedFrame) -> None:
    mesh = hinged.mesh
    loads = stage_loads(mesh, SCALED_LOADS)
    if not any(each.any() for each in (loads.applied[: mesh.free], loads.imposed, loads.across, loads.along)):
        raise InputError(
            "no load grows: add one to [[loads]] that is not constant, and not on a fixed support"
        )
    if not hinged.strengths.yields[..., : AXIAL + 1].any():
        raise InputError(
            'no hinge can form, since every section has shape = "elastic": give one its shape and fy'
        )


def estimate(model: Model, frame: Frame, imperfect: Frame, until: Until) -> Collapse:
    """`frame` is the spelt-out model's, and `imperfect` the same with its nodes and bows as they lean."""
    hinged = hinged_frame(model, imperfect)
    _refuse_pointless(hinged)
    try:
        found = collapse(hinged, until)
    except FailsWhenHeldError:
        with suppress(NoAnswerError):  # it may be only a strut that fails, and sheds its load
            if pressed_past(found := collapse(hinged, until, shortens=True), _STRUT).any():
                return found
        raise
    needed = _pieces_needed(found)
    if (needed > np.bincount(hinged.mesh.pieces.segment)).any():
        found = collapse(hinged_frame(model, imperfect, needed), until)
    return _with_shortening(found, until, may_snap(frame))
