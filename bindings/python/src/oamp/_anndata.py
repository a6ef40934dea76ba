"""The stand-in for scanpy.pp.pca."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from oamp._commands import Floats, Names
from oamp._estimator import OAMP

if TYPE_CHECKING:
    from anndata import AnnData

_USUAL_COMPONENTS = 50
_HIGHLY_VARIABLE = "highly_variable"
# Tells the default, which gives way if there is no such column, from the same name given on purpose.
_USUAL_MASK: Any = object()


def pca(
    data: AnnData | ArrayLike,
    n_comps: int | None = None,
    *,
    layer: str | None = None,
    mask_var: ArrayLike | str | None = _USUAL_MASK,
    use_highly_variable: bool | None = None,
    zero_center: bool = True,
    key_added: str | None = None,
    copy: bool = False,
    dtype: DTypeLike = "float32",
    labels: str | None = None,
    svd_solver: str | None = None,
    **parameters: Any,
) -> AnnData | Floats | None:
    """Fill ``obsm["X_pca"]``, ``varm["PCs"]`` and ``uns["pca"]``, as ``scanpy.pp.pca`` does.

    The scores' standard deviations go to ``obsm["X_pca_sd"]``. Besides ``variance`` and ``variance_ratio``,
    ``uns["pca"]`` gets ``accuracy``, ``warnings`` and ``report``, which `Report` shows and saves.

    Parameters
    ----------
    data
        Cells by genes. A bare matrix gives its scores back.
    n_comps
        By default 50, or one less than the shorter side.
    layer
        The layer to use in place of ``X``.
    mask_var
        The genes to use: a boolean array or column of ``var``, or None for all. By default ``highly_variable``, if
        there is one. Other genes get loadings of zero.
    use_highly_variable
        scanpy's older way to say ``mask_var="highly_variable"``, or with False ``mask_var=None``.
    zero_center
        Whether the genes are centred. A sparse matrix stays sparse.
    key_added
        One key for ``obsm``, ``varm`` and ``uns``, in place of the usual three.
    copy
        Whether to return a changed copy, and leave `data` as it is.
    dtype
        That of the scores.
    labels
        A column of ``obs`` that colours the report.
    svd_solver
        Ignored. It is accepted so that a call to scanpy runs unchanged.
    **parameters
        Others of `OAMP`, such as ``random_state``, ``scale``, ``normalize`` or ``keep_outliers``.
    """
    adata: Any = data
    if use_highly_variable is not None:
        if mask_var is not _USUAL_MASK:
            raise ValueError("give mask_var or use_highly_variable, not both")
        mask_var = _HIGHLY_VARIABLE if use_highly_variable else None

    def model_for(shape: tuple[int, ...]) -> OAMP:
        rank = min(_USUAL_COMPONENTS, min(shape) - 1) if n_comps is None else n_comps
        return OAMP(rank, center=zero_center, **parameters)

    if not hasattr(adata, "obsm"):
        if layer is not None or labels is not None or not (mask_var is None or mask_var is _USUAL_MASK):
            raise ValueError("layer, mask_var and labels need an AnnData, and not a bare matrix")
        return np.asarray(model_for(np.shape(adata)).fit_transform(adata), dtype=dtype)

    if copy:
        adata = adata.to_memory() if adata.isbacked else adata.copy()
    if mask_var is _USUAL_MASK:
        mask_var = _HIGHLY_VARIABLE if _HIGHLY_VARIABLE in adata.var else None
    kept = _kept_genes(adata, mask_var)
    cells = adata.X if layer is None else adata.layers[layer]
    if adata.isbacked:
        cells = cells[:]
    if not kept.all():
        cells = cells[:, kept]
    groups = None if labels is None else list(adata.obs[labels])
    model = model_for(cells.shape)
    scores = model._fit(cells, Names(list(adata.obs_names), list(adata.var_names[kept]), groups))

    loadings = np.zeros((adata.n_vars, model.n_components_))
    loadings[kept] = model.components_.T
    scores_key, loadings_key, key = ("X_pca", "PCs", "pca") if key_added is None else (key_added,) * 3
    given = {
        "zero_center": zero_center,
        "use_highly_variable": isinstance(mask_var, str) and mask_var == _HIGHLY_VARIABLE,
        "mask_var": mask_var if isinstance(mask_var, str | None) else kept,
        "layer": layer,
    }
    adata.obsm[scores_key] = scores.astype(dtype)
    adata.obsm[f"{scores_key}_sd"] = model.scores_sd_.astype(dtype)
    adata.varm[loadings_key] = loadings
    adata.uns[key] = {
        "params": {name: value for name, value in given.items() if value is not None},
        "variance": model.explained_variance_,
        "variance_ratio": model.explained_variance_ratio_,
        "accuracy": model.accuracy_,
        "warnings": model.warnings_,
        "report": model.report_.html,
    }
    return adata if copy else None


def _kept_genes(adata: AnnData, mask_var: ArrayLike | str | None) -> NDArray[np.bool_]:
    if mask_var is None:
        return np.ones(adata.n_vars, dtype=bool)
    if isinstance(mask_var, str) and mask_var not in adata.var:
        raise ValueError(f"mask_var is {mask_var!r}, but var has only {list(adata.var)}")
    kept = np.asarray(adata.var[mask_var] if isinstance(mask_var, str) else mask_var)
    if kept.dtype != bool or kept.shape != (adata.n_vars,):
        raise ValueError(f"mask_var needs a boolean for each of {adata.n_vars} genes, got {kept.size} of {kept.dtype}")
    return kept
