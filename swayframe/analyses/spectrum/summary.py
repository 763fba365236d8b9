"""A response spectrum in words and a table."""

from typing import Any

import xarray as xr

from swayframe.report.summary import Summary, Table, heading, show

NAMES = {"sa": "Sa", "sv": "Sv", "sd": "Sd"}
_MOST_SHOWN = 20  # rows in the terminal


def as_json(result: xr.Dataset) -> dict[str, Any]:
    names = "pga", "pgv", *NAMES
    return {
        "record": {"name": result.attrs["record"]}
        | {key: result.attrs[f"record_{key}"] for key in ("points", "dt", "peak", "unit")},
        "damping": result.attrs["damping"],
        "periods": result["period"],
        **{name: result[name] for name in names},
        "units": {name: result[name].attrs["units"] for name in names},
    }


def summarise(result: xr.Dataset) -> Summary:
    top = result.isel(period=int(result["sa"].values.argmax()))
    name = result.attrs["record"] or "The record"
    headline = (
        f"{name} peaks at {show(result['pga'])} g and {show(result['pgv'])} cm/s. "
        f"The largest Sa is {show(top['sa'])} g at {show(top['period'])} s, with "
        f"{show(100 * result.attrs['damping'])}% damping."
    )
    columns = ["Period [s]", *(heading(symbol, result[name]) for name, symbol in NAMES.items())]
    rows = list(zip(*(result[name].values for name in ("period", *NAMES)), strict=True))
    every = -(-len(rows) // _MOST_SHOWN)
    notes = [f"One period in {every} is shown: --json and --out give them all."] * (every > 1)
    assumptions = ["Sd is the peak displacement of an elastic oscillator, Sv = ω Sd and Sa = ω² Sd."]
    return Summary(headline, [Table("Spectrum", columns, rows[::every])], notes, assumptions)
