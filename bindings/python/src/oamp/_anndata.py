"""The stand-ins for scanpy.pp.pca, and for what scanpy.tl.ingest does with its result."""

from __future__ import annotations

import json
import sys
from collections import Counter
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from oamp import _commands
from oamp._commands import Floats, Names
from oamp._covariates import fields_of
from oamp._estimator import OAMP
from oamp._inputs import checked_cells, kinds_of, names_of
from oamp._program import warn

if TYPE_CHECKING:
    from anndata import AnnData

_USUAL_COMPONENTS = 50
_HIGHLY_VARIABLE = "highly_variable"
# Tells the default, which gives way if there is no such column, from the same name given on purpose.
_USUAL_MASK: Any = object()
_FITTED_LAYER: Any = object()


def pca(
    data: AnnData | ArrayLike,
    n_comps: int | None = None,
    *,
    layer: str | None = None,
    obsm: str | None = None,
    mask_var: ArrayLike | str | None = _USUAL_MASK,
    use_highly_variable: bool | None = None,
    zero_center: bool | None = True,
    key_added: str | None = None,
    copy: bool = False,
    dtype: DTypeLike = "float32",
    labels: str | list[str] | None = None,
    covariates: Any = None,
    protect: Any = None,
    row_weights: Any = None,
    corrected: str | None = None,
    return_info: bool = False,
    chunked: bool = False,
    chunk_size: int | None = None,
    svd_solver: str | None = None,
    **parameters: Any,
) -> AnnData | Floats | tuple[Floats, Floats, Floats, Floats] | None:
    """Fill ``obsm["X_pca"]``, ``varm["PCs"]`` and ``uns["pca"]``, as ``scanpy.pp.pca`` does.

    Place new cells with `project`, and not with ``scanpy.tl.ingest`` alone. That multiplies them by the loadings, which
    leaves their noise in, so they land on another scale than these scores.

    The standard deviations go to ``obsm["X_pca_sd"]`` and ``varm["PCs_sd"]``, and each cell's distances to the columns
    ``pca_t2``, ``pca_t2_p``, ``pca_q`` and ``pca_q_p`` of ``obs``. With ``test_columns=True``, ``var`` gets
    ``pca_statistic``, ``pca_p`` and ``pca_scan_p``. Besides ``variance`` and ``variance_ratio``,
    ``uns["pca"]`` gets ``accuracy``, ``status``, ``warnings``, ``summary`` (the text of summary.json), ``report``,
    which `Report` shows and saves, and ``fit``, for `project`.

    Parameters
    ----------
    data
        Cells by genes. A bare matrix gives its scores back.
    n_comps
        By default ``scanpy.settings.N_PCS``, which is 50, or one less than the shorter side.
    layer, obsm
        The layer, or the entry of ``obsm``, to use in place of ``X``. With `obsm` the loadings go to
        ``uns["pca"]["components"]``.
    mask_var
        The genes to use: a boolean array or column of ``var``, or None for all. By default ``highly_variable``, if
        there is one. Other genes get loadings of zero.
    use_highly_variable
        scanpy's older way to say ``mask_var="highly_variable"``, or with False ``mask_var=None``.
    zero_center
        Whether the genes are centred. A sparse matrix stays sparse. As in scanpy, None means False, and the variances
        are taken about the mean either way.
    key_added
        One key for ``obsm``, ``varm`` and ``uns``, in place of the usual three.
    copy
        Whether to return a changed copy, and leave `data` as it is.
    dtype
        That of the scores.
    labels
        Columns of ``obs`` that colour the report. `project` can assign the first.
    covariates
        Columns of ``obs``, by name, whose effects are removed first. Or a data frame or an array, as for `OAMP.fit`.
    protect, row_weights
        Given likewise: the effects that must stay, and how much each cell counts.
    corrected
        The layer that gets the whole matrix less the covariates' effects. Genes that are not used have NaN.
    return_info
        Whether a bare matrix also gives back the components, the shares of variance and the variances.
    chunked, chunk_size, svd_solver
        Accepted so that a call to scanpy runs unchanged. The matrix is read whole, and `chunked` only implies centring.
    **parameters
        Others of `OAMP`, such as ``random_state``, ``scale``, ``normalize`` or ``keep_outliers``.
    """
    adata: Any = data
    if use_highly_variable is not None:
        if mask_var is not _USUAL_MASK:
            raise ValueError("give mask_var or use_highly_variable, not both")
        mask_var = _HIGHLY_VARIABLE if use_highly_variable else None
    center = chunked or (False if zero_center is None else zero_center)

    def fit(
        cells: Any, names: Names, known: list[Any], asked: list[str]
    ) -> tuple[OAMP, Floats, dict[str, Floats], Floats, Floats]:
        usual = sys.modules["scanpy"].settings.N_PCS if "scanpy" in sys.modules else _USUAL_COMPONENTS
        model = OAMP(min(usual, min(np.shape(cells)) - 1) if n_comps is None else n_comps, center=center, **parameters)
        scores, tables = model._fit(cells, names, known[0], known[1], known[2], asked)
        return model, scores.astype(dtype), tables, *_variances(model, scores)

    if not hasattr(adata, "obsm"):
        if any(isinstance(name, str) for name in (layer, obsm, labels, mask_var, corrected)):
            raise ValueError("the names in layer, obsm, mask_var and labels need an AnnData, and not a bare matrix")
        if mask_var is not None and mask_var is not _USUAL_MASK:
            adata = adata.tocsr() if hasattr(adata, "tocsr") else np.asanyarray(adata)
            adata = adata[:, _checked_mask(mask_var, adata.shape[1])]
        model, scores, _, variance, ratio = fit(adata, names_of(adata), [covariates, protect, row_weights], [])
        return (scores, model.components_, ratio, variance) if return_info else scores

    if copy:
        adata = _copied(adata)
    if mask_var is _USUAL_MASK:
        mask_var = _HIGHLY_VARIABLE if obsm is None and _HIGHLY_VARIABLE in adata.var else None
    if obsm is not None and not (layer is None and mask_var is None and corrected is None):
        raise ValueError("obsm cannot be given with layer or mask_var, or with corrected")
    if corrected is not None and corrected == layer:
        raise ValueError(f"corrected would replace the layer {layer!r}, which is the input; choose another name")
    kept = _kept_genes(adata, mask_var)
    genes = list(adata.var_names[kept]) if obsm is None else None
    groups = None if labels is None else kinds_of(adata.obs[labels])
    names = Names(list(adata.obs_names), genes, groups)
    known = [
        _covariates(adata, covariates),
        _covariates(adata, protect, "protect"),
        _covariates(adata, row_weights, "row_weights"),
    ]
    asked = ["distances"] if corrected is None else ["distances", "corrected"]
    model, scores, tables, variance, ratio = fit(_cells(adata, layer, obsm, kept), names, known, asked)

    scores_key, loadings_key, key = _keys(key_added)
    given = {
        "zero_center": center,
        "use_highly_variable": isinstance(mask_var, str) and mask_var == _HIGHLY_VARIABLE,
        "mask_var": mask_var if isinstance(mask_var, str | None) else kept,
        "layer": layer,
        "obsm": obsm,
        "covariates": _obs_columns(covariates),
    }
    adata.obsm[scores_key] = scores
    adata.obsm[f"{scores_key}_sd"] = model.scores_sd_.astype(dtype)
    _annotate(adata, key, _commands.by_heading(_commands.DISTANCES, tables["distances"]))
    # Only what write_h5ad can hold: arrays and text, in dictionaries.
    adata.uns[key] = {
        "params": {name: value for name, value in given.items() if value is not None},
        "variance": variance,
        "variance_ratio": ratio,
        "accuracy": model.accuracy_,
        "status": model.summary_["status"],
        "warnings": model.warnings_,
        "summary": json.dumps(model.summary_),
        "report": model.report_.html,
        "fit": {
            "files": {name: np.frombuffer(content, np.uint8) for name, content in model._stored.items()},
            "units": model._units,
        },
    }
    if obsm is None:
        adata.uns[key]["fit"]["genes"] = np.array(genes, dtype=object)
        adata.uns[key]["fit"]["mask"] = kept
        adata.varm[loadings_key] = _of_all_genes(model.components_, kept, 0).T
        adata.varm[f"{loadings_key}_sd"] = _of_all_genes(model.components_sd_, kept, 0).T
        for heading, values in getattr(model, "column_tests_", {}).items():
            adata.var[f"{key}_{heading}"] = _of_all_genes(values, kept, np.nan)
        if corrected is not None:
            adata.layers[corrected] = _of_all_genes(tables["corrected"].astype(dtype), kept, np.nan)
    else:
        adata.uns[key]["components"] = model.components_.T
    return adata if copy else None


def project(
    query: AnnData,
    reference: AnnData,
    *,
    key: str | None = None,
    layer: str | None = _FITTED_LAYER,
    covariates: Any = None,
    assign: bool = False,
    copy: bool = False,
    dtype: DTypeLike = "float32",
) -> AnnData | None:
    """Fill ``query.obsm["X_pca"]`` and ``["X_pca_sd"]`` from the fit that `pca` left in `reference`, on its scale.

    ``query.obs`` gets the distances, as in `pca`.

    Parameters
    ----------
    query
        New cells, prepared as the reference's were. Genes are matched by name, and absent ones count as missing.
    reference
        What `pca` was run on. Only its ``uns`` is read.
    key
        The ``key_added`` that `pca` was given. It is also where the scores go.
    layer
        The layer of `query` to use, or None for ``X``. By default, the one that `pca` used.
    covariates
        As for `pca`. By default, the columns of ``query.obs`` with the names that `pca` was given.
    assign
        Whether ``query.obs`` also gets ``pca_label``, the likeliest of the ``labels`` that `pca` was given, with
        ``pca_probability``, and ``pca_unfamiliar`` for a cell that is like none of them.
    copy, dtype
        As for `pca`.
    """
    scores_key, _, key = _keys(key)
    if "fit" not in reference.uns.get(key, {}):
        raise ValueError(f"reference.uns[{key!r}] holds no fit; run oamp.pca(reference) first")
    fit, given = reference.uns[key]["fit"], reference.uns[key]["params"]
    kept, genes = np.ones(query.n_vars, dtype=bool), None
    if "genes" in fit:
        kept = _fitted_genes(query, fit)
        genes = list(query.var_names[kept])
        if not genes:
            raise ValueError(f"query has none of the fit's genes, such as {fit['genes'][0]!r}, among its var_names")
    if copy:
        query = _copied(query)
    cells = _cells(query, given.get("layer") if layer is _FITTED_LAYER else layer, given.get("obsm"), kept)
    stored = {name: np.asarray(content).tobytes() for name, content in fit["files"].items()}
    if covariates is None and "covariates" in given:
        covariates = list(given["covariates"])
    rows = list(query.obs_names)
    names = Names(rows, genes, covariates=fields_of(_covariates(query, covariates), query.n_obs, rows))
    flags = [
        flag for flag, wanted in (("--distances", _commands.has_distances(stored)), ("--assign", assign)) if wanted
    ]
    answers = _commands.question(stored, checked_cells(cells), names, flags, progress=None)
    query.obsm[scores_key] = (answers.scores / fit["units"]).astype(dtype)
    query.obsm[f"{scores_key}_sd"] = (answers.scores_sd / fit["units"]).astype(dtype)
    _annotate(query, key, answers.table)
    return query if copy else None


def _annotate(adata: AnnData, key: str, table: _commands.Table) -> None:
    for heading, values in table.items():
        adata.obs[f"{key}_{heading}"] = values


def _of_all_genes(values: Floats, kept: NDArray[np.bool_], filler: float) -> Floats:
    """The genes run along the last axis."""
    whole = np.full((*values.shape[:-1], len(kept)), filler, dtype=values.dtype)
    whole[..., kept] = values
    return whole


def _fitted_genes(query: AnnData, fit: dict[str, Any]) -> NDArray[np.bool_]:
    """A name that occurs twice tells its gene only in the reference's own list, or in the fit's."""
    names, genes = query.var_names, list(fit["genes"])
    known: NDArray[np.bool_] = names.isin(genes)
    for mask in (np.asarray(fit.get("mask", known), dtype=bool), known):
        if len(mask) == len(names) and list(names[mask]) == genes:
            return mask
    twice = set(names[known & names.duplicated()]) | {name for name, count in Counter(genes).items() if count > 1}
    unsure: NDArray[np.bool_] = names.isin(twice)
    if unsure.any():
        listed = ", ".join(sorted(set(names[unsure]))[:5])
        warn([f"Genes whose name occurs twice cannot be matched in another list, and count as missing: {listed}."])
    return known & ~unsure


def _keys(key: str | None) -> tuple[str, str, str]:
    """Those in obsm, varm and uns."""
    return ("X_pca", "PCs", "pca") if key is None else (key, key, key)


def _copied(adata: AnnData) -> AnnData:
    return adata.to_memory(copy=True) if adata.isbacked else adata.copy()


def _cells(adata: AnnData, layer: str | None, obsm: str | None, kept: NDArray[np.bool_]) -> Any:
    if obsm is not None:
        return adata.obsm[obsm]
    cells = adata.X if layer is None else adata.layers[layer]
    if adata.isbacked:
        cells = cells[:]
    if not kept.all():
        cells = cells[:, kept]
    # That of Dask.
    return cells.compute() if hasattr(cells, "compute") else cells


def _obs_columns(covariates: Any) -> list[str] | None:
    """None unless they are names."""
    if isinstance(covariates, str):
        return [covariates]
    if isinstance(covariates, list | tuple) and all(isinstance(name, str) for name in covariates):
        return list(covariates)
    return None


def _covariates(adata: AnnData, covariates: Any, what: str = "covariates") -> Any:
    names = _obs_columns(covariates)
    if names is None:
        return covariates
    if not set(names) <= set(adata.obs):
        raise ValueError(f"{what} needs the columns {names}, but obs has only {list(adata.obs)}")
    return adata.obs[names]


def _variances(model: OAMP, scores: Floats) -> tuple[Floats, Floats]:
    """The variances and their shares. Without centring the model's are mean squares, and scanpy's are not."""
    if model.center:
        return model.explained_variance_, model.explained_variance_ratio_
    # The signal varies by as much as its estimates do, plus their uncertainty.
    spread = (scores.var(axis=0, dtype=float) + np.mean(model.scores_sd_**2, axis=0)) * model._units**2
    variance = np.minimum(spread, model.explained_variance_)
    return variance, variance / model._centered_variance


def _kept_genes(adata: AnnData, mask_var: ArrayLike | str | None) -> NDArray[np.bool_]:
    if mask_var is None:
        return np.ones(adata.n_vars, dtype=bool)
    if isinstance(mask_var, str) and mask_var not in adata.var:
        raise ValueError(f"mask_var is {mask_var!r}, but var has only {list(adata.var)}")
    return _checked_mask(adata.var[mask_var] if isinstance(mask_var, str) else mask_var, adata.n_vars)


def _checked_mask(mask: ArrayLike, genes: int) -> NDArray[np.bool_]:
    kept = np.asarray(mask)
    if kept.dtype != bool or kept.shape != (genes,):
        raise ValueError(f"mask_var needs a boolean for each of {genes} genes, got {kept.size} of {kept.dtype}")
    return kept
