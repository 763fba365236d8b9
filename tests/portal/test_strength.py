"""What `strength` reports for a portal, and when it declines to."""

import json

import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from portal_models import CASES, EXAMPLES, SHAPES, portal
from scipy.optimize import brentq

import swayframe as sf
from swayframe.elastic.imperfection import initial_offsets
from swayframe.report.summary import summarise
from swayframe.structure.frame import flat_frame
from swayframe.transfer_matrix import batch, path, solver
from swayframe.validation.check import published_rows
from swayframe.validation.nakai1986 import table6_frame


@given(
    ratio=st.floats(0, 20),
    slenderness=st.floats(0.05, 2.5),
    compression=st.floats(0, 0.6).map(lambda c: round(c, 4)),
    pattern=st.sampled_from(["welded-linear", "welded-block"]),
    side=st.just(0) | st.floats(0.0001, 0.1),
)
def test_random_portals_reach_a_true_peak(ratio, slenderness, compression, pattern, side):
    residual = {"residual": {"pattern": pattern, "compression": compression}}
    model = portal(
        section=residual, stiffness_ratio=round(ratio, 4), slenderness=slenderness, lateral_ratio=side
    )
    result, finer = sf.strength(model), sf.strength(model, refine=3)
    ultimate, loads = float(result["ultimate"]), result["load_factor"].values
    assert result["limit"] == "peak"
    assert loads.max() == ultimate > loads[-1]
    assert float(result["critical"]) <= float(result["local_buckling"]) <= ultimate
    assert ultimate < min(1, 1.01 / float(result["slenderness"] * result["length_elastic"]) ** 2)
    for name in ("ultimate", "local_buckling"):
        assert float(result[name]) == pytest.approx(float(finer[name]), rel=5e-3)


def test_every_step_is_in_equilibrium():
    """The end moments of the column balance P times the whole offset of its top."""
    result = sf.strength(portal())
    offset = result["displacement"] + result["initial_sway"]
    moments = result["moment"].isel(station=0) - result["moment"].isel(station=-1)
    assert moments.values == pytest.approx(
        (result["load_factor"] * result["squash_load"] * offset).values, rel=1e-3
    )


def test_result_does_not_hang_on_units_or_on_the_direction_of_the_lean():
    metres = {key: f"{value} mm" for key, value in SHAPES["box"].items() if key != "shape"}
    other = portal(
        "box",
        metres,
        {"E": "210 GPa", "fy": "314 MPa"},
        {"units": "kip-in"},
        sway=-0.002,
        lateral_ratio=-0.01,
    )
    same = portal("box", {}, sway=0.002, lateral_ratio=0.01)
    assert float(sf.strength(other)["critical"]) == pytest.approx(
        float(sf.strength(same)["critical"]), rel=1e-6
    )


def test_beam_and_span_give_the_stiffness_ratio():
    result = sf.strength(portal(height=2000, beam="column", span=3000))
    assert float(result["stiffness_ratio"]) == pytest.approx(1.5)


def test_a_beam_that_would_yield_is_named():
    model = portal(height=2000, beam="column", span=2000, lateral_ratio=0.1).with_values(
        {"sections.beam": SHAPES["box"] | {"depth": 70, "material": "steel"}, "portal.beam": "beam"}
    )
    assert "beam is taken as elastic" in sf.strength(model).attrs["warnings"]


@pytest.mark.parametrize(
    ("model", "absent"),
    [
        (portal(lateral_ratio=0.02), {"design_formula"}),
        (portal(slenderness=0.2), set()),
        (portal(slenderness=0.95), {"design_formula"}),
        (portal(stiffness_ratio=6), {"design_formula"}),
        (portal("pipe", {}), {"local_buckling", "design_formula"}),
        (portal(stiffness_ratio=0, slenderness=0.9), set()),
    ],
)
def test_what_does_not_apply_is_null_and_explained(command, tmp_path, model, absent):
    (tmp_path / "m.json").write_text(json.dumps(model.to_dict()))
    found = command("strength", tmp_path / "m.json", "--json").json
    assert {name for name, value in found["load_factor"].items() if value is None} - {"jshb"} == absent
    assert found["notes"] or not absent


def test_plates_beyond_eq_7_give_no_critical_strength():
    result = sf.strength(portal(section={"tf": 1.5, "tw": 1.5}))
    assert result["critical"].isnull()
    assert result["governs"] == "unknown"
    assert "stub_strength" in result.attrs["warnings"]


def test_a_load_with_no_peak_stops_at_the_stated_limit():
    """A short bar that hardens is all but uniformly strained: σ/fy = 1 + h (ε/εy - 1)."""
    result = sf.strength(
        portal("rectangle", {}, {"hardening": 0.02}, {"limits": {"strain": 0.02}}, slenderness=0.03)
    )
    assert result["governs"] == result["limit"] == "strain_limit"
    assert float(result["ultimate"]) == pytest.approx(1 + 0.02 * (0.02 * 210000 / 314 - 1), rel=0.01)
    assert "no peak" in result.attrs["warnings"]


def test_a_run_that_stops_early_exits_3_and_keeps_its_curve(command, tmp_path, monkeypatch):
    solve = solver.solve_columns

    def stop_early(*arguments):
        count = solve(*arguments)
        arguments[4][:] = path.UNCONFIRMED
        return min(count, 12)

    monkeypatch.setattr(batch.solver, "solve_columns", stop_early)
    run = command("strength", CASES / "portal/portal_k3.toml", "--json", "--out", tmp_path)
    assert (run.status, run.out) == (3, "")
    assert "no peak was confirmed" in run.err
    kept = xr.load_dataset(tmp_path / "strength.nc")
    assert kept.sizes["step"] == 12
    assert all(kept[name].isnull() for name in ("ultimate", "local_buckling", "sway_buckling", "critical"))


def test_out_holds_the_result_and_its_figures(command, tmp_path):
    found = command("strength", EXAMPLES / "pier.toml", "--json", "--out", tmp_path).json
    stored = xr.load_dataset(tmp_path / "strength.nc")
    assert float(stored["critical"]) == found["load_factor"]["critical"]
    assert found["force"]["critical"] == pytest.approx(float(stored["critical"]) * 315e3 * 0.129216)
    assert stored["displacement"].attrs["units"] == "m"
    curve = np.loadtxt(tmp_path / "strength_step.csv", delimiter=",", skiprows=1, encoding="utf-8-sig")
    assert curve[:, 1].max() == found["load_factor"]["ultimate"]
    assert len(list(tmp_path.glob("*.png"))) == 4


@pytest.mark.parametrize(
    "row", published_rows("nakai1986_table6.csv"), ids=lambda row: "-".join(list(row.values())[:2])
)
def test_the_frame_solver_agrees_on_table_6(row):
    model = table6_frame(float(row["stiffness_ratio"]), float(row["slenderness"]))
    column, frame = sf.strength(model), sf.strength(model.with_values({"portal.full_frame": True}))
    for name in ("ultimate", "local_buckling", "sway_buckling", "critical"):
        assert float(frame[name]) == pytest.approx(float(column[name]), rel=5e-3)


def test_a_pinned_portal_buckles_where_z_tan_z_is_6_over_k():
    z = brentq(lambda z: z * np.tan(z) - 6 / 3, 0.1, 1.5)
    model = portal(base="pinned", span=1e6)
    assert float(sf.buckle(model)["load_factors"][0]) == pytest.approx((z / np.pi / 0.6) ** 2, rel=1e-4)
    frame = sf.full_frame(model)
    top = initial_offsets(flat_frame(frame), frame.imperfection, np.ones(1))[0, 0, 0]
    assert top == pytest.approx(np.pi * frame.nodes["B"][1] / z * np.sin(z) / 1000, rel=1e-4)


def test_the_report_puts_the_local_buckling_moment_in_eq_4():
    result = sf.strength(portal())
    (formula,) = (each for each in summarise(result).formulas if each.name == "Local buckling")
    step = int(np.argmax(result["load_factor"].values >= float(result["local_buckling"])))
    plastic = 314 * (162.5 * 4.5 * 108.5 + 4.5 * 104**2 / 2)
    stated = float(formula.numbers.rsplit("= ", 1)[1].split(",")[0])
    assert stated == pytest.approx(float(abs(result["moment"][step]).max()) / plastic, abs=3e-4)
