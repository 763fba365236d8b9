import numpy as np
import pytest
from elastic_frames import column, down, portal, tables

from swayframe import InputError, Model
from swayframe.structure.frame import flat_frame
from swayframe.structure.mechanism import refuse_mechanism

BAR = {"joints": ["pinned", "pinned"]}


def refusal(frame):
    try:
        refuse_mechanism(flat_frame(Model(**frame)))
    except InputError as error:
        return str(error)
    return None


def three_hinges(middle, end, loads=()):
    members = {"one": ("A", "B", 1.0, BAR), "two": ("B", "C", 1e10, BAR)}
    return tables({"A": [0, 0], "B": middle, "C": end}, {"A": "pinned", "C": "pinned"}, members, loads)


def cantilever_truss(panels, without=None):
    nodes = {f"{row}{at}": [at, y] for at in range(panels + 1) for y, row in enumerate("bt")}
    pairs = [
        pair
        for at in range(panels)
        for pair in [(f"{one}{at}", f"{other}{at + 1}") for one, other in ("bb", "tt", "bt")]
        + [(f"b{at + 1}", f"t{at + 1}")]
    ]
    members = {start + end: {"from": start, "to": end, "section": "c", **BAR} for start, end in pairs}
    members.pop(without, None)
    return column("fixed", None, []) | {
        "nodes": nodes,
        "members": members,
        "supports": dict.fromkeys(("b0", "t0"), "pinned"),
    }


@pytest.mark.parametrize(
    ("frame", "moving"),
    [
        (portal("pinned", **BAR), "nodes B, C can"),
        (portal("roller"), "nodes A, B, C, D can"),
        (portal() | {"supports": {}}, "nodes A, B, C, D can"),
        (portal("pinned", joints=[0, 0]), "nodes B, C can"),
        (column("pinned", {"y": "fixed", "x": 0}, []), "node B can"),
        (column("fixed", None, [], joints=["pinned", "rigid"]), "node B can"),
        (three_hinges([0.1, 0.7], [0.3, 2.1]), "node B can"),
        (three_hinges([1, 0.333333], [3, 1]), "node B can"),
        (three_hinges([1, 1], [2, 0], [{"node": "B", "moment": 1}]), "pinned at B"),
        (cantilever_truss(600, without="b598t599"), "nodes b599, t599, b600, t600 can"),
    ],
)
def test_mechanism_is_refused_by_its_nodes(frame, moving):
    message = refusal(frame)
    assert "mechanism" in message
    assert moving in message


@pytest.mark.parametrize(
    "frame",
    [
        three_hinges([1, 1], [2, 0], [down("B")]),
        three_hinges([1, 1e-4], [2, 0]),
        portal("pinned", joints=["pinned", 1e-20]),
        column("fixed", None, [], pieces=2000),
        cantilever_truss(2000),
    ],
)
def test_sound_frame_is_accepted(frame):
    assert refusal(frame) is None


@pytest.mark.parametrize("seed", range(40))
def test_random_trusses_against_the_rank_of_their_equilibrium_matrix(seed):
    rng = np.random.default_rng(seed)
    xy = np.array([(x, y) for x in range(3) for y in range(2)], float)
    pairs = rng.permutation([(i, j) for j in range(6) for i in range(j)])[:10].tolist()
    rows = np.zeros((10, 6, 2))
    for row, (i, j) in zip(rows, pairs, strict=True):
        row[i], row[j] = xy[i] - xy[j], xy[j] - xy[i]
    reached = sorted({node for pair in pairs for node in pair})
    stiff = np.linalg.matrix_rank(rows[:, reached[2:]].reshape(10, -1)) == 2 * len(reached[2:])
    members = {f"m{i}{j}": (f"n{i}", f"n{j}", 1.0, BAR) for i, j in pairs}
    nodes = {f"n{at}": xy[at].tolist() for at in reached}
    assert (refusal(tables(nodes, dict.fromkeys(list(nodes)[:2], "pinned"), members, [])) is None) == stiff
