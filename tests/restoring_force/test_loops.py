"""Expected values are the closed forms of the bilinear and the elliptical loop."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import swayframe
from swayframe import InputError


def path(targets, points=100):
    return np.interp(np.arange((len(targets) - 1) * points + 1) / points, np.arange(len(targets)), targets)


def bilinear(x, hardening=0.0):
    """A spring of unit stiffness and strength."""
    plastic, force = 0.0, []
    for step, here in zip(np.diff(x, prepend=0).tolist(), x.tolist(), strict=True):
        plastic = min(max(plastic + step, -1), 1)
        force.append(hardening * here + (1 - hardening) * plastic)
    return np.array(force)


def reduced(x, hardening=0.0, **options):
    return swayframe.reduce((x, bilinear(x, hardening)), **options)


def ratio(ductility, hardening=0.0):
    return 2 * (ductility - 1) * (1 - hardening) / (np.pi * ductility * (1 + hardening * (ductility - 1)))


@pytest.mark.parametrize("ductility", [1.2, 1.5, 2, 4, 10])
@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize("way", [1, -1])
def test_elastic_plastic_loops(ductility, count, end, way):
    result = reduced(way * ductility * path([0, *[1, -1] * count, end], 600))
    assert result["energy"].values == approx([4 * (ductility - 1)] * count, rel=1e-3)
    assert result["damping"].values == approx([ratio(ductility)] * count, rel=1e-3)
    assert result["specific_damping"].values == approx(4 * np.pi * result["damping"].values)


@given(st.lists(st.floats(0.3, 12), min_size=1, max_size=6), st.floats(0, 0.3))
def test_growing_amplitudes_each_give_their_own_loop(sizes, hardening):
    sizes = np.sort(sizes)
    result = reduced(path([0, *(sign * size for size in sizes for sign in (1, -1)), 0], 400), hardening)
    assert result["damping"].values == approx(ratio(np.maximum(sizes, 1), hardening), abs=3e-3)


@pytest.mark.parametrize(
    ("targets", "energies"),
    [
        ([0, 4, -4, 4, -4], [12, 12]),
        ([0, 2, -2, 3, -3, 4, -4], [4, 8, 12]),
        ([0, 4, -4, 4, -4, -3], [12, 12]),  # unloaded at the end
        ([0, 6, -6, 3, -3, 1.5, -1.5, 0], [20, 8, 2]),
        ([0, 6, 0, 6, 0, 6, 0], [8, 8, 8]),
        ([0, 8, 2, 8, 2, 8], [8, 8]),
        ([0, -0.3, 4, -4, 5, -5, 0], [12, 16]),  # a first nudge the wrong way
        ([0, 4, -2, -1.5, -4, 4, -4, 0], [12, 12]),  # a pause on the way down
        ([0, 5], []),
        ([0, 5, 4], []),
        ([0, 5, -5], []),
    ],
)
def test_what_counts_as_a_cycle(targets, energies):
    assert reduced(path(targets, 400))["energy"].values == approx(energies, rel=2e-3)


@pytest.mark.parametrize("phase", [0, np.pi / 2, np.pi])
def test_a_viscous_loop_gives_back_its_damping_ratio(phase):
    angle = np.linspace(0, 10 * np.pi, 2001) + phase
    result = swayframe.reduce((3 * np.sin(angle), 7 * 3 * (np.sin(angle) + 2 * 0.1 * np.cos(angle))))
    assert result["damping"].values == approx([0.1] * 5, rel=1e-3)
    assert result["secant_stiffness"].values == approx([7] * 5)


def test_a_loop_given_by_its_corners_alone():
    x, force = [0, 1, *[4, 2, -4, -2] * 3, 4], [0, 1, *[1, -1, -1, 1] * 3, 1]
    result = swayframe.reduce((x, force))
    assert result["damping"].values == approx([ratio(4)] * 3)
    assert result["ductility"].values == approx([4, 4])
    unclosed = swayframe.reduce(([4, 2, -4, -2] * 3, [1, -1, -1, 1] * 3))
    assert unclosed["energy"].values == approx([12] * 3)


@pytest.mark.parametrize("points", [40, 400, 8000])
@pytest.mark.parametrize("noise", ["white", "ripple", "steps"])
def test_noise_is_not_a_cycle(points, noise):
    x, random = 4 * path([0, 0, 1, 1, -1, 1, -1, 1, -1, 0, 0], points), np.random.default_rng(5)
    scatter = random.normal(0, 0.03, len(x))
    seen = {"white": x + scatter, "ripple": x + 0.03 * np.sin(np.arange(len(x)) * min(0.9, 700 / points))}
    seen["steps"] = np.round((x + scatter / 3) * 20) / 20
    result = swayframe.reduce((seen[noise], bilinear(x) + random.normal(0, 0.005, len(x))))
    assert result["damping"].values == approx([ratio(4)] * 3, rel=0.03)


@pytest.mark.parametrize("start", [0, 0.25, 0.75])
@pytest.mark.parametrize("points", [20, 48, 200])
@pytest.mark.parametrize("noise", [0.01, 0.03])
def test_a_sparse_noisy_sine_keeps_its_count_of_cycles(start, points, noise):
    angle = 2 * np.pi * (start + np.arange(5 * points + 1) / points)
    loop = np.array([np.sin(angle), np.sin(angle) + 0.8 * np.cos(angle)])
    for seed in range(4):
        result = swayframe.reduce(loop + np.random.default_rng(seed).normal(0, noise, loop.shape))
        assert result["energy"].values == approx([0.8 * np.pi * np.sinc(2 / points)] * 5, rel=4 * noise)


@pytest.mark.parametrize("seed", range(3))
def test_noise_does_not_move_a_tip_down_the_unloading_branch(seed):
    x, random = 10 * path([0, *[1, -1] * 5, 0], 1000), np.random.default_rng(seed)
    result = swayframe.reduce(
        (x + random.normal(0, 0.1, len(x)), bilinear(x) + random.normal(0, 0.01, len(x)))
    )
    assert result["damping"].values == approx([ratio(10)] * 5, rel=0.03)
    assert result["stiffness"].values == approx([1, 1], rel=0.1)


def test_small_cycles_are_found_under_the_noise_of_a_dense_record():
    x = path([0, *(sign * size for size in (0.4, 1, 6) for sign in (1, -1)), 0], 3000)
    result = swayframe.reduce((x + np.random.default_rng(0).normal(0, 0.15, len(x)), bilinear(x)))
    assert result["max_displacement"].values == approx([0.4, 1, 6], abs=0.07)


def test_uneven_steps_are_not_taken_for_noise():
    time = np.unique(np.r_[np.random.default_rng(0).uniform(0, 5, 400), range(6)])
    x = np.interp(time, range(6), [0, 4, -4, 4, -4, 0])
    result = swayframe.reduce((x, bilinear(x)))
    assert (result["displacement"].values == x).all() and result["force_at_max"].values.tolist() == [1, 1]


def test_a_gauge_that_drops_out_is_left_out_with_a_warning():
    x = 4 * path([0, 1, -1, 1, -1, 0], 400)
    force = bilinear(x)
    x[700], force[900] = -9999, 50
    result = swayframe.reduce((x, force))
    assert result["energy"].values == approx([12, 12], rel=1e-3)
    assert "left out: 2, the first at point 701" in result.attrs["warnings"]


def test_many_small_cycles_are_not_noise():
    assert reduced(path([0, *[0.2, -0.2] * 100, 8, -8, 0], 30)).sizes["cycle"] == 101


def test_noise_alone_is_refused():
    with pytest.raises(InputError, match="noise"):
        swayframe.reduce(np.random.default_rng(1).normal(size=(2, 500)))


def test_the_sign_of_the_force_and_the_zero_of_the_gauge_do_not_matter():
    x = 4 * path([0, 1, -1, 1, -1, 0], 800)
    result = swayframe.reduce((x + 50, -bilinear(x)))
    assert result["energy"].values == approx([12, 12])
    assert result["yield_displacement"].values == approx([1, -1], rel=1e-2)
    assert "opposite sign" in result.attrs["warnings"]


def test_swapped_columns_are_pointed_out():
    x = 4 * path([0, 1, -1, 1, -1, 0])
    for hardening in (0, 0.2):
        assert "--force 1" in swayframe.reduce((bilinear(x, hardening), x)).attrs["warnings"]


@pytest.mark.parametrize("hardening", [0, 0.1])
@pytest.mark.parametrize("targets", [[0, 6, -6, 0], [0, 0.5, -0.5, 2, -2, 2, -2, 6, -6, 0]])
def test_the_skeleton_is_the_monotonic_curve(targets, hardening):
    result = reduced(path(targets, 1200), hardening)
    assert result["skeleton_force"].values[1:] == approx(
        np.interp(
            result["skeleton_displacement"][1:],
            [-6, -1, 1, 6],
            np.array([-1, -1, 1, 1]) + hardening * np.array([-5, 0, 0, 5]),
        )
    )
    assert result["stiffness"].values == approx([1, 1], rel=5e-3)
    assert result["yield_force"].values == approx([1, -1], rel=5e-3)
    assert result["ductility"].values == approx([6, 6], rel=5e-3)


def test_a_falling_branch_ends_the_ductility_at_80_per_cent():
    result = reduced(path([0, 9], 900), -0.05).sel(side="positive")
    assert float(result["yield_displacement"]) == approx(1, rel=1e-3)
    assert float(result["ultimate_displacement"]) == approx(5)
    assert float(result["absorbed_energy"][-1]) == approx(0.5 + 8 * 0.8)


def test_an_elastic_test_has_no_yield_point():
    assert reduced(path([0, 0.9, -0.9, 0]))["yield_force"].isnull().all()


@pytest.mark.parametrize("signs", [(1, 1), (-1, 1), (1, -1), (-1, -1)])
def test_southwell_and_the_knee_on_an_elastic_column(signs):
    load = np.linspace(0, 900, 901)
    sway = 2 * load / (1000 - load)
    result = swayframe.reduce(
        (signs[0] * sway, signs[1] * load), buckling=True, height=1000, squash_load=2000
    )
    assert (float(result["southwell_load"]), float(result["southwell_imperfection"])) == approx((1000, 2))
    knee = float(result["knee_load"])
    # d(δ/h)²/d(P/Py) of that hyperbola, which the rule sets to 2e-4.
    assert 2 * 2**2 * knee * 1000 / (1000 - knee) ** 3 * 2000 / 1000**2 == approx(2e-4, rel=0.01)


def test_a_straight_line_has_no_southwell_load():
    result = swayframe.reduce((np.arange(20.0), 3 * np.arange(20.0)), buckling=True)
    assert result["southwell_load"].isnull() and "no rising line" in result.attrs["warnings"]


@pytest.mark.parametrize(
    "record", [([1, 2], [1, 2, 3]), ([0, 1, np.nan], [0, 1, 2]), ([1, 1, 1], [0, 1, 2]), 3, None]
)
def test_what_is_no_curve_is_refused(record):
    with pytest.raises(InputError):
        swayframe.reduce(record)
