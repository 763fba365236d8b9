"""Periods, modes and elastic histories, against closed forms and modal superposition."""

import math

import numpy as np
import pytest
from scipy import linalg, signal
from shaken_frames import STRONG_PART, E, G, braced_bay, post, steady

import swayframe as sf

NUDGE = steady(1.0, 0.05)


def test_a_loaded_cantilever_has_the_period_and_the_shape_of_the_beam_column():
    """k = P/(L (tan αL/αL - 1)) with α² = P/EI (Timoshenko and Gere, Theory of Elastic Stability, ch. 1)."""
    load = 1.5e6
    alpha = math.sqrt(load / (E * 1e8)) * 4000
    stiffness = load / (4000 * (math.tan(alpha) / alpha - 1))
    result = sf.quake(post(load), NUDGE)
    axial = E * 1e6 / 4000
    assert result["periods"].values == pytest.approx(
        2 * np.pi * np.sqrt(10 / np.array([stiffness, axial])), 1e-4
    )
    assert result["mass_share"].values == pytest.approx([1, 0], abs=1e-9)
    x = alpha * result["station"].values
    shape = math.tan(alpha) * (1 - np.cos(x)) + np.sin(x) - x
    assert result["member_mode_ux"].values[0, 0] == pytest.approx(shape / shape[-1], abs=2e-3)


def stiffness_matrix(model, area, inertias):
    """The textbook frame element, for the nodes above the ground."""
    names = list(model.nodes)
    whole = np.zeros((3 * len(names),) * 2)
    for member in model.members.values():
        dx, dy = np.subtract(model.nodes[member.end], model.nodes[member.start])
        length = math.hypot(dx, dy)
        c, s = dx / length, dy / length
        chord = np.array([s, -c, 0, -s, c, 0]) / length
        strains = np.array([[-c, -s, 0, c, s, 0], np.eye(6)[2] - chord, np.eye(6)[5] - chord])
        own = E / length * linalg.block_diag(area, inertias[member.section] * np.array([[4, 2], [2, 4]]))
        at = [3 * names.index(node) + i for node in (member.start, member.end) for i in range(3)]
        whole[np.ix_(at, at)] += strains.T @ own @ strains
    return whole[6:, 6:]


@pytest.mark.parametrize("damping_model", ["modal", "mass"])
def test_an_elastic_frame_matches_modal_superposition(damping_model):
    inertias = {"column": 2e8, "beam": 4e8}
    model = sf.Model(
        materials={"steel": {"E": E}},
        sections={
            name: {"shape": "elastic", "material": "steel", "area": 1e4, "inertia": inertia}
            for name, inertia in inertias.items()
        },
        building={
            "bays": [6000],
            "storeys": [4500, 3500, 3500],
            "columns": "column",
            "beams": "beam",
            "mass": 30,
        },
        dynamics={"damping": 0.03, "damping_model": damping_model},
    )
    scale = 0.01  # so that the response is linear
    result = sf.quake(model, STRONG_PART, scale=scale)

    moves = np.arange(18) % 3 < 2
    flexibility = np.linalg.inv(stiffness_matrix(sf.full_frame(model), 1e4, inertias))[np.ix_(moves, moves)]
    stiffness = np.linalg.inv(flexibility)
    squares, shapes = linalg.eigh(stiffness, 15 * np.eye(12))
    in_x = np.tile([1.0, 0.0], 6)
    times = np.linspace(0, 8, 4001)
    ground = np.interp(times, 0.02 * np.arange(401), scale * G * STRONG_PART.acceleration)
    moved = absolute = 0.0
    for square, shape in zip(squares, shapes.T, strict=True):
        rate = 2 * 0.03 * math.sqrt(square if damping_model == "modal" else squares[0])
        system = [[0, 1], [-square, -rate]], [[0], [-1]], [[1, 0], [-square, -rate]], [[0], [0]]
        modal = signal.lsim(system, 15 * (shape @ in_x) * ground, times)[1]
        moved = moved + np.outer(modal[:, 0], shape)
        absolute = absolute + np.outer(modal[:, 1], shape)
    drifts = np.diff(moved[:, ::4], prepend=0)
    base_shear = moved @ stiffness @ in_x
    floors = (absolute[:, ::4] + absolute[:, 2::4]) / 2

    assert result["periods"].values == pytest.approx(2 * np.pi / np.sqrt(squares[:6]), 1e-4)
    assert result["peak_drift"].values == pytest.approx(np.abs(drifts).max(axis=0), 0.01)
    assert result["peak_base_shear"] == pytest.approx(np.abs(base_shear).max(), 0.01)
    # The higher modes govern a floor's acceleration, and the manual promises it only to 10%.
    finer = sf.quake(model, STRONG_PART, scale=scale, refine=4)
    assert finer.attrs["time_step"] == pytest.approx(result.attrs["time_step"] / 4)
    for run, within in ((result, 0.1), (finer, 0.01)):
        assert run["peak_floor_acceleration"].values == pytest.approx(np.abs(floors).max(axis=0), within)
    assert result["drift"].values[:401] == pytest.approx(drifts[::10], abs=0.015 * np.abs(drifts).max())
    assert result["residual_drift"].values == pytest.approx(0, abs=1e-3 * np.abs(drifts).max())
    assert result["energy_imbalance"] < 0.005
    assert abs(result["yielded_energy"]).max() < 1e-9 * result["input_energy"].max()


def test_a_sudden_acceleration_doubles_the_static_forces_beyond_those_of_the_constant_loads():
    held = [{"member": "post", "uniform": (2.0, 0), "constant": True}, {"node": "B", "force": (9e9, 0)}]
    result = sf.quake(post(loads=held, dynamics={"damping": 0}), steady(-100, 1))
    force = 2 * 10 * 100
    assert result["peak_drift"].item() == pytest.approx(force * 4000**3 / (3 * E * 1e8), 2e-3)
    assert result["peak_base_shear"] == pytest.approx(force + 8000, 1e-3)
    assert result["peak_member_shear"].item() == pytest.approx(force + 8000, 1e-3)
    assert result["peak_moment"].item() == pytest.approx(force * 4000 + 8000 * 2000, 1e-3)
    assert result["energy_imbalance"] < 0.005


def test_a_mass_on_an_inclined_spring_moves_along_it_and_a_settlement_changes_nothing():
    """The post is a pinned link at right angles to the slope, so that only the spring resists."""
    angle = math.radians(30)
    tables = {
        "nodes": {"A": (4000 * math.sin(angle), 0), "B": (0, 4000 * math.cos(angle))},
        "supports": {"A": "pinned", "B": {"x": 500.0, "angle": 30}},
        "dynamics": {"damping": 0},
    }
    settled = [{"node": "B", "displacement": (0.5, 0), "constant": True}]
    for loads in ([], settled):
        result = sf.quake(post(loads=loads, **tables), steady(10, 1))
        assert result["periods"][0] == pytest.approx(2 * math.pi * math.sqrt(10 / 500), 1e-3)
        assert result["mass_share"][0] == pytest.approx(0.75, 1e-3)
        assert result["peak_drift"].item() == pytest.approx(2 * 10 * 10 / 500 * 0.75, 5e-3)
        assert result["energy_imbalance"] < 0.005


def test_rigid_ends_and_shear_strain_count_in_the_period_and_in_the_energy():
    section = {"shape": "elastic", "material": "steel", "area": 1e6, "inertia": 1e8, "shear_area": 200}
    member = {"from": "A", "to": "B", "section": "post", "rigid_ends": [1000, 0]}
    result = sf.quake(
        post(sections={"post": section}, members={"post": member}, shear_strain=True), STRONG_PART
    )
    flexibility = 3000**3 / (3 * E * 1e8) + 3000 / (200 * E / 2.6)
    assert result["periods"][0] == pytest.approx(2 * math.pi * math.sqrt(10 * flexibility), 1e-3)
    assert result["energy_imbalance"] < 0.005


def test_crossed_ties_sway_with_the_stiffness_of_one():
    """The one that `solve` leaves taut."""
    model = braced_bay(only="tension").with_values({"loads": []})
    pushed = sf.solve(model.with_values({"loads": [{"node": node, "force": (500, 0)} for node in "BC"]}))
    sway = float(pushed["ux"].sel(node=["B", "C"]).mean())
    result = sf.quake(model.with_values({"dynamics.damping": 0}), steady(-10, 0.4))
    assert result["periods"][0] == pytest.approx(2 * math.pi * math.sqrt(100 * sway / 1000), 0.04)
    assert result["peak_base_shear"] == pytest.approx(2000, 0.02)
    assert result["peak_compression"].sel(member="down") < 1


def test_masses_come_from_nodes_from_floors_or_from_the_constant_loads():
    section = {"shape": "elastic", "material": "steel", "area": 1e4, "inertia": 2e8}
    building = {"bays": [4000, 8000], "storeys": [4000], "columns": "s", "beams": "s"}
    gravity = {"gravity": G / 1000, "constant_gravity": True}

    def masses(building, **tables):
        tables = {"dynamics": {}} | tables
        model = sf.Model(materials={"steel": {"E": E}}, sections={"s": section}, building=building, **tables)
        return sf.quake(model, NUDGE)["node_mass"].sel(node=["A1", "B1", "C1"]).values

    assert masses(building | {"mass": 24}) == pytest.approx([4, 12, 8])
    assert masses(building | gravity) == pytest.approx([2, 6, 4])
    assert masses(building | gravity, masses={"a1": "3 t"}) == pytest.approx([3, 0, 0])
    both = masses(building | gravity, masses={"A1": 3}, dynamics={"mass_from_loads": True})
    assert both == pytest.approx([5, 6, 4])
    with pytest.raises(sf.InputError, match="no mass that can move"):
        masses(building | {"gravity": 10})
    with pytest.raises(sf.InputError, match='masses: unknown node "Z1"'):
        masses(building, masses={"Z1": 1})


def test_a_frame_with_many_masses_has_the_periods_of_a_continuous_cantilever():
    """ω = (1.8751², 4.6941²) √(EI/m L⁴). Its 440 degrees of freedom are found by Lanczos's method."""
    count = 220
    model = post(
        nodes={str(at): (0, 20_000 * at / count) for at in range(count + 1)},
        supports={"0": "fixed"},
        members={str(at): {"from": str(at), "to": str(at + 1), "section": "post"} for at in range(count)},
        masses={str(at + 1): (0.5 if at + 1 == count else 1) / count for at in range(count)},
    )
    frequencies = np.array([1.8751, 4.6941]) ** 2 * math.sqrt(E * 1e8 / 20_000**3)
    assert sf.quake(model, NUDGE)["periods"].values[:2] == pytest.approx(2 * np.pi / frequencies, 1e-3)
