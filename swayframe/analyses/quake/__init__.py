"""The response to an earthquake."""

from swayframe.catalogue import About

ABOUT = About(
    "Earthquake response",
    languages=("en", "ja"),
    answers=("peak_drift", "peak_shear", "peak_base_shear", "collapse_time", "collapse_scale"),
    finer="half the time step, and twice the stations and fibres in any frame",
    not_repeated="The run was not repeated with a shorter time step: give write_report a `finer` run.",
)
