"""Incremental dynamic analysis, and the fit of its fragility."""

import math
import runpy
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from scipy import stats
from shaken_frames import SYNTHETIC, post

import swayframe as sf
from swayframe.analyses.ida import run as ida_run
from swayframe.nonlinear.dynamics import step_check
from swayframe.nonlinear.dynamics.time_history import Outcome
from swayframe.report.summary import as_json
from swayframe.restoring_force.rising import up_to_collapse
from swayframe.studies.fragility import fit_fragility

ELASTIC = post(dynamics={"damping": 0.05, "drift_limit": 0.01})
PARTS = [
    sf.Motion(SYNTHETIC.acceleration[at : at + 150], 0.02, "g", f"part {at}") for at in (100, 250, 400, 550)
]
SAMPLE = np.exp(np.random.default_rng(3).normal(0.5, 0.4, 12))


@pytest.mark.parametrize("count", [3, 12])
def test_narrow_bounds_give_student_s_and_the_chi_squared_intervals(count):
    logs = np.log(SAMPLE[:count])
    fit = fit_fragility(SAMPLE[:count] / 1.0001, SAMPLE[:count] * 1.0001)
    error = logs.std(ddof=1) / math.sqrt(count)
    median = logs.mean(), *stats.t.interval(0.95, count - 1, logs.mean(), error)
    assert fit.median == pytest.approx(np.exp(median), 0.02)
    spread = logs.std() * np.sqrt(count / np.array([count, *stats.chi2.ppf([0.975, 0.025], count - 1)]))
    assert fit.dispersion == pytest.approx(spread, 0.02)
    tenth = logs.mean() + error * stats.nct.ppf([0.025, 0.975], count - 1, stats.norm.ppf(0.1) * count**0.5)
    assert np.log(fit.intensity(0.1)[1:]) == pytest.approx(tenth, abs=0.03)


def test_a_record_that_brings_no_collapse_is_a_lower_bound():
    """SciPy's own fit to censored data."""
    survives = SAMPLE > 1.6
    fit = fit_fragility(np.minimum(SAMPLE / 1.0001, 1.6), np.where(survives, np.inf, SAMPLE))
    mean, spread = stats.norm.fit(
        stats.CensoredData.right_censored(np.log(np.minimum(SAMPLE, 1.6)), survives)
    )
    assert survives.sum() > 2
    assert (fit.median[0], fit.dispersion[0]) == pytest.approx((math.exp(mean), spread), 1e-3)
    assert fit_fragility(SAMPLE[:2] / 1.01, SAMPLE[:2]) is None


def test_a_run_with_no_answer_bounds_nothing():
    runs = up_to_collapse(lambda x: None if 1.9 < x < 2.1 else x > 2.5, lambda fell: fell, [1, 2, 4, 8], 0.01)
    assert runs[2] is None
    assert max(scale for scale, fell in runs.items() if fell is False) <= 2.5 < max(runs) < 2.53


def test_an_elastic_oscillator_collapses_where_its_spectral_displacement_is_the_limit():
    by_sa = sf.ida(ELASTIC, PARTS)
    limit = 40 * (2 * math.pi / float(by_sa["first_period"])) ** 2 / 9806.65
    assert by_sa["collapse_intensity"].values / limit == pytest.approx(1.01, abs=0.017)
    assert by_sa["fractile_intensity"].sel(fractile=0.5).values[19] == pytest.approx(limit / 2, 0.01)
    assert as_json(by_sa)["fragility"] is None  # they do not differ

    by_pga = sf.ida(ELASTIC, PARTS, measure="pga")
    ratios = [
        part.peak / sf.spectrum(part, periods=[float(by_sa["first_period"])])["sa"].item() for part in PARTS
    ]
    assert by_pga["median"][0] == pytest.approx(limit * stats.gmean(ratios), 0.015)
    assert by_pga["dispersion"][0] == pytest.approx(np.log(ratios).std(), abs=0.015)


def test_a_study_goes_on_from_its_folder_with_the_records_that_are_new(tmp_path, monkeypatch):
    whole = sf.ida(ELASTIC, PARTS, measure="pga")
    sf.ida(ELASTIC, PARTS[1:], out=tmp_path)
    traced, trace = [], ida_run.trace
    monkeypatch.setattr(
        ida_run, "trace", lambda model, motion: traced.append(motion.name) or trace(model, motion)
    )
    xr.testing.assert_identical(sf.ida(ELASTIC, PARTS, measure="pga", out=tmp_path), whole)
    assert traced == ["part 100"]
    with pytest.raises(sf.InputError, match="another model"):
        sf.ida(ELASTIC.with_values({"masses.B": 11}), PARTS, out=tmp_path)


def test_processes_and_a_dask_cluster_give_the_same_study():
    alone = sf.ida(ELASTIC, PARTS[:2])
    xr.testing.assert_allclose(sf.ida(ELASTIC, PARTS[:2], workers=2), alone)
    distributed = pytest.importorskip("distributed")
    quiet = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0, "protocol": "tcp"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **quiet) as cluster:
        xr.testing.assert_identical(sf.ida(ELASTIC, PARTS[:2], scheduler=cluster.scheduler_address), alone)


def test_runs_that_do_not_converge_are_not_counted_as_collapses(monkeypatch):
    shake = step_check.shake

    def failing(*given):
        run = shake(*given)
        return run._replace(outcome=Outcome.UNCONVERGED) if run.collapsed else run

    monkeypatch.setattr(step_check, "shake", failing)
    result = sf.ida(ELASTIC, PARTS[0])
    assert result["collapse_intensity"].isnull().all()
    assert "neither as collapse nor as survival" in result.attrs["warnings"]


def test_bad_records_are_refused_before_any_run(tmp_path):
    with pytest.raises(sf.InputError, match="no records"):
        sf.ida(ELASTIC, tmp_path)
    with pytest.raises(sf.InputError, match="count twice"):
        sf.ida(ELASTIC, PARTS[:1] * 2)
    (tmp_path / "notes.txt").write_text("from the station")
    with pytest.raises(sf.InputError, match=r"notes\.txt"):
        sf.ida(ELASTIC, [*PARTS, tmp_path])
    with pytest.raises(sf.InputError, match=r"\[dynamics\]"):
        sf.ida(post(dynamics=None), PARTS)


def test_the_example_takes_a_stiffened_pier_to_its_fragility(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(Path(__file__).parents[2] / "examples/pier_fragility.py"))["main"](3)
    assert (tmp_path / "fragility/ida_fragility.png").exists()
    command("example", "pier_quake")
    told = command(
        "ida", "pier_quake.toml", "records", "--out", "fragility", "--report", "r.html", "--json"
    ).json
    collapses = [record["collapse_intensity"] for record in told["records"].values()]
    assert told["fragility"]["median"]["value"] == pytest.approx(stats.gmean(collapses), 0.02)
