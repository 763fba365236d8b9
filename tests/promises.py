"""What a release promises. `python tests/promises.py` records it in tests/released, once, at the release."""

import contextlib
import inspect
import json
import shlex
import shutil
import tempfile
from pathlib import Path

import typer
import xarray as xr
from pydantic import BaseModel

import swayframe
from swayframe import strength_curves
from swayframe.cli.app import app, main
from swayframe.report.summary import json_lines

RELEASED = Path(__file__).parent / "released"
RUNS = [
    "strength pier.toml",
    "strength gable_collapse.toml",
    "section pier.toml",
    "check gable_frame.toml",
    "buckle gable_frame.toml",
    "solve gable_frame.toml",
    "pushover braced_bay.toml",
    "hinges hinges_portal.toml",
    "muto muto_building.toml",
    "reduce synthetic_cyclic_test.csv",
    "quake shear_building.toml synthetic_motion.csv",
    "sweep slenderness_sweep.toml --workers 1",
    "sweep sample.json --workers 1",
    "size size.json",
    "numabe --beam 2 --wall 10 --storeys 50 --joint rigid",
    "sawaki --frame fixed-base --beams 2 --springs 3",
    "wakabayashi --beam 1 --storeys 3",
    "validate --source lee",
]


def public_names():
    """Each public name, with each of its arguments and their defaults, and each command with its flags."""
    names = set()
    for module in (swayframe, strength_curves):
        for name in module.__all__:
            thing, name = getattr(module, name), f"{module.__name__}.{name}"
            names.add(name)
            if isinstance(thing, type) and issubclass(thing, BaseModel):
                names |= {f"{name}.{field}" for field in thing.model_fields}
            elif inspect.isfunction(thing):
                for at, given in enumerate(inspect.signature(thing).parameters.values()):
                    place = "*" if given.kind == given.KEYWORD_ONLY else at
                    names.add(f"{name}({place}: {given.name}{'' if given.default is given.empty else '=…'})")
    for name, command in typer.main.get_command(app).commands.items():
        names |= {f"{name} {flag}" for option in command.params for flag in option.opts}
    return names


def key_paths(value, path=""):
    if isinstance(value, dict):
        return {path}.union(*(key_paths(each, f"{path}.{key}") for key, each in value.items()))
    return (
        {path}.union(*(key_paths(each, f"{path}[]") for each in value)) if isinstance(value, list) else {path}
    )


def json_keys(result):
    return key_paths(json.loads("".join(json_lines(result))))


def record():
    folder = RELEASED / swayframe.__version__
    shutil.copytree(Path(swayframe.__file__).parent / "examples", folder)
    smaller = {
        "sample.json": ("reliability.toml", {"sweep.samples": 64}),
        "size.json": ("sizing.toml", {"size.step": 0.4}),
    }
    for name, (example, values) in smaller.items():
        (folder / name).write_text(json.dumps(swayframe.load(folder / example).with_values(values).to_dict()))
    runs = {}
    for at, line in enumerate(RUNS):
        name = line.split()[0]
        with tempfile.TemporaryDirectory() as out, contextlib.chdir(folder):
            with contextlib.suppress(SystemExit):
                main([*shlex.split(line), "--out", out])
            stored = Path(shutil.copy(next(Path(out).glob("*.nc")), folder.resolve() / f"{at:02d}_{name}.nc"))
        runs[line] = {"result": stored.name, "keys": sorted(json_keys(xr.load_dataset(stored)))}
    promised = {"names": sorted(public_names()), "runs": runs}
    (folder / "promises.json").write_text(
        json.dumps(promised, indent=0, ensure_ascii=False), encoding="utf-8"
    )


if __name__ == "__main__":
    record()
