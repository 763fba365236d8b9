"""The shell's stored curves, each with its call and with the same section as a model file describes it.

    python benchmarks/thin_walls/shell_runs.py U04 box07

runs those again, and stores them. With no names it runs all, which takes about half an hour.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import shell

CHECKED = Path(__file__).parents[2] / "swayframe/validation/data/shell_piers.json"
FITTED = Path(__file__).with_name("shell_runs.json")
LEFT_OUT = Path(__file__).with_name("shell_left_out.json")
Table = dict[str, Any]


def _box(width: float, depth: float, tf: float, tw: float, bow: float, residual: float) -> Table:
    """The shell's widths lie between centre lines."""
    box = {"shape": "box", "width": width + tw, "depth": depth + tf, "tf": tf, "tw": tw, "plate_bow": bow}
    return box | ({"residual": {"pattern": "welded-block", "compression": residual}} if residual else {})


def _section(kind: str, call: Table) -> Table:
    B = shell.B
    if kind in ("tube", "tube_stub"):
        t = shell.tube_sizes(call["Rt"], 1, 0)["t"]
        return {"shape": "pipe", "diameter": B + t, "t": t, "plate_bow": call.get("w0", 0) * t / B}
    if kind in ("ibeam", "stub"):
        width = call.get("width", 0.5) * B
        sizes = shell.ibeam_sizes(call["Rf"], call["Rw"], 1, 0, width / B)
        bow = call.get("w0", 1 / 200)
        if call.get("box"):
            return _box(width, B, width / (call["Rf"] * shell.BT), sizes["tw"], bow, 0)
        thickness = {"tf": sizes["tf"], "tw": sizes["tw"]}
        return {"shape": "i", "width": width, "depth": B + sizes["tf"], **thickness, "plate_bow": bow}
    sizes = shell.pier_sizes(**({"lam": 1, "p": 0} | call))
    t = sizes["t"]
    box = _box(B, sizes["D"], t, t, call.get("w0", 1 / 150), call.get("c", 0.3))
    if sizes["hs"]:
        height = sizes["hs"] - t / 2  # the shell's rib stands on the wall's centre line
        rib = {"height": height, "t": t * call.get("thick", 1), "diaphragms": B * call.get("alpha", 1)}
        box["stiffeners"] = {"flange": 2, "web": 2, **rib}
    return box


def described(kind: str, call: Table, curve: np.ndarray) -> Table:
    """A pier's curve is of H/Hy against sway/dy, and a stub's of stress/fy against strain/εy."""
    run = {
        "kind": kind,
        "call": call,
        "section": _section(kind, call),
        "hardening": call.get("hard", shell.HARD),
    }
    if kind in ("pier", "tube", "ibeam"):
        sizes = getattr(shell, f"{kind}_sizes")(**call)
        run |= {"height": sizes["h"], "P": sizes["P"], "Hy": sizes["Hy"], "dy": sizes["dy"]}
    return run | {"curve": curve[:, :2].round(4).tolist()}


def read(path: Path) -> dict[str, Table]:
    return json.loads(path.read_text(encoding="utf-8"))


def write(path: Path, runs: dict[str, Table]) -> None:
    lines = [f"{json.dumps(name)}:{json.dumps(run, separators=(',', ':'))}" for name, run in runs.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    for path in (CHECKED, FITTED, LEFT_OUT):
        runs = read(path)
        for name, run in runs.items():
            if name in sys.argv[1:] or len(sys.argv) == 1:
                curve = getattr(shell, run["kind"])(**run["call"])
                print(f"{name}: peak {curve[:, 1].max():.4f}, was {np.array(run['curve'])[:, 1].max():.4f}")
                runs[name] = described(run["kind"], run["call"], curve)
                write(path, runs)
