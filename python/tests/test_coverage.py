"""Coverage as a raster and as a matrix."""

import geopandas
import numpy as np
import pytest
import scipy.sparse
import shapely
from areas import cell_areas, tessellation, valid_zones

import topleft

SHAPE = (24, 31)


def matrix_of(shapes, shape=SHAPE, **options):
    arrays = topleft.coverage_matrix(shapes, shape, **options)
    return scipy.sparse.csr_array(arrays, (len(arrays[2]) - 1, shape[0] * shape[1]))


@pytest.mark.parametrize(
    "transform", [(1, 0, 0, 0, 1, 0), (30, 0, 5e5, 0, -30, 4e6), (2, 1, 5, 0.5, -3, 7)]
)
def test_coverage_is_that_of_the_union(rng, transform):
    zones = valid_zones(rng, 25, SHAPE)
    a, b, c, d, e, f = transform
    on_map = shapely.transform(zones, lambda points: points @ [[a, d], [b, e]] + (c, f))
    result = topleft.coverage(on_map, SHAPE, transform=transform)
    assert result.dtype == np.float32
    assert np.abs(result - cell_areas([shapely.union_all(zones)], SHAPE)).max() <= 1e-6
    window = topleft.coverage(on_map, (9, 8), transform=transform, origin=(5, 11))
    assert (window == result[11:20, 5:13]).all()


def test_neighbours_cover_everything(rng):
    cells = [shapely.Polygon(ring) for ring in tessellation(rng, SHAPE, 300)]
    assert (topleft.coverage(cells, SHAPE) == 1).all()
    assert np.abs(matrix_of(cells).astype(float).sum(0) - 1).max() <= 1e-6


def test_a_row_is_the_coverage_of_its_shape(rng):
    zones = valid_zones(rng, 25, SHAPE)
    matrix = matrix_of(zones)
    assert (matrix.dtype, matrix.indices.dtype) == (np.float32, np.int32)
    assert matrix.has_canonical_format
    assert matrix.data.min() > 0
    for zone, row in zip(zones, matrix.toarray(), strict=True):
        assert (row == topleft.coverage([zone], SHAPE).ravel()).all()
        assert np.abs(row - cell_areas([zone], SHAPE).ravel()).max() <= 1e-6


def test_threads_give_the_same_matrix(rng):
    shape = (3000, 3000)
    zones = shapely.buffer(shapely.linestrings(rng.uniform(0, 3000, (40, 2, 2))), 2)
    one, three = (topleft.coverage_matrix(zones, shape, threads=n) for n in (1, 3))
    assert [array.tobytes() for array in one] == [array.tobytes() for array in three]


def test_indices_beyond_int32():
    box = shapely.box(99_998, 99_999, 99_999.5, 100_001)
    data, indices, indptr = topleft.coverage_matrix([box], (100_000, 100_000))
    assert (data.tolist(), indices.tolist()) == ([1, 0.5], [10**10 - 2, 10**10 - 1])
    assert indptr.dtype == np.int64


def test_forms_of_shapes(rng):
    zones = valid_zones(rng, 5, SHAPE)
    frame = geopandas.GeoDataFrame({"name": list("abcde")}, geometry=zones, index=[9, 3, 3, 1, 0])
    mappings = [zone.__geo_interface__ for zone in zones]
    features = [{"type": "Feature", "geometry": mapping} for mapping in mappings]
    collection = {"type": "FeatureCollection", "features": features}
    forms = frame, frame.rename_geometry("outline"), frame.geometry, np.array(zones), iter(zones)
    for form in *forms, mappings, features, collection, zip(zones, range(5), strict=True):
        assert (matrix_of(form) != matrix_of(zones)).nnz == 0
    assert (matrix_of(zones[0]) != matrix_of(zones[:1])).nnz == 0


def test_what_has_no_area_keeps_its_row():
    box, line = shapely.box(0, 0, 2, 1), shapely.LineString([(0, 0), (5, 5)])
    empty = [None, shapely.Polygon(), shapely.box(-9, -9, -1, -1)]
    assert matrix_of([*empty, box, {"type": "Polygon", "coordinates": []}]).sum(1).tolist() == [
        0,
        0,
        0,
        2,
        0,
    ]
    with pytest.warns(topleft.ShapeSkipWarning, match=r"^shapes\[1\]: points and lines"):
        assert matrix_of([box | line, line, box]).sum(1).tolist() == [2, 0, 2]
    assert matrix_of([]).shape == (0, SHAPE[0] * SHAPE[1])
    assert not topleft.coverage([], SHAPE).any()


@pytest.mark.parametrize("function", [topleft.coverage, topleft.coverage_matrix])
@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("shapes", {"shapes": 5}),
        (r"shapes\[1\]", {"shapes": [None, "POLYGON EMPTY"]}),
        (r"shapes\[0\]", {"shapes": [{"type": "Polygn", "coordinates": []}]}),
        (r"shapes\[0\]", {"shapes": [shapely.box(0, 0, 1, np.inf)]}),
        ("out_shape", {"out_shape": (0, 4)}),
        ("transform", {"transform": (0, 0, 0, 0, 0, 0)}),
        ("threads", {"threads": 0}),
    ],
)
def test_errors(function, name, changes):
    with pytest.raises((TypeError, ValueError), match=f"^{name}: "):
        function(**{"shapes": [shapely.box(0, 0, 1, 1)], "out_shape": SHAPE} | changes)
