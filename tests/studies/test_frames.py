"""A sweep of frames takes a short way, which must give what `strength` gives for each case."""

from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest

import swayframe
from swayframe.report.results import warnings_of

CASES = Path(__file__).parents[1] / "cases" / "inelastic"
EXAMPLES = files("swayframe") / "examples"


@pytest.mark.parametrize(
    "path",
    [CASES / "vogel_portal.toml", CASES / "vogel_six_storey.toml", EXAMPLES / "gable_collapse.toml"],
    ids=lambda path: path.name,
)
def test_each_case_has_the_values_and_warnings_of_its_own_run(path):
    model = swayframe.load(str(path))
    name, steel = next(iter(model.materials.items()))
    key = f"materials.{name}.fy"
    stresses = [steel.fy, -1.0, 9 * steel.fy]  # the last is a slip of unit, and makes the plates slender
    swept = swayframe.sweep(model, vary={key: stresses})
    assert swept["status"].values.tolist() == ["ok", "invalid", "ok"]
    assert np.isnan(swept["ultimate"].values[1])
    assert swept["governs"].values[1] == ""
    assert swept["warning"].values[2]
    for at in (0, 2):
        alone = swayframe.strength(model.with_values({key: stresses[at]}))
        for variable in ("ultimate", "local_buckling", "critical", "first_yield", "governs", "limit"):
            np.testing.assert_array_equal(swept[variable].values[at], alone[variable].item())
            assert swept[variable].attrs == alone[variable].attrs
        assert swept["warning"].values[at] == " ".join(warnings_of(alone))


def test_a_changed_building_is_spelt_out_again():
    model = swayframe.load(str(EXAMPLES / "office_building.toml"))
    pinned = model.model_copy(update={"building": model.building.model_copy(update={"base": "pinned"})})
    assert swayframe.full_frame(model).supports["A0"].rz == "fixed"
    assert swayframe.full_frame(pinned).supports["A0"].rz == "free"
