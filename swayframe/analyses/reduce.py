"""The measures of a force-displacement curve, from a laboratory's record or from our own analysis."""

import math
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.results import Variable, make_result, warnings_of
from swayframe.errors import InputError
from swayframe.files.channels import Curve, read_curve
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.restoring_force.buckling_test import knee, rising_branch, southwell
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
) -> xr.Dataset:
    """Cycles, skeleton curve, yield point, ductility, energy and damping.

    `record` is a CSV or xlsx file, a pair of arrays (displacement, force), or a `pushover` result.
    `displacement` and `force` choose columns by name or number. A reversal smaller than `noise` is no cycle.
    `buckling` adds the P-δ² knee and Southwell's load; with `height` and `squash_load` the knee follows the
    rule of `strength`. `against` takes a model through the same test, and `refine` is that analysis's.
    """
    if isinstance(record, str | PathLike):
        curve = read_curve(Path(record), displacement, force, sheet, decimal, encoding)
    elif any(option is not None for option in (displacement, force, sheet, decimal, encoding)):
        raise InputError("displacement, force, sheet, decimal and encoding are for a file: leave them out")
    else:
        curve = _as_curve(record, buckling)
    growth = _knee_growth(buckling, height, squash_load)
    test = measure(curve.displacement, curve.force, noise)
    units = _units(curve)
    variables, warnings = _curve(test, units) | _cycles(test, units) | _sides(test, units), test.warnings
    coords: dict[str, Any] = {"cycle": np.arange(1, len(test.cycles) + 1), "side": list(_SIDES)}
    if buckling:
        found, more = _buckling(test, units, growth)
        variables, warnings = variables | found, warnings + more
    model = None if against is None else as_model(against)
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
    result.attrs["title"] = " against ".join(
        filter(None, (curve.source, model and (model.title or "the model")))
    )
    return result


def _as_curve(record: Any, buckling: bool) -> Curve:
    if isinstance(record, xr.Dataset):
        from swayframe.analyses.against import curve_of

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


def _units(curve: Curve) -> dict[str, str]:
    length, force = curve.units
    energy = force if length == "rad" else f"{force} {length}"
    both = bool(length and force)
    return {
        "length": length,
        "force": force,
        "energy": energy * both,
        "stiffness": f"{force}/{length}" * both,
    }


def _curve(test: Measures, units: dict[str, str]) -> dict[str, Variable]:
    ahead, behind = (np.array([side.displacement, side.force]) for side in test.sides)
    skeleton = np.concatenate((-behind[:, :0:-1], ahead), axis=1)
    return {
        "displacement": ("point", test.displacement, units["length"], "displacement"),
        "force": ("point", test.force, units["force"], "force"),
        "absorbed_energy": ("point", test.energy, units["energy"], "work done on the specimen so far"),
        "skeleton_displacement": (
            "skeleton",
            skeleton[0],
            units["length"],
            "displacement on the skeleton curve",
        ),
        "skeleton_force": ("skeleton", skeleton[1], units["force"], "force on the skeleton curve"),
        "noise": ((), test.gate, units["length"], "largest reversal taken as noise"),
    }


def _cycles(test: Measures, units: dict[str, str]) -> dict[str, Variable]:
    peak, trough, energy, damping = np.array(test.cycles, float).reshape(-1, 4).T
    (most, least), (high, low) = (
        each[np.array([peak, trough], int)] for each in (test.displacement, test.force)
    )
    ductility = (most - least) / (2 * test.main_side.yield_displacement)
    return {
        "energy": ("cycle", energy, units["energy"], "area of the loop"),
        "damping": ("cycle", damping, "1", "equivalent viscous damping ratio"),
        "specific_damping": ("cycle", 4 * math.pi * damping, "1", "specific damping capacity"),
        "max_displacement": ("cycle", most, units["length"], "displacement at the peak"),
        "min_displacement": ("cycle", least, units["length"], "displacement at the trough"),
        "force_at_max": ("cycle", high, units["force"], "force at the peak"),
        "force_at_min": ("cycle", low, units["force"], "force at the trough"),
        "secant_stiffness": (
            "cycle",
            (high - low) / (most - least),
            units["stiffness"],
            "slope from tip to tip",
        ),
        "cycle_ductility": ("cycle", ductility, "1", "half the range over the yield displacement"),
    }


def _sides(test: Measures, units: dict[str, str]) -> dict[str, Variable]:
    def both(name: str, unit: str, words: str, sign: int = -1) -> Variable:
        return (
            "side",
            np.array([getattr(test.sides[0], name), sign * getattr(test.sides[1], name)]),
            unit,
            words,
        )

    return {
        "stiffness": both("stiffness", units["stiffness"], "initial stiffness", 1),
        "yield_displacement": both("yield_displacement", units["length"], "yield displacement"),
        "yield_force": both("yield_force", units["force"], "yield force"),
        "peak_force": both("peak_force", units["force"], "peak force"),
        "ultimate_displacement": both(
            "ultimate_displacement", units["length"], "at 80% of the peak, or the last"
        ),
        "ductility": both("ductility", "1", "ultimate over yield displacement", 1),
    }


def _buckling(
    test: Measures, units: dict[str, str], growth: float | None
) -> tuple[dict[str, Variable], list[str]]:
    sway, load = rising_branch(test.displacement, test.force)
    if len(load) < 4:
        raise InputError("a buckling test needs at least four readings up to its peak load")
    at, line, warnings = knee(sway, load, growth), southwell(sway, load), []
    if math.isnan(line.load):
        warnings.append("Southwell's plot has no rising line: the sway does not grow faster than the load.")
    elif line.fit < 0.95 or line.load < load[-1]:
        why = f"is not straight (r² = {line.fit:.2f})" if line.fit < 0.95 else "gives less than the peak load"
        warnings.append(f"Southwell's plot {why}, so its estimate is doubtful.")
    return {
        "knee_load": ((), load[at], units["force"], "load at the knee of P against δ²"),
        "knee_displacement": ((), sway[at], units["length"], "sway at the knee"),
        "knee_growth": (
            (),
            math.nan if growth is None else growth,
            None,
            "dδ²/dP of the rule; NaN for the chord",
        ),
        "southwell_load": ((), line.load, units["force"], "elastic critical load from Southwell's line"),
        "southwell_imperfection": (
            (),
            line.imperfection,
            units["length"],
            "initial sway from Southwell's line",
        ),
        "southwell_fit": ((), line.fit, "1", "r² of Southwell's line"),
    }, warnings


def _analysed(
    model: Model, curve: Curve, test: Measures, buckling: bool, refine: int
) -> tuple[Measures, list[str]]:
    """The model under the same test, in the record's units."""
    from swayframe.analyses.against import curve_of, driven, record_units

    length, force, warnings = record_units(curve, model)
    if buckling:
        from swayframe.analyses.strength import strength

        result = strength(model, refine=refine)
    else:
        result = driven(model, length * test.displacement[test.turns[1:]], refine)
    ours = curve_of(result, buckling)
    way = np.sign(test.displacement[test.turns[1]] * ours.displacement[-1]) if buckling else 1.0
    found = measure(way * ours.displacement / length, way * ours.force / force, 0.0)
    return found, [*warnings, *warnings_of(result)]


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
        one, other = (_buckling(each, units, growth)[0] for each in (test, ours))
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
