"""The ways in which a run can end without an answer, and the warning for a formula's range."""

from typing import Any


class SwayframeError(Exception):
    """Base of every error that swayframe raises on purpose."""


class InputError(SwayframeError, ValueError):
    """The input is wrong, a mechanism included. The command exits with 2."""


class NoAnswerError(SwayframeError):
    """The model is sound but has no answer. The command exits with 3.

    `partial` is the Dataset of whatever was computed before the run stopped, or None.
    """

    def __init__(self, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.partial = partial


class NeverBucklesError(NoAnswerError):
    """No load factor buckles the frame. Among several combinations, that is an answer like any other."""


class RangeWarning(UserWarning):
    """A formula was used outside the range that its source covers."""
