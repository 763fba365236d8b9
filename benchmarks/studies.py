"""A million portals on one core and on two, with the memory that they take; and a command's start."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import peak_memory_mb, pin_threads

import swayframe

EXAMPLES = Path(swayframe.__file__).parent / "examples"


def million(workers: int) -> None:
    """In a process of its own, storing every chunk and then the whole result, as the command does."""
    model = swayframe.load(EXAMPLES / "reliability.toml")
    swayframe.sweep(model.with_values({"sweep.samples": 100}))  # loads the compiled code
    model = model.with_values({"sweep.samples": 10**6, "sweep.total_indices": False})
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        result = swayframe.sweep(model, workers, out=out)
        seconds = time.perf_counter() - start
        swayframe.save(result, out)
    print(seconds, peak_memory_mb(), int((result["status"] != "ok").sum()))


def command_seconds(example: str, cache: str) -> float:
    program = shutil.which("swayframe", path=Path(sys.executable).parent) or "swayframe"
    start = time.perf_counter()
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    subprocess.run(
        [program, "strength", EXAMPLES / example], env=environment, capture_output=True, check=True
    )
    return time.perf_counter() - start


def main() -> None:
    for example in ("pier.toml", "gable_collapse.toml"):
        with tempfile.TemporaryDirectory() as cache:
            first = command_seconds(example, cache)
            later = min(command_seconds(example, cache) for _ in range(3))
        print(
            f"swayframe strength {example}, whole process: {first:.1f} s the first time, then {later:.2f} s"
        )
    seconds = {}
    for workers in (1, 2):
        run = subprocess.run(
            [sys.executable, __file__, str(workers)], capture_output=True, text=True, check=True
        )
        seconds[workers], memory, failed = map(float, run.stdout.split())
        print(
            f"a million portals on {workers}: {seconds[workers]:.1f} s, {memory:.0f} MB, {failed:.0f} failed"
        )
    print(f"two cores over one: {seconds[1] / seconds[2]:.2f}")


if __name__ == "__main__":
    pin_threads()
    million(int(sys.argv[1])) if sys.argv[1:] else main()
