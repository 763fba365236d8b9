"""The warnings that a frame's strength and its pushover share."""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.strength import DIP
from swayframe.sections.properties import properties
from swayframe.strength_curves.plate_cautions import plate_cautions
from swayframe.structure.frame import CONSTANT


def _slender_plates(fibres: FibreFrame, path: Path, last: int) -> list[str]:
    """Each section is judged under the greatest compression that the path gave it, up to its step `last`."""
    model = fibres.model
    forces = np.array([path.forces_at(step) for step in range(last + 1)])
    tension = fibres.along_chords(forces).min(axis=0)
    greatest = np.zeros(len(model.members))
    np.maximum.at(greatest, fibres.layout.member, -tension[fibres.layout.element])
    return slender_plates(model, greatest)


def slender_plates(model: Model, greatest: Floats) -> list[str]:
    """From the greatest compression of each member."""
    compressions: dict[str, float] = {}
    for member, force in zip(model.members.values(), greatest.tolist(), strict=True):
        for name in member.sections:
            compressions[name] = max(force, compressions.get(name, 0.0))
    said = []
    for name, force in compressions.items():
        section = model.sections[name]
        steel = model.materials[section.material]
        said += plate_cautions(
            name, section, steel, force / (properties(section).area * (steel.fy or np.inf))
        )
    return said


def path_cautions(fibres: FibreFrame, path: Path, until: float = math.inf) -> list[str]:
    said = _slender_plates(fibres, path, math.ceil(min(until, path.steps)))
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
