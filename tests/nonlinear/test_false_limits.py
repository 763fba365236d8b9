"""Peaks and limits that belong to the way a frame is modelled, and not to the frame."""

import math

import pytest
from nonlinear_frames import AREA, EI, FY, INERTIA, MP, PINS, force, frame, portal, uniform
from pytest import approx

from swayframe import NoAnswerError, strength

ELASTIC = {"elastic": {"shape": "elastic", "area": 100 * AREA, "inertia": INERTIA}}
SWAY_BUCKLING = 6.607 * EI / 2000**2  # x = h √(P/EI) solves x/tan x = -6 (Ib/L)/(Ic/h) = -4


def propped(cuts, **more):
    """4000 long, with every other piece reversed."""
    names = [chr(ord("A") + at) for at in range(len(cuts) + 2)]
    nodes = {name: [x, 0] for name, x in zip(names, [0, *cuts, 4000], strict=True)}
    pieces = [(names[at] + names[at + 1])[:: (-1) ** at] for at in range(len(cuts) + 1)]
    loads = [uniform(piece, 0, -1) for piece in pieces]
    return frame(nodes, {"A": "fixed", names[-1]: "roller"}, dict.fromkeys(pieces, "bar"), loads, **more)


@pytest.mark.parametrize("cuts", [[1], [5], [2, 4, 20, 50]])
def test_a_short_piece_does_not_bring_the_strain_limit_sooner(cuts):
    assert strength(propped(cuts))["ultimate"] == approx((6 + 4 * 2**0.5) * MP / 4000**2, rel=0.01)
    whole, cut = (strength(propped(at, steel={"hardening": 0.01}))["ultimate"].item() for at in ([], cuts))
    assert cut == approx(whole, rel=0.015)


@pytest.mark.parametrize("bow, sway", [(0, 0), (0, -0.002), (0.001, -0.002), (0.003, -0.005)])
def test_slack_braces_are_taken_up(bow, sway):
    """The tie yields. The columns' lean, at most 0.005, moves that load by under 2%."""
    loads = [force("B", 1, 0), force("B", 0, -2e5, True), force("C", 0, -2e5, True)]
    braces = dict.fromkeys(["AC", "DB"], ("flat", PINS | {"bow": bow}))
    flat = {"flat": {"shape": "rectangle", "width": 80, "depth": 8}}
    result = strength(
        portal(loads, "i", ("i", PINS), "pinned", braces, sections=flat, imperfection={"sway": sway})
    )
    assert result["ultimate"] == approx(640 * FY * 3 / math.hypot(2, 3), rel=0.02)


@pytest.mark.parametrize("side", [0, 0.002])
def test_an_elastic_portal_is_not_credited_with_folding_up(side):
    result = strength(
        portal([force("B", side, -1), force("C", 0, -1)], "elastic", "elastic", sections=ELASTIC)
    )
    assert result["ultimate"] == approx(SWAY_BUCKLING, rel=0.02)
    assert result["governs"] == "displacement_limit"


def test_an_elastic_portal_that_its_constant_loads_have_buckled_has_no_strength():
    loads = [force(node, 0, -1.2 * SWAY_BUCKLING, True) for node in "BC"] + [force("B", 1, 0)]
    with pytest.raises(NoAnswerError, match=r"constant loads: it carried 8[34]\."):
        strength(portal(loads, "elastic", "elastic", sections=ELASTIC))
