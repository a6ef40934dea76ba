"""The life of the process that does the work."""

import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from conftest import Planted
from numpy.testing import assert_array_equal

from oamp import OAMP, OampWarning, _helper
from oamp._progress import ProgressLine

Fitted = tuple[OAMP, np.ndarray]

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="processes are watched in /proc")


def helper_id() -> int:
    return _helper._current._process.pid


def runs(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def wait_for_the_end(process: int) -> None:
    deadline = time.monotonic() + 60
    while runs(process):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def score_and_tell(model: OAMP, rows: np.ndarray) -> tuple[np.ndarray, int]:
    return model.transform(rows), helper_id()


def test_one_process_serves_every_model_and_thread_and_outlives_a_refusal(planted: Planted, fitted: Fitted) -> None:
    models, rows = [fitted[0], OAMP(1).fit(planted.cells[:100])], planted.cells[250:]
    first = helper_id()
    with pytest.raises(ValueError, match="rank"):
        OAMP(1000).fit(rows)
    expected = [models[i % 2].transform(rows[[i]]) for i in range(50)]
    assert [scores.shape[1] for scores in expected[:2]] == [2, 1]
    with ThreadPoolExecutor(8) as threads:
        found = list(threads.map(lambda i: models[i % 2].transform(rows[[i]]), range(50)))
    assert_array_equal(np.hstack(found), np.hstack(expected))
    assert helper_id() == first


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_starts_its_own_even_in_the_middle_of_a_job(planted: Planted, fitted: Fitted) -> None:
    arguments = fitted[0], planted.cells[250:]
    scores, ours = score_and_tell(*arguments)
    with _helper.job() as (_, folder), multiprocessing.get_context("fork").Pool(1) as pool:
        again, theirs = pool.apply_async(score_and_tell, arguments).get(60)
        assert folder.exists()
    assert_array_equal(again, scores)
    assert theirs != ours
    wait_for_the_end(theirs)
    assert score_and_tell(*arguments)[1] == ours


def test_a_few_rows_need_no_files_and_get_the_same_answer(
    planted: Planted, monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    model, rows = OAMP(2).fit(planted.frame[:120]), planted.frame[250:254].rename({"r251": "größe"})
    rows.iloc[1], rows.iloc[2, :9] = rows.iloc[1] * 50, np.nan
    with pytest.warns(OampWarning, match="größe") as first:
        through_files = model.transform(rows, return_std=True)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    with pytest.warns(OampWarning) as second:
        assert_array_equal(model.transform(rows, return_std=True), through_files)
    assert [str(warning.message) for warning in second] == [str(warning.message) for warning in first]


def test_one_that_has_ended_is_replaced(planted: Planted, fitted: Fitted) -> None:
    scores, first = score_and_tell(fitted[0], planted.cells[250:])
    os.kill(first, signal.SIGKILL)
    wait_for_the_end(first)
    assert_array_equal(fitted[0].transform(planted.cells[250:]), scores)


@pytest.mark.parametrize("failure", [RuntimeError, KeyboardInterrupt])
def test_a_crash_or_an_interrupt_costs_one_call_and_leaves_nothing(
    planted: Planted, fitted: Fitted, scratch: Path, monkeypatch: pytest.MonkeyPatch, failure: type[BaseException]
) -> None:
    def strike(line: ProgressLine, activity: str) -> None:
        if failure is KeyboardInterrupt:
            raise failure
        os.kill(helper_id(), signal.SIGKILL)

    with monkeypatch.context() as patch:
        patch.setattr(ProgressLine, "show", strike)
        with pytest.raises(failure, match="lack of memory" if failure is RuntimeError else None):
            OAMP(20).fit(planted.cells)
    assert not runs(helper_id())
    assert not list(scratch.iterdir())
    assert fitted[0].transform(planted.cells[250:]).shape == (50, 2)


def test_it_ends_with_its_parent_and_removes_the_data(scratch: Path) -> None:
    script = """
import os, signal, numpy, oamp
def die(line, activity):
    print(oamp._helper._current._process.pid, *os.listdir(oamp._helper._current.folder), flush=True)
    os.kill(os.getpid(), signal.SIGTERM)
oamp._progress.ProgressLine.show = die
oamp.OAMP(50).fit(numpy.random.default_rng(1).normal(size=(1000, 2000)))
"""
    parent = subprocess.run([sys.executable, "-c", script], env=os.environ | {"TMPDIR": scratch}, capture_output=True)
    helper, *files = parent.stdout.split()
    assert (parent.returncode, b"X" in files) == (-signal.SIGTERM, True)
    wait_for_the_end(int(helper))
    assert not list(scratch.iterdir())
