"""Wakabayashi (1965), section 3.2: six series of miniature portals under vertical and horizontal load.

His curves are lost, so these are the trends that his text states, and no numbers. The bars' depths
follow from the slenderness and the stiffness ratio. The steel is the stronger of his two, with no hardening.
"""

import math
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from swayframe.analyses.plastic_hinges.run import plastic_hinges
from swayframe.analyses.pushover.run import pushover
from swayframe.arrays import Floats
from swayframe.elastic.papers.wakabayashi import length_factor
from swayframe.model.model import Model
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check
from swayframe.validation.wakabayashi1965 import E, buckling_stress

SOURCE = "wakabayashi1965_portals"
SERIES = tuple(product((100, 50, 30), (0.5, 1.0)))  # slenderness, and the beam's stiffness over the column's
LOADS = (0.0, 0.1, 0.2, 0.4)  # of the buckling load
_SIZE, _THICKNESS, _FY = 20.0, 1.0, 2.73  # in cm and t/cm²
_KILOGRAM = 0.001


class _Test(NamedTuple):
    sway: Floats
    load: Floats
    hinge_sway: Floats
    hinge_load: Floats


def _portal(slenderness: float, beam: float, share: float) -> Model:
    depth = math.sqrt(12) * _SIZE / slenderness
    buckling = buckling_stress(length_factor(beam, np.ones(1)) * slenderness, _FY) * depth * _THICKNESS
    bar = {"shape": "rectangle", "material": "steel", "width": _THICKNESS}
    frame = {"bays": [_SIZE], "storeys": [_SIZE], "columns": "column", "beams": "beam"}
    tables = {
        "units": "tf-cm",
        "materials": {"steel": {"E": E, "fy": _FY}},
        "sections": {"column": bar | {"depth": depth}, "beam": bar | {"depth": depth * beam ** (1 / 3)}},
        "building": frame
        | {"column_loads": share * buckling, "constant_gravity": True, "lateral": _KILOGRAM},
        # About six times the sway at first yield, which grows with the slenderness.
        "pushover": {"node": "A1", "targets": [_SIZE * slenderness / 800]},
    }
    return Model.model_validate(tables)


@cache
def _tests(slenderness: float, beam: float) -> list[_Test]:
    models = (_portal(slenderness, beam, share) for share in LOADS)
    pairs = ((pushover(model), plastic_hinges(model)) for model in models)
    return [
        _Test(*(each[name].values for each in pair for name in ("displacement", "load_factor")))
        for pair in pairs
    ]


def _trends(tests: list[_Test]) -> dict[str, tuple[bool, float, str]]:
    """Each statement of the paper: whether it holds, a measure of it, and what that measure is."""
    peaks = np.array([test.load.max() for test in tests])
    at_peak = np.array([test.sway[test.load.argmax()] for test in tests])
    left = np.array([test.load[-1] for test in tests]) / peaks
    of_hinges = peaks / [test.hinge_load.max() for test in tests]
    return {
        "the greatest horizontal load falls as the axial force grows": (
            (np.diff(peaks) < 0).all(), peaks[-1] / peaks[0], "peak at 40% over peak at 0%",
        ),
        "without axial force the load is sustained": (left[0] > 0.99, left[0], "last load over the peak"),
        "at 20% and 40% the load falls after the stability limit": (
            (left[2:] < 0.95).all(), left[2:].max(), "last load over the peak, the larger of the two",
        ),
        "the deflection at the stability limit falls as the axial force grows": (
            (np.diff(at_peak) < 0).all(), at_peak[-1] / at_peak[1], "deflection at 40% over that at 10%",
        ),
        "a large axial force takes the strength below that of Vogel's method": (
            of_hinges[-1] < min(1, *of_hinges[:2]), of_hinges[-1], "peak over the plastic-hinge peak, at 40%",
        ),
    }  # fmt: skip


def checks() -> list[Check]:
    return [
        Check(
            SOURCE,
            f"λ = {series[0]}, kb = {series[1]:g}: {trend}",
            math.nan,
            float(value),
            "trend" if holds else "failed",
            note,
        )
        for series in SERIES
        for trend, (holds, value, note) in _trends(_tests(*series)).items()
    ]


def charts() -> list[Chart]:
    found = []
    for slenderness, beam in SERIES:
        curves = []
        for at, (share, test) in enumerate(zip(LOADS, _tests(slenderness, beam), strict=True)):
            drawn = test.load >= 0
            curves.append(
                Series(f"{share:.0%} of buckling", 10 * test.sway[drawn], test.load[drawn], "line", at)
            )
            curves.append(
                Series(
                    "plastic hinges" * (share == LOADS[-1]),
                    10 * test.hinge_sway,
                    test.hinge_load,
                    "dotted",
                    at,
                )
            )
        title = f"Wakabayashi's miniature portals, as computed: λ = {slenderness}, kb = {beam:g}"
        name = f"{SOURCE}_{slenderness}_{beam:.1f}".replace(".", "")
        found.append(Chart(name, title, "sway [mm]", "horizontal load [kgf]", curves))
    return found
