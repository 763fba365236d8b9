"""The five tested portals of Nakai, Emi and Miki (1986): Tables 2 and 4.

Every frame gets the paper's standard imperfection and residual stress, with no side load and no
hardening. Nothing is fitted to a specimen.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import xarray as xr

from swayframe.analyses.section import section
from swayframe.analyses.strength import strength
from swayframe.model.model import Model
from swayframe.report.summary import Table
from swayframe.strength_curves.design import design_strength
from swayframe.strength_curves.plates import stub_strength
from swayframe.validation.check import Check, compare, published_rows

SOURCE = "nakai1986"
RESIDUAL = {"pattern": "welded-linear", "compression": 0.4}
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


def _model(row: dict[str, float]) -> Model:
    box: dict[str, Any] = {"shape": "box", "material": "steel", "residual": RESIDUAL}
    box |= {key: row[f"{key}_mm"] for key in ("width", "tf", "tw")}
    box["overhang"] = (row["width_mm"] - row["web_spacing_mm"] - row["tw_mm"]) / 2
    return Model(
        materials={"steel": {"E": 206000, "nu": 0.28, "fy": row["fy_MPa"]}},
        sections={part: box | {"depth": row[f"{part}_depth_mm"]} for part in ("column", "beam")},
        portal={"column": "column", "beam": "beam", "span": row["span_mm"], "height": row["height_mm"]},
    )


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
        frames.append(_Frame(name, printed, model, column, whole, float(formula)))
    return frames


def _table2(frame: _Frame) -> Iterator[Check]:
    sections, result = section(frame.model), frame.column
    ours = {
        "stiffness_ratio": result["stiffness_ratio"],
        "lambda_y": result["slenderness"] * result["length_elastic"],
    }
    for part in ("column", "beam"):
        one = sections.sel(section=part)
        ours[f"{part}_area_cm2"], ours[f"{part}_inertia_cm4"] = one["area"] / 1e2, one["inertia"] / 1e4
        ours[f"{part}_radius_cm"] = one["radius_of_gyration"] / 10
    ours["R_fw"] = sections["R_fw"].sel(section="column")
    for key, value in ours.items():
        # Sizes are printed to 1 mm in about 100, and ratios to two decimals.
        corrected = _CORRECTED.get((frame.name, key), float("nan"))
        yield compare(
            SOURCE, f"Table 2, {frame.name}, {key}", frame.printed[key], float(value), 0.01, 0.01, corrected
        )
    flange, note = (
        float(sections["R_f"].sel(section="column")),
        "the web spacing was inferred from this value",
    )
    yield Check(SOURCE, f"Table 2, {frame.name}, R_f", frame.printed["R_f"], flange, "unverifiable", note)


def _table4(frame: _Frame) -> Iterator[Check]:
    item, printed, peak = f"Table 4, {frame.name}", frame.printed, float(frame.column["ultimate"])
    yield compare(
        SOURCE,
        f"{item}, Pu/Py, recomputed",
        printed["ultimate_recomputed"],
        peak,
        0.005,
        note="an independent analysis",
    )
    whole = float(frame.whole["ultimate"])
    yield compare(
        SOURCE,
        f"{item}, Pu/Py as a full frame, recomputed",
        printed["ultimate_recomputed"],
        whole,
        0.01,
        note="an independent analysis of one column",
    )
    yield Check(SOURCE, f"{item}, Pu/Py", printed["ultimate_test"], peak, "indicative", "a test")
    yield Check(
        SOURCE, f"{item}, Pu/Py as a full frame", printed["ultimate_test"], whole, "indicative", "a test"
    )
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
    columns = ("Frame", "Pu test", "Pu analysis", "Pu full frame", "Pcr test", "Pcr analysis", "Eq. 16")
    rows = [
        (
            name,
            printed["ultimate_test"],
            column["ultimate"],
            whole["ultimate"],
            printed["buckling_test"],
            column["critical"],
            formula,
        )
        for name, printed, _, column, whole, formula in _frames()
    ]
    return Table("Nakai, Emi and Miki's five tested portals, as P/Py", columns, rows)
