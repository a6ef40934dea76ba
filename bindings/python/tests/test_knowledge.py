"""Covariates, and the parameters that force or forbid a part of the method."""

from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pandas as pd
import pytest
from conftest import Planted
from numpy.testing import assert_allclose, assert_array_equal

import oamp
from oamp import OAMP

Batched = tuple[np.ndarray, pd.DataFrame]


@pytest.fixture
def batched(planted: Planted) -> Batched:
    """The batches' names look like numbers, and their effects are not in line with those."""
    random = np.random.default_rng(7)
    batch, age = np.arange(300) % 3, random.normal(50, 10, 300)
    cells = planted.cells + random.normal(size=(3, 200))[batch] + np.outer(age, random.normal(0, 0.1, 200))
    return cells, pd.DataFrame({"batch": pd.Categorical(10 * batch + 5), "age": age})


def follows(scores: np.ndarray, truth: np.ndarray) -> bool:
    return bool(np.corrcoef(scores[:, 0], truth[:, 0])[0, 1] ** 2 > 0.7)


@pytest.mark.parametrize("kind", ["frame", "array"])
def test_covariates_are_removed_from_old_rows_and_new(planted: Planted, batched: Batched, kind: str) -> None:
    cells, known = batched
    if kind == "array":
        known = np.column_stack([known.age, known.batch == 5, known.batch == 15])
    assert not follows(OAMP(1).fit_transform(cells), planted.u)
    model = OAMP(1)
    assert follows(model.fit_transform(cells[:250], covariates=known[:250]), planted.u[:250])
    for _ in range(2):
        assert follows(model.transform(cells[250:], covariates=known[250:]), planted.u[250:])
    with pytest.raises(ValueError, match="covariates"):
        model.transform(cells[250:])


@pytest.mark.parametrize("index", [["same"] * 300, ["", *range(299)], ['# "a", b', *range(299, 0, -1)]])
def test_covariates_go_by_order_whatever_the_rows_are_called(batched: Batched, index: list[Any]) -> None:
    cells, known = batched
    named = OAMP(1).fit_transform(pd.DataFrame(cells, index), covariates=known)
    assert_allclose(named, OAMP(1).fit_transform(cells, covariates=known))


def test_wrong_covariates_are_refused(batched: Batched) -> None:
    cells, known = batched
    for wrong, words in (
        (known[:10], "10 rows, but X has 300"),
        ("batch", "data frame or an array"),
        (known[["age", "age"]], "a name twice"),
        (known.batch.astype("string").mask(known.index == 4), "batch"),
    ):
        with pytest.raises(ValueError, match=words):
            OAMP(1).fit(cells, covariates=wrong)


def test_columns_of_obs_are_remembered_for_new_cells(planted: Planted, batched: Batched, tmp_path: Path) -> None:
    cells = anndata.AnnData(batched[0], obs=batched[1].rename(index=str))
    reference, query = cells[:250].copy(), cells[240:].copy()
    oamp.pca(reference, 1, covariates=["batch", "age"])
    reference.write_h5ad(tmp_path / "reference.h5ad")
    oamp.project(query, anndata.read_h5ad(tmp_path / "reference.h5ad"))
    assert follows(query.obsm["X_pca"], planted.u[240:])
    assert_array_equal(query.obsm["X_pca"][:10], reference.obsm["X_pca"][240:])
    del query.obs["age"]
    with pytest.raises(ValueError, match="obs has only"):
        oamp.project(query, reference)


@pytest.mark.parametrize(
    "name", ["weights", "neighbouring_rows", "neighbouring_columns", "relatives", "regions", "steps"]
)
def test_a_part_reaches_the_program_only_if_it_is_given(planted: Planted, name: str) -> None:
    flag, cells = f"--{name.replace('_', '-')}=", planted.cells[:40, :30]
    assert f"{flag}never" in OAMP(1, **{name: False}).fit(cells).report_.html
    assert flag not in OAMP(1).fit(cells).report_.html
    with pytest.raises(ValueError, match="True, False or None"):
        OAMP(**{name: "always"}).fit(cells)


def test_the_choices_show_a_part_that_was_forced(planted: Planted) -> None:
    for use in (True, False):
        choices = OAMP(2, weights=use).fit(planted.cells[:120]).summary_["choices"]
        assert [choice["used"] for choice in choices if choice["part"] == "weights"] == [use]


def test_low_gaps_lower_the_means(planted: Planted) -> None:
    cells = planted.cells[:120]
    cells[cells < 5] = np.nan
    assert OAMP(1, gaps="low").fit(cells).mean_.mean() < OAMP(1, gaps="random").fit(cells).mean_.mean() - 0.02


def test_covariates_with_the_rows_names_are_matched_by_them(planted: Planted, batched: Batched) -> None:
    cells, known = pd.DataFrame(batched[0], planted.frame.index), batched[1].set_axis(planted.frame.index)
    model = OAMP(1)
    assert_array_equal(
        model.fit_transform(cells, covariates=known[::-1]), OAMP(1).fit_transform(cells, covariates=known)
    )
    assert_array_equal(
        model.transform(cells[:5] + 1, covariates=known), model.transform(cells[:5] + 1, covariates=known[:5])
    )
    with pytest.raises(ValueError, match="lacks the row 'r3'"):
        model.fit(cells, covariates=known.rename(index={"r3": "other"}))
    with pytest.raises(ValueError, match="may number the rows"):
        model.fit(pd.DataFrame(batched[0]), covariates=batched[1][::-1])


@pytest.mark.parametrize("dtype", ["int64", "Int64", "float32"])
def test_codes_are_categories_whatever_their_type(batched: Batched, dtype: str) -> None:
    cells, known = batched
    coded = known.assign(batch=known.batch.cat.codes.astype(dtype))
    expected = OAMP(1).fit_transform(cells, covariates=known)
    assert_allclose(OAMP(1).fit_transform(cells, covariates=coded), expected, atol=1e-4)


def test_a_gene_whose_name_occurs_twice_is_never_taken_for_its_twin(planted: Planted) -> None:
    def named(cells: np.ndarray) -> anndata.AnnData:
        return anndata.AnnData(cells, var=pd.DataFrame(index=["g1", *(f"g{j}" for j in range(1, 200))]))

    cells = planted.cells
    cells[:, 0] *= 100
    with pytest.warns(UserWarning, match="not unique"):
        reference, query = named(cells[:250]), named(cells[:20])
    oamp.pca(reference, 2, mask_var=np.arange(200) > 0)
    oamp.project(query, reference)
    assert_array_equal(query.obsm["X_pca"], reference.obsm["X_pca"][:20])
    with pytest.warns(oamp.OampWarning, match="occurs twice"):
        oamp.project(query[:, ::-1], reference, copy=True)
