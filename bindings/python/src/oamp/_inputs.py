"""From what users pass to what the program takes."""

from typing import Any

import numpy as np
from sklearn.utils import check_array

from oamp._commands import Cells, Names
from oamp._covariates import in_order_of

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
    columns = getattr(X, "columns", None)
    rows = None if columns is None else getattr(X, "index", None)
    labels = in_order_of(rows, labels, "labels")
    rows, columns = (None if names is None else list(names) for names in (rows, columns))
    return Names(rows, columns, kinds_of(labels))


def kinds_of(labels: Any) -> dict[str, list[object]] | None:
    """A data frame has a kind of labels in each column."""
    if hasattr(labels, "columns"):
        return {str(name): list(labels[name]) for name in labels.columns}
    return None if labels is None else {str(getattr(labels, "name", None) or "labels"): list(labels)}
