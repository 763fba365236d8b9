"""A section's fibres with their residual stress, and its curves."""

import re
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection
from swayframe.report.results import model_of
from swayframe.report.section_drawing import draw_residual_stress
from swayframe.report.style import BLACK, GREY, RED, new_figure
from swayframe.sections.fibres import fibre_section, yield_stress
from swayframe.sections.properties import properties

_COLOURS = ScalarMappable(Normalize(-1, 1), "coolwarm")
_REVERSED = "_reversed"


def draw_interaction(axes: Any, section: xr.Dataset) -> None:
    for name, label, colour, style in (
        ("full_plastic", "Fully plastic", BLACK, "-"),
        ("local_buckling", "Eq. 4", RED, "--"),
        ("first_yield", "First yield", GREY, ":"),
    ):
        if section[name].notnull().any():
            moments = section[name].values
            end = np.flatnonzero(moments > 0).max(initial=-1) + 2
            axes.plot(moments[:end], section["axial"][:end], style, color=colour, lw=1.2, label=label)
    axes.set(
        xlabel="M/Mp",
        ylabel="P/Py",
        xlim=(0, 1.02 * max(1.0, float(section["full_plastic"].max()))),
        ylim=(0, 1.02),
    )


def _fibres(model: Model, name: str) -> Figure:
    figure, (plan, dots) = new_figure(
        f"Fibres and residual stress of {name}", columns=2, size=(7.6, 3.9), sharey=True
    )
    section = properties(model.sections[name])
    unit = model.unit_system.length
    draw_residual_stress(plan, section, _COLOURS)
    plan.set(xlabel=f"Across the frame [{unit}]", ylabel=f"From the centroid [{unit}]", aspect="equal")
    plan.grid(False)
    groups = fibre_section(model, name).groups
    y, area, residual = np.hstack([(group.y, group.area, group.residual) for group in groups])
    stress = residual / yield_stress(model, name)
    dots.scatter(
        stress, y, 1500 * area / area.sum(), _COLOURS.to_rgba(stress), edgecolors=BLACK, linewidths=0.4
    )
    margin = 0.08 * section.depth
    dots.set(
        xlabel="Residual stress / fy", xlim=(-1.1, 1.1), ylim=(section.bottom - margin, section.top + margin)
    )
    dots.tick_params(labelleft=True)  # a wide section is drawn to a smaller scale
    dots.set_title(f"{len(stress)} fibres, sized by area", fontsize=9)
    figure.colorbar(_COLOURS, ax=dots, label="Residual stress / fy (tension positive)")
    return figure


def _curves(title: str, section: xr.Dataset) -> Figure:
    figure, (bending, interaction) = new_figure(title, columns=2, size=(8.0, 3.9))
    for axial in section["held_axial"].values:
        bending.plot(section["curvature"], section["moment"].sel(held_axial=axial), label=f"{axial:g}")
    bending.set(xlabel="Curvature φ/φy", ylabel="M/Mp", xlim=(0, 10.8), ylim=(0, None), xticks=range(0, 9, 2))
    bending.legend(title="P/Py", loc="center right")
    draw_interaction(interaction, section)
    interaction.legend(loc="upper right")
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    model, drawn = model_of(result), {}
    for at, name in enumerate(result["section"].values.tolist()):
        shape, section = model.sections[name], result.isel(section=at)
        if not isinstance(shape, ElasticSection) and section["squash_load"].notnull():
            stem = f"{at + 1}_" + re.sub(r"[^\w-]", "_", name)[:40]  # fit for a file's name
            drawn[f"{stem}_fibres"] = _fibres(model, name)
            if properties(shape).symmetric:
                drawn[f"{stem}_curves"] = _curves(f"Strength of {name}", section)
                continue
            other = {
                key.removesuffix(_REVERSED): section[key] for key in map(str, section) if _REVERSED in key
            }
            for suffix, side, curves in (("", "top", section), (_REVERSED, "bottom", section.assign(other))):
                drawn[f"{stem}_curves{suffix}"] = _curves(
                    f"Strength of {name}, {side} in compression", curves
                )
    return drawn
