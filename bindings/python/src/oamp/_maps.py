"""An xarray of more than two dimensions, whose samples are maps. The package does not need xarray itself."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from oamp._commands import Floats


@dataclass(frozen=True)
class Grid:
    """The dimensions after the first, which are stacked into columns."""

    sample_dimension: Any
    blank: Any

    @classmethod
    def of(cls, X: Any) -> Self | None:
        """None for any other input."""
        if not (hasattr(X, "dims") and getattr(X, "ndim", 0) > 2):
            return None
        first = X.isel({X.dims[0]: 0}, drop=True)
        # Without the samples' name and units, and without their coordinates, such as a depth that varies in time.
        coordinates = {name: value for name, value in first.coords.items() if X.dims[0] not in X.coords[name].dims}
        return cls(X.dims[0], type(X)(np.zeros(first.shape, dtype=bool), coordinates, first.dims))

    def stack(self, X: Any) -> Any:
        """A row for each map. Dimensions are matched by name, and a bare array is taken to be in the fit's order."""
        if hasattr(X, "dims"):
            if not set(self.blank.dims) <= set(X.dims) or X.ndim > self.blank.ndim + 1:
                raise ValueError(f"X needs the dimensions {self.blank.dims} and one of samples, but has {X.dims}")
            for name, index in self.blank.indexes.items():
                if name in X.indexes and not X.indexes[name].equals(index):
                    raise ValueError(f"X has other coordinates along {name!r} than the fit; reindex or interpolate it")
            X = X.transpose(..., *self.blank.dims).to_numpy()
        if np.shape(X)[-self.blank.ndim :] == self.blank.shape:
            return np.asanyarray(X).reshape(-1, self.blank.size)
        if np.ndim(X) != 2:
            raise ValueError(f"X needs maps of shape {self.blank.shape}, but has the shape {np.shape(X)}")
        return X

    def unstack(self, values: Floats, *leading: Any) -> Any:
        """The last axis as a map, after dimensions with these names."""
        shaped = values.reshape(*values.shape[:-1], *self.blank.shape)
        return type(self.blank)(shaped, self.blank.coords, (*leading, *self.blank.dims))
