"""Laboratory tests of box and I beam-columns, each predicted from its sizes, fy, fu and forming alone."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from swayframe.analyses.pushover.run import pushover
from swayframe.analyses.strength.run import strength
from swayframe.arrays import Floats
from swayframe.errors import NoAnswerError
from swayframe.model.model import Model
from swayframe.sections.slenderness import HELD, OUTSTAND, plate_slenderness
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, published_rows
from swayframe.validation.shell import fallen_to

SOURCE = "specimens"
# The real amplitudes of the cyclic tests are not known, so all get these rotations.
CYCLES = [
    sign * size for size in (0.005, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.06) for sign in (1, -1, 1, -1)
]
_FARTHEST = 0.25
_CRUSHED = 0.2  # the shortening, over the length, past which a column no longer stands
_USUAL_E = 205e3
_USUAL_HARDENING = 1.2  # fu/fy where fu was not reported
_SIDE = 1e4
_MOMENT = 1e7
_BANDS = (0.45, 0.6, 0.9, math.inf)
_KINDS = {
    ("box", False): "welded boxes",
    ("box", True): "cold-formed tubes",
    ("i", False): "I sections",
}


class Specimen(NamedTuple):
    """A row of data/specimens.csv."""

    text: dict[str, str]

    def number(self, key: str, default: float = math.nan) -> float:
        return float(self.text[key] or default)

    @property
    def name(self) -> str:
        return self.text["id"]

    @property
    def pinned(self) -> bool:
        return self.text["setup"] == "pinned_end_moments"

    @property
    def cyclic(self) -> bool:
        return self.text["protocol"] != "monotonic"

    @property
    def slenderness(self) -> float:
        """R of its flange."""
        box = self.text["shape"] == "box"
        width = self.number("B_mm") - self.number("tw_mm") if box else self.number("B_mm") / 2
        ratio = width / self.number("tf_mm")
        return float(plate_slenderness(ratio, HELD if box else OUTSTAND, _USUAL_E, self.number("fy_MPa")))

    @property
    def rotations(self) -> list[float]:
        """A beam that was still gaining load is taken only as far as its test went."""
        if self.cyclic:
            return CYCLES
        still_rising = self.number("P_N") == 0 and not self.text["theta_80"] and self.text["theta_peak"]
        return [self.number("theta_peak") if still_rising else _FARTHEST]

    def section_tables(self) -> dict[str, Any]:
        width, depth, tf, tw = (self.number(f"{key}_mm") for key in ("B", "D", "tf", "tw"))
        section = {"width": width, "depth": depth, "tf": tf, "tw": tw, "material": "steel"}
        section |= {"shape": self.text["shape"], "forming": self.text["forming"]}
        fy = self.number("fy_MPa")
        if self.text["shape"] == "i":  # one steel for both plates, weighted by their plastic moduli
            flanges = width * tf * (depth - tf)
            web = tw * (depth - 2 * tf) ** 2 / 4
            fy = (flanges * fy + web * self.number("fy_web_MPa")) / (flanges + web)
            section["root_radius"] = self.number("root_radius_mm")
        fu = self.number("fu_MPa") if self.number("fu_MPa") > fy else _USUAL_HARDENING * fy
        steel = {"E": self.number("E_MPa", _USUAL_E), "fy": fy, "fu": fu}
        return {"materials": {"steel": steel}, "sections": {"column": section}}


class Prediction(NamedTuple):
    peak: float  # of what the test measured
    rotation_80: float = math.nan  # in one push, where that has fallen to 80%
    curve: Floats = np.empty((0, 2))  # rows of the chord's rotation and the base moment with P-δ


@cache
def specimens() -> list[Specimen]:
    return [Specimen(row) for row in published_rows("specimens.csv")]


def _model(specimen: Specimen, length: float, loads: list[dict[str, Any]], **tables: Any) -> Model:
    P = specimen.number("P_N")
    held = [{"node": "B", "force": [0, -P], "constant": True}] if P else []
    nodes = {"A": [0, 0], "B": [0, length]}
    return Model(**specimen.section_tables(), shear_strain=True, nodes=nodes, loads=held + loads, **tables)


def _pin_ended(specimen: Specimen) -> Prediction:
    moments = {"A": _MOMENT, "B": _MOMENT * specimen.number("end_moment_ratio")}
    model = _model(
        specimen,
        specimen.number("L_mm"),
        [{"node": node, "moment": moment} for node, moment in moments.items() if moment],
        supports={"A": "pinned", "B": {"x": "fixed"}},
        members={"column": {"from": "A", "to": "B", "section": "column", "bow": 0.001}},
        imperfection={"worst": True},
    )
    return Prediction(_MOMENT * float(strength(model)["ultimate"]))


def measured_as_tested(specimen: Specimen, sway: Floats, side: Floats, moment: Floats) -> Prediction:
    """From a cantilever's path."""
    length = specimen.number("shear_span_mm")
    rotation = sway / length
    curve = np.column_stack([rotation, moment])
    measured = side * length if specimen.text["peak_is"] == "HL" else moment
    if specimen.cyclic:
        return Prediction(float(np.max(measured * np.sign(sway))), curve=curve)
    fallen = fallen_to(0.8, rotation, measured)
    return Prediction(float(measured.max()), specimen.rotations[0] if math.isnan(fallen) else fallen, curve)


def _cantilever(specimen: Specimen) -> Prediction:
    length = specimen.number("shear_span_mm")
    model = _model(
        specimen,
        length,
        [{"node": "B", "force": [_SIDE, 0]}],
        supports={"A": "fixed"},
        members={"column": {"from": "A", "to": "B", "section": "column"}},
        pushover={"node": "B", "targets": [length * rotation for rotation in specimen.rotations]},
    )
    try:
        path = pushover(model)
    except NoAnswerError as error:  # a buckled column may lose its axial load
        if error.partial is None or "collaps" not in str(error):
            raise
        path = error.partial
    x, y = (path[key].sel(node="B").values for key in ("ux", "uy"))
    standing = np.logical_and.accumulate(y > -_CRUSHED * length)
    side = _SIDE * path["load_factor"].values
    moment = side * (length + y) + specimen.number("P_N") * x
    return measured_as_tested(specimen, x[standing], side[standing], moment[standing])


def predict(specimen: Specimen) -> Prediction:
    return _pin_ended(specimen) if specimen.pinned else _cantilever(specimen)


@cache
def _predictions() -> list[Prediction]:
    return [predict(specimen) for specimen in specimens()]


def _within(item: str, value: float, least: float, most: float) -> Check:
    status = "ok" if least <= value <= most else "failed"
    return Check(SOURCE, item, math.nan, float(value), status, f"from {least:g} to {most:g}")  # type: ignore[arg-type]


def checks() -> list[Check]:
    pairs = list(zip(specimens(), _predictions(), strict=True))
    peaks = np.array([test.number("peak_Nmm") / ours.peak for test, ours in pairs])
    rotations = np.array([test.number("theta_80") / ours.rotation_80 for test, ours in pairs])
    rotations = rotations[np.isfinite(rotations)]
    bands = np.searchsorted(_BANDS, [test.slenderness for test, _ in pairs])
    scatter = peaks.std(ddof=1) / peaks.mean()
    found = [
        _within("peak, test over prediction: mean", peaks.mean(), 0.97, 1.08),
        Check(
            SOURCE, "peak, test over prediction: scatter", math.nan, scatter, "indicative", "over the mean"
        ),
        _within("peak, test over prediction: least", peaks.min(), 0.75, 1.0),
        _within("rotation at 80%, test over prediction: median", np.median(rotations), 0.8, 1.25),
        _within(
            "rotation at 80%: share within a factor of 1.5",
            np.mean(abs(np.log(rotations)) <= math.log(1.5)),
            0.66,
            1,
        ),
    ]
    for at, (least, most) in enumerate(zip((0, *_BANDS), _BANDS, strict=False)):
        band = f"{least:g} to {most:g}" if math.isfinite(most) else f"above {least:g}"
        found.append(
            _within(f"peak, test over prediction: mean for R {band}", peaks[bands == at].mean(), 0.9, 1.15)
        )
    for test, ours in pairs:
        item = f"{test.name.replace('_', ' ')}: peak [kN m]"
        found.append(
            Check(SOURCE, item, test.number("peak_Nmm") / 1e6, ours.peak / 1e6, "indicative", "a test")
        )
    return found


def _scatter_charts() -> list[Chart]:
    by_kind: dict[str, list[tuple[float, float, float]]] = {kind: [] for kind in _KINDS.values()}
    for test, ours in zip(specimens(), _predictions(), strict=True):
        kind = _KINDS[test.text["shape"], test.text["forming"] == "cold-formed"]
        by_kind[kind].append((test.slenderness, ours.peak / 1e6, test.number("peak_Nmm") / 1e6))
    direct = [Series("", (3, 7000), (3, 7000), "dotted", 6)]
    ratios = [Series("", (0.25, 2.1), (1, 1), "dotted", 6)]
    for colour, ((kind, rows), mark) in enumerate(zip(by_kind.items(), ("s", "o", "^"), strict=True)):
        slenderness, predicted, tested = np.array(rows).T
        direct.append(Series(kind, predicted, tested, mark, colour))  # type: ignore[arg-type]
        ratios.append(Series(kind, slenderness, tested / predicted, mark, colour))  # type: ignore[arg-type]
    title = "Peak moments of beam-columns"
    return [
        Chart(f"{SOURCE}_peaks", title, "prediction [kN m]", "test [kN m]", direct, logarithmic=True),
        Chart(f"{SOURCE}_ratios", title, "slenderness R of the flange", "test over prediction", ratios),
    ]


def charts() -> list[Chart]:
    measured: dict[str, list[tuple[float, float]]] = {}
    for row in published_rows("specimen_curves.csv"):
        measured.setdefault(row["id"], []).append((float(row["rotation_rad"]), float(row["moment_kNm"])))
    panels = []
    for test, ours in zip(specimens(), _predictions(), strict=True):
        if test.name in measured and len(ours.curve):
            rotation, moment = np.array(measured[test.name]).T
            shown = np.logical_and.accumulate(np.abs(ours.curve[:, 0]) <= 1.1 * np.abs(rotation).max())
            x, y = ours.curve[shown].T
            series = [Series("test", rotation, moment, "line", 6), Series("prediction", x, y / 1e6)]
            panels.append((test.name.replace("_et_al", "").replace("__", " ").replace("_", " "), series))
    title = "Measured and predicted curves"
    return [
        *_scatter_charts(),
        Chart(f"{SOURCE}_curves", title, "rotation", "moment [kN m]", (), panels=panels),
    ]
