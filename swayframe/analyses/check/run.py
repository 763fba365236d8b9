"""Everything that can be found wrong with a model without analysing it."""

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.units import FORCE, LENGTH
from swayframe.report.results import Variable, make_result
from swayframe.structure.frame import CONSTANT, SCALED, flat_frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.structure.member_loads import forces_at_nodes

SUMS = ("constant_fx", "constant_fy", "scaled_fx", "scaled_fy")


def _check_residual_stress(model: Model) -> None:
    for name, section in model.sections.items():
        residual = getattr(section, "residual", None)
        if residual and residual.pattern == "custom" and model.materials[section.material].fy:
            from swayframe.sections.fibres import fibre_section

            fibre_section(model, name)  # refuses a pattern that is not in equilibrium


def _check_sweep(given: Source, model: Model) -> None:
    if model.sweep is not None:
        from swayframe.studies.named_files import named_files
        from swayframe.studies.plan import make_plan

        files = named_files(given)
        for key, path in files.items():
            if not path.exists():
                raise InputError(f"sweep.{key}: {path} does not exist: check its name and folder")
        if model.sweep.vary or model.sweep.sample:  # a table may need the options of `sweep` to be read
            make_plan(model, model.sweep, None, {})


def _frame_variables(whole: Model) -> tuple[dict[str, Variable], list[str]]:
    frame = flat_frame(whole)
    refuse_mechanism(frame)
    totals = forces_at_nodes(frame).sum(axis=1)
    width, height = np.ptp(frame.xy, axis=0)
    variables: dict[str, Variable] = {
        "nodes": ((), len(whole.nodes), "1", "nodes"),
        "members": ((), len(whole.members), "1", "members"),
        "supports": ((), len(whole.supports), "1", "supports"),
        "width": ((), width, LENGTH, "width"),
        "height": ((), height, LENGTH, "height"),
    }
    for kind, name in ((CONSTANT, "constant"), (SCALED, "scaled")):
        for axis, total in zip("xy", totals[kind], strict=True):
            variables[f"{name}_f{axis}"] = ((), total, FORCE, f"sum of the {name} loads in {axis}")
    scaled = frame.has_loads(SCALED)
    return variables, ["The frame has no load for the load factor to scale."] * (not scaled)


def _by_combination(model: Model) -> tuple[dict[str, Variable], list[str]]:
    """The sums of the loads then run over `combination`."""
    each = {name: _frame_variables(full_frame(model.with_combination(name))) for name in model.combinations}
    variables = dict(next(iter(each.values()))[0])
    for key in SUMS:
        sums = np.array([found[key][1] for found, _ in each.values()])
        variables[key] = ("combination", sums, *variables[key][2:])
    return variables, [f"In {name}: {warning}" for name, (_, said) in each.items() for warning in said]


def check(model: Source, *, combination: str | None = None) -> xr.Dataset:
    """The size and total loads of a sound model. A wrong one, a mechanism included, raises InputError."""
    given, model = model, as_model(model)
    _check_sweep(given, model)
    if combination is not None:
        model = model.with_combination(combination)
    variables: dict[str, Variable] = {"sections": ((), len(model.sections), "1", "sections")}
    warnings: list[str] = []
    springs = model.shear_building
    if model.combinations:
        more, warnings = _by_combination(model)
        variables |= more
    elif model.members or model.building or model.portal:
        more, warnings = _frame_variables(full_frame(model))
        variables |= more
    elif springs is not None and springs.stiffness is not None:
        variables["storeys"] = ((), springs.storeys, "1", "storeys")
    elif springs is not None:
        raise InputError("shear_building: give stiffness, or a frame to fit the springs to")
    elif not model.sections:
        raise InputError(
            "the model has nothing to analyse: give [sections] with [nodes] and [members], [building] or "
            "[portal]; or give [shear_building]"
        )
    _check_residual_stress(model)
    coords = {"combination": list(model.combinations)} if model.combinations else None
    return make_result("check", model, variables, coords, warnings)
