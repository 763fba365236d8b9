"""A section's fibres with their residual stress, and its curves."""

import re
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.model.sections import Box, ElasticSection, ISection, Pipe, Shape
from swayframe.report.results import model_of
from swayframe.report.style import BLACK, GREY, RED, new_figure
from swayframe.sections.fibres import fibre_section
from swayframe.sections.outline import outline
from swayframe.sections.residual import profiles

_COLOURS = ScalarMappable(Normalize(-1, 1), "coolwarm")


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
    axes.set(xlabel="M/Mp", ylabel="P/Py", xlim=(0, 1.02), ylim=(0, 1.02))


def _stress_picture(shape: Shape) -> tuple[Floats, float, float]:
    """Residual stress over fy on a fine grid over the section, NaN where there is no steel."""
    depth, _, tf, web_thickness, radius, _ = outline(shape)
    width = shape.diameter if isinstance(shape, Pipe) else shape.width
    x, y = np.abs(np.meshgrid(np.linspace(-width, width, 900) / 2, np.linspace(-depth, depth, 900) / 2))
    flange, web = profiles(shape)
    face, picture = depth / 2 - tf, np.full_like(x, np.nan)
    if isinstance(shape, Pipe):
        in_web = np.abs(np.hypot(x, y) - (depth - shape.t) / 2) <= shape.t / 2
    elif isinstance(shape, Box):
        in_web = np.abs(x - (width / 2 - shape.overhang - shape.tw / 2)) <= shape.tw / 2
    else:
        in_web = x <= web_thickness / 2
    if isinstance(shape, ISection):
        across, up = x - shape.tw / 2 - radius, y - face + radius
        picture[(across < 0) & (up > 0) & (np.hypot(across, up) > radius)] = 0.0
    picture = np.where(in_web, np.interp(0.5 - y / (2 * face), *web.T), picture)
    return np.where(y > face * (1 + 1e-9), np.interp(0.5 - x / width, *flange.T), picture), width, depth


def _fibres(model: Model, name: str, shape: Shape) -> Figure:
    figure, (plan, dots) = new_figure(
        f"Fibres and residual stress of {name}", columns=2, size=(7.6, 3.9), sharey=True
    )
    picture, width, depth = _stress_picture(shape)
    extent, unit = (-width / 2, width / 2, -depth / 2, depth / 2), model.unit_system.length
    plan.imshow(picture, extent=extent, cmap=_COLOURS.cmap, norm=_COLOURS.norm, interpolation="nearest")
    plan.set(xlabel=f"Width [{unit}]", ylabel=f"Depth [{unit}]", xlim=(-0.55 * width, 0.55 * width))
    plan.grid(False)
    (fibres,) = fibre_section(model, name).groups
    stress = fibres.residual / fibres.law.fy
    sizes = 1500 * fibres.area / fibres.area.sum()
    dots.scatter(stress, fibres.y, sizes, _COLOURS.to_rgba(stress), edgecolors=BLACK, linewidths=0.4)
    dots.set(xlabel="Residual stress / fy", xlim=(-1.1, 1.1), ylim=(-0.58 * depth, 0.58 * depth))
    dots.set_title(f"{len(stress)} fibres, sized by area", fontsize=9)
    figure.colorbar(_COLOURS, ax=dots, label="Residual stress / fy (tension positive)")
    return figure


def _curves(name: str, section: xr.Dataset) -> Figure:
    figure, (bending, interaction) = new_figure(f"Strength of {name}", columns=2, size=(8.0, 3.9))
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
            drawn[f"{stem}_fibres"] = _fibres(model, name, shape)
            drawn[f"{stem}_curves"] = _curves(name, section)
    return drawn
