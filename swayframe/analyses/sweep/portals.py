"""A chunk of portals in one compiled run, with no Python work for each case."""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np
import xarray as xr

from swayframe.analyses.strength.portal_cautions import portal_cautions
from swayframe.analyses.strength.portal_values import PortalValues, portal_values
from swayframe.arrays import Bools, Floats
from swayframe.errors import InputError
from swayframe.model.model import Model
from swayframe.model.sections import Box, ElasticSection
from swayframe.report.results import make_result
from swayframe.sections.fibres import fibre_section
from swayframe.strength_curves import plates
from swayframe.strength_curves.plate_cautions import ADVICE, UNCHECKED, slender_plates
from swayframe.studies.inputs import Input, with_arrays
from swayframe.studies.job import INVALID, NO_ANSWER, OK, ROW, Job, join, notes


def suits(model: Model, command: str, inputs: Sequence[Input]) -> bool:
    """Whether every case is one column of the same shape and pattern."""
    portal = model.portal
    if (
        command != "strength"
        or portal is None
        or not model.is_one_column
        or any(each.choices for each in inputs)
    ):
        return False
    column = model.sections[portal.column]
    if isinstance(column, ElasticSection) or model.materials[column.material].fy is None:
        return False
    if column.forming:
        return False
    if column.residual and column.residual.pattern == "custom":
        if any(given.route[:2] == ("sections", portal.column) for given in inputs):
            return False  # its equilibrium hangs on the sizes
        fibre_section(model, portal.column)  # refuses it if it is out of equilibrium
    return all(
        given.route[0] in ("materials", "sections", "portal", "limits")
        and given.route[-1] not in ("base", "flange", "web")  # the count of ribs is one of plates
        and given.route[-1] not in ("fu", "grade", "forming", "local_buckling", "plate_bow")
        and not any(isinstance(step, int) for step in given.route)
        for given in inputs
    )


def _fault(job: Job, values: Sequence[float] | Floats, inputs: Sequence[Input] | None = None) -> str:
    try:
        job.case(values, inputs)
    except InputError as error:
        return " ".join(str(error).split())
    return ""


def _outside_range(job: Job, given: Input, values: Floats) -> Bools:
    """The values of one key that the model refuses. Those that it takes form an interval."""
    ordered = np.unique(values)

    def refused(value: float) -> bool:
        return bool(_fault(job, [value], [given]))

    if not (refused(ordered[0]) or refused(ordered[-1])):
        return np.zeros(len(values), bool)
    inside = next(
        (at for at in np.linspace(0, len(ordered) - 1, 9, dtype=int) if not refused(ordered[at])), None
    )
    if inside is None:
        return np.ones(len(values), bool)
    first = bisect_left(ordered, True, hi=inside, key=lambda value: not refused(value))
    last = bisect_left(ordered, True, lo=inside, key=refused) - 1
    return (values < ordered[first]) | (values > ordered[last])


def _spread(job: Job, values: Floats) -> Model:
    model = job.model
    for given, column in zip(job.inputs, values.T, strict=True):
        model = with_arrays(model, given.route, np.ascontiguousarray(column))
    return model


def _faults(job: Job, values: Floats) -> np.ndarray:
    """Why each case is invalid, or "". Only the few that a quick screening suspects are built as models."""
    model, suspect = _spread(job, values), np.zeros(len(values), bool)
    if _fault(job, values.min(axis=0)) or _fault(job, values.max(axis=0)):
        for given, column in zip(job.inputs, values.T, strict=True):
            suspect |= _outside_range(job, given, column)
    rules = [steel.yields_at_a_small_strain for steel in model.materials.values()]
    for section in model.sections.values():
        rules += [] if isinstance(section, ElasticSection) else [holds for holds, _ in section.rules()]
    for holds in rules:
        suspect |= np.logical_not(holds)
    faults = np.full(len(values), "", object)
    for at in np.flatnonzero(suspect):
        faults[at] = _fault(job, values[at])
    return faults


def _warnings(model: Model, found: PortalValues, count: int) -> np.ndarray:
    shape, steel = found.column.shape, found.column.steel
    cautions = list(portal_cautions(model, found))
    for plate in slender_plates(shape, steel, found.variables["ultimate"][1]):
        cautions.append((plate.slenderness > plate.limit, f"The {plate.name} {UNCHECKED}. {ADVICE}"))
    if isinstance(shape, Box):
        beyond = np.isnan(plates.box_stub_strength(shape, steel))
        cautions.append(
            (beyond, "R_fw lies beyond Eq. 7, so local buckling and the critical strength are unknown.")
        )
    # One bit a warning, so that cases with the same ones share one text.
    bits = sum(np.broadcast_to(applies, count) * 2**at for at, (applies, _) in enumerate(cautions))
    kinds, kind = np.unique(bits, return_inverse=True)
    texts = [" ".join(text for at, (_, text) in enumerate(cautions) if each >> at & 1) for each in kinds]
    return np.array(texts, object)[kind]


def _solve(job: Job, values: Floats) -> xr.Dataset:
    model = _spread(job, values)
    found = portal_values(model, len(values))
    result = make_result("", job.model, found.variables).drop_attrs(deep=False).rename(case=ROW)
    lost = np.isnan(result["ultimate"].values).astype(int)
    status = np.array([OK, NO_ANSWER], object)[lost]
    reason = np.array(["", "the column did not converge, and no peak was confirmed"], object)[lost]
    return result.assign(notes(status, reason, _warnings(model, found, len(values))))


def run_portals(job: Job, values: Floats) -> xr.Dataset:
    faults = _faults(job, values)
    sound = faults == ""
    if sound.all():
        return _solve(job, values)
    bad = faults[~sound]
    parts = [xr.Dataset(notes([INVALID] * len(bad), bad, [""] * len(bad)))]
    parts += [_solve(job, values[sound])] if sound.any() else []
    return join(parts).isel({ROW: np.argsort(np.argsort(sound, kind="stable"))})
