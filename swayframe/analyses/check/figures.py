"""The model itself: its frame with supports and loads, or its storey springs; and its sections."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.patches import Annulus, Polygon, Rectangle

from swayframe.analyses.frames import full_frame
from swayframe.errors import InputError
from swayframe.model import sections
from swayframe.model.building import pick
from swayframe.model.model import Model
from swayframe.model.units import FORCE_PER_LENGTH, MASS
from swayframe.report.frame_drawing import INK, draw_frame
from swayframe.report.results import model_of
from swayframe.report.style import SKY, new_figure
from swayframe.report.summary import show

_MOST_SECTIONS, _ACROSS, _MOST_LABELS = 15, 5, 20
_STEEL: dict[str, Any] = {"facecolor": SKY, "edgecolor": INK, "linewidth": 0.5}


def _frame(model: Model) -> Figure:
    whole, (force, length) = full_frame(model), model.unit_system
    width, height = np.ptp(list(whole.nodes.values()), axis=0)
    tall = float(
        np.clip(1.9 + 4.6 * height / max(width, height / 9), 2.4, 7.5 if len(whole.members) > 12 else 4.4)
    )
    title = f"The frame, {show(width)} {length} wide and {show(height)} {length} high"
    if model.portal is not None and model.portal.span is None:
        title = f"The portal, {show(height)} {length} high, drawn with a span of its height"
    figure, axes = new_figure(
        title + f" (loads in {force} and {length})" * bool(whole.loads), size=(6.4, tall)
    )
    draw_frame(axes, whole, loads=True, labels=True)
    return figure


def _springs(model: Model) -> Figure:
    springs, units = model.shear_building, model.unit_system
    assert springs is not None
    count = springs.storeys
    figure, axes = new_figure("Masses on storey springs", size=(6.4, min(1.2 + 0.5 * count, 7.5)))
    rise, across = [0, 0.25, 0.33, 0.44, 0.56, 0.67, 0.75, 1], [0, 0, 1, -1, 1, -1, 0, 0]
    axes.plot(np.tile(across, count) * 0.05, np.add.outer(range(count), rise).ravel(), color=INK, lw=0.8)
    axes.plot(np.zeros(count), range(1, count + 1), "o", ms=min(13, 260 / count), mfc=SKY, mec=INK)
    axes.add_patch(Rectangle((-0.25, -0.2), 0.5, 0.2, fill=False, hatch="////", edgecolor=INK, lw=0.8))
    for at in range(0, count, math.ceil(count / _MOST_LABELS)):
        spring = f"k = {show(pick(springs.stiffness, at))} {units.label(FORCE_PER_LENGTH)}"
        if springs.strength is not None:
            spring += f", strength {show(pick(springs.strength, at))} {units.force}"
        mass = f"m{at + 1} = {show(pick(springs.mass, at))} {units.label(MASS)}"
        axes.text(-0.13, at + 1, mass, ha="right", va="center", fontsize=8.5)
        axes.text(0.13, at + 0.5, spring, va="center", fontsize=8.5)
    axes.set(xlim=(-1.3, 1.7), ylim=(-0.3, count + 0.4))
    axes.set_axis_off()
    return figure


def _patches(shape: sections.Shape) -> list[Any]:
    if isinstance(shape, sections.Pipe):
        return [Annulus((0, 0), shape.diameter / 2, min(shape.t, 0.4999 * shape.diameter), **_STEEL)]
    x, y = shape.width / 2, shape.depth / 2
    quarter, hole = [(x, y)], []
    if isinstance(shape, sections.ISection):
        r, turn = shape.root_radius, np.linspace(0, np.pi / 2, 7)
        fillet = zip(shape.tw / 2 + r - r * np.sin(turn), y - shape.tf - r + r * np.cos(turn), strict=True)
        quarter += [(x, y - shape.tf), *fillet]
    elif isinstance(shape, sections.Box):
        quarter += [(x, y - shape.tf), (x - shape.overhang, y - shape.tf)]
        x, y = x - shape.overhang - shape.tw, y - shape.tf
        hole = [Rectangle((-x, -y), 2 * x, 2 * y, fc="white", ec=INK, lw=0.5)]
    half = np.concatenate([quarter, np.multiply(quarter[::-1], (1, -1))])
    return [Polygon(np.concatenate([half, -half]), **_STEEL), *hole]


def _sections(shapes: dict[str, Any], unit: str) -> Figure:
    shown = list(shapes.items())[:_MOST_SECTIONS]
    rows, columns = math.ceil(len(shown) / _ACROSS), min(len(shown), _ACROSS)
    which = f"The first {len(shown)} sections" if len(shown) < len(shapes) else "Sections"
    title = f"{which}, to one scale (depth × width in {unit})"
    figure, grid = new_figure(title, rows, columns, (6.4, 0.4 + 1.5 * rows), squeeze=False)
    sizes = [[shape.diameter] if shape.shape == "pipe" else [shape.depth, shape.width] for _, shape in shown]
    reach = 0.52 * max(map(max, sizes))
    for axes in grid.flat:
        axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
        axes.set_axis_off()
    for axes, (name, shape), size in zip(grid.flat, shown, sizes, strict=False):
        for patch in _patches(shape):
            axes.add_patch(patch)
        axes.set_title(f"{name[:20]}\n{'Ø ' * (len(size) == 1)}{' × '.join(map(show, size))}", fontsize=8)
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    """For any result that holds a model."""
    model, drawn = model_of(result), {}
    if model.members or model.building or model.portal:
        with suppress(InputError):  # `section` accepts a portal that lacks the fy which would size it
            drawn["frame"] = _frame(model)
    if model.shear_building is not None and model.shear_building.stiffness is not None:
        drawn["springs"] = _springs(model)
    shapes = {name: shape for name, shape in model.sections.items() if shape.shape != "elastic"}
    if shapes:
        drawn["sections"] = _sections(shapes, model.unit_system.length)
    return drawn
