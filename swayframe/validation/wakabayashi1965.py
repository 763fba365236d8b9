"""Wakabayashi (1965), section 2: buckling lengths, the Tokyo Station columns, and Muto's limits."""

import math

import numpy as np

from swayframe.elastic.papers.wakabayashi import CHART_BAYS, CHART_STOREYS, design_charts, length_factor
from swayframe.model.sections import Box
from swayframe.restoring_force.d_values import first_storey, upper_storey
from swayframe.restoring_force.inflection import standard_inflections
from swayframe.sections.properties import properties
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, compare, no_test_of_ours, published_rows
from swayframe.validation.printed_cells import judge_cell

SOURCE = "wakabayashi1965"
# In t/cm². The table's heading gives 3.3 for the yield stress, but its squash loads are for 3.0.
E, _FY = 2100.0, 3.0
_LENGTH_FACTOR = 2.061  # not printed: the one value that gives all seven slendernesses
_BY_THE_LENGTH_FACTOR = ("slenderness", "N_k_t", "N_over_Nk_pct")
_FROM_THE_PRINT = ("Z2_times_1000", "N_over_NE_pct")  # the printed load over the printed Euler load
_TOKYO = {
    "N_y_t": "squash load [t]",
    "N_E_100t": "Euler load [100 t]",
    "slenderness": "slenderness",
    "N_k_t": "buckling load [t]",
    "Z2_times_1000": "1000 Z²",
    "N_over_Nk_pct": "N/Nk [%]",
    "N_over_NE_pct": "N/NE [%]",
    "N_over_Ny_pct": "N/Ny [%]",
}


def buckling_stress(slenderness: float, fy: float) -> float:
    """In t/cm², by Table 1's implied tangent modulus: E (1 - ((s - 0.8 fy)/(0.2 fy))²) above 0.8 fy."""
    elastic = (math.pi / slenderness) ** 2 * E
    if elastic <= 0.8 * fy:
        return elastic
    return float(fy * (0.8 + 0.2 * np.roots([elastic, 0.2 * fy, 0.8 * fy - elastic]).max()))


def _buckling_lengths() -> list[Check]:
    rows, found = published_rows("wakabayashi1965_buckling_length.csv"), []
    printed = {
        (row["case"], row["kb"]): float(row["published"]) for row in rows if row["quantity"] == "lk_over_h"
    }
    for row in rows:
        item = f"Fig. 3, case {row['case']}, kb = {row['kb']}"
        if row["quantity"] == "lk_over_h":
            value = length_factor(float(row["kb"]), np.array(row["kc_bottom_up"].split(";"), float))
            found.append(judge_cell(SOURCE, f"{item}: lk/h", row, value, absolute=0.0002))
        else:
            value = 100 * (printed[row["case"], row["kb"]] / printed["(1)", row["kb"]] - 1)
            check = judge_cell(SOURCE, f"{item}: change from case (1) [%]", row, value, absolute=0.01)
            found.append(no_test_of_ours(check, "print_only"))
    return found


def _tokyo_cells(row: dict[str, str], printed: dict[str, float]) -> dict[str, float]:
    """One storey. The printed Euler load is above the plain box's, so later cells start from the print."""
    size, wall, load, height = (float(row[key]) for key in ("col_D_cm", "col_t_cm", "N_t", "h_cm"))
    area, inertia, *_ = properties(Box(material="steel", width=size, depth=size, tf=wall, tw=wall))
    euler = 100 * printed["N_E_100t"]
    slenderness = _LENGTH_FACTOR * math.pi * math.sqrt(E * area / euler)
    buckling = area * buckling_stress(slenderness, _FY)
    return {
        "N_y_t": area * _FY,
        "N_E_100t": math.pi**2 * E * inertia / height**2 / 100,
        "slenderness": slenderness,
        "N_k_t": buckling,
        "Z2_times_1000": 1000 * math.pi**2 * load / euler,
        "N_over_Nk_pct": 100 * load / buckling,
        "N_over_NE_pct": 100 * load / euler,
        "N_over_Ny_pct": 100 * load / (area * _FY),
    }


def _tokyo_station() -> list[Check]:
    rows, found = published_rows("wakabayashi1965_tokyo_station.csv"), []
    for row in rows:
        printed = {
            each["quantity"]: float(each["published"]) for each in rows if each["storey"] == row["storey"]
        }
        item = f"Table 1 (Tokyo Station), storey {row['storey']}: {_TOKYO[row['quantity']]}"
        # N/NE has two decimals, which for so small a number is coarser than 0.3%.
        last_digit = 0.01 * (row["quantity"] == "N_over_NE_pct")
        value = _tokyo_cells(row, printed)[row["quantity"]]
        check = judge_cell(SOURCE, item, row, value, relative=0.003, absolute=last_digit)
        if row["quantity"] in _FROM_THE_PRINT:
            check = no_test_of_ours(check, "print_only")
        found.append(no_test_of_ours(check, "fitted") if row["quantity"] in _BY_THE_LENGTH_FACTOR else check)
    return found


def _muto_limits() -> list[Check]:
    found = []
    for k in (0.1, 0.5, 1.0, 2.0, 5.0):
        limits = (
            ("D/kc, upper storey", "k/(2 + k)", k / (2 + k), upper_storey(k)),
            ("D/kc, fixed base", "(0.5 + k)/(2 + k)", (0.5 + k) / (2 + k), first_storey(k)),
            ("D/kc, pinned base", "0.5 k/(1 + 2k)", 0.5 * k / (1 + 2 * k), first_storey(k, base=0.0)),
            ("y0, one storey", "(1 + 3k)/(1 + 6k)", (1 + 3 * k) / (1 + 6 * k), standard_inflections(1, k)[0]),
        )
        for name, formula, closed, value in limits:
            item = f"Muto's limit at Z = 0, k = {k:g}: {name}"
            found.append(compare(SOURCE, item, closed, value, relative=1e-12, note=formula))
    return found


def checks() -> list[Check]:
    return _buckling_lengths() + _tokyo_station() + _muto_limits()


def charts() -> list[Chart]:
    beams, by_storeys, by_bays = design_charts()
    shown = (beams >= 0.25) & (beams <= 3)

    def curves(name: str, counts: tuple[float, ...], factors: np.ndarray) -> list[Series]:
        labels = (f"{name}: {count:g}".replace("inf", "∞") for count in counts)
        return [
            Series(label, beams[shown], factors[at, shown], "line", at) for at, label in enumerate(labels)
        ]

    rows = [row for row in published_rows("wakabayashi1965_buckling_length.csv") if row["case"] == "(1)"]
    kb, printed = ([float(row[key]) for row in rows] for key in ("kb", "published"))
    one_bay = [
        *curves("storeys", CHART_STOREYS, by_storeys),
        Series("printed, 5 storeys", kb, printed, "o", 6),
    ]
    axes = "beam stiffness ratio kb", "lk/h"
    return [
        Chart("wakabayashi1965_fig1", "Wakabayashi (1965), Fig. 1: one bay", *axes, one_bay),
        Chart(
            "wakabayashi1965_fig2",
            "Wakabayashi (1965), Fig. 2: four storeys",
            *axes,
            curves("bays", CHART_BAYS, by_bays),
        ),
    ]
