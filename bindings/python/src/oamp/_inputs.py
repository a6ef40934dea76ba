"""From what users pass to what the program takes."""

import os
from typing import Any

import numpy as np
from sklearn.utils import check_array

from oamp._commands import Cells, Names
from oamp._covariates import fields_of, in_order_of
from oamp._files import files_of, is_location

# The arguments of scikit-learn's checks.
ACCEPTED = {"accept_sparse": ["csr", "csc"], "dtype": [np.float64, np.float32], "ensure_all_finite": "allow-nan"}


def unmasked(X: Any) -> Any:
    """With NaN for the masked entries, whose mask scikit-learn's checks would drop."""
    if isinstance(X, np.ma.MaskedArray):
        return np.ma.filled(X if X.dtype.kind in "fc" else X.astype(float), np.nan)
    return X


def checked_cells(X: Any) -> Cells:
    cells: Cells = check_array(unmasked(X), **ACCEPTED)
    return cells


def names_of(X: Any, labels: Any = None) -> Names:
    """Those of a data frame. Lists have a method called `index`, so the columns are what tell a frame."""
    if files_of(X) is not None:
        return Names(sources=by_name(labels=labels))
    columns = getattr(X, "columns", None)
    rows = None if columns is None else getattr(X, "index", None)
    labels = in_order_of(rows, labels, "labels")
    rows, columns = (None if names is None else list(names) for names in (rows, columns))
    return Names(rows, columns, kinds_of(labels))


def by_name(**known: Any) -> list[Names | str]:
    """What is known of the rows of `Files`, by its argument's name."""
    sources: list[Names | str] = []
    for what, given in known.items():
        flag = what.replace("_", "-")
        if is_location(given):
            sources.append(f"--{flag}={os.fspath(given)}")
        elif hasattr(given, "iloc") and what == "labels":
            sources.append(Names(list(given.index), groups=kinds_of(given)))
        elif hasattr(given, "iloc"):
            sources.append(Names(list(given.index), sheets={flag: fields_of(given, len(given), None, what)}))
        elif given is not None:
            raise ValueError(
                f"with files, {what} must be a file, the name of a column, or a data frame indexed by the rows' names"
            )
    return sources


def kinds_of(labels: Any) -> dict[str, list[object]] | None:
    """A data frame has a kind of labels in each column."""
    if hasattr(labels, "columns"):
        return {str(name): list(labels[name]) for name in labels.columns}
    return None if labels is None else {str(getattr(labels, "name", None) or "labels"): list(labels)}
