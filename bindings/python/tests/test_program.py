"""What passes between Python and the program: names, warnings, progress and failures."""

import html
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
from conftest import Planted

from oamp import OAMP, OampWarning
from oamp._progress import ProgressLine

StandIn = Callable[[str], None]


def test_names_reach_the_warnings_and_the_report(planted: Planted, scratch: Path, tmp_path: Path) -> None:
    frame = planted.frame.rename(columns={"c3": "größe\n$(x), <b>"}, index={"r0": '# "a", b'})
    frame.iloc[:, 3] = 7
    with pytest.warns(OampWarning) as caught:
        model = OAMP(2).fit(frame, labels=["alone, first"] + ["others"] * 299)
    assert [str(warning.message) for warning in caught] == model.warnings_
    assert any("größe $(x), <b>" in warning for warning in model.warnings_)
    assert caught[0].filename == __file__
    model.report_.save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "alone, first" in page
    assert "$(x), <b>" not in page
    assert html.unescape(model.report_._repr_html_().split('srcdoc="')[1].split('"')[0]) == page
    assert not list(scratch.iterdir())


def test_rows_that_share_a_name_keep_their_own_labels(planted: Planted) -> None:
    frame = planted.frame.iloc[:40].set_axis(["same"] * 40)
    assert "the latter" in OAMP(2).fit(frame, labels=["the former"] * 20 + ["the latter"] * 20).report_.html


def test_a_refusal_is_a_value_error_with_the_programs_words(planted: Planted, scratch: Path) -> None:
    with pytest.raises(ValueError, match="negative") as refusal:
        OAMP(normalize="log-counts").fit(-planted.cells)
    assert "Read " not in str(refusal.value)
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("progress", [True, None])
def test_progress_is_shown_if_wanted(
    planted: Planted, capsys: pytest.CaptureFixture[str], progress: bool | None
) -> None:
    OAMP(1, progress=progress).fit(planted.cells[:40, :30])
    shown = capsys.readouterr().err
    if progress:
        assert "\roamp: Reading X ..." in shown
        assert shown.endswith(" \r")
    else:
        assert not shown


def test_sparse_stays_sparse(monkeypatch: pytest.MonkeyPatch, scratch: Path) -> None:
    sizes = []
    monkeypatch.setattr(ProgressLine, "show", lambda *_: sizes.extend(x.stat().st_size for x in scratch.glob("*/X")))
    with pytest.raises(ValueError, match="rank"):
        OAMP(30_000).fit(scipy.sparse.eye_array(20_000, format="csr"))
    assert 0 < max(sizes) < 1e6


def test_javas_own_complaint_is_passed_on(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-Xmx1k")
    with pytest.raises(RuntimeError, match="heap"):
        OAMP().fit(np.eye(20))


def test_a_program_from_before_the_helper_is_explained(stand_in: StandIn) -> None:
    stand_in("print('oamp: Unmatched argument', sys.argv[1:], file=sys.stderr); sys.exit(2)")
    with pytest.raises(RuntimeError, match=r"(?s)\['serve'\].*older than this package"):
        OAMP().fit(np.eye(20))


def test_the_launcher_is_told_of_spark(stand_in: StandIn) -> None:
    stand_in("sys.exit(' '.join(sys.argv))")
    with pytest.raises(RuntimeError, match=r"serve .* --engine spark"):
        OAMP(options=["--engine", "spark"]).fit(np.eye(20))


def test_a_missing_program_is_explained(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setenv("OAMP", str(tmp_path / "absent"))
    with pytest.raises(FileNotFoundError, match=r"OAMP is .*absent"):
        OAMP().fit(np.eye(20))
