"""Cutting a section's bands into fibres. Compiled, because a sweep does it for every case.

A strip becomes two fibres, one radius of gyration to each side of its centroid, so the area and the
second moment are exact. Strips end where a profile of residual stress has a corner.
"""

import math
from collections.abc import Sequence

import numpy as np

from swayframe.arrays import Floats, Numbers, Record, Records
from swayframe.compiling import compiled_strict
from swayframe.sections.bands import Band
from swayframe.sections.plates import half_disc

_LENGTHS = ("start", "end", "centre", "outer", "inner", "pitch", "breadth")
BAND = np.dtype([(name, float) for name in (*_LENGTHS, "upright", "group", "arcs")], align=True)
Y, AREA, RESIDUAL, GROUP = range(4)  # the rows of `fibres`; the residual stress is over fy

# Across half a level plate: at least so many, and so many for each fy by which its stress changes.
_LEVELS = 6.0
_SLIVER = 1e-6  # a band that is lower than this share of its distance from the axis is lost in rounding
_BALANCED = 1e-12  # a resultant below this is rounding

_half_disc = compiled_strict(half_disc)


def flat_bands(bands: Sequence[Band], cases: int = 1, unit: Numbers = 1.0) -> tuple[Records, Floats]:
    """The bands (case, band) with their lengths over `unit`, and their profiles (case, band, point, 2)."""
    records = np.empty((cases, len(bands)), BAND)
    profiles = np.empty((cases, len(bands), max(band.residual.shape[-2] for band in bands), 2))
    for at, band in enumerate(bands):
        for name in BAND.names or ():
            records[name][:, at] = getattr(band, name) / (unit if name in _LENGTHS else 1)
        points = band.residual.shape[-2]
        profiles[:, at, :points] = band.residual
        profiles[:, at, points:] = band.residual[..., -1:, :]
    return records, profiles


def fibre_capacity(bands: Records, profiles: Floats, refine: int) -> int:
    """The most fibres that any of these cases can give."""
    points = profiles.shape[2]
    heights = np.abs(bands["end"] - bands["start"])
    strips = refine * (heights / np.where(heights > 0, bands["pitch"], 1.0)).max(axis=0) + 1
    levels = points * (2 * _LEVELS * refine + 1)
    return int(2 * np.where(bands["upright"][0], strips + points, strips * levels).sum())


@compiled_strict
def _pieces(amount: float) -> int:
    return max(1, math.ceil(amount - 1e-9))


@compiled_strict
def _add_strip(
    fibres: Floats,
    count: int,
    group: float,
    area: float,
    y: float,
    gyration: float,
    stress: float,
    rise: float,
) -> int:
    """`stress` is the residual stress at the strip's centroid `y`, and `rise` its change with height."""
    for side in (-1.0, 1.0):
        fibres[Y, count] = y + side * gyration
        fibres[AREA, count] = area / 2
        fibres[RESIDUAL, count] = stress + rise * side * gyration
        fibres[GROUP, count] = group
        count += 1
    return count


@compiled_strict
def _cut_level(band: Record, profile: Floats, refine: int, fibres: Floats, count: int) -> int:
    """Layers through the thickness, each cut across its breadth into levels of residual stress."""
    layers = _pieces(refine * (band.end - band.start) / band.pitch)
    uniform = True
    for at in range(1, len(profile)):
        uniform &= profile[at, 1] == profile[0, 1]
    if uniform:
        layers *= 2  # it yields layer by layer, and nothing else smooths that
    thickness = (band.end - band.start) / layers
    for at in range(len(profile) - 1):
        share = 2 * (profile[at + 1, 0] - profile[at, 0])
        change = profile[at + 1, 1] - profile[at, 1]
        if share <= 0.0:
            continue
        levels = 1 if change == 0.0 else _pieces(refine * _LEVELS * max(abs(change), share))
        area = band.breadth * share / levels * thickness
        for level in range(levels):
            stress = profile[at, 1] + change * (level + 0.5) / levels
            for layer in range(layers):
                y = band.start + (layer + 0.5) * thickness
                count = _add_strip(
                    fibres, count, band.group, area, y, thickness / math.sqrt(12.0), stress, 0.0
                )
    return count


@compiled_strict
def _strip(band: Record, middle: float, height: float) -> tuple[float, float, float]:
    """The area, centroid and radius of gyration of a strip of an upright band."""
    area = band.breadth * height
    if band.arcs == 0:
        return area, middle, height / math.sqrt(12.0)
    kept = _half_disc(band.outer, band.centre - middle, -height / 2, height / 2)
    cut = _half_disc(band.inner, band.centre - middle, -height / 2, height / 2)
    second = area * height**2 / 12 + band.arcs * (kept[2] - cut[2])
    area += band.arcs * (kept[0] - cut[0])
    shift = band.arcs * (kept[1] - cut[1]) / area
    return area, middle + shift, math.sqrt(max(second / area - shift * shift, 0.0))


@compiled_strict
def _cut_upright(band: Record, profile: Floats, refine: int, fibres: Floats, count: int) -> int:
    run = 2 * (band.end - band.start)
    for at in range(len(profile) - 1):
        start = band.start + run * profile[at, 0]
        extent = run * (profile[at + 1, 0] - profile[at, 0])
        if extent == 0.0:
            continue
        rise = (profile[at + 1, 1] - profile[at, 1]) / extent
        strips = _pieces(refine * abs(extent) / band.pitch)
        for strip in range(strips):
            area, y, gyration = _strip(band, start + (strip + 0.5) * extent / strips, abs(extent) / strips)
            stress = profile[at, 1] + rise * (y - start)
            count = _add_strip(fibres, count, band.group, area, y, gyration, stress, rise)
    return count


@compiled_strict
def _balance(fibres: Floats, count: int) -> tuple[float, float]:
    """Take the residual stress's force and moment off it, as a stress that is linear in y.

    Returns them as that stress at the centroid, and its change over one radius of gyration.
    """
    area = inertia = force = moment = 0.0
    for i in range(count):
        area += fibres[AREA, i]
        inertia += fibres[AREA, i] * fibres[Y, i] ** 2
        force += fibres[AREA, i] * fibres[RESIDUAL, i]
        moment += fibres[AREA, i] * fibres[RESIDUAL, i] * fibres[Y, i]
    mean = force / area
    tilt = moment / math.sqrt(area * inertia)
    if abs(mean) + abs(tilt) > _BALANCED:
        for i in range(count):
            balanced = fibres[RESIDUAL, i] - mean - moment / inertia * fibres[Y, i]
            fibres[RESIDUAL, i] = min(max(balanced, -1.0), 1.0)
    return mean, tilt


@compiled_strict
def cut_fibres(bands: Records, profiles: Floats, refine: int, fibres: Floats) -> tuple[int, float, float]:
    """Fill the rows of `fibres` from one case of `flat_bands`.

    Returns the count of fibres, and the unbalance that was taken off their residual stress: see `_balance`.
    """
    count = 0
    for at in range(len(bands)):
        band = bands[at]
        if abs(band.end - band.start) <= _SLIVER * abs(band.start):
            continue
        if band.upright:
            count = _cut_upright(band, profiles[at], refine, fibres, count)
        else:
            count = _cut_level(band, profiles[at], refine, fibres, count)
    mean, tilt = _balance(fibres, count)
    return count, mean, tilt
