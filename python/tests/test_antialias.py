"""Smooth edges give each pixel the area that GEOS finds, and neighbours leave no seam."""

import numpy as np
import pytest
import shapely
from areas import cell_areas, star, tessellation, true_coverage

import topleft

SHAPE = (11, 13)
CASES = 12


def scribble(rng, count):
    return rng.uniform(-2, 15, (count, 2))


def simple(rng):
    return [[star(rng, rng.uniform(2, 10, 2), rng.uniform(1, 9), rng.integers(3, 30))]]


def crossing(rng):
    return [[scribble(rng, rng.integers(4, 12)) for _ in range(rng.integers(1, 3))]]


def repeated(rng):
    ring = scribble(rng, rng.integers(3, 6))
    return [[ring, *(ring[:: rng.choice([1, -1])] for _ in range(rng.integers(1, 4)))]]


def degenerate(rng):
    """Vertices on corners and borders, repeated points, spikes, and rings without area."""
    ring = rng.integers(0, 7, (9, 2)) * rng.choice([0.5, 1, 2])
    return [[ring[[0, 1, 1, 2, 3, 2, 4, 5, 6]], ring[7:], ring[:1]]]


def subpixel(rng):
    centre = rng.integers(2, 20, 2) / 2
    return [[centre + rng.uniform(-1, 1, (rng.integers(3, 9), 2)) * rng.choice([0.01, 0.3, 1])]]


def far(rng):
    """Edges through the picture, with one end or both far away."""
    reach = 10.0 ** rng.integers(3, 15)
    near, away = scribble(rng, 3), rng.uniform(-reach, reach, (2, 2))
    return [[np.array([near[0], near[1] + away[0], near[1] - away[0], near[2], away[1]])]]


def overlapping_parts(rng):
    first = scribble(rng, 4)
    return [[first], [first[::-1][:3]], *crossing(rng), *simple(rng)]


KINDS = [simple, crossing, repeated, degenerate, subpixel, far, overlapping_parts]


def ragged(parts):
    rings = [ring for part in parts for ring in part]
    levels = [map(len, rings), map(len, parts), [len(parts)]]
    return np.concatenate(rings), tuple(np.cumsum([0, *sizes]) for sizes in levels)


def filled(dtype, polygons, value, shape=SHAPE, **options):
    image = np.zeros(shape, dtype)
    topleft.fill_polygons(image, polygons, value, antialias=True, **options)
    return image


@pytest.mark.parametrize("rule", ["evenodd", "nonzero"])
@pytest.mark.parametrize("kind", KINDS)
def test_coverage_is_the_true_area(rng, kind, rule):
    for _ in range(CASES):
        parts = kind(rng)
        truth, shape = true_coverage(parts, SHAPE, rule), ragged(parts)
        fractions = filled(np.float32, shape, 1, rule=rule)
        assert np.abs(fractions - truth).max() <= 1e-6, parts
        assert not fractions[truth == 0].any(), parts
        assert (fractions[truth > 1 - 1e-12] == 1).all(), parts
        assert np.abs(filled(np.float64, shape, 1, rule=rule) - truth).max() <= 1e-6, parts
        assert np.abs(filled(np.uint8, shape, 255, rule=rule) - 255 * truth).max() <= 1, parts


def test_one_polygon_equals_a_batch_of_one(rng):
    for kind in simple, crossing, far:
        (rings,) = kind(rng)
        image = np.zeros(SHAPE, np.float32)
        topleft.fill_polygon(image, rings, 1, antialias=True)
        assert image.tobytes() == filled(np.float32, [rings], 1).tobytes()


def test_integer_points_are_centres():
    image = filled(np.float32, [[(1, 1), (3, 1), (3, 2), (1, 2)]], 1, (3, 4), integer=True)
    assert image.tolist() == [[0, 0, 0, 0], [0, 0.25, 0.5, 0.25], [0, 0.25, 0.5, 0.25]]


@pytest.mark.parametrize("seamless", [False, True])
def test_windows_and_threads_give_the_same_bits(rng, seamless):
    polygons = rng.uniform(0, 400, (2000, 1, 2)) + rng.uniform(-30, 30, (2000, 5, 2))
    colors = rng.integers(0, 256, (2000, 4))
    options = {"op": "over", "seamless": seamless}
    whole = filled(np.uint8, polygons, colors, (400, 400, 4), threads=1, **options)
    assert (filled(np.uint8, polygons, colors, (400, 400, 4), threads=3, **options) == whole).all()
    window = filled(np.uint8, polygons, colors, (90, 70, 4), origin=(101, 33), **options)
    assert (window == whole[33:123, 101:171]).all()


@pytest.mark.parametrize("op", ["replace", "over"])
@pytest.mark.parametrize("count", [5, 40, 600])
def test_a_tessellation_shows_no_background(rng, count, op):
    rings = tessellation(rng, SHAPE, count)
    colors = rng.integers(0, 256, (len(rings), 3))
    pictures = [np.full((*SHAPE, 3), background, np.uint8) for background in (0, 255)]
    for picture in pictures:
        topleft.fill_polygons(picture, rings, colors, op=op, antialias=True, seamless=True)
    assert (pictures[0] == pictures[1]).all()
    areas = np.array([cell_areas([shapely.Polygon(ring)], SHAPE) for ring in rings])
    assert np.abs(pictures[0] - np.tensordot(areas, colors, (0, 0))).max() <= 1

    assert (filled(np.uint8, rings, 255, (*SHAPE, 4), op=op, seamless=True) == 255).all()
    assert np.abs(filled(np.float32, rings, 1, op=op, seamless=True) - 1).max() <= 1e-6
    assert filled(np.uint8, rings, 255, op=op).min() < 200  # the hairlines of an ordinary batch


def test_the_last_shape_of_a_seamless_batch_takes_its_share_first():
    boxes = [[(0, 0), (right, 0), (right, 1), (0, 1)] for right in (0.75, 0.5)]
    assert filled(np.float32, boxes, [8, 100], (1, 1), seamless=True) == 0.5 * 8 + 0.5 * 100


@pytest.mark.parametrize(
    ("message", "image", "options"),
    [
        ("image: antialias .* not bool", np.zeros((8, 8), bool), {}),
        ("image: antialias .* not int32", np.zeros((8, 8), np.int32), {}),
        ("image: antialias .* not int8", np.zeros((8, 8), np.int8), {}),
        ("image: antialias .* not uint32", np.zeros((8, 8), np.uint32), {}),
        ("image: antialias needs aligned", np.zeros((8, 8), np.float16), {}),
        ("image: antialias needs aligned", np.zeros((8, 8), np.uint8).T, {}),
        ("image: antialias needs aligned", np.zeros((8, 8, 3), np.float32), {}),
        ("antialias: .* op='xor'", np.zeros((8, 8), np.uint8), {"op": "xor"}),
        ("antialias: .* all_touched", np.zeros((8, 8), np.uint8), {"all_touched": True}),
        ("antialias: .* outline", np.zeros((8, 8), np.uint8), {"outline": True}),
        ("seamless: needs antialias", np.zeros((8, 8)), {"seamless": True, "antialias": False}),
    ],
)
def test_errors(message, image, options):
    with pytest.raises((TypeError, ValueError), match="^" + message):
        topleft.fill_polygons(image, [[(0, 0), (8, 0), (0, 8)]], 1, **{"antialias": True} | options)
    assert not image.any()
