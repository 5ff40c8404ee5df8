"""Files, Dask arrays and DataArrays give what the array in memory gives."""

import subprocess
import sys
import tracemalloc

import dask.array
import geopandas
import numpy as np
import pytest
import rasterio
import rasterio.env
import shapely
import xarray
from areas import valid_zones
from zonal import COMBINING, EVERY, assert_same

import topleft
from topleft import _sources

SHAPE = (100, 130)
TRANSFORM = rasterio.Affine(2, 0, 1000, 0, -2, 500)
TILES = {"tiled": True, "blockxsize": 16, "blockysize": 16}


@pytest.fixture
def zones(rng):
    in_cells = [*valid_zones(rng, 20, SHAPE), shapely.box(-9, -9, -5, -5), None]
    return shapely.transform(in_cells, lambda points: points * (2, -2) + (1000, 500))


@pytest.fixture
def stack(rng):
    return rng.integers(0, 30, (3, *SHAPE), np.int16)


@pytest.fixture
def small_windows(monkeypatch):
    monkeypatch.setattr(_sources, "_FILE_WINDOW_CELLS", 32 * 32)


def create(path, shape, dtype, **options):
    count, height, width = shape
    options = {"transform": TRANSFORM, "crs": "EPSG:32633"} | options
    return rasterio.open(path, "w", "GTiff", width, height, count, dtype=dtype, **options)


def written(path, bands, **options):
    with create(path, bands.shape, bands.dtype, **options) as dataset:
        dataset.write(bands)
    return path


def in_memory(zones, raster, stats, **options):
    return topleft.zonal_stats(zones, raster, stats, transform=TRANSFORM, **options)


@pytest.mark.usefixtures("small_windows")
@pytest.mark.parametrize("layout", [TILES, {"blockysize": 3}])
def test_a_dataset(rng, tmp_path, zones, stack, layout):
    weights = rng.random((1, *SHAPE))
    with (
        rasterio.open(written(tmp_path / "a.tif", stack, nodata=7, **layout)) as dataset,
        rasterio.open(written(tmp_path / "w.tif", weights)) as weight_file,
    ):
        result = topleft.zonal_stats(zones, dataset, EVERY, weights=weight_file, threads=1)
        assert_same(result, in_memory(zones, stack, EVERY, weights=weights, nodata=7), 1e-11)
        assert_same(result, topleft.zonal_stats(zones, dataset, EVERY, weights=weights, threads=3))
        second = topleft.zonal_stats(zones, rasterio.band(dataset, 2), "mean", nodata=8)
    hidden = np.ma.MaskedArray(stack[1], np.isin(stack[1], (7, 8)))
    assert_same(second, in_memory(zones, hidden, "mean"), 1e-11)


def test_the_mask_scale_and_offset_of_a_dataset(rng, tmp_path, zones, stack):
    valid = rng.random(SHAPE) < 0.8
    with create(tmp_path / "a.tif", stack.shape, stack.dtype, nodata=7) as dataset:
        dataset.write(stack)
        dataset.write_mask(valid)
        dataset.scales, dataset.offsets = (0.5, 1, -2), (100, 0, 0)
    with rasterio.open(tmp_path / "a.tif") as dataset:
        result = topleft.zonal_stats(zones, dataset, ["mean", "median"])
    scaled = (stack.T * (0.5, 1, -2) + (100, 0, 0)).T
    expected = in_memory(zones, np.where(valid & (stack != 7), scaled, np.nan), list(result))
    assert_same(result, expected, 1e-11)


@pytest.mark.usefixtures("small_windows")
def test_only_windows_that_shapes_touch_are_read(tmp_path):
    class Recording:
        def __getattr__(self, name):
            return getattr(dataset, name)

        def read(self, indexes, window):
            read.append((window[0][0] // 32, window[1][0] // 32))
            return dataset.read(indexes, window=window)

    read = []
    corners = shapely.box(1, 1, 5, 5) | shapely.box(120, 120, 125, 125)
    with rasterio.open(written(tmp_path / "a.tif", np.ones((1, 128, 128)), **TILES)) as dataset:
        result = topleft.zonal_stats([corners], Recording(), "sum", transform=(1, 0, 0, 0, 1, 0))
    assert (read, result["sum"].tolist()) == ([(0, 0), (3, 3)], [41])


MEASURE = """
import re, sys, pathlib, rasterio, shapely, topleft
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])
with rasterio.open(sys.argv[1]) as dataset:
    before = peak()
    result = topleft.zonal_stats([shapely.box(*dataset.bounds)], dataset, "count", threads=2)
print(int(result["count"][0]), peak() - before)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
def test_memory_follows_a_window(tmp_path):
    create(tmp_path / "a.tif", (1, 8000, 8000), "float64", tiled=True, sparse_ok=True).close()
    command = sys.executable, "-c", MEASURE, tmp_path / "a.tif"
    count, kilobytes = map(int, subprocess.check_output(command).split())
    assert count == 8000**2
    assert kilobytes < 128_000  # a quarter of the raster


@pytest.mark.usefixtures("small_windows")
def test_a_finished_zone_keeps_no_histogram(rng, tmp_path):
    raster = rng.random((1, 512, 512))
    x, y = np.indices((32, 32)).reshape(2, -1) * 16 + 3
    limit = rasterio.env.get_gdal_config("GDAL_CACHEMAX")
    with rasterio.open(written(tmp_path / "a.tif", raster, **TILES)) as dataset:
        boxes = shapely.box(x, y, x + 16, y + 16)
        tracemalloc.start()
        topleft.zonal_stats(boxes, dataset, "median", transform=(1, 0, 0, 0, 1, 0), threads=1)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < raster.nbytes
    assert rasterio.env.get_gdal_config("GDAL_CACHEMAX") == limit


def test_faults_with_datasets(tmp_path, zones, stack):
    shifted = rasterio.Affine(2, 0, 1001, 0, -2, 500)
    with (
        rasterio.open(written(tmp_path / "a.tif", stack)) as dataset,
        rasterio.open(written(tmp_path / "w.tif", stack, transform=shifted)) as weights,
    ):
        with pytest.raises(ValueError, match=r"^weights: their transform"):
            topleft.zonal_stats(zones, dataset, "weighted_sum", weights=weights)
        with pytest.raises(TypeError, match=r"^weights: a rasterio dataset"):
            topleft.zonal_stats(zones, dataset, "weighted_sum", weights=dask.array.ones(SHAPE))
        with pytest.warns(RuntimeWarning, match="CRS"):
            topleft.zonal_stats(geopandas.GeoSeries(zones, crs=4326), dataset, "sum")
    with pytest.raises(ValueError, match=r"^raster: the dataset is closed"):
        topleft.zonal_stats(zones, dataset, "sum")


@pytest.mark.parametrize("chunks", [(-1, 40, 50), (2, (1, 0, 99), (70, 1, 59)), -1])
def test_a_dask_array(rng, zones, stack, chunks):
    masked, weights = np.ma.MaskedArray(stack, rng.random(stack.shape) < 0.1), rng.random(SHAPE)
    expected = in_memory(zones, masked, COMBINING, weights=weights, nodata=7)
    lazy = dask.array.from_array(masked, chunks, asarray=False)
    lazy_weights = dask.array.from_array(weights, 60)
    for raster, factors in (lazy, weights), (lazy, lazy_weights), (masked, lazy_weights):
        assert_same(in_memory(zones, raster, COMBINING, weights=factors, nodata=7), expected, 1e-11)


def test_only_chunks_that_shapes_touch_are_computed():
    def make(block_id=None):
        computed.append(block_id)
        return np.ones((10, 10))

    computed = []
    lazy = dask.array.map_blocks(make, chunks=((10,) * 9,) * 2, meta=np.empty((0, 0)))
    corners = shapely.box(1, 1, 5, 5) | shapely.box(80, 80, 85, 85)
    assert topleft.zonal_stats([corners], lazy, "sum")["sum"].tolist() == [41]
    assert sorted(computed) == [(0, 0), (8, 8)]
    assert topleft.zonal_stats([], lazy, "sum")["sum"].shape == (0,)


@pytest.mark.parametrize("name", ["median", "quantile(q=0.1)"])
def test_quantiles_do_not_combine_across_chunks(zones, name):
    with pytest.raises(ValueError, match=r"^stats: .* Dask"):
        in_memory(zones, dask.array.ones(SHAPE), ["mean", name])


def test_a_dask_array_with_a_false_dtype():
    lazy = dask.array.ones(SHAPE).map_blocks(np.sqrt, dtype=np.int64)
    with pytest.raises(TypeError, match=r"^raster: .* claims int64"):
        topleft.zonal_stats([shapely.box(0, 0, 1, 1)], lazy, "majority")


def test_a_data_array(zones, stack):
    coords = {"lon": 1001 + 2 * np.arange(SHAPE[1]), "lat": 499 - 2 * np.arange(SHAPE[0])}
    array = xarray.DataArray(stack, coords, ("time", "lat", "lon"), attrs={"_FillValue": 7})
    expected = in_memory(zones, stack, ["mean", "count"], nodata=7)
    for form in array, array.transpose("lon", "time", "lat"), array.sortby("lat"), array.chunk(50):
        assert_same(topleft.zonal_stats(zones, form, list(expected)), expected, 1e-6)
    bare = array.drop_vars(["lon", "lat"])
    assert_same(in_memory(zones, bare, list(expected)), expected)
    for form in bare, array.isel(lon=[0, 1, 5]):
        with pytest.raises(ValueError, match=r"^transform: needed"):
            topleft.zonal_stats(zones, form, "mean")
