"""What a sample says, in tables."""

from itertools import islice
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.response import design_share
from swayframe.analyses.sweep.variables import LISTED, STATISTICS, points_of
from swayframe.report.summary import Formula, Table, heading, show

_TESTS = {"failure_probability": "Pf", "reliability_index": "β"}
_INDICES = {"first_order_index": "Alone", "total_index": "In total"}


def _interval(estimate: xr.DataArray) -> tuple[Any, str]:
    value, low, high = estimate.values
    if np.isfinite(low) and np.isfinite(high):
        return value, f"{show(low)} to {show(high)}"
    return value, f"above {show(low)}" if np.isfinite(low) else f"below {show(high)}" if np.isfinite(
        high
    ) else "–"


def reliability_in_words(point: xr.Dataset) -> list[str]:
    """Pf and β; where no case or every case fails, the bounds that the sample puts on them."""
    (probability, least, most), (index, low, high) = (point[name].values for name in _TESTS)
    if probability == 0:
        return [f"< {most:.2g}", f"> {low:.2f}"]
    return [f"> {least:.3g}", f"< {high:.2f}"] if probability == 1 else [show(probability), show(index)]


def sample_headline(result: xr.Dataset) -> str:
    """β and the design fractile, or their range over the points of a grid. Empty if there is neither."""
    share, response = design_share(result), result["response"]
    fractiles = result["fractile"].sel(probability=share).isel(bound=0).values
    if not np.isfinite(fractiles).any():
        return ""
    unit = response.attrs.get("units", "1")
    value = _spread(fractiles) + f" {unit}" * (unit != "1")
    said = f"{share:.0%} fractile of the {response.attrs['long_name']} is {value}"
    if "reliability_index" not in result:
        return f"The {said}."
    if result["solved"].ndim:
        probabilities = result["failure_probability"].isel(bound=0).values
        if np.isnan(probabilities).all():
            return f"The {said}."
        worst = np.unravel_index(np.nanargmax(probabilities), probabilities.shape)
        result = result.isel(dict(zip(result["solved"].dims, worst, strict=True)))
    probability, index = (each if each[0] in "<>" else f"= {each}" for each in reliability_in_words(result))
    where = " at the worst point" * bool(fractiles.ndim)
    return f"Reliability index β {index} (Pf {probability}){where}; the {said}."


def _spread(values: np.ndarray) -> str:
    finite = values[np.isfinite(values)]
    return " to ".join(dict.fromkeys((show(finite.min()), show(finite.max()))))


def _tables_by_point(result: xr.Dataset, title: str) -> list[Table]:
    points, share = list(islice(points_of(result), LISTED)), design_share(result)
    keys, loaded = [heading(key, result[key]) for key in points[0][0]], "failure_probability" in result
    columns = (
        *keys,
        "solved",
        "mean",
        "sd",
        f"{share:.0%} fractile",
        "95% interval",
        *[*_TESTS.values()] * loaded,
    )
    rows = [
        (
            *inputs.values(),
            *(point[name] for name in STATISTICS[:3]),
            *_interval(point["fractile"].sel(probability=share)),
            *(reliability_in_words(point) if loaded else ()),
        )
        for inputs, point in points
    ]
    shares = [(*inputs.values(), *point["first_order_index"].values) for inputs, point in points]
    count = result["solved"].size
    return [
        Table(title + f" (the first {LISTED} of {count})" * (count > LISTED), columns, rows),
        Table("First-order indices", (*keys, *result["input"].values), shares, True),
    ]


def sample_tables(result: xr.Dataset) -> list[Table]:
    title = f"Statistics of the {heading(result['response'].attrs['long_name'], result['response'])}"
    if result["solved"].ndim:
        return _tables_by_point(result, title)
    rows = [
        (heading(result[name].attrs["long_name"], result[name]), result[name], "")
        for name in STATISTICS
        if name in result
    ]
    rows += [
        (f"{share:.0%} fractile", *_interval(result["fractile"].sel(probability=share)))
        for share in result["probability"].values
    ]
    if "nominal_squash_load" in result:
        squash = result["nominal_squash_load"]
        fractile = result["fractile"].sel(probability=0.05) * squash
        rows.append((heading("mean, as a force", squash), result["response_mean"] * squash, ""))
        rows.append((heading("5% fractile, as a force", squash), *_interval(fractile)))
    rows += [(name.replace("_", " "), *_interval(result[name])) for name in _TESTS if name in result]
    indices = {label: result[name].values.round(3) for name, label in _INDICES.items() if name in result}
    shares = list(zip(result["input"].values, *indices.values(), strict=True))
    return [
        Table(title, ("", "Estimate", "95% interval"), rows),
        Table("Shares of the variance", ("Input", *indices), shares),
    ]


def sample_formulas(result: xr.Dataset) -> list[Formula]:
    if "reliability_index" not in result or result["solved"].ndim or not result["solved"]:
        return []
    probability, index, solved = (
        result["failure_probability"][0],
        result["reliability_index"][0],
        int(result["solved"]),
    )
    numbers = f"Pf = {float(probability) * solved:.0f}/{solved} = {show(probability)};  β = {show(index)}"
    return [Formula("Reliability index", "By counting", "Pf = n_failed/n_solved;  β = −Φ⁻¹(Pf)", numbers)]
