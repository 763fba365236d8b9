"""The one place where bytes become text."""

from pathlib import Path

from swayframe.errors import InputError


def read_text(path: Path, limit: int, encoding: str | None = None) -> str:
    """The text of a file of at most `limit` bytes, with plain line ends."""
    try:
        if path.stat().st_size > limit:
            raise InputError(f"{path} is larger than the limit of {limit // 10**6} MB")
        return path.read_text(encoding=encoding or "utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise InputError(f"cannot read {path}: {error}") from None
