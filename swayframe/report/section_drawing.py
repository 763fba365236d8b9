"""A cross-section drawn from its plates, with y upward."""

from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection

from swayframe.arrays import Floats
from swayframe.report.style import INK, SKY
from swayframe.sections.plates import Plate
from swayframe.sections.properties import Properties

_SLICES = 60  # across a plate, to show its curve or its residual stress


def _sides(section: Properties) -> tuple[float, float]:
    return min(plate.z[0] for plate in section.plates), max(plate.z[1] for plate in section.plates)


def breadth_of(section: Properties) -> float:
    """Its overall size normal to the frame."""
    left, right = _sides(section)
    return right - left


def _cuts(plate: Plate) -> tuple[Floats, Floats]:
    """Cuts through the thickness, as (cut, end, z or y), and each one's place in the plate's profile."""
    share = np.linspace(0, 1, _SLICES + 1)
    if plate.arc is None:
        cuts = np.empty((len(share), 2, 2))
        along = int(plate.upright)
        spans = plate.z, plate.y
        cuts[..., along] = np.linspace(*spans[along], len(share))[:, None]
        cuts[..., 1 - along] = spans[1 - along]
        return cuts, np.minimum(share, 1 - share)
    rays = np.column_stack([np.cos(share * np.pi / 2), np.sin(share * np.pi / 2)])
    outer = plate.height * rays / (1.0 if plate.arc.ring else rays.max(axis=1, keepdims=True))
    cuts = np.stack([plate.arc.inner * rays, outer], axis=1) * (plate.arc.right, plate.arc.up)
    return cuts + plate.centre[::-1], (1 - rays[:, 1]) / 2


def _outline(plate: Plate) -> Floats:
    cuts = _cuts(plate)[0]
    return np.concatenate([cuts[:, 0], cuts[::-1, 1]])


def draw_section(axes: Any, section: Properties) -> None:
    """About the middle of its depth and breadth."""
    middle = sum(_sides(section)) / 2, (section.top + section.bottom) / 2
    outlines = [_outline(plate) - middle for plate in section.plates]
    # The faces are laid over the edges, so that no line shows where two plates meet.
    axes.add_collection(PolyCollection(outlines, facecolors="none", edgecolors=INK, linewidths=1.2))
    axes.add_collection(PolyCollection(outlines, facecolors=SKY, edgecolors=SKY, linewidths=0.3))


def draw_residual_stress(axes: Any, section: Properties, colours: ScalarMappable) -> None:
    """With the centroid at y = 0. `colours` takes the stress over fy."""
    middle = sum(_sides(section)) / 2, 0.0
    outlines = [_outline(plate) - middle for plate in section.plates]
    axes.add_collection(PolyCollection(outlines, facecolors="none", edgecolors=INK, linewidths=0.9))
    for plate in section.plates:
        cuts, places = _cuts(plate)
        slices = np.concatenate([cuts[:-1], cuts[1:, ::-1]], axis=1) - middle
        tints = colours.to_rgba(np.interp((places[:-1] + places[1:]) / 2, *plate.residual.T))
        axes.add_collection(PolyCollection(list(slices), facecolors=tints, edgecolors=tints, linewidths=0.3))
    axes.set_xlim(np.multiply((-0.55, 0.55), breadth_of(section)))
