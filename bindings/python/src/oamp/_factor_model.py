"""The Gaussian that a fit implies: a covariance of low rank plus a diagonal."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from oamp._commands import Floats

# A column that the components explain wholly still needs some noise for the covariance to have an inverse.
_LEAST_NOISE = 1e-9


@dataclass(frozen=True)
class FactorModel:
    """A row is `mean + factors @ z + noise`, with z standard normal. A column that had no values has a mean of NaN."""

    mean: Floats
    factors: Floats
    noise: Floats

    @classmethod
    def matching(cls, mean: Floats, factors: Floats, variances: Floats, uncertainty: Floats) -> Self:
        """Each column's noise is what the factors leave of its variance.

        That difference can be negative, so it is at least the `uncertainty` of the column's denoised values.
        """
        noise = np.maximum(variances - np.sum(factors**2, axis=1), np.maximum(uncertainty, _LEAST_NOISE * variances))
        varies = variances > (np.finfo(float).eps * mean) ** 2 * 1e6
        return cls(mean, factors, np.where(varies, noise, noise[varies].min() if varies.any() else 1))

    def covariance(self) -> Floats:
        return self._blanked(self.factors @ self.factors.T + np.diag(self.noise))

    def precision(self) -> Floats:
        """By Woodbury's identity."""
        weighted = self.factors / self.noise[:, None]
        inner = np.eye(self.factors.shape[1]) + self.factors.T @ weighted
        return self._blanked(np.diag(1 / self.noise) - weighted @ np.linalg.solve(inner, weighted.T))

    def log_densities(self, rows: Floats) -> Floats:
        """That of each row's observed values."""
        white = (rows - self.mean) / np.sqrt(self.noise)
        factors = self.factors / np.sqrt(self.noise)[:, None]
        alike: dict[bytes, list[int]] = {}
        for row, gaps in enumerate(np.isnan(white)):
            alike.setdefault(gaps.tobytes(), []).append(row)
        densities = np.empty(len(rows))
        for group in alike.values():
            seen = ~np.isnan(white[group[0]])
            densities[group] = _log_densities(white[group][:, seen], factors[seen]) - np.log(self.noise[seen]).sum() / 2
        return densities

    def _blanked(self, matrix: Floats) -> Floats:
        empty = np.isnan(self.mean)
        matrix[empty] = matrix[:, empty] = np.nan
        return matrix


def _log_densities(rows: Floats, factors: Floats) -> Floats:
    """In noise of unit variance. The quadratic form is taken as two sums of squares, so that nothing cancels."""
    inner = np.eye(factors.shape[1]) + factors.T @ factors
    z = np.linalg.solve(inner, (rows @ factors).T).T
    distances = np.sum((rows - z @ factors.T) ** 2, axis=1) + np.sum(z**2, axis=1)
    return np.asarray(-(distances + np.linalg.slogdet(inner)[1] + rows.shape[1] * np.log(2 * np.pi)) / 2)
