"""One published number beside ours."""

import csv
import math
from importlib.resources import files
from typing import Literal, NamedTuple

Status = Literal["ok", "failed", "fitted", "print_only", "misprint", "unverifiable", "trend", "indicative"]


class Check(NamedTuple):
    """`published` is NaN where nothing was printed, and `computed` where nothing can be computed.

    A `misprint` disagrees with the print for a known reason. A `trend` is a statement of the source
    that holds. `indicative` is a comparison with no pass mark. A `fitted` value agrees because a constant of
    ours was fitted to it. `print_only` holds printed numbers against each other, with no analysis of ours.
    """

    source: str
    item: str
    published: float
    computed: float
    status: Status
    note: str = ""


def agrees(computed: float, expected: float, relative: float = 0.0, absolute: float = 0.0) -> bool:
    return abs(computed - expected) <= max(relative * abs(expected), absolute)


def compare(
    source: str,
    item: str,
    published: float,
    computed: float,
    relative: float = 0.0,
    absolute: float = 0.0,
    corrected: float = math.nan,
    note: str = "",
) -> Check:
    """Check against the print, or for a known misprint against its independently `corrected` value."""
    status: Status
    if math.isnan(corrected):
        status = "ok" if agrees(computed, published, relative, absolute) else "failed"
    else:
        status = "misprint" if agrees(computed, corrected, relative, absolute) else "failed"
    return Check(source, item, published, float(computed), status, note)


def no_test_of_ours(check: Check, status: Literal["fitted", "print_only"]) -> Check:
    """An agreement that says nothing for our analysis. A disagreement still fails."""
    return check._replace(status=status) if check.status == "ok" else check


def published_rows(name: str) -> list[dict[str, str]]:
    """A table from the data folder. Lines that begin with # name its source."""
    lines = (files("swayframe.validation") / "data" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
