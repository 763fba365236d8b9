"""The Dataset that every analysis returns."""

import numpy as np
import xarray as xr

from swayframe.report.results import make_result


def made(values, times):
    variables = {"drift": ("time", values, "m", "drift"), "peak": ((), values.max(), "m", "peak")}
    return make_result("quake", None, variables, {"time": ("time", times, {"units": "s"})})


def test_results_of_one_form_are_what_the_constructor_gives_and_share_nothing():
    times = np.array([0.0, 0.5])
    first = made(np.array([1.0, 2.0]), times)
    first["drift"].attrs["units"] = "mm"
    first["time"].attrs["units"] = "ms"
    first.attrs["title"] = "changed"
    for values, at in ((np.array([3, 4]), times), (np.array([5.0, 6.0]), 2 * times)):
        found = made(values, at)
        variables = {
            "drift": ("time", values, {"long_name": "drift", "units": "m"}),
            "peak": ((), values.max(), {"long_name": "peak", "units": "m"}),
        }
        expected = xr.Dataset(variables, {"time": ("time", at, {"units": "s"})}, found.attrs)
        xr.testing.assert_identical(found, expected)
        assert found["drift"].dtype == values.dtype
        assert "title" not in found.attrs
    assert first["drift"].values.tolist() == [1, 2]
