"""Raising the scale of a ground motion until the structure collapses."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Response = TypeVar("Response")


def up_to_collapse(
    respond: Callable[[float], Response],
    collapsed: Callable[[Response], bool | None],
    scales: Iterable[float],
    within: float,
) -> dict[float, Response]:
    """The responses at rising scales up to the first collapse, whose scale is narrowed to a share `within`.

    `collapsed` is None for a run that has no answer. Such a run is kept, and bounds nothing.
    """
    runs = dict[float, Response]()
    safe = 0.0
    for scale in sorted(set(scales)):
        runs[scale] = respond(scale)
        fell = collapsed(runs[scale])
        if not fell:
            safe = safe if fell is None else scale
            continue
        while fell is not None and scale - safe > within * scale:
            middle = (safe + scale) / 2
            runs[middle] = respond(middle)
            if fell := collapsed(runs[middle]):
                del runs[scale]
                scale = middle
            elif fell is not None:
                safe = middle
        return {each: runs[each] for each in sorted(runs) if each <= scale}
    return runs
