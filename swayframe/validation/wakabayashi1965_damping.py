"""Wakabayashi (1965), Table 3: the damping of bare and braced portals under repeated loading.

The specimens' sizes are lost but for their 12 mm plate, so the comparison is indicative only. Ours take
the proportions and steel of the paper's other series, with braces 4 mm deep.
"""

from functools import cache
from typing import Any

import numpy as np

from swayframe.analyses.pushover.run import pushover
from swayframe.analyses.reduce.run import reduce
from swayframe.model.model import Model
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, published_rows

SOURCE = "wakabayashi1965"
_DUCTILITIES = (2.0, 3.0, 5.0, 8.0)


def _portal(braced: bool, targets: list[float]) -> Model:
    bar = {"shape": "rectangle", "material": "steel", "width": 12}
    tables: dict[str, Any] = {
        "materials": {"steel": {"E": 206_000, "fy": 268, "hardening": 0.01}},
        "sections": {"frame": bar | {"depth": 13.86}, "brace": bar | {"depth": 4}},
        "building": {
            "bays": [200],
            "storeys": [200],
            "columns": "frame",
            "beams": "frame",
            "lateral": 1000,
            "braces": [{"bay": 1, "section": "brace", "joint": "rigid", "bow": 0.002}] * braced,
        },
        "pushover": {"node": "A1", "targets": targets},
    }
    return Model(**tables)


@cache
def damping(braced: bool) -> dict[float, float]:
    """By ductility, over the sway at first yield: the ratio in one cycle at each amplitude in turn."""
    first = pushover(_portal(braced, [3.0]))
    rising = first.isel(
        step=slice(int(np.argmax(first["load_factor"].values >= float(first["first_yield"]))) + 1)
    )
    sway = float(np.interp(float(first["first_yield"]), rising["load_factor"], rising["displacement"]))
    targets = [sign * ductility * sway for ductility in _DUCTILITIES for sign in (1, -1)]
    cycles = reduce(pushover(_portal(braced, [*targets, targets[-2]])))
    return dict(zip(_DUCTILITIES, cycles["damping"].values.tolist(), strict=True))


def checks() -> list[Check]:
    rows = published_rows("wakabayashi1965_damping.csv")
    return [
        Check(
            SOURCE,
            f"Table 3, {row['specimen']} ({row['frame']}), damping ratio at ductility {row['ductility']}",
            float(row["damping"]),
            damping(row["frame"] == "braced")[float(row["ductility"])],
            "indicative",
            "measured; the specimen's sizes are lost",
        )
        for row in rows
    ]


def charts() -> list[Chart]:
    rows, series = published_rows("wakabayashi1965_damping.csv"), []
    for colour, frame in enumerate(("bare", "braced")):
        ours, tested = damping(frame == "braced"), [row for row in rows if row["frame"] == frame]
        x, y = ([float(row[key]) for row in tested] for key in ("ductility", "damping"))
        series += [
            Series(f"Computed, {frame}", list(ours), list(ours.values()), "line", colour),
            Series(f"Table 3, {frame}", x, y, "o", colour),
        ]
    title = "Damping of portals, beside specimens of unknown size"
    return [Chart("wakabayashi1965_table3", title, "Ductility", "Equivalent viscous damping ratio", series)]
