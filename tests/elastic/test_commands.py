"""`buckle` and `solve` from the command line, with their files and figures."""

import json
from importlib.resources import files

import numpy as np
import pytest
import xarray as xr
from elastic_frames import column, down, portal

from swayframe import Model
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.style import new_figure, render

EXAMPLES = files("swayframe") / "examples"


@pytest.fixture
def written(tmp_path):
    def write(frame):
        (path := tmp_path / "frame.json").write_text(json.dumps(frame))
        return path

    return write


def test_buckle_json(command, written):
    found = command(
        "buckle", written(column("fixed", None, [down("B")], pieces=2)), "--modes", 5, "--json"
    ).json
    assert found["load_factors"] == pytest.approx((np.pi * (np.arange(5) + 0.5)) ** 2)
    lower = found["members"]["c"]
    assert (lower["k"]["system"], lower["column"]["k"]["system"]) == pytest.approx((4, 2))
    assert lower["column"]["g"]["sway"] == [0, None]
    assert lower["capacity"]["jshb"] is None


def test_every_null_k_has_a_reason(command):
    for member in command("buckle", EXAMPLES / "gable_frame.toml", "--json").json["members"].values():
        assert {method for method, k in member["k"].items() if k is None} == set(member["not_applicable"])


def test_solve_json(command, written):
    found = command(
        "solve", written(column("fixed", None, [{"node": "B", "force": [0.1, -1]}])), "--json"
    ).json
    assert found["reactions"] == {"A": pytest.approx({"fx": -0.1, "fy": 1, "mz": 0.1 * np.tan(1)})}
    assert found["amplification"]["sway"] == pytest.approx(3 * (np.tan(1) - 1))
    assert found["buckling_factor"] == pytest.approx(np.pi**2 / 4)
    assert len(found["members"]["c"]["moment"]) == len(found["stations"])


@pytest.mark.parametrize(
    ("name", "example", "words", "figures"),
    [
        ("buckle", "office_building", "our reconstruction", {"modes", "effective_lengths"}),
        ("solve", "gable_frame", "Largest moment", {"deflection", "moment", "shear", "axial"}),
    ],
)
def test_summary_and_files(command, tmp_path, name, example, words, figures):
    run = command(name, EXAMPLES / f"{example}.toml", "--out", tmp_path)
    assert run.status == 0
    assert words in run.out
    assert {path.stem.removeprefix(f"{name}_") for path in tmp_path.glob("*.png")} == figures
    assert xr.load_dataset(tmp_path / f"{name}.nc").attrs["analysis"] == name


@pytest.mark.parametrize("name", ["buckle", "solve"])
def test_mechanism_exits_with_2(command, written, name):
    run = command(name, written(portal("pinned", joints=["pinned", "pinned"])))
    assert (run.status, run.out) == (2, "")
    assert "mechanism: nodes B, C" in run.err


def test_sketch_has_its_names_and_loads():
    loads = [down("B", 600, constant=True), down("B", 7, moment=3), {"member": "beam", "uniform": [0, -2]}]
    figure, axes = new_figure("Frame")
    frame = portal({"x": 5.0, "y": "fixed", "rz": 2.0}, loads=loads, joints=["pinned", 4.0])
    draw_frame(axes, Model(**frame), loads=True, labels=True)
    assert {text.get_text() for text in axes.texts} == {
        *"ABCD",
        "left",
        "beam",
        "right",
        "600",
        "7",
        "3",
        "2",
        "1",  # its span and its height
    }
    assert render(figure, "png").startswith(b"\x89PNG")
