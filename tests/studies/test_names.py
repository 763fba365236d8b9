"""A sweep over names, with its grid given in Python."""

import math

import numpy as np
import pytest
import xarray as xr
from portal_models import portal, swept

import swayframe as sf
from swayframe.report.style import draw
from swayframe.report.summary import as_json, summarise

INERTIAS = {"IPE300": 8356e-8, "IPE200": 1943e-8, "HEB200": 5696e-8}  # m⁴, as the section tables give them
STRUT = sf.Model(
    units="kN-m",
    materials={"steel": {"E": 2e8}},
    sections={"s": {"designation": "IPE100", "material": "steel"}},
    nodes={"A": (0, 0), "B": (0, 5)},
    supports={"A": "fixed", "B": {"x": "fixed"}},
    members={"m": {"from": "A", "to": "B", "section": "s"}},
    loads=[{"node": "B", "force": (0, -1)}],
)


def test_designations_and_end_conditions_give_eulers_loads(tmp_path):
    vary = {"sections.s.designation": [*INERTIAS, "IPE301"], "members.m.joints.0": ["pinned", 1e12, "rigid"]}
    result = sf.sweep(STRUT, command="buckle", vary=vary, out=tmp_path)
    roots = np.array([math.pi, 4.4934, 4.4934])  # the second is that of tan x = x
    expected = np.outer([*INERTIAS.values(), np.nan], roots**2) * 2e8 / 5**2
    assert result["load_factors"].sel(mode=1).values == pytest.approx(expected, rel=1e-3, nan_ok=True)
    assert (result["status"].sel({"sections.s.designation": "IPE301"}) == "invalid").all()
    sf.save(result, tmp_path)
    stored = xr.load_dataset(tmp_path / "sweep.nc")
    assert next(as_json(stored)["cases"])["sections.s.designation"] == "IPE300"
    assert summarise(stored).tables[0].rows[0][:2] == ["IPE300", "pinned"]
    assert [label.get_text() for label in draw(stored)["chart"].axes[0].get_xticklabels()][:3] == [*INERTIAS]
    vary["sections.s.designation"].reverse()
    with pytest.raises(sf.InputError, match="another model"):
        sf.sweep(STRUT, command="buckle", vary=vary, out=tmp_path)


def test_a_sample_at_each_name_is_measured_against_that_names_squash_load():
    model = portal(height=2000)
    steel = model.to_dict()["materials"]["steel"]
    model = model.with_values({"materials.strong": steel | {"fy": 1.2 * steel["fy"]}})
    sample = {"portal.height": {"distribution": "normal", "mean": 2000, "sd": 10}}
    result = sf.sweep(
        swept(model, samples=4, sample=sample), vary={"sections.column.material": ["steel", "strong"]}
    )
    weak, strong = result["nominal_squash_load"].values
    assert strong / weak == pytest.approx(1.2)
    assert "curve" in draw(result)


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ({"units": ["N-mm"]}, "cannot be varied"),
        ({"nodes.B.1": ["tall"]}, "nodes.B.1"),
        ({"members.m.section": {"from": 1, "to": 2, "count": 2}}, "list of names"),
    ],
)
def test_what_takes_no_name_is_refused(vary, cause):
    with pytest.raises(sf.InputError, match=cause):
        sf.sweep(STRUT, command="buckle", vary=vary)
