"""The published results beside ours."""

import json
from collections import Counter
from typing import Any

import xarray as xr

from swayframe.report.summary import Summary, Table
from swayframe.validation.sources import NOT_PUBLISHED, RECOMPUTED, SUBJECTS

_FIELDS = ("source", "item", "published", "computed", "status", "note")
_MEANINGS = {
    "ok": "agrees with the print, or with the other program that its note names, within a tolerance",
    "fitted": "agrees, but a constant of ours was fitted to it, so it is no independent check",
    "print_only": "printed numbers against other printed numbers, with no analysis of ours",
    "misprint": "the print is known to be wrong, and we agree with the corrected value",
    "trend": "a statement of the source that holds",
    "indicative": "a comparison with no pass mark, such as with a test",
    "unverifiable": "the inputs are lost, or nothing was printed",
    "failed": "disagrees",
}


def _checks(result: xr.Dataset) -> list[dict[str, Any]]:
    rows = zip(*(result[field].values for field in _FIELDS), strict=True)
    return [dict(zip(_FIELDS, row, strict=True)) for row in rows]


def as_json(result: xr.Dataset) -> dict[str, Any]:
    counts = Counter(result["status"].values.tolist())
    return {"checks": _checks(result), "counts": {status: counts[status] for status in _MEANINGS}}


def _listed(title: str, checks: list[dict[str, Any]], fields: tuple[str, ...], detail: bool) -> Table:
    rows = [[check[field] for field in fields] for check in checks]
    return Table(title, [field.capitalize() for field in fields], rows, detail)


def summarise(result: xr.Dataset) -> Summary:
    """A summary that can stand alone. A single source also has every check listed."""
    checks = _checks(result)
    sources = list(dict.fromkeys(check["source"] for check in checks))
    counts = Counter((check["source"], check["status"]) for check in checks)
    totals = Counter(check["status"] for check in checks)
    statuses = [status for status in _MEANINGS if totals[status] or status == "failed"]
    overview = [(source, *(counts[source, status] for status in statuses)) for source in sources]
    subjects = [(source, SUBJECTS[source]) for source in sources if source in SUBJECTS]
    recomputed = [(source, *RECOMPUTED[source]) for source in sources if source in RECOMPUTED]
    failed = [check for check in checks if check["status"] == "failed"]
    tables = [
        Table("Checks by source", ("Source", *statuses), overview),
        _listed("Failed checks", failed, _FIELDS[:4], False),
        Table("The sources", ("Source", "Subject"), subjects, True),
        Table("Where the recomputed values came from", ("Source", "Values", "Origin"), recomputed, True),
        *(Table(*table) for table in json.loads(result.attrs["tables"])),
    ]
    notes = [f"{status}: {_MEANINGS[status]}." for status in statuses if status != "failed"]
    if len(sources) == 1:
        tables.append(_listed(f"All checks of {sources[0]}", checks, _FIELDS[1:], True))
    else:
        notes.append("`--json` and `--out` hold every check. The report of one `--source` lists its own.")
    headline = (
        f"{len(checks)} checks, of which {len(failed) or 'none'} failed. "
        f"{totals['ok']} are ok, {totals['fitted']} are fitted, "
        f"and {totals['print_only']} hold print against print."
    )
    return Summary(
        headline, [each for each in tables if each.rows], notes + [NOT_PUBLISHED] * bool(recomputed)
    )
