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


def look_up(value, keys):
    for key in keys.split("."):
        value = value[int(key) if isinstance(value, list) else key]
    return value


@pytest.mark.parametrize(("model", "expected"), EXPECTED)
def test_case(command, model, expected):
    flags = expected.get("args", [model.name])[1:]
    run = command(
        expected["command"], model.with_name(expected.get("args", [model.name])[0]), *flags, "--json"
    )
    if run.status == 3 and "or_says" in expected:  # the frame collapses, and the message has what it carried
        said = " ".join(run.err.split())
        resisted = re.search(r"collapses.* resisted was (\d+\.\d+)", said)[1]
        assert float(resisted) == pytest.approx(
            expected["values"]["load_factor.peak"], rel=expected["tolerance"]
        )
        return
    assert run.status == expected.get("exit", 0), run.err
    if run.status:
        assert re.search(expected["message_matches"], run.err.replace(model.name, ""))
        assert run.out == ""
    if "warning_matches" in expected:
        assert re.search(expected["warning_matches"], " ".join(run.json["warnings"]))
    for keys, wanted in expected.get("values", {}).items():
        assert look_up(run.json, keys) == pytest.approx(wanted, rel=expected["tolerance"]), keys
    for keys, (low, high) in expected.get("between", {}).items():
        assert low <= look_up(run.json, keys) <= high, keys
    for keys, wanted in expected.get("equals", {}).items():
        assert look_up(run.json, keys) == wanted, keys
