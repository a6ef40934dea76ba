"""What the estimator needs to know about the columns, beyond what the program reports."""

from collections.abc import Iterator

import numpy as np
import scipy.linalg
import scipy.sparse
from sklearn.utils.sparsefuncs import mean_variance_axis

from oamp._commands import Cells, Floats

_BLOCK_ENTRIES = 2**18


def dense_blocks(cells: Cells) -> Iterator[Floats]:
    """The rows as doubles, a few at a time, so that no whole copy is made."""
    rows = cells if isinstance(cells, np.ndarray) else cells.tocsr()
    step = max(1, _BLOCK_ENTRIES // cells.shape[1])
    for first in range(0, cells.shape[0], step):
        block = rows[first : first + step]
        yield np.asarray(block if isinstance(block, np.ndarray) else block.toarray(), dtype=float)


def moments(cells: Cells) -> tuple[Floats, Floats]:
    """Each column's mean and its variance over n, which are NaN if it has no values."""
    with np.errstate(all="ignore"):
        if isinstance(cells, np.ndarray):
            return _dense_moments(cells)
        means, variances, counts = mean_variance_axis(_summed(cells), axis=0, return_sum_weights=True)
        return np.where(counts > 0, means, np.nan).astype(float), np.where(counts > 0, variances, np.nan).astype(float)


def _dense_moments(cells: Floats) -> tuple[Floats, Floats]:
    sums, counts = cells.sum(axis=0, dtype=float), np.full(cells.shape[1], len(cells))
    # Passing over gaps takes several times as long.
    add = np.nansum if np.isnan(sums).any() else np.sum
    if add is np.nansum:
        sums = sum(np.nansum(block, axis=0) for block in dense_blocks(cells))
        counts = counts - np.isnan(cells).sum(axis=0)
    means = sums / counts
    return means, sum(add((block - means) ** 2, axis=0) for block in dense_blocks(cells)) / counts


def median_total(counts: Cells) -> float:
    """That of the rows that are not all zero."""
    totals = _row_totals(counts)
    return float(np.median(totals[totals > 0])) if (totals > 0).any() else 0.0


def log_counts(counts: Cells, total: float) -> Cells:
    """log(1 + count), with each row scaled to the total."""
    if ((counts if isinstance(counts, np.ndarray) else counts.data) < 0).any():
        raise ValueError("log-counts needs counts, but X has negative values")
    totals = _row_totals(counts)
    factors = (total / np.where(totals > 0, totals, 1)).astype(counts.dtype)
    if isinstance(counts, np.ndarray):
        scaled: Floats = counts * factors[:, None]
        return np.log1p(scaled, out=scaled)
    rows = scipy.sparse.csr_array(_summed(counts))
    values = np.log1p(rows.data * np.repeat(factors, np.diff(rows.indptr)))
    return scipy.sparse.csr_array((values, rows.indices, rows.indptr), shape=rows.shape)


def rank_for_share(cells: Cells, share: float, *, center: bool, scale: bool) -> int:
    """How many of PCA's components hold more than this share of the variance. A gap counts as its column's mean."""
    means, variances = map(np.nan_to_num, moments(cells))
    offsets = means if center else np.zeros_like(means)
    spreads = np.sqrt(variances + (means - offsets) ** 2)
    weights = 1 / np.where(scale & (spreads > 0), spreads, 1)
    gram: Floats
    if isinstance(cells, np.ndarray):
        prepared = (np.where(np.isnan(cells), means, cells) - offsets) * weights
        gram = prepared.T @ prepared if cells.shape[0] >= cells.shape[1] else prepared @ prepared.T
    else:
        gram = _sparse_gram(cells, means, offsets, weights)
    explained = np.cumsum(scipy.linalg.eigvalsh(gram, overwrite_a=True)[::-1].clip(0))
    return int(np.searchsorted(explained[:-1], share * explained[-1], side="right")) + 1


def _sparse_gram(cells: Cells, means: Floats, offsets: Floats, weights: Floats) -> Floats:
    """That of the shorter side. Centring comes last, since it would fill the matrix."""
    rows = scipy.sparse.csr_array(cells, dtype=float, copy=True)
    rows.data = np.where(np.isnan(rows.data), means[rows.indices], rows.data) * weights[rows.indices]
    offsets = offsets * weights
    if rows.shape[0] >= rows.shape[1]:
        return np.asarray((rows.T @ rows).toarray() - rows.shape[0] * np.outer(offsets, offsets))
    along = rows @ offsets
    return np.asarray((rows @ rows.T).toarray() - along - along[:, None] + offsets @ offsets)


def _row_totals(counts: Cells) -> Floats:
    if isinstance(counts, np.ndarray):
        return np.concatenate([np.nansum(block, axis=1) for block in dense_blocks(counts)])
    entries = counts.tocoo()
    return np.bincount(entries.row, np.nan_to_num(entries.data), counts.shape[0]).astype(float)


def _summed(cells: "scipy.sparse.csr_array[np.float64] | scipy.sparse.csc_array[np.float64]") -> Cells:
    """A sparse matrix may list an entry twice, and then means the sum."""
    if not cells.has_canonical_format:
        cells = cells.copy()
        cells.sum_duplicates()
    return cells
