import numpy as np
import pytest
import xarray as xr
from portal_models import CASES, EXAMPLES, portal, swept

import swayframe as sf
from swayframe.analyses.sweep.response import one_a_case
from swayframe.report import summary
from swayframe.report.style import draw

STRENGTHS = ("ultimate", "local_buckling", "sway_buckling", "critical", "design_formula")


def test_each_case_equals_its_own_analysis():
    vary = {
        "sections.column.tf": [4, 7],
        "materials.steel.fy": ["235 MPa", 450],
        "portal.lateral_ratio": [0, 0.02],
    }
    vary["sections.column.residual.compression"] = {"from": 0, "to": 0.3, "count": 2}
    result = sf.sweep(swept(portal(), vary=vary))
    assert result["critical"].dims == tuple(vary)
    assert result["materials.steel.fy"].attrs["units"] == "N/mm²"
    for place in np.ndindex(2, 2, 2, 2):
        case = result.isel(dict(zip(vary, place, strict=True)))
        alone = sf.strength(portal().with_values({key: float(case[key]) for key in vary}))
        np.testing.assert_allclose(
            [case[name] for name in STRENGTHS], [alone[name] for name in STRENGTHS], rtol=1e-9
        )
        assert case["governs"] == alone["governs"]


def test_bad_cases_get_a_reason_and_the_rest_go_on():
    vary = {
        "sections.column.tf": [4.5, 60, -1],
        "sections.column.depth": [113, 200],
        "materials.steel.nu": [0.3, 0.7],
    }
    result = sf.sweep(swept(portal(), vary=vary))
    solved = result["status"].values == "ok"
    assert np.argwhere(solved).tolist() == [[0, 0, 0], [0, 1, 0], [1, 1, 0]]
    assert (result["ultimate"].notnull().values == solved).all()
    assert "tf = 60 leaves no web" in result["reason"].values[1, 0, 0]
    assert "nu must be less than 0.5" in result["reason"].values[0, 0, 1]
    assert "9 of 12 cases have no answer" in result.attrs["warnings"]


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({"portal.stifness_ratio": [1]}, 'did you mean "stiffness_ratio"'),
        ({"sections.colum.tf": [1]}, 'did you mean "column"'),
        ({"portal.column": [1]}, "unknown section"),
        ({"portal.column": {"from": 1, "to": 2, "count": 2}}, "not a number"),
        ({"portal.height": [1000]}, "either height or slenderness"),
        ({"materials.steel.fy": ["3 m"]}, "not a stress"),
        ({"portal.sway": [0.001], "Portal.Sway": [0.002]}, "varied twice"),
        ({key: {"from": 1, "to": 2, "count": 10**5} for key in ("portal.sway", "portal.span")}, "limit"),
        ({}, "varies nothing"),
    ],
)
def test_a_wrong_sweep_is_refused(vary, message):
    with pytest.raises(sf.InputError, match=message):
        sf.sweep(swept(portal(), vary=vary))


def test_keys_without_quotes_and_ranges_that_select_cleanly():
    result = sf.sweep(swept(portal(), vary={"portal": {"slenderness": {"from": 0.1, "to": 0.9, "count": 9}}}))
    assert result["portal.slenderness"].values.tolist() == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
    assert result["sway_buckling"].notnull().sum() == 9


def test_buckle_and_solve_follow_their_closed_forms(command, tmp_path):
    text = (CASES / "elastic/euler_three_modes.toml").read_text()
    (tmp_path / "m.toml").write_text(
        text + '[sweep]\ncommand = "buckle"\n[sweep.vary]\n"nodes.B.1" = [5, 0, 10]\n'
    )
    cases = command("sweep", tmp_path / "m.toml", "--json", "--workers", 1, "--out", tmp_path).json["cases"]
    assert [case["load_factors"][0] for case in cases[::2]] == pytest.approx(
        np.pi**2 * 5000 / np.array([25, 100])
    )
    assert cases[0]["members"]["column"]["k"]["system"] == pytest.approx(1)
    assert (cases[1]["status"], cases[1]["load_factors"][0]) == ("invalid", None)

    cantilever = sf.load(CASES / "elastic/aisc_cantilever.toml")
    result = sf.sweep(swept(cantilever, command="solve", vary={"loads[0].force[1]": [-100, -400]}))
    u = 336 * np.sqrt(100 / 29000 / 484)
    assert result["max_moment"].values[0, 0] == pytest.approx(336 * np.tan(u) / u)
    assert result["status"].values.tolist() == ["ok", "no_answer"]


@pytest.mark.parametrize("name", ["strength", "pushover", "hinges", "section"])
def test_frame_analyses_scale_with_the_width_of_a_bar(name):
    model = sf.load(CASES / "inelastic/plate_portal_pushover.toml")
    result = sf.sweep(swept(model, command=name, vary={"sections.column.width": [10, 12]}))
    key = {"pushover": "peak", "section": "plastic_moment"}.get(name, "ultimate")
    alone = getattr(sf, {"hinges": "plastic_hinges"}.get(name, name))(
        model.with_values({"sections.column.width": 12})
    )
    np.testing.assert_allclose(result[key][1], alone[key])
    assert list(draw(result)) == ["chart"]


def test_quake_scales_linearly_while_elastic(tmp_path):
    np.savetxt(tmp_path / "pulse.txt", 0.01 * np.sin(np.arange(200) / 5))
    building = {"mass": [1, 1], "stiffness": [500, 400], "strength": [1e6, 1e6], "damping": 0.02}
    record = {"file": str(tmp_path / "pulse.txt"), "unit": "g", "dt": 0.01}
    model = swept(
        sf.Model(shear_building=building), command="quake", record=record, vary={"sweep.record.scale": [1, 3]}
    )
    drifts = sf.sweep(model)["peak_drift"].values
    assert drifts[1] == pytest.approx(3 * drifts[0])


def test_a_table_of_cases_as_a_spreadsheet_saves_it(command, tmp_path):
    (tmp_path / "m.toml").write_text((EXAMPLES / "pier.toml").read_text() + '[sweep]\ncases = "piers.csv"\n')
    table = "Piers\r\nname;portal.height;sections.column.tf\r\n;m;mm\r\n橋脚1;16;32\r\n\r\n=P2;12,5;28\r\n"
    (tmp_path / "piers.csv").write_bytes(table.encode("cp932"))
    cases = command("sweep", tmp_path / "m.toml", "--json", "--out", tmp_path / "out").json["cases"]
    assert [(c["label"], c["portal.height"], c["sections.column.tf"]) for c in cases] == [
        ("橋脚1", 16, pytest.approx(0.032)),
        ("=P2", 12.5, pytest.approx(0.028)),
    ]
    assert cases[0]["load_factor"]["critical"] == pytest.approx(
        float(sf.strength(EXAMPLES / "pier.toml")["critical"])
    )
    assert "'=P2" in (tmp_path / "out/sweep_case.csv").read_text(encoding="utf-8")
    assert xr.load_dataset(tmp_path / "out/sweep.nc")["label"].values.tolist() == ["橋脚1", "=P2"]


def test_a_wide_range_keeps_its_ends():
    vary = {"portal.stiffness_ratio": {"from": 0.5, "to": 1e13, "count": 2}}
    assert sf.sweep(swept(portal(), vary=vary))["portal.stiffness_ratio"].values.tolist() == [0.5, 1e13]


def test_a_key_may_lie_in_a_table_that_the_file_leaves_out():
    limited = sf.sweep(swept(portal(), vary={"limits.displacement": [1, -1]}))
    alone = sf.strength(portal(tables={"limits": {"displacement": 1}}))
    assert float(limited["ultimate"][0]) == pytest.approx(float(alone["ultimate"]))
    assert limited["status"].values.tolist() == ["ok", "invalid"]

    cantilever = sf.load(CASES / "elastic/aisc_cantilever.toml").with_values({"loads.0.force": [0, -100]})
    leaning = sf.sweep(swept(cantilever, command="solve", vary={"imperfection.sway": [0.005]}))
    u = 336 * np.sqrt(100 / 29000 / 484)
    assert leaning["max_moment"].item() == pytest.approx(100 * 0.005 * 336 * np.tan(u) / u, rel=1e-3)


def test_a_custom_pattern_sweeps_as_the_standard_one_that_it_spells_out():
    points = [[0, 1], [0.4 / 1.4, -0.4], [0.5, -0.4]]
    custom = portal(section={"residual": {"pattern": "custom", "flange": points, "web": points}})
    for vary in ({"portal.slenderness": [0.4, 0.8]}, {"sections.column.tf": [4, 6]}):
        found, standard = (sf.sweep(swept(model, vary=vary)) for model in (custom, portal()))
        assert set(found) == set(standard)
        assert found["critical"].values == pytest.approx(standard["critical"].values)


def test_a_sweep_of_sections_shows_the_one_that_changes_and_not_the_largest():
    bar = {"shape": "rectangle", "width": 10, "depth": 20, "material": "steel"}
    model = swept(
        portal().with_values({"sections.bar": bar}), command="section", vary={"sections.bar.width": [10, 12]}
    )
    result = sf.sweep(model)
    assert one_a_case(result, "plastic_moment").values == pytest.approx([314e3, 1.2 * 314e3])
    table = summary.summarise(result).tables[0]
    assert (table.columns[1], [row[1] for row in table.rows]) == ("area of bar [mm²]", [200, 240])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("height,portal.sway\n1,0.001\n2,0.002", 'such as "portal.height"'),
        ("H,portal.sway\n2000,0.001\n3000,0.002", "not headed by a dotted key"),
        ("portal.sway,fy\n0.001,300 MPa\n0.002,400 MPa", "not a plain number"),
    ],
)
def test_a_column_meant_as_an_input_is_never_taken_for_labels(table, message, tmp_path):
    (tmp_path / "cases.csv").write_text(table)
    with pytest.raises(sf.InputError, match=message):
        sf.sweep(portal(height=2000), cases=tmp_path / "cases.csv")


@pytest.mark.parametrize("column", [("No.", 7, 1234567), ("pier", 1, 2)])
def test_a_first_column_may_number_the_rows(column, tmp_path):
    (tmp_path / "cases.csv").write_text("{},portal.sway\n{},0.001\n{},0.002".format(*column))
    assert sf.sweep(portal(), cases=tmp_path / "cases.csv")["label"].values.tolist() == list(
        map(str, column[1:])
    )


@pytest.mark.parametrize(
    "table",
    ["portal.sway,portal.height\n,12\n,14\n", "portal.height,portal.span,portal.sway\n12,9,\n14,9,\n"],
)
def test_a_key_with_an_empty_column_is_refused(tmp_path, table):
    (tmp_path / "cases.csv").write_text(table)
    with pytest.raises(sf.InputError, match=r'"portal.sway" is empty'):
        sf.sweep(EXAMPLES / "pier.toml", cases=tmp_path / "cases.csv")
