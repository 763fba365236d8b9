"""The same results from any workers, and after any interruption."""

import json
import signal
import subprocess
import sys
import threading
import time

import pytest
import xarray as xr
from portal_models import CASES, portal, swept

import swayframe as sf
from swayframe.studies import workers as pools

SAMPLE = {
    "materials.steel.fy": {"distribution": "lognormal", "mean": 350, "cov": 0.1},
    "sections.column.tf": {"distribution": "normal", "mean": 4.5, "sd": 1.6},  # some are negative
}
LONG = 8000  # cases enough to be stopped halfway


def study(samples=3000, **more):
    return swept(portal(height=2000), samples=samples, sample=SAMPLE, **more)


def frames():
    model = sf.load(CASES / "elastic/semirigid_portal.toml")
    return swept(model, command="buckle", vary={"members.beam.joints.0": [-1, 0, 10, 100, 1e3, 1e4]})


@pytest.fixture(scope="module")
def whole():
    return sf.sweep(study(LONG))


@pytest.mark.parametrize("model", [study(1100), frames()], ids=["portals", "frames"])
def test_one_worker_two_workers_and_a_stored_run_agree(model, tmp_path):
    alone = sf.sweep(model)
    xr.testing.assert_identical(alone, sf.sweep(model, 2, out=tmp_path))
    seen = []
    xr.testing.assert_identical(
        alone, sf.sweep(model, out=tmp_path, progress=lambda *done: seen.append(done))
    )
    assert seen == [(alone["status"].size,) * 2]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", ["SIGKILL", "SIGINT"])
def test_a_stopped_study_resumes(stop, whole, tmp_path):
    model = study(LONG)
    (tmp_path / "m.json").write_text(json.dumps(model.to_dict()))
    arguments = [sys.executable, "-m", "swayframe", "sweep", "m.json", "--out", "out", "--workers", "1"]

    def hear_interrupts():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    with subprocess.Popen(
        arguments, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=hear_interrupts
    ) as process:
        while process.poll() is None and len(list(tmp_path.glob("out/chunks/*.nc"))) < 3:
            time.sleep(0.01)
        process.send_signal(getattr(signal, stop))
        assert b"Traceback" not in process.communicate()[1]
    seen = []
    resumed = sf.sweep(model, 2, out=tmp_path / "out", progress=lambda done, _: seen.append(done))
    assert 0 < seen[0] < LONG
    xr.testing.assert_identical(whole, resumed)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_workers_need_no_guard_in_a_script_and_end_with_it(tmp_path):
    (tmp_path / "m.json").write_text(json.dumps(frames().to_dict()))
    (tmp_path / "script.py").write_text(
        "import os, swayframe\n"
        "swayframe.sweep('m.json', 2, progress=lambda done, _: done == 2 and os.kill(os.getpid(), 9))\n"
    )
    # The workers hold the pipe too, so this returns only once they have ended.
    run = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, timeout=120)
    assert run.returncode == -9
    assert b"Traceback" not in run.stderr


def test_a_full_disk_and_a_damaged_chunk_lose_nothing(tmp_path, monkeypatch):
    write = xr.Dataset.to_netcdf

    def fill_up(dataset, path, **options):
        write(dataset, path, **options)
        if len(list(tmp_path.glob("chunks/*.nc"))) == 4:
            path.write_bytes(path.read_bytes()[:100])
            raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(sf.InputError, match="No space left"):
        patch.setattr(xr.Dataset, "to_netcdf", fill_up)
        sf.sweep(study(), out=tmp_path)
    chunks = sorted(tmp_path.glob("chunks/*"))
    assert len(chunks) == 5  # and no draft
    chunks[0].write_bytes(b"damaged")
    xr.testing.assert_identical(sf.sweep(study()), sf.sweep(study(), out=tmp_path))


def test_another_models_results_are_not_resumed(tmp_path):
    sf.sweep(study(200), out=tmp_path)
    sf.sweep(study(200, load_factor=0.5), out=tmp_path)  # the same cases, asked another question
    for other in (study(200, seed=1), study(200).with_values({"portal.height": 2100})):
        with pytest.raises(sf.InputError, match="another model"):
            sf.sweep(other, out=tmp_path)
    xr.testing.assert_identical(sf.sweep(other), sf.sweep(other, out=tmp_path, restart=True))


def test_a_dask_cluster_gives_the_same_results_though_it_loses_a_worker(whole):
    distributed = pytest.importorskip("distributed")
    model, killed = study(LONG), []
    with distributed.Client(
        n_workers=0, host="127.0.0.1", dashboard_address=None, scheduler_port=0
    ) as client:
        address = client.scheduler.address
        start = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--host", "127.0.0.1"]
        start += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        workers = [subprocess.Popen(start, stderr=subprocess.DEVNULL) for _ in range(2)]

        def lose_one(done, total):
            if done > total / 4 and not killed:
                workers[0].kill()
                killed.append(done)

        try:
            client.wait_for_workers(2, timeout=120)
            xr.testing.assert_identical(sf.sweep(frames()), sf.sweep(frames(), scheduler=address))
            xr.testing.assert_identical(whole, sf.sweep(model, scheduler=address, progress=lose_one))
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert killed[0] < LONG


@pytest.mark.parametrize("lost", ["workers", "scheduler"])
def test_a_dask_cluster_that_is_lost_says_which_part(lost, monkeypatch, caplog):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(pools, "_WAIT_FOR_WORKERS", 0 if lost == "workers" else 100)
    monkeypatch.setattr(pools, "_PATIENCE", 2)
    quiet = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0, "protocol": "tcp"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **quiet) as cluster:

        def lose(done, _):
            if done == 1:
                cluster.scale(0)
                if lost == "scheduler":
                    threading.Timer(3, cluster.close).start()

        many = swept(frames(), command="buckle", vary={"members.beam.joints.0": list(range(1, 61))})
        said = "lost all its workers, and none came" if lost == "workers" else "scheduler at .* was lost"
        with pytest.raises(sf.NoAnswerError, match=said):
            sf.sweep(many, scheduler=cluster.scheduler_address, progress=lose)
    assert "has lost all its workers" in caplog.text
