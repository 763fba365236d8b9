"""The cache of compiled code, and the options that a callee must not inherit."""

import io
import signal
import sys

import numpy as np
import pytest
from numba.core import event

from swayframe import kernel_cache
from swayframe.cli.notices import notices
from swayframe.compiling import compiled_inner, compiled_strict


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "_cache_root", lambda: tmp_path)
    return tmp_path


def square(x):
    return x * x


def hits_of_a_new_process():
    kernel = compiled_strict(square)
    assert kernel(3.0) == 9.0
    return kernel.stats.cache_hits.total()


DAMAGE = {
    "emptied": lambda data: b"",
    "cut": lambda data: data[: len(data) // 2],
    "a hole of zeros": lambda data: data[:500] + bytes(200) + data[700:],
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_mends_itself(folder, damage):
    assert [hits_of_a_new_process(), hits_of_a_new_process()] == [0, 1]
    (file,) = folder.iterdir()
    assert len(file.name) < 30
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert [hits_of_a_new_process(), hits_of_a_new_process()] == [0, 1]


def test_a_cache_that_cannot_be_written_costs_only_time(folder, monkeypatch):
    (folder / "file").touch()
    monkeypatch.setattr(kernel_cache, "_cache_root", lambda: folder / "file")
    assert [hits_of_a_new_process(), hits_of_a_new_process()] == [0, 0]


@compiled_strict
def rounded_away(small, large):
    return (small + large) - large


@compiled_inner
def hasty_caller(small, large):
    return rounded_away(small, large)


def test_strict_arithmetic_stays_strict_under_a_caller_that_reassociates(folder):
    hasty_caller(1.0, 1e30)
    assert rounded_away(1.0, 1e30) == (1.0 + 1e30) - 1e30 == 0


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_is_shown_progress_and_the_line_is_wiped(folder, monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    with notices():
        compiled_inner(hasty_caller.py_func)(np.float32(1), np.int8(1) if is_terminal else np.int16(1))
    *lines, left = stream.getvalue().split("\r")
    assert any("functions ..." in line for line in lines) == is_terminal
    assert "functions" not in left


def test_ctrl_c_while_compiling_is_not_lost_and_harms_nothing(folder):
    class Swallower(event.Listener):
        """As a callback from LLVM does."""

        def on_start(self, _):
            pass

        def on_end(self, _):
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                pytest.fail("the interrupt fell inside a pass")

    kernel = compiled_strict(square)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with event.install_listener("numba:run_pass", Swallower()), pytest.raises(KeyboardInterrupt):
            kernel(np.float32(2))
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    assert kernel(np.float32(2)) == 4


def test_the_cache_of_a_kernel_hangs_on_its_callees(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "_PACKAGE", tmp_path)
    (tmp_path / "caller.py").write_text("from swayframe.middle import f\n")
    (tmp_path / "middle").mkdir()
    (tmp_path / "middle" / "__init__.py").write_text("from swayframe import (\n    callee,\n)\n")
    digests = set()
    for text in ("x = 1", "x = 2"):
        (tmp_path / "callee.py").write_text(text)
        digests.add(kernel_cache.source_digest.__wrapped__(tmp_path / "caller.py"))
    assert len(digests) == 2
