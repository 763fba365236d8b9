"""`swayframe.buckle`: elastic buckling loads and modes, effective lengths and axial capacities."""

from functools import partial
from numbers import Integral
from typing import Any

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.frames import full_frame
from swayframe.arrays import Floats
from swayframe.elastic.buckling import Buckling, drive, find_buckling, mode_shape
from swayframe.elastic.effective_length import METHODS, EffectiveLengths, effective_lengths
from swayframe.elastic.layout import end_nodes, members_of, run_lengths
from swayframe.elastic.snap_through import flatten, may_snap
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.model.units import FORCE, LENGTH, RATIO
from swayframe.report.results import Variable, make_result
from swayframe.strength_curves.columns import COLUMN_CURVES
from swayframe.structure.frame import CONSTANT, SCALED, Frame, flat_frame
from swayframe.structure.member_loads import forces_at_nodes
from swayframe.structure.mesh_loads import CONSTANT_LOADS

_WELL_BEFORE = 0.95  # of the first buckling factor


def _modes(buckling: Buckling, stations: Floats) -> dict[str, Variable]:
    modes = [mode_shape(buckling, number) for number in range(len(buckling.roots))]
    drives = [drive(root, buckling.compression(number)) for number, root in enumerate(buckling.roots)]
    names, along = buckling.linear.mesh.frame.member_names, ("mode", "member", "station")
    return {
        "load_factors": (
            "mode",
            [root.factor for root in buckling.roots],
            RATIO,
            "factor on the scaled loads",
        ),
        "driven_by": (
            "mode",
            np.array([names[shares.round(9).argmax()] for shares in drives], object),
            None,
            "member whose compression does the most work in the mode",
        ),
        "mode_ux": (
            along,
            [mode.ux.at(stations) for mode in modes],
            RATIO,
            "mode in x, largest translation 1",
        ),
        "mode_uy": (
            along,
            [mode.uy.at(stations) for mode in modes],
            RATIO,
            "mode in y, largest translation 1",
        ),
    }


def _columns(frame: Frame, found: EffectiveLengths) -> dict[str, Variable]:
    count = len(frame.ends)
    storeys, braced, g = np.zeros(count, np.int32), np.zeros(count, bool), np.full((4, count), np.nan)
    ends = np.full((2, count), "", object)
    columns = found.layout.columns
    levels = np.zeros(len(columns), np.int32)
    is_braced = np.zeros(len(columns), bool)
    for storey in found.storeys:
        levels[storey.columns] = storey.level
        is_braced[storey.columns] = storey.braced
    members, column = members_of(columns)
    storeys[members] = levels[column]
    braced[members] = is_braced[column]
    g[:, members] = found.restraints.g[column].reshape(-1, 4).T
    ends[:, members] = np.array(frame.node_names, object)[end_nodes(columns)[column].T]
    heights = run_lengths(frame, found.layout.columns, np.nan)
    places = [(chart, end) for chart in ("sway", "braced") for end in ("bottom", "top")]
    return {
        "column_height": ("member", heights, LENGTH, "height of the column that the member is part of"),
        "column_bottom": ("member", ends[0], None, "node at the bottom of that column"),
        "column_top": ("member", ends[1], None, "node at the top of that column"),
        "storey": ("member", storeys, None, "storey of that column, from 1; 0 for other members"),
        "braced": ("member", braced, None, "whether a diagonal or a support braces that storey"),
        **{
            f"g_{chart}_{end}": ("member", values, RATIO, f"G at the column's {end}, for the {chart} chart")
            for (chart, end), values in zip(places, g, strict=True)
        },
    }


def _capacities(model: Model, frame: Frame, compression: Floats) -> dict[str, Variable]:
    """By the system's K, with which λ = sqrt(A fy/Ncr). A tapered member has the area of its smaller end."""
    steels = [model.materials[model.sections[each.sections[0]].material] for each in model.members.values()]
    squash = frame.EA * [(steel.fy or np.nan) / steel.E for steel in steels]
    slenderness = np.sqrt(squash / np.where(compression > 0, compression, np.nan))
    capacity = np.column_stack([squash * curve(slenderness) for curve in COLUMN_CURVES.values()])
    return {
        "squash_load": ("member", squash, FORCE, "A fy"),
        "slenderness": ("member", slenderness, RATIO, "slenderness parameter with the system's K"),
        "capacity": (("member", "curve"), capacity, FORCE, "axial capacity, without safety factors"),
    }


def _gravity_held(frame: Frame, buckling: Buckling) -> list[str]:
    """A model written for a pushover scales only its side loads, and K is seldom wanted under those."""
    if not buckling.held.any():
        return []
    forces = forces_at_nodes(frame).sum(axis=1)
    weight = -forces[CONSTANT, 1]
    sideways, upward = np.abs(forces[SCALED])
    if weight <= 0 or upward > 0.1 * sideways or buckling.held.max() < 1e-3 * weight or not sideways:
        return []
    return [
        "Gravity is held constant and only the side loads are scaled, so the factors and the system's K are "
        "those of buckling by overturning. For the usual ones, remove constant = true or constant_gravity."
    ]


def _snap_through(frame: Frame, buckling: Buckling) -> float:
    """The load factor at which the frame loses its stability well before its first mode; else NaN."""
    if not may_snap(frame):
        return np.nan
    factor = _WELL_BEFORE * buckling.roots[0].factor
    taut = buckling.linear.mesh.frame._replace(bow=0 * frame.bow)
    found = flatten(taut, buckling.segments, buckling.compression(), CONSTANT_LOADS, (1.0, factor))
    return factor * found.snaps_at


def _warnings(frame: Frame, buckling: Buckling, snaps_at: float) -> list[str]:
    warnings = _gravity_held(frame, buckling)
    lowest = buckling.roots[0].factor
    if np.isfinite(snaps_at):
        when = f"at a load factor of about {snaps_at:.3g}" if snaps_at else "under its constant loads"
        warnings.append(
            f"The frame snaps through or buckles {when}, before the first mode's {lowest:.4g}, since its "
            "compression grows as it deflects. The factors, K and capacities leave that out and are unsafe: "
            "use `swayframe strength`."
        )
    if lowest < 1:
        warnings.append(f"The frame buckles at {lowest:.4g} times the scaled loads, before it carries them.")
    return warnings


def buckle(
    model: Source,
    *,
    modes: int = 3,
    effective_lengths: bool = True,
    combination: str | None = None,
    workers: int | None = None,
) -> xr.Dataset:
    """The lowest `modes` elastic buckling loads and shapes, and each member's K and axial capacity.

    `load_factors` runs over `mode`, and `k` over `member` and `k_method`. K is always on the member's own
    length. Where a method does not apply `k` is NaN, and `reason` says why. With `effective_lengths=False`
    it stops at the loads and shapes, which is several times quicker.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    run = partial(_buckle, modes=modes, with_lengths=effective_lengths)
    return each_combination(run, model, combination, workers)


def _lengths(model: Model, frame: Frame, buckling: Buckling) -> dict[str, Variable]:
    found = effective_lengths(buckling)
    by_method = ("member", "k_method")  # a dimension named method would clash with an argument of `sel`
    return {
        "compression": (
            "member",
            found.compression,
            FORCE,
            "greatest compression at the first buckling load",
        ),
        "k": (by_method, found.lengths / frame.lengths[:, None], RATIO, "effective length over the member's"),
        "reason": (by_method, found.reasons, None, "why the method does not apply"),
        "lightly_loaded": ("member", found.lightly_loaded, None, "the system's K is long for want of load"),
        **_columns(frame, found),
        **_capacities(model, frame, found.compression),
    }


def _buckle(given: Model, modes: int, with_lengths: bool) -> xr.Dataset:
    if not isinstance(modes, Integral) or not 1 <= modes <= limits.MODES:
        raise InputError(f"modes must be a whole number from 1 to {limits.MODES}, not {modes!r}")
    spelt_out = full_frame(given)
    frame = flat_frame(spelt_out)
    buckling = find_buckling(frame, modes)
    snaps_at = _snap_through(frame, buckling)
    # The highest mode has at most about one half wave for each mode below it, and one for each piece.
    waves = min(modes, int(np.bincount(buckling.roots[-1].mesh.member).max()))
    stations = np.linspace(0, 1, 1 + 20 * (1 + waves // 4))
    variables: dict[str, Variable] = {
        **_modes(buckling, stations),
        "snap_through_factor": (
            (),
            snaps_at,
            RATIO,
            "factor at which it snaps through, if well before mode 1",
        ),
        "slack": ("member", buckling.slack, None, "it takes only tension, and is left out as slack"),
        "length": ("member", frame.lengths, LENGTH, "length"),
    }
    coords: dict[str, Any] = {
        "mode": np.arange(1, modes + 1),
        "member": list(frame.member_names),
        "station": stations,
    }
    if with_lengths:
        variables |= _lengths(spelt_out, frame, buckling)
        coords |= {"k_method": list(METHODS), "curve": list(COLUMN_CURVES)}
    return make_result("buckle", given, variables, coords, _warnings(frame, buckling, snaps_at))
