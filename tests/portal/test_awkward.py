"""Portals far from the paper's: side loads either way, stubs, and limits."""

import numpy as np
import pytest
from portal_models import SHAPES, WELDED, portal

import swayframe as sf
from swayframe.report import summary


@pytest.mark.parametrize("shape", SHAPES)
def test_a_mirrored_portal_is_as_strong(shape):
    def strengths(way):
        vary = {"portal.slenderness": [0.1, 0.7, 2.5], "portal.lateral_ratio": [-0.15 * way, 0, 0.01 * way]}
        vary["portal.sway"] = [0.002 * way, 0.05 * way]
        return sf.sweep(portal(shape, {}, tables={"sweep": {"vary": vary}}))["ultimate"].values

    right = strengths(1)
    assert not np.isnan(right).any()
    assert strengths(-1) == pytest.approx(right, rel=1e-3)


@pytest.mark.parametrize("side", [2, -2])
def test_a_large_side_load_forms_the_plastic_mechanism(side):
    """Hinges at both ends of a bar: H h = 2 Mp (1 - p²), less the little that P δ takes."""
    result = sf.strength(portal("rectangle", {}, height=100, stiffness_ratio=0, sway=0, lateral_ratio=side))
    ratio = abs(side) * 100 / (2 * 20 / 4)
    assert float(result["ultimate"]) == pytest.approx((np.sqrt(ratio**2 + 4) - ratio) / 2, rel=0.02)


@pytest.mark.parametrize("side", [0, -0.01])
def test_a_stub_carries_its_squash_load(side):
    result = sf.strength(portal("box", WELDED, slenderness=0.005, lateral_ratio=side))
    assert result["limit"] == "peak"
    assert float(result["ultimate"]) == pytest.approx(1, abs=3e-3)


def test_a_flattering_or_a_doubtful_sway_is_named():
    assert "against the initial sway" in sf.strength(portal(lateral_ratio=-0.003)).attrs["warnings"]
    assert "very sensitive" in sf.strength(portal(sway=0.02)).attrs["warnings"]
    assert not sf.strength(portal(sway=0.0022)).attrs["warnings"]


def test_a_limit_is_not_passed_off_as_a_peak():
    result = sf.strength(portal(tables={"limits": {"displacement": 1}}))
    assert float(result["displacement"][-1]) == pytest.approx(1, rel=1e-3)
    assert result["length_at_peak"].isnull()
    assert result["length_analysis"].isnull()
    assert summary.summarise(result).tables[0].rows[0][0] == "Ultimate (at the displacement limit)"
