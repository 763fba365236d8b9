"""Running chunks on threads, processes or a Dask cluster. The results are the same on each."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from itertools import islice

import xarray as xr

from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.studies.job import Job
from swayframe.version import __version__

Runner = Callable[[Job, Floats], xr.Dataset]
_PATIENCE = 10  # seconds to wait for a scheduler


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _run(runner: Runner, job: Job, values: Floats) -> xr.Dataset:
    if job.version != __version__:
        raise InputError(
            f"a worker has swayframe {__version__}, not {job.version}: install the same release on all"
        )
    return runner(job, values)


def _serve(study: int) -> None:
    """Set a worker process up to end with the study's process, however that ends, and in no other way."""

    def watch() -> None:
        while os.getppid() == study:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the study stops its workers itself
    if os.name == "posix":  # elsewhere an orphan keeps its parent's number, and ends once it is idle
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """Processes started within inherit this, so that Ctrl-C cannot break into their imports."""
    if threading.current_thread() is not threading.main_thread() or not signal.getsignal(signal.SIGINT):
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


@contextmanager
def threads(workers: int) -> Iterator[tuple[Executor, int]]:
    """For compiled work, which runs without Python's lock. Gives the executor and its count of workers."""
    executor = ThreadPoolExecutor(workers)
    try:
        yield executor, workers
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def processes(workers: int) -> Iterator[tuple[Executor, int]]:
    """Loky's pool, which unlike Python's needs no `__main__` guard in the user's script."""
    from loky import ProcessPoolExecutor

    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    executor = ProcessPoolExecutor(
        workers, timeout=_PATIENCE, initializer=_serve, initargs=(os.getpid(),), env=one_thread
    )
    try:
        with _deaf_to_interrupts():
            executor.submit(int)  # the first task starts every process
        yield executor, workers
    except BrokenExecutor:
        raise NoAnswerError(
            "a worker process was killed, perhaps for want of memory: try fewer workers"
        ) from None
    finally:
        executor.shutdown(kill_workers=True)


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """A Dask cluster. Its scheduler gives the chunks of a lost worker to another."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("a scheduler needs Dask: install swayframe with its extra, as `.[dask]`") from None
    try:
        client = Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=3 * _PATIENCE)
            yield client.get_executor(pure=False), max(sum(client.nthreads().values()), 8)
        except (KilledWorker, OSError, CancelledError) as error:
            raise NoAnswerError(f"the Dask cluster at {address} could not run the study: {error}") from None


def run_chunks(
    pool: tuple[Executor, int], runner: Runner, job: Job, chunks: Iterable[tuple[int, Floats]]
) -> Iterator[tuple[int, xr.Dataset]]:
    """Each chunk's number and result as it finishes, with only a few under way for each worker."""
    executor, workers = pool
    waiting, running = iter(chunks), dict[Future[xr.Dataset], int]()
    while True:
        for number, values in islice(waiting, 3 * workers - len(running)):
            running[executor.submit(_run, runner, job, values)] = number
        if not running:
            return
        for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
            yield running.pop(future), future.result()
