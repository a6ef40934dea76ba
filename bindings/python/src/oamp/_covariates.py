"""What is known of each row, as fields of the program's table."""

from numbers import Real
from typing import Any

import numpy as np


def fields_of(covariates: Any, rows: int) -> dict[str, list[str]]:
    """From a data frame, a series or an array, whose rows are in the matrix's order."""
    if covariates is None:
        return {}
    if hasattr(covariates, "to_frame"):
        covariates = covariates.to_frame()
    if hasattr(covariates, "columns"):
        if len(set(map(str, covariates.columns))) < len(covariates.columns):
            raise ValueError(f"covariates has a name twice among {list(covariates.columns)}")
        columns = {str(name): covariates[name] for name in covariates.columns}
    else:
        table: Any = np.ma.filled(np.ma.asarray(covariates, dtype=object), np.nan)
        if table.ndim not in (1, 2):
            raise ValueError(
                f"covariates must be a data frame or an array with a row for each of X, got {covariates!r}"
            )
        columns = {f"covariate {j + 1}": column for j, column in enumerate(np.atleast_2d(table.T))}
    for values in columns.values():
        if len(values) != rows:
            raise ValueError(f"covariates has {len(values)} rows, but X has {rows}")
    return {name: _fields(values) for name, values in columns.items()}


def _fields(values: Any) -> list[str]:
    """A category gets a word in front, so that none is read as a number or as a gap."""
    categorical = str(values.dtype).lower().startswith(("categor", "enum"))
    known = [None if _is_gap(value) else value for value in values]
    if not categorical and all(isinstance(value, Real | np.bool_ | None) for value in known):
        return ["" if value is None else repr(float(value)) for value in known]
    return ["" if value is None else f"level {value}" for value in known]


def _is_gap(value: Any) -> bool:
    # pandas' NA refuses to be compared.
    return value is None or type(value).__name__ == "NAType" or bool(value != value)
