import json
import tomllib
from importlib.resources import files
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from small_models import FRAME, frame_tables

from swayframe.cli.starters import starters

CASES = Path(__file__).parents[1] / "cases"
MODELS = [name for name, starter in starters().items() if starter.file.endswith(".toml")]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", MODELS)
def test_each_example_is_listed_written_with_its_files_and_valid(command, name):
    assert name in command("example").out
    run = command("example", name)
    needed = [word for word in run.out.partition("Run: ")[2].split() if word.endswith((".toml", ".csv"))]
    assert needed and all(Path(file).is_file() for file in needed)
    assert command("check", f"{name}.toml", "--json").json["valid"]


def test_an_example_replaces_nothing(command):
    Path("pier.toml").write_text("mine")
    Path("synthetic_motion.csv").write_text("mine")
    assert command("example", "pier").status == command("example", "shear_building").status == 2
    assert [path.read_text() for path in Path().iterdir()] == ["mine", "mine"]
    assert command("example", "quake_frame", "--out", "new").status == 0
    assert command("example", "Shear-Building.toml", "--out", "new").status == 0  # they share a record
    assert 'did you mean "pier"' in command("example", "peir").err


def test_check_sums_the_loads_and_draws(command):
    Path("frame.toml").write_text(FRAME)
    found = command("check", "frame.toml", "--json", "--out", "out").json
    assert (found["members"], found["constant_fy"], found["scaled_fx"], found["scaled_fy"]) == (
        3,
        -195,
        50,
        -800,
    )
    assert {"check_frame.png", "check_sections.png"} <= {path.name for path in Path("out").iterdir()}


@pytest.mark.parametrize(
    ("tables", "figure"),
    [
        ({"shear_building": {"mass": [1, 1], "stiffness": 500}}, "check_springs.png"),
        (
            {
                "materials": {"s": {"E": 205e3}},
                "sections": {"a": {"shape": "H-400x200x8x13", "material": "s"}},
            },
            "check_sections.png",
        ),
    ],
)
def test_check_takes_a_model_without_a_frame(command, tables, figure):
    Path("model.json").write_text(json.dumps(tables))
    run = command("check", "model.json", "--out", "out")
    assert Path("out", figure).is_file()
    assert ("without fillets" in run.out) == ("sections" in tables)


UNBALANCED = frame_tables()["sections"]["column"] | {
    "residual": {"pattern": "custom", "web": [[0, 1], [0.5, 0]]}
}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (frame_tables(supports={"A": "roller", "D": "roller"}), "mechanism"),
        (frame_tables(sections={"column": UNBALANCED}), "not in equilibrium"),
        (frame_tables(sweep={"vary": {"sections.colum.tf": [0.01]}}), 'did you mean "column"'),
        ({"title": "Nothing"}, "nothing to analyse"),
    ],
)
def test_check_refuses(command, tables, message):
    Path("model.json").write_text(json.dumps(tables))
    run = command("check", "model.json")
    assert run.status == 2 and message in run.err


def test_the_schema_takes_every_example_and_case_and_refuses_slips(command):
    schema = command("schema").json
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    shipped = [path for path in (files("swayframe") / "examples").iterdir() if path.name.endswith(".toml")]
    for path in [*shipped, *CASES.glob("*/*.toml")]:
        assert validator.is_valid(tomllib.loads(path.read_text("utf-8"))) == ("misspelt" not in path.name), (
            path
        )
    for key in ("designation", "shape"):
        assert validator.is_valid(frame_tables(sections={"column": {key: "IPE 300", "material": "steel"}}))
    assert validator.is_valid({"$schema": "x", "sweep": {"vary": {"portal": {"height": [1, 2]}}}})
    for wrong in (
        {"materials": {"s": {"E": -1}}},
        {"units": "ft"},
        {"sections": {"c": {"shape": "box", "material": "s"}}},
    ):
        assert not validator.is_valid(wrong)
