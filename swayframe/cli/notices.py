"""The package's log on standard error. A terminal also gets a line that counts what has been compiled."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _Notices(logging.StreamHandler[Any]):
    """A record that says whether more `goes_on` is progress: each takes the place of the one before."""

    def __init__(self) -> None:
        super().__init__(sys.stderr)
        self.shown = ""

    def emit(self, record: logging.LogRecord) -> None:
        goes_on = getattr(record, "goes_on", None)
        self.show(f"{record.getMessage()} ..." if goes_on else "")
        if goes_on is None:
            super().emit(record)

    def show(self, progress: str) -> None:
        if progress or self.shown:
            with suppress(OSError):
                self.stream.write(f"\r{' ' * len(self.shown)}\r{progress}")
                self.flush()
            self.shown = progress


@contextmanager
def notices() -> Iterator[None]:
    log = logging.getLogger("swayframe")
    log.setLevel(logging.DEBUG if sys.stderr is not None and sys.stderr.isatty() else logging.INFO)
    handler = _Notices()
    log.addHandler(handler)
    try:
        yield
    finally:
        handler.show("")
        log.removeHandler(handler)
