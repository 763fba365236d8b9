"""Vogel (1985): the two calibrating frames, by spread of plasticity and by plastic hinges."""

from functools import cache

import xarray as xr

from swayframe.analyses.plastic_hinges.run import plastic_hinges
from swayframe.analyses.strength.run import strength
from swayframe.validation.chart import Chart, Series
from swayframe.validation.check import Check, agrees, compare
from swayframe.validation.published_models import published_model

SOURCE = "vogel1985"
# The frame's file, the node whose sway is drawn, Vogel's load factor, and that of OpenSees 3.7.1 for
# the same file, with 32 and 64 corotational fibre elements a member.
_FRAMES = {
    "portal": ("vogel_portal", "B", 1.022, 1.02299),
    "six-storey frame": ("vogel_six_storey", "A6", 1.11, 1.119916),
}
# Two converged programs should agree on one model within the first. Vogel's own model differs a little
# from the file, in hardening and in its mesh, and one of his results has only three figures.
_SAME_MODEL, _VOGEL = 0.005, 0.015
_HINGE_EXCESS = 0.05


@cache
def _results(name: str) -> tuple[xr.Dataset, xr.Dataset]:
    file, node, *_ = _FRAMES[name]
    model = published_model(file)
    reach = model.nodes[node][1] / 50
    model = model.with_values({"pushover": {"node": node, "targets": [reach]}})
    return strength(model), plastic_hinges(model)


def checks() -> list[Check]:
    found = []
    for name, (_, _, vogel, peer) in _FRAMES.items():
        fibres, hinges = (float(result["ultimate"]) for result in _results(name))
        item, near = f"{name}: ultimate load factor", agrees(hinges, vogel, _HINGE_EXCESS)
        note = "against his spread of plasticity; an estimate, which fails beyond 5%"
        found += [
            compare(
                SOURCE, item, vogel, fibres, _VOGEL, note="within 1.5%: his steel hardens, ours does not"
            ),
            compare(
                SOURCE, f"{item}, against OpenSees", peer, fibres, _SAME_MODEL, note="same model, within 0.5%"
            ),
            Check(
                SOURCE, f"{item}, by plastic hinges", vogel, hinges, "indicative" if near else "failed", note
            ),
        ]
    return found


def charts() -> list[Chart]:
    found = []
    for name, (file, node, vogel, _) in _FRAMES.items():
        fibres, hinges = (
            (each["displacement"].values, each["load_factor"].values) for each in _results(name)
        )
        series = [
            Series("spread of plasticity", *fibres),
            Series("plastic hinges", *hinges, "dashed", 1),
            Series("Vogel's ultimate load", (0, hinges[0].max()), (vogel, vogel), "dotted", 6),
        ]
        found.append(
            Chart(
                file.replace("vogel", SOURCE),
                f"Vogel's {name}",
                f"sway of {node} [mm]",
                "load factor",
                series,
            )
        )
    return found
