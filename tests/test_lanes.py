"""Vector arithmetic in compiled code, against NumPy."""

import numba
import numpy as np

from swayframe.lanes import LANES, cos, is_negative, largest, maximum, packed, side_by_side, sin

ROWS = np.array([5, 0, 2, 2])[:LANES]


@numba.njit
def work(records, table, rows, results):
    item = side_by_side(records, rows)[1]
    column = side_by_side(table, rows)
    into = packed(results)
    total = 0.0
    for at in range(3):
        total += column[at] * item.a
    into[0] = total
    into[1] = maximum(abs(item.a), 0.5) / (2 - item.b)
    into[2] = is_negative(-item.a) + sin(item.b) * cos(item.a)
    item.b = 7.0
    column[1] = item.a
    return largest(total)


def test_lanes_do_what_numpy_does():
    random = np.random.default_rng(0)
    records = np.zeros(7, [("flag", "i8"), ("a", "f8"), ("b", "f8")])
    records["a"], records["b"] = random.normal(size=(2, 7))
    table, results = random.normal(size=(7, 3)), np.zeros((3, LANES))
    a, b, total = records["a"][ROWS + 1], records["b"][ROWS + 1], table[ROWS].sum(axis=1)
    most = work(records, table, ROWS, results)
    expected = [total * a, np.maximum(abs(a), 0.5) / (2 - b), (a > 0) + np.sin(b) * np.cos(a)]
    np.testing.assert_allclose(results, expected, rtol=1e-13)
    assert most == results[0].max()
    assert (records["b"] == 7).tolist() == [row - 1 in ROWS for row in range(7)]
    assert (table[ROWS, 1] == a).all()
