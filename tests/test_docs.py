"""The manual's commands, code and models run as written, and so does every example."""

import re
import runpy
import shlex
import shutil
import sys
import tomllib
from pathlib import Path

import pytest
from portal_models import EXAMPLES

import swayframe as sf

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run_line(command, line):
    """A command of ours, with its output sent to a file if the line says so."""
    words, _, target = line.partition(" > ")
    run = command(*shlex.split(words, comments=True)[1:])
    assert run.status == 0, f"{line}\n{run.err}"
    if target:
        Path(shlex.split(target)[0]).write_text(run.out, encoding="utf-8")
    return run.out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_runs_as_written(page, command, folder):
    """A `toml` block that begins `# NAME.toml` is saved. An `output` block must have been printed."""
    text, names, printed = page.read_text(encoding="utf-8"), {}, ""
    written = re.findall(r"^swayframe example (\w+)$", text, re.MULTILINE)
    shutil.copytree(
        EXAMPLES, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns(*(f"{n}.*" for n in written))
    )
    for language, block in BLOCK.findall(text):
        lines = block.replace("\\\n", " ").splitlines()
        if language == "sh":
            printed = "".join(run_line(command, line) for line in lines if line.startswith("swayframe "))
        elif language == "python":
            exec(compile(block, page.name, "exec"), names)
        elif language == "output":
            assert " ".join(block.split()) in " ".join(printed.split())
        elif language == "toml":
            tables = tomllib.loads(block)
            if "format" in tables:
                sf.Model(**tables)
            if name := re.fullmatch(r"# (\w+\.toml)", lines[0]):
                Path(name[1]).write_text(block, encoding="utf-8")
    for link in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", text):
        assert (page.parent / link).exists(), link


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_an_example_runs_as_its_header_says(example, command, folder):
    shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
    line = example.read_text(encoding="utf-8").splitlines()[1].removeprefix("# Run: ")
    assert run_line(command, line).strip()


def test_the_study_of_eq_16_gives_the_table_in_the_manual(folder, capsys, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["study", "eq16.png"])
    monkeypatch.setenv("MPLBACKEND", "Agg")
    runpy.run_path(str(ROOT / "examples/where_eq16_is_unsafe.py"), run_name="__main__")
    printed, stated = (
        [float(share) for share in re.findall(r"\| ([-+][\d.]+)%", text)]
        for text in (capsys.readouterr().out, (ROOT / "docs/studies.md").read_text(encoding="utf-8"))
    )
    assert len(printed) == 9
    assert printed == pytest.approx(stated, abs=0.15)
    assert (folder / "eq16.png").exists()


def test_the_python_reference_names_everything_public():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    from swayframe import strength_curves

    for module in (sf, strength_curves):
        for name in module.__all__:
            assert getattr(module, name).__doc__
            assert re.search(rf"`{name}[`(]", page), name
