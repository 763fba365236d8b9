"""The portal's column against closed forms."""

import numpy as np
import pytest
from portal_models import portal
from scipy.optimize import brentq

import swayframe as sf
from swayframe.analyses.strength.portal_values import basic_column_curve
from swayframe.transfer_matrix.portal import portal_column

# At a tiny yield strain the column neither shortens nor turns far: classical second-order theory.
CLASSICAL = {"fy": 0.021}


def elastic_part(result):
    return result.isel(step=(result["yielded_share"].max("station") < 1e-9).cumprod().values.astype(bool))


def euler_load(ratio, slenderness):
    z = brentq(lambda z: 6 * np.sin(z) + ratio * z * np.cos(z), 1.5, 3.2)
    return (z / np.pi / slenderness) ** 2


def amplification_error(ratio, refine):
    """A column bent in its own mode sways by w0 P/(Pe - P) (Timoshenko and Gere, section 1.12)."""
    model = portal("rectangle", {}, {"fy": 0.5}, stiffness_ratio=ratio, slenderness=1.2, sway=6e-4)
    path = elastic_part(sf.strength(model, refine=refine)).isel(step=slice(1, None))
    added, initial = path["displacement"].values, float(path["initial_sway"])
    assert len(added) > 5
    return np.abs(path["load_factor"].values / (euler_load(ratio, 1.2) * added / (added + initial)) - 1).max()


@pytest.mark.parametrize("ratio", [0, 1, 5, 1000])
def test_elastic_sway_is_amplified_by_the_euler_load(ratio):
    assert amplification_error(ratio, 1) < 1.5e-3


def test_error_falls_as_the_fourth_power_of_the_field_length():
    assert np.log2(amplification_error(0, 1) / amplification_error(0, 2)) == pytest.approx(4, abs=0.5)


def test_side_load_sway_under_a_rigid_beam():
    """δ = (H h/P) (tan u/u - 1), with u = (h/2) sqrt(P/EI) (Timoshenko and Gere, section 1.11)."""
    model = portal("rectangle", {}, CLASSICAL, stiffness_ratio=0, slenderness=1.0, sway=0, lateral_ratio=2e-5)
    path = elastic_part(sf.strength(model)).isel(step=slice(1, None))
    u = np.pi / 2 * np.sqrt(path["load_factor"].values)
    assert u.max() > 1.2
    assert (path["displacement"] / path["height"]).values == pytest.approx(
        2e-5 * (np.tan(u) / u - 1), rel=1e-3
    )


def test_straight_columns_buckle_at_the_euler_or_the_squash_load():
    slender, stocky = (sf.strength(portal(section={}, sway=0, slenderness=s)) for s in (1.5, 0.3))
    assert float(slender["ultimate"]) == pytest.approx(euler_load(3, 1.5), rel=3e-3)
    assert float(stocky["ultimate"]) == pytest.approx(1, rel=1e-3)
    assert "straight" in stocky.attrs["warnings"]


def test_stocky_portal_under_side_load_reaches_its_plastic_mechanism():
    """With hinges at both ends of a bar, H h = 2 Mp (1 - p²)."""
    result = sf.strength(portal("rectangle", {}, stiffness_ratio=0, height=40, sway=0, lateral_ratio=0.3))
    expected = brentq(lambda p: 0.3 * p * 40 - 2 * 5 * (1 - p**2), 0, 1)
    assert float(result["ultimate"]) == pytest.approx(expected, rel=5e-3)


def test_pin_ended_bar_is_near_jezeks_solution():
    """Ježek's bar with a sine bow f, yielded on one side: λ² p = (1 - 2 f p/(d (1 - p)))³.

    He takes the deflection as a sine, which errs by about 1% on the safe side.
    """
    column, slenderness = portal_column(portal("rectangle", {})), np.array([0.5, 1.0, 1.5])
    bow = slenderness * np.pi * np.sqrt(210000 / 314 / 12) / 1000  # over the depth
    jezek = [
        brentq(lambda p, s=s, f=f: s**2 * p - (1 - 2 * f * p / (1 - p)) ** 3, 0.1, 1 / (1 + 2 * f))
        for s, f in zip(slenderness, bow, strict=True)
    ]
    assert basic_column_curve(column, slenderness) == pytest.approx(jezek, rel=0.015)


def test_pin_ended_box_matches_opensees():
    """tests/cases/inelastic/bowed_column: 3700 mm long, 0.6034234 of 753 kN."""
    column = portal_column(portal(height=3700))
    found = basic_column_curve(column, np.array([column.slenderness]))[0] * column.squash_load
    assert found == pytest.approx(0.6034234 * 753000, rel=2e-3)
