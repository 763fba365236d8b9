"""Measuring time and memory, and finding a peer's quickest settings."""

import functools
import gc
import os
import resource
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_FINALISTS = 4


def pin_threads() -> None:
    """Start the script again, if need be, with one thread for each library. They read that as they load."""
    if not _ONE_THREAD.items() <= os.environ.items():
        os.execve(sys.executable, [sys.executable, *sys.argv], os.environ | _ONE_THREAD)


def _seconds(run: Callable[[], object]) -> float:
    start = time.process_time()
    run()
    return time.process_time() - start


def best_time(run: Callable[[], object], repeats: int = 5) -> float:
    """The least processor time of several runs, in seconds, after one that warms the caches."""
    return race([run], repeats)[0]


def race(runs: Sequence[Callable[[], object]], rounds: int = 5) -> list[float]:
    """`best_time` of each. They take turns, so that a busy spell of the machine falls on all alike."""
    for run in runs:
        run()
    times = [[_seconds(run) for run in runs] for _ in range(rounds)]
    return [min(own) for own in zip(*times, strict=True)]


def as_if_new(run: Callable[[], object]) -> Callable[[], object]:
    """The run without what swayframe remembers of recent models, such as their sections' fibres."""
    run()
    caches = [
        each
        for each in gc.get_objects()
        if type(each) is functools._lru_cache_wrapper
        and each.__module__.startswith("swayframe")
        and each.cache_info().maxsize  # those without a bound hold constants and compiled code
    ]

    def new_run() -> object:
        for cache in caches:
            cache.cache_clear()
        return run()

    return new_run


Options = Mapping[str, Sequence[Any]]


def tune(error: Callable[..., float], accuracy: float, ladders: Options, choices: Options) -> dict[str, Any]:
    """The settings with which `error(**settings)` is quickest, of those that keep it within `accuracy`.

    Every combination of the `choices` is tried: longer steps, say, may cost more in iterations than they
    save. Each of the `ladders` runs from cheap to dear, and is climbed only until the run is accurate.
    The result is empty if none is.
    """
    accurate = []
    for chosen in product(*choices.values()):
        reached: list[tuple[int, ...]] = []
        for rungs in sorted(product(*(range(len(ladder)) for ladder in ladders.values())), key=sum):
            if any(all(map(int.__ge__, rungs, known)) for known in reached):
                continue
            settings = {name: ladders[name][rung] for name, rung in zip(ladders, rungs, strict=True)}
            settings |= dict(zip(choices, chosen, strict=True))
            start = time.process_time()
            if abs(error(**settings)) <= accuracy:
                reached.append(rungs)
                accurate.append((time.process_time() - start, settings))
    finalists = [settings for _, settings in sorted(accurate, key=lambda each: each[0])[:_FINALISTS]]
    times = race([functools.partial(error, **settings) for settings in finalists], 2)
    return finalists[times.index(min(times))] if finalists else {}


def in_words(settings: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} {value}" for name, value in settings.items())


def peak_memory_mb() -> float:
    """The most memory that this process has held. Measure in a fresh process."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
