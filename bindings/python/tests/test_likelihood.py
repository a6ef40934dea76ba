"""The Gaussian that a fit implies."""

import numpy as np
import pytest
import scipy.sparse
from conftest import Planted
from numpy.testing import assert_allclose
from scipy.stats import multivariate_normal
from sklearn.covariance import LedoitWolf
from sklearn.model_selection import GridSearchCV

from oamp import OAMP


def test_the_covariance_is_closer_to_the_truth_than_ledoit_and_wolfs(planted: Planted) -> None:
    units = np.geomspace(0.5, 2, 200)
    truth = (np.cov(planted.signal.T) + np.eye(200)) * np.outer(units, units)
    model = OAMP(2, scale=True).fit(planted.cells * units)
    theirs = LedoitWolf().fit(planted.cells * units).covariance_
    assert np.linalg.norm(model.get_covariance() - truth) < np.linalg.norm(theirs - truth)
    assert_allclose(model.get_covariance() @ model.get_precision(), np.eye(200), atol=1e-9)


def test_a_rows_score_is_the_density_of_its_observed_values(planted: Planted) -> None:
    model = OAMP(2).fit(planted.cells[:250])
    rows = planted.cells[250:254]
    rows[1, :50] = rows[3, :50] = rows[2, ::3] = np.nan
    covariance = model.get_covariance()
    densities = [
        multivariate_normal(model.mean_[seen], covariance[seen][:, seen]).logpdf(row[seen])
        for row, seen in zip(rows, ~np.isnan(rows), strict=True)
    ]
    assert_allclose(model.score_samples(rows), densities)
    assert model.score(rows) == pytest.approx(np.mean(densities))


def test_counts_are_scored_after_they_are_logged(planted: Planted) -> None:
    counts = np.random.default_rng(1).poisson(np.exp(planted.signal[:80, :30] - 4))
    totals = counts.sum(axis=1, keepdims=True)
    logged = np.log1p(counts / totals * np.median(totals[:60]))
    model = OAMP(1, normalize="log-counts").fit(scipy.sparse.csc_array(counts[:60]))
    densities = multivariate_normal(model.mean_, model.get_covariance()).logpdf(logged[60:])
    for rows in (counts[60:], scipy.sparse.csr_array(counts[60:])):
        assert_allclose(model.score_samples(rows), densities)


def test_constant_and_repeated_columns_leave_the_covariance_an_inverse(planted: Planted) -> None:
    cells = planted.cells[:40, [0, 0, 1, 2, 3]] * [1, 1, 0, 1, 1] + 0.1
    model = OAMP(5).fit(cells)
    assert_allclose(model.get_covariance() @ model.get_precision(), np.eye(5), atol=1e-5)


def test_a_grid_search_needs_no_labels(planted: Planted) -> None:
    search = GridSearchCV(OAMP(), {"n_components": [1, 2]}, cv=2, refit=False, error_score="raise")
    assert search.fit(planted.cells).best_params_ == {"n_components": 2}
