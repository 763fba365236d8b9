"""Frames that are valid, but not the ones that were meant."""

from importlib.resources import files

import pytest
from small_models import frame_tables

import swayframe as sf
from swayframe.structure.drawing_slips import drawing_slips

TABLES = frame_tables()
BUILDING = {"bays": [6, 6], "storeys": [4, 4], "columns": "column", "beams": "column", "gravity": 20}


def frame(nodes=None, members="", **more):
    """The portal ABCD, 6.5 wide and 4.5 high, with more members such as "A-F D-F"."""
    pairs = {pair: pair.split("-") for pair in members.split()}
    added = {name: {"from": start, "to": end, "section": "column"} for name, (start, end) in pairs.items()}
    tables = {"nodes": TABLES["nodes"] | (nodes or {}), "members": TABLES["members"] | added}
    return sf.Model(**TABLES | tables | more)


def building(more=None, **keys):
    kept = {key: TABLES[key] for key in ("units", "materials", "sections")}
    return sf.Model(**kept, building=BUILDING | keys, **more or {})


HANGER = {"nodes": {"F": [3, 4]}, "members": {"d": {"from": "A0", "to": "F", "section": "column"}}}


@pytest.mark.parametrize(
    ("model", "said"),
    [
        (frame({"F": [3, 4.5]}, "A-F D-F"), "Node F lies on member beam at (3, 4.5)"),
        (frame({"F": [3, 4.497]}, "A-F"), "split beam at F"),
        (frame({"F": [2.167, 1.5]}, "A-C D-F"), "Node F lies on member A-C"),
        (frame({"C2": [6.5, 4.5]}, "A-C2"), "are both at (6.5, 4.5)"),
        (frame({"F": [0, 2]}, "A-F F-B"), "Node F lies on member left"),
        (frame({"F": [3, 0], "G": [3, 7]}, "A-F F-G"), "Members beam and F-G cross at (3, 4.5)"),
        (frame(members="C-B"), "Members beam and C-B both run between"),
        (frame(loads=TABLES["loads"] + TABLES["loads"][1:2]), "loads[1], on B, is given 2 times"),
        (
            frame(supports={"A": {"x": 1, "y": 1, "rz": 0}, "D": "fixed"}),
            "supports.A.x is a spring of 1 kN/m",
        ),
        (frame().with_values({"members.beam.joints": [0, 1]}), 'write "rigid"'),
        (frame().with_values({"supports.A.rz": "9000 kN mm"}), "supports.A.rz is a spring of 9 kN m/rad"),
        (building(base=1), "building.base"),
        (building(gravity=[[-20, 0], -20]), "building.gravity is negative"),
        (building(storeys=[4.5, 8, 11.5]), "building.storeys grows"),
        (frame(pushover={"node": "B", "targets": [150]}), "reaches 150 m"),
        (building(HANGER), "Node F lies on member bA1"),
    ],
)
def test_a_slip_is_named_once_with_its_place(model, said):
    (warning,) = drawing_slips(model)
    assert said in warning


@pytest.mark.parametrize(
    "model",
    [
        frame(members="A-C B-D"),
        frame({"M": [3.25, 2.25]}, "A-M M-C B-D"),
        frame({"M": [3.25, 2.25], "N": [3.25, 2.25]}, "A-M M-C B-N N-D"),
        frame({"F": [6.5, 4.501], "G": [9, 4.501]}, "C-F F-G"),
        frame({"F": [6.55, 0], "G": [6.55, 4.5]}, "F-G"),
        frame({"A2": [0, 0]}, "A2-C", supports={"A": "fixed", "A2": "pinned", "D": "fixed"}),
        frame(supports={"A": {"x": 50, "y": 1e4, "rz": 400}, "D": "fixed"}),
        sf.full_frame(building(bays={"count": 20, "size": 6}, braces=[{"bay": 1, "section": "column"}])),
        *(
            sf.load(path)
            for path in (files("swayframe") / "examples").iterdir()
            if path.name.endswith("toml")
        ),
    ],
)
def test_a_sound_frame_has_no_warning(model):
    assert drawing_slips(model) == []


@pytest.mark.parametrize("analysis", [sf.check, sf.solve, sf.buckle])
def test_an_analysis_gives_the_warning(analysis):
    assert "Node F" in analysis(frame({"F": [3, 4.5]}, "A-F D-F")).attrs["warnings"]


@pytest.mark.parametrize(
    ("keys", "warned"),
    [
        ({"constant_gravity": True, "lateral": 10}, True),
        ({"lateral": 10}, False),
        ({"constant_gravity": True, "more": {"loads": [{"node": "B2", "force": [0.1, -1]}]}}, False),
    ],
)
def test_buckling_with_gravity_held_is_warned_of(keys, warned):
    assert ("held constant" in sf.buckle(building(**keys)).attrs["warnings"]) == warned
