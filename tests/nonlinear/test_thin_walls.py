"""Real steel and plates that buckle, through every analysis that takes them."""

import subprocess
import sys

import numpy as np
import pytest

import swayframe as sf
from swayframe.analyses.pushover.summary import as_json
from swayframe.validation import shell, specimens

STEEL = {"E": 205e3, "fy": 350, "fu": 500}
BOX = {"shape": "box", "width": 300, "depth": 300, "tf": 8, "tw": 8, "material": "steel", "forming": "welded"}


def portal(section=BOX, steel=STEEL, **tables):
    frame = {"column": "box", "height": 4000, "stiffness_ratio": 1}
    return sf.Model(materials={"steel": steel}, sections={"box": section}, portal=frame, **tables)


def pier(name):
    return shell.pier_model(shell.runs()[name])


def test_a_quarter_of_the_laboratory_tests():
    # All of them are in `swayframe validate`. The scatter of the whole set is 12.5%.
    ratios = [test.number("peak_Nmm") / specimens.predict(test).peak for test in specimens.specimens()[::4]]
    assert 0.97 < np.mean(ratios) < 1.1
    assert np.std(ratios) < 0.14
    assert min(ratios) > 0.75


@pytest.mark.parametrize("name", ["U08", "S02", "I03", "T02"])
def test_finer_fibres_and_steps_change_little(name):
    usual, fine = (shell.capacity(shell.predicted(shell.runs()[name], refine)) for refine in (1, 2))
    assert fine.peak == pytest.approx(usual.peak, rel=0.01)
    assert fine.sway_95 == pytest.approx(usual.sway_95, rel=0.03)


def test_each_flange_of_a_cycled_pier_buckles_at_its_base_in_turn():
    # The shell's load first peaks on the way to +2 dy. The flange in front is the bottom one.
    run = shell.runs()["U07 in cycles"]
    first, second, *_ = as_json(sf.pushover(shell.pier_model(run)))["buckled_plates"]
    assert first["plate"] == "bottom flange"
    assert 1.3 < first["displacement"] / run["dy"] < 2
    assert first["position"] < 0.1
    assert second["step"] > first["step"]


@pytest.mark.parametrize("name", ["U04", "I03", "T02"])
def test_critical_is_the_first_limit_and_ultimate_the_peak(name):
    result = sf.strength(pier(name))
    assert result["ultimate"] == pytest.approx(np.array(shell.runs()[name]["curve"])[:, 1].max(), rel=0.05)
    assert 0.75 * result["ultimate"] < result["critical"] <= result["buckled_load_factor"][0] * (1 + 1e-9)
    assert result.attrs["warnings"] == ""


def test_a_box_beyond_eq_7_has_a_critical_strength_once_its_plates_buckle():
    thin = BOX | {"tf": 4, "tw": 4}
    assert np.isnan(sf.strength(portal(thin | {"local_buckling": False}))["critical"])
    # R = 1.6: Winter's effective width is 0.54, and a welded plate is weaker.
    assert 0.35 < sf.strength(portal(thin))["critical"] < 0.54


def test_a_sweep_of_portals_gives_what_each_gives_alone():
    varied = {"vary": {"sections.box.plate_bow": [0.001, 0.01], "materials.steel.fu": [400, 600]}}
    swept = sf.sweep(portal(sweep=varied))["ultimate"].values.ravel()
    alone = [
        float(sf.strength(portal(BOX | {"plate_bow": bow}, STEEL | {"fu": fu}))["ultimate"])
        for bow in (0.001, 0.01)
        for fu in (400, 600)
    ]
    assert swept == pytest.approx(alone, rel=1e-3)
    assert alone[2] < 0.9 * alone[0]


@pytest.mark.parametrize("forming", ["welded", "cold-formed"])
def test_size_finds_a_box_of_a_grade_that_carries_the_load(forming):
    table = {"load": 3e6, "width": [200, 400], "depth": [200, 400], "step": 100, "tf": [9, 19]}
    found = sf.size(portal(BOX | {"forming": forming}, {"grade": "SM490"}, size=table))
    sizes = {key: float(found[key]) for key in ("width", "depth", "tf", "tw")}
    sized = portal(BOX | {"forming": forming} | sizes, {"grade": "SM490"})
    carried = sf.strength(sized)["critical"] * sf.section(sized)["squash_load"][0]
    assert 3e6 <= carried == pytest.approx(float(found["capacity"]), rel=0.01)


def test_the_shells_loops_against_the_model(tmp_path):
    run = shell.runs()["U04 in cycles"]
    record = tmp_path / "shell.csv"
    curve = np.array(run["curve"]) * (run["dy"], run["Hy"])
    np.savetxt(record, curve, delimiter=",", header="displacement [mm],force [N]", comments="")
    ratios = sf.reduce(record, against=shell.pier_model(run))["ratio"]
    assert ratios.dropna("quantity").values == pytest.approx(1, abs=0.15)


def test_section_ends_a_curve_where_the_plates_drop_their_axial_load():
    moments = sf.section(portal(BOX | {"tf": 5, "tw": 5}))["moment"][0]
    assert moments.sel(held_axial=0).notnull().all()
    assert moments.sel(held_axial=0.8).isnull().all()


def test_opensees_finds_the_same_peak_for_real_steel_and_is_told_what_it_lacks(tmp_path):
    pytest.importorskip("openseespy")
    model = portal(BOX | {"forming": "cold-formed", "corner_radius": 0, "local_buckling": False})
    script = tmp_path / "frame.py"
    script.write_text(sf.export_opensees(model), encoding="utf-8")
    printed = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout
    assert "Bauschinger" in printed
    peak = float(printed.partition("Peak load factor: ")[2].split()[0].rstrip(","))
    assert sf.strength(model)["ultimate"] == pytest.approx(peak, rel=0.01)
    script = sf.export_opensees(pier("S01"))
    assert "cannot be given the local buckling" in script
    assert "shear_strain is left out" in script
