from itertools import product

import pytest
from portal_models import CASES, EXAMPLES, portal

import swayframe as sf

SIZE = {"width": [100, 180], "depth": [100, 180], "tf": [4, 5, 6], "step": 20}
KEYS = ("width", "depth", "tf", "tw")


def lightest_by_trial(model, table, capacity):
    """Every box of the grid, each through its own model and `strength`."""
    sizes = [range(low, high + 1, table["step"]) for low, high in (table["width"], table["depth"])]
    boxes = sorted(
        product(*sizes, table["tf"], table["tf"]), key=lambda b: b[0] * b[2] + (b[1] - 2 * b[2]) * b[3]
    )
    for box in boxes:
        values = {f"sections.column.{key}": value for key, value in zip(KEYS, box, strict=True)}
        if capacity(sf.strength(model.with_values(values | {"sections.column.stub_strength": None}))):
            return box


def test_portal_gets_the_lightest_box_of_all():
    model = portal(height=3000, tables={"size": SIZE | {"load": "550 kN"}})
    result = sf.size(model)
    expected = lightest_by_trial(model, SIZE, lambda found: found["critical"] * found["squash_load"] >= 550e3)
    assert tuple(float(result[key]) for key in KEYS) == expected
    assert float(result["capacity"]) >= 550e3


def test_frame_gets_the_lightest_box_of_all():
    table = SIZE | {"section": "column", "tf": [4, 6], "load_factor": 0.8}
    model = sf.load(CASES / "inelastic/bowed_column.toml").with_values({"size": table})
    result = sf.size(model)
    assert tuple(float(result[key]) for key in KEYS) == lightest_by_trial(
        model, table, lambda found: found["critical"] >= 0.8
    )
    assert "stub_strength" in result.attrs["warnings"]


def test_no_box_is_no_answer_and_a_loose_height_is_refused():
    with pytest.raises(sf.NoAnswerError, match="the strongest carries"):
        sf.size(portal(height=3000, tables={"size": SIZE | {"load": 5e6}}))
    with pytest.raises(sf.InputError, match=r"portal\.height"):
        sf.size(portal(tables={"size": SIZE | {"load": 5e5}}))


def test_size_command(command, tmp_path):
    found = command("size", EXAMPLES / "sizing.toml", "--json", "--out", tmp_path).json
    assert found["required"] == pytest.approx(30000)
    assert found["capacity"] >= found["required"]
    assert (tmp_path / "size_search.png").exists()
