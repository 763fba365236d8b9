"""Recomputing every published source."""

import json
from collections.abc import Sequence
from importlib import import_module

import numpy as np
import xarray as xr

from swayframe.errors import InputError
from swayframe.model.table import choose
from swayframe.report.results import Variable, make_result
from swayframe.report.summary import plain
from swayframe.validation.check import Check, no_test_of_ours
from swayframe.validation.sources import FITTED

# Each is a module here, with `checks()`, and `charts()` or `tables()` if it has any.
SOURCES = (
    "nakai1986",
    "numabe2001",
    "sawaki",
    "choi2009",
    "wakabayashi1965",
    "wakabayashi1965_portals",
    "wakabayashi1965_damping",
    "vogel1985",
    "lee",
    "sato2016",
    "shell",
    "specimens",
)


def validate(sources: Sequence[str] | str | None = None) -> xr.Dataset:
    """The published results beside ours, from all sources or the named ones. See each check's `status`."""
    try:
        names = [
            choose(name, SOURCES) for name in ([sources] if isinstance(sources, str) else sources or SOURCES)
        ]
    except ValueError as error:
        raise InputError(f"source: {error}") from None
    modules = [import_module(f"swayframe.validation.{name}") for name in dict.fromkeys(names)]
    checks = [check for module in modules for check in module.checks()]
    checks = [no_test_of_ours(check, "fitted") if check.source in FITTED else check for check in checks]
    charts = [chart for module in modules for chart in getattr(module, "charts", list)()]
    tables = [
        (table.title, table.columns, table.rows)
        for module in modules
        for table in getattr(module, "tables", list)()
    ]
    variables: dict[str, Variable] = {
        name: ("check", np.array(values, float if name in ("published", "computed") else object), None, name)
        for name, values in zip(Check._fields, zip(*checks, strict=True), strict=True)
    }
    coords = {"check": np.arange(len(checks))}
    return make_result(
        "validate",
        None,
        variables,
        coords,
        charts=json.dumps(plain(charts)),
        tables=json.dumps(plain(tables)),
    )
