"""Programs, model files and results of every release still work. The stored numbers are not checked."""

import json
import shlex

import pytest
import xarray as xr
from promises import RELEASED, json_keys, key_paths, public_names

import swayframe as sf
from swayframe.report.summary import summarise

PROMISES = {
    path.parent: json.loads(path.read_text(encoding="utf-8")) for path in RELEASED.glob("*/promises.json")
}
RUNS = [
    pytest.param(folder, line, run, id=f"{folder.name} {line}")
    for folder, promised in sorted(PROMISES.items())
    for line, run in promised["runs"].items()
]


def test_every_public_name_is_still_there():
    assert PROMISES
    for promised in PROMISES.values():
        assert set(promised["names"]) - public_names() == set()


def test_every_stored_model_opens():
    paths = sorted(RELEASED.glob("*/*.toml"))
    assert paths
    for path in paths:
        model = sf.load(path)
        assert sf.Model(**model.to_dict()) == model


@pytest.mark.parametrize(("folder", "line", "run"), RUNS)
def test_a_stored_result_opens_and_its_command_gives_the_same_keys(folder, line, run, command, monkeypatch):
    stored = xr.load_dataset(folder / run["result"])
    assert summarise(stored).headline
    assert json_keys(stored) >= set(run["keys"])
    monkeypatch.chdir(folder)
    assert key_paths(command(*shlex.split(line), "--json").json) >= set(run["keys"])
