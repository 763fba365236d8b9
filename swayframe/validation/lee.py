"""Lee's frame: an elastic limit point at large displacement."""

from functools import cache

import xarray as xr

from swayframe.analyses.strength.run import strength
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, compare
from swayframe.validation.published_models import published_model

_PUBLISHED = 1.86
_OPENSEES = 1.856  # version 3.7.1, on a fine mesh of corotational elements


@cache
def _result() -> xr.Dataset:
    loaded_node = {"node": "P", "direction": "y", "targets": [-60]}
    return strength(published_model("lee_frame").with_values({"pushover": loaded_node}))


def checks() -> list[Check]:
    limit = float(_result()["ultimate"])
    return [
        compare(
            "lee", "limit load [kN]", _PUBLISHED, limit, absolute=0.01, note="one in the last printed digit"
        ),
        compare(
            "lee",
            "limit load [kN], against OpenSees",
            _OPENSEES,
            limit,
            0.005,
            note="same model, within 0.5%",
        ),
    ]


def charts() -> list[Chart]:
    down, load = -_result()["displacement"].values, _result()["load_factor"].values
    series = [
        Series("computed", down, load),
        Series("published limit load", (0, down.max()), (_PUBLISHED, _PUBLISHED), "dotted", 6),
    ]
    return [Chart("lee_frame", "Lee's frame", "deflection under the load [cm]", "load [kN]", series)]
