"""Zonal statistics of a Dask array: a task tallies each chunk, and the caller merges them."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import product
from typing import Any

import dask.array
import numpy as np
from dask.base import compute
from dask.delayed import delayed
from numpy.typing import NDArray

from topleft._sources import Cells, Dataset, Raster
from topleft._statistics import Request, Tally, Totals
from topleft._zones import Window, Zones


def reduce_chunks(zones: Zones, values: Raster, weights: Raster | None, request: Request) -> Totals:
    for name in request.quantiles:
        raise ValueError(
            f"stats: {name} needs all of a zone's values at once, so it does not combine across "
            "the chunks of a Dask array; give a rasterio dataset or a computed array"
        )
    array, factors = _chunked_alike(values, weights)
    bands, rows, columns = (np.cumsum((0, *sizes)) for sizes in array.chunks)
    blocks = array.to_delayed()
    weight_blocks = None if factors is None else factors.to_delayed()
    nodata = values.nodata, weights.nodata if weights else []

    tasks, places = [], []
    window_counts = np.zeros(len(zones), np.int64)
    for (i, j), groups in _groups_by_chunk(zones, rows, columns).items():
        origin = int(columns[j]), int(rows[i])
        tally = delayed(
            partial(_tally_chunk, origin, values.dtype, nodata, request.needs), pure=False
        )
        for members, _ in groups:
            window_counts[members] += 1
        for k in np.flatnonzero(np.diff(bands)):
            more = None if weight_blocks is None else weight_blocks[k % len(weight_blocks), i, j]
            tasks.append(tally(blocks[k, i, j], more, *(stored for _, stored in groups)))
            places.append((groups, int(bands[k])))

    totals = Totals(request, window_counts, values.bands, values.dtype)
    for (groups, first_band), tallies in zip(places, compute(*tasks), strict=True):
        for (members, _), result in zip(groups, tallies, strict=True):
            totals.add(members, result, first_band)
    return totals


def _chunked_alike(values: Raster, weights: Raster | None) -> tuple[Any, Any]:
    """Return both as Dask arrays of (bands, rows, columns), with the same chunks."""
    if isinstance(values, Dataset) or isinstance(weights, Dataset):
        raise TypeError("weights: a rasterio dataset does not combine with a Dask array")
    lazy = weights if weights and not values.is_lazy else values
    chunks = _with_bands(lazy.data).chunks

    def chunked(raster: Raster) -> Any:
        wanted = (chunks[0] if raster.bands == lazy.bands else -1, *chunks[1:])
        data = _with_bands(raster.data)
        if raster.is_lazy:
            return data.rechunk(wanted)
        return dask.array.from_array(data, wanted, name=False, asarray=False)

    return chunked(values), chunked(weights) if weights else None


def _with_bands(array: Any) -> Any:
    return array[None] if array.ndim == 2 else array


def _groups_by_chunk(
    zones: Zones, rows: NDArray[Any], columns: NDArray[Any]
) -> dict[tuple[int, int], list[tuple[NDArray[np.int64], Any]]]:
    """Zones that reach the same chunks form a group, which the graph holds once."""
    reaches = zones.reach(rows, columns)
    order = np.lexsort(reaches.T).astype(np.int64)
    changes = np.flatnonzero(np.diff(reaches[order], axis=0).any(axis=1)) + 1
    groups = defaultdict(list)
    for members in np.split(order, changes) if len(zones) else ():
        reach = reaches[members[0]].tolist()
        stored = delayed(_Group(zones.take(members)), traverse=False)
        for i, j in product(range(*reach[:2]), range(*reach[2:])):
            window = Window(columns[j], rows[i], columns[j + 1] - columns[j], rows[i + 1] - rows[i])
            if zones.cover_any(members, window):
                groups[i, j].append((members, stored))
    return dict(sorted(groups.items()))


class _Group:
    """Zones that Dask does not look into, as it would into a dataclass."""

    def __init__(self, zones: Zones) -> None:
        self.zones = zones

    def __sizeof__(self) -> int:
        """Tell dask's scheduler what it costs to move this."""
        return sum(array.nbytes for array in self.zones.arrays)


def _tally_chunk(
    origin: tuple[int, int],
    dtype: np.dtype[Any],
    nodata: tuple[Sequence[Any], Sequence[Any]],
    needs: tuple[bool, bool, bool],
    chunk: NDArray[Any],
    weights: NDArray[Any] | None,
    *groups: _Group,
) -> list[Tally]:
    cells = Cells.of(chunk, nodata[0])
    if cells.values.dtype.newbyteorder("=") != dtype:
        raise TypeError(f"raster: the Dask array claims {dtype}, but a chunk is {chunk.dtype}")
    factors = None if weights is None else Cells.of(weights, nodata[1])
    return [
        Tally.of(zones, np.arange(len(zones), dtype=np.int64), origin, cells, factors, needs)
        for zones in (group.zones for group in groups)
    ]
