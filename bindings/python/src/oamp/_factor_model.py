"""The Gaussian that a fit implies, as the program estimated it: a covariance of low rank plus a diagonal."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from oamp._commands import Floats


@dataclass(frozen=True)
class FactorModel:
    """A row is `mean + factors @ z + noise`, with z standard normal. A column that had no values has a mean of NaN."""

    mean: Floats
    factors: Floats
    noise: Floats

    @classmethod
    def of(cls, lines: Floats) -> Self:
        """From the program's line for each column, which has the noise's deviation and not its variance."""
        with np.errstate(over="ignore"):
            return cls(lines[:, 0], lines[:, 2:], lines[:, 1] ** 2)

    def lines(self) -> Floats:
        if np.isinf(self.noise).any():
            raise ValueError("the columns' variances are too large for a double; divide X by a power of ten")
        return np.column_stack([self.mean, np.sqrt(self.noise), self.factors])

    def covariance(self) -> Floats:
        return self._blanked(self.factors @ self.factors.T + np.diag(self.noise))

    def precision(self) -> Floats:
        """By Woodbury's identity."""
        weighted = self.factors / self.noise[:, None]
        inner = np.eye(self.factors.shape[1]) + self.factors.T @ weighted
        return self._blanked(np.diag(1 / self.noise) - weighted @ np.linalg.solve(inner, weighted.T))

    def _blanked(self, matrix: Floats) -> Floats:
        empty = np.isnan(self.mean)
        matrix[empty] = matrix[:, empty] = np.nan
        return matrix
