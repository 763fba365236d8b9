"""The variables of a reduced record, in the record's own units."""

import math

import numpy as np

from swayframe.errors import InputError
from swayframe.files.channels import Curve
from swayframe.report.results import Variable
from swayframe.restoring_force.buckling_test import knee, rising_branch, southwell
from swayframe.restoring_force.measures import Measures


def unit_labels(curve: Curve) -> dict[str, str]:
    length, force = curve.units
    energy = force if length == "rad" else f"{force} {length}"
    both = bool(length and force)
    return {
        "length": length,
        "force": force,
        "energy": energy * both,
        "stiffness": f"{force}/{length}" * both,
    }


def curve_variables(test: Measures, units: dict[str, str]) -> dict[str, Variable]:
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


def cycle_variables(test: Measures, units: dict[str, str]) -> dict[str, Variable]:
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


def side_variables(test: Measures, units: dict[str, str]) -> dict[str, Variable]:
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
            "ultimate_displacement", units["length"], "at 80% of the peak; else the last, or a limit state"
        ),
        "ductility": both("ductility", "1", "ultimate over yield displacement", 1),
    }


def buckling_variables(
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
