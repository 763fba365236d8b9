"""The variables that the strength of a frame and its pushover share."""

import math
from typing import Any

import numpy as np

from swayframe.analyses.fibre_path.plates import plate_variables
from swayframe.arrays import Floats
from swayframe.model.units import FORCE, LENGTH, MOMENT
from swayframe.nonlinear.diagnostics import yield_order
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.member_results import ZONES, Results, largest_moments, results_along, shears_at
from swayframe.nonlinear.solver.events import Event
from swayframe.nonlinear.solver.path import Path
from swayframe.report.results import Variable
from swayframe.strength_curves.interaction import SQUASH_LOAD, STUB_STRENGTH
from swayframe.structure.floors import floors_of
from swayframe.structure.frame import CONSTANT, SCALED

STATIONS = np.linspace(0, 1, 21)


def first_shown(path: Path) -> int:
    """The path's step that is step 0 of a result: it has the constant loads on, unless they failed."""
    return max(path.held, 0)


def path_results(fibres: FibreFrame, path: Path) -> Results:
    return results_along(fibres, path, first_shown(path), STATIONS)


def pushed_displacement(fibres: FibreFrame, results: Results) -> tuple[Floats, Any, str]:
    """The values, unit and name of what `[pushover]` drives."""
    plan = fibres.model.pushover
    assert plan is not None
    values = results.nodes[:, fibres.frame.node_names.index(plan.node), plan.freedom]
    return values, "rad" if plan.direction == "rz" else LENGTH, plan.label


def _box_check(fibres: FibreFrame, path: Path, results: Results, until: float) -> tuple[str, float]:
    """The member whose box buckles first, and P/Py then. If none does, the nearest, at the highest load."""
    event = path.events.local_buckling
    layout = fibres.layout
    curve = fibres.mesh.interaction[layout.section[event.point]]
    if np.isnan(curve[STUB_STRENGTH]) or (event.happened and not event.reading):  # a plate came before Eq. 4
        return "", np.nan
    step = event.step if event.step <= until else until
    if math.isinf(step):
        step = float(np.abs(path.values(SCALED if path.held >= 0 else CONSTANT)).argmax())
    member = layout.member[event.point]
    station = np.abs(STATIONS - layout.fraction[event.point]).argmin()
    axial = np.interp(step - first_shown(path), range(len(results.axial)), results.axial[:, member, station])
    return fibres.frame.member_names[member], float(-axial / curve[SQUASH_LOAD])


def _load_at(path: Path, step: float, until: float) -> float:
    return float(path.load_at(step)) if step <= until else np.nan


def first_yield(path: Path, until: float) -> Variable:
    return (), _load_at(path, path.events.first_yield.step, until), "1", "load factor at first yield"


def _event_variables(fibres: FibreFrame, path: Path, results: Results, until: float) -> dict[str, Variable]:
    layout = fibres.layout
    order = yield_order(fibres, path, until)
    began = path.load_at(path.work.sections["first_yield"][order])
    box, compression = _box_check(fibres, path, results, until)

    def place_of(event: Event) -> str:
        return fibres.where(event.point) if event.step <= until else ""

    members = np.array(fibres.frame.member_names)[layout.member[order]]
    return {
        "first_yield": first_yield(path, until),
        "first_yield_at": ((), place_of(path.events.first_yield), None, "where yield begins"),
        "local_buckling_at": (
            (),
            place_of(path.events.local_buckling),
            None,
            "where local buckling is first reached",
        ),
        "box_member": ((), box, None, "member whose box buckles first, or else ends nearest to it"),
        "box_compression": ((), compression, "1", "P/Py of that box as it buckles, or at the highest load"),
        "bifurcation": (
            (),
            _load_at(path, path.bifurcation, until),
            "1",
            "load factor at the first bifurcation",
        ),
        "yield_member": ("order", members, None, "member that yields"),
        "yield_position": ("order", layout.fraction[order], "1", "share of the way along the member"),
        "yield_at": (
            "order",
            np.array([fibres.where(point) for point in order], str),
            None,
            "where it yields",
        ),
        "yield_load_factor": ("order", began, "1", "load factor at which it begins to yield"),
    }


def _shape_variables(fibres: FibreFrame, path: Path, step: int) -> dict[str, Variable]:
    drawn = ~fibres.layout.is_joint
    members = np.array(fibres.frame.member_names)[fibres.layout.member[drawn]]
    points = path.record[step].points[drawn]
    return {
        "point_member": ("point", members, None, "member of this point"),
        "point_x": ("point", fibres.xy[drawn, 0], LENGTH, "x, unloaded, with the imperfections"),
        "point_y": ("point", fibres.xy[drawn, 1], LENGTH, "y, unloaded, with the imperfections"),
        "point_ux": ("point", points["ux"].astype(float), LENGTH, "displacement in x"),
        "point_uy": ("point", points["uy"].astype(float), LENGTH, "displacement in y"),
        "yielded_share": (
            "point",
            points["yielded_share"].astype(float),
            "1",
            "share of the section's area that has yielded",
        ),
    }


def _force_variables(fibres: FibreFrame, path: Path, results: Results, step: int) -> dict[str, Variable]:
    shown = step - first_shown(path)
    largest, at = largest_moments(fibres, path, step, results.moment[shown], STATIONS)
    supported = np.array([name in fibres.model.supports for name in fibres.frame.node_names])
    nodes = "step", "node"
    along = "step", "member", "station"
    return {
        "reported_step": ((), shown, "1", "step whose forces and shape are reported"),
        "ux": (nodes, results.nodes[..., 0], LENGTH, "displacement in x"),
        "uy": (nodes, results.nodes[..., 1], LENGTH, "displacement in y"),
        "rz": (nodes, results.nodes[..., 2], "rad", "rotation, anticlockwise"),
        "fx": (nodes, results.reactions[..., 0], FORCE, "reaction to the right"),
        "fy": (nodes, results.reactions[..., 1], FORCE, "reaction upward"),
        "mz": (nodes, results.reactions[..., 2], MOMENT, "reaction, anticlockwise"),
        "supported": ("node", supported, None, "has a support"),
        "base_shear": ("step", 0.0 - results.reactions[..., 0].sum(axis=1), FORCE, "base shear"),
        "axial": (along, results.axial, FORCE, "axial force, tension positive"),
        "shear": (along, results.shear, FORCE, "shear force, dM/dx"),
        "moment": (along, results.moment, MOMENT, "moment, positive with tension on the right"),
        "deflection": (along, results.deflection, LENGTH, "deflection from the chord, positive to the left"),
        "strain": (
            along,
            results.strain,
            "1",
            "strain of the extreme fibre, absolute, averaged over one depth",
        ),
        "end_rotations": (("step", "member", "end"), results.end_rotations, "rad", "rotation of its own end"),
        "plastic_rotations": (
            ("step", "member", "zone"),
            results.plastic_rotations,
            "rad",
            "plastic rotation, with the sign of the moment",
        ),
        "max_moment": ("member", largest, MOMENT, "largest moment anywhere along the member, absolute"),
        "max_moment_at": ("member", at, "1", "its place, as a fraction of the length"),
    }


def _storey_variables(fibres: FibreFrame, results: Results) -> dict[str, Variable]:
    if (floors := floors_of(fibres.model)) is None:
        return {}
    drifts = floors.drifts(results.nodes[..., 0] - results.nodes[0, :, 0])
    shears = shears_at(fibres.frame, results, STATIONS, floors.levels[1:] - floors.heights / 2)
    return {
        "storey_height": ("storey", floors.heights, LENGTH, "height of the storey"),
        "storey_drift": (("step", "storey"), drifts, LENGTH, "drift since step 0"),
        "storey_shear": (
            ("step", "storey"),
            shears,
            FORCE,
            "horizontal force through the storey's mid-height",
        ),
    }


def path_variables(
    fibres: FibreFrame,
    path: Path,
    results: Results,
    displacement: tuple[Floats, Any, str],
    reported: int,
    until: float,
) -> tuple[dict[str, Variable], dict[str, Any]]:
    """Variables and coordinates. `displacement` is its values, unit and name.

    The shape is that at the path's step `reported`, and events after its step `until` are left out.
    """
    first = first_shown(path)
    shares = path.values(CONSTANT)[first:] if path.held else np.ones(path.steps + 1)
    variables: dict[str, Variable] = {
        "load_factor": ("step", path.values(SCALED)[first:], "1", "load factor"),
        "displacement": ("step", *displacement),
        "constant_share": ("step", shares, "1", "share of the constant loads"),
        **_event_variables(fibres, path, results, until),
        **plate_variables(fibres, path, first, displacement),
        **_shape_variables(fibres, path, reported),
        **_force_variables(fibres, path, results, reported),
        **_storey_variables(fibres, results),
    }
    coords: dict[str, Any] = {
        "node": list(fibres.frame.node_names),
        "member": list(fibres.frame.member_names),
        "station": STATIONS,
        "end": ["start", "end"],
        "zone": list(ZONES),
    }
    if "storey_height" in variables:
        coords["storey"] = 1 + np.arange(len(variables["storey_height"][1]))
    return variables, coords
