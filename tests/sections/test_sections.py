import numpy as np
import pytest
from portal_models import EXAMPLES, SHAPES, portal

import swayframe as sf
from swayframe.materials import bilinear
from swayframe.sections import kernel
from swayframe.sections.capacity import first_yield_moment, moment_curvature, plastic_moment
from swayframe.sections.fibres import fibre_section
from swayframe.sections.properties import properties
from swayframe.sections.table import section_table

FY, E = 314, 210000
PATTERNS = [("box", "welded-linear"), ("box", "welded-block"), ("i", "rolled-eccs"), ("i", "rolled-lehigh")]


def fibres(shape, refine=1, steel=(), **section):
    return fibre_section(portal(shape, section, steel), "column", refine)


def test_heb300_has_its_tabulated_properties():
    """EN 10365: A = 149.1 cm², Iy = 25170 cm⁴, Wpl,y = 1869 cm³."""
    found = sf.section(portal("i", {})).isel(section=0)
    values = [float(found[key]) for key in ("area", "inertia", "plastic_modulus")]
    assert values == pytest.approx([149.1e2, 25170e4, 1869e3], rel=3e-4)


def test_thin_pipe_matches_the_ring_formulas():
    radius, t = 146, 8
    found = properties(portal("pipe", {}).sections["column"])
    assert (found.area, found.inertia, found.plastic_modulus) == pytest.approx(
        (2 * np.pi * radius * t, np.pi * radius**3 * t, 4 * radius**2 * t), rel=1e-3
    )


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("refine", [1, 3])
def test_fibres_keep_the_exact_properties(shape, refine):
    cut, exact = fibres(shape, refine).groups[0], properties(portal(shape, {}).sections["column"])
    assert [cut.area.sum(), cut.area @ cut.y**2, cut.area @ abs(cut.y)] == pytest.approx(
        (exact.area, exact.inertia, exact.plastic_modulus), rel=1e-9
    )


@pytest.mark.parametrize(("shape", "pattern"), PATTERNS)
@pytest.mark.parametrize("c", [0, 0.05, 0.4, 1])
def test_patterns_are_in_equilibrium_and_reach_their_compression(shape, pattern, c):
    cut = fibres(shape, residual={"pattern": pattern, "compression": c}).groups[0]
    assert cut.residual @ cut.area == pytest.approx(0, abs=1e-6)
    assert cut.residual @ (cut.area * cut.y) == pytest.approx(0, abs=1e-4)
    assert cut.yield_points[:, 1].min() == pytest.approx(-c * FY)


def test_own_pattern_equals_the_standard_one_that_it_spells_out():
    points = [[0, 1], [0.4 / 1.4, -0.4], [0.5, -0.4]]
    own = portal(section={"residual": {"pattern": "custom", "flange": points, "web": points}})
    assert float(sf.strength(own)["ultimate"]) == pytest.approx(0.7531, rel=1e-3)  # Table 6, recomputed


def test_own_pattern_out_of_equilibrium_is_refused():
    own = portal(section={"residual": {"pattern": "custom", "flange": [[0, 0.5], [0.5, -0.3]]}})
    with pytest.raises(sf.InputError, match=r"sections\.column\.residual is not in equilibrium"):
        sf.strength(own)


def test_rectangle_follows_the_closed_forms():
    """M/Mp = 1 - (φy/φ)²/3 in bending, 1 - p² fully plastic, and 2 (1 - p)/3 at first yield."""
    cut, plastic, squash = fibres("rectangle"), FY * 10 * 20**2 / 4, FY * 200
    ratios, p = np.array([1.5, 2, 4, 8]), np.linspace(-1, 1, 21)
    assert moment_curvature(cut, 0, ratios * FY / E / 10) / plastic == pytest.approx(
        1 - ratios**-2 / 3, abs=5e-4
    )
    assert plastic_moment(cut, p * squash) / plastic == pytest.approx(1 - p**2, abs=5e-4)
    assert first_yield_moment(cut, p * squash) / plastic == pytest.approx(2 * (1 - abs(p)) / 3, abs=1e-9)


def test_unloading_is_elastic_and_hardening_kinematic():
    stress, tangent, offset = bilinear.update((200.0, 1.0, 0.1), 0.02, (0.0,))
    assert (stress, tangent) == pytest.approx((1.3, 20))
    assert bilinear.update((200.0, 1.0, 0.1), 0.0101, offset)[:2] == pytest.approx((1.3 - 1.98, 200))
    assert bilinear.update((200.0, 1.0, 0.1), 0.009, offset)[:2] == pytest.approx((1.3 - 2 - 0.02, 20))


def test_section_reverses_by_masings_rule():
    cut, turn = fibres("i", steel={"hardening": 0.02}), 5 * FY / E / 150
    first, second, _, back = moment_curvature(cut, 0, np.array([0.4, 1, 1, 0.2]) * turn)
    assert second - back == pytest.approx(2 * first)


def test_tangent_is_the_derivative_of_the_forces():
    cut = fibres("box", steel={"hardening": 0.01}, residual={"pattern": "welded-linear", "compression": 0.3})

    def respond(*strains):
        return np.array(kernel.respond(section_table([cut]), 0, cut.groups[0].residual, *strains))

    strain, curvature = -9e-4, 1.3e-5
    at = respond(strain, curvature)
    assert (respond(strain + 1e-10, curvature) - at)[:2] / 1e-10 == pytest.approx(at[2:4], rel=1e-5)
    assert (respond(strain, curvature + 1e-12) - at)[:2] / 1e-12 == pytest.approx(at[3:5], rel=1e-5)


def test_square_box_buckles_like_its_single_plates():
    """Equal plates give each other no restraint, so k_fw = 4; an overhang narrows the flange."""
    sizes = {"width": 130, "depth": 110, "tf": 4, "tw": 4, "overhang": 10}
    found = sf.section(portal(section=sizes)).isel(section=0)
    single = 106 / 4 * np.sqrt(12 * 0.91 * FY / (4 * np.pi**2 * E))
    assert [float(found[key]) for key in ("R_f", "R_w", "R_fw")] == pytest.approx([single] * 3)


def test_section_command(command, tmp_path):
    run = command("section", EXAMPLES / "pier.toml", "--json", "--out", tmp_path)
    assert run.json["sections"]["column"]["area"] == pytest.approx(2 * 1.2 * 0.032 + 2 * 0.936 * 0.028)
    assert len(list(tmp_path.glob("*.png"))) == 2
    assert 'did you mean "column"' in command("section", EXAMPLES / "pier.toml", "--name", "colum").err
