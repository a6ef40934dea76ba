"""The report and the stored fit, which a call does not wait for."""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest
from conftest import Planted
from numpy.testing import assert_array_equal

from oamp import OAMP, _helper, _rest


@pytest.fixture
def fetched(monkeypatch: pytest.MonkeyPatch) -> Iterator[list[Path]]:
    """The folders that are read. Nothing is fetched before it is wanted, however slow the machine."""
    _helper.settle()
    monkeypatch.setattr(_helper, "_SECONDS_TO_WANT", 600)
    folders: list[Path] = []
    read = _rest._read
    monkeypatch.setattr(_rest, "_read", lambda out: (folders.append(out), read(out))[1])
    yield folders
    _helper.settle()


def test_only_a_model_that_is_kept_costs_a_report(planted: Planted, fetched: list[Path]) -> None:
    OAMP(1).fit_transform(planted.cells)
    model = OAMP(2).fit(planted.cells[:100])
    scores = model.fit_transform(planted.cells)
    assert not fetched
    other = OAMP(1).fit(planted.cells[:100])
    assert len(fetched) == 1
    assert_array_equal(model.transform(planted.cells), scores)
    assert "100 rows" in other.report_.html
    assert len(fetched) == 2


def test_a_pickle_that_is_made_at_once_is_whole(planted: Planted, fetched: list[Path]) -> None:
    model = OAMP(2)
    scores = model.fit_transform(planted.cells)
    copy = pickle.loads(pickle.dumps(model))
    assert copy.report_ == model.report_
    assert_array_equal(copy.transform(planted.cells), scores)


def test_a_pickle_that_is_made_at_exit_is_whole(tmp_path: Path) -> None:
    script = (
        "import atexit, pathlib, pickle, sys, numpy\n"
        "atexit.register(lambda: pathlib.Path(sys.argv[1]).write_bytes(pickle.dumps(model)))\n"
        "import oamp\n"
        "model = oamp.OAMP(1).fit(numpy.random.default_rng(0).random((30, 20)))\n"
    )
    subprocess.run([sys.executable, "-BWignore", "-c", script, tmp_path / "model"], check=True)
    assert "30 rows" in pickle.loads((tmp_path / "model").read_bytes()).report_.html


@pytest.mark.skipif(sys.platform == "win32", reason="there is no SIGKILL")
def test_a_fit_that_was_lost_with_its_process_says_so(planted: Planted, fetched: list[Path]) -> None:
    model = OAMP(2).fit(planted.cells)
    os.kill(_helper._current._process.pid, signal.SIGKILL)
    with pytest.raises(RuntimeError, match="fit it again"):
        model.transform(planted.cells)
    assert model.fit(planted.cells).transform(planted.cells).shape == (len(planted.cells), 2)
