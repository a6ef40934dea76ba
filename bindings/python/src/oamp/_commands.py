"""The two commands, from arrays to arrays. Their files live in a temporary folder."""

import base64
import csv
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from oamp._covariates import is_gap
from oamp._files import Files
from oamp._helper import Helper, ask_if_running, job
from oamp._program import warn
from oamp._rest import Rest

Floats: TypeAlias = NDArray[np.floating[Any]]
Cells: TypeAlias = "Floats | scipy.sparse.csr_array[Any] | scipy.sparse.csc_array[Any]"
Input: TypeAlias = "Cells | Files"
Table: TypeAlias = dict[str, NDArray[Any]]

DISTANCES = ("t2", "t2_p", "q", "q_p")
COLUMN_TESTS = ("statistic", "p", "scan_p")

_TABLES = ("scores", "scores_sd", "loadings", "loadings_sd", "columns")
_UNKNOWN_FIT = 3
# Up to this many entries cross faster as text than as a file.
_FEW_ENTRIES = 2**15
_LONGEST_NAME = 50


@dataclass(frozen=True)
class Names:
    """What is known besides the values: names for warnings and the report, its groups, and each covariate's fields.

    The groups go by the name of their kind. `sheets` holds more fields, by the flag that takes them. With `Files`, the
    rows are not known yet, so `sources` holds tables that name their own, and the flags for those that are files.
    """

    rows: Sequence[object] | None = None
    columns: Sequence[object] | None = None
    groups: Mapping[str, Sequence[object]] | None = None
    covariates: Mapping[str, Sequence[str]] = field(default_factory=dict)
    sheets: Mapping[str, Mapping[str, Sequence[str]]] = field(default_factory=dict)
    sources: Sequence["Names | str"] = ()


@dataclass(frozen=True)
class Fit:
    """What `denoise` leaves."""

    scores: Floats
    scores_sd: Floats
    loadings: Floats
    loadings_sd: Floats
    centers: Floats
    scales: Floats
    summary: dict[str, Any]
    rest: Rest
    factor_model: Floats
    centered_share: float
    asked: dict[str, Floats]


@dataclass(frozen=True)
class Answers:
    """What `question` finds of some rows. `table` holds their distances, and any labels that were asked for."""

    scores: Floats
    scores_sd: Floats
    table: Table


def denoise(
    cells: Input, names: Names, flags: Sequence[str], *, progress: bool | None, asked: Sequence[str] = ()
) -> Fit:
    """Fit a matrix. It may also be asked for "distances", "column_tests" and "corrected"."""
    # The launcher in a clone loads Spark only if its arguments ask for it.
    on_spark = re.search("--engine[ =]spark", " ".join(flags), re.IGNORECASE)
    with job(flags if on_spark else ()) as (helper, folder):
        out = folder / "out"
        arguments = [*_hand_over(cells, names, folder), "--out", str(out), "--progress", *flags]
        arguments += ["--tables", ",".join([*_TABLES, *asked, *(["names"] if isinstance(cells, Files) else [])])]
        arguments += ["--test-columns"] if "column_tests" in asked else []
        arguments += ["--corrected", str(folder / "corrected.npy")] if "corrected" in asked else []
        arguments += [] if on_spark or isinstance(cells, Files) else ["--later"]
        helper.ask("denoise", *arguments, "--factor-model", str(folder / "model.npy"), progress=progress)
        rest = Rest.of(helper, out)
        if isinstance(cells, Files):
            cells._take_names(out)
        model = np.load(folder / "model.npy")
        centers, scales = np.load(out / "columns.npy").T
        fit = Fit(
            scores=np.load(out / "scores.npy"),
            scores_sd=np.load(out / "scores_sd.npy"),
            loadings=np.load(out / "loadings.npy"),
            loadings_sd=np.load(out / "loadings_sd.npy"),
            centers=centers,
            scales=scales,
            summary=json.loads((out / "summary.json").read_bytes()),
            rest=rest,
            factor_model=model[:-1],
            centered_share=model[-1, 0],
            asked={name: np.load((folder if name == "corrected" else out) / f"{name}.npy") for name in asked},
        )
    warn(fit.summary["warnings"])
    return fit


def project(
    stored: dict[str, bytes], cells: Input, names: Names, flags: Sequence[str], *, progress: bool | None
) -> tuple[Floats, Floats]:
    """The scores of rows against a stored fit, and their standard deviations."""
    if (few := _project_few(_key(stored), cells, names)) is not None:
        return few
    with job() as (helper, folder):
        reply = _ask_of_fit(helper, folder, stored, cells, names, flags, progress=progress)
        scores, deviations = np.load(folder / "scores.npy"), np.load(folder / "scores_sd.npy")
    warn(reply["warnings"])
    return scores, deviations


def question(
    stored: dict[str, bytes], cells: Input, names: Names, flags: Sequence[str], *, progress: bool | None
) -> Answers:
    """The same with what the flags ask: "--distances", "--assign" or both."""
    with job() as (helper, folder):
        reply = _ask_of_fit(helper, folder, stored, cells, names, flags, progress=progress)
        table = by_heading(DISTANCES, np.load(folder / "distances.npy")) if "--distances" in flags else {}
        table |= {key: np.array(reply[key]) for key in ("label", "probability", "unfamiliar") if key in reply}
        answers = Answers(np.load(folder / "scores.npy"), np.load(folder / "scores_sd.npy"), table)
    warn(reply["warnings"])
    return answers


def by_heading(headings: Sequence[str], values: Floats) -> Table:
    return dict(zip(headings, values.T, strict=True))


def has_distances(stored: dict[str, bytes]) -> bool:
    """A fit from an earlier release has none."""
    return b"\ntable,limits," in stored["fit.oamp"]


def log_densities(stored: dict[str, bytes], model: Floats, cells: Input, names: Names, flags: Sequence[str]) -> Floats:
    """That of each row under a fit's factor model."""
    with job() as (helper, folder):
        np.save(folder / "model.npy", model)
        flags = ["--factor-model", str(folder / "model.npy"), *flags]
        reply = _ask_of_fit(helper, folder, stored, cells, names, flags, progress=False)
        densities: Floats = np.load(folder / "densities.npy")[0]
    warn(reply["warnings"])
    return densities


def _key(stored: dict[str, bytes]) -> str:
    # Bytes remember their hash, so a large fit is read only once.
    return str([(len(content), hash(content)) for content in stored.values()])


def _ask_of_fit(
    helper: Helper,
    folder: Path,
    stored: dict[str, bytes],
    cells: Input,
    names: Names,
    flags: Sequence[str],
    *,
    progress: bool | None,
) -> dict[str, Any]:
    """The fit is sent only if the helper does not know it."""
    request = ["score", _key(stored), *_hand_over(cells, names, folder), *flags]
    request += ["--out", str(folder)] if isinstance(cells, Files) else []
    reply = helper.ask(*request, progress=progress)
    if reply["status"] == _UNKNOWN_FIT:
        (folder / "fit").mkdir()
        for name, content in stored.items():
            # The names may come from a file that someone else made.
            (folder / "fit" / Path(name).name).write_bytes(content)
        reply = helper.ask(*request, "--fit", str(folder / "fit"), progress=progress)
    if isinstance(cells, Files):
        cells._take_names(folder)
    return reply


def _project_few(key: str, cells: Input, names: Names) -> tuple[Floats, Floats] | None:
    """The same without files, or None unless the entries are few and a helper is running that knows the fit."""
    if isinstance(cells, Files) or cells.shape[0] * cells.shape[1] > _FEW_ENTRIES or names.covariates:
        return None
    rows = np.asarray(cells if isinstance(cells, np.ndarray) else cells.toarray(), "<f8")
    numbers = base64.b64encode(rows.tobytes()).decode()
    reply = ask_if_running("rows", key, str(rows.shape[1]), numbers, _lines(names.rows), _lines(names.columns))
    if reply is None or reply["status"] == _UNKNOWN_FIT:
        return None
    warn(reply["warnings"])
    scores, deviations = (np.frombuffer(base64.b64decode(reply[table]), "<f8") for table in ("scores", "scores_sd"))
    return scores.reshape(len(rows), -1), deviations.reshape(len(rows), -1)


def _hand_over(cells: Input, names: Names, folder: Path) -> list[str]:
    """Write the input's files, and return the arguments that name them."""
    if isinstance(cells, Files):
        arguments = cells._arguments(folder)
        for source in names.sources:
            arguments += [source] if isinstance(source, str) else _write_sheets(source, source.rows or (), folder)
        return arguments
    matrix = folder / "X"
    with matrix.open("wb") as file:
        if isinstance(cells, np.ndarray):
            np.save(file, cells)
        else:
            scipy.sparse.save_npz(file, cells, compressed=False)
    arguments = [str(matrix)]
    has_sheets = names.groups is not None or names.covariates or any(names.sheets.values())
    if has_sheets and not _are_keys(names.rows or ()):
        names = replace(names, rows=None)
    for side, given in (("row", names.rows), ("column", names.columns)):
        if given is not None:
            path = folder / f"{side}-names"
            path.write_text(_lines(given), encoding="utf-8", errors="replace")
            arguments += [f"--{side}-names-from", str(path)]
    return arguments + _write_sheets(names, names.rows or range(1, cells.shape[0] + 1), folder)


def _write_sheets(names: Names, rows: Sequence[object], folder: Path) -> list[str]:
    arguments = []
    sheets = {flag: fields for flag, fields in {"covariates": names.covariates, **names.sheets}.items() if fields}
    kinds = names.groups or {}
    for place, (name, groups) in enumerate(kinds.items()):
        # The report calls a kind by its file's name.
        path = folder / f"labels-{place}" / (re.sub(r"[^\w -]", "_", name)[:_LONGEST_NAME] + ".csv")
        path.parent.mkdir()
        labels = ("" if is_gap(group) else group for group in groups)
        arguments += ["--labels", _write_table(path, zip(rows, labels, strict=True))]
    for flag, fields in sheets.items():
        lines = [("row name", *fields), *zip(rows, *fields.values(), strict=True)]
        arguments += [f"--{flag}", _write_table(folder / flag, lines)]
    return arguments


def _are_keys(names: Sequence[object]) -> bool:
    """Tables are matched to rows by name, so names that repeat, or are blank, give way to numbers."""
    return len(set(map(_one_line, names)) - {""}) == len(names)


def _write_table(path: Path, lines: Iterable[Iterable[object]]) -> str:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as table:
        csv.writer(table, quoting=csv.QUOTE_ALL).writerows(map(_one_line, line) for line in lines)
    return str(path)


def _lines(names: Sequence[object] | None) -> str:
    return "".join(f"{_one_line(name)}\n" for name in names or ())


def _one_line(name: object) -> str:
    return " ".join(str(name).split())
