"""Sato and Mitsui (2016): fifteen tests on square tubes as beam-columns.

We read them as pin-ended, with a constant axial load and a growing moment at one end. Nothing is tuned:
the tube is a sharp-cornered box, straight and free of residual stress, with hardening 0.005.
"""

from functools import cache

from swayframe.analyses.strength.run import strength
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.sections.properties import properties
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, published_rows

# Test over computed, to two decimals, by an independent fibre model with this reading of the tests.
BAND = (0.94, 1.09)
_KILONEWTON_METRE = 1e6


def _specimen(row: dict[str, str]) -> Model:
    size, wall, length, fy, ratio = (
        float(row[key]) for key in ("B_mm", "t_mm", "L_mm", "fy_MPa", "axial_ratio")
    )
    tube = Box(material="steel", width=size, depth=size, tf=wall, tw=wall)
    tables = {
        "materials": {"steel": {"E": 205_000, "fy": fy, "hardening": 0.005}},
        "sections": {"tube": tube},
        "nodes": {"foot": (0, 0), "head": (0, length)},
        "supports": {"foot": "pinned", "head": {"x": "fixed"}},
        "members": {"column": {"from": "foot", "to": "head", "section": "tube"}},
        "loads": [
            {"node": "head", "force": (0, -ratio * fy * properties(tube).area), "constant": True},
            {"node": "head", "moment": _KILONEWTON_METRE},
        ],
    }
    return Model.model_validate(tables)


@cache
def _moments() -> dict[str, tuple[float, float]]:
    """The tested and the computed peak moment of each specimen."""
    return {
        row["specimen"]: (float(row["peak_moment_kNm"]), float(strength(_specimen(row))["ultimate"]))
        for row in published_rows("sato2016.csv")
    }


def checks() -> list[Check]:
    found = []
    for name, (tested, computed) in _moments().items():
        inside = BAND[0] <= round(tested / computed, 2) <= BAND[1]
        note = f"test/computed = {tested / computed:.3f}; fails outside {BAND[0]} to {BAND[1]}"
        item = f"{name}: peak moment [kN m]"
        found.append(Check("sato2016", item, tested, computed, "indicative" if inside else "failed", note))
    return found


def charts() -> list[Chart]:
    series = [Series("test = computed", (0, 110), (0, 110), "line", 6)]
    for at, ratio in enumerate(BAND):
        series.append(
            Series("" if at else f"{BAND[0]} and {BAND[1]}", (0, 110), (0, 110 * ratio), "dotted", 6)
        )
    for at, size in enumerate(("125", "150")):
        tested, computed = zip(*(pair for name, pair in _moments().items() if name[1:4] == size), strict=True)
        series.append(Series(f"{size} mm tubes", computed, tested, "s" if at else "o", at))
    axes = "computed peak moment [kN m]", "tested peak moment [kN m]"
    return [Chart("sato2016_moments", "Sato and Mitsui (2016): tubes as beam-columns", *axes, series)]
