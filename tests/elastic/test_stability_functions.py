"""The stability functions and alignment charts against their textbook forms."""

import cmath
import math

import numpy as np
import pytest

from swayframe import InputError
from swayframe.elastic.alignment_chart import braced_k, equivalent_beam, sway_k
from swayframe.elastic.bending import bend
from swayframe.transfer_matrix.stability_functions import stability_functions


@pytest.mark.parametrize("q", [-900, -4.01, -3.99, -0.5, 0.5, 3.99, 4.01, 20, 39, 41, 85, 700])
def test_textbook_quotients(q):
    z = cmath.sqrt(q)
    sin, cos = cmath.sin(z), cmath.cos(z)
    below = 2 * (1 - cos) - z * sin
    expected = [((z * sin - q * cos) / below).real, ((q - z * sin) / below).real]
    assert stability_functions(float(q)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("q", [0.0, 1e-300, 1e-9, -1e-5, 1e-3])
def test_series_near_zero(q):
    expected = 4 - 2 * q / 15 - 11 * q**2 / 6300, 2 + q / 30 + 13 * q**2 / 12600
    assert stability_functions(q) == pytest.approx(expected, rel=1e-13)


def test_great_tension_does_not_overflow():
    assert stability_functions(-1e12) == pytest.approx((1e6 + 1, 1), rel=1e-5)


@pytest.mark.parametrize("q", [-100.0, 0.0, 30.0])
def test_series_for_varying_force_gives_the_same_functions(q):
    assert bend(np.array([[q, q]])).stiffness[0, 1, 1:] == pytest.approx(stability_functions(q), rel=1e-11)


@pytest.mark.parametrize(("ga", "gb"), [(1, 1), (0.01, 7), (30, 200), (0.3, 0.4)])
def test_charts_solve_their_equations(ga, gb):
    x = math.pi / sway_k(ga, gb)
    assert 0 < x < math.pi
    assert (ga * gb * x * x - 36) / (6 * (ga + gb)) == pytest.approx(x / math.tan(x))
    x = math.pi / braced_k(ga, gb)
    assert math.pi < x < 2 * math.pi
    assert ga * gb * x * x / 4 + (ga + gb) / 2 * (1 - x / math.tan(x)) + 2 * math.tan(
        x / 2
    ) / x == pytest.approx(1)


@pytest.mark.parametrize(
    ("g", "sway", "braced"), [((0, 0), 1, 0.5), ((0, math.inf), 2, 0.699156), ((math.inf,) * 2, math.inf, 1)]
)
def test_charts_at_their_corners(g, sway, braced):
    assert (sway_k(*g), braced_k(*g)) == pytest.approx((sway, braced))


@pytest.mark.parametrize("g", [-1, math.nan])
def test_impossible_g(g):
    with pytest.raises(InputError, match="G must"):
        sway_k(g, 1)


def test_equivalent_beam():
    assert [equivalent_beam(2, 12, sway) for sway in (True, False)] == pytest.approx([1, 1.5])
    assert [equivalent_beam(2, spring, True) for spring in (0, math.inf)] == [0, 2]
