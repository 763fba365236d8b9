"""Standard output, which may be a terminal, a pipe that closes early or a full disk."""

import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress

from swayframe.errors import InputError


def printable(text: str) -> str:
    """The text without control codes, which a title or a name could otherwise carry."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "\N{REPLACEMENT CHARACTER}", text)


def discard_output() -> None:
    """Let nothing more reach standard output, not even what Python flushes as it ends."""
    with suppress(OSError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def write_out(pieces: Iterable[str]) -> None:
    """Print text. A reader that has seen enough, as `head` does, is no failure."""
    if sys.stdout is None:
        raise InputError("cannot print: standard output is closed")
    try:
        sys.stdout.writelines(pieces)
        sys.stdout.flush()
    except OSError as error:
        discard_output()
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot print to standard output: {error.strerror}") from None


def say(text: str) -> None:
    write_out([text, "\n"])
