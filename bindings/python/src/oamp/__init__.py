"""PCA with less noise in its components: `OAMP` for scikit-learn, and `pca` and `project` for scanpy."""

from oamp._anndata import pca, project
from oamp._estimator import OAMP
from oamp._files import Files
from oamp._program import OampWarning
from oamp._report import Report

__all__ = ["OAMP", "Files", "OampWarning", "Report", "pca", "project"]
