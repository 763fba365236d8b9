from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from matplotlib.figure import Figure

import swayframe as sf

STORED = Path(__file__).parents[1] / "released/0.1.0"
PIER = STORED / "pier.toml"


def stored(name):
    return xr.load_dataset(next(STORED.glob(f"*{name}.nc")))


@pytest.mark.parametrize("path", sorted(STORED.glob("*.nc")), ids=lambda path: path.stem)
def test_every_result_draws_on_the_users_axes(path):
    own = Figure()
    left, right = own.subplots(1, 2)
    assert sf.plot(xr.load_dataset(path), ax=right) is own
    assert not left.has_data() and not own.legends and not own.get_suptitle()
    assert any(axes.has_data() for axes in own.axes)


def test_a_figure_by_name_and_a_model():
    result = stored("solve")
    assert sf.plot(result).get_suptitle() == "Deflected shape"
    assert sf.plot(result, "Moment").get_suptitle().startswith("Bending moment")
    with pytest.raises(sf.InputError, match="use one of deflection, moment"):
        sf.plot(result, "torsion")
    with pytest.raises(sf.InputError, match="1 × 1 panels, and got 2"):
        sf.plot(result, ax=Figure().subplots(2))
    assert sf.plot(sf.load(PIER)).get_suptitle().startswith("The ")
    assert sf.plot(PIER, "sections")._repr_png_().startswith(b"\x89PNG")


def test_what_the_axes_held_stays_whole_and_in_view():
    axes = Figure().subplots()
    (line,) = axes.plot([0, 900], [0, 7])
    sf.plot(stored("00_strength"), ax=axes)
    sf.plot(stored("pushover"), ax=axes)
    assert line.get_xydata().tolist() == [[0, 0], [900, 7]]
    assert axes.get_xlim()[1] >= 900 and axes.get_ylim()[1] >= 7


def test_a_curve_plots_with_xarray_and_keeps_its_variables():
    result = sf.reduce(([0, 1, 3, 4], [0, 10, 12, 11]))
    (line,) = result["force"].plot(x="delta", ax=Figure().subplots())
    assert line.get_xydata().tolist() == [[0, 0], [1, 10], [3, 12], [4, 11]]
    assert "displacement" in result.data_vars


def test_a_record_is_laid_over_a_prediction_in_the_models_units(tmp_path):
    path = tmp_path / "test.csv"
    path.write_text("displacement (cm),force (kN)\n0,0\n1,100\n2,150\n3,160\n")
    result = stored("pushover")  # in N and mm
    for record in (path, sf.reduce(path), ([0, 10, 20, 30], [0, 1e5, 1.5e5, 1.6e5])):
        test, prediction = sf.plot(result, record=record).axes[0].lines
        assert test.get_xydata()[-1] == pytest.approx([30, 160e3])
        assert np.ptp(prediction.get_xdata()) == pytest.approx(np.ptp(result["displacement"].values))
    with pytest.raises(sf.InputError, match="pushover or strength"):
        sf.plot(stored("solve"), record=path)


def test_model_classes_take_text_with_units():
    box = sf.Box(material="steel", width="600 mm", depth=0.5, tf="2 cm", tw="16 mm")
    model = sf.Model(
        units="kN-m",
        materials={"steel": sf.Material(E="205 GPa", fy=325e3), "named": sf.Material(grade="SM490Y")},
        sections={"box": box},
        nodes={"A": (0, 0), "B": (0, 4)},
        supports={"A": "fixed"},
        members={"post": sf.Member(start="A", end="B", section="box", rigid_ends=("30 cm", 0))},
        loads=[sf.Load(node="B", force=("5000 N", -100))],
    )
    assert (model.materials["steel"].E, model.materials["steel"].fy) == (205e6, 325e3)
    assert model.sections["box"] == sf.Box(material="steel", width=0.6, depth=0.5, tf=0.02, tw=0.016)
    assert model.members["post"].rigid_ends == (0.3, 0) and model.loads[0].force == (5, -100)
    with pytest.raises(sf.InputError, match="is not a stress"):
        sf.Material(E="205 mm", fy="300 MPa")
    with pytest.raises(sf.InputError, match=r"sections\.box: tf = 0\.3 leaves no web"):
        model.with_values({"sections.box": sf.Box(material="steel", width=1, depth=0.5, tf="30 cm", tw=0.01)})
