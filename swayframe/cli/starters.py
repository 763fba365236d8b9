"""The starter files that ship with the package."""

from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from swayframe.errors import InputError
from swayframe.files.output import write_text
from swayframe.model.table import choose


class Starter(NamedTuple):
    file: str
    text: str

    @property
    def about(self) -> str:
        return self.text.splitlines()[0].removeprefix("# ")

    @property
    def run(self) -> str:
        """The command that its second line gives, if it does."""
        second = self.text.splitlines()[1]
        return second.removeprefix("# Run: ") if second.startswith("# Run: ") else ""


def starters() -> dict[str, Starter]:
    """The models and then the records, by name."""
    shipped = [
        file for file in (files("swayframe") / "examples").iterdir() if file.name.endswith((".toml", ".csv"))
    ]
    shipped.sort(key=lambda file: (file.name.endswith(".csv"), file.name))
    return {Path(file.name).stem: Starter(file.name, file.read_text(encoding="utf-8")) for file in shipped}


def write_starter(name: str, folder: Path) -> list[Starter]:
    """Write a starter and the records that it names. No file that is there already is changed."""
    known = starters()
    try:
        first = known[choose(name.removesuffix(".toml").removesuffix(".csv"), known)]
    except ValueError as error:
        raise InputError(f"example: {error}") from None
    records = [each for each in known.values() if each.file.endswith(".csv") and each.file in first.text]
    wanted = []
    for starter in dict.fromkeys([first, *records]):
        path = folder / starter.file
        if not (path.exists() or path.is_symlink()):
            wanted.append(starter)
        elif starter is first or not path.is_file() or path.read_text("utf-8", "replace") != starter.text:
            raise InputError(f"{path} exists already, and is left as it is: rename it, or give --out DIR")
    for starter in wanted:
        write_text(folder / starter.file, starter.text)
    return wanted
