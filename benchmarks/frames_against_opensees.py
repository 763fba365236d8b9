"""`ultimate` against the exported OpenSees script, on random frames of every family.

    python benchmarks/frames_against_opensees.py [COUNT [FIRST_SEED]]

OpenSees cannot choose a branch at a bifurcation, so both are given the frame with a slight bow in each
straight member and a slight sway. Where the two differ, `trials` looks for the reason.
"""

import contextlib
import io
import math
import sys
import time
from collections import Counter
from collections.abc import Iterator
from itertools import count, islice
from typing import Any, NamedTuple

import numpy as np
import xarray as xr
from frame_families import family_of, random_frame

import swayframe
from swayframe.model.model import Model

SLIGHT = 1 / 2000
MOST_MEMBERS = 20
AGREES = 0.03
COARSE: dict[str, float] = {"ELEMENTS": 16, "STRIPS": 4, "STEPS": 12}
FINE: dict[str, float] = {"ELEMENTS": 40, "STRIPS": 6, "STEPS": 24}


class Comparison(NamedTuple):
    seed: int
    trial: str
    limit: str
    ours: float
    theirs: float
    said: str  # the script's last line

    @property
    def difference(self) -> float:
        return self.ours / self.theirs - 1

    def __str__(self) -> str:
        return (
            f"{self.seed:4} {family_of(self.seed):18} {self.trial:12} {self.limit:18} {self.ours:9.4g} "
            f"{self.theirs:9.4g} {self.difference:+7.1%}  {self.said[:70]}"
        )


def slightly_crooked(model: Model) -> Model:
    tables = swayframe.full_frame(model).to_dict()
    for member in tables["members"].values():
        member["bow"] = member["bow"] or SLIGHT
    return Model(**tables | {"imperfection": tables.get("imperfection") or {"sway": SLIGHT}})


def opensees(model: Model, mesh: dict[str, float]) -> tuple[float, str]:
    """The script's answer, or NaN, and the last that it says."""
    script: dict[str, Any] = {"__name__": "exported"}
    exec(swayframe.export_opensees(model), script)
    script.update(mesh)
    with contextlib.redirect_stdout(io.TextIOWrapper(said := io.BytesIO(), write_through=True)):
        try:
            return script["main"]("strength"), said.getvalue().decode().splitlines()[-1]
        except SystemExit as failure:
            return math.nan, str(failure)


def ours(model: Model, refine: int = 1) -> xr.Dataset:
    try:
        return swayframe.strength(model, refine=refine)
    except swayframe.NoAnswerError as error:
        return error.partial


def trials(seed: int, model: Model) -> Iterator[Comparison]:
    """The plain comparison, and then those that may explain a difference."""

    def against(trial: str, result: xr.Dataset, model: Model, mesh: dict[str, float]) -> Comparison:
        return Comparison(
            seed, trial, result["limit"].item(), float(result["ultimate"]), *opensees(model, mesh)
        )

    result = ours(model)
    yield (plain := against("plain", result, model, COARSE))
    if "unstable branch" in plain.said:
        yield against("unchecked", result, model, COARSE | {"DOUBT": math.inf})
    if plain.limit == "strain_limit" or (plain.limit == "peak" and "No peak" in plain.said):
        # The strain in a hinge depends on the mesh, so stop both at the displacement of our answer.
        reach = float(np.hypot(result["point_ux"], result["point_uy"]).max())
        stopped = model.with_values({"limits": {"displacement": reach}})
        yield against("same place", ours(stopped), stopped, COARSE | {"DOUBT": math.inf})
    yield against("finer", ours(model, 2), model, FINE | {"DOUBT": math.inf})


def main(frames: int = 300, first: int = 0) -> None:
    drawn = ((seed, slightly_crooked(random_frame(seed))) for seed in count(first))
    plain = []
    outcomes: Counter[str] = Counter()
    for seed, model in islice((each for each in drawn if len(each[1].members) <= MOST_MEMBERS), frames):
        outcome = "unexplained"
        for found in trials(seed, model):
            print(found, flush=True)
            plain += [found] * (found.trial == "plain")
            if abs(found.difference) <= AGREES:
                outcome = found.trial
                break
        outcomes[outcome] += 1
    for limit in sorted({each.limit for each in plain}):
        gaps = np.array([each.difference for each in plain if each.limit == limit])
        both = gaps[np.isfinite(gaps)]
        print(
            f"{limit}: {len(gaps)} frames, {len(both)} with both answers, {(abs(both) > AGREES).sum()} differ"
        )
        if len(both):
            print(f"  median {np.median(both):+.2%}, from {both.min():+.1%} to {both.max():+.1%}")
    print(f"The trial in which they agree within {AGREES:.0%}: {dict(outcomes)}; {time.process_time():.0f} s")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
