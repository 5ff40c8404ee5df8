"""--coverage, against the areas that GEOS finds."""

import itertools
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
import shapely
from filling import (
    SHAPES,
    TOPLEFT,
    box,
    collection,
    feature,
    fill,
    geometry,
    load,
    refusal,
    same,
    save,
    square,
    succeed,
)
from test_coco import annotation, coco, image, packed_runs
from test_labelme import labelme, shape

TOLERANCE = 1e-6


def true_shares(region, width, height):
    y, x = np.mgrid[:height, :width]
    return shapely.area(shapely.intersection(shapely.box(x, y, x + 1, y + 1), region))


def near(actual, expected, tolerance=TOLERANCE):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)


def geojson(regions):
    return collection(feature(region.__geo_interface__) for region in regions)


def random_region(random, width, height):
    """Convex, with a hole."""
    centre = random.uniform(0, (width, height))
    hull = shapely.MultiPoint(centre + random.uniform(-7, 7, (6, 2))).convex_hull
    return hull.difference(hull.centroid.buffer(0.8, quad_segs=2))


@pytest.mark.parametrize("seed", range(4))
def test_overlapping_features_count_once(seed):
    random = np.random.default_rng(seed)
    regions = [random_region(random, 30, 20) for _ in range(12)]
    shares = fill(geojson(regions + regions[:2]), "--coverage --pixels --size 30x20")
    assert shares.dtype == np.float32
    near(shares, true_shares(shapely.union_all(regions), 30, 20))


def test_neighbours_leave_no_gap():
    sites = shapely.MultiPoint(np.random.default_rng(1).uniform(0, 40, (150, 2)))
    cells = shapely.get_parts(shapely.voronoi_polygons(sites))
    near(fill(geojson(cells), "--coverage --pixels --size 40"), 1)


def test_a_map_is_north_up_in_every_type_and_format():
    flags = "--coverage --bounds 10 50 14 52 --resolution 1"
    expected = [[0.375, 0.75, 0.1875, 0], [0.125, 0.25, 0.0625, 0]]
    lake = box(10.5, 50.75, 12.25, 51.75)
    near(fill(lake, flags, "out.tif"), expected)
    doubles = fill(lake, f"{flags} --dtype float64")
    assert doubles.dtype == np.float64
    near(doubles, expected)
    assert succeed(lake, flags).stdout == "out.npy: 4x2, float32 coverage, from 1 feature\n"


def test_the_fill_rule_applies_within_a_polygon():
    nested = geometry("Polygon", [square(0, 0, 1, 1), square(0.25, 0.25, 0.75, 0.75)])
    near(fill(nested, "--coverage --pixels"), [[0.75]])
    near(fill(nested, "--coverage --pixels --rule nonzero"), [[1]])


def test_bands_and_threads_change_nothing():
    random = np.random.default_rng(2)
    shapes = geojson(random_region(random, 30, 20) for _ in range(12))
    whole = fill(shapes, "--coverage --pixels --size 40x20 --threads 1")
    same(fill(shapes, "--coverage --pixels --size 100000x20 --threads 3")[:, :40], whole)


def test_memory_follows_a_band():
    def peak_kilobytes(size):
        command = [TOPLEFT, "fill", SHAPES, "-o", "out.tif", "--coverage", "--size", size]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as job:
            _, status, usage = os.wait4(job.pid, 0)
        assert status == 0
        return usage.ru_maxrss

    save(geometry("Polygon", [[[0, 0], [9, 1], [4, 7]]]))
    assert peak_kilobytes("8000x12000") < peak_kilobytes("8000x100") + 30_000


def test_lines_and_points_are_left_out_with_a_warning():
    line, point = geometry("LineString", [[0, 0], [2, 1]]), geometry("Point", [1.5, 0.5])
    shapes = collection(map(feature, [line, box(0, 0, 0.5, 1), point]))
    assert "lines and points of 2 of 3 features" in succeed(shapes, "--coverage --pixels").stderr
    near(load("out.npy"), [[0.5, 0]])


def test_coco_gives_a_tiff_for_each_image():
    mask = np.random.default_rng(3).random((6, 8)) < 0.5
    runs = annotation({"size": [6, 8], "counts": packed_runs(mask)}, category=0)
    strip = annotation([[0, 0, 8, 0, 8, 1.5, 0, 1.5]], category=7)
    content = coco([image(number, width=8, height=6) for number in (1, 2)], [runs, strip])
    expected = np.maximum(mask, [[1], [0.5], [0], [0], [0], [0]])
    assert succeed(content, "--coverage --dtype float32", "masks").stderr == ""
    assert sorted(path.name for path in Path("masks").iterdir()) == ["1.tif", "2.tif"]
    near(load("masks/1.tif"), expected)
    same(load("masks/2.tif"), np.zeros((6, 8)))
    succeed(content, "--coverage --size 4x3", "halves")
    near(load("halves/1.tif"), expected.reshape(3, 2, 4, 2).mean(axis=(1, 3)))
    assert "a TIFF for each image" in refusal(content, "--coverage", "out.tif", status=2)


def test_labelme_background_erases_only_earlier_shapes():
    random = np.random.default_rng(4)
    shapes, region = [], shapely.Polygon()
    for label in ["_background_", "a", "b", "_background_", "_background_", "a", "_background_"]:
        hull = shapely.MultiPoint(random.uniform(0, 16, (5, 2))).convex_hull
        shapes.append(shape("polygon", list(hull.exterior.coords), label))
        region = region.difference(hull) if label == "_background_" else region.union(hull)
    shares = fill(labelme(*shapes, width=16, height=16), "--coverage")
    near(shares, true_shares(region, 16, 16), 4 * TOLERANCE)
    assert 0 <= shares.min() < shares.max() <= 1
    assert not Path("out.npy.legend.json").exists()


@pytest.mark.parametrize(("radius", "width"), list(itertools.product([0, 0.3, 9.7], [24, 100000])))
def test_a_circle_has_its_true_area(radius, width):
    circle = shape("circle", [[11.3, 10.6], [11.3 + radius, 10.6]])
    shares = fill(labelme(circle, width=width, height=22), "--coverage")[:, :24]
    disc = shapely.Point(11.3, 10.6).buffer(radius, quad_segs=256)
    near(shares, true_shares(disc, 24, 22), 1e-3)
    near(shares.sum(dtype=float), np.pi * radius**2, 1e-4)


def test_a_vast_circle_costs_only_its_visible_rows():
    circle = shape("circle", [[-1e9, 2], [1.25, 2]])
    near(fill(labelme(circle, width=3, height=4), "--coverage"), [[1, 0.25, 0]] * 4, 1e-3)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        *((flag, flag.split()[0]) for flag in ["--burn 1", "--attribute v", "--legend k", "--add"]),
        ("--all-touched", "--all-touched"),
        ("--outline", "--outline"),
        ("--dtype uint8", "float32 or float64"),
        ("-o out.png", "a PNG cannot hold"),
        ("-o out.jpg", "must end in .tif or .npy"),
    ],
)
def test_what_coverage_cannot_do_is_refused_by_name(flags, cause):
    assert cause in refusal(box(0, 0, 1, 1), f"--coverage {flags}", status=2)
