import numpy as np
import pytest
from portal_models import portal

from swayframe import strength_curves as curves
from swayframe.strength_curves import interaction


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        (curves.jshb, [1, 0.8365, 0.564, 1 / 4.773]),
        (curves.aij, [0.9904, 0.94, 0.76, 0.25]),
        (curves.aisc, [0.658**0.04, 0.658**0.25, 0.658, 0.877 / 4]),
    ],
)
def test_column_curves_by_hand(curve, expected):
    assert curve([0.2, 0.5, 1, 2]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("curve", "alpha"), [("a0", 0.13), ("a", 0.21), ("b", 0.34), ("c", 0.49), ("d", 0.76)]
)
def test_eurocode_solves_the_ayrton_perry_equation(curve, alpha):
    slenderness = np.array([0.2, 0.5, 1, 2])
    chi = curves.eurocode(slenderness, curve)
    assert (1 - chi) * (1 - chi * slenderness**2) == pytest.approx(alpha * (slenderness - 0.2) * chi)
    assert np.all(chi <= np.minimum(1, slenderness**-2))


def test_jshb_plate_curve():
    assert curves.jshb_plate([0.3, 0.7, 1, 2]) == pytest.approx([1, 1, 0.5, 0.125])


def test_design_formula_by_hand_and_outside_its_range():
    effective = 0.6 * 11 / 7 - 12 / 70
    by_hand = (1 - 0.545 * (effective - 0.2)) * (0.8 + (0.48 * effective) ** 2)
    assert curves.design_strength(0.6, 3, 0.8) == pytest.approx(by_hand)
    assert curves.design_strength(0.2, 0, 1) == 1
    assert np.isnan(curves.design_strength(np.array([0.91, 0.5]), np.array([1, 5.1]), 0.8)).all()


def test_interaction_is_eq_4_as_printed():
    model = portal(section={"stub_strength": 0.8615})
    box = interaction.interaction_curve(model.sections["column"], model.materials["steel"])
    k, flanges, webs = 0.8615, 2 * 162.5 * 4.5, 2 * 104 * 4.5
    f, w = flanges / (flanges + webs), webs / (flanges + webs)
    m = flanges * 108.5 / 2 / (flanges * 108.5 / 2 + 104**2 * 4.5 / 2)
    for p in (0, 0.1, 0.3):
        cubic = (
            (2 * (1 - m) - m * w / f) * (p / w) ** 3 / k**2 - (3 * (1 - m) - m * w / f) * (p / w) ** 2 / k + k
        )
        assert interaction.moment_capacity(box, p, 1.0) == pytest.approx(cubic)
    assert interaction.moment_capacity(box, 0.6, -1.0) == pytest.approx(m / f * (k - 0.6))
    assert interaction.moment_capacity(box, -0.5, 1.0) == k  # tension counts as no load
