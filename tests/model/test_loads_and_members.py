"""A load, a member or a support that cannot be meant is refused with its mend."""

import pytest
from split_frames import gable

import swayframe as sf

UP = {"member": "up"}


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (UP | {"at": 1.2, "force": [0, 1]}, "at must be at most 1"),
        (UP | {"force": [0, 1]}, "at is missing"),
        (UP | {"at": 0.5, "uniform": [0, 1]}, "give over"),
        (UP | {"uniform": [0, 1], "over": [0.7, 0.2]}, "over must rise"),
        (UP | {"uniform": [0, 1], "linear": [[0, 1], [0, 2]]}, "either uniform or linear"),
        (UP | {"temperature": 1, "over": [0, 0.5]}, "over is the extent"),
        (UP | {"at": 0.5, "force": [0, 1], "axes": "projected"}, "is for uniform and linear"),
        (UP | {"uniform": [0, 1], "axes": "locl"}, 'did you mean "local"'),
        (UP | {"displacement": [0, 1]}, "give its node"),
        (UP, "takes one of"),
        ({"member": ["up", "dwn"], "uniform": [0, 1]}, 'did you mean "down"'),
        ({"member": ["up", "UP"], "uniform": [0, 1]}, "twice"),
        ({"member": [], "uniform": [0, 1]}, "at least 1"),
        ({"member": "AD", "at": 0.5, "moment": 1}, "takes only tension"),
        ({"node": "B", "displacement": [0, -1]}, "no support holds B in y"),
        ({"node": "B", "force": [0, 1], "axes": "local"}, "and no axes"),
        ({"self_weight": True, "uniform": [0, 1]}, "needs a node or a member"),
    ],
)
def test_a_wrong_load(load, words):
    with pytest.raises(sf.InputError, match=words):
        sf.Model(**gable("tie", 0) | {"loads": [load]})


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"members.up.section": ["plain", "rod"]}, "members.up.section: .*one shape"),
        ({"members.up.section": ["plain", "deep", "plain"]}, "at most 2"),
        ({"members.up.rigid_ends": [4, 4]}, "must leave some of it flexible"),
        ({"members.AD.joints": ["rigid", "pinned"]}, "takes no joints other than pinned"),
        ({"members.AD.bow": 0.001}, "takes no bow"),
        ({"members.AD.only": "compression"}, "tension"),
        ({"supports.E.angle": 400}, "at most 360"),
        ({"materials.steel": {"E": 2e8}, "loads": [UP | {"temperature": 20}]}, "expansion is missing"),
    ],
)
def test_a_wrong_member_or_support(values, words):
    with pytest.raises(sf.InputError, match=words):
        sf.Model(**gable("tie", 0)).with_values(values)


def test_an_angle_is_in_degrees_with_or_without_its_unit():
    model = sf.Model(**gable("inclined", 0))
    angles = [
        model.with_values({"supports.E.angle": a}).supports["E"].angle
        for a in (30, "30", "30°", "0.5236 rad")
    ]
    assert angles == pytest.approx([30] * 4, rel=1e-5)


def test_shear_strain_needs_an_elastic_sections_shear_area():
    tables = gable("point", 0) | {"shear_strain": True}
    tables["sections"]["plain"] = {"shape": "elastic", "material": "steel", "area": 1, "inertia": 1}
    with pytest.raises(sf.InputError, match=r"sections\.plain\.shear_area is missing"):
        sf.solve(sf.Model(**tables))


BUILDING = {"bays": [6], "storeys": [4], "columns": "plain", "beams": "plain", "lateral": 10, "mass": 20}


def building(*loads):
    tables = {key: gable("point", 0)[key] for key in ("units", "materials", "sections")}
    return sf.Model(**tables, building=BUILDING, loads=loads)


def test_an_analysis_refuses_by_name_what_it_cannot_take():
    with pytest.raises(sf.InputError, match=r"muto does not take loads\[\d\]\.at"):
        sf.muto(building({"member": "bA1", "at": 0.5, "force": [0, -1]}))


def test_storey_springs_hold_the_vertical_part_of_every_load():
    from swayframe.analyses.quake.floors import held_gravity
    from swayframe.analyses.resultants import resultant

    beam = {"member": "bA1"}
    loads = [beam | {"at": 0.2, "force": [3, -5]}, beam | {"linear": [[1, 0], [1, -2]], "over": [0, 0.5]}]
    frame = sf.full_frame(building(*loads, {"self_weight": True}))
    weight = 900 * (0.4 * 0.016 + 0.268 * 0.01) * 14
    assert resultant(frame, held_gravity(frame)) == pytest.approx([0, -5 - 3 - weight])
