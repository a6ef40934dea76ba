"""A planted matrix, one fit of it, and a stand-in for the program."""

import sys
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from oamp import OAMP, OampWarning


@dataclass(frozen=True)
class Planted:
    """Four groups of rows, on two components."""

    u: np.ndarray
    signal: np.ndarray
    frame: pd.DataFrame

    @property
    def cells(self) -> np.ndarray:
        return self.frame.to_numpy(copy=True)


@pytest.fixture(scope="session")
def planted() -> Planted:
    random = np.random.default_rng(1)
    u = random.choice([-1.0, 1.0], (300, 2))
    signal = 5 + np.arange(200) / 50 + u * [0.3, 0.17] @ random.normal(size=(2, 200))
    cells = signal + random.normal(size=signal.shape)
    return Planted(u, signal, pd.DataFrame(cells, [f"r{i}" for i in range(300)], [f"c{j}" for j in range(200)]))


@pytest.fixture(scope="session")
def fitted(planted: Planted) -> tuple[OAMP, np.ndarray]:
    """A model of the first 250 rows, and their scores."""
    model = OAMP()
    with warnings.catch_warnings(action="ignore", category=OampWarning):
        return model, model.fit_transform(planted.cells[:250])


@pytest.fixture
def scratch(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Where temporary files go. A shell would trip on its name."""
    folder = tmp_path / "a b'\"$(c);"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def stand_in(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Callable[[str], None]:
    """Puts some Python in the program's place."""

    def install(source: str) -> None:
        program = tmp_path / "stand-in"
        program.write_text(f"#!{sys.executable}\nimport sys\n{source}\n")
        program.chmod(0o755)
        monkeypatch.setenv("OAMP", str(program))

    return install
