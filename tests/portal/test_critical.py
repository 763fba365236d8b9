"""`critical` is continuous, never rises as a portal gets weaker, and does not depend on the solver."""

import numpy as np
import pytest
from portal_models import SHAPES, WELDED, portal, swept

import swayframe as sf
from swayframe import strength_curves
from swayframe.analyses.strength.summary import as_json

# Each line, with the most that neighbours can differ by. No strength falls faster than the square of the
# elastic buckling load, which goes as 1/λ0² and at most as K^-0.27; nor faster than 1 over the side load.
LINES = {
    "slenderness": (np.geomspace(0.1, 2.5, 136), 0.1),
    "stiffness_ratio": (np.append(0, np.geomspace(0.01, 100, 135)), 0.04),
    "lateral_ratio": (np.append(0, np.geomspace(1e-5, 1, 135)), 0.09),
}
KNEE_TOLERANCE = 5e-3


def random_portal(seed, sides):
    rng = np.random.default_rng(seed)
    shape = list(SHAPES)[seed % len(SHAPES)]
    return portal(
        shape,
        WELDED if shape != "pipe" and rng.random() < 0.6 else {},
        {"hardening": rng.choice([0, 0.02])},
        slenderness=rng.uniform(0.3, 1.8),
        stiffness_ratio=rng.uniform(0, 10),
        lateral_ratio=rng.choice(sides),
    )


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("key", LINES)
def test_critical_falls_without_a_step(seed, key):
    values, steepest = LINES[key]
    values = -values if key == "lateral_ratio" and seed % 2 else values
    model = swept(random_portal(seed, [0, 0, 0.001, -0.002, 0.3]), vary={f"portal.{key}": values.tolist()})
    critical = sf.sweep(model)["critical"].values
    assert (critical / np.minimum.accumulate(critical)).max() < 1 + KNEE_TOLERANCE
    assert np.abs(np.diff(np.log(critical))).max() < steepest


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [("slenderness", 0.9, 0.9001), ("stiffness_ratio", 5, 5.001), ("lateral_ratio", 0, 1e-9)],
)
def test_nothing_happens_at_the_edge_of_the_papers_range(key, inside, outside):
    edge = portal(slenderness=0.9, stiffness_ratio=5)
    first, second = (sf.strength(edge.with_values({f"portal.{key}": value})) for value in (inside, outside))
    assert first["governs"] == second["governs"] == "sway_buckling"
    assert float(second["critical"]) == pytest.approx(float(first["critical"]), rel=1e-3)


@pytest.mark.parametrize("full_frame", [False, True])
def test_a_slender_portal_has_the_knee_of_an_elastic_column(full_frame):
    """δ/h = a q/(1 - q) with q = P/Pe, so d(δ/h)²/d(P/Py) = 2 a² q/((1 - q)³ Pe/Py). Here he = h."""
    from scipy.optimize import brentq

    euler = 1 / 2.0**2
    q = brentq(lambda q: 2 * 0.002**2 * q / (1 - q) ** 3 / euler - 2e-4, 0, 0.99)
    result = sf.strength(portal("pipe", {}, slenderness=2, stiffness_ratio=0, full_frame=full_frame))
    assert float(result["critical"]) == pytest.approx(q * euler, rel=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_the_spelt_out_portal_has_the_same_strengths(seed):
    model = random_portal(seed, [0, 0, 0.001, -0.002, 0.02])
    column, frame = sf.strength(model), sf.strength(sf.Model(**sf.full_frame(model).to_dict()))
    for name in ("ultimate", "local_buckling", "sway_buckling", "critical"):
        assert float(frame[name]) == pytest.approx(float(column[name]), rel=0.01, nan_ok=True)


def test_no_small_change_of_the_frame_switches_sway_buckling_off():
    model = portal(slenderness=0.9)
    frame = sf.full_frame(model)
    nudged = frame.with_values({"nodes.D.1": -1.0, "loads.0.force.1": 1.001 * frame.loads[0].force[1]})
    critical = float(sf.strength(model)["critical"])
    for other in (nudged, model.with_values({"portal.base": 1e15})):
        assert float(sf.strength(other)["critical"]) == pytest.approx(critical, rel=0.01)
    with pytest.raises(sf.InputError, match="stand above the supports"):
        sf.strength(frame.with_values({"limits.sway_buckling": "A"}))


def test_the_strain_limit_is_that_of_the_same_column_as_a_frame():
    pipe = {"diameter": 400, "t": 12}
    model = portal("pipe", pipe, {"hardening": 0.02}, slenderness=0.15, stiffness_ratio=6, lateral_ratio=5)
    result = sf.strength(model)
    height, squash = float(result["height"]), float(result["squash_load"])
    spring = 6 * 210000 * np.pi * (400**4 - 376**4) / 64 / (6 * height)
    column = sf.Model(
        materials=model.materials,
        sections=model.sections,
        nodes={"A": (0, 0), "B": (float(result["initial_sway"]), height)},
        supports={"A": "fixed", "B": {"rz": spring}},
        members={"post": {"from": "A", "to": "B", "section": "column"}},
        loads=[{"node": "B", "force": (5 * squash, -squash)}],
    )
    assert result["limit"] == "strain_limit"
    assert float(result["ultimate"]) == pytest.approx(float(sf.strength(column)["ultimate"]), rel=0.01)


def test_the_state_of_a_portal_that_is_still_elastic_is_that_of_solve():
    model = portal("box", {}, tables={"limits": {"displacement": 3}}, lateral_ratio=0.02, span=8000)
    result = sf.strength(model)
    frame = sf.full_frame(model)
    scaled = {
        f"loads.{at}.force": np.multiply(frame.loads[at].force, float(result["ultimate"])).tolist()
        for at in (0, 1)
    }
    solved, found = sf.solve(frame.with_values(scaled)), as_json(result)
    for key in ("ux", "uy", "rz", "fx", "fy", "mz"):
        margin = 0.05 if key == "uy" else 0.015  # in `solve`, a column that bends does not get shorter
        assert result[key].values == pytest.approx(solved[key].values, rel=margin, abs=1e-9)
    for key in ("axial", "shear", "moment", "deflection"):
        ours = np.array([found["members"][name][key] for name in solved["member"].values])
        assert ours == pytest.approx(solved[key].values, abs=0.015 * float(abs(solved[key]).max()))


def test_the_reactions_balance_the_loads_at_the_peak():
    result = sf.strength(portal(lateral_ratio=0.05, span=5000))
    load = float(result["ultimate"] * result["squash_load"])
    x = float(result["initial_sway"]) + result["ux"].values[1:3] + (0, 5000)
    y = float(result["height"]) + result["uy"].values[1:3]
    assert [float(result[key].sum()) for key in ("fx", "fy")] == pytest.approx([-0.1 * load, 2 * load])
    held = float(result["mz"].sum() + 5000 * result["fy"].sel(node="D"))
    assert held - 5000 * load == pytest.approx(load * (x + 0.05 * y).sum() - 5000 * load, rel=2e-3)


def test_the_design_rules_give_nan_outside_their_range():
    for arguments in ((0.6, -3, 0.86), (0.6, 3, -1), (0.6, 3, 1.2), (-0.1, 3, 0.86), (0.95, 3, 0.86)):
        assert np.isnan(strength_curves.design_strength(*arguments))
    assert np.isnan(strength_curves.jshb_length_factor([-3, 6])).all()


GIRDER = {"width": 200, "depth": 600, "tf": 20, "root_radius": 0}


@pytest.mark.parametrize(
    ("shape", "sizes", "side", "plate"),
    [
        ("pipe", {"diameter": 900, "t": 3}, 0, "wall"),
        ("i", GIRDER | {"tw": 4}, 5, "web"),  # too thin even to bend
        ("i", GIRDER | {"tw": 9}, 0, "web"),
        ("i", GIRDER | {"tw": 9}, 5, None),  # the same web is stocky enough in bending
        ("i", GIRDER | {"tw": 20, "tf": 6}, 0, "outstands"),
        ("pipe", {}, 0, None),
    ],
)
def test_a_plate_that_would_buckle_first_is_named(shape, sizes, side, plate):
    model = portal(shape, sizes, slenderness=0.3, lateral_ratio=side)
    single = sf.strength(model).attrs["warnings"]
    in_a_sweep = sf.sweep(swept(model, vary={"portal.stiffness_ratio": [3]}))["warning"].item()
    as_a_frame = sf.strength(sf.full_frame(model)).attrs["warnings"]
    for warnings in (single, in_a_sweep, as_a_frame):
        assert ("buckle locally" in warnings) == (plate is not None)
        assert plate is None or f"The {plate}" in warnings
