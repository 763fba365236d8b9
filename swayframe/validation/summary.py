"""The published results beside ours."""

import json
from collections import Counter
from typing import Any

import xarray as xr

from swayframe.report.summary import Summary, Table

_FIELDS = ("source", "item", "published", "computed", "status", "note")
_MEANINGS = {
    "ok": "agrees within the source's tolerance",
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


def summarise(result: xr.Dataset) -> Summary:
    checks = _checks(result)
    sources = list(dict.fromkeys(check["source"] for check in checks))
    counts = Counter((check["source"], check["status"]) for check in checks)
    overview = [(source, *(counts[source, status] for status in _MEANINGS)) for source in sources]

    def listed(title: str, fields: tuple[str, ...], key: str, value: str, detail: bool) -> Table:
        rows = [[check[field] for field in fields] for check in checks if check[key] == value]
        return Table(title, [field.capitalize() for field in fields], rows, detail)

    tables = [
        Table("Checks by source", ("Source", *_MEANINGS), overview),
        listed("Failed checks", _FIELDS[:4], "status", "failed", False),
        *(Table(*table) for table in json.loads(result.attrs["tables"])),
        *(listed(f"All checks of {source}", _FIELDS[1:], "source", source, True) for source in sources),
    ]
    failed = sum(check["status"] == "failed" for check in checks)
    notes = [
        f"{status}: {meaning}." for status, meaning in _MEANINGS.items() if status not in ("ok", "failed")
    ]
    return Summary(
        f"{len(checks)} checks, of which {failed or 'none'} failed.", [t for t in tables if t.rows], notes
    )
