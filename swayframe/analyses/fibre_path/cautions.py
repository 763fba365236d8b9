"""The warnings that a frame's strength and its pushover share."""

import numpy as np

from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.strength import DIP
from swayframe.strength_curves.plates import plate_cautions
from swayframe.structure.frame import CONSTANT


def path_cautions(fibres: FibreFrame, path: Path) -> list[str]:
    model = fibres.model
    said = [
        caution
        for name in dict.fromkeys(name for member in model.members.values() for name in member.sections)
        for caution in plate_cautions(
            name, model.sections[name], model.materials[model.sections[name].material]
        )
    ]
    buckling = path.events.local_buckling
    if buckling.step <= (path.held if path.held >= 0 else np.inf):
        said.append(
            f"Local buckling is reached under the constant loads alone, at "
            f"{path.load_at(buckling.step, CONSTANT):.1%} of them, in {fibres.where(buckling.point)}: "
            "the frame has no strength left for the other loads."
        )
    if path.held > 0:
        shares = path.values(CONSTANT)[: path.held + 1]
        highest = np.maximum.accumulate(shares)
        if (dipped := shares < (1 - DIP) * highest).any():
            said.append(
                f"The frame snaps at {highest[dipped][0]:.1%} of the constant loads, and then recovers to "
                "carry them. The jump's dynamic effect is not counted."
            )
    return said
