"""Numba's decorators, with a cache that notices a change to a callee in another file.

Numba keys its cache on the file that holds a function, so an edited callee would leave its callers
stale. Here each module's cache folder is named after its source and all that it imports from us.
"""

import hashlib
import logging
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parent
_IMPORT = re.compile(rb"^from swayframe([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
# Reassociation lets the fibre sums vectorise. NaN and infinity keep their meaning.
_FAST_SUMS = {"reassoc", "nsz", "contract"}


@cache
def _imports(source: Path) -> list[Path]:
    found = []
    for module, names in _IMPORT.findall(source.read_bytes()):
        base = _PACKAGE.joinpath(*module.decode().split("."))
        found.append(base.with_suffix(".py"))
        found += [base / f"{name.decode()}.py" for name in re.findall(rb"\w+", names)]
    return [path for path in found if path.is_file()]


@cache
def source_digest(source: Path) -> str:
    """A fingerprint of a module and of every module of ours that it imports, however indirectly."""
    reached = [source]
    for path in reached:
        reached += [other for other in dict.fromkeys(_imports(path)) if other not in reached]
    return hashlib.sha256(b"".join(path.read_bytes() for path in reached)).hexdigest()[:16]


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


@cache
def _cache_root() -> Path | None:
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    first = Path(chosen) if chosen else _PACKAGE / "__pycache__" / "kernels"
    if _writable(first):
        return first
    from platformdirs import user_cache_path

    second = user_cache_path("swayframe")
    return second if _writable(second) else None


def _one_version(dispatcher: Any) -> Any:
    """Stop Numba from compiling a callee again, with all below it, for each literal that it is passed."""
    if resolve := getattr(dispatcher, "get_call_template", None):
        dispatcher.get_call_template = lambda args, kws: resolve(tuple(map(numba.types.unliteral, args)), kws)
    return dispatcher


def _compile(function: Function, **options: Any) -> Function:
    root = _cache_root()
    before = numba.config.CACHE_DIR
    if root is not None:
        numba.config.CACHE_DIR = str(root / source_digest(Path(function.__code__.co_filename)))
    try:
        decorate = numba.njit(
            cache=root is not None, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options
        )
        return cast(Function, _one_version(decorate(function)))
    finally:
        numba.config.CACHE_DIR = before


def compiled(function: Function) -> Function:
    """Compile a function that may allocate arrays."""
    return _compile(function)


def compiled_inner(function: Function) -> Function:
    """Compile a function that neither allocates nor returns an array.

    Without reference counts, passing and slicing arrays costs nothing, and it compiles sooner.
    """
    return _compile(function, _nrt=False, fastmath=_FAST_SUMS)


def compiled_strict(function: Function) -> Function:
    """As `compiled_inner`, but with the arithmetic exactly as written.

    Numba optimises a callee again inside each caller. Where it may reassociate, code that was just
    compiled can then differ in the last bit from the same code read from the cache.
    """
    return _compile(function, _nrt=False)


class _Announcer(event.Listener):
    """Says once that compiling has begun, so that the pause is not taken for a hang."""

    said = False

    def on_start(self, _: Any) -> None:
        if not self.said:
            self.said = True
            logging.getLogger("swayframe").info(
                "Compiling the solver. Later runs reuse it and start at once."
            )

    def on_end(self, _: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
