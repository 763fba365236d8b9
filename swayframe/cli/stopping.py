"""Ctrl-C. Python hears it only between its own statements, so a watchdog ends a run that is elsewhere."""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

STOPPED = 130  # the exit status, as shells report an interrupt
_GRACE = 1.0  # seconds in which a run may stop by itself, and tidy up
_SHOW_CURSOR = "\x1b[?25h"  # a progress bar hides it


@contextmanager
def if_stopped(advice: str = "") -> Iterator[None]:
    """Answer Ctrl-C with one line."""
    try:
        yield
    except KeyboardInterrupt:
        print(f"Stopped. {advice}".strip(), file=sys.stderr)
        raise typer.Exit(STOPPED) from None


def start_watchdog() -> None:
    """End this process soon after Ctrl-C, even within a compiler, a kernel or a library's long call.

    Nothing is harmed by that: every file is written beside its place and then moved there.
    """
    heard, told = socket.socketpair()
    told.setblocking(False)
    signal.set_wakeup_fd(told.fileno(), warn_on_full_buffer=False)

    def watch() -> None:
        with heard, told:
            while heard.recv(1)[0] != signal.SIGINT:
                pass
            time.sleep(_GRACE)
            with suppress(OSError):
                os.write(2, f"{_SHOW_CURSOR * os.isatty(2)}Stopped.\n".encode())
            os._exit(STOPPED)

    threading.Thread(target=watch, daemon=True).start()
