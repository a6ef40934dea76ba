"""scikit-learn's own checks."""

from collections.abc import Callable

import numpy as np
import pytest
from sklearn.utils.estimator_checks import parametrize_with_checks

from oamp import OAMP


@parametrize_with_checks([OAMP(2)])
def test_check_estimator(estimator: OAMP, check: Callable[[OAMP], None]) -> None:
    check(estimator)


def test_a_refused_fit_leaves_no_model() -> None:
    model = OAMP(1000)
    with pytest.raises(ValueError, match="rank"):
        model.fit(np.eye(20))
    with pytest.raises(ValueError, match="not fitted"):
        model.transform(np.eye(20))
