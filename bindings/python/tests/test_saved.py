"""What earlier releases saved, by saved/make.py. A name ends in the version of the stored fit that is inside."""

import gzip
import pickle
from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.base import clone

import oamp

SAVED = Path(__file__).parent / "saved"

pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")


def unpickled(name: str) -> Any:
    """A model of the first 40 rows, all the rows, their other arguments, and the scores that its release gave them."""
    return pickle.loads(gzip.decompress((SAVED / f"{name}.pickle.gz").read_bytes()))


@pytest.mark.parametrize("name", ["scaled-whitened-fit-3", "covariates-fit-3"])
def test_a_pickle_gives_the_scores_that_it_gave(name: str) -> None:
    model, rows, arguments, scores = unpickled(name)
    assert_allclose(model.transform(rows, **arguments), scores, atol=1e-9)
    assert model.inverse_transform(scores).shape == rows.shape


def test_a_pickle_of_version_2_keeps_its_own_rows_and_puts_new_ones_well_within_their_error_bars() -> None:
    model, rows, _, before = unpickled("scaled-whitened-fit-2")
    scores, deviations = model.transform(rows, return_std=True)
    assert_allclose(scores[: model.n_samples_], before[: model.n_samples_])
    assert np.all(abs(scores - before) < 0.1 * deviations)
    assert model.inverse_transform(scores).shape == rows.shape


@pytest.mark.parametrize("version", [2, 3])
def test_a_pickle_gets_the_defaults_of_newer_parameters(version: int) -> None:
    model = unpickled(f"scaled-whitened-fit-{version}")[0]
    assert clone(model).get_params() == oamp.OAMP(2, scale=True, whiten=True).get_params()


def test_a_pickle_has_a_likelihood_only_if_it_was_saved_with_one() -> None:
    model, rows, _, _ = unpickled("scaled-whitened-fit-3")
    assert model.score(rows) > model.score(rows[:, ::-1])
    with pytest.raises(ValueError, match="fit it again"):
        unpickled("scaled-whitened-fit-2")[0].score(rows)


def test_an_h5ad_places_cells_where_it_did() -> None:
    reference = anndata.read_h5ad(SAVED / "variable-genes-fit-3.h5ad")
    query = anndata.AnnData(reference.uns["query"]["X"])
    oamp.project(query, reference)
    assert_allclose(query.obsm["X_pca"], reference.uns["query"]["X_pca"], atol=1e-5)


def test_an_h5ad_without_a_fit_keeps_its_report_and_can_be_fitted_again() -> None:
    reference = anndata.read_h5ad(SAVED / "variable-genes-no-fit.h5ad")
    assert "<svg" in oamp.Report(reference.uns["pca"]["report"]).html
    with pytest.raises(ValueError, match=r"run oamp\.pca"):
        oamp.project(reference, reference)
    before = reference.obsm["X_pca"][:, 0]
    oamp.pca(reference, 2)
    assert abs(np.corrcoef(oamp.project(reference, reference, copy=True).obsm["X_pca"][:, 0], before)[0, 1]) > 0.95
