"""OAMP beside scikit-learn's PCA, and against a planted signal."""

import pickle
from typing import Any

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from conftest import Planted
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.decomposition import PCA
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline

from oamp import OAMP

Fitted = tuple[OAMP, np.ndarray]


def cos2(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.sum(a * b, axis=0) ** 2 / np.sum(a * a, axis=0) / np.sum(b * b, axis=0)


def test_the_attributes_are_in_pcas_layout_and_units(planted: Planted, fitted: Fitted) -> None:
    model, scores = fitted
    pca = PCA(2, svd_solver="full").fit(planted.cells[:250])
    assert (model.n_components_, model.n_samples_, model.n_features_in_) == (2, 250, 200)
    assert_allclose(model.mean_, pca.mean_)
    assert_allclose(np.linalg.norm(model.components_, axis=1), 1)
    assert cos2(model.components_.T, pca.components_.T).min() > 0.9
    # PCA's variances count the noise along each component too.
    for name in ("explained_variance_", "explained_variance_ratio_", "singular_values_", "noise_variance_"):
        assert_allclose(getattr(model, name), getattr(pca, name), rtol=0.4, err_msg=name)
    total = planted.cells[:250].var(axis=0, ddof=1).sum()
    assert_allclose(model.explained_variance_ / model.explained_variance_ratio_, total)
    assert_allclose(scores.var(axis=0), model.explained_variance_, rtol=0.3)


def test_the_scores_beat_pcas_as_the_accuracies_say(planted: Planted, fitted: Fitted) -> None:
    model, scores = fitted
    truth = planted.u[:250] - planted.u[:250].mean(axis=0)
    ours, theirs = cos2(scores, truth), cos2(PCA(2, svd_solver="full").fit_transform(planted.cells[:250]), truth)
    assert (ours > theirs).all()
    assert_allclose(model.accuracy_, ours, atol=0.1)
    assert_allclose(model.pca_accuracy_, theirs, atol=0.1)
    assert model.scores_sd_.shape == scores.shape


def test_fitted_rows_keep_their_scores_in_any_order_and_among_new_ones(planted: Planted, fitted: Fitted) -> None:
    model, scores = fitted
    assert_allclose(model.transform(planted.cells[:250]), scores)
    order = np.random.default_rng(2).permutation(300)[:120]
    mixed, deviations = model.transform(scipy.sparse.csr_array(planted.cells[order]), return_std=True)
    old = order < 250
    assert_allclose(mixed[old], scores[order[old]])
    assert_allclose(deviations[old], model.scores_sd_[order[old]])
    assert cos2(mixed[~old], planted.u[order[~old]]).min() > 0.6
    assert_allclose(mixed[~old].std(axis=0), scores.std(axis=0), rtol=0.25)


def test_a_pickle_scores_new_rows_alike(planted: Planted, fitted: Fitted) -> None:
    model, new = fitted[0], planted.cells[250:]
    assert_array_equal(pickle.loads(pickle.dumps(model)).transform(new), model.transform(new))


@pytest.mark.parametrize("convert", [np.asarray, scipy.sparse.csr_array])
@pytest.mark.parametrize("shape", [(60, 20), (20, 60)])
def test_a_share_of_the_variance_gives_pcas_number_of_components(
    planted: Planted, convert: Any, shape: tuple[int, int]
) -> None:
    cells = planted.cells[: shape[0], : shape[1]] * np.geomspace(1, 30, shape[1])
    for scale, prepared in ((False, cells), (True, cells / cells.std(axis=0))):
        wanted = PCA(0.6, svd_solver="full").fit(prepared).n_components_
        assert OAMP(0.6, scale=scale).fit(convert(cells)).n_components_ == wanted


def test_mle_is_our_own_choice(planted: Planted, fitted: Fitted) -> None:
    assert_array_equal(OAMP("mle").fit_transform(planted.cells[:250]), fitted[1])


@pytest.mark.parametrize("dtype", [float, int])
def test_masked_entries_are_gaps(planted: Planted, dtype: type) -> None:
    cells = np.round(10 * planted.cells[:60, :40])
    cells[np.random.default_rng(6).random(cells.shape) < 0.1] = np.nan
    masked = np.ma.masked_equal(np.nan_to_num(cells, nan=-999).astype(dtype), -999)
    model = OAMP(1).fit(masked[:50])
    assert model.summary_["missing_cells"] == np.isnan(cells[:50]).sum()
    assert_array_equal(model.transform(masked), model.transform(cells))


def test_a_column_with_no_values_comes_back_as_nan(planted: Planted) -> None:
    cells = planted.cells[:60, :40]
    cells[:, 3] = np.nan
    model = OAMP(1)
    restored = model.inverse_transform(model.fit_transform(cells))
    for values in (model.mean_, restored, model.get_covariance().diagonal()):
        assert_array_equal(np.isnan(values), np.broadcast_to(np.arange(40) == 3, values.shape))
    assert np.isfinite(model.score(planted.cells[60:, :40]))


def test_gaps_scaling_and_whitening_are_undone_by_inverse_transform(planted: Planted) -> None:
    units = np.geomspace(1e-3, 1e3, 200)
    cells = planted.cells * units
    cells[np.random.default_rng(3).random(cells.shape) < 0.1] = np.nan
    model = OAMP(2, scale=True, whiten=True)
    scores = model.fit_transform(cells)
    assert_allclose(scores.std(axis=0, ddof=1), 1)
    assert_allclose(model.scale_, np.nanstd(cells, axis=0), rtol=0.01)
    assert_allclose(model.transform(cells[::-3]), scores[::-3])
    # The noise has a variance of 1, and the components one of 0.12.
    assert np.mean((model.inverse_transform(scores) / units - planted.signal) ** 2) < 0.04
    with pytest.raises(ValueError, match="2 components"):
        model.inverse_transform(scores[:, :1])


@pytest.mark.parametrize(
    "convert",
    [np.asfortranarray, scipy.sparse.csc_matrix, scipy.sparse.coo_array, lambda x: pd.DataFrame(x).astype("Int64")],
    ids=["fortran", "csc", "coo", "nullable"],
)
def test_every_container_gives_the_same_cells(planted: Planted, convert: Any) -> None:
    counts = np.random.default_rng(4).poisson(np.exp(2 * (planted.signal - 8))[:80, :60] * 20)
    model = OAMP(1, normalize="log-counts").fit(convert(counts))
    totals = counts.sum(axis=1, keepdims=True)
    logged = np.log1p(counts / totals * np.median(totals))
    assert_allclose(model.mean_, logged.mean(axis=0), rtol=1e-5)
    assert_allclose(model.summary_["total_variance"], logged.var(axis=0, ddof=1).sum(), rtol=1e-5)


def test_set_output_keeps_the_index(planted: Planted) -> None:
    model = OAMP(2).set_output(transform="pandas")
    scores = model.fit_transform(planted.frame)
    assert list(scores.columns) == ["oamp0", "oamp1"]
    assert list(model.feature_names_in_) == list(planted.frame.columns)
    pd.testing.assert_frame_equal(model.transform(planted.frame.iloc[7:2:-1]), scores.iloc[7:2:-1])


def test_it_runs_in_a_parallel_pipeline(planted: Planted) -> None:
    pipeline = make_pipeline(OAMP(2, n_jobs=-2), LogisticRegression())
    assert cross_val_score(pipeline, planted.frame, planted.u[:, 0], cv=2, n_jobs=2, error_score="raise").min() > 0.9


def test_a_gross_cell_takes_a_component_only_if_outliers_are_kept(planted: Planted) -> None:
    cells = planted.cells
    cells[4, 7] = 1e6
    assert abs(OAMP(1).fit(cells).components_[0, 7]) < 0.5
    assert abs(OAMP(1, keep_outliers=True).fit(cells).components_[0, 7]) > 0.99


def test_noise_has_no_components() -> None:
    noise = np.random.default_rng(5).normal(size=(100, 80))
    model = OAMP().fit(noise[:90])
    scores = model.transform(noise)
    assert scores.shape == (100, 0)
    assert_allclose(model.inverse_transform(scores)[0], noise[:90].mean(axis=0))


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"n_components": 1.5}, "whole number"),
        ({"n_components": "all"}, "whole number"),
        ({"scale": "rows"}, "True or False"),
        ({"options": "--balance"}, "list of words"),
        ({"options": ["--u-prior", "no-such"]}, "no-such"),
        ({"n_components": 1000}, "1,?000"),
    ],
)
def test_wrong_parameters_are_refused(planted: Planted, parameters: dict[str, Any], words: str) -> None:
    with pytest.raises(ValueError, match=words):
        OAMP(**parameters).fit(planted.cells)


@pytest.mark.filterwarnings("ignore::oamp.OampWarning")
def test_linear_scores_are_a_linear_map_of_new_rows(planted: Planted) -> None:
    model = OAMP(2, scores="linear").fit(planted.cells[:250])
    one, other = planted.cells[250:275], planted.cells[275:]
    assert_allclose(model.transform((one + other) / 2), (model.transform(one) + model.transform(other)) / 2, atol=1e-5)
