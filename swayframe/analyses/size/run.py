"""The lightest box whose critical strength meets a load."""

import math
from functools import reduce
from itertools import product

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.size.box_search import Grid, search_all, search_nearby
from swayframe.analyses.strength.run import strength
from swayframe.analyses.sweep import portals
from swayframe.analyses.sweep.models import run_models
from swayframe.arrays import Bools, Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.references import look_up
from swayframe.model.sections import Box
from swayframe.model.studies import Bounds, Sizing
from swayframe.model.units import AREA, FORCE, LENGTH, RATIO
from swayframe.report.results import Variable, make_result, warnings_of
from swayframe.sections.fibres import yield_stress
from swayframe.sections.properties import properties
from swayframe.studies.inputs import find_input
from swayframe.studies.job import INVALID, Job

SIZES = ("width", "depth", "tf", "tw")
_STEPS = 20  # at least, over the wider bounds, unless the step is given


def _request(model: Model) -> tuple[Sizing, str, Box, float]:
    """The table, the name and the shape of the box, and the load that it must carry."""
    if (table := model.size) is None:
        raise InputError(
            "[size] is missing: give it width and depth as [least, greatest], tf as a list, and the load"
        )
    if (name := table.section or (model.portal and model.portal.column)) is None:
        raise InputError("size.section is missing: name the box to size")
    try:
        name = look_up(name, model.sections, "section", "size.section")
    except ValueError as error:
        raise InputError(str(error)) from None
    if not isinstance(box := model.sections[name], Box):
        raise InputError(f'size.section: sections.{name} must have shape = "box"')
    yield_stress(model, name)
    if model.portal is None:
        if table.load is not None:
            raise InputError(
                "size.load is the force on each column of a [portal]. For a frame give load_factor"
            )
        if not any(name in member.sections for member in model.with_building_spelt_out().members.values()):
            raise InputError(f"size.section: no member has the section {name}")
        return table, name, box, table.load_factor or 1.0
    if table.load is None or table.load_factor is not None:
        raise InputError(
            "size.load is needed for a [portal], and no load_factor: give the force on each column"
        )
    if model.portal.height is None:
        raise InputError("portal.height is needed in place of slenderness, which changes with the section")
    if name != model.portal.column:
        raise InputError("size.section must be the portal's column. To size a beam, write out the frame")
    return table, name, box, table.load


def _grid(table: Sizing, box: Box) -> Grid:
    widest = max(high - low for low, high in (table.width, table.depth)) / _STEPS or table.width[0]
    decade = 10.0 ** math.floor(math.log10(widest))
    step = table.step or max(decade * each for each in (1, 2, 5) if decade * each <= widest * (1 + 1e-9))
    plates = np.array(list(product(sorted(set(table.tf)), sorted(set(table.tw or table.tf)))))
    if (
        math.prod((high - low) / step + 1 for low, high in (table.width, table.depth)) * len(plates)
        > limits.CASES / 10
    ):
        raise InputError(
            f"size.step gives more than the limit of {limits.CASES // 10:,} boxes: make it larger"
        )

    def sizes(bounds: Bounds) -> Floats:
        values = np.append(np.arange(bounds[0], bounds[1], step), bounds[1])
        return np.unique(values.round(10 - math.ceil(math.log10(bounds[1]))))

    def area(boxes: Floats) -> Floats:
        shapes = box.model_copy(update=dict(zip(SIZES, boxes.T, strict=True)))
        possible = reduce(np.logical_and, (holds for holds, _ in shapes.rules()))
        return np.where(possible, properties(shapes).area, np.nan)

    return Grid(sizes(table.width), sizes(table.depth), plates, area)


def _capacity(result: xr.Dataset, model: Model) -> Floats:
    """The critical strength in the measure of the load: a force for a portal, else a load factor."""
    if "critical" not in result:
        return np.full(result["status"].shape, np.nan)
    return np.asarray(
        result["critical"] * (result["squash_load"] if "squash_load" in result and model.portal else 1)
    )


def _shortfall(model: Model, load: float, tried: dict[tuple[float, ...], float], lost: list[str]) -> str:
    unit = model.unit_system.force if model.portal else "times the loads"
    said = f"no box within the bounds of [size] carries {load:.6g} {unit}"
    known = {box: capacity for box, capacity in tried.items() if not math.isnan(capacity)}
    if not known:
        cause = lost[0] if lost else "their plates lie beyond the range of Eq. 7, so offer thicker ones"
        return f"{said}; none has a critical strength: {cause}"
    box = max(known, key=known.__getitem__)
    sizes = ", ".join(f"{key} = {value:g}" for key, value in zip(SIZES, box, strict=True))
    return f"{said}; the strongest carries {known[box]:.6g}, with {sizes}. Widen the bounds or add plates"


def _least_capacity(jobs: list[Job], boxes: Floats, at_once: bool) -> tuple[Floats, list[xr.Dataset]]:
    """Over the combinations of loads, each of which is a job. Also the rows of each."""
    found = [(portals.run_portals if at_once else run_models)(job, boxes) for job in jobs]
    return np.min([_capacity(rows, jobs[0].model) for rows in found], axis=0), found


def size(model: Source, *, combination: str | None = None) -> xr.Dataset:
    """The lightest box of `[size]` that carries its load, confirmed by a last analysis on a finer mesh.

    It must carry each of a model's `[combinations]`, or the one named.
    """
    model = as_model(model) if combination is None else as_model(model).with_combination(combination)
    table, name, box, load = _request(model)
    # A stated stub strength belongs to the sizes in the file.
    open_model = model.with_values({f"sections.{name}.stub_strength": None, "size": None, "sweep": None})
    inputs = [find_input(open_model, f"sections.{name}.{key}") for key in SIZES]
    job, grid = Job(open_model, "strength", inputs), _grid(table, box)
    jobs = [job._replace(model=open_model.with_combination(each)) for each in model.combinations] or [job]
    at_once, tried, lost = (
        portals.suits(model, "strength", inputs),
        dict[tuple[float, ...], float](),
        list[str](),
    )

    def passes(boxes: Floats) -> Bools:
        keys = list(map(tuple, boxes.tolist()))
        if new := [key for key in keys if key not in tried]:
            capacities, found = _least_capacity(jobs, np.array(new), at_once)
            for rows in found:
                if not tried and (rows["status"] == INVALID).all():
                    raise InputError(rows["reason"].values[0])
            tried.update(zip(new, capacities.tolist(), strict=True))
            reasons = zip(*(rows["reason"].values for rows in found), strict=True)
            lost.extend(max(each) for each in reasons if any(each))
        return np.array([tried[key] >= load for key in keys])

    boxes = grid.boxes(grid.widths, grid.depths)
    if not len(boxes):
        raise InputError(
            "size: tf and tw are too thick for any box within width and depth. "
            f"Check that all four are in {model.unit_system.length}"
        )
    while (best := search_all(boxes, passes) if at_once else search_nearby(grid, passes)) is not None:
        sized = job.case(best)
        final = strength(sized, refine=2)
        squash = properties(sized.sections[name]).area * yield_stress(sized, name) if model.portal else 1.0
        if (capacity := float(final["critical"].min(skipna=False)) * squash) >= load:
            break
        tried[tuple(best.tolist())] = capacity
    else:
        raise NoAnswerError(_shortfall(model, load, tried, lost))

    governing = final.sel(combination=final["governing"].item()) if model.combinations else final
    measure, candidates = FORCE if model.portal else RATIO, np.array(list(tried))
    variables: dict[str, Variable] = {
        key: ((), value, LENGTH, key) for key, value in zip(SIZES, best, strict=True)
    }
    variables |= {
        "area": ((), grid.area(best[None])[0], AREA, "area"),
        "required": ((), load, measure, "load to carry"),
        "capacity": ((), capacity, measure, "critical strength, on a finer mesh"),
        "governs": ((), governing["governs"].item(), None, "what sets the critical strength"),
        "candidate_area": ("candidate", grid.area(candidates), AREA, "area"),
        "candidate_capacity": ("candidate", list(tried.values()), measure, "critical strength"),
    }
    variables |= {
        f"candidate_{key}": ("candidate", values, LENGTH, key)
        for key, values in zip(SIZES, candidates.T, strict=True)
    }
    if model.combinations:
        variables["governing"] = ((), final["governing"].item(), None, "combination with the least strength")
    warnings = warnings_of(final) + _cautions(model, box, lost)
    searched = "every lighter box" if at_once else "nearby boxes"
    return make_result(
        "size",
        model,
        variables,
        None,
        warnings,
        section=name,
        searched=searched,
        sized_model=final.attrs["model"],
    )


def _cautions(model: Model, box: Box, lost: list[str]) -> list[str]:
    found = []
    if box.stub_strength is not None:
        found.append("The stated stub_strength was set aside: each box has the value from its own plates.")
    if model.portal and model.portal.stiffness_ratio:
        found.append("stiffness_ratio was held, so the beam must be sized to match. Or give beam and span.")
    if lost:
        found.append(
            f"{len(lost)} boxes had no answer, and were taken not to carry the load. The first: {lost[0]}"
        )
    return found
