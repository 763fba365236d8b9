"""Over the range of Nakai, Emi and Miki (1986), where does Eq. 16 allow more than the analysis gives?

Prints the table in docs/studies.md, and draws its figure to the file named on the command line.
"""

import sys

import matplotlib.pyplot as plt
import xarray as xr

import swayframe

STUB, RATIO, SLENDERNESS = "sections.column.stub_strength", "portal.stiffness_ratio", "portal.slenderness"

model = swayframe.Model(
    materials={"steel": swayframe.Material(E=210000, fy=314)},
    sections={
        "column": swayframe.Box(
            material="steel",
            width=162.5,
            depth=113,
            tf=4.5,
            tw=4.5,
            residual=swayframe.Residual(pattern="welded-linear", compression=0.4),
        )
    },
    portal=swayframe.Portal(column="column", slenderness=0.5, stiffness_ratio=1),
    sweep={
        "vary": {
            STUB: [0.7, 0.8615, 1.0],
            RATIO: {"from": 0, "to": 5, "count": 51},
            SLENDERNESS: {"from": 0.15, "to": 0.9, "count": 151},
        }
    },
)


def excess(result: xr.Dataset, strength: str) -> xr.DataArray:
    """By how many per cent Eq. 16 lies above a strength of the analysis."""
    return 100 * (result["design_formula"] / result[strength] - 1)


def table(result: xr.Dataset) -> str:
    rows = [["k_pl", "Unsafe cases", "Greatest excess", "At K, λ0", "Over local buckling", "Over the peak"]]
    rows.append(["---"] * 6)
    for stub in result[STUB].values:
        part = result.sel({STUB: stub})
        over = excess(part, "critical")
        worst = part.isel(over.argmax(...))
        place = f"{float(worst[RATIO]):g}, {float(worst[SLENDERNESS]):g}"
        others = [f"{float(excess(part, name).max()):+.1f}%" for name in ("local_buckling", "ultimate")]
        rows.append(
            [f"{stub:g}", f"{float((over > 0).mean()):.0%}", f"{float(over.max()):+.1f}%", place, *others]
        )
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def draw(result: xr.Dataset, path: str) -> None:
    figure, panels = plt.subplots(1, 3, figsize=(9.5, 3.4), sharey=True, layout="constrained")
    for axes, stub in zip(panels, result[STUB].values, strict=True):
        over = excess(result.sel({STUB: stub}), "critical")
        filled = axes.contourf(
            over[SLENDERNESS], over[RATIO], over, range(-12, 13, 2), cmap="RdBu_r", extend="both"
        )
        axes.contour(over[SLENDERNESS], over[RATIO], over, [0], colors="black", linewidths=0.7)
        axes.set(title=f"k_pl = {stub:g}", xlabel="Slenderness λ0")
    panels[0].set_ylabel("Stiffness ratio K")
    figure.colorbar(filled, label="Eq. 16 over the critical strength [%]")
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    study = swayframe.sweep(model, workers=None)
    print(table(study))
    draw(study, sys.argv[1] if sys.argv[1:] else "eq16.png")
