"""Measuring time and memory."""

import resource
import sys
import time
from collections.abc import Callable


def best_time(run: Callable[[], object], repeats: int = 5) -> float:
    """The least processor time of several runs, in seconds, after one that warms the caches."""
    run()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return min(times)


def peak_memory_mb() -> float:
    """The most memory that this process has held. Measure in a fresh process."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
