"""A matrix that stays in its files, for the program to read."""

import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, TypeAlias

Location: TypeAlias = str | os.PathLike[str]
Listed: TypeAlias = Location | Iterable[object] | None


class Files:
    """Files to give `OAMP` in place of a matrix, so that Python never holds it.

    Parameters
    ----------
    *paths : str or path
        Files in any format that the program reads, folders of them, or PLINK prefixes. Genotypes are joined by
        variants, and all else by rows.
    keep, remove : str, path, iterable or None
        The only rows to use, and rows to leave out: a file with one on each line, or their names. A person may be a
        pair of FID and IID.
    extract, exclude : str, path, iterable or None
        The same for the columns.
    options : sequence of str
        More flags for reading, such as ``["--chromosomes", "1-22"]``.

    Attributes
    ----------
    row_names, column_names : list of str
        Those of the matrix, once a model has read it.
    """

    def __init__(
        self,
        *paths: Location,
        keep: Listed = None,
        remove: Listed = None,
        extract: Listed = None,
        exclude: Listed = None,
        options: Sequence[str] = (),
    ) -> None:
        if not paths or not all(map(is_location, paths)):
            raise ValueError(f"Files takes one or more paths, as in Files(*paths); got {paths!r}")
        if isinstance(options, str):
            raise ValueError(f"options must be a list of words, such as {options.split()}")
        lists = {"keep": keep, "remove": remove, "extract": extract, "exclude": exclude}
        self._paths = [os.fspath(path) for path in paths]
        self._lists = {flag: _listed(given) for flag, given in lists.items() if given is not None}
        self._options = list(map(str, options))
        self.row_names: list[str] = []
        self.column_names: list[str] = []

    def _arguments(self, folder: Path) -> list[str]:
        arguments = [*self._paths, *self._options]
        for flag, given in self._lists.items():
            if not isinstance(given, str):
                (folder / flag).write_text("\n".join(given), encoding="utf-8")
            arguments += [f"--{flag}", given if isinstance(given, str) else str(folder / flag)]
        return arguments

    def _take_names(self, folder: Path) -> None:
        names = json.loads((folder / "names.json").read_bytes())
        self.row_names, self.column_names = names["rows"], names["columns"]


def is_location(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def files_of(X: Any) -> Files | None:
    """None unless X is `Files`, a path, or a list of paths."""
    if isinstance(X, Files):
        return X
    paths = X if isinstance(X, list | tuple) else [X]
    return Files(*paths) if paths and all(map(is_location, paths)) else None


def _listed(given: Location | Iterable[object]) -> str | list[str]:
    """A file's path, or the lines of one."""
    if isinstance(given, str | os.PathLike):
        return os.fspath(given)
    # A data frame would give its headings.
    items = given.itertuples(index=False) if hasattr(given, "itertuples") else given
    return [" ".join(map(str, item)) if isinstance(item, tuple | list) else str(item) for item in items]
