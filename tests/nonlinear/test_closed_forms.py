"""The frame solver against exact solutions."""

import numpy as np
import pytest
from nonlinear_frames import AREA, DEPTH, EI, FY, MP, PINS, PY, E, case, column, force, frame, portal, uniform
from pytest import approx
from scipy.optimize import brentq, minimize_scalar
from scipy.special import ellipk

from swayframe import pushover, strength

# So stiff that a mechanism forms before the shape has changed.
RIGID_PLASTIC = {"steel": {"E": 1e4 * E}, "limits": {"displacement": 0.5}}
SLIDING_CLAMP = {"y": "fixed", "rz": "fixed"}


@pytest.mark.parametrize(
    ("left", "right", "factor"),
    [("pinned", "roller", 8), ("fixed", "roller", 6 + 4 * 2**0.5), ("fixed", SLIDING_CLAMP, 16)],
)
def test_a_beam_collapses_with_a_hinge_in_its_span(left, right, factor):
    nodes, supports = {"A": [0, 0], "B": [4000, 0]}, {"A": left, "B": right}
    result = strength(frame(nodes, supports, {"AB": "bar"}, [uniform("AB", 0, -1)], **RIGID_PLASTIC))
    assert result["ultimate"] == approx(factor * MP / 4000**2, rel=2e-3)


@pytest.mark.parametrize("down", [0, 1, 2, 3, 5, 12])
def test_a_portal_collapses_by_its_weakest_mechanism(down):
    """Virtual work for the sway, beam and combined mechanisms. Axial force is negligible in so thin a bar."""
    q, h, span = down / 3000, 2000, 3000
    combined = minimize_scalar(
        lambda x: (2 + 2 * span / (span - x)) / (h + q * span * x / 2), bounds=(0, span / 2)
    )
    least = min(4 / h, combined.fun, 16 / (q * span**2) if q else np.inf)
    thin = {"bar": {"shape": "rectangle", "width": 5000, "depth": 10}}
    stiffer = RIGID_PLASTIC | {"steel": {"E": 1e5 * E}}
    result = strength(portal([force("B", 1, 0), uniform("BC", 0, -q)], sections=thin, **stiffer))
    assert result["ultimate"] == approx(least * MP, rel=3e-3)


@pytest.mark.parametrize(
    ("base", "top", "factor"),
    [
        ("pinned", None, 1),
        ("fixed", {}, 0.25),
        ("fixed", None, 2.04575),
        ("fixed", {"x": "fixed", "rz": "fixed"}, 4),
    ],
)
def test_a_perfect_column_branches_at_its_euler_load(base, top, factor):
    result = strength(column("elastic", 5000, base=base, top=top))
    assert result["bifurcation"] == approx(factor * np.pi**2 * EI / 5000**2, rel=1e-3)


def test_a_buckled_column_follows_the_elastica():
    """Timoshenko and Gere, section 2.7: P = K(k)² EI/L², and the tip moves sideways by 2 k L/K(k)."""
    result = strength(column("elastic", 5000, base="fixed", top={}, limits={"displacement": 5000}))
    k = brentq(lambda k: ellipk(k * k) ** 2 * EI / 5000**2 - float(result["load_factor"][-1]), 0.1, 0.99)
    assert k > 0.5
    assert abs(result["ux"].sel(node="B")[-1]) == approx(2 * k * 5000 / ellipk(k * k), rel=2e-4)


def test_a_column_buckles_under_its_own_weight():
    """Greenhill: q L³/EI = 7.837."""
    result = strength(column("elastic", 5000, [uniform("AB", 0, -1)], base="fixed", top={}))
    assert result["bifurcation"] == approx(7.837 * EI / 5000**3, rel=1e-3)


def test_an_end_moment_rolls_a_cantilever_into_an_arc():
    model = column(
        "elastic", 1000, [{"node": "B", "moment": 1}], base="fixed", top={}, limits={"displacement": 1200}
    )
    result = strength(model).isel(step=slice(1, None))
    angle = result["load_factor"].values * 1000 / EI
    assert angle[-1] > 3
    assert result["uy"].sel(node="B").values == approx(1000 * (np.sin(angle) / angle - 1), abs=0.05)


@pytest.mark.parametrize("length", [300, 1000, 2500, 2600, 4000, 8000])
def test_a_perfect_bar_squashes_or_buckles(length):
    result = strength(column("bar", length))
    assert result["limit"] == "peak"
    assert result["ultimate"] == approx(min(PY, np.pi**2 * EI / length**2), rel=3e-3)


def test_a_hardening_bar_branches_at_its_tangent_modulus_load_and_carries_more():
    """Shanley: the peak lies between the tangent-modulus and the reduced-modulus loads."""
    result = strength(column("bar", 900, steel={"hardening": 0.2}))
    tangent = 0.2 * np.pi**2 * EI / 900**2
    assert result["bifurcation"] == approx(tangent, rel=0.01)
    assert 1.05 * tangent < result["ultimate"] < 4 * tangent / (1 + 0.2**0.5) ** 2


def test_a_rigid_post_on_a_spring_branches():
    result = strength(column("stiff", 1000, base={"x": "fixed", "y": "fixed", "rz": 1e7}, top={}))
    assert result["bifurcation"] == approx(1e7 / 1000, rel=1e-3)


def test_roordas_frame_takes_its_falling_branch():
    """An asymmetric bifurcation, at 13.886 EI/L² (Koiter 1967)."""
    nodes, members = {"A": [0, 0], "B": [0, 5000], "C": [5000, 5000]}, {"AB": "elastic", "BC": "elastic"}
    result = strength(frame(nodes, {"A": "pinned", "C": "pinned"}, members, [force("B", 0, -1)]))
    assert result["limit"] == "peak"
    assert result["ultimate"] == approx(13.886 * EI / 5000**2, rel=3e-3)


def test_two_columns_that_buckle_together_both_buckle():
    nodes = {"A": [0, 0], "B": [0, 5000], "C": [900, 0], "D": [900, 5000]}
    supports = {"A": "pinned", "C": "pinned", "B": {"x": "fixed"}, "D": {"x": "fixed"}}
    result = strength(
        frame(nodes, supports, {"AB": "bar", "CD": "bar"}, [force("B", 0, -1), force("D", 0, -1)])
    )
    assert result["ultimate"] == approx(np.pi**2 * EI / 5000**2, rel=2e-3)


def truss_load(drop, rise):
    """Two bars of EA = E × 100 that reach 1000 to each side."""
    length, unloaded = np.hypot(1000, rise - drop), np.hypot(1000, rise)
    return 2 * E * 100 * (1 - length / unloaded) * (rise - drop) / length


def two_bars(rise, spring=None, **tables):
    nodes = {"A": [-1000, 0], "B": [0, rise], "C": [1000, 0]}
    supports, members = {"A": "pinned", "C": "pinned"}, {"AB": ("tie", PINS), "BC": ("tie", PINS)}
    sections = {"tie": {"shape": "elastic", "area": 100, "inertia": 1e8}}
    if spring:
        sections["spring"] = {"shape": "elastic", "area": spring * 5000 / E, "inertia": 1e8}
        nodes["D"], members["BD"] = [0, rise + 5000], ("spring", PINS)
        supports |= {"B": {"x": "fixed"}, "D": {"x": "fixed"}}
    return frame(
        nodes, supports, members, [force("D" if spring else "B", 0, -1)], sections=sections, **tables
    )


@pytest.mark.parametrize("rise", [2, 20, 200])
def test_a_shallow_truss_snaps_through(rise):
    assert strength(two_bars(rise))["ultimate"] == approx(
        truss_load(np.linspace(0, rise, 999), rise).max(), rel=3e-4
    )


def test_a_snap_back_is_followed():
    result = pushover(two_bars(100, spring=60, pushover={"node": "D", "direction": "y", "targets": [-400]}))
    drop = -result["uy"].sel(node="B").values
    assert result["load_factor"].values == approx(truss_load(drop, 100), abs=1)
    assert (np.diff(result["displacement"]) > 0).sum() > 3 and np.diff(drop).max() < 20
    assert "snaps back" in result.attrs["warnings"]


@pytest.mark.parametrize("hardening", [0, 0.01])
def test_a_tie_stops_at_the_strain_limit(hardening):
    result = strength(
        column("bar", 1000, [force("B", 0, 1)], steel={"hardening": hardening}, limits={"strain": 0.02})
    )
    assert result["first_yield"] == approx(PY, rel=4e-4)
    assert result["ultimate"] == approx(PY + hardening * AREA * (0.02 * E - FY), rel=1e-4)
    assert (result["governs"], result["limit"]) == ("strain_limit", "strain_limit")


def test_a_bowed_column_first_yields_at_perrys_load():
    euler, eta = np.pi**2 * EI / 3000**2, 6 * 3 / DEPTH
    perry = brentq(lambda P: P * (1 + eta / (1 - P / euler)) - PY, 0, 0.999 * euler)
    result = strength(column(("bar", {"bow": 0.001}), 3000))
    assert result["first_yield"] == approx(perry, rel=1e-3)
    assert result["first_yield_at"] == "AB, 50% of the way from A"


def post_on_joint(joint, rotations):
    """The moments in the joint under a stiff post that is turned through each rotation."""
    plan = {"node": "B", "targets": list(1000 * np.sin(rotations))}
    model = column(
        ("stiff", {"joints": [joint, "rigid"]}), 1000, [force("B", 1, 0)], "fixed", {}, pushover=plan
    )
    return pushover(model)["at_targets"].values * 1000 * np.cos(rotations)


@pytest.mark.parametrize("exponent", [0.5, 1.5, 8])
def test_a_power_law_joint_follows_its_curve_and_masings_rule(exponent):
    def curve(rotation):
        return 1e9 * rotation / (1 + (1e9 * rotation / 5e6) ** exponent) ** (1 / exponent)

    joint = {"law": "power", "stiffness": 1e9, "moment": 5e6, "exponent": exponent}
    turned = [curve(0.03) - 2 * curve(0.005), -curve(0.03), -curve(0.06)]
    expected = [*curve(np.array([0.001, 0.005, 0.03])), *turned]
    assert post_on_joint(joint, [0.001, 0.005, 0.03, 0.02, -0.03, -0.06]) == approx(
        expected, rel=2e-3, abs=5e3
    )


def test_an_elastic_plastic_joint_hardens_kinematically():
    joint = {"law": "elastic-plastic", "stiffness": 1e9, "moment": 5e6, "hardening": 0.1}
    assert post_on_joint(joint, [0.004, 0.025, 0.02, 0.0]) == approx([4e6, 7e6, 2e6, -4.5e6], rel=1e-3)


def test_lees_frame_is_followed_through_its_snap_back():
    """Its load peaks at 1.856 and falls to -0.94, whether or not a target lies on the falling branch."""
    plan = {"node": "P", "direction": "y", "targets": [-55, -90]}
    result = pushover(case("lee_frame").with_values({"pushover": plan}))
    assert (result["peak"], result["load_factor"].min()) == (approx(1.856, rel=1e-3), approx(-0.94, abs=0.01))


@pytest.mark.parametrize("stiffness", [1e13, 1e20])
def test_a_joint_of_any_stiffness_may_stand_for_a_hinge(stiffness):
    joint = {"law": "elastic-plastic", "stiffness": stiffness, "moment": MP / 4}
    model = portal(
        [force("B", 1, 0)],
        "elastic",
        ("elastic", {"joints": [joint, joint]}),
        "pinned",
        limits={"displacement": 40},
    )
    assert strength(model)["ultimate"] == approx(2 * MP / 4 / 2000, rel=1e-3)
