"""Ordinary failures around a run: its outputs, its standard output, its memory and Ctrl-C."""

import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
import xarray as xr
from portal_models import EXAMPLES, swept

import swayframe as sf
from swayframe.analyses.sweep import models
from swayframe.restoring_force import response

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs signals, /dev/full or names as bytes")
FRAME = EXAMPLES / "gable_frame.toml"
MOTION = EXAMPLES / "synthetic_motion.csv"
METHOD = ["wakabayashi", "--beam", "1", "--storeys", "3"]
SHIFT_JIS = os.fsdecode("地震".encode("cp932")) if sys.platform == "linux" else ""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def no_analysis(monkeypatch):
    monkeypatch.setitem(vars(sf), "solve", lambda *_, **__: pytest.fail("analysed"))


def frames(count):
    vary = {"materials.steel.E": {"from": 1.9e8, "to": 2.1e8, "count": count}}
    return swept(sf.load(FRAME), command="buckle", vary=vary)


@pytest.mark.parametrize(
    ("flag", "target", "cause"),
    [
        ("--out", "file", "is a file"),
        ("--out", "file/below", "is a file"),
        ("--report", "file/r.html", "is a file"),
        ("--report", "folder", "is a folder"),
        ("--out", "x" * 300, "too long"),
    ],
)
def test_a_place_that_cannot_be_written_is_refused_before_the_analysis(
    command, no_analysis, flag, target, cause
):
    Path("file").touch()
    Path("folder").mkdir()
    run = command("solve", FRAME, flag, target)
    assert run.status == 2
    assert cause in run.err


def test_a_read_only_folder_is_refused_before_the_analysis(command, no_analysis, monkeypatch):
    def deny(**_):  # permissions do not bind the root user
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("tempfile.TemporaryFile", deny)
    assert "Permission denied" in command("solve", FRAME, "--out", "results").err


@pytest.mark.parametrize("line", ["check --report", "solve --report", "export --opensees --out"])
def test_no_output_replaces_a_file_that_the_model_names(command, line):
    table = "materials.steel.E\n2e8\n"
    Path("cases.csv").write_text(table)
    Path("m.json").write_text(json.dumps(swept(sf.load(FRAME), command="solve", cases="cases.csv").to_dict()))
    name, *flags = line.split()
    assert command(name, "m.json", *flags, "cases.csv").status == 2
    assert Path("cases.csv").read_text() == table


def test_a_run_takes_the_place_of_the_last_and_spares_all_else():
    sf.save(sf.wakabayashi(beam=1, storeys=3), "out")
    others = set(Path("out").iterdir())
    first = set(sf.save(sf.check(FRAME), "out"))
    Path("out/check_notes.csv").write_text("mine")
    Path("out/check_sections.png").write_text("marked up by its owner")
    second = set(sf.save(sf.check(EXAMPLES / "shear_building.toml"), "out"))
    assert first - second == {Path("out/check_frame.png"), Path("out/check_sections.png")}
    spared = {Path("out/check_notes.csv"), Path("out/check_sections.png")}
    assert set(Path("out").iterdir()) == second | others | spared


def test_a_second_sweep_in_one_folder_is_refused_and_the_first_ends_well():
    def intrude(done, _):
        if done == 1:
            with pytest.raises(sf.InputError, match="another sweep is running"):
                sf.sweep(frames(2), out="out", restart=True)

    assert (sf.sweep(frames(3), out="out", progress=intrude)["status"] == "ok").all()
    assert len(list(Path("out/chunks").glob("*.nc"))) == 3


def test_a_tilde_is_the_home_folder(command, tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    result = sf.check(EXAMPLES / "shear_building.toml")
    sf.save(result, "~/a")
    sf.write_report(result, "~/b.html")
    sf.sweep(frames(1), out="~/c")
    command("export", FRAME, "--opensees", "--out=~/d.py")
    assert not Path("~").exists()
    assert {"a", "b.html", "c", "d.py"} <= set(os.listdir("home"))  # noqa: PTH208


@posix
def test_names_in_another_code_page(command):
    shutil.copy(MOTION, f"{SHIFT_JIS}.csv")
    run = command("quake", EXAMPLES / "shear_building.toml", f"{SHIFT_JIS}.csv", "--out", SHIFT_JIS, "--json")
    stored = xr.load_dataset(shutil.copy(f"{SHIFT_JIS}/quake.nc", "quake.nc"))
    assert stored["peak_drift"].values.tolist() == run.json["peak_drift"]
    whole, seen = sf.sweep(frames(2), out=SHIFT_JIS), []
    resumed = sf.sweep(frames(2), out=SHIFT_JIS, progress=lambda done, _: seen.append(done))
    assert seen == [2]
    assert list(resumed) == list(whole)
    xr.testing.assert_identical(resumed, whole)


def started(*arguments, **options):
    return subprocess.run(
        [sys.executable, "-m", "swayframe", *arguments], stderr=subprocess.PIPE, text=True, **options
    )


@posix
def test_the_files_are_written_though_no_one_reads_the_output():
    reading, writing = os.pipe()
    os.close(reading)
    run = started(*METHOD, "--out", "r", "--report", "r.html", stdout=writing)
    os.close(writing)
    assert run.returncode == 0
    assert "Error" not in run.stderr
    assert Path("r/wakabayashi.nc").exists()
    assert Path("r.html").exists()


@posix
@pytest.mark.parametrize("line", ["--help", "--version", "example"])
def test_a_full_standard_output_gets_one_line(line):
    with Path("/dev/full").open("w") as full:
        run = started(line, stdout=full)
    assert run.returncode == 2
    assert len(run.stderr.splitlines()) == 1
    assert "No space left" in run.stderr


def test_a_closed_standard_output_gets_one_line_and_the_files(command, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        run = command(*METHOD, "--json", "--out", "r")
    assert (run.status, run.err.splitlines()[-1]) == (2, "Error: cannot print: standard output is closed")
    assert Path("r/wakabayashi.nc").exists()


def test_want_of_memory_gets_one_line(command, monkeypatch):
    def exhaust(*_, **__):
        raise MemoryError

    monkeypatch.setitem(vars(sf), "strength", exhaust)
    run = command("strength", FRAME)
    assert run.status == 3
    assert "too little memory" in run.err


def test_ctrl_c_stops_a_sweep_of_one_worker_within_its_case(command, monkeypatch):
    begun = []

    def interrupted(*_):
        begun.append(threading.current_thread())
        raise KeyboardInterrupt

    Path("m.json").write_text(json.dumps(frames(2000).to_dict()))
    monkeypatch.setattr(models, "_analyse", interrupted)
    run = command("sweep", "m.json", "--workers", "1")
    assert begun == [threading.main_thread()]  # the only thread that hears it
    assert (run.status, run.err) == (130, "Stopped. With --out DIR, a sweep can be resumed.\n")


@posix
def test_ctrl_c_stops_a_command_that_never_returns_to_python():
    script = (
        "import hashlib, signal, swayframe, swayframe.cli.app\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "swayframe.solve = lambda *_, **__: (\n"
        "    print(flush=True), hashlib.pbkdf2_hmac('sha1', b'', b'', 2**31 - 1))\n"
        "swayframe.cli.app.run()"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, "solve", FRAME], **pipes) as process:
        try:
            process.stdout.readline()
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[1] == b"Stopped.\n"
            assert process.returncode == 130
        finally:
            process.kill()


def test_a_quake_in_short_bursts_is_the_same_quake(monkeypatch):
    whole = sf.quake(EXAMPLES / "shear_building.toml", MOTION)
    monkeypatch.setattr(response, "_BURST", 70)
    xr.testing.assert_identical(sf.quake(EXAMPLES / "shear_building.toml", MOTION), whole)


def test_a_quake_of_too_many_steps_is_refused_before_the_first(monkeypatch):
    monkeypatch.setattr(response, "step_through", lambda *_: pytest.fail("stepped"))
    model = sf.Model(units="kN-m", shear_building={"mass": [200, 0.001], "stiffness": [1e5, 1e12]})
    with pytest.raises(sf.InputError, match="more time steps than the limit"):
        sf.quake(model, MOTION)
