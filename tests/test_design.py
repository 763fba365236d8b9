"""Design by analysis, against the closed forms of a bowed strut and a leaning cantilever."""

import json
import math

import numpy as np
import pytest
import xarray as xr
from portal_models import EXAMPLES

import swayframe as sf
from swayframe.report.style import draw
from swayframe.report.summary import summarise

E, FY, WIDTH, DEPTH, LENGTH = 2e8, 3e5, 0.1, 0.2, 6.0
AREA, MODULUS, INERTIA = WIDTH * DEPTH, WIDTH * DEPTH**2 / 6, WIDTH * DEPTH**3 / 12
EULER = math.pi**2 * E * INERTIA / LENGTH**2


def post(supports, loads, member=None, **more):
    return sf.Model(
        units="kN-m",
        materials={"steel": {"E": E, "fy": FY}},
        sections={"bar": {"shape": "rectangle", "material": "steel", "width": WIDTH, "depth": DEPTH}},
        nodes={"A": (0, 0), "B": (0, LENGTH)},
        supports=supports,
        members={"post": {"from": "A", "to": "B", "section": "bar"} | (member or {})},
        loads=loads,
        **more,
    )


def strut(load, **more):
    return post({"A": "pinned", "B": {"x": "fixed"}}, [{"node": "B", "force": (0, -load)}], **more)


def test_a_strut_gets_a_bow_and_follows_perrys_formula():
    load, bow = 2000.0, LENGTH / 1000
    result = sf.design(strut(load, imperfection={"sway": 0}))
    moment = load * bow / (1 - load / EULER)
    assert result["utilisation"].item() == pytest.approx((load / AREA + moment / MODULUS) / FY, rel=1e-4)
    assert result["utilisation_at"].item() == pytest.approx(0.5)
    assert abs(result["utilisation_moment"].item()) == pytest.approx(moment, rel=1e-4)
    assert result["buckling"] == pytest.approx(EULER / load)
    half = (AREA * FY + (1 + bow * AREA / MODULUS) * EULER) / 2
    perry = half - math.sqrt(half**2 - AREA * FY * EULER)
    assert result["first_yield"] == pytest.approx(perry / load, rel=0.005)
    assert perry / load < result["critical"] < EULER / load


def cantilever():
    loads = [
        {"case": "dead", "node": "B", "force": (0, -300)},
        {"case": "wind", "node": "B", "force": (10, 0)},
    ]
    combinations = {"left": {"dead": 1, "wind": -1}, "right": {"dead": 1, "wind": 1}, "gust": {"wind": 4}}
    return post({"A": "fixed"}, loads, {"bow": 1e-9}, combinations=combinations)


def test_the_frame_leans_with_the_wind_from_either_side(command, tmp_path):
    (tmp_path / "m.json").write_text(json.dumps(cantilever().to_dict()))
    found = command("design", tmp_path / "m.json", "--json", "--workers", "1").json
    k = math.sqrt(300 / (E * INERTIA))
    moment = (10 + 300 / 200) * math.tan(k * LENGTH) / k
    left, right, gust = found["combinations"].values()
    for each, sign in ((left, -1), (right, 1)):
        assert each["members"]["post"]["utilisation"] == pytest.approx(
            (300 / AREA + moment / MODULUS) / FY, rel=1e-3
        )
        assert each["worst"]["sign"] == sign
    assert left["load_factor"]["critical"] == pytest.approx(right["load_factor"]["critical"], rel=1e-3)
    assert gust["load_factor"]["buckling"] is None
    assert gust["load_factor"]["first_yield"] == pytest.approx(MODULUS * FY / (40 * LENGTH), rel=0.005)
    used = found["envelope"]["members"]["post"]["utilisation"]
    assert (used["max"], used["max_in"]) == (pytest.approx(40 * LENGTH / (MODULUS * FY), rel=1e-3), "gust")


def test_a_stored_design_is_reported_with_what_it_is_not(tmp_path):
    sf.design(cantilever(), workers=1).to_netcdf(tmp_path / "design.nc")
    stored = xr.load_dataset(tmp_path / "design.nc")
    said = summarise(stored)
    assert "Largest utilisation 1.2, in post under gust" in said.headline
    assert "no code check" in said.notes[0]
    assert "out of the plane" in said.notes[0]
    assert {"utilisation", "load_factors", "deformed"} <= set(draw(stored))


def test_a_frame_loaded_past_buckling_fails_with_no_bound_on_its_utilisation():
    result = sf.design(strut(1.2 * EULER))
    assert result["critical"] < 1 / 1.2
    assert np.isinf(result["utilisation"]).all()
    assert "does not carry these loads. The utilisation has no bound" in summarise(result).headline
    assert draw(result)


def test_what_cannot_be_designed_is_refused():
    with pytest.raises(sf.InputError, match="can yield"):
        sf.design(strut(1).with_values({"materials.steel.fy": None}))
    with pytest.raises(sf.InputError, match="portal"):
        sf.design(EXAMPLES / "pier.toml")
