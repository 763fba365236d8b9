"""Sampling and estimates against problems with known answers."""

import numpy as np
import pytest
from portal_models import CASES, EXAMPLES, portal, swept
from scipy import stats

import swayframe as sf
from swayframe.report.style import draw
from swayframe.studies import sensitivity, statistics
from swayframe.studies.sampling import unit_sample


@pytest.mark.parametrize("method", ["latin-hypercube", "sobol", "random"])
def test_samples_have_their_distributions(method):
    sample = {
        "materials.steel.fy": {"distribution": "lognormal", "mean": "0.35 GPa", "cov": 0.2},
        "portal.sway": {"distribution": "normal", "mean": 0.002, "sd": 0.001, "low": 0.001},
        "portal.stiffness_ratio": {"distribution": "uniform", "low": 1, "high": 4},
    }
    result = sf.sweep(swept(portal(height=2000), samples=2048, method=method, sample=sample))
    zeta = np.sqrt(np.log(1.04))
    laws = (
        stats.lognorm(zeta, scale=350 * np.exp(-(zeta**2) / 2)),
        stats.truncnorm(-1, np.inf, 0.002, 0.001),
        stats.uniform(1, 3),
    )
    for key, law in zip(sample, laws, strict=True):
        # One point in each of n equally likely strata, or else Kolmogorov's 1% bound.
        assert stats.kstest(result[key], law.cdf).statistic <= (
            1.63 / 2048**0.5 if method == "random" else 1.001 / 2048
        )


def test_sobol_indices_of_the_ishigami_function():
    """Ishigami and Homma (1990), a = 7 and b = 0.1: the variances are known in closed form."""

    def ishigami(x):
        return np.sin(x[:, 0]) * (1 + 0.1 * x[:, 2] ** 4) + 7 * np.sin(x[:, 1]) ** 2

    first, second, joint = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * np.pi**8 * 8 / 225
    whole = first + second + joint
    a, b = np.hsplit(np.pi * (2 * unit_sample("sobol", 16384, 6, 0) - 1), 2)
    alone = [sensitivity.first_order_index(a[:, i], ishigami(a)) for i in range(3)]
    total = [
        sensitivity.total_index(ishigami(a), ishigami(np.where(np.arange(3) == i, b, a))) for i in range(3)
    ]
    assert alone == pytest.approx(np.array([first, second, 0]) / whole, abs=0.01)
    assert total == pytest.approx(np.array([first + joint, second, joint]) / whole, abs=0.01)


def test_intervals_cover_the_truth_95_times_in_100():
    samples, truth = np.random.default_rng(0).normal(size=(600, 400)), stats.norm.ppf(0.05)
    fractiles = np.array([statistics.fractile(sample, 0.05) for sample in samples])
    failures = np.array([statistics.failure_probability(sample, truth) for sample in samples])
    for estimates, value in ((fractiles, truth), (failures, 0.05)):
        assert 0.94 <= np.mean((estimates[:, 1] <= value) & (value <= estimates[:, 2])) <= 0.985
        assert estimates[:, 0].mean() == pytest.approx(value, rel=0.02)


def test_cases_with_no_answer_widen_the_interval_and_no_failure_is_only_a_bound():
    clean = statistics.failure_probability(np.ones(1000), 0.5)
    assert clean == pytest.approx((0, 0, 1 - 0.025**0.001))
    assert np.isnan(statistics.reliability_index(clean).value)
    holed = np.where(np.arange(1000) < 100, np.nan, 1)
    assert statistics.failure_probability(holed, 0.5).high > 0.1
    assert statistics.fractile(holed, 0.05).low == -np.inf


def test_reliability_of_a_short_bar():
    """With lognormal fy and width the squash load is lognormal, and every statistic has a closed form."""
    sample = {
        "materials.steel.fy": {"distribution": "lognormal", "mean": 314, "cov": 0.1},
        "sections.column.width": {"distribution": "lognormal", "mean": 10, "cov": 0.05},
    }
    keys = {"samples": 1024, "method": "sobol", "load_factor": 0.9, "total_indices": True}
    result = sf.sweep(swept(portal("rectangle", {}, height=20, sway=0.0005), sample=sample, **keys))
    variance = 1.01 * 1.0025 - 1
    law = stats.lognorm(np.sqrt(np.log1p(variance)), scale=1 / np.sqrt(1 + variance))
    found = result.sel(probability=0.05, bound="value")
    assert float(found["response_mean"]) == pytest.approx(1, rel=2e-3)
    assert float(found["fractile"]) == pytest.approx(law.ppf(0.05), rel=0.01)
    assert float(found["reliability_index"]) == pytest.approx(-stats.norm.ppf(law.cdf(0.9)), abs=0.04)
    assert result["total_index"].values == pytest.approx([0.8, 0.2], abs=0.02)
    assert result["first_order_index"].values == pytest.approx([0.8, 0.2], abs=0.04)


def test_a_frames_response_is_its_lowest_buckling_load():
    sample = {"materials.steel.E": {"distribution": "uniform", "low": 500, "high": 1500}}
    model = sf.load(CASES / "elastic/euler_three_modes.toml")
    result = sf.sweep(swept(model, command="buckle", sample=sample, samples=8, load_factor=np.pi**2 * 150))
    assert result["response"].values == pytest.approx(np.pi**2 * result["materials.steel.E"].values / 5)
    assert result["failure_probability"].sel(bound="value") == 0.25  # two of the eight strata lie below 750


def test_a_portals_reliability_is_in_forces_though_each_case_has_its_own_squash_load():
    """A very short box with k_pl = 0.8 carries 0.8 A fy, so it fails where fy is low."""
    model = portal(section={"stub_strength": 0.8}, height=20)
    sample = {"materials.steel.fy": {"distribution": "normal", "mean": 314, "sd": 20}}
    result = sf.sweep(swept(model, samples=4000, sample=sample, load=0.8 * 2398.5 * 274))
    assert float(result["reliability_index"].sel(bound="value")) == pytest.approx(2, abs=0.02)


def test_the_strength_curve_example_has_statistics_and_figures(command, tmp_path):
    found = command("sweep", EXAMPLES / "strength_curve.toml", "--json", "--out", tmp_path).json
    assert found["counts"] == {"ok": 6500}
    assert all(point["fractiles"]["0.05"]["value"] < point["mean"] for point in found["statistics"])
    assert {path.stem for path in tmp_path.glob("*.png")} == {
        f"sweep_{name}" for name in ("curve", "distribution", "probability", "sensitivity")
    }


def test_rounding_is_no_variance():
    values = np.linspace(1, 2, 200)
    response = 1.878 / values * values
    assert np.ptp(response) > 0
    assert np.isnan(sensitivity.first_order_index(values, response))
    assert np.isnan(sensitivity.total_index(response, response[::-1]))


def test_collapsed_buildings_rank_above_the_rest_and_are_not_left_out():
    sample = {"sweep.record.scale": {"distribution": "uniform", "low": 1, "high": 30}}
    record = {"file": str(EXAMPLES / "synthetic_motion.csv")}
    model = sf.load(EXAMPLES / "shear_building.toml")
    result = sf.sweep(swept(model, command="quake", record=record, samples=8, sample=sample))
    assert 4 < result["collapsed"].sum() < 8
    fractiles = result["fractile"].sel(bound="value")
    assert fractiles.sel(probability=0.05) == result["peak_drift"].max("storey").min()
    assert fractiles.sel(probability=0.5) == np.inf
    assert result["response_mean"].isnull()
    assert "collapse" in result.attrs["warnings"]
    assert "distribution" in draw(result)


def test_grid_table_and_sample_together_with_bad_points(tmp_path):
    (tmp_path / "cases.csv").write_text("name,sections.column.tf\na,4\nb,-5\nc,6\n")
    sample = {"materials.steel.fy": {"distribution": "normal", "mean": 314, "cov": 0.05}}
    model = swept(portal(height=2000), vary={"portal.height": [1500, 2500]}, samples=20, sample=sample)
    result = sf.sweep(model, cases=tmp_path / "cases.csv")
    assert result["solved"].values.tolist() == [[20, 0, 20]] * 2
    areas = [2 * (162.5 * tf + (113 - 2 * tf) * 4.5) for tf in (4, 6)]
    assert result["nominal_squash_load"].values[0, ::2] == pytest.approx(314 * np.array(areas))
    assert set(draw(result)) == {"curve_1", "curve_2", "distribution", "probability"}
