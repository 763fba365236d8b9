import pytest

import swayframe as sf
from swayframe.validation import nakai1986
from swayframe.validation.check import compare, no_test_of_ours
from swayframe.validation.run import SOURCES


@pytest.mark.parametrize("source", [name for name in SOURCES if name != "specimens"])
def test_no_check_fails(source):
    result = sf.validate(source)
    assert result.sizes["check"] > 0
    assert result["item"].values[result["status"].values == "failed"].tolist() == []


def test_a_misprint_fails_too_if_we_miss_its_corrected_value():
    assert compare("", "", 1.0, 2.0, 0.01, corrected=2.0).status == "misprint"
    assert compare("", "", 1.0, 1.0, 0.01, corrected=2.0).status == "failed"
    assert compare("", "", 1.0, float("nan"), 0.01).status == "failed"


def test_the_command_lists_the_checks_and_exits_1_on_a_failure(command, monkeypatch, tmp_path):
    checks = command("validate", "--source", "nakai1986", "--json", "--out", tmp_path).json["checks"]
    assert sum(check["item"].startswith("Table 6") for check in checks) == 48 + 48 + 20
    assert len(list(tmp_path.glob("*.png"))) == 5
    monkeypatch.setattr(nakai1986, "standard_sway", lambda z: 0.001)
    assert command("validate", "--source", "nakai1986").status == 1


def test_a_fitted_value_and_print_against_print_are_not_ok():
    statuses = {check.item: check.status for check in nakai1986.checks()}
    assert {status for item, status in statuses.items() if item.endswith("Pcru/Py")} == {"fitted"}
    assert statuses["Eq. 16 against Table 6, least %"] == "print_only"
    assert no_test_of_ours(compare("", "", 1.0, 2.0, 0.01), "fitted").status == "failed"
