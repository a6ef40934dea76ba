"""What the benchmarks share: running oamp, timing a process, and the public data."""

import csv
import gzip
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse
from numpy.typing import NDArray

OAMP = str(Path(__file__).resolve().parents[1] / "oamp")
Array = NDArray[Any]
Command = Sequence[object]

# The peak of a child forked from a large process would count its parent's, so a small parent stands between.
METER = (
    "import resource, subprocess, sys, time; t = time.perf_counter();"
    "subprocess.run(sys.argv[1:], check=True, capture_output=True);"
    "print(time.perf_counter() - t, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
)


def processes(commands: Sequence[Command], repeats: int) -> list[tuple[float, float]]:
    """Each one's least seconds and largest peak in MB. They take turns, so a slow spell hits them alike."""
    # A BLAS that is held back would flatter us.
    free = {name: value for name, value in os.environ.items() if not name.startswith(("OPENBLAS_", "OMP_"))}

    def once(command: Command) -> list[str]:
        return subprocess.check_output([sys.executable, "-c", METER, *map(str, command)], text=True, env=free).split()

    # Otherwise the first runs would share the machine with the writing of their input.
    os.sync()
    # A virtual machine's host takes back memory that lies free. A turn is two runs, so each follows itself once.
    runs = np.array([[[once(command), once(command)] for command in commands] for _ in range(repeats)], float)
    return list(zip(runs[..., 0].min(axis=(0, 2)), runs[..., 1].max(axis=(0, 2)), strict=True))


def summary(out: Path) -> dict[str, Any]:
    return dict(json.loads((out / "summary.json").read_text()))


def table(path: Path) -> Array:
    with path.open(newline="", encoding="utf-8") as file:
        return np.array([row[1:] for row in list(csv.reader(file))[1:]], float)


def missed(scores: Array, truth: Array) -> float:
    """The share of the truth's variance that lies outside the span of the scores and a constant."""
    basis = np.linalg.qr(np.column_stack([np.ones(len(scores)), scores]))[0]
    return float(((truth - basis @ (basis.T @ truth)) ** 2).sum() / ((truth - truth.mean(0)) ** 2).sum())


def read_bed(path: Path) -> Array:
    """Copies of the first allele, with NaN for a missing call and people as rows."""
    people = len(path.with_suffix(".fam").read_text().splitlines())
    packed = np.fromfile(path, np.uint8, offset=3).reshape(-1, (people + 3) // 4)
    codes = (packed[..., None] >> np.array([0, 2, 4, 6], np.uint8)) & 3
    return np.array([2, np.nan, 1, 0])[codes.reshape(len(packed), -1)[:, :people].T]


def read_cells(folder: Path) -> scipy.sparse.csr_matrix:
    """The counts of a 10x folder, with cells as rows."""
    with gzip.open(folder / "matrix.mtx.gz") as file:
        return scipy.sparse.csr_matrix(scipy.io.mmread(file).T, dtype=np.int32)
