"""The five tested portals of Nakai, Emi and Miki (1986): Tables 2 and 4.

Every frame gets the paper's standard imperfection and residual stress, with no side load and no
hardening. Nothing is fitted to a specimen. Each is also analysed as a welded frame whose plates buckle.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import xarray as xr

from swayframe.analyses.strength.run import strength
from swayframe.model.model import Model
from swayframe.report.summary import Table
from swayframe.sections.properties import properties
from swayframe.strength_curves.design import design_strength
from swayframe.strength_curves.plates import HELD, box_buckling_coefficient, plate_slenderness, stub_strength
from swayframe.validation.check import Check, compare, published_rows

SOURCE = "nakai1986"
RESIDUAL = {"pattern": "welded-linear", "compression": 0.4}
_FU = 400.0  # MPa: the least for the frames' mild steel, since none was printed
_ROUNDING = {"width": 0.5, "depth": 0.5, "tf": 0.005, "tw": 0.005}  # half the last printed digit, in mm
# Independently recomputed values of the cells that Table 2 misprints.
_CORRECTED = {
    ("F1", "beam_radius_cm"): 4.47,
    ("F3", "R_fw"): 0.59,
    ("F4", "R_fw"): 0.59,
    ("F5", "R_fw"): 0.54,
    ("F5", "lambda_y"): 0.67,
}


class _Frame(NamedTuple):
    name: str
    printed: dict[str, float]
    model: Model
    column: xr.Dataset  # analysed as one column
    whole: xr.Dataset  # and as a full frame
    formula: float  # Eq. 16 with the printed R_fw
    buckling: float  # Pu/Py of the full frame, with real steel and plates that buckle


def _model(row: dict[str, float]) -> Model:
    box: dict[str, Any] = {"shape": "box", "material": "steel", "residual": RESIDUAL}
    box |= {key: row[f"{key}_mm"] for key in ("width", "tf", "tw")}
    box["overhang"] = (row["width_mm"] - row["web_spacing_mm"] - row["tw_mm"]) / 2
    return Model(
        materials={"steel": {"E": 206000, "nu": 0.28, "fy": row["fy_MPa"]}},
        sections={part: box | {"depth": row[f"{part}_depth_mm"]} for part in ("column", "beam")},
        portal={"column": "column", "beam": "beam", "span": row["span_mm"], "height": row["height_mm"]},
    )


def _buckling_peak(model: Model) -> float:
    changes: dict[str, Any] = {"shear_strain": True, "materials.steel.fu": _FU}
    for part in model.sections:
        changes |= {f"sections.{part}.forming": "welded", f"sections.{part}.residual": None}
    return float(strength(model.with_values(changes))["ultimate"])


@cache
def _frames() -> list[_Frame]:
    frames = []
    for row in published_rows("nakai1986_tests.csv"):
        name = row.pop("frame")
        printed = {key: float(value) for key, value in row.items()}
        model = _model(printed)
        column, whole = strength(model), strength(model.with_values({"portal.full_frame": True}))
        formula = design_strength(
            float(column["slenderness"]), float(column["stiffness_ratio"]), stub_strength(printed["R_fw"])
        )
        frames.append(_Frame(name, printed, model, column, whole, float(formula), _buckling_peak(model)))
    return frames


def _table2(frame: _Frame) -> Iterator[Check]:
    """Each value may differ from the print by what the rounding of the printed sizes allows."""
    model, result, printed = frame.model, frame.column, frame.printed
    ours, slack = {}, {}
    for part in ("column", "beam"):
        box = model.sections[part]
        sizes = {key: getattr(box, key) + half for key, half in _ROUNDING.items()}
        nominal, largest = properties(box), properties(box.model_copy(update=sizes))
        for key, name, unit in (
            ("area", "area_cm2", 1e2),
            ("inertia", "inertia_cm4", 1e4),
            ("radius_of_gyration", "radius_cm", 10),
        ):
            ours[f"{part}_{name}"] = getattr(nominal, key) / unit
            slack[f"{part}_{name}"] = getattr(largest, key) / getattr(nominal, key) - 1
    ours["stiffness_ratio"] = float(result["stiffness_ratio"])
    slack["stiffness_ratio"] = slack["column_inertia_cm4"] + slack["beam_inertia_cm4"]
    ours["lambda_y"], slack["lambda_y"] = (
        float(result["slenderness"] * result["length_elastic"]),
        slack["column_radius_cm"],
    )
    # The spacing of the webs is lost, so R_fw is held against the printed R_f: R_fw = R_f sqrt(4/k_fw).
    # It takes the clear depth, as the paper does; `section` takes the depth between centre lines.
    tf, steel = printed["tf_mm"], model.materials["steel"]
    per_width = plate_slenderness(1 / tf, HELD, steel.E, steel.fy, steel.nu)
    clear = printed["column_depth_mm"] - 2 * tf
    k = box_buckling_coefficient(printed["R_f"] / per_width, clear, tf, printed["tw_mm"])
    ours["R_fw"], slack["R_fw"] = printed["R_f"] * (HELD / k) ** 0.5, 0.0
    for key, value in ours.items():
        corrected = _CORRECTED.get((frame.name, key), float("nan"))
        allowed = slack[key] * value + (0.05 if key.endswith(("cm2", "cm4")) else 0.005)
        yield compare(SOURCE, f"Table 2, {frame.name}, {key}", printed[key], value, 0, allowed, corrected)
    flange = printed["web_spacing_mm"] * per_width
    note = "the web spacing was inferred from this value"
    yield Check(SOURCE, f"Table 2, {frame.name}, R_f", printed["R_f"], flange, "unverifiable", note)


def _table4(frame: _Frame) -> Iterator[Check]:
    item, printed, peak = f"Table 4, {frame.name}", frame.printed, float(frame.column["ultimate"])
    yield compare(
        SOURCE,
        f"{item}, Pu/Py, recomputed",
        printed["ultimate_recomputed"],
        peak,
        0.005,
        note="a separate fibre program",
    )
    whole = float(frame.whole["ultimate"])
    yield compare(
        SOURCE,
        f"{item}, Pu/Py as a full frame, recomputed",
        printed["ultimate_recomputed"],
        whole,
        0.01,
        note="a separate fibre program, on one column",
    )
    yield Check(SOURCE, f"{item}, Pu/Py", printed["ultimate_test"], peak, "indicative", "a test")
    yield Check(
        SOURCE, f"{item}, Pu/Py as a full frame", printed["ultimate_test"], whole, "indicative", "a test"
    )
    thin = f"{item}, Pu/Py with plates that buckle"
    yield Check(SOURCE, thin, printed["ultimate_test"], frame.buckling, "indicative", "a test")
    yield Check(
        SOURCE,
        f"{item}, Pcr/Py",
        printed["buckling_test"],
        float(frame.column["critical"]),
        "indicative",
        "a test",
    )
    below = 0.895 <= frame.formula / printed["buckling_test"] <= 0.975
    note = "the text puts Eq. 16 3% to 10% below the tests"
    yield Check(
        SOURCE,
        f"{item}, Eq. 16",
        printed["buckling_test"],
        frame.formula,
        "trend" if below else "failed",
        note,
    )


def checks() -> list[Check]:
    return [check for table in (_table2, _table4) for frame in _frames() for check in table(frame)]


def formula_against_tests() -> tuple[list[float], list[float]]:
    return [frame.formula for frame in _frames()], [frame.printed["buckling_test"] for frame in _frames()]


def side_by_side() -> Table:
    columns = (
        "Frame",
        "Pu test",
        "Pu analysis",
        "Pu full frame",
        "Pu buckling plates",
        "Pcr test",
        "Pcr analysis",
        "Eq. 16",
    )
    rows = [
        (
            name,
            printed["ultimate_test"],
            column["ultimate"],
            whole["ultimate"],
            buckling,
            printed["buckling_test"],
            column["critical"],
            formula,
        )
        for name, printed, _, column, whole, formula, buckling in _frames()
    ]
    return Table("Nakai, Emi and Miki's five tested portals, as P/Py", columns, rows)
