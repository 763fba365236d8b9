"""The models in tests/cases against the answers in expected.json, which names the source of each."""

import json
import re

import pytest
from portal_models import CASES

EXPECTED = [
    pytest.param(path.parent / f"{name}.toml", expected, id=name)
    for path in sorted(CASES.glob("*/expected.json"))
    for name, expected in json.loads(path.read_text()).items()
]


@pytest.mark.parametrize(("model", "expected"), EXPECTED)
def test_case(command, model, expected):
    run = command(expected["command"], model, "--json")
    assert run.status == expected.get("exit", 0), run.err
    if run.status:
        assert re.search(expected["message_matches"], run.err.replace(model.name, ""))
        assert run.out == ""
    for keys, wanted in expected.get("values", {}).items():
        value = run.json
        for key in keys.split("."):
            value = value[int(key) if isinstance(value, list) else key]
        assert value == pytest.approx(wanted, rel=expected["tolerance"]), keys
