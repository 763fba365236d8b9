"""The error of three member formulations with about as many sections each, and of ours with twice as many."""

import os
from pathlib import Path
from typing import Any

import opensees_frame as peer

import swayframe
from swayframe.model.model import Model

CASES = Path(__file__).parents[1] / "tests" / "cases" / "inelastic"
PEERS = {
    "displacement-based, 8 x 3": peer.Settings(8, 3, element="dispBeamColumn", lumped=False),
    "force-based, 4 x 5": peer.Settings(4, 5, lumped=False),
    "force-based, 8 x 3": peer.Settings(8, 3, lumped=False),
}


def _case(name: str) -> Model:
    return swayframe.load(CASES / f"{name}.toml")


def problems() -> dict[str, tuple[Model, tuple[str, int, float]]]:
    """Each with the node and freedom that OpenSees controls, and how far."""
    portal: dict[str, Any] = _case("vogel_portal").to_dict()
    portal["nodes"] |= {"C": [9000, 5000], "D": [9000, 0]}
    portal["loads"] = [
        *({"node": node, "force": [5e4, -6e5]} for node in "BC"),
        {"member": "beam", "uniform": [0, -60]},
    ]
    return {
        "bowed column": (_case("bowed_column"), ("B", 3, -0.02)),
        "Lee's frame": (_case("lee_frame"), ("P", 2, -55)),
        "Vogel's portal": (_case("vogel_portal"), ("B", 1, 25)),
        "portal with a hinge in its span": (Model(**portal), ("B", 1, 400)),
        "Vogel's six storeys": (_case("vogel_six_storey"), ("A6", 1, 500)),
    }


def main() -> None:
    peer.ops.logFile(os.devnull, "-noEcho")
    print("Error in the peak against refine=6", *PEERS, "chain", "chain, refine=2", sep=" | ")
    for name, (model, (node, freedom, target)) in problems().items():
        paths = [
            peer.push(peer.build(model, each)[node], freedom, [target], 100, 1e-3) for each in PEERS.values()
        ]
        peaks = [max(load for _, load in path) for path in paths]
        *ours, converged = (float(swayframe.strength(model, refine=k)["ultimate"]) for k in (1, 2, 6))
        errors = [f"{peak / converged - 1:+.2%}" for peak in (*peaks, *ours)]
        unconfirmed = [" (no peak)" * (path[-1][1] == peak) for path, peak in zip(paths, peaks, strict=True)]
        print(name, *map(str.__add__, errors, [*unconfirmed, "", ""]), sep=" | ")


if __name__ == "__main__":
    main()
