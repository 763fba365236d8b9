"""`[building]`: what it spells out, and what it refuses."""

import pytest

from swayframe import Brace, Building, InputError, Model, Wall, buckle, full_frame, solve, sweep
from swayframe.model.building import line_name

SECTIONS = {name: {"shape": "elastic", "material": "steel", "area": 1e6, "inertia": 1e-4} for name in "abc"}


def model(more=(), **keys):
    building = {"bays": [6, 4], "storeys": [4, 3], "columns": "a", "beams": "b"} | keys
    tables = {"units": "kN-m", "materials": {"steel": {"E": 2e8}}, "sections": SECTIONS}
    return Model(**tables, building=building, **dict(more))


def test_names_and_places():
    frame = full_frame(model(columns=[["a", "c", "a"], "b"], beams=["b", ["c", "a"]]))
    assert (len(frame.nodes), len(frame.members)) == (9, 10)
    assert frame.nodes["C2"] == (10, 7)
    found = {name: (each.start, each.end, each.section) for name, each in frame.members.items()}
    assert [found[name] for name in ("cB1", "cB2", "bA2")] == [
        ("B0", "B1", "c"),
        ("B1", "B2", "b"),
        ("A2", "B2", "c"),
    ]
    assert [line_name(at) for at in (0, 25, 26, 701, 702)] == ["A", "Z", "AA", "ZZ", "AAA"]


def test_counts_and_units():
    frame = full_frame(model(bays={"count": 30, "size": "6000 mm"}, storeys=["350 cm"], gravity="2 N/mm"))
    assert frame.nodes["AE1"] == pytest.approx((180, 3.5))
    assert frame.loads[0].uniform == pytest.approx((0, -2))


def test_loads_reach_the_ground():
    result = solve(model(gravity=[10, [5, 0]], column_loads=[0, [1, 2, 3]], lateral=[7, 11]))
    assert result["fy"].sum() == pytest.approx(10 * 10 + 5 * 6 + 6)
    assert result["fx"].sum() == pytest.approx(-18)


def test_constant_gravity_leaves_the_side_loads_scaled():
    loads = full_frame(model(gravity=1, column_loads=1, lateral=1, constant_gravity=True)).loads
    assert all(load.constant != (load.force == (1, 0)) for load in loads)


@pytest.mark.parametrize(("base", "rz"), [("fixed", "fixed"), ("pinned", "free"), (500, 500)])
def test_base(base, rz):
    assert full_frame(model(base=base)).supports["B0"].rz == rz


def test_braces_and_wall_in_code():
    braces = [Brace(bay=2, section="c", storeys=[2]), Brace(bay=1, section="c", pattern="up")]
    parts = {"bays": [6, 4], "storeys": [4, 3], "columns": "a", "beams": "b", "beam_joint": 900}
    building = Building(**parts, braces=braces, wall=Wall(section="c", span=5))
    frame = full_frame(Model(materials={"steel": {"E": 2e5}}, sections=SECTIONS, building=building))
    assert {name for name in frame.members if name[0] in "ud"} == {"uA1", "uA2", "uB2", "dB2"}
    assert (frame.members["dB2"].start, frame.members["dB2"].end) == ("B2", "C1")
    assert frame.nodes["wall2"] == (15, 7)
    assert frame.members["bC1"].joints == (900, "pinned")


def test_other_tables_add_to_the_building():
    mast = {"nodes": {"top": [0, 9]}, "members": {"mast": {"from": "A2", "to": "top", "section": "a"}}}
    result = solve(model(mast | {"supports": {"C0": "roller"}, "loads": [{"node": "top", "force": [3, 0]}]}))
    assert result["max_moment"].sel(member="mast") == pytest.approx(6)
    assert result["fx"].sel(node="C0") == 0


def test_five_storeys_of_wakabayashi():
    """Wakabayashi (1965), Fig. 3: one bay, kb = 1, loaded at the top."""
    result = buckle(model(bays=[4], storeys=[4] * 5, column_loads=[0, 0, 0, 0, 1]))
    assert result["k"].sel(member="cA1", k_method="system") == pytest.approx(1.5373, abs=2e-4)


def test_survives_a_round_trip():
    given = model(gravity=[1, [2, 3]], braces=[{"bay": 1, "section": "c"}], wall={"section": "c", "span": 2})
    assert Model(**given.to_dict()) == given


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"columns": ["a"]}, "columns has 1 entries for 2 storeys"),
        ({"gravity": [1, [1, 2, 3]]}, "gravity has 3 entries in storey 2"),
        ({"beams": "z"}, 'unknown section "z"'),
        ({"storeys": [4, 0]}, "storeys"),
        ({"bays": {"count": 0, "size": 1}}, "count"),
        ({"bays": {"count": 50_000, "size": 1}}, "limit"),
        ({"braces": [{"bay": 3, "section": "c"}]}, "only 2 bays"),
        ({"braces": [{"bay": 1, "section": "c"}] * 2}, "uA1 is given twice"),
        ({"more": {"nodes": {"A1": [9, 9]}}}, "A1 is already a name"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        model(**keys)


def test_a_sweep_varies_the_count_and_size_of_the_storeys():
    vary = {"building.storeys.count": [1, 5], "building.storeys.size": ["400 cm"]}
    more = {"sweep": {"command": "buckle", "vary": vary}}
    given = model(more, bays=[4], storeys={"count": 2, "size": 3}, column_loads=1)
    assert given.to_dict()["building"]["storeys"] == {"count": 2, "size": 3}
    found = sweep(given)["load_factors"].sel(mode=1).values.ravel()
    spelt_out = [buckle(model(bays=[4], storeys=[4] * count, column_loads=1)) for count in (1, 5)]
    assert found == pytest.approx([each["load_factors"].values[0] for each in spelt_out])
