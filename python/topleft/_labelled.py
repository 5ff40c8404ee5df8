"""What an xarray DataArray says about its grid."""

from typing import Any

import numpy as np

_X_NAMES = ("x", "lon", "longitude")
_Y_NAMES = ("y", "lat", "latitude")

# Coordinates are often stored as float32, or rounded. This much of a cell still counts as even.
_SPACING_TOLERANCE = 0.01


def is_data_array(source: object) -> bool:
    return all(hasattr(source, name) for name in ("dims", "coords", "attrs", "dtype"))


def _map_dims(array: Any) -> list[Any]:
    """Return those of the dimensions y and x that the array has."""
    names = {str(dim).lower(): dim for dim in array.dims}
    found = ([names[name] for name in axis if name in names] for axis in (_Y_NAMES, _X_NAMES))
    return [dims[0] for dims in found if dims]


def with_map_last(array: Any) -> Any:
    dims = _map_dims(array)
    return array.transpose(..., *dims) if len(dims) == 2 else array


def nodata_of(array: Any) -> list[Any]:
    declared = (array.attrs.get(key, ()) for key in ("_FillValue", "missing_value", "nodata"))
    flat = (np.ravel(numbers) for numbers in declared)
    return [number for numbers in flat if numbers.dtype.kind in "iuf" for number in numbers]


def grid_of(array: Any) -> tuple[float, ...] | None:
    """Return the transform of evenly spaced cell centres, or None."""
    axes = [axis for dim in _map_dims(array) if (axis := _edge_and_step(array, dim))]
    if len(axes) < 2:
        return None
    (top, down), (left, across) = axes
    return across, 0, left, 0, down, top


def _edge_and_step(array: Any, dim: Any) -> tuple[float, float] | None:
    if dim not in array.coords or array.sizes[dim] < 2 or array[dim].dtype.kind not in "iuf":
        return None
    centres = array[dim].to_numpy().astype(np.float64)
    even, step = np.linspace(centres[0], centres[-1], len(centres), retstep=True)
    rounding = 2 * np.spacing(np.abs(array[dim].to_numpy()).max())
    if step == 0 or not np.abs(centres - even).max() <= _SPACING_TOLERANCE * abs(step) + rounding:
        return None
    return float(centres[0] - step / 2), float(step)
