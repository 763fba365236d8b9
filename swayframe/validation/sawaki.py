"""Sawaki, Morino and Kawaguchi, Tables 1 to 3: semi-rigid rectangular and fish-bone frames."""

from functools import cache

import numpy as np

from swayframe.elastic.papers.sawaki import SemiRigidFrame, equivalent_z, exact_z
from swayframe.validation.check import Check, published_rows
from swayframe.validation.printed_cells import judge_cell

TOLERANCE = 0.001  # one in the last printed decimal
_CASES = {"permitted": "sway", "prevented": "braced"}
_NAMES = {"z_exact": "exact Z", "z_approx": "approximate Z", "z_chart": "chart's Z", "error": "error"}


def _rectangle(stiffnesses: tuple[str, ...], sway: bool) -> dict[str, float]:
    """The cells of one frame, from its bottom beam and springs (blank for a fixed base) and its top ones."""
    floors = np.array([float(text) for text in stiffnesses if text]).reshape(-1, 3)
    frame = SemiRigidFrame("rectangular" if len(floors) == 2 else "fixed-base", np.ones(1), *floors.T)
    joints = np.full(len(floors), np.inf)
    exact, approximate = exact_z(frame, sway), equivalent_z(frame, sway)[0]
    rigid = exact_z(frame._replace(left=joints, right=joints), sway)
    errors = {"error": 1 - approximate / exact, "error_vs_rigid": 1 - exact / rigid}
    return {"z_exact": exact, "z_approx": approximate} | errors


def _rectangles() -> list[Check]:
    cells, found = cache(_rectangle), []
    for row in published_rows("sawaki_rectangular.csv"):
        stiffnesses = tuple(row[key] for key in ("kg", "kgs1", "kgs2", "kb", "kbs1", "kbs2"))
        frame = f"kb = {row['kb']} ({row['kbs1']}, {row['kbs2']})"
        if row["kg"]:
            frame += f", kg = {row['kg']} ({row['kgs1']}, {row['kgs2']})"
        name = _NAMES.get(row["quantity"], "loss against rigid joints")
        item = f"Table {row['table']}, {frame}, {_CASES[row['sidesway']]}: {name}"
        value = cells(stiffnesses, row["sidesway"] == "permitted")[row["quantity"]]
        found.append(judge_cell("sawaki", item, row, value, absolute=TOLERANCE))
    return found


def _fish_bones() -> list[Check]:
    found = []
    for row in published_rows("sawaki_fishbone.csv"):
        # Only the sum of a floor's two equivalent beams can be inferred, so each is taken as half of it.
        columns = np.array(row["kc_bottom_up"].split(";"), float)
        beams = np.array(row["sum_equivalent_beams_bottom_up"].split(";"), float) / 2
        frame = SemiRigidFrame("fish-bone", columns, beams, beams * np.inf, beams * np.inf)
        sway = row["sidesway"] == "permitted"
        exact, chart = exact_z(frame, sway), equivalent_z(frame, sway)[int(row["storey"] or 1) - 1]
        value = {"z_exact": exact, "z_chart": chart, "error": 1 - chart / exact}[row["quantity"]]
        if row["quantity"] != "z_chart":
            # With the frame's figure lost, a disagreement of unknown cause is not shown to be a misprint.
            row = row | {"status": "unverifiable"}
        storey = f", storey {row['storey']}" if row["storey"] else ""
        item = f"Table 3, frame {row['frame']}, {_CASES[row['sidesway']]}{storey}: {_NAMES[row['quantity']]}"
        found.append(judge_cell("sawaki", item, row, value, absolute=TOLERANCE))
    return found


def checks() -> list[Check]:
    return _rectangles() + _fish_bones()
