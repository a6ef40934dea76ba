"""The Gaussian that a fit implies."""

import numpy as np
import pytest
import scipy.sparse
from conftest import Planted
from numpy.testing import assert_allclose
from scipy.stats import multivariate_normal
from sklearn.covariance import LedoitWolf
from sklearn.model_selection import GridSearchCV

from oamp import OAMP, OampWarning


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


def test_a_grid_search_stops_at_the_true_rank(planted: Planted) -> None:
    search = GridSearchCV(OAMP(), {"n_components": [6, 4, 3, 2]}, cv=2, refit=False, error_score="raise")
    assert list(search.fit(planted.cells).cv_results_["rank_test_score"]) == [4, 3, 2, 1]


@pytest.mark.parametrize("options", [[], ["--missing", "1e6"]])
def test_an_entry_that_the_fit_took_for_missing_changes_nothing(planted: Planted, options: list[str]) -> None:
    gross, gapped = planted.cells, planted.cells
    gross[7, 9], gapped[7, 9] = 1e6, np.nan
    model, clean = OAMP(2, options=options).fit(gross), OAMP(2).fit(gapped)
    assert_allclose(model.get_covariance(), clean.get_covariance(), atol=1e-6)
    with pytest.warns(OampWarning, match="treated as missing: '8'"):
        assert model.score(gross) == pytest.approx(clean.score(gapped))
    assert OAMP(0.2, options=options).fit(gross).n_components_ == OAMP(0.2).fit(gapped).n_components_ > 2


def test_amounts_are_scored_after_they_are_logged(planted: Planted) -> None:
    cells = planted.cells[:80, :30]
    logged = OAMP(1, normalize="log").fit(np.exp(cells))
    assert_allclose(logged.score_samples(np.exp(cells)), OAMP(1).fit(cells).score_samples(cells), rtol=1e-5)


def test_a_fit_with_no_components_has_independent_columns() -> None:
    cells = np.random.default_rng(2).normal(size=(100, 20))
    model = OAMP().fit(cells)
    assert_allclose(model.get_covariance(), np.diag(cells.var(axis=0, ddof=1)))
    assert_allclose(model.score_samples(cells), multivariate_normal(model.mean_, model.get_covariance()).logpdf(cells))


def test_values_whose_variance_overflows_keep_their_scores(planted: Planted) -> None:
    cells = planted.cells[:100, :80]
    model = OAMP(1, whiten=True)
    assert_allclose(model.fit_transform(cells * 1e160), OAMP(1, whiten=True).fit_transform(cells), atol=1e-4)
    assert np.isposinf(model.explained_variance_).all()
