"""Real steel: its curves, its loops, and the keys that describe it."""

import numpy as np
import pytest

import swayframe as sf
from swayframe.materials import curves, real
from swayframe.sections.capacity import stub_curve
from swayframe.sections.fibres import fibre_section

E = 205e3
BAR = {"shape": "rectangle", "width": 10, "depth": 10, "material": "steel"}
TUBE = {"shape": "box", "width": 300, "depth": 300, "tf": 12, "tw": 12, "material": "steel"}


def model(section=BAR, units="N-mm", **steel):
    return sf.Model(units=units, materials={"steel": steel}, sections={"s": section})


def pulled(strains, section=BAR, **steel):
    fibres = fibre_section(given := model(section, **steel), "s")
    return -stub_curve(fibres, -np.array(strains) / fibres.yield_strain) * given.materials["steel"].fy


def follow(law, strains):
    state = tuple(law.initial_state(np.zeros(1))[:, 0])
    parameters = law.parameters()
    found = []
    for strain in strains:
        stress, tangent, trial = real.update(parameters, strain, state)
        slope = (real.update(parameters, strain + 1e-10, state)[0] - stress) / 1e-10
        found.append((stress, tangent, slope))
        state = trial
    return np.array(found).T


def through(turns, steps):
    return np.concatenate(
        [np.linspace(a, b, steps + 1)[1:] for a, b in zip([0, *turns], turns, strict=False)]
    )


def test_hot_rolled_steel_passes_through_yun_and_gardners_points():
    # fy/fu = 0.7: the plateau ends at 0.015, fu comes at 0.18, and a quarter of the way gives 5/8 of it.
    stresses = pulled([0.001, 0.005, 0.015, 0.05625, 0.18, 0.3], E=E, fy=350, fu=500)
    assert stresses == pytest.approx([205, 350, 350, 443.75, 500, 500], rel=3e-3)


def test_cold_formed_steel_has_fy_as_its_proof_stress_and_no_plateau():
    stresses = pulled(
        [350 / E, 0.002 + 350 / E, 0.01, 0.18], BAR | {"forming": "cold-formed"}, E=E, fy=350, fu=500
    )
    assert stresses[[1, 3]] == pytest.approx([350, 500], rel=1e-3)
    assert stresses[0] < 0.9 * 350 < 1.05 * 350 < stresses[2]


def test_a_coupon_is_followed_without_its_upper_yield_point_and_its_necking():
    curve = [[0, 0], [0.0018, 369], [0.0021, 340], [0.02, 340], [0.05, 430], [0.15, 490], [0.25, 400]]
    steel = model(E=E, curve=curve).materials["steel"]
    assert (steel.fy, steel.fu) == (340, 490)
    assert pulled([0.001, 0.01, 0.035, 0.15, 0.25], E=E, curve=curve) == pytest.approx(
        [205, 340, 385, 490, 490]
    )


def test_a_long_measured_curve_is_followed_closely():
    stress = np.linspace(0, 520, 3000)
    strain = stress / E + 0.002 * (stress / 400) ** 14
    found = pulled(strain[::100], E=E, curve=np.c_[strain, stress].tolist())
    assert found == pytest.approx(stress[::100], abs=0.02 * 400)
    assert found[-6:] == pytest.approx(stress[::100][-6:], rel=3e-3)


@pytest.mark.parametrize("curve", [curves.with_plateau, curves.rounded])
def test_loops_do_not_hang_on_the_steps_and_the_tangent_is_the_slope(curve):
    law = real.RealSteel(E, 350, curve(E, 350, 500))
    turns = [0.004, -0.003, 0.021, 0.016, 0.033, -0.05, 0.0]
    stress, tangent, slope = follow(law, through(turns, 97))
    assert follow(law, turns)[0] == pytest.approx(stress[96::97], rel=1e-9)
    assert tangent == pytest.approx(slope, abs=1e-4 * E)
    assert np.abs(stress).max() < 500


def test_loops_are_those_of_the_updated_voce_chaboche_law():
    # S355J2+N after Hartloper, de Castro e Sousa and Lignos (2021), as OpenSees has it. fu is nominal.
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    constants = 197410.0, 338.8, 134.34, 14.71, 133.75, 229.25, 2, 26242.0, 199.04, 2445.3, 11.66
    ops.uniaxialMaterial("UVCuniaxial", 1, *constants)
    ops.testUniaxialMaterial(1)
    strains = through([sign * size for size in (0.005, 0.01, 0.02) for sign in (1, -1, 1, -1)], 100)
    peer = np.array([(ops.setStrain(strain), ops.getStress())[1] for strain in strains])
    ours = follow(real.RealSteel(197410.0, 338.8, curves.with_plateau(197410.0, 338.8, 520)), strains)[0]
    assert ours[399::100] == pytest.approx(peer[399::100], rel=0.12)
    assert np.trapezoid(ours, strains) == pytest.approx(np.trapezoid(peer, strains), rel=0.1)


def test_cold_formed_corners_are_nearly_as_strong_as_fu():
    # EN 1993-1-3, 3.2.2, gives a corner the strength fu. Here they are 4 × π/2 × 24 × 12 mm² of 13,330.
    tube = TUBE | {"forming": "cold-formed", "local_buckling": False}
    flats = pulled([0.02], BAR | {"forming": "cold-formed"}, E=E, fy=350, fu=500)[0]
    corners = 2 * np.pi * 24 * 12
    share = corners / (corners + 4 * 240 * 12)
    corner = (pulled([0.02], tube, E=E, fy=350, fu=500)[0] - (1 - share) * flats) / share
    assert 0.88 * 500 < corner < 500


@pytest.mark.parametrize(
    ("grade", "t", "fy", "fu"),
    [
        ("SM490Y", 16, 365, 490),
        ("sm490yb", 17, 355, 490),
        ("SM400A", 50, 215, 400),
        ("S355J2+N", 41, 335, 470),
        ("S355J2H", 8, 355, 490),
        ("ASTM A572 Gr. 50", 20, 345, 450),
    ],
)
def test_a_grade_gives_the_strengths_of_its_thickest_plate(grade, t, fy, fu):
    steel = model(TUBE | {"tf": t, "tw": 6}, grade=grade).materials["steel"]
    assert (steel.fy, steel.fu) == (fy, fu)


def test_a_grade_follows_the_units_and_a_change_of_thickness():
    thin = model(TUBE | {"tf": 0.012, "tw": 0.012, "width": 0.3, "depth": 0.3}, "kN-m", grade="SM490Y")
    thick = thin.with_values({"sections.s.tf": 0.045})
    assert [each.materials["steel"].fy for each in (thin, thick)] == [365e3, 335e3]
    assert sf.Model(**thick.to_dict()) == thick
    assert model(grade="SM490Y", fy=392).materials["steel"].fy == 392


@pytest.mark.parametrize(
    ("section", "steel", "says"),
    [
        ({}, {"E": E, "fy": 300, "fu": 400, "hardening": 0.01}, "hardening is for bilinear"),
        ({}, {"E": E, "fy": 300, "fu": 250}, "fu = 250 must be from 1"),
        ({}, {"E": E, "fu": 400}, "fy is missing"),
        ({}, {"grade": "SM499"}, 'did you mean "SM490"'),
        ({"tf": 120}, {"grade": "SM490"}, "up to 100 mm"),
        ({}, {"E": E, "curve": [[0, 0], [0.17, 350], [15, 500]]}, "not in per cent"),
        ({}, {"E": E, "curve": [[0.0017, 350], [0.1, 500], [0.05, 450]]}, "must rise"),
        ({}, {"E": E, "curve": [[0, 0], [0.001, 205]]}, "0.002 or more"),
        ({}, {"E": E, "fy": 235, "curve": [[0.0017, 350], [0.1, 500]]}, "remove fy"),
        ({"forming": "rolled"}, {"E": E}, "use welded or cold-formed or hot-finished"),
        ({"forming": "weld"}, {"E": E}, 'did you mean "welded"'),
        ({"plate_bow": 0.005}, {"E": E}, "add forming"),
        ({"forming": "cold-formed", "overhang": 10}, {"E": E}, "no overhang"),
    ],
)
def test_faults_are_named(section, steel, says):
    with pytest.raises(sf.InputError, match=says):
        model(TUBE | section, **steel)


@pytest.mark.parametrize(
    ("section", "radius"),
    [
        (TUBE | {"forming": "Cold formed"}, 30),
        (TUBE | {"forming": "hot-finished"}, 18),
        (TUBE | {"forming": "welded"}, 0),
        ({"designation": "BCP300x300x12", "forming": "cold-formed", "material": "steel"}, 42),
        ({"designation": "SHS300x300x12", "forming": "hot-finished", "material": "steel"}, 18),
    ],
)
def test_forming_rounds_the_corners(section, radius):
    assert model(section, E=E).sections["s"].outer_radius == pytest.approx(radius)


def test_a_bar_on_its_weak_axis_is_the_bar_with_its_sizes_exchanged():
    bars = BAR | {"depth": 30, "axis": "weak"}, BAR | {"width": 30}
    turned, upright = (sf.section(model(bar, E=E, fy=350, fu=500))["moment"].values for bar in bars)
    assert turned == pytest.approx(upright, abs=2e-3)
