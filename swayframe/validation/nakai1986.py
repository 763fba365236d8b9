"""Nakai, Emi and Miki (1986): Tables 1, 5 and 6, and the equivalents of Figs. 9 to 13."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import xarray as xr

from swayframe.analyses.strength.portal_values import basic_column_curve, equivalent_slenderness
from swayframe.analyses.strength.run import strength
from swayframe.analyses.sweep.run import sweep
from swayframe.model.model import Model
from swayframe.report.summary import Table
from swayframe.strength_curves import plates
from swayframe.strength_curves.columns import jshb
from swayframe.strength_curves.design import JSHB_LENGTH_FACTOR, design_strength, effective_slenderness
from swayframe.transfer_matrix.portal import half_wave, portal_column, standard_sway
from swayframe.validation import nakai1986_tests as tests
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, compare, no_test_of_ours, published_rows

SOURCE = tests.SOURCE
_RATIO, _SLENDERNESS = "portal.stiffness_ratio", "portal.slenderness"
_RATIOS = (0, 1, 3, 5)
_STRENGTHS = {"ultimate": "Pu", "local_buckling": "PuL", "sway_buckling": "Pcru"}
_WIDTH, _CLEAR, _THICKNESS, _FY, _STUB_STRENGTH = 162.5, 104.0, 4.5, 314.0, 0.8615  # Table 5


def table6_frame(stiffness_ratio: float = 3, slenderness: float = 0.6) -> Model:
    box = {"shape": "box", "material": "steel", "width": _WIDTH, "depth": _CLEAR + 2 * _THICKNESS}
    box |= {"tf": _THICKNESS, "tw": _THICKNESS, "stub_strength": _STUB_STRENGTH, "residual": tests.RESIDUAL}
    return Model(
        materials={"steel": {"E": 210000, "fy": _FY}},
        sections={"column": box},
        portal={"column": "column", "stiffness_ratio": stiffness_ratio, "slenderness": slenderness},
    )


@cache
def _grid() -> xr.Dataset:
    vary = {_RATIO: _RATIOS, _SLENDERNESS: np.round(np.linspace(0.15, 0.9, 51), 3).tolist()}
    return sweep(table6_frame().with_values({"sweep": {"vary": vary}}))


@cache
def _table6() -> dict[str, np.ndarray]:
    rows = published_rows("nakai1986_table6.csv")
    table = {key: np.array([float(row[key] or "nan") for row in rows]) for key in rows[0]}
    table["critical"] = np.fmin(table["local_buckling"], table["sway_buckling"])
    table["formula"] = design_strength(table["slenderness"], table["stiffness_ratio"], _STUB_STRENGTH)
    return table


def _table1() -> Iterator[Check]:
    for row in published_rows("nakai1986_table1.csv"):
        z, item = half_wave(float(row["stiffness_ratio"])), f"Table 1, K = {row['stiffness_ratio']}"
        yield compare(SOURCE, f"{item}, he/h", float(row["length_factor"]), np.pi / z, absolute=0.001)
        yield compare(
            SOURCE, f"{item}, h/δ0", float(row["height_over_sway"]), 1 / standard_sway(z), absolute=1
        )


def _table5() -> Iterator[Check]:
    def box_slenderness(depth: float, E: float) -> float:
        k = plates.box_buckling_coefficient(_WIDTH, depth, _THICKNESS, _THICKNESS)
        return float(plates.plate_slenderness(_WIDTH / _THICKNESS, k, E, _FY))

    stated, fitting = box_slenderness(_CLEAR, 210000), box_slenderness(_CLEAR + _THICKNESS, 206000)
    note = "the printed value needs the centre-line depth and E = 206000"
    yield compare(
        SOURCE, "Table 5, R_fw as stated", 0.641, stated, absolute=0.001, corrected=0.629, note=note
    )
    yield no_test_of_ours(
        compare(SOURCE, "Table 5, R_fw with that depth and E", 0.641, fitting, absolute=0.001), "fitted"
    )
    yield compare(
        SOURCE, "Table 5, k_pl at R_fw = 0.641", _STUB_STRENGTH, plates.stub_strength(0.641), absolute=5e-4
    )


def _table6_checks() -> Iterator[Check]:
    table = _table6()
    for at, (ratio, slenderness) in enumerate(
        zip(table["stiffness_ratio"], table["slenderness"], strict=True)
    ):
        ours = _grid().sel({_RATIO: ratio, _SLENDERNESS: slenderness})
        for name, symbol in _STRENGTHS.items():
            item = f"Table 6, K = {ratio:g}, λ0 = {slenderness:g}, {symbol}/Py"
            printed, value = table[name][at], float(ours[name])
            if name != "sway_buckling":
                yield compare(SOURCE, item, printed, value, 0.015)
                independent = table[f"{name}_recomputed"][at]
                yield compare(
                    SOURCE, f"{item}, recomputed", independent, value, 0.005, note="a separate fibre program"
                )
            elif not np.isnan(printed):
                note = "our rule was fitted to these values"
                yield no_test_of_ours(compare(SOURCE, item, printed, value, 0.07, note=note), "fitted")
    errors = 100 * (table["formula"] / table["critical"] - 1)
    note = "the text says within 4% of Table 6"
    for which, stated, found, right in (("least", -4, errors.min(), -7), ("greatest", 4, errors.max(), 8)):
        check = compare(SOURCE, f"Eq. 16 against Table 6, {which} %", right, found, absolute=0.5, note=note)
        yield no_test_of_ours(check._replace(published=stated), "print_only")


def checks() -> list[Check]:
    return [*_table1(), *tests.checks(), *_table5(), *_table6_checks()]


def _printed(name: str, ratio: float, colour: int, label: str = "") -> Series:
    table = _table6()
    rows = table["stiffness_ratio"] == ratio
    return Series(label, table["slenderness"][rows], table[name][rows], "o", colour)


def _fig9() -> Chart:
    curves, marks = [], dict[str, list[tuple[float, float]]]()
    for colour, slenderness in enumerate(np.unique(_table6()["slenderness"])):
        result = strength(table6_frame(3, float(slenderness)))
        sway, load = (result["displacement"] / result["height"]).values, result["load_factor"].values
        curves.append(Series(f"λ0 = {slenderness:g}", sway[sway < 0.03], load[sway < 0.03], "line", colour))
        for name in _STRENGTHS:
            if result[name].notnull():
                at = np.argmax(load >= float(result[name]))
                marks.setdefault(name, []).append((sway[at], load[at]))
    for name, style in zip(_STRENGTHS, ("o", "s", "^"), strict=True):
        x, y = zip(*marks[name], strict=True)
        curves.append(Series(_STRENGTHS[name], x, y, style, 6))  # type: ignore[arg-type]
    return Chart("nakai1986_fig9", "Fig. 9: P-δ curves for K = 3", "δ/h", "P/Py", curves)


def charts() -> list[Chart]:
    grid, table, column = _grid(), _table6(), portal_column(table6_frame())
    x, wide = grid[_SLENDERNESS].values, np.linspace(0.1, 1.2, 45)
    fig10, fig11, fig12 = list[Series](), list[Series](), list[Series]()
    for colour, (name, symbol) in enumerate(_STRENGTHS.items()):
        fig10 += [
            Series(symbol, x, grid[name].sel({_RATIO: 3}).values, "line", colour),
            _printed(name, 3, colour),
        ]
    for colour, ratio in enumerate(_RATIOS):
        knee, label = grid["sway_buckling"].sel({_RATIO: ratio}).values, f"K = {ratio}"
        fig11 += [Series(label, x, knee, "line", colour), _printed("sway_buckling", ratio, colour)]
        fig12.append(Series(label, x, equivalent_slenderness(column, knee), "line", colour))
        fig12.append(Series("", x, effective_slenderness(x, ratio), "dashed", colour))
    fig11.append(Series("Pin-ended column, Pu0", wide, basic_column_curve(column, wide), "dashed", 6))
    fig11.append(Series("JSHB", wide, jshb(wide), "dotted", 6))
    fig12.append(Series("JSHB, β = 1.5", x, JSHB_LENGTH_FACTOR * x, "dotted", 6))
    ours = [
        float(grid["critical"].sel({_RATIO: k, _SLENDERNESS: s}))
        for k, s in zip(table["stiffness_ratio"], table["slenderness"], strict=True)
    ]
    fig13 = [
        Series("Equal", (0.3, 1.05), (0.3, 1.05), "dotted", 6),
        Series("Our analysis", table["formula"], ours, "x", 0),
        Series("Table 6", table["formula"], table["critical"], "o", 1),
        Series("Tests F1 to F5", *tests.formula_against_tests(), "s", 2),
    ]
    return [
        _fig9(),
        Chart("nakai1986_fig10", "Fig. 10: strengths for K = 3 (circles: Table 6)", "λ0", "P/Py", fig10),
        Chart("nakai1986_fig11", "Fig. 11: sway buckling (circles: Table 6)", "λ0", "Pcru/Py", fig11),
        Chart("nakai1986_fig12", "Fig. 12: effective slenderness (dashed: Eq. 12)", "λ0", "λy = β λ0", fig12),
        Chart(
            "nakai1986_fig13",
            "Fig. 13: Eq. 16 against analysis and tests",
            "P*cr/Py by Eq. 16",
            "Pcr/Py",
            fig13,
        ),
    ]


def tables() -> list[Table]:
    return [tests.side_by_side()]
