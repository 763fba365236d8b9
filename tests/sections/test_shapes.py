"""Each shape against a raster of its drawing, made here from its sizes alone, and against closed forms."""

import numpy as np
import pytest

import swayframe as sf
from swayframe.model.tapers import section_between
from swayframe.sections import kernel
from swayframe.sections.capacity import first_yield_moment, plastic_moment
from swayframe.sections.fibres import fibre_section
from swayframe.sections.properties import properties
from swayframe.sections.table import section_table
from swayframe.strength_curves import interaction

E, FY = 206000, 315
SIZES = {"width": 200, "depth": 300, "tf": 16, "tw": 10}
RIBS = {"flange": 1, "web": 3, "height": 30, "t": 8, "diaphragms": 400}
SHAPES = {
    "tee": {"shape": "tee", "root_radius": 12},
    "channel": {"shape": "channel", "root_radius": 12},
    "girder": {"shape": "i", "bottom_width": 280, "bottom_tf": 30, "root_radius": 12},
    "tube": {"shape": "box", "tw": 16, "corner_radius": 40},
    "trough": {"shape": "box", "overhang": 20, "bottom_width": 170, "bottom_tf": 8},
    "ribbed": {"shape": "box", "stiffeners": RIBS},
}
PIXEL = 0.25


def model_of(section, **tables):
    section = {"material": "steel"} | ({} if "designation" in section else SIZES) | section
    return sf.Model(materials={"steel": {"E": E, "fy": FY}}, sections={"s": section}, **tables)


def shape_of(section):
    return model_of(section).sections["s"]


def steel(name, y, z):
    """Whether each point is steel, with y up from the middle of the depth and z from that of the width."""

    def fillet(under, beside):
        return (
            (under > 0)
            & (under < 12)
            & (beside > 0)
            & (beside < 12)
            & (np.hypot(12 - under, 12 - beside) > 12)
        )

    def rounded(inset):
        return np.hypot(np.maximum(abs(y) - 110, 0), np.maximum(abs(z) - 60, 0)) < 40 - inset

    top, web = (y > 134) & (abs(z) < 100), abs(z) < 5
    tee = top | web | fillet(134 - y, abs(z) - 5)
    hollow = (abs(z) < 100) & ((abs(y) > 134) | (abs(z) > 90))
    web_ribs = (abs(z) > 60) & (abs(z) < 90) & ((abs(y) < 4) | (abs(abs(y) - 71) < 4))
    return {
        "tee": tee,
        "channel": (abs(z) < 100) & ((abs(y) > 134) | (z > 90)) | fillet(134 - abs(y), 90 - z),
        "girder": tee | (y < -120) | fillet(y + 120, abs(z) - 5),
        "tube": rounded(0) & ~rounded(16),
        "trough": top | (abs(abs(z) - 75) < 5) | (y < -142) & (abs(z) < 85),
        "ribbed": hollow | web_ribs | (abs(z) < 4) & (abs(y) > 104),
    }[name]


@pytest.mark.parametrize("name", SHAPES)
def test_properties_and_fibres_are_those_of_the_drawing(name):
    y, z = np.arange(-150, 150, PIXEL) + PIXEL / 2, np.arange(-140, 140, PIXEL) + PIXEL / 2
    picture = steel(name, y[:, None], z[None]) * PIXEL**2
    for axis, heights, areas in (("strong", y, picture.sum(axis=1)), ("weak", z, picture.sum(axis=0))):
        model = model_of(SHAPES[name] | {"axis": axis})
        found, cut = properties(model.sections["s"]), fibre_section(model, "s")
        area = areas.sum()
        heights = heights - areas @ heights / area
        inertia = areas @ heights**2
        modulus = min(areas @ abs(heights - level) for level in heights)
        top = heights[areas > 0].max() + PIXEL / 2
        assert (found.area, found.inertia, found.top) == pytest.approx((area, inertia, top), rel=5e-4)
        assert found.plastic_modulus == pytest.approx(modulus, rel=5e-4)
        assert pytest.approx((found.area, found.inertia), rel=1e-9) == (cut.EA / E, cut.EI / E)
        assert cut.groups[0].area @ cut.groups[0].y == pytest.approx(0, abs=1e-6)
        assert plastic_moment(cut, 0.0) == pytest.approx(FY * modulus, rel=2e-3)


def test_a_tee_has_the_closed_forms_of_each_sense():
    """With N = -0.3 Py. When fully plastic, 0.35 A is in tension: of the stem's tip, or of the flange."""
    cut = fibre_section(model_of({"shape": "tee"}), "s", 4)
    area = 200 * 16 + 284 * 10
    top = (200 * 16 * 8 + 2840 * 158) / area
    inertia = 200 * 16**3 / 12 + 3200 * (top - 8) ** 2 + 10 * 284**3 / 12 + 2840 * (158 - top) ** 2
    axial, stretched = -0.3 * area * FY, 0.35 * area
    levers = 300 - top - stretched / 10 / 2, top - stretched / 200 / 2
    assert [plastic_moment(cut, axial, sense) for sense in (1, -1)] == pytest.approx(
        [2 * FY * stretched * lever for lever in levers], rel=1e-3
    )
    assert [first_yield_moment(cut, axial, sense) for sense in (1, -1)] == pytest.approx(
        [share * FY * inertia / (300 - top) for share in (1.3, 0.7)]
    )
    table = section_table([cut])
    assert kernel.yield_ratio(table, 0, axial / cut.EA, -0.7 * FY / E / (300 - top)) == pytest.approx(1)
    assert kernel.peak_strain(table, 0, -1e-3, 1e-6) == pytest.approx(1e-3 + 1e-6 * top)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("axis", ["strong", "weak"])
def test_a_welded_pattern_is_in_equilibrium_on_any_shape(name, axis):
    section = SHAPES[name] | {"axis": axis, "residual": {"pattern": "welded-block", "compression": 0.3}}
    (fibres,) = fibre_section(model_of(section), "s").groups
    assert set(np.round(fibres.residual / FY, 9)) <= {-0.3, 0, 1}
    assert [fibres.residual @ fibres.area, fibres.residual @ (fibres.area * fibres.y)] == pytest.approx(
        [0, 0], abs=1e-4
    )


def test_a_pattern_with_a_moment_is_refused():
    flange, stem = ([[0, stress], [0.5, stress]] for stress in (0.284, -0.32))
    model = model_of({"shape": "tee", "residual": {"pattern": "custom", "flange": flange, "web": stem}})
    with pytest.raises(sf.InputError, match="not in equilibrium: its moment"):
        fibre_section(model, "s")


@pytest.mark.parametrize(
    ("section", "share"),
    [
        (sf.Rectangle(material="s", width=1, depth=3), 5 / 6),
        (sf.Pipe(material="s", diameter=1000, t=1), 1 / 2),
        (sf.Pipe(material="s", diameter=10, t=5), 9 / 10),
        (sf.Box(material="s", width=1000, depth=1000, tf=1, tw=1), 5 / 12),
        (sf.ISection(material="s", width=500, depth=500, tf=10, tw=0.01, axis="weak"), 5 / 6),
    ],
)
def test_shear_areas_are_the_classical_form_factors(section, share):
    """Timoshenko and Gere, Mechanics of Materials: 6/5, 2 and 10/9. Cowper (1966) with ν = 0 for the box."""
    found = properties(section)
    assert found.shear_area / found.area == pytest.approx(share, rel=5e-3)


@pytest.mark.parametrize("name", ["tube", "trough", "ribbed"])
@pytest.mark.parametrize("axis", ["strong", "weak"])
@pytest.mark.parametrize("sense", [1, -1])
def test_eq_4_of_a_stocky_box_is_close_to_its_plastic_curve(name, axis, sense):
    model = model_of(SHAPES[name] | {"axis": axis, "stub_strength": 1})
    curve = interaction.interaction_curve(model.sections["s"], model.materials["steel"])
    cut, shares = fibre_section(model, "s", 4), np.linspace(0, 1, 21)
    plastic = plastic_moment(cut, -shares * cut.squash_load, sense) / curve[interaction.PLASTIC_MOMENT]
    assert [interaction.moment_capacity(curve, p, float(sense)) for p in shares] == pytest.approx(
        plastic, abs=0.025
    )


@pytest.mark.parametrize(
    ("slenderness", "rigidity", "shell"),
    [(0.4, 3, 0.9823), (0.5, 1, 0.8546), (0.5, 3, 0.9522), (0.7, 1, 0.6947)],
)
def test_a_stiffened_wall_is_about_as_strong_as_in_a_shell_model(slenderness, rigidity, shell):
    """Three panels, diaphragms one width apart, and ribs sized by JSHB's γ*, which rounds 10.92 to 11."""
    from scipy.optimize import brentq

    t = 1000 / 3 / (48.62 * slenderness)
    height = brentq(
        lambda h: 11 * h**3 / 3 / (1000 * t**2) - rigidity * (12 * (1 + 0.003 * h) - 4 / 3), 1, 1000
    )
    ribs = {"flange": 2, "web": 2, "height": height, "t": t, "diaphragms": 1000}
    box = {"shape": "box", "width": 1000 + t, "depth": 1000 + t, "tf": t, "tw": t, "stiffeners": ribs}
    found = sf.section(model_of(box)).isel(section=0)
    assert float(found["R_f"]) == pytest.approx(slenderness, rel=1e-3)
    assert float(found["rib_rigidity_web"]) == pytest.approx(rigidity * 10.92 / 11, rel=1e-3)
    if rigidity == 1:
        assert float(found["R_F_flange"]) == pytest.approx(slenderness, rel=5e-3)
    assert float(found["k_pl"]) == pytest.approx(shell, rel=0.05)


@pytest.mark.parametrize(
    ("name", "area"),
    [("SHS 100x100x8", 2724), ("RHS 200x100x5", 2836), ("BCR-400x400x16", 23700), ("BCP-400x400x16", 23260)],
)
def test_a_named_tube_has_its_tabulated_area(name, area):
    """EN 10219-2, and the Japan Iron and Steel Federation's tables of BCR295 and BCP325."""
    assert properties(shape_of({"designation": name})).area == pytest.approx(area, rel=5e-4)


def test_a_named_tube_takes_its_own_radius_and_a_welded_box_none():
    assert shape_of({"designation": "SHS 100x8", "corner_radius": 12}).outer_radius == 12
    assert shape_of({"designation": "□-100x8"}).outer_radius == 0
    renamed = model_of({"designation": "SHS 100x8"}).with_values({"sections.s.designation": "SHS 100x4"})
    assert renamed.sections["s"].outer_radius == 8


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"shape": "box", "corner_radius": 12}, "at least tf and tw"),
        ({"shape": "box", "corner_radius": 100}, "under half of width"),
        ({"shape": "box", "corner_radius": 30, "overhang": 5}, "round corners leave no overhang"),
        ({"shape": "box", "bottom_width": 150}, "does not reach across the webs"),
        ({"shape": "box", "stiffeners": RIBS | {"flange": 30}}, "do not fit"),
        ({"shape": "box", "stiffeners": RIBS | {"flange": 3, "height": 70}}, "cross"),
        ({"shape": "box", "stiffeners": RIBS | {"flange": 0, "height": 95}}, "opposite walls meet"),
        ({"shape": "box", "stiffeners": RIBS | {"flange": 0, "web": 0}}, "number of ribs"),
        ({"shape": "i", "bottom_tf": 290}, "leave no web"),
        ({"shape": "tee", "tf": 300}, "leaves no stem"),
        ({"shape": "channel", "root_radius": 140}, "does not fit"),
    ],
)
def test_an_impossible_shape_is_refused(section, message):
    with pytest.raises(sf.InputError, match=message):
        model_of(section)


def test_a_portal_refuses_a_column_that_is_not_symmetric():
    model = model_of({"shape": "tee"}, portal={"column": "s", "slenderness": 0.5, "stiffness_ratio": 1})
    with pytest.raises(sf.InputError, match="not symmetric"):
        sf.strength(model)


def test_a_sweep_of_ribs_and_corners_equals_its_single_runs():
    portal = {"column": "s", "slenderness": 0.5, "stiffness_ratio": 1}
    model = model_of(SHAPES["ribbed"] | {"corner_radius": 20, "axis": "weak"}, portal=portal)
    vary = {"sections.s.corner_radius": [0, 30], "sections.s.stiffeners.height": [10, 40]}
    swept = sf.sweep(model.with_values({"sweep": {"vary": vary}}))
    for at in np.ndindex(2, 2):
        single = sf.strength(model.with_values({key: vary[key][i] for key, i in zip(vary, at, strict=True)}))
        for name in ("ultimate", "local_buckling"):
            assert swept[name].values[at] == pytest.approx(float(single[name]), rel=1e-3)


def test_the_section_between_two_has_sizes_between_theirs():
    start = shape_of({"shape": "box", "stiffeners": RIBS})
    end = shape_of({"shape": "box", "depth": 500, "bottom_tf": 24, "stiffeners": RIBS | {"height": 50}})
    found = section_between(start, end, 0.25)
    assert (found.depth, found.tf, found.bottom_tf, found.stiffeners.height) == (350, 16, 18, 35)
    with pytest.raises(sf.InputError, match='not "box" and "tee"'):
        section_between(start, shape_of({"shape": "tee"}), 0.5)
    with pytest.raises(sf.InputError, match=r"differ in stiffeners\.web"):
        section_between(start, shape_of({"shape": "box", "stiffeners": RIBS | {"web": 2}}), 0.5)


@pytest.mark.parametrize("shears", [False, True])
def test_a_section_has_a_shear_rigidity_only_with_shear_strain(shears):
    bar = {"shape": "rectangle", "material": "steel", "width": 20, "depth": 60}
    model = sf.Model(materials={"steel": {"E": E, "fy": FY}}, sections={"s": bar}, shear_strain=shears)
    found = section_table([fibre_section(model, "s")]).sections["GA"][0]
    assert found == pytest.approx(E / 2.6 * 1000 if shears else np.inf)
