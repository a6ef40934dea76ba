"""What is known of each row, as fields of the program's table."""

from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np


def in_order_of(names: Sequence[object] | None, known: Any, what: str) -> Any:
    """A data frame or a series, lined up with rows of these names by its index. Anything else goes by order."""
    if names is None or not hasattr(known, "iloc"):
        return known
    wanted, offered = list(map(str, names)), list(map(str, known.index))
    if wanted == offered or set(wanted).isdisjoint(offered):
        return known
    # Such an index may mean nothing.
    numbered = len(wanted) == len(offered) and list(map(str, range(len(wanted)))) in (wanted, offered)
    places = {name: place for place, name in enumerate(offered)}
    lacking = [name for name in wanted if name not in places]
    if numbered and (lacking or len(set(wanted)) < len(wanted)):
        return known
    if numbered or lacking or len(places) < len(offered):
        fault = f"lacks the row {lacking[0]!r}" if lacking else "may number the rows" if numbered else "repeats a name"
        raise ValueError(
            f"the index of {what} is not that of X, and {fault}; line it up with .loc[X.index], "
            "or to go by order give it X's index with .set_axis(X.index)"
        )
    return known.iloc[[places[name] for name in wanted]]


def fields_of(
    covariates: Any, rows: int, names: Sequence[object] | None, what: str = "covariates"
) -> dict[str, list[str]]:
    """From a data frame, a series or an array, for so many rows with these names."""
    if covariates is None:
        return {}
    covariates = in_order_of(names, covariates, what)
    if hasattr(covariates, "to_frame"):
        covariates = covariates.to_frame()
    if hasattr(covariates, "columns"):
        if len(set(map(str, covariates.columns))) < len(covariates.columns):
            raise ValueError(f"{what} has a name twice among {list(covariates.columns)}")
        columns = {str(name): covariates[name] for name in covariates.columns}
    else:
        table: Any = np.ma.filled(np.ma.asarray(covariates, dtype=object), np.nan)
        if table.ndim not in (1, 2):
            raise ValueError(f"{what} must be a data frame or an array with a row for each of X, got {covariates!r}")
        columns = {f"{what.removesuffix('s')} {j + 1}": column for j, column in enumerate(np.atleast_2d(table.T))}
    for values in columns.values():
        if len(values) != rows:
            raise ValueError(f"{what} has {len(values)} rows, but X has {rows}")
    return {name: _fields(values) for name, values in columns.items()}


def _fields(values: Any) -> list[str]:
    """A category gets a word in front, so that none is read as a number or as a gap.

    A whole number has no decimal point, whatever its type, so that the program can tell codes.
    """
    categorical = str(values.dtype).lower().startswith(("categor", "enum"))
    known = [None if is_gap(value) else value for value in values]
    if not categorical and all(isinstance(value, Real | np.bool_ | None) for value in known):
        return ["" if value is None else repr(float(value)).removesuffix(".0") for value in known]
    return ["" if value is None else f"level {value}" for value in known]


def is_gap(value: Any) -> bool:
    # pandas' NA refuses to be compared.
    return value is None or type(value).__name__ == "NAType" or bool(value != value)
