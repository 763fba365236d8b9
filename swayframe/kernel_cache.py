"""Compiled code on disk, in place of Numba's own cache.

Numba keys its cache on the file that holds a function, so an edited callee would leave its callers
stale, and it trusts whatever it reads. Here each version of a function is one file, named after its
source and all that it imports from us, and sealed by a checksum. A file that fails is compiled anew.
"""

import hashlib
import os
import pickle
import re
import sys
import tempfile
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, compiler, serialize

_PACKAGE = Path(__file__).parent
_IMPORT = re.compile(rb"^from swayframe([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_SEAL = hashlib.sha256().digest_size
_NAME_LENGTH = 24  # short, because Windows allows a path only 260 characters


@cache
def _imports(source: Path) -> list[Path]:
    found = []
    for module, names in _IMPORT.findall(source.read_bytes()):
        base = _PACKAGE.joinpath(*module.decode().split("."))
        found += [base.with_suffix(".py"), base / "__init__.py"] if module else []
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


class KernelCache(caching.NullCache):
    """The cache of one function. If it cannot be read or written, the cost is only time."""

    def __init__(self, function: Callable[..., Any]) -> None:
        code = function.__code__
        closure = [cell.cell_contents for cell in function.__closure__ or ()]
        self.identity = (
            function.__module__,
            function.__qualname__,
            code.co_firstlineno,
            source_digest(Path(code.co_filename)),
            serialize.dumps(closure) if closure else None,
            numba.__version__,
            sys.version,
        )

    def _path(self, signature: Any, codegen: Any) -> Path | None:
        root = _cache_root()
        key = repr((self.identity, signature, codegen.magic_tuple()))  # the last names the processor
        return root and root / f"{hashlib.sha256(key.encode()).hexdigest()[:_NAME_LENGTH]}.nbc"

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        path = self._path(signature, context.codegen())
        try:
            sealed = path.read_bytes() if path else b""
        except OSError:
            return None
        seal, content = sealed[:_SEAL], sealed[_SEAL:]
        if hashlib.sha256(content).digest() != seal:
            return None
        try:
            stored_signature, payload = pickle.loads(content)
        except (ImportError, AttributeError):  # it names a class that has since moved
            return None
        return compiler.CompileResult._rebuild(context, *payload) if stored_signature == signature else None

    def save_overload(self, signature: Any, result: Any) -> None:
        path = self._path(signature, result.codegen)
        if path is None or result.library.has_dynamic_globals:  # an address holds in this process alone
            return
        content = serialize.dumps((signature, result._reduce()))
        draft = path.with_name(f"{uuid.uuid4().hex[:_NAME_LENGTH]}.tmp")
        with suppress(OSError):
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(hashlib.sha256(content).digest() + content)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
