"""The share of each cell that geometries cover, as a raster or as a sparse matrix."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from topleft import _native
from topleft._arguments import INT32_MAX, extent
from topleft._burn import IDENTITY
from topleft._drawing import fill_polygons
from topleft._threads import in_order, thread_count
from topleft._zones import Window, Zones


def coverage(
    shapes: Iterable[Any],
    out_shape: Sequence[int],
    *,
    transform: ArrayLike = IDENTITY,
    origin: Sequence[int] = (0, 0),
    threads: int | None = None,
) -> NDArray[np.float32]:
    """Return the share of each cell's area that lies under the union of the shapes.

    Args:
        shapes: What `rasterize` takes, a GeoDataFrame or a GeoSeries. Values are ignored, and
            points and lines cover nothing.
        out_shape, transform, origin, threads: As for `rasterize`.

    >>> field = {"type": "Polygon", "coordinates": [[(0.5, 0), (2.25, 0), (2.25, 1.5), (0.5, 1.5)]]}
    >>> print(coverage([field], (2, 4)))
    [[0.5   1.    0.25  0.   ]
     [0.25  0.5   0.125 0.   ]]
    """
    raster = np.zeros(extent(out_shape, "out_shape"), np.float32)
    points, rings, parts, _ = Zones.read(shapes, transform).arrays
    union = points, (rings, parts, np.array([0, len(parts) - 1]))
    fill_polygons(raster, union, 1, antialias=True, origin=origin, threads=threads)
    return raster


def coverage_matrix(
    shapes: Iterable[Any],
    out_shape: Sequence[int],
    *,
    transform: ArrayLike = IDENTITY,
    threads: int | None = None,
) -> tuple[NDArray[np.float32], NDArray[np.signedinteger[Any]], NDArray[np.signedinteger[Any]]]:
    """Return each shape's coverage of each cell, as `(data, indices, indptr)` of a CSR matrix.

    Row i is `coverage([shapes[i]], ...).ravel()` without its zeros, in order. The indices are int32
    where that holds them. Each feature of a FeatureCollection has its own row.

    Give `scipy.sparse.csr_array` the shape `(len(shapes), rows * columns)` too.

    >>> field = {"type": "Polygon", "coordinates": [[(0.5, 1), (2, 1), (2, 2), (0.5, 2)]]}
    >>> print(*coverage_matrix([field], (2, 4)))
    [0.5 1. ] [4 5] [0 2]
    """
    height, width = size = extent(out_shape, "out_shape")
    workers = thread_count(threads)
    zones = Zones.read(shapes, transform)
    window = Window(0, 0, width, height)
    groups = zones.tasks(np.arange(len(zones), dtype=np.int64), window)

    counting = (partial(_native.count_cells, zones.arrays, group, window) for group in groups)
    indptr = np.cumsum(np.concatenate([[0], *in_order(counting, workers)]), dtype=np.int64)
    index_type = np.int32 if max(height * width, indptr[-1]) <= INT32_MAX else np.int64
    data, indices = np.empty(indptr[-1], np.float32), np.empty(indptr[-1], index_type)

    def list_cells(group: NDArray[np.int64]) -> None:
        cells = slice(indptr[group[0]], indptr[group[-1] + 1])
        _native.list_cells(zones.arrays, group, size, data[cells], indices[cells])

    list(in_order((partial(list_cells, group) for group in groups if len(group)), workers))
    return data, indices, indptr.astype(index_type)
