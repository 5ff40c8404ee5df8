"""Rasters of any origin, read a window at a time."""

import math
import os
import sys
import threading
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from topleft._arguments import INT32_MAX
from topleft._labelled import grid_of, is_data_array, nodata_of, with_map_last
from topleft._zones import Window

# An array is cut into bands of rows only so that threads can share one large zone.
_ARRAY_WINDOW_CELLS = 1 << 22
_ARRAY_WINDOW_ROWS_MIN = 256

_FILE_WINDOW_CELLS = 1 << 20
_FILE_WINDOW_BYTES = 16 << 20

_GDAL_CACHE_BYTES = 32 << 20
_gdal_cache_lock = threading.Lock()


class Cells(NamedTuple):
    """A window in memory, as the extension takes it."""

    values: NDArray[Any]  # (bands, rows, columns)
    mask: NDArray[np.bool_] | None  # True where a cell is missing
    nodata: NDArray[Any] | None

    @staticmethod
    def of(array: NDArray[Any], nodata: Sequence[Any]) -> "Cells":
        """Take an array or a masked one, without copying it."""
        values = np.asarray(array)
        values = values[None] if values.ndim == 2 else values
        given = getattr(array, "mask", None)
        is_masked = given is not None and given is not np.ma.nomask
        mask = np.broadcast_to(np.asarray(given), values.shape) if is_masked else None
        dtype = values.dtype.newbyteorder("=")
        cells = {cell for number in nodata if (cell := _as_cell(number, dtype)) is not None}
        first = np.array([cells.pop()], dtype) if cells else None
        for cell in cells:
            mask = values == cell if mask is None else mask | (values == cell)
        return Cells(values, mask, first)


def _as_cell(number: Any, dtype: np.dtype[Any]) -> Any:
    """Return `number` as the dtype stores it, or None if no cell needs comparing with it."""
    if dtype.kind == "f":
        with np.errstate(over="ignore"):
            cell = dtype.type(number)
        return cell if np.isfinite(cell) or math.isinf(number) else None
    least, most = (0, 1) if dtype.kind == "b" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    fits = math.isfinite(number) and int(number) == number and least <= int(number) <= most
    return dtype.type(int(number)) if fits else None


class Raster:
    """An array in memory, or a Dask array. Its shape is (rows, columns), perhaps after bands."""

    def __init__(self, data: Any, shape: tuple[int, ...], dtype: Any, name: str) -> None:
        if len(shape) not in (2, 3) or not all(0 < side <= INT32_MAX for side in shape):
            expected = "(rows, columns) or (bands, rows, columns)"
            raise ValueError(f"{name}: expected {expected}, not an array of shape {shape}")
        if str(dtype).startswith("complex") or np.dtype(dtype).kind not in "biuf":
            raise TypeError(f"{name}: expected bool, integers or floats, not {dtype}")
        self.data = data
        self.shape = shape
        self.bands = shape[0] if len(shape) == 3 else 1
        self.dtype: np.dtype[Any] = np.dtype(dtype).newbyteorder("=")
        self.nodata: list[Any] = []
        self.transform: Sequence[float] | None = None

    @property
    def is_lazy(self) -> bool:
        return _is_dask(self.data)

    def window_size(self) -> tuple[int, int]:
        width = self.shape[-1]
        return max(_ARRAY_WINDOW_CELLS // (width * self.bands), _ARRAY_WINDOW_ROWS_MIN), width

    def read(self, window: Window) -> Cells:
        return Cells.of(self.data[(..., *window.slices)], self.nodata)


class Dataset(Raster):
    """Some bands of an open rasterio dataset."""

    def __init__(self, dataset: Any, indexes: Sequence[int], name: str) -> None:
        if dataset.closed:
            raise ValueError(f"{name}: the dataset is closed")
        if not indexes or not set(indexes) <= set(dataset.indexes):
            raise ValueError(f"{name}: expected bands from 1 to {dataset.count}, not {indexes}")
        self.indexes = list(indexes)
        dtypes = self._of_bands(dataset.dtypes)
        if len(set(dtypes)) > 1:
            raise ValueError(f"{name}: the bands differ in dtype; give one with rasterio.band")
        shape = (len(indexes), *dataset.shape) if len(indexes) > 1 else dataset.shape
        super().__init__(dataset, shape, dtypes[0], name)
        self.transform = dataset.transform

        # Comparing is quicker than GDAL's mask, but rasterio gives nodata as a double.
        declared = {str(number) for number in self._of_bands(dataset.nodatavals)}
        can_compare = len(declared) == 1 and dtypes[0] not in ("int64", "uint64")
        flags = {flag.name for band in self._of_bands(dataset.mask_flag_enums) for flag in band}
        self.needs_masks = not flags <= ({"all_valid", "nodata"} if can_compare else {"all_valid"})
        if can_compare and declared != {"None"}:
            self.nodata.append(self._of_bands(dataset.nodatavals)[0])

        self.scales = np.reshape(self._of_bands(dataset.scales), (-1, 1, 1))
        self.offsets = np.reshape(self._of_bands(dataset.offsets), (-1, 1, 1))
        self.is_scaled = bool((self.scales != 1).any() or self.offsets.any())
        if self.is_scaled:
            self.dtype = np.dtype(np.float64)

    def _of_bands(self, items: Sequence[Any]) -> list[Any]:
        return [items[index - 1] for index in self.indexes]

    def window_size(self) -> tuple[int, int]:
        """Whole blocks of the file, so that each is decoded once."""
        block_height, block_width = self._of_bands(self.data.block_shapes)[0]
        cells = min(_FILE_WINDOW_CELLS, _FILE_WINDOW_BYTES // (self.bands * self.dtype.itemsize))
        width = min(max(math.isqrt(cells) // block_width, 1) * block_width, self.shape[-1])
        return max(cells // (width * block_height), 1) * block_height, width

    def read(self, window: Window) -> Cells:
        ranges = tuple((axis.start, axis.stop) for axis in window.slices)
        values = self.data.read(self.indexes, window=ranges)
        if self.needs_masks:
            values = np.ma.MaskedArray(
                values, self.data.read_masks(self.indexes, window=ranges) == 0
            )
        _trim_gdal_cache()
        cells = Cells.of(values, self.nodata)
        if not self.is_scaled:
            return cells
        scaled = cells.values * self.scales + self.offsets
        if cells.nodata is not None:
            scaled[cells.values == cells.nodata] = np.nan
        return Cells(scaled, cells.mask, None)


def _trim_gdal_cache() -> None:
    """Drop old blocks. GDAL would keep all that was read, up to a twentieth of the memory."""
    from rasterio.env import get_gdal_config, set_gdal_config

    with _gdal_cache_lock:
        limit = get_gdal_config("GDAL_CACHEMAX")
        try:
            set_gdal_config("GDAL_CACHEMAX", min(limit, _GDAL_CACHE_BYTES))
        finally:
            set_gdal_config("GDAL_CACHEMAX", limit)


def _is_dask(source: object) -> bool:
    return hasattr(source, "__dask_graph__") and hasattr(source, "chunks")


def open_raster(source: Any, name: str, nodata: float | None, needs_transform: bool) -> Raster:
    if nodata is not None and not isinstance(nodata, Real | np.bool_):
        raise TypeError(f"nodata: expected a number, not {nodata!r:.80}")
    if isinstance(nodata, int) and abs(nodata) > sys.float_info.max:
        raise ValueError("nodata: the number is too large for any raster")
    if isinstance(source, str | os.PathLike):
        raise TypeError(f"{name}: expected an array or a dataset; open a file with rasterio.open")
    raster: Raster
    if hasattr(source, "read_masks"):
        raster = Dataset(source, source.indexes, name)
    elif isinstance(source, tuple) and hasattr(source, "bidx"):  # from rasterio.band
        raster = Dataset(source.ds, np.ravel(source.bidx).tolist(), name)  # type: ignore[attr-defined]
    elif is_data_array(source):
        source = with_map_last(source)
        raster = Raster(source.data, source.shape, source.dtype, name)
        raster.nodata = nodata_of(source)
        raster.transform = grid_of(source)
        if needs_transform and raster.transform is None:
            raise ValueError(f"transform: needed, as the {name} has no evenly spaced x and y")
    else:
        try:
            array = (
                source if _is_dask(source) or np.ma.isMaskedArray(source) else np.asarray(source)
            )
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        raster = Raster(array, array.shape, array.dtype, name)
    if nodata is not None:
        raster.nodata.append(nodata)
    return raster
