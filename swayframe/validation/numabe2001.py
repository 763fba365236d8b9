"""Numabe, Morino and Kawaguchi (2001), Tables 1 to 3: frames tied to a core wall."""

from functools import cache

import numpy as np

from swayframe.elastic.papers.numabe import approximate_z, exact_z
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, published_rows
from swayframe.validation.printed_cells import judge_cell

# Two decimals are printed, and the authors' search for the root adds up to one in the last.
TOLERANCE = 0.011
_NAMES = {
    "z_approx": "approximate Z",
    "z_exact": "exact Z",
    "z_sway": "Z in sway",
    "z_braced": "Z, sway held",
}


def _computed(rows: list[dict[str, str]]) -> list[float]:
    exact, approximate = cache(exact_z), cache(approximate_z)
    values = []
    for row in rows:
        frame = float(row["k"]), float(row["n"]), int(row["m"]), row["beam_end"]
        z = exact(*frame, top_stiffness=float(row["a"]), top_z=1 / float(row["inv_kappa"]))
        if row["table"] == "3":
            held = exact(*frame, sway=False)
            cells = {"z_sway": z, "z_braced": held, "error": 1 - held / z}
        else:
            cells = {"z_exact": z, "z_approx": approximate(*frame), "error": approximate(*frame) / z - 1}
        values.append(cells[row["quantity"]])
    return values


def checks() -> list[Check]:
    rows, found = published_rows("numabe2001.csv"), []
    for row, value in zip(rows, _computed(rows), strict=True):
        name = _NAMES.get(row["quantity"], "error")
        item = f"Table {row['table']}, {row['beam_end']}, n = {row['n']}, m = {row['m']}: {name}"
        found.append(judge_cell("numabe2001", item, row, value, absolute=TOLERANCE))
    return found


def charts() -> list[Chart]:
    rows = [row for row in published_rows("numabe2001.csv") if row["quantity"] != "error"]
    printed, computed = np.array([float(row["published"]) for row in rows]), np.array(_computed(rows))
    sound = np.array([row["status"] == "ok" for row in rows])
    series = [
        Series("", (1.8, 5.8), (1.8, 5.8), "dotted", 6),
        Series("agrees", printed[sound], computed[sound], "o", 0),
        Series("known misprint", printed[~sound], computed[~sound], "x", 1),
    ]
    return [
        Chart("numabe2001_tables", "Numabe et al. (2001), Tables 1 to 3", "printed Z", "computed Z", series)
    ]
