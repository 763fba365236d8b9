"""Judging one cell of a printed table, for which the data folder also holds an independent value."""

import math

from swayframe.validation.check import Check, Status, agrees

_AS_CHECKED: dict[str, Status] = {
    "misprint": "misprint",
    "illegible": "unverifiable",
    "unverifiable": "unverifiable",
}


def judge_cell(
    source: str, item: str, row: dict[str, str], computed: float, relative: float = 0.0, absolute: float = 0.0
) -> Check:
    """A sound cell must agree with the print, and any other with the independent value."""
    published = float(row["published"] or math.nan)
    expected = published if row["status"] == "ok" else float(row["recomputed"])
    status = (
        _AS_CHECKED.get(row["status"], "ok") if agrees(computed, expected, relative, absolute) else "failed"
    )
    return Check(source, item, published, float(computed), status, row["note"])
