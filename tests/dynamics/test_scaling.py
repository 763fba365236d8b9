"""A record's spectrum, and scaling it to a peak or to that spectrum."""

import math

import numpy as np
import pytest
from scipy import signal
from shaken_frames import STRONG_PART, SYNTHETIC, G, post, steady

import swayframe as sf

SINE = sf.Motion(np.sin(np.linspace(0, 8 * np.pi, 801)), 0.005, "m/s2")  # four waves of one second


def test_the_spectrum_matches_scipy_s_oscillator():
    periods = [0.05, 0.3, 1.0, 4.0]
    result = sf.spectrum(STRONG_PART, periods=periods, damping=0.02)
    times = np.arange(0, 10, 0.001)
    ground = np.interp(times, 0.02 * np.arange(402), np.append(STRONG_PART.acceleration, 0))
    for period, sa, sd in zip(periods, result["sa"].values, result["sd"].values, strict=True):
        omega = 2 * math.pi / period
        peak = np.abs(signal.lsim(([1], [1, 0.04 * omega, omega**2]), ground, times)[1]).max()
        assert sa == pytest.approx(omega**2 * peak, 5e-3)
        assert sd == pytest.approx(peak * G / 10, 5e-3)


def test_a_sudden_acceleration_overshoots_by_the_textbook_share():
    overshoot = math.exp(-0.05 * math.pi / math.sqrt(1 - 0.05**2))
    assert sf.spectrum(steady(G, 30), periods=[1])["sa"].item() == pytest.approx(1 + overshoot, 1e-3)


@pytest.mark.parametrize("springs", [False, True])
def test_a_record_is_scaled_to_each_measure(springs):
    """The sine's velocity is (1 - cos ω t)/ω. An oscillator with 5% damping sways by Sa/ω²."""
    stiffness = 3 * 205_000 * 1e8 / 4000**3
    model = post(dynamics={"damping": 0.05})
    if springs:
        model = sf.Model(shear_building={"mass": 10, "stiffness": stiffness, "damping": 0.05})
    assert sf.quake(model, SINE, pga="200 gal").attrs["record_scale"] == pytest.approx(2)
    assert sf.quake(model, SINE, pga="200 gal", scale=-0.5).attrs["record_scale"] == pytest.approx(-1)
    for text in ("50cm/s", "0.5 m/s", "50 kine"):
        assert sf.quake(model, SINE, pgv=text).attrs["record_scale"] == pytest.approx(0.5 * math.pi, 1e-3)
    swayed = sf.quake(model, SYNTHETIC, sa="0.1g")["peak_drift"].item()
    assert swayed == pytest.approx(0.1 * G * 10 / stiffness, 0.01)


@pytest.mark.parametrize(
    ("record", "given", "message"),
    [
        (SINE, {"pgv": "50"}, "with its unit"),
        (SINE, {"pga": "50 cm/s"}, "with its unit"),
        (SINE, {"sa": "-1 g"}, "positive"),
        (SINE, {"pga": "1 g", "sa": "1 g"}, "only one of pga and sa"),
        (steady(0, 1), {"pga": "1 g"}, "no motion"),
        (steady(1, 1), {"pgv": "1 m/s"}, "baseline"),
    ],
)
def test_a_target_that_cannot_be_met_is_refused(record, given, message):
    with pytest.raises(sf.InputError, match=message):
        sf.quake(post(), record, **given)
