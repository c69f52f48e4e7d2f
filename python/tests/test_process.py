"""The life of the JVM, as Linux shows it."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import wold
from wold import _engine, _progress


def java_id():
    return _engine._jvm._process.pid


def ends(process):
    for _ in range(600):
        try:
            if Path(f"/proc/{process}/stat").read_text().rsplit(") ")[-1][0] == "Z":
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


def mean(cells):
    return wold.run("describe", cells)["mean"]


def long_work(model, **options):
    return wold.run("simulate", model, size=(300, 300), count=1000, **options)


def test_one_jvm_serves_all_threads_and_outlives_errors(grid):
    mean(grid)
    first = java_id()
    with pytest.raises(wold.InputError):
        wold.run("describe", "absent.csv")
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(mean, grid + np.arange(8)[:, None, None])) == pytest.approx(np.nanmean(grid) + range(8))
    assert java_id() == first


def test_a_forked_child_has_a_jvm_of_its_own(grid):
    expected = mean(grid)
    first = java_id()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(mean, [grid]) == expected
        assert pool.apply(java_id) != first
    assert (mean(grid), java_id()) == (expected, first)


def test_a_dead_jvm_is_replaced(grid, model, tmp_path):
    expected = mean(grid)
    os.kill(java_id(), signal.SIGKILL)
    assert mean(grid) == expected
    with pytest.raises(wold.JavaError, match="ended during the call"):
        long_work(model, output=tmp_path / "draw.npy", progress=lambda *_: os.kill(java_id(), signal.SIGKILL))


def test_ctrl_c_stops_the_work_and_leaves_no_file(model, tmp_path):
    heard = []

    def press(*report):
        heard.append((java_id(), *report))
        signal.raise_signal(signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        long_work(model, output=tmp_path / "draw.npy", progress=press)
    signal.signal(signal.SIGINT, before)
    assert heard[0][1:] == ("Drawing", 1, 1000)
    assert ends(heard[0][0])
    assert list(tmp_path.iterdir()) == []


def test_numpy_is_enough_and_the_jvm_ends_with_a_killed_parent(tmp_path):
    script = """
import os, sys
sys.modules.update(dict.fromkeys(["xarray", "pandas", "dask", "zarr", "matplotlib"]))
import wold
assert wold.fill([[1, 2], [3, float("nan")]], model={"family": "matern", "parameters": {}})["filled"] == 1
print(wold._engine._jvm._process.pid, flush=True)
os.kill(os.getpid(), 9)
"""
    environment = os.environ | {"PYTHONPATH": str(Path(wold.__file__).parents[1]), "TMPDIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE, check=False)
    assert ends(int(done.stdout))


def test_without_java_the_error_says_how_to_get_it(grid, monkeypatch, tmp_path):
    wold.stop()
    monkeypatch.setenv("WOLD_OPTS", "-Xmx1k")
    with pytest.raises(wold.JavaError, match=r"(?s)could not start.*heap.*WOLD_OPTS"):
        mean(grid)
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(wold.JavaError, match=r"not found.*Java 17.*apt install"):
        mean(grid)


@pytest.mark.parametrize(
    ("notebook", "expected"), [(True, f"\rFilling [{'#' * 15:-<30}] 50%, 12 s"), (False, "Filling: 50%, 12 s\n")]
)
def test_only_long_work_shows_progress(notebook, expected, monkeypatch, capsys):
    monkeypatch.setattr(_progress, "in_notebook", lambda: notebook)
    with monkeypatch.context() as patch:
        patch.setattr(time, "monotonic", iter([0, 0.5, 12]).__next__)
        line = _progress.ProgressLine()
        line("Filling", 1, 100)
        line("Filling", 50, 100)
    assert capsys.readouterr().err == expected
