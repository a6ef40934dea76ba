"""What the benchmarks share: running oamp, timing a process, the public data, and a linked cohort."""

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
BLOCK, CHROMOSOMES, FOUNDERS, POPULATIONS = 100, 20, 24, 5
PEOPLE_PER_FAMILY, CHILDREN = 200, 4

# The peak of a child forked from a large process would count its parent's, so a small parent stands between.
METER = (
    "import resource, subprocess, sys, time; t = time.perf_counter();"
    "subprocess.run(sys.argv[1:], check=True, capture_output=True);"
    "print(time.perf_counter() - t, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
)


def unrestricted() -> dict[str, str]:
    """The environment without the settings that hold a BLAS back, which would flatter us."""
    return {name: value for name, value in os.environ.items() if not name.startswith(("OPENBLAS_", "OMP_"))}


def processes(commands: Sequence[Command], repeats: int) -> list[tuple[float, float]]:
    """Each one's least seconds and largest peak in MB. They take turns, so a slow spell hits them alike."""
    free = unrestricted()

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


def thinned_copies(cells: scipy.sparse.csr_matrix, copies: int) -> scipy.sparse.csr_matrix:
    """Each copy keeps each molecule with a chance of 70%."""
    many = scipy.sparse.vstack([cells] * copies, "csr")
    many.data = np.random.default_rng(2).binomial(many.data, 0.7).astype(np.int32)
    many.eliminate_zeros()
    return many


def linked_cohort(path: Path, people: int, variants: int, seed: int) -> Array:
    """Writes people whose blocks of variants are copies of a few founders', and returns their populations.

    Populations differ only in how common each founder's block is. The last 2% of the people are children of the first.
    """
    history, random = np.random.default_rng(0), np.random.default_rng(seed)
    parents = 2 * np.arange(people // PEOPLE_PER_FAMILY).repeat(CHILDREN) + np.array([[0], [1]])
    home = np.arange(people) // 2 % POPULATIONS
    home[-parents.shape[1] :] = home[parents[0]]
    passed_on = random.integers(2, size=parents.shape)
    with path.open("wb") as bed:
        bed.write(b"l\x1b\x01")
        for _ in range(variants // BLOCK):
            alleles = (history.random((BLOCK, FOUNDERS)) < 0.3).astype(np.uint8)
            shares = history.dirichlet([60] * FOUNDERS, POPULATIONS).cumsum(1)[home, :-1]
            copied = (random.random((2, people, 1)) > shares).sum(2)
            passed_on ^= random.random(parents.shape) < 0.03
            copied[:, -parents.shape[1] :] = copied[passed_on, parents]
            pairs = np.array([3, 2, 0], np.uint8)[alleles[:, :, None] + alleles[:, None]].reshape(BLOCK, -1)
            codes = pairs.take(FOUNDERS * copied[0] + copied[1], axis=1)
            bed.write((codes[:, ::4] | codes[:, 1::4] << 2 | codes[:, 2::4] << 4 | codes[:, 3::4] << 6).tobytes())
    path.with_suffix(".fam").write_text("".join(f"f p{seed}-{i} 0 0 0 -9\n" for i in range(people)))
    path.with_suffix(".bim").write_text(
        "".join(f"{1 + j * CHROMOSOMES // variants} v{j} 0 {1_000 * (j + 1)} A C\n" for j in range(variants))
    )
    return np.eye(POPULATIONS)[home]
