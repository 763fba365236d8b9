"""Plates that buckle in the fibres, against the shell's plates and the laws of mechanics."""

import numpy as np
import pytest

import swayframe as sf
from swayframe.sections import kernel
from swayframe.sections.capacity import stub_curve
from swayframe.sections.fibres import fibre_section
from swayframe.sections.table import initial_history, section_table

BILINEAR = {"E": 206e3, "fy": 315, "hardening": 0.01}
REAL = {"E": 206e3, "fy": 315, "fu": 490}
RIBS = {"flange": 2, "web": 2, "height": 120, "t": 14, "diaphragms": 1000}
BOX = {"shape": "box", "width": 1000, "depth": 1000, "tf": 14, "tw": 14}
OPEN = {"width": 300, "depth": 500, "tf": 10, "tw": 8, "forming": "welded"}
SECTIONS = {
    "tube": BOX | {"tf": 25, "tw": 25, "forming": "cold-formed"},
    "ribbed": BOX | {"stiffeners": RIBS, "forming": "welded"},
    "ribbed flanges, turned": BOX | {"stiffeners": RIBS | {"web": 0}, "axis": "weak"},
    "overhangs, turned": BOX | {"overhang": 180, "axis": "weak", "forming": "welded"},
    "i": OPEN | {"shape": "i", "root_radius": 12, "bottom_tf": 14},
    "weak i": OPEN | {"shape": "i", "axis": "weak"},
    "tee": OPEN | {"shape": "tee", "depth": 150},
    "channel": OPEN | {"shape": "channel", "width": 120, "axis": "weak"},
    "pipe": {"shape": "pipe", "diameter": 1000, "t": 12, "forming": "welded"},
}


def model(section, steel=BILINEAR):
    return sf.Model(materials={"steel": steel}, sections={"s": section | {"material": "steel"}})


def square_box(R, **keys):
    t = 1000 / (48.62 * R)
    return BOX | {"width": 1000 + t, "depth": 1000 + t, "tf": t, "tw": t, "local_buckling": True} | keys


class Point:
    """One section with its history. Strains are over the yield strain, and curvatures over it at the face."""

    def __init__(self, section, steel=BILINEAR):
        self.fibres = fibre_section(model(section, steel), "s")
        self.table = section_table([self.fibres])
        self.history = initial_history(self.table, np.zeros(1, np.int64))
        self.units = self.fibres.yield_strain * np.array([1, 1 / self.fibres.reach])

    def call(self, function, state):
        return function(self.table, 0, self.history, *(self.units * state))

    def forces(self, state):
        return (
            np.array(self.call(kernel.respond, state)[:2])
            * self.units
            / self.units[0]
            / self.fibres.squash_load
        )

    def go(self, start, end, steps=60):
        for state in np.linspace(start, end, steps + 1)[1:]:
            self.call(kernel.commit, state)
        return self.forces(end)


# The shell's simply supported plates with a bow of b/150: R, then the peak with and without welds' stress.
@pytest.mark.parametrize(
    ("R", "welded", "free"),
    [(0.4, 0.992, 0.977), (0.6, 0.877, 0.897), (0.9, 0.685, 0.729), (1.1, 0.605, 0.639)],
)
def test_a_square_stub_peaks_as_the_shells_plate(R, welded, free):
    for keys, peak in (({"forming": "welded", "plate_bow": "1/150"}, welded), ({}, free)):
        curve = stub_curve(fibre_section(model(square_box(R, **keys)), "s"), np.linspace(0.05, 20, 400))
        assert curve.max() == pytest.approx(peak, rel=0.04)
        assert 0.25 < curve[-1] < 0.85 * peak


def test_a_slender_stub_lies_between_the_effective_widths_of_winter_and_of_a_welded_plate():
    # Winter: (1 - 0.22/R)/R for nearly flat cold-formed plates; the shell's welded plate has 0.545.
    flat = float(sf.section(model(square_box(1.3, plate_bow=0.001)))["stub_peak"][0])
    assert 0.545 < flat < 1.05 * (1 - 0.22 / 1.3) / 1.3


@pytest.mark.parametrize("steel", [BILINEAR, REAL])
@pytest.mark.parametrize("name", SECTIONS)
def test_the_tangent_is_the_symmetric_slope_and_a_commit_moves_no_force(name, steel):
    point = Point(SECTIONS[name], steel)
    assert point.forces((0, 0)) == pytest.approx(0, abs=1e-12)
    assert point.call(kernel.respond, (0, 0))[2] <= point.fibres.EA * (1 + 1e-9)
    for state in np.cumsum(np.random.default_rng(1).normal((-0.2, 0), (0.6, 1.5), (40, 2)), axis=0):
        forces = point.forces(state)
        axial, coupling, bending = point.call(kernel.respond, state)[2:]
        scales = np.outer(point.units, point.units) / point.units[0] / point.fibres.squash_load
        slopes = [(point.forces(state + step) - forces) / 1e-7 for step in 1e-7 * np.eye(2)]
        assert scales * [[axial, coupling], [coupling, bending]] == pytest.approx(np.array(slopes), abs=1e-4)
        point.call(kernel.commit, state)
        assert point.forces(state) == pytest.approx(forces, abs=1e-12)


def test_tension_is_as_if_the_plates_could_not_buckle():
    flat, thin = (Point(square_box(1.0, forming="welded", local_buckling=key)) for key in (False, True))
    assert thin.go((0, 0), (5, 1)) == pytest.approx(flat.go((0, 0), (5, 1)), rel=1e-9)


def test_a_buckled_plate_yields_early_in_tension_and_regains_its_strength_once_straight():
    # The shell's plate of R = 0.8 carries 0.45 fy at a shortening of 12, and 0.45 fy when pulled back to 0.
    point = Point(square_box(0.8, forming="welded", plate_bow="1/150"))
    point.go((0, 0), (8, 0))
    assert point.go((8, 0), (-12, 0))[0] == pytest.approx(-0.46, abs=0.06)
    assert point.go((-12, 0), (0, 0))[0] == pytest.approx(0.45, abs=0.15)
    assert point.go((0, 0), (12, 0))[0] == pytest.approx(1.1, abs=0.03)


def test_the_ratio_is_one_where_a_stub_peaks_and_names_the_plate():
    point = Point(square_box(0.7, forming="welded"))
    strains = np.linspace(0.02, 5, 250)
    peak = strains[stub_curve(point.fibres, strains).argmax()]
    assert point.call(kernel.buckling_ratio, (-peak, 0))[0] == pytest.approx(1, abs=0.04)
    names = [point.fibres.plate_names[point.call(kernel.buckling_ratio, (0, sense))[1]] for sense in (1, -1)]
    assert names == ["top flange", "bottom flange"]
    assert point.call(kernel.buckling_ratio, (1, 0)) == (0, -1)


def test_ribs_that_are_too_weak_buckle_with_their_wall():
    weak, strong = (Point(BOX | {"stiffeners": RIBS | {"height": height}}).fibres for height in (60, 150))
    assert weak.plate_names[0] == "top flange with its ribs"
    assert strong.plate_names[0] == "top flange between its ribs"


@pytest.mark.parametrize(
    ("section", "steel", "says"),
    [
        (BOX, BILINEAR, "local_buckling = true"),
        (square_box(0.8, local_buckling=None), BILINEAR, "local_buckling = true"),
        (square_box(0.5, local_buckling=None), REAL, "local_buckling = true"),
        ({"shape": "pipe", "diameter": 1000, "t": 10}, BILINEAR, "local_buckling = true"),
        (square_box(2.5), BILINEAR, "R_f is 2.5, above 2"),
        (SECTIONS["tee"], REAL, "it is a tee"),
        (square_box(0.5, local_buckling=None), BILINEAR, None),
        (square_box(0.8, local_buckling=False), BILINEAR, None),
        (SECTIONS["ribbed"], REAL, None),
    ],
)
def test_warnings(section, steel, says):
    said = sf.section(model(section, steel)).attrs["warnings"]
    assert says in said if says else not said
