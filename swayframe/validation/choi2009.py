"""Choi and Yoo (2009): our reconstruction of the fictitious-force iteration, on an example of our own.

The paper's numbers are lost to us, so nothing here verifies the method. The checks show only that two
separate calculations of the reconstruction agree.
"""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.buckling import find_buckling
from swayframe.elastic.fictitious_force import common_increment, per_column
from swayframe.elastic.layout import find_layout
from swayframe.model.model import Model
from swayframe.structure.frame import Frame, flat_frame
from swayframe.validation.check import Check, agrees, published_rows

_LABELS = {
    "conventional": "system buckling",
    "per_column": "a fictitious force for each column",
    "common_increment": "a common fictitious force, one update",
    "common_increment_tol_1e-3": "a common fictitious force, to 0.001",
    "common_increment_limit": "a common fictitious force, in the limit",
}


def _frame(columns: str, beams: str, forces: str) -> Frame:
    """One bay on a fixed base, with h = span = 1 and members that all but do not stretch."""
    sections = {
        EI: {"shape": "elastic", "material": "unit", "area": 1e9, "inertia": float(EI)}
        for EI in f"{columns};{beams}".split(";")
    }
    loads = (-np.diff([*map(float, forces.split(";")), 0.0])).tolist()
    building = {"columns": columns.split(";"), "beams": beams.split(";"), "column_loads": loads}
    tables = {"materials": {"unit": {"E": 1.0}}, "sections": sections}
    model = Model(**tables, building={"bays": [1.0], "storeys": [1.0] * len(loads), **building})
    return flat_frame(model.with_building_spelt_out())


def _by_method(frame: Frame) -> dict[str, tuple[Floats, int | None]]:
    """K from the lowest storey up, and the number of updates where that is a result."""
    buckling, columns = find_buckling(frame, 1), find_layout(frame).columns
    state = buckling.linear, buckling.compression(), columns
    stopped, equal = common_increment(*state), buckling.compression()
    equal[[column.members[0] for column in columns]] = 1.0  # the common force tends to equal forces
    forces = {
        "conventional": (buckling.compression()[:, 0], None),
        "per_column": (per_column(*state).forces, None),
        "common_increment": (common_increment(*state, most=1).forces, None),
        "common_increment_tol_1e-3": (stopped.forces, stopped.updates),
        "common_increment_limit": (common_increment(buckling.linear, equal, columns, most=0).forces, None),
    }
    left = [at for at, name in enumerate(frame.member_names) if name.startswith("cA")]
    return {
        key: (np.pi * np.sqrt(frame.EI[left] / force[left]), count) for key, (force, count) in forces.items()
    }


def checks() -> list[Check]:
    found, solved = [], {}
    for row in published_rows("choi2009_reconstruction.csv"):
        if row["frame"] not in solved:
            solved[row["frame"]] = _by_method(_frame(row["column_EI"], row["beam_EI"], row["column_force"]))
        ks, updates = solved[row["frame"]][row["method"]]
        k = float(ks[int(row["storey"]) - 1])
        same = agrees(k, float(row["recomputed"]), absolute=1e-5) and updates in (None, float(row["updates"]))
        item = f"K in storey {row['storey']} of the {row['frame']} frame, by {_LABELS[row['method']]}"
        note = f"Our own example: nothing is published. A separate calculation gives {row['recomputed']}."
        found.append(Check("choi2009", item, math.nan, k, "unverifiable" if same else "failed", note))
    return found
