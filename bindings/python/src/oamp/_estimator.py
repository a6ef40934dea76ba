"""The scikit-learn transformer."""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any, Literal, Self

import numpy as np
from joblib import cpu_count
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array, check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from oamp import _commands
from oamp._commands import Floats, Input, Names, Table
from oamp._covariates import fields_of
from oamp._factor_model import FactorModel
from oamp._files import Files, files_of
from oamp._inputs import ACCEPTED, by_name, names_of, unmasked
from oamp._maps import Grid
from oamp._report import Report
from oamp._rest import Rest

_PARTS = ("weights", "neighbouring_rows", "neighbouring_columns", "relatives", "regions", "steps")


class OAMP(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    """PCA that learns the shape of the signal and the spectrum of the noise, and uses both.

    It takes arrays, sparse matrices and data frames. NaN or a mask marks a missing value. An xarray of more than two
    dimensions has its samples along the first, and `components_`, `mean_`, `scale_` and `inverse_transform` are then
    maps.

    It also takes a path, a list of paths, or `Files`. Labels, covariates and the like are then each a file, the name of
    a column of the input, or a data frame with the rows' names as its index.

    Parameters
    ----------
    n_components : int, float, "mle" or None
        The number of components. None or "mle" keeps as many as stand out from the noise, which may be none. A share
        between 0 and 1 keeps as many as PCA needs to explain that much of the variance.
    center, scale : bool
        Whether each column is centred, and divided by its standard deviation. A sparse matrix stays sparse.
    normalize : "log", "log-counts" or None
        First take the logarithm of positive amounts, or log(1 + count) with each row scaled to the median total.
    keep_outliers : bool
        Whether gross cells, rows and columns are fitted as they stand, as PCA would. Otherwise they are kept from
        bending the components, and a warning names them.
    whiten : bool
        Whether the scores are scaled to unit variance.
    random_state : int, RandomState or None
        None is the program's default seed, so a fit repeats.
    n_jobs : int or None
        The number of threads. None or -1 gives one for each processor, -2 one fewer, and so on.
    progress : bool or None
        Whether progress is shown. None shows it on a terminal and in a notebook.
    options : sequence of str
        More of the model's flags for ``oamp denoise``, such as ``["--u-prior", "rademacher"]``.
    weights, neighbouring_rows, neighbouring_columns, relatives, regions, steps : bool or None
        True or False forces or forbids a part of the method, as the flag of that name does. With None the data decide,
        and ``summary_["choices"]`` says why.
    gaps : "random", "low" or None
        Why values are missing. "low" means that they lie below a limit of detection.
    scores : "denoised" or "linear"
        Linear scores are each row's least-squares place on the denoised axes. Denoised ones are moved from there toward
        the rows that they resemble.
    rotate : "varimax", "promax" or None
        Turn the components so that each has few large loadings.
    test_columns : bool
        Whether to fill `column_tests_`, which reads the matrix about a hundred more times.

    Attributes
    ----------
    components_, mean_, singular_values_, noise_variance_, n_components_, n_samples_, n_features_in_, feature_names_in_
        As for PCA. A column with no values has a mean of NaN, and loadings of zero, or in a map NaN.
    explained_variance_, explained_variance_ratio_ : ndarray of shape (n_components_,)
        The signal's own variance. PCA's is a little larger, since it counts the noise along the component.
    scale_ : ndarray of shape (n_features_in_,)
        What each column was divided by.
    scores_sd_ : ndarray of shape (n_samples_, n_components_)
        The standard deviations of the fitted rows' scores.
    components_sd_ : ndarray of shape (n_components_, n_features_in_)
        Those of `components_`.
    column_tests_ : dict of ndarray
        With `test_columns`, each column's F ``statistic``, its ``p`` against no loading, and its ``scan_p`` against
        loading as most columns do.
    accuracy_, pca_accuracy_ : ndarray of shape (n_components_,)
        The estimated squared cosine of the scores with the true signal, and that of plain PCA's.
    warnings_ : list of str
        What to know before trusting the fit. Each is also raised as an `OampWarning`.
    summary_ : dict
        The program's summary.json.
    report_ : Report
        The page that describes the fit.
    """

    # For a model that an earlier release pickled.
    _grid: Grid | None = None
    _gaussian: FactorModel | None = None
    scores: Literal["denoised", "linear"] = "denoised"

    def __init__(
        self,
        n_components: int | float | Literal["mle"] | None = None,
        *,
        center: bool = True,
        scale: bool = False,
        normalize: Literal["log", "log-counts"] | None = None,
        keep_outliers: bool = False,
        whiten: bool = False,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
        progress: bool | None = None,
        options: Sequence[str] = (),
        weights: bool | None = None,
        neighbouring_rows: bool | None = None,
        neighbouring_columns: bool | None = None,
        relatives: bool | None = None,
        regions: bool | None = None,
        steps: bool | None = None,
        gaps: Literal["random", "low"] | None = None,
        scores: Literal["denoised", "linear"] = "denoised",
        rotate: Literal["varimax", "promax"] | None = None,
        test_columns: bool = False,
    ) -> None:
        self.n_components = n_components
        self.center = center
        self.scale = scale
        self.normalize = normalize
        self.keep_outliers = keep_outliers
        self.whiten = whiten
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.progress = progress
        self.options = options
        self.weights = weights
        self.neighbouring_rows = neighbouring_rows
        self.neighbouring_columns = neighbouring_columns
        self.relatives = relatives
        self.regions = regions
        self.steps = steps
        self.gaps = gaps
        self.scores = scores
        self.rotate = rotate
        self.test_columns = test_columns

    def fit(
        self,
        X: Any,
        y: object = None,
        *,
        labels: Any = None,
        covariates: Any = None,
        protect: Any = None,
        row_weights: Any = None,
    ) -> Self:
        """Estimate the components. `labels` gives each row a group, for the report and `assign`, and `y` is ignored.

        `covariates` is a data frame or an array of numbers and categories. It is matched by its index if X has one
        with the same names, and otherwise by order. Their effects are removed before the components are sought, so
        `transform` needs them too. `inverse_transform` leaves those effects out, and `score` and `get_covariance` count
        them as noise. The effects of `protect`, which is given likewise, stay. `row_weights` says how much each row
        counts in the means and the axes. A data frame of labels shows each of its columns in the report.
        """
        self._fit(X, names_of(X, labels), covariates, protect, row_weights)
        return self

    def fit_transform(
        self,
        X: Any,
        y: object = None,
        *,
        labels: Any = None,
        covariates: Any = None,
        protect: Any = None,
        row_weights: Any = None,
    ) -> Floats:
        """Estimate the components, and return the rows' scores."""
        return self._fit(X, names_of(X, labels), covariates, protect, row_weights)[0]

    def fit_correct(self, X: Any, *, covariates: Any, protect: Any = None, labels: Any = None) -> Floats:
        """Estimate the components, and return all of X less the covariates' effects, after any `normalize`."""
        return self._fit(X, names_of(X, labels), covariates, protect, None, ["corrected"])[1]["corrected"]

    def distances(self, X: Any, *, covariates: Any = None) -> Table:
        """How odd each row is: Hotelling's ``t2`` and the squared residual ``q``, with ``t2_p`` and ``q_p``.

        A row that was in the fit gets those that it had there. ``pandas.DataFrame`` takes the result.
        """
        return self._question(X, covariates, "--distances")

    def assign(self, X: Any, *, covariates: Any = None) -> Table:
        """Each row's likeliest ``label`` of those that `fit` was given, as text, and its ``probability``.

        ``unfamiliar`` marks a row that is like none of them.
        """
        return self._question(X, covariates, "--assign")

    def transform(self, X: Any, *, return_std: bool = False, covariates: Any = None) -> Floats | tuple[Floats, Floats]:
        """Score rows, with standard deviations if asked. A row that was in the fit gets the score that it had there."""
        cells, names = self._new_rows(X, covariates)
        scores, deviations = _commands.project(self._stored, cells, names, self._threads(), progress=self.progress)
        scores, deviations = self._in_units(scores, cells), self._in_units(deviations, cells)
        return (scores, deviations) if return_std else scores

    def inverse_transform(self, X: Any) -> Any:
        """The denoised rows that have these scores, in the input's units after any `normalize`."""
        check_is_fitted(self)
        scores = check_array(X, dtype=[np.float64, np.float32], ensure_min_features=0)
        if scores.shape[1] != self.n_components_:
            raise ValueError(f"X has {scores.shape[1]} columns, but the fit has {self.n_components_} components")
        columns = self.n_features_in_
        loadings = np.asarray(self.components_).reshape(-1, columns)
        rows = (scores * self._units) @ loadings * np.ravel(self.scale_) + np.ravel(self.mean_)
        rows = rows.astype(scores.dtype, copy=False)
        return rows if self._grid is None else self._grid.unstack(rows, self._grid.sample_dimension)

    def get_covariance(self) -> Floats:
        """The signal's covariance plus each column's own noise, in the input's units after any `normalize`."""
        return self._factor_model().covariance()

    def get_precision(self) -> Floats:
        """The inverse of `get_covariance`."""
        return self._factor_model().precision()

    def score_samples(self, X: Any) -> Floats:
        """The log-likelihood of each row's observed values, under a Gaussian with `mean_` and `get_covariance`.

        As in a fit, a lone gross value counts as missing, with a warning, unless `keep_outliers` is set.
        """
        model = self._factor_model().lines()
        flags = ["--keep-outliers"] if self.keep_outliers else []
        cells = self._cells(X, reset=False)
        return _commands.log_densities(self._stored, model, cells, Names(rows=names_of(X).rows), flags)

    def score(self, X: Any, y: object = None) -> float:
        """The mean of `score_samples`, which a grid search makes largest on rows that were left out.

        A component that does not stand out from the noise is shrunk to nothing, and would be free. So each is charged
        what its loadings would cost if they were not shrunk: half their number, over that of the fitted rows.
        """
        density = float(self.score_samples(X).mean())
        idle = sum(not component["detected"] for component in self.summary_["components"])
        return density - float(idle * self.n_features_in_ / (2 * self.n_samples_))

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A model that an earlier release pickled lacks the newer parameters.
        super().__setstate__(OAMP().get_params() | state)
        if "_stored" in state:
            self._rest = Rest((self.__dict__.pop("report_"), self.__dict__.pop("_stored")))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_rest")

    @property
    def report_(self) -> Report:
        return self._rest.report

    @property
    def _stored(self) -> dict[str, bytes]:
        return self._rest.stored

    @property
    def _n_features_out(self) -> int:
        return self.n_components_

    def _new_rows(self, X: Any, covariates: Any) -> tuple[Input, Names]:
        check_is_fitted(self)
        cells = self._cells(X, reset=False)
        if isinstance(cells, Files):
            return cells, Names(sources=by_name(covariates=covariates))
        # scikit-learn has matched the columns already.
        rows = names_of(X).rows
        return cells, Names(rows=rows, covariates=fields_of(covariates, cells.shape[0], rows))

    def _question(self, X: Any, covariates: Any, flag: str) -> Table:
        cells, names = self._new_rows(X, covariates)
        return _commands.question(self._stored, cells, names, [flag, *self._threads()], progress=self.progress).table

    def _fit(
        self, X: Any, names: Names, covariates: Any, protect: Any, row_weights: Any, asked: Sequence[str] = ()
    ) -> tuple[Floats, dict[str, Floats]]:
        """The scores, and the other tables that are asked for."""
        flags = self._flags()
        cells = self._cells(X, reset=True)
        names = _with_sheets(names, cells, covariates, protect, row_weights)
        asked = [*asked, "column_tests"] if self.test_columns else asked
        # The last fit's report need not be made now.
        self.__dict__.pop("_rest", None)
        fit = _commands.denoise(cells, names, flags, progress=self.progress, asked=asked)
        rows, columns = len(fit.scores), len(fit.loadings)
        if isinstance(cells, Files):
            self.n_features_in_, self.feature_names_in_ = columns, np.array(cells.column_names, dtype=object)
        if self.test_columns:
            self.column_tests_ = _commands.by_heading(_commands.COLUMN_TESTS, fit.asked["column_tests"])
        elif hasattr(self, "column_tests_"):
            del self.column_tests_
        self._gaussian = FactorModel.of(fit.factor_model)
        # The summary has no number for a variance that overflows.
        total = np.inf if fit.summary["total_variance"] is None else fit.summary["total_variance"]

        def of_each_component(key: str) -> Floats:
            return np.array([component[key] for component in fit.summary["components"]], dtype=float)

        self.components_, self.components_sd_ = fit.loadings.T, fit.loadings_sd.T
        self.mean_, self.scale_ = np.where(np.isnan(self._gaussian.mean), np.nan, fit.centers), fit.scales
        self.n_samples_: int = rows
        self.n_components_: int = fit.summary["rank"]
        self.explained_variance_ratio_ = of_each_component("variance_explained")
        shares = np.append(self.explained_variance_ratio_, 1 - self.explained_variance_ratio_.sum())
        variances = np.multiply(shares, total, out=np.zeros_like(shares), where=shares > 0)
        self.explained_variance_ = variances[:-1]
        self.singular_values_ = np.sqrt(self.explained_variance_) * np.sqrt(rows - 1)
        left_out = min(rows, columns) - self.n_components_
        self.noise_variance_ = variances[-1] / left_out if left_out else 0.0
        self.accuracy_ = of_each_component("predicted_cos2_u")
        self.pca_accuracy_ = of_each_component("pca_cos2_u")
        self.warnings_ = fit.summary["warnings"]
        self.summary_, self._rest = fit.summary, fit.rest

        self._centered_variance = total * fit.centered_share * (rows - 1) / rows
        if self._grid is not None:
            self.components_ = self._grid.unstack(np.where(np.isnan(self.mean_), np.nan, self.components_), "component")
            self.components_sd_ = self._grid.unstack(
                np.where(np.isnan(self.mean_), np.nan, self.components_sd_), "component"
            )
            self.mean_, self.scale_ = self._grid.unstack(self.mean_), self._grid.unstack(self.scale_)

        self._units = np.ones(self.n_components_)
        if self.whiten:
            spread = np.hypot.reduce(fit.scores - fit.scores.mean(axis=0), axis=0) / np.sqrt(rows - 1)
            self._units = np.where(spread > 0, spread, 1)
        self.scores_sd_ = self._in_units(fit.scores_sd, cells)
        return self._in_units(fit.scores, cells), fit.asked

    def _factor_model(self) -> FactorModel:
        check_is_fitted(self)
        if self._gaussian is None:
            raise ValueError("this model is from a release that did not keep the columns' variances; fit it again")
        return self._gaussian

    def _cells(self, X: Any, *, reset: bool) -> Input:
        if reset:
            self._grid = Grid.of(X)
        if (files := files_of(X)) is not None:
            return files
        if self._grid is not None:
            X = self._grid.stack(X)
        least = 2 if reset else 1
        cells: Input = validate_data(
            self, unmasked(X), reset=reset, ensure_min_samples=least, ensure_min_features=least, **ACCEPTED
        )
        return cells

    def _in_units(self, scores: Floats, cells: Input) -> Floats:
        return (scores / self._units).astype(float if isinstance(cells, Files) else cells.dtype, copy=False)

    def _flags(self) -> list[str]:
        """The program checks the values; only what would lose its meaning as text is checked here."""
        rank = self.n_components
        share = isinstance(rank, float | np.floating) and 0 < rank < 1
        if not (share or isinstance(rank, Integral | None) or rank == "mle"):
            raise ValueError(
                "n_components must be a whole number, a share of the variance between 0 and 1, or None or 'mle' for "
                f"as many as stand out from the noise; got {rank!r}"
            )
        for name in ("center", "scale", "keep_outliers", "whiten", "test_columns"):
            if not isinstance(getattr(self, name), bool | np.bool_):
                raise ValueError(f"{name} must be True or False, got {getattr(self, name)!r}")
        if isinstance(self.options, str):
            raise ValueError(f"options must be a list of words, such as {self.options.split()}")
        flags = [
            f"--rank={rank:.17f}" if share else f"--rank={'auto' if rank in (None, 'mle') else rank}",
            f"--center={'columns' if self.center else 'none'}",
            f"--scale={'columns' if self.scale else 'none'}",
            f"--normalize={self.normalize or 'none'}",
        ]
        for name in _PARTS:
            wanted = getattr(self, name)
            if not isinstance(wanted, bool | np.bool_ | None):
                raise ValueError(f"{name} must be True, False or None, got {wanted!r}")
            if wanted is not None:
                flags.append(f"--{name.replace('_', '-')}={'always' if wanted else 'never'}")
        if self.gaps is not None:
            flags.append(f"--gaps={self.gaps}")
        if self.scores != "denoised":
            flags.append(f"--scores={self.scores}")
        if self.rotate is not None:
            flags.append(f"--rotate={self.rotate}")
        if self.keep_outliers:
            flags.append("--keep-outliers")
        if isinstance(self.random_state, Integral):
            flags.append(f"--seed={self.random_state}")
        elif self.random_state is not None:
            flags.append(f"--seed={check_random_state(self.random_state).randint(2**31 - 1)}")
        return [*flags, *self._threads(), *map(str, self.options)]

    def _threads(self) -> list[str]:
        if self.n_jobs is None or self.n_jobs == -1:
            return []
        return [f"--threads={self.n_jobs if self.n_jobs >= 0 else max(1, cpu_count() + 1 + self.n_jobs)}"]


def _with_sheets(names: Names, cells: Input, covariates: Any, protect: Any, row_weights: Any) -> Names:
    if isinstance(cells, Files):
        return Names(
            sources=[*names.sources, *by_name(covariates=covariates, protect=protect, row_weights=row_weights)]
        )
    rows = cells.shape[0]
    for groups in (names.groups or {}).values():
        if len(groups) != rows:
            raise ValueError(f"labels has {len(groups)} entries, but X has {rows} rows")
    sheets = {
        "protect": fields_of(protect, rows, names.rows, "protect"),
        "row-weights": fields_of(row_weights, rows, names.rows, "row_weights"),
    }
    return replace(names, covariates=fields_of(covariates, rows, names.rows), sheets=sheets)
