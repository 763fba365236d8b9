"""The records of a study: files, folders of them, or motions that are already read."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from swayframe.analyses.quake.scaling import in_metres
from swayframe.errors import InputError
from swayframe.files.motion import Motion
from swayframe.files.motions import read_motion

Record = Motion | str | PathLike[str]
# What lies beside accelerations in a folder: notes, and PEER's velocities and displacements.
_NOT_RECORDS = (".md", ".pdf", ".html", ".png", ".toml", ".vt2", ".dt2")


def _is_record(path: Path) -> bool:
    is_note = path.name.lower().startswith((".", "_", "readme", "license", "licence"))
    return path.is_file() and not is_note and path.suffix.lower() not in _NOT_RECORDS


def each_record(records: Record | Iterable[Record]) -> Iterator[Motion | Path]:
    """A folder stands for its files, by name."""
    for record in [records] if isinstance(records, Motion | str | PathLike) else records:
        if isinstance(record, Motion):
            yield record
        elif not isinstance(record, str | PathLike):
            raise InputError("each record must be a file, a folder or a Motion")
        elif Path(record).is_dir():
            yield from filter(_is_record, sorted(Path(record).iterdir()))
        else:
            yield Path(record)


def identity(motion: Motion) -> int:
    """A number that follows the ground's motion, whatever the record's name or place in the study."""
    digest = hashlib.sha256(repr(float(motion.dt)).encode() + in_metres(motion).tobytes())
    return int.from_bytes(digest.digest()[:7])


def read_records(records: Record | Iterable[Record], reading: dict[str, Any]) -> dict[int, Motion]:
    """By their identity, each with a name of its own. All are read before any is run."""
    motions: dict[int, Motion] = {}
    names = set()
    for at, record in enumerate(each_record(records), 1):
        motion = record if isinstance(record, Motion) else read_motion(record, **reading)
        name = motion.name or f"record {at}"
        if name in names:
            name = f"{name} ({at})"
        names.add(name)
        if same := motions.get(identity(motion)):
            raise InputError(
                f"{name} and {same.name} are the same motion, which would count twice: remove one"
            )
        motions[identity(motion)] = replace(motion, name=name)
    if not motions:
        raise InputError("there are no records: give a folder of ground motions, or their files")
    return motions
