"""oamp.pca beside scanpy's."""

import inspect
import json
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
        {"mask_var": None, "zero_center": None, "layer": "doubled"},
        {"chunked": True, "chunk_size": 300, "return_info": True},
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
    } | {"zero_center": bool(theirs.uns[key]["params"]["zero_center"])}
    for name in ("variance", "variance_ratio"):
        # scanpy's count the noise along each component too, and that is all that varies along the mean.
        noise = 0 if arguments.get("zero_center", True) else theirs.uns[key][name][0]
        assert_allclose(ours.uns[key][name], theirs.uns[key][name], rtol=0.4, atol=noise)


def test_every_argument_of_scanpys_is_known() -> None:
    ours = inspect.signature(oamp.pca).parameters.keys() | oamp.OAMP().get_params().keys()
    assert inspect.signature(scanpy.pp.pca).parameters.keys() <= ours


def test_scanpys_setting_gives_the_number_of_components(adata: anndata.AnnData) -> None:
    before, scanpy.settings.N_PCS = scanpy.settings.N_PCS, 3
    try:
        assert oamp.pca(adata, copy=True).obsm["X_pca"].shape == (300, 3)
    finally:
        scanpy.settings.N_PCS = before


def test_an_entry_of_obsm_is_fitted_and_projected(adata: anndata.AnnData) -> None:
    adata.obsm["protein"] = adata.X[:, :120]
    ours, theirs = (pca(adata, 1, obsm="protein", copy=True) for pca in (oamp.pca, scanpy.pp.pca))
    assert not ours.varm
    assert abs(ours.uns["pca"]["components"].T @ theirs.uns["pca"]["components"]) > 0.9
    assert_array_equal(oamp.project(adata, ours, copy=True).obsm["X_pca"], ours.obsm["X_pca"])
    with pytest.raises(ValueError, match="obsm cannot"):
        oamp.pca(adata, 1, obsm="protein", mask_var="early")


def test_new_cells_land_among_the_old_after_a_file(adata: anndata.AnnData, planted: Planted, tmp_path: Path) -> None:
    reference, query = adata[:200].copy(), adata[150:, ::-1].copy()
    oamp.pca(reference, 2, layer="doubled", key_added="mine", whiten=True)
    reference.write_h5ad(tmp_path / "reference.h5ad")
    reference = anndata.read_h5ad(tmp_path / "reference.h5ad")
    assert oamp.project(query, reference, key="mine") is None
    for key in ("mine", "mine_sd"):
        assert_array_equal(query.obsm[key][:50], reference.obsm[key][150:])
    assert_allclose(query.obsm["mine"][50:].std(axis=0), 1, rtol=0.25)

    fewer = anndata.AnnData(2 * planted.frame.iloc[200:, 20:])
    with pytest.warns(oamp.OampWarning, match="c1"):
        oamp.project(fewer, reference, key="mine", layer=None)
    assert np.corrcoef(fewer.obsm["mine"][:, 0], query.obsm["mine"][50:, 0])[0, 1] > 0.9
    fewer.var_names = fewer.var_names.str.upper()
    with pytest.raises(ValueError, match="none of the fit's genes"):
        oamp.project(fewer, reference, key="mine")
    with pytest.raises(ValueError, match=r"run oamp\.pca"):
        oamp.project(query, reference)


def test_the_warnings_and_the_status_are_passed_on(adata: anndata.AnnData) -> None:
    adata.X = np.where(np.arange(200) == 3, 7, adata.X)
    with pytest.warns(oamp.OampWarning, match="c3") as caught:
        oamp.pca(adata, 2)
    summary = json.loads(adata.uns["pca"]["summary"])
    assert adata.uns["pca"]["warnings"] == [str(warning.message) for warning in caught]
    assert adata.uns["pca"]["status"] == summary["status"]
    assert caught[0].filename == __file__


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
    arguments = {"n_comps": 1, "mask_var": np.arange(200) < 150, "return_info": True}
    for ours, theirs in zip(
        oamp.pca(planted.cells, **arguments), scanpy.pp.pca(planted.cells, **arguments), strict=True
    ):
        assert ours.shape == theirs.shape
        assert_allclose(np.linalg.norm(ours), np.linalg.norm(theirs), rtol=0.3)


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
