import pickle

import pytest
from pydantic import ValidationError
from small_models import frame_tables

import swayframe as sf
from swayframe.model.cautions import cautions

FRAME = sf.Model(**frame_tables())
STEEL = {"steel": {"E": 205000, "fy": 325}}


def test_a_model_cannot_be_changed():
    with pytest.raises(ValidationError, match="frozen"):
        FRAME.sections["column"].tf = 1
    for table in (FRAME.nodes, FRAME.members, FRAME.sections, FRAME.supports, sf.Model().nodes):
        with pytest.raises(TypeError, match="with_values"):
            table["A"] = None
    tables = frame_tables()
    model = sf.Model(**tables)
    tables["nodes"]["A"][0] = 9
    assert model.nodes["A"] == (0, 0)


def test_building_in_code_equals_the_tables():
    built = sf.Model(
        materials={"steel": sf.Material(E=205000, fy=325)},
        sections={"bar": sf.Rectangle(material="steel", width=10, depth=20)},
        nodes={1: (0, 0), 2: (0, 500)},
        supports={1: sf.Support(x="fixed", y="fixed", rz="fixed")},
        members={"post": sf.Member(start=1, end=2, section="bar")},
        loads=[sf.Load(node=2, force=(0, -1))],
    )
    assert built == sf.Model(
        materials=STEEL,
        sections={"bar": {"shape": "rectangle", "material": "steel", "width": "1 cm", "depth": 20}},
        nodes={"1": [0, 0], "2": [0, "0.5 m"]},
        supports={"1": "fixed"},
        members={"post": {"from": "1", "to": "2", "section": "bar"}},
        loads={"node": "2", "force": [0, -1]},
    )


def test_round_trips():
    for copy in (sf.Model(**FRAME.to_dict()), pickle.loads(pickle.dumps(FRAME))):
        assert copy == FRAME and hash(copy) == hash(FRAME)


def test_with_values_makes_a_checked_copy():
    other = FRAME.with_values(
        {"Sections.column.tf": "16 mm", "loads[1].force.0": 70, "members.beam.bow": 0.002}
    )
    assert (other.sections["column"].tf, other.loads[1].force, other.members["beam"].bow) == (
        0.016,
        (70, -400),
        0.002,
    )
    assert FRAME.sections["column"].tf == 0.012


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("sections.colum.tf", 1, 'no "colum": did you mean "column"'),
        ("loads.7.node", "A", "from 0 to 2"),
        ("sections.column.dept", 1, 'unknown key "dept": did you mean "depth"'),
        ("sections.column.tf", -1, r"sections\.column\.tf must be greater than 0, not -1"),
        ("sections.column.tf", 0.2, "tf = 0.2 leaves no web"),
        ("sections.column.tf", "1 kN", "is not a length"),
        ("sections.column.shape", "bocks", "shape: .* not a choice"),
        ("sections.column.residual.pattern", "rolled-eccs", "does not fit this shape"),
        ("materials.steel", {"fy": 1}, r"materials\.steel\.E is missing"),
        ("materials.steel.E", 205, "yield strain"),
        ("members.left.to", "Z", r'members\.left\.to: unknown node "Z"'),
        ("members.left.to", "A", "zero length"),
        ("members.left.joints", ["rigid"], r"joints\[1\] is missing"),
        ("members.left.bow", 1000, "must be less than 0.2"),
        ("nodes.Z", [1, 1], "is loose"),
        ("nodes.A", [0, 0, 0], "at most 2"),
        ("supports.A", "welded", "use one of fixed, pinned, roller"),
        ("loads.1.member", "beam", "either node or member"),
        ("units", "MN-km", "use one of N-mm, N-m"),
        ("portal", {"column": "column", "height": 4, "stiffness_ratio": 1}, "stands in place of nodes"),
    ],
)
def test_each_kind_of_message(key, value, message):
    with pytest.raises(sf.InputError, match=message):
        FRAME.with_values({key: value})


def portal(**keys):
    column = {"designation": "□-400x400x16", "material": "steel"}
    return sf.Model(
        materials=STEEL, sections={"c": column}, portal={"column": "c", "stiffness_ratio": 1} | keys
    )


def sized(factor):
    sizes = {"depth": 0.35, "width": 0.3, "tf": 0.012, "tw": 0.012}
    return {f"sections.column.{key}": factor * size for key, size in sizes.items()}


IN_MM = {"nodes": {"A": [0, 0], "B": [0, 4500], "C": [6500, 4500], "D": [6500, 0]}}
ELASTIC = {"shape": "elastic", "material": "steel"}


@pytest.mark.parametrize(
    ("model", "warning"),
    [
        (sf.Model(materials={"s": {"E": 210}}), "E = 210 N/mm² is 210 MPa"),
        (sf.Model(materials={"s": {"E": 2.1e11}}), "materials.s.E"),
        (sf.Model(materials={"s": {"E": 29000}}), "materials.s.E"),
        (FRAME.with_values({"materials.steel.fy": 325}), "fy = 325 kN/m² is 0.325 MPa"),
        (FRAME.with_values(sized(1000)), "350 m deep, in a frame of 6.5 m"),
        (FRAME.with_values(IN_MM), "in a member 6500 m long"),
        (FRAME.with_values(IN_MM | sized(1000)), "The frame measures 6500 m"),
        (FRAME.with_values({"sections.column.tw": 12e-6}), "with a plate"),
        (FRAME.with_values({"sections.column": ELASTIC | {"area": 8400, "inertia": 2.3e8}}), "in a frame of"),
        (portal(height=12), "The portal measures 12 mm"),
        (portal(slenderness=80), "not h/r"),
        (sf.Model(units="kN-m", shear_building={"mass": [2e5] * 3, "stiffness": 1e5}), "period of 15.4 s"),
    ],
)
def test_a_slip_of_unit_is_warned_of(model, warning):
    assert warning in " ".join(cautions(model))


@pytest.mark.parametrize(
    "model",
    [
        FRAME,
        portal(height=12000),
        portal(slenderness=3),
        FRAME.with_values({"materials.concrete": {"E": "25 GPa"}, "materials.rigid": {"E": "1e6 GPa"}}),
        FRAME.with_values(
            {"sections.link": ELASTIC | {"area": 1, "inertia": 1e6}, "members.beam.section": "link"}
        ),
        FRAME.with_values(
            {"sections.tie": ELASTIC | {"area": 1e-4, "inertia": 1e-14}, "members.beam.section": "tie"}
        ),
        sf.Model(units="kN-m", shear_building={"mass": [200] * 3, "stiffness": 1e5}),
    ],
)
def test_a_sound_model_has_no_warning(model):
    assert cautions(model) == []
