"""Running work on threads, processes or a Dask cluster. The results are the same on each."""

import logging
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
from typing import Any, NamedTuple, TypeVar

from swayframe.errors import InputError, NoAnswerError
from swayframe.version import __version__

Given = TypeVar("Given")
Found = TypeVar("Found")
_PATIENCE = 10  # seconds to wait for a scheduler
_WAIT_FOR_WORKERS = 600  # seconds; a batch queue may take minutes to start another
_MOST_WORKERS = 1024


class Pool(NamedTuple):
    """Without an executor the work is done in the caller's own thread, where Ctrl-C reaches it."""

    executor: Executor | None = None
    workers: int = 1
    watch: Callable[[], None] = lambda: None  # called each second in which nothing finishes


def count_workers(workers: int | None) -> int:
    """As many as were asked for; None is one for each core."""
    if workers is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not (isinstance(workers, int) and 1 <= workers <= _MOST_WORKERS):
        raise InputError(f"workers must be a whole number from 1 to {_MOST_WORKERS}, not {workers}")
    return workers


def _run(version: str, task: Callable[[Given], Found], given: Given) -> Found:
    if version != __version__:
        raise InputError(
            f"a worker has swayframe {__version__}, not {version}: install the same release on all"
        )
    return task(given)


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
def threads(workers: int) -> Iterator[Pool]:
    """For compiled work, which runs without Python's lock."""
    executor = ThreadPoolExecutor(workers)
    try:
        yield Pool(executor, workers)
    finally:
        executor.shutdown(wait=False, cancel_futures=True)


@contextmanager
def processes(workers: int) -> Iterator[Pool]:
    """Loky's pool, which unlike Python's needs no `__main__` guard in the user's script."""
    from loky import ProcessPoolExecutor

    one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    executor = ProcessPoolExecutor(
        workers, timeout=_PATIENCE, initializer=_serve, initargs=(os.getpid(),), env=one_thread
    )
    try:
        with _deaf_to_interrupts():
            executor.submit(int)  # the first task starts every process
        yield Pool(executor, workers)
    except BrokenExecutor:
        raise NoAnswerError(
            "a worker process was killed, perhaps for want of memory: try fewer workers"
        ) from None
    finally:
        executor.shutdown(kill_workers=True)


class _ClusterWatch:
    """Tells when a cluster has no workers left, and gives up if none comes back."""

    def __init__(self, client: Any, address: str) -> None:
        self.client = client
        self.address = address
        self.deserted_since: float | None = None

    def __call__(self) -> None:
        if self.client.status != "running":
            raise ConnectionError
        if self.client.nthreads():
            self.deserted_since = None
        elif self.deserted_since is None:
            self.deserted_since = time.monotonic()
            logging.getLogger("swayframe").warning(
                f"The Dask cluster at {self.address} has lost all its workers. "
                f"The study waits {_WAIT_FOR_WORKERS} s for another."
            )
        elif time.monotonic() - self.deserted_since > _WAIT_FOR_WORKERS:
            raise NoAnswerError(
                f"the Dask cluster at {self.address} lost all its workers, and none came back"
            )


@contextmanager
def _without_tracebacks(logger: str) -> Iterator[None]:
    """Dask logs a page of them as it tries to reach a lost scheduler. We say that in one line."""

    def is_plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logging.getLogger(logger).addFilter(is_plain)
    try:
        yield
    finally:
        logging.getLogger(logger).removeFilter(is_plain)


@contextmanager
def cluster(address: str) -> Iterator[Pool]:
    """A Dask cluster. Its scheduler gives the chunks of a lost worker to another."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("a scheduler needs Dask: install swayframe with its extra, as `.[dask]`") from None
    try:
        client = Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with _without_tracebacks("distributed.client"), client:
        try:
            client.wait_for_workers(1, timeout=3 * _PATIENCE)
            workers = max(sum(client.nthreads().values()), 8)
            yield Pool(client.get_executor(pure=False), workers, _ClusterWatch(client, address))
        except KilledWorker:
            raise NoAnswerError(
                f"at {address}, each worker that took one chunk died, perhaps for want of memory"
            ) from None
        except Exception as error:
            if client.status != "running" or isinstance(error, ConnectionError | CancelledError):
                raise NoAnswerError(f"the Dask scheduler at {address} was lost") from None
            if isinstance(error, OSError | ImportError):
                raise NoAnswerError(
                    f"the Dask cluster at {address} could not run the study: {error}"
                ) from None
            raise


def run_each(
    pool: Pool, task: Callable[[Given], Found], work: Iterable[tuple[int, Given]]
) -> Iterator[tuple[int, Found]]:
    """Each piece's number and result as it finishes, with only a few under way for each worker."""
    if pool.executor is None:
        yield from ((number, task(given)) for number, given in work)
        return
    waiting = iter(work)
    running = dict[Future[Found], int]()
    while True:
        for number, given in islice(waiting, 3 * pool.workers - len(running)):
            running[pool.executor.submit(_run, __version__, task, given)] = number
        if not running:
            return
        done = wait(running, timeout=1, return_when=FIRST_COMPLETED).done
        if not done:
            pool.watch()
        for future in done:
            yield running.pop(future), future.result()
