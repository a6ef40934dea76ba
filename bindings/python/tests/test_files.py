"""Files in place of a matrix."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import Planted

from oamp import OAMP, Files

pytestmark = pytest.mark.filterwarnings("ignore::oamp.OampWarning")


@pytest.fixture
def parts(planted: Planted, tmp_path: Path) -> list[Path]:
    paths = [tmp_path / "part2.csv", tmp_path / "part10.csv"]
    planted.frame[:100].to_csv(paths[0])
    planted.frame[100:].to_csv(paths[1])
    return paths


def test_selected_files_give_the_fit_of_the_same_frame(planted: Planted, parts: list[Path]) -> None:
    frame = planted.frame.iloc[50:, 2:]
    sheet = pd.DataFrame({"age": np.sin(np.arange(300))}, planted.frame.index)[::-1]
    files = Files(*parts, keep=frame.index, exclude=["c0", "c1"])
    model, expected = OAMP(2), OAMP(2)

    scores = model.fit_transform(files, covariates=sheet)

    np.testing.assert_allclose(scores, expected.fit_transform(frame, covariates=sheet), atol=1e-6)
    assert files.row_names == list(frame.index)
    assert list(model.feature_names_in_) == list(frame.columns)
    np.testing.assert_allclose(model.inverse_transform(scores), expected.inverse_transform(scores), atol=1e-6)

    listed = parts[0].with_name("fitted.txt")
    listed.write_text("\n".join(frame.index))
    new = Files(*parts, remove=listed, extract=frame.columns)
    np.testing.assert_allclose(
        model.transform(new, covariates=sheet),
        expected.transform(planted.frame.iloc[:50, 2:], covariates=sheet),
        atol=1e-6,
    )
    assert new.row_names == list(planted.frame.index[:50])


def test_paths_serve_as_they_are_and_labels_go_by_name(planted: Planted, parts: list[Path]) -> None:
    labels = pd.Series(np.where(planted.u[:, 0] > 0, "up", "down"), planted.frame.index)

    model = OAMP(2).fit(parts[0].parent, labels=labels[::-1])

    assert np.mean(model.assign(parts)["label"] == labels) > 0.95
    assert model.score_samples(str(parts[0])).shape == (100,)
    with pytest.raises(ValueError, match="labels must be a file"):
        model.fit(parts, labels=list(labels))
    with pytest.raises(ValueError, match="--keep names no row"):
        model.fit(Files(*parts, keep=[]))
