import ast
import json
import math
import re
import subprocess
import sys
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

import pytest
from frame_families import random_frame
from nonlinear_frames import EI, MP, PINS, column, force, frame
from random_frames import slightly_bowed
from small_models import FRAME, frame_tables
from split_frames import gable

import swayframe as sf
from swayframe.analyses.export.run import export_opensees

CASES = Path(__file__).parents[1] / "cases"
# Not imported here: OpenSeesPy prints when its process ends.
needs_peer = pytest.mark.skipif(find_spec("openseespy") is None, reason="needs the `peer` extra")


@pytest.fixture
def run(tmp_path):
    def run(model, *arguments):
        (tmp_path / "script.py").write_text(export_opensees(model), encoding="utf-8")
        done = subprocess.run(
            [sys.executable, "-X", "utf8", tmp_path / "script.py", *arguments],
            capture_output=True,
            encoding="utf-8",
            timeout=200,
        )
        assert done.returncode == 0, done.stderr[-500:]
        return done.stdout

    return run


def numbers(output, label):
    return [float(number) for number in re.findall(rf"{label}.*: (\S+)", output)]


@needs_peer
@pytest.mark.parametrize(
    "case",
    [
        "portal/portal_k3",
        "inelastic/bowed_column",
        "inelastic/lee_frame",
        "inelastic/vogel_portal",
        "inelastic/plate_portal_pushover",
    ],
)
def test_the_script_gives_the_expected_values(run, case):
    folder, name = case.split("/")
    values = json.loads((CASES / folder / "expected.json").read_text())[name]["values"]
    output = run(CASES / f"{case}.toml")
    peak = values.get("load_factor.ultimate") or values["load_factor.peak"]
    assert numbers(output, "Peak") == pytest.approx([peak], rel=0.005)
    at_targets = [value for key, value in values.items() if "at_targets" in key]
    assert numbers(output, "Load factor at") == pytest.approx(at_targets, rel=0.005)


BASE = sf.Model(**frame_tables())
POWER = {"law": "power", "stiffness": 2e4, "moment": 150, "exponent": 1.5}
YIELDING = {"law": "elastic-plastic", "stiffness": 3e4, "moment": 100, "hardening": 0.01}
ROLLED = {
    "designation": "HEB 240",
    "material": "steel",
    "residual": {"pattern": "rolled-lehigh", "compression": 0.3},
}
PIPE = {"designation": "○-267.4x9", "material": "steel"}
SPRUNG = {
    "sections.pipe": PIPE,
    "sections.column": ROLLED,
    "members.right.section": "pipe",
    "members.beam.joints": [POWER, YIELDING],
    "supports.A": {"x": 2e4, "y": 3e5, "rz": 4e4},
    "imperfection": {"mode": 1, "amplitude": 0.03},
}
LEANING = {
    "members.beam.joints": [9e4, "pinned"],
    "members.right.joints": ["pinned", "pinned"],
    "loads.0.uniform": [2, -30],
    "loads.1.moment": 20,
    "imperfection": {"sway": -0.01, "worst": True},
}


@needs_peer
@pytest.mark.parametrize("changes", [SPRUNG, LEANING])
def test_springs_joints_and_imperfections_agree_with_strength(run, changes):
    model = BASE.with_values(changes)
    assert numbers(run(model), "Peak") == pytest.approx([sf.strength(model)["ultimate"].item()], rel=0.005)


@needs_peer
def test_the_script_passes_hinges_without_hardening(run):
    model = files("swayframe") / "examples" / "gable_frame.toml"
    assert numbers(run(model), "Peak") == pytest.approx([sf.strength(model)["ultimate"].item()], rel=0.01)


@needs_peer
def test_yielding_joints_unload_as_in_pushover(run):
    plan = {
        "pushover": {"node": "B", "targets": [0.06, -0.03]},
        "loads.1.force": [50, 0],
        "loads.2.constant": True,
    }
    model = BASE.with_values(SPRUNG | plan)
    assert numbers(run(model), "Load factor at") == pytest.approx(
        sf.pushover(model)["at_targets"].values, rel=0.005
    )


@needs_peer
def test_solve_agrees(run):
    model = BASE.with_values({"imperfection": {"sway": 0.005}})
    sway = float(re.search(r"'B': ux = ([^,]+)", run(model, "solve"))[1])
    assert sway == pytest.approx(sf.solve(model)["ux"].sel(node="B").item(), rel=0.005)


def test_a_user_s_text_stays_text(command, tmp_path):
    text = '柱\'""" + exit() #\\'
    tables = frame_tables(title=f"{text}\nimport os\n")
    tables["members"][text] = tables["members"].pop("left")
    (tmp_path / "model.json").write_text(json.dumps(tables))
    script = ast.parse(command("export", tmp_path / "model.json", "--opensees").out)
    values = {line.targets[0].id: line.value for line in script.body if isinstance(line, ast.Assign)}
    assert ast.literal_eval(values["TITLE"]) == tables["title"]
    assert text in ast.literal_eval(values["MEMBERS"])


def test_refusals(command, tmp_path):
    model = tmp_path / "frame.toml"
    model.write_text(FRAME)
    assert "--opensees" in command("export", model).err
    assert command("export", model, "--opensees", "--out", model).status == 2
    assert model.read_text() == FRAME
    with pytest.raises(sf.InputError, match="shear_building"):
        export_opensees(sf.Model(shear_building={"mass": 1, "stiffness": 100}))


WELDED = {"material": "steel", "residual": {"pattern": "welded-linear", "compression": 0.3}}
SIZES = {"width": 200, "depth": 300, "tf": 16, "tw": 10} | WELDED
RIBS = {"flange": 1, "web": 2, "height": 40, "t": 8, "diaphragms": 400}


@needs_peer
@pytest.mark.parametrize(
    ("section", "side"),
    [
        ({"shape": "tee", "root_radius": 12}, 1),
        ({"shape": "tee", "root_radius": 12}, -1),
        ({"shape": "box", "axis": "weak", "corner_radius": 30, "bottom_tf": 10, "stiffeners": RIBS}, 1),
    ],
)
def test_the_script_cuts_any_shape_the_same_way_up(run, section, side):
    model = sf.Model(
        materials={"steel": {"E": 206000, "fy": 315}},
        sections={"s": SIZES | section},
        nodes={"A": (0, 0), "B": (0, 3000)},
        supports={"A": "fixed"},
        members={"post": {"from": "A", "to": "B", "section": "s"}},
        loads=[{"node": "B", "force": (side * 2e4, -1e6)}],
    )
    assert numbers(run(model), "Peak") == pytest.approx([float(sf.strength(model)["ultimate"])], rel=0.005)


def outcome(model):
    """The script's exit status and all that it says, on a mesh that is quick."""
    script = (
        export_opensees(model).replace("ELEMENTS = 32", "ELEMENTS = 16").replace("STEPS = 24", "STEPS = 12")
    )
    done = subprocess.run([sys.executable, "-"], input=script, capture_output=True, text=True, timeout=200)
    return done.returncode, done.stdout + done.stderr


@needs_peer
def test_a_node_that_is_tied_to_a_joint_is_not_controlled():
    model = column(("i", {"joints": ["rigid", 5e9]}), 5000, [force("B", 5e3, -5e4)], "fixed", {"rz": "fixed"})
    status, said = outcome(model)
    assert status == 0 and numbers(said, "Peak") == pytest.approx(
        [float(sf.strength(model)["ultimate"])], rel=0.01
    )


@needs_peer
@pytest.mark.parametrize("order", [1, -1])
def test_a_leaning_column_in_any_order(order):
    """The post that holds the other up buckles where tan u = 2 u, with u = L √(P/EI)."""
    nodes = {"A": [0, 0], "B": [0, 9000], "C": [3000, 9000], "D": [3000, 0]}
    members = dict([("AB", "bar"), ("BC", ("i", PINS)), ("DC", ("i", PINS))][::order])
    loads = [force("B", 1e-4, -1), force("C", 0, -1)]
    status, said = outcome(frame(nodes, {"A": "fixed", "D": "pinned"}, members, loads))
    assert status == 0 and numbers(said, "Peak") == pytest.approx([1.1656**2 * EI / 9000**2], rel=0.01)


@needs_peer
@pytest.mark.parametrize("plan", [None, {"node": "B", "direction": "y", "targets": [-10]}])
def test_a_straight_column_is_not_taken_past_its_buckling_load(plan):
    status, said = outcome(column("bar", 6000, pushover=plan))
    assert status == 1 and "Peak" not in said
    buckles = float(re.search(r"buckles at a load factor of (\S+),", said)[1])
    assert buckles == pytest.approx(math.pi**2 * EI / 6000**2, rel=0.02)


@needs_peer
def test_a_push_that_only_holds_the_frame_up_is_no_peak():
    loads = [force("B", 0, -3e5, True), force("B", 1, 0)]
    model = column("bar", 2000, loads, "fixed", {}, pushover={"node": "B", "targets": [200]})
    status, said = outcome(model)
    assert status == 0 and "topple" in said and not numbers(said, "Load factor at")
    assert numbers(said, "Peak") == pytest.approx([float(sf.pushover(model)["peak"])], rel=0.01)


@needs_peer
def test_a_driven_rotation():
    plan = {"node": "B", "direction": "rz", "targets": [0.2]}
    status, said = outcome(column("bar", 2000, [{"node": "B", "moment": 1}], "fixed", {}, pushover=plan))
    moment = MP * (1 - (2 * MP / 3 / EI * 2000 / 0.2) ** 2 / 3)  # of a rectangle that is bent uniformly
    assert status == 0 and numbers(said, "Load factor at") == pytest.approx([moment], rel=2e-3)


@needs_peer
def test_a_push_whose_load_still_rises_has_no_peak():
    status, said = outcome(
        column("bar", 2000, [force("B", 1, 0)], "fixed", {}, pushover={"node": "B", "targets": [5]})
    )
    assert status == 0 and "Peak" not in said
    assert numbers(said, "still rising") == pytest.approx([3 * EI * 5 / 2000**3], rel=1e-3)


@needs_peer
@pytest.mark.parametrize(
    "kind", ["linear", "tapered weight", "rigid", "tie", "inclined", "settlement", "temperature"]
)
def test_the_script_takes_each_load_and_member(run, kind):
    tables = gable(kind, 0)
    for load in tables["loads"]:
        if load.keys() & {"temperature", "displacement"}:
            load["constant"] = True
    if kind == "inclined":
        tables["supports"]["E"]["x"] = 3000
    model = sf.Model(**tables)
    moved = float(re.search(r"'C': ux = (\S+),", run(model, "solve"))[1])
    assert moved == pytest.approx(sf.solve(model)["ux"].sel(node="C").item(), rel=0.02)
    if kind in ("rigid", "tie", "temperature"):
        assert numbers(run(model), "[Ll]oad factor") == pytest.approx(
            [sf.strength(model)["ultimate"].item()], rel=0.01
        )


@needs_peer
def test_the_script_refuses_to_scale_a_settlement(tmp_path):
    (tmp_path / "script.py").write_text(export_opensees(sf.Model(**gable("settlement", 1))), encoding="utf-8")
    done = subprocess.run(
        [sys.executable, tmp_path / "script.py", "strength"], capture_output=True, text=True
    )
    assert done.returncode == 1 and "cannot scale" in done.stderr


@needs_peer
def test_the_script_takes_no_snap_back_for_a_peak(tmp_path):
    """A clamped rod flips over at about 60% of the peak."""
    model = slightly_bowed(random_frame(116), 5e-4)
    (tmp_path / "script.py").write_text(export_opensees(model), encoding="utf-8")
    coarse = "import script; script.ELEMENTS, script.STRIPS, script.STEPS = 16, 4, 12; script.main()"
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", coarse], cwd=tmp_path, capture_output=True, text=True
    )
    assert numbers(done.stdout, "Peak") == [pytest.approx(sf.strength(model)["ultimate"].item(), rel=0.01)]
