"""oamp.pca beside scanpy's."""

from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pytest
import scanpy
import scipy.sparse
from conftest import Planted
from numpy.testing import assert_allclose, assert_array_equal

import oamp


@pytest.fixture
def adata(planted: Planted) -> anndata.AnnData:
    adata = anndata.AnnData(planted.frame.astype("float32"))
    adata.layers["doubled"] = scipy.sparse.csr_matrix(2 * adata.X)
    adata.var["highly_variable"] = np.arange(200) % 4 > 0
    adata.var["early"] = np.arange(200) < 150
    adata.obs["kind"] = np.where(planted.u[:, 0] > 0, "monocyte", "platelet")
    return adata


@pytest.mark.parametrize(
    "arguments",
    [
        {"svd_solver": "arpack", "random_state": 1},
        {"layer": "doubled", "mask_var": "early", "key_added": "mine"},
        {"mask_var": None, "zero_center": False},
        pytest.param({"use_highly_variable": False}, marks=pytest.mark.filterwarnings("ignore::FutureWarning")),
    ],
)
def test_it_fills_scanpys_slots(adata: anndata.AnnData, arguments: dict[str, Any]) -> None:
    theirs = scanpy.pp.pca(adata, 2, copy=True, **arguments)
    ours = oamp.pca(adata, 2, copy=True, **arguments)
    assert not adata.obsm
    (scores,), (loadings,), (key,) = theirs.obsm, theirs.varm, theirs.uns
    assert (ours.obsm[scores].shape, ours.obsm[scores].dtype) == (theirs.obsm[scores].shape, theirs.obsm[scores].dtype)
    assert ours.obsm[f"{scores}_sd"].shape == ours.obsm[scores].shape
    assert_allclose(np.linalg.norm(ours.obsm[scores], axis=0), np.linalg.norm(theirs.obsm[scores], axis=0), rtol=0.3)
    assert_array_equal(ours.varm[loadings] == 0, theirs.varm[loadings] == 0)
    assert np.abs(np.sum(ours.varm[loadings] * theirs.varm[loadings], axis=0)).min() > 0.9
    # scanpy's own tools read these, as tl.ingest does.
    assert ours.uns[key]["params"] == {
        name: value for name, value in theirs.uns[key]["params"].items() if value is not None
    }
    # Without centring, scanpy gives the variance about the mean, and we the mean square.
    if arguments.get("zero_center", True):
        for name in ("variance", "variance_ratio"):
            assert_allclose(ours.uns[key][name], theirs.uns[key][name], rtol=0.4)


def test_the_result_survives_a_file_and_a_backed_file_is_read(adata: anndata.AnnData, tmp_path: Path) -> None:
    assert oamp.pca(adata, 2, labels="kind") is None
    adata.write_h5ad(tmp_path / "cells.h5ad")
    backed = anndata.read_h5ad(tmp_path / "cells.h5ad", backed="r")
    assert "platelet" in oamp.Report(backed.uns["pca"]["report"]).html
    oamp.pca(backed, 2, key_added="again")
    assert_array_equal(backed.obsm["again"], adata.obsm["X_pca"])


def test_a_bare_matrix_gives_scanpys_number_of_scores(planted: Planted) -> None:
    cells = planted.cells[:, :12]
    assert oamp.pca(cells).shape == scanpy.pp.pca(cells).shape


@pytest.mark.parametrize("mask", ["absent", np.ones(3, dtype=bool), np.arange(200)])
def test_a_wrong_mask_is_refused(adata: anndata.AnnData, mask: Any) -> None:
    with pytest.raises(ValueError, match="mask_var"):
        oamp.pca(adata, 2, mask_var=mask)


@pytest.mark.parametrize("arguments", [{"mask_var": "highly_variable"}, {"use_highly_variable": True}])
def test_highly_variable_genes_that_were_asked_for_must_be_marked(
    adata: anndata.AnnData, arguments: dict[str, Any]
) -> None:
    del adata.var["highly_variable"]
    with pytest.raises(ValueError, match="var has only"):
        oamp.pca(adata, 2, **arguments)
