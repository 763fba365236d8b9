"""How reliable the frame solver is. Usage: random_frames.py limits|checked|cycles|thin [COUNT [FIRST]]

limits    10,000 frames: how many reach a confirmed limit
checked   1,000 of them against `refine=2` and against the same frame slightly bowed; and their reactions
cycles    1,000 cyclic pushovers: how many finish, or collapse and go on falling
thin      1,000 frames whose plates buckle: how many pass their peak and fall to 80% of it, or reach a limit
"""

import math
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any
from unittest.mock import patch

import numpy as np
import xarray as xr
from frame_families import family_of, random_cycles, random_frame
from numpy.random import Generator

import swayframe
from swayframe.model.model import Model
from swayframe.nonlinear import strength
from swayframe.nonlinear.discretisation.fibre_frame import discretise
from swayframe.nonlinear.solver import collapse
from swayframe.nonlinear.solver.leg import Ending
from swayframe.structure.frame import flat_frame
from swayframe.structure.member_loads import mean_intensity

DIFFERENT = 0.03
# Of its length. A bow of L/10,000 would really take 10% from a strut whose Euler and squash loads meet.
SLIGHT_BOW = 1e-6
BUCKLED = 0.02  # rad
BALANCED = 1e-4  # of the loads


def limit_reached(seed: int) -> Iterator[str]:
    found = strength.ultimate_load(discretise(random_frame(seed)))
    yield "FAULT: no answer" if found.limit == "none" else found.limit


def slightly_bowed(model: Model, bow: float = SLIGHT_BOW) -> Model:
    tables = model.to_dict()
    random = np.random.default_rng(0)
    for member in tables["members"].values():
        member["bow"] = member.get("bow") or bow * random.choice([-1, 1])
    return Model(**tables)


def unbalance(model: Model, result: xr.Dataset) -> float:
    """The most by which the reactions miss the loads at any step, over the loads' size."""
    frame = flat_frame(model)
    loads = np.hstack([frame.node_loads[..., :2], mean_intensity(frame) * frame.lengths[:, None]])
    applied = np.einsum("ks,knf->snf", [result["constant_share"], result["load_factor"]], loads)
    reactions = np.column_stack([result["fx"].sum("node"), result["fy"].sum("node")])
    return float(np.abs(applied.sum(axis=1) + reactions).max() / np.abs(applied).sum(axis=1).max())


def _bowing(found: strength.Ultimate) -> np.ndarray:
    """The angle through which the middle of each element has bent at the limit."""
    angles = found.path.record[math.ceil(found.step)].points["angle"]
    first = found.path.mesh.elements["first_point"]
    count = found.path.mesh.elements["last_point"] - first
    return angles[first + 2 * count // 3] - angles[first + count // 3]


def _difference(lower: strength.Ultimate, higher: strength.Ultimate) -> str:
    """Why two runs differ, where the higher passes through the end of the lower."""
    loads = higher.path.values(1)
    if lower.limit == "peak":
        tops = np.maximum.accumulate(loads)
        if (np.abs(tops[loads < tops] / lower.load - 1) < DIFFERENT).any():
            return "one curve, with a dip so near 0.5% that only one run counts it"
    moved = np.maximum.accumulate([step.displacement for step in higher.path.record])
    end = lower.path.record[math.ceil(lower.step)].displacement
    if lower.limit == "strain_limit" and abs(np.interp(end, moved, loads) / lower.load - 1) < DIFFERENT:
        return "one curve, still rising, on which the strain limit comes sooner or later"
    if np.isfinite(lower.path.bifurcation) and (_bowing(lower) * _bowing(higher) < -(BUCKLED**2)).any():
        return "a straight member has buckled to its other side"
    return "FAULT: unexplained"


def checks(seed: int) -> Iterator[str]:
    model = random_frame(seed)
    yield (
        "reactions balance" if unbalance(model, swayframe.strength(model)) < BALANCED else "FAULT: unbalanced"
    )
    found = strength.ultimate_load(discretise(model))
    for name, other in (("refine=2", discretise(model, 2)), ("bowed", discretise(slightly_bowed(model)))):
        again = strength.ultimate_load(other)
        if abs(again.load / found.load - 1) < DIFFERENT:
            yield f"{name}: within 3%"
        elif again.limit == "none":
            yield f"{name}: FAULT: no answer"
        else:
            print(f"seed {seed}: {name} gives {again.load / found.load:.3f} times as much")
            yield f"{name}: {_difference(*sorted((found, again), key=lambda each: each.load))}"


def _cycled(model: Model) -> str:
    try:
        swayframe.pushover(model)
    except swayframe.NoAnswerError as error:
        return "collapses" if "collapses" in str(error) else "FAULT: no answer"
    return "finishes"


def cycles(seed: int) -> Iterator[str]:
    """A collapse is checked by letting the frame fall three times as far before it is called one."""
    model = random_cycles(seed)
    outcome = _cycled(model)
    if outcome == "collapses":
        with patch.object(collapse, "FALL", 3 * collapse.FALL):
            outcome = f"collapses; if let fall further, {_cycled(model).removeprefix('FAULT: ')}"
    yield outcome


def thin_walled(random: Generator, section: dict[str, Any]) -> dict[str, Any]:
    """Boxes of b/t = 20 to 65, I sections of 12 to 30 and pipes of D/t = 30 to 120. Bars and rods stay."""
    section = {key: value for key, value in section.items() if key != "residual"}
    if section["shape"] in ("box", "i"):
        is_box = section["shape"] == "box"
        t = section["width"] / random.uniform(*((20, 65) if is_box else (12, 30)))
        web = max(t * random.uniform(0.6, 1), section["depth"] / 90)
        forming = "welded" if random.random() < 0.6 else "cold-formed" if is_box else "rolled"
        return section | {"tf": t, "tw": t if forming == "cold-formed" else web, "forming": forming}
    if section["shape"] == "pipe" and section["t"] < section["diameter"] / 3:
        return section | {"t": section["diameter"] / random.uniform(30, 120), "local_buckling": True}
    return section


def softening(seed: int) -> Iterator[str]:
    fibres = discretise(random_frame(seed, thin_walled))
    with patch.object(strength, "DIP", 0.2):
        found = strength.ultimate_load(fibres)
    if found.limit == "none":
        yield "FAULT: no answer"
    elif found.ending is Ending.COLLAPSED:
        yield "falls under its constant loads"
    else:
        yield "falls to 80%" if found.path.values(1)[-1] < 0.8 * found.load else "reaches a limit"


STUDIES = {
    "limits": (limit_reached, 10_000),
    "checked": (checks, 1000),
    "cycles": (cycles, 1000),
    "thin": (softening, 1000),
}


def main(name: str = "limits", count: str = "", first: str = "0") -> None:
    study, usual = STUDIES[name]
    outcomes: Counter[str] = Counter()
    for seed in range(int(first), int(first) + int(count or usual)):
        try:
            found = list(study(seed))
        except swayframe.NoAnswerError:
            found = ["FAULT: no answer under its gravity alone"]
        outcomes.update(found)
        for outcome in found:
            if "FAULT" in outcome:
                print(f"seed {seed} ({family_of(seed)}): {outcome}", flush=True)
    for outcome, number in sorted(outcomes.items()):
        print(f"{number:6d}  {outcome}")


if __name__ == "__main__":
    main(*sys.argv[1:])
