"""Each paper's method against the general solver, on the same frame written out member by member."""

import math
import warnings

import numpy as np
import pytest

import swayframe
from swayframe.analyses.numabe.run import numabe
from swayframe.analyses.sawaki.run import sawaki
from swayframe.analyses.wakabayashi.run import wakabayashi
from swayframe.elastic.buckling import lowest_factors
from swayframe.structure.frame import flat_frame

pytestmark = pytest.mark.filterwarnings("ignore::swayframe.errors.RangeWarning")


def general_z(members, supports, loads):
    """Z of a frame of unit members, each (start, end, EI, joints), whose column with EI = 1 has load 1."""
    joint = {0: "pinned", math.inf: "rigid"}
    model = swayframe.Model(
        materials={"unit": {"E": 1}},
        sections={
            f"s{at}": {"shape": "elastic", "material": "unit", "area": 1e9, "inertia": member[2]}
            for at, member in enumerate(members)
        },
        nodes={str(node): node for member in members for node in member[:2]},
        members={
            f"m{at}": {
                "from": str(a),
                "to": str(b),
                "section": f"s{at}",
                "joints": [joint.get(s, s) for s in ends],
            }
            for at, (a, b, _, ends) in enumerate(members)
        },
        supports={str(node): held for node, held in supports.items()},
        loads=[{"node": str(node), "force": (0, -force)} for node, force in loads.items() if force],
    )
    return math.sqrt(lowest_factors(flat_frame(model))[0])


RIGID = (math.inf, math.inf)


def floor_loads(line, forces):
    """The loads at the floors that give these axial forces, lowest storey first."""
    return {(line, at + 1): float(load) for at, load in enumerate(-np.diff(forces, append=0))}


@pytest.mark.parametrize("joint", ["pinned", "rigid"])
@pytest.mark.parametrize(
    ("frame", "beam", "wall", "storeys", "taper", "top_z"),
    [("A", 2, 10, 3, 1, 1), ("A", 0.3, 0.2, 12, 1, 1), ("B", 1.5, 40, 6, 0.3, 0.8), ("C", 2, 5, 4, 1, 1)],
)
def test_numabe(joint, frame, beam, wall, storeys, taper, top_z):
    sizes, members = np.linspace(1, taper, storeys), []
    for at, size in enumerate(sizes):
        ends = (math.inf if joint == "rigid" else 0, math.inf)
        members += [((0, at), (0, at + 1), wall * size, RIGID), ((1, at), (1, at + 1), size, RIGID)]
        members += [((0, at + 1), (1, at + 1), beam * size, ends)]
    held = {(0, at + 1): {"x": "fixed"} for at in range(storeys) if frame == "C"}
    loads = floor_loads(1, sizes * np.linspace(1, top_z, storeys) ** 2)
    more = {"top_stiffness": taper, "top_z": top_z} if frame == "B" else {}
    result = numabe(beam=beam, wall=wall, storeys=storeys, joint=joint, frame=frame, **more)
    expected = general_z(members, {(0, 0): "fixed", (1, 0): "fixed"} | held, loads)
    assert float(result.z_exact) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("joint", ["pinned", "rigid"])
@pytest.mark.parametrize("wall", [1, 10, 100])
def test_numabe_approximation_is_within_one_percent_from_thirty_storeys(joint, wall):
    assert abs(numabe(beam=2, wall=wall, storeys=30, joint=joint).error) < 0.0105


@pytest.mark.parametrize("case", ["sway", "braced"])
@pytest.mark.parametrize(
    ("frame", "beams", "left", "right"),
    [
        ("rectangular", [7, 2], [9, 3], [math.inf, 0.4]),
        ("fixed-base", [0.7], [2], [0]),
        ("fixed-base", [3], [0], [0]),
    ],
)
def test_sawaki_portals(case, frame, beams, left, right):
    members = [((x, 0), (x, 1), 1, RIGID) for x in (0, 1)]
    floors = zip((0, 1)[-len(beams) :], beams, left, right, strict=True)
    members += [((0, y), (1, y), beam, springs) for y, beam, *springs in floors]
    supports = dict.fromkeys([(0, 0), (1, 0)], "fixed" if frame == "fixed-base" else "pinned")
    supports |= {(0, 1): {"x": "fixed"}} if case == "braced" else {}
    result = sawaki(frame=frame, beams=beams, springs=left, right_springs=right).sel(sidesway=case)
    assert float(result.z_exact) == pytest.approx(
        general_z(members, supports, {(0, 1): 1, (1, 1): 1}), rel=1e-5
    )


@pytest.mark.parametrize("case", ["sway", "braced"])
def test_sawaki_fish_bone(case):
    columns, beams, left, right = [4, 3, 3, 1], [2, 1.5, 1, 1, 0.5], [3, 0, 2, 2, math.inf], [1, 5, 2, 8, 1]
    members = [((0, at), (0, at + 1), size, RIGID) for at, size in enumerate(columns)]
    supports = {(0, 0): "pinned"}
    for at, beam in enumerate(beams):
        members += [
            ((0, at), (x, at), beam, (springs[at], math.inf)) for x, springs in ((-1, left), (1, right))
        ]
        supports |= {(-1, at): "roller", (1, at): "pinned" if case == "braced" else "roller"}
    result = sawaki(frame="fish-bone", columns=columns, beams=beams, springs=left, right_springs=right)
    expected = general_z(members, supports, floor_loads(0, columns))
    assert float(result.z_exact.sel(sidesway=case)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("frame", "beams"), [("rectangular", [20, 2]), ("fixed-base", 0.5)])
def test_the_equivalent_frame_is_exact_for_equal_springs(frame, beams):
    assert np.abs(sawaki(frame=frame, beams=beams, springs=1.7).error).max() < 1e-9


def test_a_rectangle_of_pins_stands_only_if_braced(command):
    found = command("sawaki", "--frame", "rectangular", "--beams", 2, "--springs", 0, "--json").json
    assert found["sway"]["k"] == {"exact": None, "approximate": [None]}
    assert found["braced"]["k"]["exact"] == pytest.approx(1)
    assert "mechanism" in found["warnings"][0]


@pytest.mark.parametrize(
    ("beam", "columns", "bays"), [(0.5, [1] * 5, 1), (1.2, [5, 3, 2], 4), (0, [1, 1], 2)]
)
def test_wakabayashi(beam, columns, bays):
    members, loads, above = [], {}, [*columns[1:], columns[-1]]
    for line in range(bays + 1):
        loads |= floor_loads(line, columns)
        for at, size in enumerate(columns):
            members.append(((line, at), (line, at + 1), size, RIGID))
            if line:
                members.append(
                    ((line - 1, at + 1), (line, at + 1), beam * (size + above[at]) / 2 or 1e-9, RIGID)
                )
    expected = general_z(members, {(line, 0): "fixed" for line in range(bays + 1)}, loads)
    result = wakabayashi(beam=beam, storeys=len(columns), bays=bays, columns=columns)
    assert float(result.z_exact) == pytest.approx(expected, rel=1e-5)


def test_endless_bays_are_the_limit_of_many():
    few, many, endless = (float(wakabayashi(beam=1, storeys=4, bays=n).k_exact) for n in (20, 40, math.inf))
    assert 2 * many - few == pytest.approx(endless, abs=1e-3)  # the excess falls as 1/bays


@pytest.mark.parametrize(
    ("call", "inside", "outside", "words"),
    [
        (numabe, {"beam": 2, "wall": 10, "storeys": 30}, {"storeys": 29}, "30 storeys"),
        (
            numabe,
            {"beam": 2, "wall": 10, "storeys": 99, "frame": "B", "top_z": 1 / 1.125},
            {"top_z": 0.8},
            "1.125",
        ),
        (numabe, {"beam": 2, "wall": 100, "storeys": 99}, {"wall": 500}, "wall stiffness"),
        (
            sawaki,
            {"frame": "fixed-base", "beams": 2, "springs": 3, "right_springs": 1.5},
            {"springs": 4},
            "half",
        ),
        (wakabayashi, {"beam": 1, "storeys": 30}, {"storeys": 31}, "up to 30"),
        (wakabayashi, {"beam": 1, "storeys": 5, "columns": [5, 4, 3, 2, 1]}, {"beam": 3}, "unequal"),
    ],
)
def test_a_warning_outside_the_range_and_none_inside(call, inside, outside, words):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert call(**inside).attrs["warnings"] == ""
    with pytest.warns(swayframe.RangeWarning) as caught:
        assert words in call(**inside | outside).attrs["warnings"]
    assert words in str(caught[0].message)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("numabe --beam -1 --wall 10 --storeys 3", "beam must be"),
        ("numabe --beam 1 --wall nan --storeys 3", "wall must be"),
        ("numabe --beam 1 --wall 1 --storeys 0", "storeys must be"),
        ("numabe --beam 1 --wall 1 --storeys 3 --joint fixed", "pinned, rigid"),
        ("numabe --beam 1 --wall 1 --storeys 3 --top-z 0.9", "frame B"),
        ("numabe --beam 1 --wall 1 --storeys 1 --frame B", "two storeys"),
        ("sawaki --frame rectangular --beams 1,2,3", "each floor (2)"),
        ("sawaki --frame fixed-base --beams 1 --columns 2,1", "only a fish-bone"),
        ("sawaki --frame fish-bone --beams 1;2", "--beams takes numbers"),
        ("wakabayashi --beam 1 --storeys 3 --bays 2.5", "bays"),
        ("wakabayashi --beam 1 --storeys 3 --columns 2,1", "each storey (3)"),
    ],
)
def test_bad_parameters_are_named(command, line, words):
    run = command(*line.split())
    assert (run.status, run.out) == (2, "") and words in run.err


def test_the_charts_hold_the_papers_values(command):
    chart = command("wakabayashi", "--beam", 1, "--storeys", 2, "--chart", "--json").json["chart"]
    five = chart["k_by_storeys"][chart["storeys"].index(5)]
    assert five[chart["beam"].index(0.5)] == pytest.approx(1.9306, abs=2e-4)  # Fig. 3
    chart = command("numabe", "--beam", 1, "--wall", 1, "--storeys", 9, "--chart", "--json").json["chart"]
    k = chart["k"][chart["wall"].index(1)][chart["beam"].index(2)]
    assert math.pi / k == pytest.approx(1.98, abs=0.005)  # Table 1


@pytest.mark.parametrize(
    ("line", "headline", "figure"),
    [
        ("numabe --beam 2 --wall 10 --storeys 3 --chart", "Z = 2.708", "numabe_chart"),
        ("sawaki --frame fixed-base --beams 2 --springs 3 --right-springs 2.4", "2.326", "sawaki_joints"),
        ("wakabayashi --beam 1 --storeys 5 --chart", "K = 1.537", "wakabayashi_charts"),
    ],
)
def test_commands_print_the_published_value_and_draw(command, tmp_path, line, headline, figure):
    run = command(*line.split(), "--out", tmp_path)
    assert run.status == 0 and headline in run.out
    assert (tmp_path / f"{figure}.png").stat().st_size > 10_000
