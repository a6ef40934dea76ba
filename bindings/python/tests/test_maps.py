"""An xarray of maps."""

import numpy as np
import pytest
import xarray as xr
from conftest import Planted
from numpy.testing import assert_allclose, assert_array_equal

from oamp import OAMP


@pytest.fixture
def field(planted: Planted) -> xr.DataArray:
    """With one point of land."""
    cells = planted.cells.reshape(300, 10, 20)
    cells[:, 2, 5] = np.nan
    return xr.DataArray(cells, {"time": np.arange(300), "lat": np.arange(10) * 5.0, "lon": np.arange(20) * 2.0})


def test_maps_are_stacked_and_the_loadings_come_back_as_maps(field: xr.DataArray) -> None:
    model, flat = OAMP(2), OAMP(2)
    scores = model.fit_transform(field)
    assert_array_equal(scores, flat.fit_transform(field.to_numpy().reshape(300, 200)))
    assert model.components_.dims == ("component", "lat", "lon")
    assert_array_equal(model.components_.sel(lat=5, lon=6), flat.components_[:, 23])
    assert model.components_.sel(lat=10, lon=10).isnull().all()
    xr.testing.assert_allclose(model.mean_, field.mean("time"))
    restored = model.inverse_transform(scores)
    assert restored.dims == field.dims
    assert_allclose(restored.to_numpy().reshape(300, 200), flat.inverse_transform(scores))


def test_new_maps_are_matched_by_their_dimensions_and_coordinates(field: xr.DataArray) -> None:
    model = OAMP(2).fit(field[:250])
    scores = model.transform(field[250:])
    assert_array_equal(model.transform(field[250:].transpose("lon", "time", "lat")), scores)
    assert_array_equal(model.transform(field[251]), model.transform(field[251:252]))
    with pytest.raises(ValueError, match="other coordinates along 'lat'"):
        model.transform(field[250:, ::-1])
    with pytest.raises(ValueError, match="needs the dimensions"):
        model.transform(field.rename(lat="y"))
