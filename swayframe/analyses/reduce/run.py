"""The measures of a force-displacement curve, from a laboratory's record or from our own analysis."""

import math
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.reduce.variables import (
    buckling_variables,
    curve_variables,
    cycle_variables,
    side_variables,
    unit_labels,
)
from swayframe.errors import InputError
from swayframe.files.channels import Curve, read_curve
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.report.results import make_result
from swayframe.restoring_force.measures import Measures, measure

_SIDES = ("positive", "negative")


def reduce(
    record: Any,
    *,
    displacement: str | int | None = None,
    force: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    noise: float | None = None,
    buckling: bool = False,
    height: float | None = None,
    squash_load: float | None = None,
    against: Source | None = None,
    refine: int = 1,
    combination: str | None = None,
) -> xr.Dataset:
    """Cycles, skeleton curve, yield point, ductility, energy and damping.

    `record` is a CSV or xlsx file, a pair of arrays (displacement, force), or a `pushover` result.
    `displacement` and `force` choose columns by name or number. A reversal smaller than `noise` is no cycle.
    `buckling` adds the P-δ² knee and Southwell's load; with `height` and `squash_load` the knee follows the
    rule of `strength`. `against` takes a model through the same test, and `refine` is that analysis's.
    A model with `[combinations]` takes its loads from the `combination` named.
    """
    if combination is not None and against is None:
        raise InputError("combination chooses the loads of a model: give the model with --against")
    if isinstance(record, str | PathLike):
        curve = read_curve(Path(record), displacement, force, sheet, decimal, encoding)
    elif any(option is not None for option in (displacement, force, sheet, decimal, encoding)):
        raise InputError("displacement, force, sheet, decimal and encoding are for a file: leave them out")
    else:
        curve = as_curve(record, buckling)
    growth = _knee_growth(buckling, height, squash_load)
    test = measure(curve.displacement, curve.force, noise)
    units = unit_labels(curve)
    states = None
    if isinstance(record, xr.Dataset) and not buckling:
        from swayframe.analyses.reduce.comparison import to_limit_states

        test, states, said = to_limit_states(record, test)
        test.warnings.extend(said)
    variables, warnings = (
        curve_variables(test, units) | cycle_variables(test, units) | side_variables(test, units),
        [*curve.warnings, *test.warnings],
    )
    coords: dict[str, Any] = {"cycle": np.arange(1, len(test.cycles) + 1), "side": list(_SIDES)}
    if states is not None:
        variables["limit_state"] = "side", np.array(states), None, "to which the side is measured"
    if buckling:
        found, more = buckling_variables(test, units, growth)
        variables, warnings = variables | found, warnings + more
    model = None if against is None else as_model(against).with_one_loading(combination)
    if model is not None:
        ours, more = _analysed(model, curve, test, buckling, refine)
        rows = _ratios(test, ours, units, buckling, growth)
        coords["quantity"] = list(rows)
        measured, computed, labels = zip(*rows.values(), strict=True)
        warnings = warnings + more
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios = np.divide(measured, computed)
        variables |= {
            "model_displacement": (
                "step",
                ours.displacement,
                units["length"],
                "displacement in the analysis",
            ),
            "model_force": ("step", ours.force, units["force"], "force in the analysis"),
            "measured": ("quantity", np.array(measured), None, "in the test"),
            "computed": ("quantity", np.array(computed), None, "in the analysis"),
            "quantity_unit": ("quantity", np.array(labels), None, "unit"),
            "ratio": ("quantity", ratios, "1", "test over analysis"),
        }
        if len(ours.cycles) == len(test.cycles):
            for name in ("energy", "damping"):
                values = np.array([getattr(cycle, name) for cycle in ours.cycles], float)
                variables[f"model_{name}"] = ("cycle", values, variables[name][2], f"{name} in the analysis")
    names = {"displacement_name": curve.names[0], "force_name": curve.names[1]}
    result = make_result("reduce", model, variables, coords, warnings, record=curve.source, **names)
    result.attrs.pop("units", None)  # the record's own units hold, not the model's
    held = "" if model is None else f" against {model.title or 'the model'}"
    result.attrs["title"] = f"{curve.source or 'A curve'}{held}"
    return result


def as_curve(record: Any, buckling: bool) -> Curve:
    if isinstance(record, xr.Dataset):
        from swayframe.analyses.reduce.comparison import curve_of

        return curve_of(record, buckling)
    try:
        values = np.array(record, dtype=float)
    except (TypeError, ValueError):
        values = np.array(math.nan)
    if values.ndim != 2 or 2 not in values.shape or not np.isfinite(values).all():
        raise InputError(
            "a record is a path, a pushover result, or finite displacements and forces of one length"
        )
    return Curve(*np.ascontiguousarray(values if len(values) == 2 else values.T))


def _knee_growth(buckling: bool, height: float | None, squash_load: float | None) -> float | None:
    if height is None and squash_load is None:
        return None
    if not (buckling and height and squash_load and 1e-30 < height < 1e30 and 1e-30 < squash_load < 1e30):
        raise InputError("--height and --squash-load go together and with --buckling, and must be positive")
    from swayframe.transfer_matrix.batch import KNEE_GROWTH

    return KNEE_GROWTH * height**2 / squash_load


def _analysed(
    model: Model, curve: Curve, test: Measures, buckling: bool, refine: int
) -> tuple[Measures, list[str]]:
    """The model under the same test, in the record's units."""
    from swayframe.analyses.reduce.comparison import curve_of, driven, record_units

    length, force, warnings = record_units(curve, model)
    if buckling:
        from swayframe.analyses.strength.run import strength

        result = strength(model, refine=refine)
    else:
        result = driven(model, length * test.displacement[test.turns[1:]], refine)
    ours = curve_of(result, buckling)
    way = np.sign(test.displacement[test.turns[1]] * ours.displacement[-1]) if buckling else 1.0
    found = measure(way * ours.displacement / length, way * ours.force / force, 0.0)
    return found, [*warnings, *ours.warnings]


def _ratios(
    test: Measures, ours: Measures, units: dict[str, str], buckling: bool, growth: float | None
) -> dict[str, tuple[float, float, str]]:
    """As in Table 2 of Wakabayashi (1965), energy is also compared up to several points of the skeleton."""
    a, b = test.main_side, ours.main_side
    rows = {
        "stiffness": (a.stiffness, b.stiffness, units["stiffness"]),
        "strength": (np.abs(test.force).max(), np.abs(ours.force).max(), units["force"]),
    }
    if buckling:  # the analysis stops soon after its peak, so its whole energy is not the test's
        one, other = (buckling_variables(each, units, growth)[0] for each in (test, ours))
        rows |= {
            name: (one[name][1], other[name][1], units["force"]) for name in ("knee_load", "southwell_load")
        }
    else:
        rows["energy"] = (test.energy[-1], ours.energy[-1], units["energy"])
    reach = min(a.displacement[-1], b.displacement[-1])
    for share in (0.25, 0.5, 0.75, 1.0):
        name = f"skeleton energy to {share * reach:.4g} {units['length']}".strip()
        rows[name] = (a.energy_up_to(share * reach), b.energy_up_to(share * reach), units["energy"])
    return rows
