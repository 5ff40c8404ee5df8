"""Zonal statistics of arrays, against exactextract and against their definitions."""

import tracemalloc

import numpy as np
import pytest
import shapely
from areas import valid_zones
from exactextract import exact_extract
from exactextract.raster import NumPyRasterSource
from zonal import EVERY, PER_CLASS, assert_same

import topleft

SHAPE = (70, 90)
NORTH_UP = (1, 0, 0, 0, -1, SHAPE[0])


def theirs(zones, raster, weights, nodata):
    features = [{"type": "Feature", "geometry": zone.__geo_interface__} for zone in zones]
    extent = 0, 0, *SHAPE[::-1]
    rows = exact_extract(
        NumPyRasterSource(raster, *extent, nodata=nodata),
        features,
        EVERY,
        weights=NumPyRasterSource(weights, *extent),
    )
    keys = {f"quantile(q={q})": f"quantile_{round(100 * q)}" for q in (0, 0.25, 1)}
    return [{name: row["properties"][keys.get(name, name)] for name in EVERY} for row in rows]


@pytest.mark.parametrize("kind", ["smooth", "ties", "classes"])
def test_agrees_with_exactextract(rng, kind):
    zones = [*valid_zones(rng, 60, SHAPE), shapely.box(-9, -9, -5, -5), shapely.box(-1, -1, 99, 99)]
    raster = {
        "smooth": rng.normal(50, 10, SHAPE).astype(np.float32),
        "ties": rng.normal(50, 10, SHAPE).round(),
        "classes": rng.integers(-3, 9, SHAPE, np.int32),
    }[kind]
    raster[rng.random(SHAPE) < 0.1] = -99
    weights = rng.uniform(0, 5, SHAPE)
    weights[35, 45] = np.nan
    ours = topleft.zonal_stats(
        zones, raster, EVERY, transform=NORTH_UP, weights=weights, nodata=-99
    )
    for i, row in enumerate(theirs(zones, raster, weights, -99)):
        for name, value in row.items():
            if name in PER_CLASS:
                value = value[np.argsort(row["unique"])]
            expected = np.nan if value is None else value
            # A coverage is good to 1e-7 of a cell, which is more of a zone below a cell in size.
            tolerance = 2e-6 / min(row["count"] or 1, 1)
            spread = 100 if name.endswith(("variance", "stdev")) else 1
            np.testing.assert_allclose(
                ours[name][i],
                expected,
                10 * tolerance,
                spread * tolerance,
                err_msg=f"{name} of {i}",
            )


def test_definitions():
    raster, weights = np.array([[1.0, 2], [3, 4]]), np.array([[5, 6], [7, 8]])
    zone = shapely.box(0, 0.5, 1, 2) | shapely.box(1, 1, 1.25, 2)
    result = topleft.zonal_stats([zone], raster, EVERY, weights=weights)
    expected = {"count": 1.75, "sum": 4.5, "mean": 4.5 / 1.75, "min": 1, "max": 4, "median": 2.75}
    expected |= {"majority": 3, "minority": 4, "variety": 3, "weighted_sum": 31.5}
    assert {name: result[name][0] for name in expected} == expected
    assert result["unique"][0].tolist() == [1, 3, 4]
    assert result["frac"][0].tolist() == [2 / 7, 4 / 7, 1 / 7]
    assert list(result) == EVERY


def test_whole_cells_of_distinct_values_give_what_numpy_gives(rng):
    raster = rng.normal(0, 1, (400, 300))
    result = topleft.zonal_stats([shapely.box(0, 0, 300, 400)], raster, EVERY, weights=raster**2)
    assert result["median"] == pytest.approx(np.median(raster))
    assert result["quantile(q=0.25)"] == pytest.approx(np.quantile(raster, 0.25))
    assert result["variance"] == pytest.approx(raster.var(), 1e-13)
    assert (result["unique"][0] == np.unique(raster)).all()


def test_an_empty_zone():
    raster = np.array([[np.nan, 1]])
    zones = [None, shapely.Polygon(), shapely.box(5, 5, 6, 6), shapely.box(0, 0, 1, 1)]
    result = topleft.zonal_stats(zones, raster, EVERY, weights=raster)
    for name, values in result.items():
        if name in PER_CLASS:
            assert [len(each) for each in values] == [0] * 4
        elif name in ("count", "variety", "sum", "weighted_sum"):
            assert values.tolist() == [0] * 4
        else:
            assert np.isnan(values).all()
    assert topleft.zonal_stats([], raster, EVERY, weights=raster)["median"].shape == (0,)


def test_variance_is_sound(rng):
    zones, noise = valid_zones(rng, 20, SHAPE), rng.integers(0, 1024, SHAPE) / 1024
    stats, options = ["variance", "weighted_variance"], {"weights": rng.random(SHAPE)}
    near, away = (topleft.zonal_stats(zones, noise + by, stats, **options) for by in (0, 1e9))
    flat = topleft.zonal_stats(zones, np.full(SHAPE, 0.1), stats, **options)
    for name in stats:
        np.testing.assert_allclose(away[name], near[name], 1e-6, 1e-20)
        assert flat[name].max() < 1e-45


@pytest.mark.parametrize("dtype", [*"?bBhHiIqQefdg", ">i2", ">u8", ">f2", ">f4"])
def test_every_dtype(rng, dtype):
    zones = valid_zones(rng, 10, SHAPE)
    kind = np.dtype(dtype).kind
    raster = (rng.integers(-9 * (kind in "if"), 20, SHAPE) / (4 if kind == "f" else 1)).astype(
        dtype
    )
    stats = [name for name in EVERY if kind == "f" or not name.startswith(("median", "quantile"))]
    result = topleft.zonal_stats(zones, raster, stats, weights=raster, nodata=0)
    doubles = np.where(raster == 0, np.nan, raster.astype(float))
    assert_same(result, topleft.zonal_stats(zones, doubles, stats, weights=doubles))
    assert result["unique"][0].dtype == raster.dtype.newbyteorder("=")


def test_every_float16():
    raster = np.arange(2**16, dtype=np.uint16).view(np.float16).reshape(256, 256)
    (unique,) = topleft.zonal_stats([shapely.box(0, 0, 256, 256)], raster, "unique")["unique"]
    assert (unique == np.unique(raster[~np.isnan(raster)])).all()


@pytest.mark.parametrize(("dtype", "base"), [(np.int64, -(2**62)), (np.uint64, 2**64 - 9)])
def test_wide_integers_stay_apart(dtype, base):
    raster = np.array([[base + 2, base, base + 1, base]], dtype)
    result = topleft.zonal_stats(
        [shapely.box(0, 0, 4, 1)], raster, ["unique", "count"], nodata=base + 1
    )
    assert (result["unique"][0].tolist(), result["count"][0]) == ([base, base + 2], 3)


@pytest.mark.parametrize(
    ("dtype", "stored", "nodata", "count"),
    [
        ("u1", 255, -1, 2),
        ("u1", 0, 256, 2),
        ("u1", 0, 0.5, 2),
        ("u1", 0, np.nan, 2),
        ("i2", -9999, -9999.0, 1),
        ("f4", -3.4e38, -3.4e38, 1),
        ("f4", np.inf, 1e300, 2),
        ("f4", -np.inf, -np.inf, 1),
    ],
)
def test_nodata_is_compared_as_it_would_be_stored(dtype, stored, nodata, count):
    raster = np.array([[stored, 1]], dtype)
    result = topleft.zonal_stats([shapely.box(0, 0, 2, 1)], raster, "count", nodata=nodata)
    assert result["count"] == count


def test_bands_masks_and_layouts(rng):
    zones, stack = valid_zones(rng, 10, SHAPE), rng.integers(0, 9, (3, *SHAPE)).astype(np.float32)
    mask, weights = rng.random(stack.shape) < 0.2, rng.random(stack.shape)
    holed = np.where(mask, np.float32("nan"), stack)
    expected = topleft.zonal_stats(zones, holed, EVERY, weights=weights)
    for band in range(3):
        alone = topleft.zonal_stats(zones, holed[band], EVERY, weights=weights[band])
        assert_same(alone, {name: values[:, band] for name, values in expected.items()}, 1e-12)
    unaligned = np.frombuffer(b"0" + holed.tobytes(), np.float32, offset=1).reshape(holed.shape)
    flipped = holed[:, ::-1, ::-1].copy()[:, ::-1, ::-1]
    for raster in np.ma.MaskedArray(stack, mask), np.asfortranarray(holed), flipped, unaligned:
        assert_same(topleft.zonal_stats(zones, raster, EVERY, weights=weights), expected)
    shared, each = weights[0], np.broadcast_to(weights[0], stack.shape)
    assert_same(*(topleft.zonal_stats(zones, holed, EVERY, weights=w) for w in (shared, each)))


def test_threads_give_the_same_bits_and_the_raster_is_not_copied(rng):
    shape = (3000, 3000)
    raster = np.lib.stride_tricks.sliding_window_view(rng.integers(0, 50, 5999) / 7, 3000)
    zones = [*valid_zones(rng, 30, shape), shapely.Point(1500, 1500).buffer(1400)]
    tracemalloc.start()
    results = [topleft.zonal_stats(zones, raster, EVERY, weights=raster, threads=n) for n in (1, 3)]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert_same(*results)
    assert peak < raster.size
    assert results[0]["count"][-1] == pytest.approx(zones[-1].area, 1e-9)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("shapes", {"shapes": None}),
        (r"shapes\[0\]", {"shapes": [7]}),
        ("raster", {"raster": "slope.tif"}),
        ("raster", {"raster": None}),
        ("raster", {"raster": np.zeros(4)}),
        ("raster", {"raster": np.zeros((0, 4))}),
        ("raster", {"raster": np.zeros((1, 1, 4, 4))}),
        ("raster", {"raster": [[1, 2], [3]]}),
        ("raster", {"raster": np.zeros((4, 4), complex)}),
        ("raster", {"raster": np.zeros((4, 4), "M8[s]")}),
        ("stats", {"stats": []}),
        ("stats", {"stats": None}),
        ("stats", {"stats": [np.mean]}),
        ("stats", {"stats": "average"}),
        ("stats", {"stats": "quantile"}),
        ("stats", {"stats": "quantile(q=25)"}),
        ("stats", {"stats": "mean(min_coverage_frac=0.5)"}),
        ("weights", {"stats": "weighted_mean"}),
        ("weights", {"weights": np.zeros((4, 5))}),
        ("weights", {"weights": np.zeros((2, 4, 4))}),
        ("nodata", {"nodata": "0"}),
        ("nodata", {"nodata": 10**400}),
        ("transform", {"transform": (1, 2, 3)}),
        ("threads", {"threads": 0}),
    ],
)
def test_errors(name, changes):
    arguments = {"shapes": [shapely.box(0, 0, 1, 1)], "raster": np.zeros((4, 4)), "stats": "mean"}
    with pytest.raises((TypeError, ValueError), match=f"^{name}: "):
        topleft.zonal_stats(**arguments | changes)
