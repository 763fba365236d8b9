"""Muto's method against the paper's formulas and the exact elastic solution."""

import math
from importlib.resources import files

import numpy as np
import pytest

import swayframe
from swayframe import InputError, Model, muto
from swayframe.report.style import draw
from swayframe.report.summary import as_json, summarise
from swayframe.restoring_force.d_values import first_storey, upper_storey


def building(storeys=9, beam=1.0, z=0.0, bays=1, tables=None, **keys):
    """Unit lengths and a unit column, axially rigid, with the same Z in every storey."""
    sections = {
        name: {"shape": "elastic", "material": "unit", "area": 1e9, "inertia": inertia}
        for name, inertia in (("column", 1), ("beam", beam))
    }
    grid = {
        "bays": [1] * bays,
        "storeys": [1] * storeys,
        "columns": "column",
        "beams": "beam",
        "lateral": 1e-6,
    }
    grid["column_loads"] = [0] * (storeys - 1) + [z * z]
    return Model(materials={"unit": {"E": 1}}, sections=sections, building=grid | keys, **tables or {})


def written_out(model, **changes):
    """The model as nodes and members, with some entries replaced or added, or with None removed."""
    tables = swayframe.full_frame(model).to_dict()
    for table, entries in changes.items():
        tables[table] = {
            name: value for name, value in (tables[table] | entries).items() if value is not None
        }
    return Model(**tables)


def loaded(model):
    return muto(model).sel(axial_load="with")


@pytest.mark.parametrize("z", [0.3, 1.0, 2.5])
@pytest.mark.parametrize("k", [0.2, 1.0, 6.0])
def test_d_values_are_the_papers_equations_4_and_10(z, k):
    divisor = 2 * (2 * (1 - math.cos(z)) - z * math.sin(z))
    alpha, beta = (z * math.sin(z) - z * z * math.cos(z)) / divisor, (z * z - z * math.sin(z)) / divisor
    gamma = alpha + beta
    assert upper_storey(k, z * z) == pytest.approx(gamma * k / (2 * gamma + 3 * k) - z * z / 12)
    assert first_storey(k, z * z) == pytest.approx(
        (gamma * (alpha - beta + 2 * k) / (alpha + k) - z * z / 2) / 6
    )


@pytest.mark.parametrize("z", [0, 0.5, 1])
@pytest.mark.parametrize("beam", [0.5, 1, 2])
def test_nine_storeys_agree_with_solve(beam, z):
    result = loaded(building(beam=beam, z=z))
    assert abs(result.d_value_error.sel(column="cA5")) < 0.01
    assert abs(result.d_value_error.sel(column="cA1")) < 0.125


@pytest.mark.parametrize(
    ("beam", "z", "base"), [(1, 0, "fixed"), (0.1, 0.4, "fixed"), (2, 1, "pinned"), (1, 1, 3)]
)
@pytest.mark.parametrize("pattern", ["uniform", "triangular"])
def test_inflection_heights_are_exact_at_a_hundred_storeys(beam, z, base, pattern):
    lateral = [1e-9 * (floor if pattern == "triangular" else 1) for floor in range(1, 101)]
    model = building(100, beam, z, base=base, lateral=lateral).with_values({"sections.column.area": 1e12})
    result = loaded(model)
    assert result.inflection.values == pytest.approx(result.inflection_solve.values, abs=1e-4)
    assert result[f"inflection_{pattern}"].values == pytest.approx(result.inflection.values, abs=1e-9)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"beam_joint": 4.0},
        {"tables": {"imperfection": {"sway": 1e-5}}},
        {"tables": {"imperfection": {"sway": -1e-5}}, "lateral": 0},
    ],
)
def test_a_pinned_portal_is_exact(keys):
    result = loaded(building(1, z=0.8, base="pinned", **keys))
    for name in ("d_value", "drift", "share", "moment_top", "inflection"):
        assert np.abs(result[f"{name}_error"].values).max() < 1e-4, name
    assert result.shear.values == pytest.approx(result.shear_solve.values, abs=1e-9)


def test_the_exact_values_are_those_of_solve():
    model = building(3, z=0.9, bays=2, lateral=0.01)
    result, nodes = loaded(model), as_json(swayframe.solve(model))["nodes"]
    assert result.drift_solve.sel(storey=2) == pytest.approx(nodes["B2"]["ux"] - nodes["B1"]["ux"], rel=1e-6)
    for name in ("shear", "shear_solve"):
        assert result[name].groupby(result.column_storey).sum().values == pytest.approx([0.03, 0.02, 0.01])


def test_end_moments_are_equation_25():
    result = loaded(building(4, z=0.9, bays=2, lateral=0.01))
    total = (1 + result.z_squared * result.column_ratio / (12 * result.d_value)) * result.shear
    assert result.moment_bottom.values == pytest.approx((total * result.inflection).values)
    assert result.moment_top.values == pytest.approx((total * (1 - result.inflection)).values)


def test_gravity_on_the_beams_is_no_part_of_the_errors():
    by_beams = loaded(building(3, gravity=0.1, column_loads=0, lateral=1e-3))
    by_columns = loaded(building(3, column_loads=0.05, lateral=1e-3))
    assert by_beams.moment_top_solve.values == pytest.approx(by_columns.moment_top_solve.values, rel=0.01)


def test_a_leaning_column_takes_stiffness_away():
    model = building(1, z=0.6, bays=2, base="pinned")
    leaning = {"from": "C0", "to": "C1", "section": "column", "joints": ["pinned", "pinned"]}
    link = {"from": "B1", "to": "C1", "section": "beam", "joints": ["pinned", "rigid"]}
    result = loaded(written_out(model, members={"cC1": leaning, "bB1": link}))
    assert result.d_value.sel(column="cC1") == pytest.approx(-0.36 / 12)
    assert np.abs(result.d_value_error).max() < 1e-4 and result.moment_top.sel(column="cC1") == 0


def test_cantilevers_tied_by_a_pinned_beam():
    result = loaded(building(1, z=1.0, beam_joint="pinned"))
    assert result.storey_stiffness.item() == pytest.approx(2 / (math.tan(1) - 1))
    assert result.inflection.values == pytest.approx(1)


def test_a_frame_written_out_in_any_order_with_split_members_gives_the_same():
    model = building(2, z=0.7, bays=2)
    pieces = {"bA1": ("M", "A1", "beam"), "b": ("B1", "M", "beam"), "cB2": ("N", "B1", "column")}
    pieces |= {"c": ("N", "B2", "column"), "overhang": ("C2", "O", "beam")}
    members = {
        name: dict(zip(("from", "to", "section"), piece, strict=True)) for name, piece in pieces.items()
    }
    tables = written_out(
        model, nodes={"M": (0.3, 1), "N": (1, 1.6), "O": (2.4, 2)}, members=members
    ).to_dict()
    tables |= {key: dict(reversed(tables[key].items())) for key in ("nodes", "members")}
    plain, split = muto(model), muto(Model(**tables))
    for name in ("d_value", "moment_bottom", "moment_top_solve", "inflection_solve", "drift_solve"):
        assert split[name].values == pytest.approx(plain[name].values, rel=1e-5), name


def test_a_setback():
    gone = {"cC4": None, "bB4": None, "cC3": None, "bB3": None}
    result = loaded(written_out(building(4, 2.0, bays=2), nodes={"C3": None, "C4": None}, members=gone))
    assert result.share.sel(column=["cA4", "cB4"]).values == pytest.approx(0.5)
    assert np.abs(result.drift_error).max() < 0.15 and np.abs(result.inflection_error).max() < 0.05


def test_a_portal_table():
    box = {"shape": "box", "material": "steel", "width": 500, "depth": 500, "tf": 20, "tw": 20}
    portal = {"column": "box", "height": 4000, "stiffness_ratio": 1, "lateral_ratio": 0.01, "sway": 0}
    result = muto(Model(materials={"steel": {"E": 205e3, "fy": 315}}, sections={"box": box}, portal=portal))
    assert result.d_value.sel(axial_load="without").values == pytest.approx(0.5)


def test_without_side_load_there_is_stiffness_but_no_force():
    result, pushed = muto(building(3, z=0.5, lateral=0)), muto(building(3, z=0.5))
    assert result.d_value_solve.values == pytest.approx(pushed.d_value_solve.values, rel=1e-3)
    assert result.drift.isnull().all() and result.moment_top_solve.isnull().all()
    assert "no side load" in summarise(result).notes[-1] and set(draw(result)) == {"storeys"}


@pytest.mark.parametrize("z", [2.6, 5.0, 7.0, 9.5])
def test_an_unstable_storey_is_reported_although_solve_has_no_answer(z):
    # The formulas turn positive again beyond their poles, which must not pass for stiffness.
    result = muto(
        building(
            3,
            z=0,
            column_loads=[0, z * z, 0],
            columns=["beam", "column", "column"],
            beam=1e3 if z > 3 else 0.9,
        )
    )
    found = as_json(result)
    assert 2 in found["unstable_storeys"] and 3 not in found["unstable_storeys"]
    assert summarise(result).headline.startswith("Unstable") and draw(result)
    assert found["storeys"][2]["drift"] == {"muto": None, "solve": None, "error": None}
    assert found["storeys"][1]["without_axial_load"]["drift"]["solve"] > 0


def test_a_frame_past_buckling_gets_no_drift_even_if_every_d_is_positive():
    # Slender columns stretch under the beams' shear, which D-values leave out.
    result = muto(building(9, z=1.0).with_values({"sections.column.area": 10}))
    assert result.stable.all() and result.drift.sel(axial_load="with").isnull().all()
    assert "past buckling" in result.attrs["warnings"] and "No exact" in summarise(result).headline


def column(start, end, **more):
    return {"from": start, "to": end, "section": "column"} | more


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (building(2, braces=[{"bay": 1, "section": "beam"}]), "uA1 slopes"),
        (building(2, wall={"section": "beam", "span": 1}), "building.wall"),
        (building(2, tables={"supports": {"A2": {"x": "fixed"}}}), "A2 has a support"),
        (building(2, tables={"supports": {"B0": "roller"}}), "cB1 is not held"),
        (building(2, tables={"loads": [{"member": "cA1", "uniform": (1, 0)}]}), "side load on cA1"),
        (
            written_out(building(2), members={"cB1": None}, nodes={"B0": None}, supports={"B0": None}),
            "cB2 stands on no",
        ),
        (written_out(building(2), nodes={"B0": (1, -0.5)}), "level|spans"),
        (written_out(building(2, bays=2), members={"bB2": None}), "cC2 is not tied"),
        (
            written_out(building(2), members={"cB2": column("B1", "B2", joints=(5, "rigid"))}),
            "cB2 must be rigid",
        ),
        (written_out(building(2), members={"twin": column("B2", "B1")}), "overlaps"),
    ],
)
def test_an_irregular_frame_is_refused_with_the_reason(model, words):
    with pytest.raises(InputError, match=f"does not apply.*({words})"):
        muto(model)


def test_the_command(command, tmp_path):
    example = files("swayframe") / "examples" / "muto_building.toml"
    found = command("muto", example, "--json", "--out", tmp_path).json
    one = found["columns"]["cB3"]
    k, kc = one["beam_ratio"], one["column_ratio"]
    assert one["without_axial_load"]["d_value"]["muto"] == pytest.approx(kc * k / (2 + k))
    assert one["d_value"]["error"] == pytest.approx(one["d_value"]["muto"] / one["d_value"]["solve"] - 1)
    assert found["unstable_storeys"] == [] and found["storeys"][0]["shear"] == 795
    assert {path.name for path in tmp_path.glob("*.png")} == {"muto_storeys.png", "muto_moments.png"}
    assert "Largest drift" in command("muto", example).out


def test_a_storey_without_shear_has_no_inflection_height():
    result = loaded(building(3, z=0.5, lateral=[1e-6, 1e-6, 0]))
    assert np.isnan(result["inflection"]).values.tolist() == [False] * 4 + [True] * 2
    assert not result["moment_bottom"][4:].any()


def test_no_d_value_is_told_apart_from_a_frame_that_falls():
    assert "still stands" in muto(building(2, z=0.3, beam_joint="pinned")).attrs["warnings"]
    assert "still stands" not in muto(building(2, z=3)).attrs["warnings"]


@pytest.mark.parametrize("load", [0, -1])
def test_no_stiffness_is_lost_without_compression(load):
    assert "takes none" in summarise(muto(building(2, column_loads=load))).headline
