"""Text that is safe to send to a terminal."""

import re


def printable(text: str) -> str:
    """The text without control codes, which a title or a name could otherwise carry."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "\N{REPLACEMENT CHARACTER}", text)
