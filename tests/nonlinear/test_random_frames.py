"""The first of the benchmark's random frames."""

import pytest
from frame_families import FAMILIES, random_frame
from pytest import approx
from random_buildings import random_building
from random_frames import checks, cycles, softening

import swayframe


@pytest.mark.parametrize("seed", range(4 * len(FAMILIES)))
def test_a_random_frame_reaches_a_confirmed_limit(seed):
    result = swayframe.strength(random_frame(seed))
    loads, ultimate = result["load_factor"].values, float(result["ultimate"])
    if result["limit"] == "peak":
        assert loads[(loads == ultimate).argmax() :].min() < (1 - 1e-4) * ultimate
    else:
        assert loads[-1] == approx(ultimate, rel=1e-3) and "no peak" in result.attrs["warnings"]
    assert not result["first_yield"] > ultimate


@pytest.mark.parametrize("seed", range(1, 6))
def test_a_random_building_is_converged(seed):
    coarse, fine = (float(swayframe.strength(random_building(seed), refine=k)["ultimate"]) for k in (1, 2))
    assert coarse == approx(fine, rel=5e-3)


@pytest.mark.parametrize("study", [checks, cycles, softening])
@pytest.mark.parametrize("seed", range(len(FAMILIES), 2 * len(FAMILIES)))
def test_a_random_frame_passes_the_benchmarks_checks(study, seed):
    outcomes = " ".join(study(seed))
    assert outcomes and "FAULT" not in outcomes and "finishes" not in outcomes.partition(";")[2]
