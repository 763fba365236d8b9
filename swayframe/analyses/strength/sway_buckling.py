"""Sway buckling in a whole frame, by the rule of a [portal]: the knee of P against δ² under vertical load.

`limits.sway_buckling` names the node that sways, and a spelt-out portal sets it. The rule is asked for, and
not guessed from a frame's symmetry, so that no small change to the frame can switch it off.
"""

from contextlib import suppress

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.pushover.run import pushover
from swayframe.analyses.resultants import resultant
from swayframe.analyses.strength.frame import frame_strength
from swayframe.analyses.strength.portal_values import sway_strength
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError, SwayframeError
from swayframe.model.frame import Pushover
from swayframe.model.model import Model
from swayframe.sections.properties import properties
from swayframe.transfer_matrix.batch import KNEE_GROWTH

_SAME = 1e-6  # loads that differ by less are one and the same
_CLOSER_STEPS = 40  # over the few steps of the first run that hold the knee


def _vertical(frame: Model) -> Model:
    """Without the horizontal forces at its nodes."""
    loads = tuple(
        load.model_copy(update={"force": (0.0, load.force[1])}) if load.node and load.force else load
        for load in frame.loads
    )
    return frame.model_copy(update={"loads": loads})


def _scales(frame: Model, node: str) -> tuple[float, float, float]:
    """h, which is the node's height; and P/Py of the constant and of the scaled loads, on the supports."""
    height = frame.nodes[node][1] - min(frame.nodes[name][1] for name in frame.supports)
    held, scaled = (
        -resultant(frame, [load for load in frame.loads if load.constant == kind])[1]
        for kind in (True, False)
    )
    squash = 0.0
    for member in frame.members.values():
        for end, name in zip((member.start, member.end), member.sections, strict=True):
            if end in frame.supports:
                section = frame.sections[name]
                squash += properties(section).area * (frame.materials[section.material].fy or np.nan)
    if not (height > 0 and scaled > 0 and squash > 0):
        raise InputError(
            f"limits.sway_buckling: the rule needs {node} to stand above the supports, scaled loads that act "
            "downward, and an fy for each member at a support. Mend that, or remove the key"
        )
    return height, held / squash, scaled / squash


def _rising(path: xr.Dataset, node: str) -> tuple[Floats, Floats]:
    """The load factor and the node's sway, up to the ultimate load."""
    loads = path["load_factor"].values
    count = int(np.argmax(loads >= min(path["ultimate"].item(), loads.max()))) + 1
    return loads[:count], path["ux"].sel(node=node).values[:count]


def _knee(loads: Floats, sways: Floats, growth: float) -> tuple[float, int]:
    """The load at which δ² first grows as fast as this, and the step that shows it; or the last of each."""
    widening = np.diff(sways**2)
    rise = growth * np.diff(loads)
    moves = np.flatnonzero(np.abs(widening) + np.abs(rise) > 0)
    excess = (widening - rise)[moves] / (np.abs(widening) + np.abs(rise))[moves]
    if not (excess > 0).any():
        return float(loads[-1]), len(loads) - 1
    at = int((excess > 0).argmax())
    around = slice(max(at - 1, 0), at + 1)
    middles = (loads[moves] + loads[moves + 1]) / 2
    return float(np.interp(0.0, excess[around], middles[around])), int(moves[at])


def _sway_buckling(frame: Model, node: str, path: xr.Dataset, refine: int) -> float:
    """`path` is the strength of `frame`. Its steps are too long for the knee, so some are taken again."""
    height, held, scaled = _scales(frame, node)
    growth = KNEE_GROWTH * height**2 * scaled
    ultimate = path["ultimate"].item()
    loads, sways = _rising(path, node)
    knee, step = _knee(loads, sways, growth)
    targets = np.linspace(sways[max(step - 2, 0)], sways[min(step + 2, len(sways) - 1)], _CLOSER_STEPS + 1)[
        1:
    ]
    # A frame that is still straight cannot be pushed sideways by its weight. Its knee is sharp in any case.
    with suppress(SwayframeError):
        push = Pushover(node=node, targets=tuple(targets.tolist()))
        closer = pushover(frame.model_copy(update={"pushover": push}), refine=refine)
        knee = _knee(closer["at_targets"].values, targets, growth)[0]
    if knee >= (1 - _SAME) * ultimate:
        return float(ultimate)
    return float((sway_strength(held + scaled * knee, held + scaled * ultimate) - held) / scaled)


def with_sway_buckling(result: xr.Dataset, model: Model, refine: int) -> xr.Dataset:
    """A frame's strength with `sway_buckling` among its limits, if its model asks for that."""
    if model.portal is None and (model.limits is None or model.limits.sway_buckling is None):
        return result
    frame = full_frame(model)
    assert frame.limits is not None
    assert frame.limits.sway_buckling is not None
    vertical = _vertical(frame)
    try:
        upright = result if vertical.loads == frame.loads else frame_strength(vertical, refine)
    except NoAnswerError as error:
        raise NoAnswerError(f"for sway buckling, under the vertical loads alone: {error}") from None
    # A side load is never counted on to help, so the strengths without it are ceilings.
    node = frame.limits.sway_buckling
    local = float(np.minimum(result["local_buckling"].item(), upright["local_buckling"].item()))
    sway = min(result["ultimate"].item(), _sway_buckling(vertical, node, upright, refine))
    critical = result["critical"].item()
    governs = result["governs"].item()
    for name, load in (("local_buckling", local), ("sway_buckling", sway)):
        if load < (1 - _SAME) * critical:
            critical = load
            governs = name
    values = {"local_buckling": local, "sway_buckling": sway, "critical": critical, "governs": governs}
    return result.assign({name: ((), value, result[name].attrs) for name, value in values.items()})
