"""Cantilever piers whose plates buckle, against a shell model that shares no code with this package.

benchmarks/thin_walls/shell.py made the curves. They are computed, not measured, and they were in the fit.
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from swayframe.analyses.pushover.run import pushover
from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, compare

SOURCE = "shell"
Run = dict[str, Any]
STEEL = {"E": 206000.0, "fy": 315.0}
_BEYOND = np.array([1.5, 2.5])  # the least and the most push, over the shell's sway at 95% of the peak
# What plausible imperfections alone would move the shell's results by, doubled.
_PEAK = 0.10
_SWAY = {"U": 0.2, "S": 0.3, "I": 0.3, "T": 0.3}
_TURNS = 0.15
_FAMILIES = {"U": "boxes", "S": "stiffened boxes", "I": "I sections", "T": "pipes"}


class Capacity(NamedTuple):
    peak: float
    sway_95: float  # after the peak; NaN if the load never falls so far


def fallen_to(share: float, x: Floats, y: Floats) -> float:
    """The x at which y has first fallen to a share of its peak, or NaN."""
    peak = int(np.argmax(y))
    at = peak + int(np.argmax(y[peak:] < share * y[peak]))
    return float(np.interp(share * y[peak], y[[at, at - 1]], x[[at, at - 1]])) if at > peak else np.nan


def capacity(curve: Floats) -> Capacity:
    return Capacity(float(curve[:, 1].max()), fallen_to(0.95, *curve.T))


@cache
def runs() -> dict[str, Run]:
    text = (files("swayframe.validation") / "data" / "shell_piers.json").read_text(encoding="utf-8")
    return dict(json.loads(text))


def section_tables(run: Run) -> dict[str, Any]:
    return {
        "materials": {"steel": STEEL | {"hardening": run["hardening"]}},
        "sections": {"column": run["section"] | {"material": "steel", "local_buckling": True}},
    }


def pier_model(run: Run) -> Model:
    """Its load factor is H/Hy."""
    curve = np.array(run["curve"])
    fallen = capacity(curve).sway_95
    reach = curve[-1, 0] if np.isnan(fallen) else np.clip(curve[-1, 0], *(fallen * _BEYOND))
    held = [{"node": "B", "force": [0, -run["P"]], "constant": True}] if run["P"] else []
    return Model(
        **section_tables(run),
        shear_strain=True,
        nodes={"A": [0, 0], "B": [0, run["height"]]},
        supports={"A": "fixed"},
        members={"pier": {"from": "A", "to": "B", "section": "column"}},
        loads=[*held, {"node": "B", "force": [run["Hy"], 0]}],
        pushover={"node": "B", "targets": [run["dy"] * to for to in run["call"].get("targets", [reach])]},
    )


def predicted(run: Run, refine: int = 1) -> Floats:
    """Rows of sway/dy and H/Hy."""
    result = pushover(pier_model(run), refine=refine)
    return np.column_stack([result["ux"].sel(node="B") / run["dy"], result["load_factor"]])


@cache
def _curves(name: str) -> tuple[Floats, Floats]:
    return np.array(runs()[name]["curve"]), predicted(runs()[name])


def _at_turns(curve: Floats, targets: list[float]) -> list[float]:
    """The load where the sway first reaches each target in turn."""
    loads = []
    at = 0
    for target in targets:
        at += int(np.argmax(np.abs(curve[at:, 0] - target) < 1e-3))
        loads.append(float(curve[at, 1]))
    return loads


def pier_checks(name: str) -> list[Check]:
    shell, ours = _curves(name)
    if targets := runs()[name]["call"].get("targets"):
        turns = zip(targets[:-1], _at_turns(shell, targets), _at_turns(ours, targets), strict=False)
        return [
            compare(SOURCE, f"{name}: H/Hy at {to:+g} dy", theirs, own, _TURNS) for to, theirs, own in turns
        ]
    expected = capacity(shell)
    found = capacity(ours)
    return [
        compare(SOURCE, f"{name}: peak H/Hy", expected.peak, found.peak, _PEAK),
        compare(SOURCE, f"{name}: sway/dy at 95%", expected.sway_95, found.sway_95, _SWAY[name[0]]),
    ]


def checks() -> list[Check]:
    return [check for name in runs() for check in pier_checks(name)]


def _chart(file: str, title: str, names: list[str]) -> Chart:
    series = []
    for colour, name in enumerate(names):
        shell, ours = _curves(name)
        series += [Series("", shell[:, 0], shell[:, 1], "dashed", colour)]
        series += [Series(name, ours[:, 0], ours[:, 1], "line", colour)]
    return Chart(f"{SOURCE}_{file}", f"{title}: fibres, and the shell dashed", "sway/dy", "H/Hy", series)


def charts() -> list[Chart]:
    found = []
    for letter, family in _FAMILIES.items():
        names = [name for name in runs() if name[0] == letter and " " not in name]
        for start in range(0, len(names), 6):
            found.append(_chart(names[start], f"Piers with {family}", names[start : start + 6]))
    cyclic = [name for name in runs() if " " in name]
    return found + [_chart(name.replace(" ", "_"), f"Pier {name}", [name]) for name in cyclic]
