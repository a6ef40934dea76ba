"""Distances, labels, column tests, protected effects, rotations and weights."""

import pickle
from pathlib import Path

import anndata
import numpy as np
import pandas as pd
import pytest
from conftest import Planted
from numpy.testing import assert_allclose
from sklearn.decomposition import PCA

import oamp
from oamp import OAMP

pytestmark = pytest.mark.filterwarnings("ignore::oamp.OampWarning")


def kinds(planted: Planted) -> np.ndarray:
    return np.where(planted.u[:, 0] > 0, "up, é", "down")


def test_a_pickled_model_finds_odd_rows_and_labels(planted: Planted) -> None:
    labels = pd.Series(kinds(planted)[:250]).mask(np.arange(250) < 50)
    model = pickle.loads(pickle.dumps(OAMP().fit(planted.cells[:250], labels=labels)))
    new = planted.cells[250:]
    new[0, :20] += 4

    assert list(np.flatnonzero(model.distances(new)["q_p"] < 1e-4)) == [0]
    assigned = pd.DataFrame(model.assign(new))
    assert list(assigned.label[1:]) == list(kinds(planted)[251:])
    assert assigned.unfamiliar[0]
    with pytest.raises(ValueError, match="no labels"):
        OAMP().fit(planted.cells).assign(new)


def test_weights_are_repeated_rows(planted: Planted) -> None:
    weights = np.where(planted.u[:, 0] > 0, 30, 1)
    cells = planted.signal + (planted.cells - planted.signal) / 10
    model, pca = OAMP(1).fit(cells, row_weights=weights), PCA(1).fit(np.repeat(cells, weights, axis=0))
    assert_allclose(model.mean_, pca.mean_)
    assert abs(model.components_ @ pca.components_.T) > 0.99


def test_rotated_loadings_have_error_bars_and_tests() -> None:
    random = np.random.default_rng(0)
    blocks = np.kron(np.eye(3), np.ones(20))[:2]
    model = OAMP(2, rotate="varimax", test_columns=True).fit(
        random.normal(size=(400, 2)) @ blocks + random.normal(size=(400, 60))
    )
    errors = model.components_[np.argsort(model.components_.argmax(axis=1))] - blocks / np.sqrt(20)
    assert 0.5 < errors.std() / model.components_sd_.mean() < 2
    assert list(np.flatnonzero(model.column_tests_["p"] < 1e-6)) == list(range(40))


def test_anndata_gets_its_tables_and_can_be_saved(planted: Planted, tmp_path: Path) -> None:
    ill = planted.u[:, 0] > 0
    batch = ill ^ (np.arange(300) % 6 == 0)
    obs = pd.DataFrame({"kind": kinds(planted), "batch": np.where(batch, "a", "b")}, planted.frame.index)
    cells = anndata.AnnData(planted.cells + 3 * np.outer(batch, np.arange(200) % 2), obs)
    reference, query = cells[:250].copy(), cells[250:].copy()

    oamp.pca(
        reference, 2, labels=["kind", "batch"], covariates="batch", protect="kind", corrected="fixed", test_columns=True
    )
    reference.write_h5ad(tmp_path / "saved.h5ad")
    oamp.project(query, anndata.read_h5ad(tmp_path / "saved.h5ad"), assign=True)

    assert (reference.layers["fixed"] - planted.cells[:250]).std(axis=0).mean() < 0.1
    assert "labels: batch" in reference.uns["pca"]["report"]
    assert reference.varm["PCs_sd"].shape == (200, 2)
    assert (reference.var.pca_p < 0.01).mean() > 0.5
    assert (query.obs.pca_label == query.obs.kind).mean() > 0.95
    for table in (reference.obs, query.obs):
        assert 0.3 < table.pca_q_p.mean() < 0.7
