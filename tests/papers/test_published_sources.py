from collections import Counter
from importlib import import_module

import numpy as np
import pytest

from swayframe.validation import numabe2001, sawaki
from swayframe.validation.check import published_rows
from swayframe.validation.printed_cells import judge_cell

STATUSES = {
    "numabe2001": {"ok": 423, "misprint": 80, "unverifiable": 1},
    "sawaki": {"ok": 273, "misprint": 13, "unverifiable": 80},
    "wakabayashi1965": {"ok": 36, "fitted": 21, "print_only": 21, "misprint": 3, "unverifiable": 16},
    "wakabayashi1965_portals": {"trend": 30},
    "vogel1985": {"ok": 4, "indicative": 2},
    "lee": {"ok": 2},
    "sato2016": {"indicative": 15},
}


@pytest.mark.parametrize("source", STATUSES)
def test_no_check_fails(source):
    module = import_module(f"swayframe.validation.{source}")
    checks = module.checks()
    assert [check for check in checks if check.status == "failed"] == []
    assert Counter(check.status for check in checks) == STATUSES[source]
    assert len({check.item for check in checks}) == len(checks)
    for chart in getattr(module, "charts", list)():
        assert all(len(series.x) == len(series.y) and np.isfinite(series.y).all() for series in chart.series)


@pytest.mark.parametrize(
    ("module", "tables"),
    [(numabe2001, ["numabe2001.csv"]), (sawaki, ["sawaki_rectangular.csv", "sawaki_fishbone.csv"])],
)
def test_every_cell_agrees_with_the_independent_program(module, tables):
    expected = [float(row["recomputed"]) for table in tables for row in published_rows(table)]
    assert [check.computed for check in module.checks()] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("status", ["ok", "misprint", "illegible", "unverifiable"])
def test_a_wrong_value_fails_whatever_the_print(status):
    row = {"published": "2.0", "recomputed": "2.0", "status": status, "note": ""}
    assert judge_cell("source", "item", row, 2.1, absolute=0.01).status == "failed"
