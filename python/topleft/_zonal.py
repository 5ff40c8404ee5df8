"""Statistics of a raster under each of many geometries."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from topleft._burn import IDENTITY, inverse
from topleft._sources import Dataset, Raster, open_raster
from topleft._statistics import Request, Tally, Totals
from topleft._threads import in_order, thread_count
from topleft._zones import Zones

# One thread reads a file, and it keeps no more than these busy. Each holds a window or two.
_FILE_THREADS_MAX = 4

# Grids whose corners are within this much of a cell are the same.
_GRID_TOLERANCE = 0.01


def zonal_stats(
    shapes: Iterable[Any],
    raster: Any,
    stats: str | Iterable[str],
    *,
    transform: ArrayLike | None = None,
    weights: Any = None,
    nodata: float | None = None,
    threads: int | None = None,
) -> dict[str, NDArray[Any]]:
    """Summarise a raster under each shape, counting each cell by the share of it that is covered.

    Args:
        shapes: What `rasterize` takes, a GeoDataFrame or a GeoSeries. Each geometry, and each
            feature of a FeatureCollection, is a zone. Zones may overlap.
        raster: (rows, columns) or (bands, rows, columns): an array, a masked array, a Dask array
            or an xarray DataArray. Or an open rasterio dataset, or `rasterio.band` of one.
        stats: Names, with exactextract's meanings: count, sum, mean, min, max, variance, stdev,
            coefficient_of_variation, median, quantile(q=0.25), majority, minority, variety, unique,
            frac, and with `weights` also weighted_sum, _mean, _variance, _stdev and _frac.
        transform: As for `rasterize`. By default it is the dataset's or the DataArray's own, and
            for an array the identity.
        weights: A second raster on the same grid, with one band or as many as `raster`.
        nodata: A value to skip, besides NaN, masked cells and the raster's own nodata.
        threads: The most to use. None means one for each CPU. Dask's scheduler has its own.

    Returns:
        An array of (zones,) or (zones, bands) for each name. unique, frac and weighted_frac hold
        an array for each zone. A zone without a valid cell has a count and a sum of 0, and a mean
        and the rest of NaN.

    Raises:
        TypeError, ValueError: An argument is wrong. The message names it.

    >>> rain = np.array([[10, 20, 40]])
    >>> field = {"type": "Polygon", "coordinates": [[(0.5, 0), (2, 0), (2, 1), (0.5, 1)]]}
    >>> zonal_stats([field], rain, ["count", "sum", "max"])
    {'count': array([1.5]), 'sum': array([25.]), 'max': array([20.])}
    """
    request = Request.of(stats, weights is not None)
    workers = thread_count(threads)
    values = open_raster(raster, "raster", nodata, needs_transform=transform is None)
    factors = None if weights is None else _open_weights(weights, values)
    factors = factors if request.is_weighted else None
    if isinstance(values, Dataset):
        _compare_systems(shapes, values.data)
    own = IDENTITY if values.transform is None else values.transform
    zones = Zones.read(shapes, own if transform is None else transform)
    if values.is_lazy or (factors and factors.is_lazy):
        from topleft._zonal_dask import reduce_chunks

        totals = reduce_chunks(zones, values, factors, request)
    else:
        totals = _reduce_windows(zones, values, factors, request, workers)
    shape = len(zones), *values.shape[:-2]
    return {name: totals.result(name).reshape(shape) for name in request.names}


def _open_weights(source: Any, values: Raster) -> Raster:
    weights = open_raster(source, "weights", None, needs_transform=False)
    if weights.shape[-2:] != values.shape[-2:] or weights.bands not in (1, values.bands):
        raise ValueError(f"weights: expected the shape {values.shape}, not {weights.shape}")
    if values.transform is not None and weights.transform is not None:
        height, width = values.shape[-2:]
        corners = np.array([(0, width, 0), (0, 0, height), (1, 1, 1)])
        to_map = np.reshape([*tuple(weights.transform)[:6], 0, 0, 1], (3, 3))
        moved = np.reshape(inverse(values.transform), (2, 3)) @ to_map @ corners
        if np.abs(moved - corners[:2]).max() > _GRID_TOLERANCE:
            raise ValueError("weights: their transform is not the raster's; resample them first")
    return weights


def _compare_systems(shapes: Any, dataset: Any) -> None:
    system = getattr(shapes, "crs", None)
    if not (hasattr(system, "equals") and dataset.crs):  # pyproj's, as GeoPandas has it
        return
    if not system.equals(dataset.crs.to_wkt(), ignore_axis_order=True):  # type: ignore[union-attr]
        message = "shapes: their CRS is not the raster's; see GeoDataFrame.to_crs"
        warnings.warn(message, RuntimeWarning, stacklevel=3)


def _reduce_windows(
    zones: Zones, values: Raster, weights: Raster | None, request: Request, threads: int
) -> Totals:
    """The windows and their order follow from the raster alone, and so does every rounding."""
    files = [raster for raster in (values, weights) if isinstance(raster, Dataset)]
    steps = (files[0] if files else values).window_size()
    rows, columns = (
        np.append(np.arange(0, side, step), side)
        for side, step in zip(values.shape[-2:], steps, strict=True)
    )
    windows = [
        (window, members)
        for window, members in zones.by_window(rows, columns)
        if not files or zones.cover_any(members, window)
    ]
    window_counts = np.zeros(len(zones), np.int64)
    for _, members in windows:
        window_counts[members] += 1
    needs = request.needs

    def tally(group: NDArray[np.int64], *arguments: Any) -> tuple[NDArray[np.int64], Tally]:
        return group, Tally.of(zones, group, *arguments)

    def tasks() -> Iterator[Callable[[], tuple[NDArray[np.int64], Tally]]]:
        for window, members in windows:
            cells, factors = values.read(window), weights.read(window) if weights else None
            for group in zones.tasks(members, window, values.bands):
                yield partial(tally, group, window[:2], cells, factors, needs)

    totals = Totals(request, window_counts, values.bands, values.dtype)
    for result in in_order(tasks(), min(threads, _FILE_THREADS_MAX) if files else threads):
        totals.add(*result)
    return totals
