"""Writing files so that a failure loses nothing and a user's text stays text."""

import csv
import os
import tempfile
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from swayframe.errors import InputError
from swayframe.files.streaming import in_rows

BOOKKEEPING = ".swayframe"  # the folder, within an output folder, of its locks and lists of files
_DRAFT = ".draft"


def output_path(given: str | os.PathLike[str]) -> Path:
    """The path that the user means: no shell expands the `~` of a Python call, or of `--out=~/results`."""
    return Path(os.path.expanduser(given))  # noqa: PTH111 (Path's own raises on a name such as ~old)


def _cannot_write(path: Path, error: Exception) -> InputError:
    return InputError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}")


def refuse_unwritable_folder(folder: Path) -> None:
    """Raise now if files could not be put in `folder` later. Nothing is made."""
    try:
        nearest = next(each for each in (folder, *folder.parents) if each.exists() or each.is_symlink())
        if not nearest.is_dir():
            raise InputError(f"cannot write in {folder}: {nearest} is a file, not a folder")
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise _cannot_write(folder, error) from None


def refuse_unwritable_file(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Raise now if `path` could not be written later, or is one of the run's inputs."""
    refuse_unwritable_folder(path.parent)
    try:
        refuse_input_as_output(path, inputs)
        if path.exists() and not path.is_file():
            raise InputError(f"cannot write {path}: it is a folder or a device. Name a file")
    except OSError as error:
        raise _cannot_write(path, error) from None


@contextmanager
def locked(lock: Path, refusal: str | None = None) -> Iterator[None]:
    """Hold a lock against other runs: wait for it, or else raise `refusal`. A killed run frees its own."""
    from filelock import FileLock, Timeout

    refuse_unwritable_folder(lock.parent)
    with ExitStack() as held:
        try:
            lock.parent.mkdir(parents=True, exist_ok=True)
            held.enter_context(FileLock(lock, timeout=-1 if refusal is None else 0))
        except Timeout:
            raise InputError(refusal or "") from None
        except (OSError, NotImplementedError):
            pass  # some network drives have no locks, and any other fault shows at the first write
        yield


def remove_drafts(folder: Path) -> None:
    """Those that a killed run left behind. The folder must be locked."""
    for draft in folder.glob(f".*{_DRAFT}"):
        draft.unlink(missing_ok=True)


def refuse_input_as_output(path: Path, inputs: Iterable[Path]) -> None:
    """Raise if writing `path` would replace one of the run's inputs, through a link too."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path} is an input of this run and would be replaced: choose another output")


def write_file(path: Path, write: Callable[[Path], object], inputs: Iterable[Path] = ()) -> None:
    """Let `write` fill a draft beside `path`, then move it into place in one step."""
    draft = path.parent / f".{uuid.uuid4().hex[:16]}{_DRAFT}"
    refuse_unwritable_file(path, inputs)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            write(draft)
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, RuntimeError) as error:  # the NetCDF library reports a full disk as a RuntimeError
        raise _cannot_write(path, error) from None


def write_text(path: Path, text: str, inputs: Iterable[Path] = ()) -> None:
    write_file(path, lambda draft: draft.write_text(text, encoding="utf-8"), inputs)


@lru_cache(maxsize=1000)
def _text_cell(text: str) -> str:
    """A spreadsheet would run some text as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _cells(values: np.ndarray) -> list[Any]:
    if values.dtype.kind == "f":
        return list(np.where(np.isnan(values), "", values.astype(object)))
    return [_text_cell(value) if isinstance(value, str) else value for value in values.tolist()]


def write_csv(path: Path, columns: Mapping[str, np.ndarray]) -> None:
    """Arrays of one size as columns, in UTF-8 with the byte-order mark that Excel needs for Japanese."""

    def write(draft: Path) -> None:
        with draft.open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(map(_text_cell, columns))
            writer.writerows(in_rows([np.ravel(values) for values in columns.values()], _cells))

    write_file(path, write)
