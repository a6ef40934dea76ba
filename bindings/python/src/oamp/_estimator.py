"""The scikit-learn transformer."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any, Literal, Self

import numpy as np
from joblib import cpu_count
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array, check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from oamp import _commands
from oamp._commands import Cells, Floats, Names


class OAMP(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    """PCA that learns the shape of the signal and the spectrum of the noise, and uses both.

    It takes arrays, sparse matrices and data frames, with NaN for a missing cell.

    Parameters
    ----------
    n_components : int or None
        The number of components. None keeps as many as stand out from the noise, which may be none.
    center, scale : bool
        Whether each column is centred, and divided by its standard deviation. A sparse matrix stays sparse.
    normalize : "log-counts" or None
        Take log(1 + count) first, with each row scaled to the median total.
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

    Attributes
    ----------
    components_, mean_, singular_values_, noise_variance_, n_components_, n_samples_, n_features_in_, feature_names_in_
        As for PCA.
    explained_variance_, explained_variance_ratio_ : ndarray of shape (n_components_,)
        The signal's own variance. PCA's is a little larger, since it counts the noise along the component.
    scale_ : ndarray of shape (n_features_in_,)
        What each column was divided by.
    scores_sd_ : ndarray of shape (n_samples_, n_components_)
        The standard deviations of the fitted rows' scores.
    accuracy_, pca_accuracy_ : ndarray of shape (n_components_,)
        The estimated squared cosine of the scores with the true signal, and that of plain PCA's.
    warnings_ : list of str
        What to know before trusting the fit. Each is also raised as an `OampWarning`.
    summary_ : dict
        The program's summary.json.
    report_ : Report
        The page that describes the fit.
    """

    def __init__(
        self,
        n_components: int | None = None,
        *,
        center: bool = True,
        scale: bool = False,
        normalize: Literal["log-counts"] | None = None,
        keep_outliers: bool = False,
        whiten: bool = False,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
        progress: bool | None = None,
        options: Sequence[str] = (),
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

    def fit(self, X: Any, y: object = None, *, labels: Any = None) -> Self:
        """Estimate the components. `labels` gives each row a group that colours the report, and `y` is ignored."""
        self._fit(X, _names_of(X, labels))
        return self

    def fit_transform(self, X: Any, y: object = None, *, labels: Any = None) -> Floats:
        """Estimate the components, and return the rows' scores."""
        return self._fit(X, _names_of(X, labels))

    def transform(self, X: Any, *, return_std: bool = False) -> Floats | tuple[Floats, Floats]:
        """Score rows, with standard deviations if asked. A row that was in the fit gets the score that it had there."""
        check_is_fitted(self)
        cells = self._cells(X, reset=False)
        # scikit-learn has matched the columns already.
        names = Names(rows=_names_of(X, None).rows)
        scores, deviations = _commands.project(self._stored, cells, names, self._threads(), progress=self.progress)
        scores, deviations = self._in_units(scores, cells), self._in_units(deviations, cells)
        return (scores, deviations) if return_std else scores

    def inverse_transform(self, X: Any) -> Floats:
        """The denoised rows that have these scores, in the input's units after any `normalize`."""
        check_is_fitted(self)
        scores = check_array(X, dtype=[np.float64, np.float32], ensure_min_features=0)
        if scores.shape[1] != self.n_components_:
            raise ValueError(f"X has {scores.shape[1]} columns, but the fit has {self.n_components_} components")
        rows: Floats = (scores * self._units) @ self.components_ * self.scale_ + self.mean_
        return rows.astype(scores.dtype, copy=False)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "components_")

    @property
    def _n_features_out(self) -> int:
        return self.n_components_

    def _fit(self, X: Any, names: Names) -> Floats:
        flags = self._flags()
        cells = self._cells(X, reset=True)
        rows, columns = cells.shape
        if names.groups is not None and len(names.groups) != rows:
            raise ValueError(f"labels has {len(names.groups)} entries, but X has {rows} rows")
        fit = _commands.denoise(cells, names, flags, progress=self.progress)

        def of_each_component(key: str) -> Floats:
            return np.array([component[key] for component in fit.summary["components"]], dtype=float)

        self.components_ = fit.loadings.T
        self.mean_, self.scale_ = fit.centers, fit.scales
        self.n_samples_: int = rows
        self.n_components_: int = fit.summary["rank"]
        self.explained_variance_ratio_ = of_each_component("variance_explained")
        self.explained_variance_ = self.explained_variance_ratio_ * fit.summary["total_variance"]
        self.singular_values_ = np.sqrt(self.explained_variance_ * (rows - 1))
        left_out = min(rows, columns) - self.n_components_
        unexplained = max(0.0, fit.summary["total_variance"] - self.explained_variance_.sum())
        self.noise_variance_ = unexplained / left_out if left_out else 0.0
        self.accuracy_ = of_each_component("predicted_cos2_u")
        self.pca_accuracy_ = of_each_component("pca_cos2_u")
        self.warnings_ = fit.summary["warnings"]
        self.summary_, self.report_, self._stored = fit.summary, fit.report, fit.stored

        spread = fit.scores.std(axis=0, ddof=1)
        self._units = np.where(self.whiten & (spread > 0), spread, 1)
        self.scores_sd_ = self._in_units(fit.scores_sd, cells)
        return self._in_units(fit.scores, cells)

    def _cells(self, X: Any, *, reset: bool) -> Cells:
        least = 2 if reset else 1
        cells: Cells = validate_data(
            self,
            X,
            reset=reset,
            accept_sparse=["csr", "csc"],
            dtype=[np.float64, np.float32],
            ensure_all_finite="allow-nan",
            ensure_min_samples=least,
            ensure_min_features=least,
        )
        return cells

    def _in_units(self, scores: Floats, cells: Cells) -> Floats:
        return (scores / self._units).astype(cells.dtype, copy=False)

    def _flags(self) -> list[str]:
        """The program checks the values; only what would lose its meaning as text is checked here."""
        if not isinstance(self.n_components, Integral | None):
            raise ValueError(
                "n_components must be a whole number, or None for as many as stand out from the noise; "
                f"got {self.n_components!r}"
            )
        for name in ("center", "scale", "keep_outliers", "whiten"):
            if not isinstance(getattr(self, name), bool | np.bool_):
                raise ValueError(f"{name} must be True or False, got {getattr(self, name)!r}")
        if isinstance(self.options, str):
            raise ValueError(f"options must be a list of words, such as {self.options.split()}")
        flags = [
            f"--rank={'auto' if self.n_components is None else self.n_components}",
            f"--center={'columns' if self.center else 'none'}",
            f"--scale={'columns' if self.scale else 'none'}",
            f"--normalize={self.normalize or 'none'}",
        ]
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


def _names_of(X: Any, labels: Any) -> Names:
    """Those of a data frame. Lists have a method called `index`, so the columns are what tell a frame."""
    columns = getattr(X, "columns", None)
    rows = None if columns is None else getattr(X, "index", None)
    return Names(*(None if names is None else list(names) for names in (rows, columns, labels)))
