"""The model itself: its frame with supports and loads, or its storey springs; and its sections."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from swayframe.analyses.frames import full_frame
from swayframe.errors import InputError
from swayframe.model.building import pick
from swayframe.model.combinations import load_cases, under
from swayframe.model.conversion import scaled
from swayframe.model.model import Model
from swayframe.model.units import FORCE_PER_LENGTH, LENGTH, MASS
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.reading_units import Reading, frame_units
from swayframe.report.results import model_of
from swayframe.report.section_drawing import breadth_of, draw_section
from swayframe.report.style import INK, SKY, new_figure
from swayframe.report.summary import show
from swayframe.sections.properties import properties

_MOST_SECTIONS, _ACROSS, _MOST_LABELS = 15, 5, 20
_MOST_CASES = 30
_STEEL: dict[str, Any] = {"facecolor": SKY, "edgecolor": INK, "linewidth": 0.5}


def _frame(model: Model, case: str | None = None) -> Figure:
    whole, (force, length) = full_frame(model), model.unit_system
    width, height = np.ptp(list(whole.nodes.values()), axis=0)
    tall = float(
        np.clip(2.2 + 4.6 * height / max(width, height / 9), 2.8, 7.8 if len(whole.members) > 12 else 4.8)
    )
    title = f"The frame, {show(width)} {length} wide and {show(height)} {length} high"
    if not width:
        title = f"The column, {show(height)} {length} high"
    if model.portal is not None and model.portal.span is None:
        title = f"The portal, {show(height)} {length} high, drawn with a span of its height"
    if case is not None:
        title = f"The load case {case}"
    figure, axes = new_figure(
        title + f" (loads in {force} and {length})" * bool(whole.loads), size=(6.4, tall)
    )
    draw_frame(axes, whole, loads=True, labels=case is None)
    return figure


def _springs(model: Model) -> Figure:
    springs, units = model.shear_building, model.unit_system
    assert springs is not None
    count = springs.storeys
    mass_unit = Reading(units).label(MASS) if units == frame_units(units) else units.label(MASS)
    figure, axes = new_figure("Masses on storey springs", size=(6.4, min(1.2 + 0.5 * count, 7.5)))
    rise, across = [0, 0.25, 0.33, 0.44, 0.56, 0.67, 0.75, 1], [0, 0, 1, -1, 1, -1, 0, 0]
    axes.plot(np.tile(across, count) * 0.05, np.add.outer(range(count), rise).ravel(), color=INK, lw=0.8)
    axes.plot(np.zeros(count), range(1, count + 1), "o", ms=min(13, 260 / count), mfc=SKY, mec=INK)
    axes.add_patch(Rectangle((-0.25, -0.2), 0.5, 0.2, fill=False, hatch="////", edgecolor=INK, lw=0.8))
    for at in range(0, count, math.ceil(count / _MOST_LABELS)):
        spring = f"k = {show(pick(springs.stiffness, at))} {units.label(FORCE_PER_LENGTH)}"
        if springs.strength is not None:
            spring += f", strength {show(pick(springs.strength, at))} {units.force}"
        mass = f"m{at + 1} = {show(pick(springs.mass, at))} {mass_unit}"
        axes.text(-0.13, at + 1, mass, ha="right", va="center", fontsize=8.5)
        axes.text(0.13, at + 0.5, spring, va="center", fontsize=8.5)
    axes.set(xlim=(-1.3, 1.7), ylim=(-0.3, count + 0.4))
    axes.set_axis_off()
    return figure


def _sections(shapes: dict[str, Any], unit: str) -> Figure:
    shown = list(shapes.items())[:_MOST_SECTIONS]
    rows, columns = math.ceil(len(shown) / _ACROSS), min(len(shown), _ACROSS)
    which = f"The first {len(shown)} sections" if len(shown) < len(shapes) else "Sections"
    title = f"{which}, to one scale (depth × width in {unit})"
    figure, grid = new_figure(title, rows, columns, (6.4, 0.4 + 1.65 * rows), squeeze=False)
    sections = [properties(shape) for _, shape in shown]
    sizes = [[section.depth, breadth_of(section)] for section in sections]
    reach = 0.52 * max(map(max, sizes))
    for axes in grid.flat:
        axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
        axes.set_axis_off()
    for axes, (name, shape), section, size in zip(grid.flat, shown, sections, sizes, strict=False):
        draw_section(axes, section)
        label = f"Ø {show(shape.diameter)}" if shape.shape == "pipe" else " × ".join(map(show, size))
        plates = (f"{key} {show(t)}" for key in ("tf", "tw", "t") if (t := getattr(shape, key, None)))
        axes.set_title(f"{name[:20]}\n{label}\n{', '.join(plates)}".strip(), fontsize=8)
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    """For any result that holds a model."""
    return model_figures(model_of(result))


def model_figures(model: Model) -> dict[str, Figure]:
    drawn = {}
    if model.combinations:
        drawn["frame"] = _frame(under(model, {}))
        for at, case in enumerate(load_cases(model)[:_MOST_CASES], 1):
            drawn[f"case_{at}"] = _frame(under(model, {case: 1.0}), case)
    elif model.members or model.building or model.portal:
        with suppress(InputError):  # `section` accepts a portal that lacks the fy which would size it
            drawn["frame"] = _frame(model)
    if model.shear_building is not None and model.shear_building.stiffness is not None:
        drawn["springs"] = _springs(model)
    units = Reading(model.unit_system, sections=True)
    shapes = {
        name: scaled(each, units.factor) for name, each in model.sections.items() if each.shape != "elastic"
    }
    if shapes:
        drawn["sections"] = _sections(shapes, units.label(LENGTH))
    return drawn
