"""Muto's D-value method under axial load, beside the exact elastic solution."""

import numpy as np
import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.frames import full_frame
from swayframe.arrays import Floats
from swayframe.errors import NoAnswerError
from swayframe.model.coverage import refuse_unhonoured
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.model.units import FORCE, FORCE_PER_LENGTH, LENGTH, MOMENT, Dimension
from swayframe.report.results import Variable, make_result
from swayframe.restoring_force.muto import Sway, beam_ratios, distribute, load_parameters, standard_heights
from swayframe.restoring_force.muto_exact import exact_first_order, exact_second_order, gravity_forces
from swayframe.restoring_force.muto_grid import Grid, find_grid, floor_loads, irregular
from swayframe.structure.frame import Frame, flat_frame
from swayframe.structure.mechanism import listed, refuse_mechanism

_POOR = 0.2  # an error in drift that is worth a warning
_FORCES = ("drift", "shear", "moment_bottom", "moment_top")
# Each compared result: its dimension, unit and description.
_RESULTS: dict[str, tuple[str, Dimension | str, str]] = {
    "storey_stiffness": ("storey", FORCE_PER_LENGTH, "storey shear over drift"),
    "drift": ("storey", LENGTH, "storey drift"),
    "d_value": ("column", "1", "D, in units of 12 E K0/h²"),
    "share": ("column", "1", "share of the storey's shear"),
    "shear": ("column", FORCE, "horizontal shear"),
    "inflection": ("column", "1", "height of the point of inflection over the storey's"),
    "moment_bottom": ("column", MOMENT, "moment at the bottom"),
    "moment_top": ("column", MOMENT, "moment at the top"),
}


def muto(model: Source, *, combination: str | None = None, workers: int | None = None) -> xr.Dataset:
    """Each column's D-value, shear, inflection height and end moments, and each storey's drift.

    All loads act at factor 1. Each result is given with and without axial load, along `axial_load`,
    and has `_solve` and `_error` beside it. Forces are those of the side loads and of a sway imperfection.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    return each_combination(_muto, model, combination, workers)


def _muto(model: Model) -> xr.Dataset:
    if model.building and model.building.wall:
        raise irregular("building.wall bends as a cantilever, which no D-value describes")
    whole = full_frame(model)
    refuse_unhonoured(whole, "muto")
    frame = flat_frame(whole)
    refuse_mechanism(frame)
    grid, lean = find_grid(frame), (whole.imperfection and whole.imperfection.sway) or 0.0
    axial, shears = gravity_forces(frame, grid), np.cumsum(floor_loads(frame, grid)[::-1])[::-1]
    cautions = _cautions(whole, frame, grid)

    found, exact = [], []
    for forces, tilt in ((axial, lean), (0 * axial, 0.0)):
        loaded = bool(shears.any() or (tilt and forces.any()))
        pushed, pushes = (frame, shears) if loaded else _probed(frame, grid)
        ours = distribute(grid, forces, pushes, tilt)
        try:
            if forces is axial:
                theirs = exact_second_order(pushed, grid, pushes, axial, tilt)
            else:
                theirs = exact_first_order(pushed, grid, pushes)
        except NoAnswerError as error:
            cautions.append(f"`solve` has no answer, so no drift or force is given: {error}.")
            theirs, loaded = Sway(*(np.nan * each for each in ours)), False
        blank = () if loaded else _FORCES
        found.append(_named(grid, ours, blank))
        exact.append(_named(grid, theirs, blank))

    stable = found[0]["storey_stiffness"] > 0
    if not stable.all():
        names = listed([str(storey) for storey in np.flatnonzero(~stable) + 1])
        caution = f"Unstable: the D-values leave no sway stiffness in storey {names}."
        if np.isfinite(exact[0]["storey_stiffness"]).any():
            caution += " By `solve` the frame still stands, through stiffness that the method leaves out."
        cautions.insert(0, caution)
    q, both = load_parameters(grid, axial), ("axial_load", "column")
    variables: dict[str, Variable] = {
        "reference_stiffness": ((), grid.stiffness[0], MOMENT, "E K0: the EI/h of the lowest left column"),
        "height": ("storey", grid.heights, LENGTH, "storey height"),
        "storey_shear": ("storey", shears, FORCE, "side load above the storey"),
        "stable": ("storey", stable, None, "whether the storey has sway stiffness left"),
        "column_storey": ("column", grid.storey + 1, "1", "storey"),
        "column_ratio": ("column", grid.stiffness / grid.stiffness[0], "1", "kc: EI/h over E K0"),
        "beam_ratio": ("column", beam_ratios(grid), "1", "k: the beams' stiffness over the column's"),
        "compression": ("column", axial, FORCE, "axial force without side load"),
        "z_squared": ("column", q, "1", "N h²/EI"),
    }
    for pattern in ("uniform", "triangular"):
        heights = [standard_heights(grid, n, triangular=pattern != "uniform") for n in (axial, 0 * axial)]
        variables[f"inflection_{pattern}"] = (both, heights, "1", f"standard height y0, {pattern} load")
    variables |= _compared(
        *({name: np.array([case[name] for case in each]) for name in _RESULTS} for each in (found, exact))
    )
    errors = np.nan_to_num(variables["storey_stiffness_error"][1][0])
    if abs(worst := max(errors, key=abs)) > _POOR:
        storey = np.abs(errors).argmax() + 1
        cautions.append(
            f"Muto's stiffness of storey {storey} errs by {worst:+.0%}: use `solve` for this frame."
        )
    coords = {
        "axial_load": ["with", "without"],
        "storey": np.arange(1, len(shears) + 1),
        "column": [frame.member_names[member] for member in grid.members[:, 0]],
    }
    return make_result("muto", model, variables, coords, cautions)


def _probed(frame: Frame, grid: Grid) -> tuple[Frame, Floats]:
    """For a frame with no side load: a slight one on each floor, which shows its stiffness."""
    push, tops = (
        1e-4 * (grid.stiffness / grid.heights[grid.storey]).min(),
        frame.ends[grid.members, grid.sides][:, 1],
    )
    push /= len(grid.heights) ** 2
    loads = frame.node_loads * (0, 1, 1)
    loads[0, tops, 0] = push / np.bincount(grid.storey)[grid.storey]
    probed = frame._replace(node_loads=loads, member_loads=frame.member_loads.times((0, 1, 1)))
    return probed, push * np.arange(len(grid.heights), 0, -1.0)


def _named(grid: Grid, sway: Sway, blank: tuple[str, ...]) -> dict[str, Floats]:
    d_value = sway.stiffness * grid.heights[grid.storey] ** 2 / (12 * grid.stiffness[0])
    return sway._asdict() | {"d_value": d_value} | {name: np.nan * getattr(sway, name) for name in blank}


def _compared(found: dict[str, Floats], exact: dict[str, Floats]) -> dict[str, Variable]:
    """An error is relative, except in a height. A moment's is relative to the column's larger one."""
    variables, larger = (
        dict[str, Variable](),
        np.maximum(abs(exact["moment_bottom"]), abs(exact["moment_top"])),
    )
    for name, (dimension, unit, description) in _RESULTS.items():
        size = larger * np.where(exact[name] < 0, -1, 1) if name.startswith("moment") else exact[name]
        negligible = np.abs(size) <= 1e-7 * np.nan_to_num(np.abs(size)).max(axis=1, keepdims=True)
        error = (found[name] - exact[name]) / (
            1 if name == "inflection" else np.where(negligible, np.nan, size)
        )
        dims = ("axial_load", dimension)
        variables[name] = (dims, found[name], unit, description)
        variables[f"{name}_solve"] = (dims, exact[name], unit, f"{description}, by solve")
        variables[f"{name}_error"] = (dims, error, "1", f"error against solve: {description}")
    return variables


def _cautions(model: Model, frame: Frame, grid: Grid) -> list[str]:
    ratios, found = beam_ratios(grid), []
    if (weak := (ratios > 0) & (ratios < 0.1)).any():
        names = listed([frame.member_names[member] for member in grid.members[weak, 0]], 4)
        found.append(
            f"The beams at {names} have under a tenth of the column's stiffness: D is unreliable there."
        )
    if frame.bow.any() or (model.imperfection and model.imperfection.mode):
        found.append("Bows and mode-shaped imperfections are left out, of the exact values too.")
    return found
