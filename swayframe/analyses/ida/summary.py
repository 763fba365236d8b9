"""An incremental dynamic analysis in words and tables."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.quake.frame_run import COLLAPSE_WITHIN
from swayframe.analyses.quake.frame_summary import ASSUMPTIONS
from swayframe.analyses.quake.scaling import WORDS
from swayframe.report.results import model_of
from swayframe.report.summary import Formula, Summary, Table, heading, show
from swayframe.studies.fragility import CONFIDENCE

SYMBOLS = {"sa": "Sa(T₁)", "pga": "PGA", "pgv": "PGV"}
_OF_A_RUN = ("scale", "intensity", "state", "peak_drift_angle", "residual_drift_angle", "peak_base_shear")


def _bounds(estimate: xr.DataArray) -> dict[str, Any]:
    return dict(zip(estimate["bound"].values, estimate.values, strict=True))


def as_json(result: xr.Dataset) -> dict[str, Any]:
    records = {}
    for name in result["record"].values:
        one = result.sel(record=name)
        runs = zip(*(one[key].values for key in _OF_A_RUN), strict=True)
        records[name] = {
            "intensity": one["record_intensity"],
            "safe_intensity": one["safe_intensity"],
            "collapse_intensity": one["collapse_intensity"],
            "collapse_storey": None if one["collapse_storey"].isnull() else int(one["collapse_storey"]),
            "runs": [dict(zip(_OF_A_RUN, run, strict=True)) for run in runs if np.isfinite(run[0])],
        }
    fragility = {
        "median": _bounds(result["median"]),
        "dispersion": _bounds(result["dispersion"]),
        "intensity_at": {f"{share.probability.item():g}": _bounds(share) for share in result["intensity_at"]},
    }
    return {
        "measure": result.attrs["measure"],
        "intensity_unit": result["median"].attrs["units"],
        "first_period": result["first_period"],
        "fragility": fragility if result["median"].notnull().all() else None,
        "records": records,
        "fractiles": {"drift_angle": result["drift_angle"]}
        | {f"{row.fractile.item():g}": row for row in result["fractile_intensity"]},
    }


def summarise(result: xr.Dataset) -> Summary:
    measure = result.attrs["measure"]
    symbol = SYMBOLS[measure]
    unit = result["median"].attrs["units"]
    count = result.sizes["record"]
    collapse = result["collapse_intensity"]
    storeys = [None if np.isnan(storey) else int(storey) for storey in result["collapse_storey"].values]
    columns = result["record"], result["record_intensity"], collapse, collapse / result["record_intensity"]
    headings = [
        "Record",
        heading(f"Its {symbol}", collapse),
        heading("Collapse", collapse),
        "Scale",
        "Storey",
    ]
    tables = [Table("Records", headings, list(zip(*(each.values for each in columns), storeys, strict=True)))]
    headline = f"{int(collapse.count())} of {count} records bring collapse, which gives no fragility."
    formulas = []
    if result["median"].notnull().all():
        median, low, high = map(show, result["median"].values)
        dispersion, least, most = (f"{value:.2f}" for value in result["dispersion"].values)
        headline = (
            f"Median collapse at {symbol} = {median} {unit} ({low} to {high}), with a dispersion of "
            f"{dispersion} ({least} to {most}), from {count} records."
        )
        rows = [(f"{row.probability.item():.0%}", *row.values) for row in result["intensity_at"]]
        tables.insert(0, Table("Fragility", ["Collapse", heading(symbol, collapse), "Low", "High"], rows))
        numbers = f"Φ(ln(x/{median} {unit})/{dispersion})"
        formulas.append(Formula("Probability of collapse", "lognormal", "P = Φ(ln(x/θ)/β)", numbers))
    dynamics = model_of(result).dynamics
    assert dynamics is not None
    notes = [
        f"{symbol} is the {WORDS[measure]}{', with 5% damping' * (measure == 'sa')}. The first period is "
        f"{show(result['first_period'])} s. Collapse is a drift of {dynamics.drift_limit:.3g} of a storey's "
        "height, or a part that comes down.",
        f"The ranges are {CONFIDENCE:.0%} intervals for so few records. The dispersion is from record to "
        "record only: it has nothing for doubt about the steel, the model or the choice of records.",
    ]
    method = (
        "Each record is raised by 30% at a time, and its first collapse is narrowed to "
        f"{COLLAPSE_WITHIN:.0%}. A narrow band of collapse can lie unseen between two runs."
    )
    return Summary(headline, tables, notes, [method, *ASSUMPTIONS], formulas)
