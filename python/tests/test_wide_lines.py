"""Batches of wide lines, closed lines and circles."""

import cv2
import numpy as np
import pytest
import shapely
from curves import SIZE, coverage_of
from scipy import ndimage

import topleft


def blank(dtype=np.int32):
    return np.zeros((SIZE, SIZE), dtype)


@pytest.mark.parametrize(
    "options",
    [
        {"width": 5},
        {"width": 4, "closed": True, "join": "miter", "miter_limit": 9},
        {"width": 3, "cap": "square", "dashes": (6, 5), "dash_offset": 2, "antialias": True},
        {"antialias": True, "tolerance": 0.01},
        {"dashes": 4},
    ],
)
@pytest.mark.parametrize(("draw", "count"), [(topleft.draw_lines, 2), (topleft.draw_polylines, 5)])
def test_wide_lines_are_round_strokes_in_order(rng, options, draw, count):
    chains, colors = rng.uniform(0, SIZE, (9, count, 2)), rng.integers(0, 256, (9, 4))
    ours, expected = np.zeros((2, SIZE, SIZE, 3), np.uint8)
    draw(ours, chains, colors, op="over", **options)
    stroke = {"cap": "round", "join": "round", "antialias": False} | options
    for points, color in zip(chains, colors, strict=True):
        topleft.stroke_path(expected, topleft.Path().polyline(points), color, **stroke)
    assert expected.any()
    assert np.array_equal(ours, expected)


def test_a_closed_thin_line_is_one_that_repeats_its_first_point(rng):
    chains = [rng.uniform(0, SIZE, (count, 2)) for count in (5, 0, 1, 2, 3)]
    repeated = [np.vstack([chain, chain[:1]]) if len(chain) > 2 else chain for chain in chains]
    ragged = np.vstack(chains), np.cumsum([0, *map(len, chains)])
    expected = blank()
    topleft.draw_polylines(expected, repeated, range(1, 6), op="add")
    for form in chains, repeated, ragged:
        ours = blank()
        topleft.draw_polylines(ours, form, range(1, 6), op="add", closed=True)
        assert np.array_equal(ours, expected)


@pytest.mark.parametrize("width", [None, 3])
def test_whole_points_stand_for_the_centres_of_pixels(rng, width):
    points = rng.integers(0, SIZE, (4, 3, 2), np.int32)
    ours, expected = blank(), blank()
    for image, given, integer in (ours, points, True), (expected, points + 0.5, False):
        topleft.draw_polylines(image, given, 1, width=width, closed=True, integer=integer)
        topleft.draw_circles(image, given[0], 6, 2, width=width, integer=integer)
    assert np.array_equal(ours, expected)


@pytest.mark.parametrize("width", [None, 0.5, 4, 50])
def test_smooth_circles_cover_their_area(rng, width):
    for radius in 0.3, 2, 20:
        centre = shapely.Point(rng.uniform(28, 36, 2))
        region = centre.buffer(radius + (width or 0) / 2, 256)
        region -= centre.buffer(radius - width / 2 if width else 0, 256)
        options = {"width": width, "antialias": True, "tolerance": 0.005}
        ours = coverage_of(topleft.draw_circles, centre.coords[0], radius, **options)
        assert np.abs(ours - topleft.coverage([region], ours.shape)).max() < 0.01


def test_hard_circles_give_labels_in_order(rng):
    centres, radii = rng.uniform(0, SIZE, (20, 2)), rng.uniform(0, 12, 20)
    ours, expected = blank(), blank()
    topleft.draw_circles(ours, centres, radii, np.arange(20) + 1000, tolerance=1e-5)
    rows, columns = np.indices(ours.shape) + 0.5
    for i, ((x, y), radius) in enumerate(zip(centres, radii, strict=True)):
        expected[np.hypot(columns - x, rows - y) < radius] = i + 1000
    assert np.array_equal(ours, expected)


def test_no_circles_and_no_width_draw_nothing():
    image = blank()
    topleft.draw_circles(image, [], [], [])
    topleft.draw_circles(image, np.zeros((0, 2)), 3, 1)
    topleft.draw_circles(image, (9, 9), 3, 1, width=0)
    topleft.draw_lines(image, [[(0, 0), (9, 9)]], 1, width=0)
    topleft.draw_polylines(image, [], 1, width=3, closed=True)
    assert not image.any()


def opencv_width(thickness):
    return (thickness + 1) // 2 * 2 + 1


@pytest.mark.parametrize("thickness", [2, 3, 6, 9])
def test_opencvs_thick_shapes_are_within_a_pixel(rng, thickness):
    for _ in range(10):
        points, radius = rng.integers(8, SIZE - 8, (4, 2), np.int32), int(rng.integers(4, 20))
        ours, theirs = np.zeros((2, 2, SIZE, SIZE), np.uint8)
        options = {"width": opencv_width(thickness), "integer": True}
        cv2.polylines(theirs[0], [points], True, 1, thickness)
        topleft.draw_polylines(ours[0], [points], 1, closed=True, **options)
        cv2.circle(theirs[1], (32, 30), radius, 1, thickness)
        topleft.draw_circles(ours[1], (32, 30), radius, 1, **options)
        for one, other in (ours, theirs), (theirs, ours):
            assert (one <= ndimage.maximum_filter(other, (1, 3, 3))).all()


def test_an_alpha_without_source_over_says_what_it_needs():
    with pytest.raises(ValueError, match="op='over'"):
        topleft.draw_circles(np.zeros((8, 8, 3), np.uint8), (4, 4), 3, (255, 0, 0, 128))


TRIANGLES = np.array([[(1, 1), (7, 1), (1, 7)]] * 2)


@pytest.mark.parametrize(
    ("name", "draw", "arguments", "options"),
    [
        ("width", topleft.draw_lines, [TRIANGLES[:, :2]], {"width": -1}),
        ("segments", topleft.draw_lines, [TRIANGLES[:, :2] * np.nan], {"width": 2}),
        ("dashes", topleft.draw_polylines, [TRIANGLES], {"dashes": 1e-9}),
        ("tolerance", topleft.draw_polylines, [TRIANGLES], {"width": 9, "tolerance": 1e-300}),
        ("polylines", topleft.draw_polylines, [TRIANGLES + 0.5], {"width": 2, "integer": True}),
        ("polylines", topleft.draw_polylines, [(TRIANGLES[0], [0, 9, 3])], {"closed": True}),
        ("polylines", topleft.draw_polylines, [(TRIANGLES[0], [0, -1, 3])], {"closed": True}),
        ("antialias", topleft.draw_polylines, [TRIANGLES], {"antialias": True, "op": "xor"}),
        ("centres", topleft.draw_circles, [[(4, 4), (np.nan, 0)], 2], {}),
        ("centres", topleft.draw_circles, [(4, 4, 4), 2], {}),
        ("radii", topleft.draw_circles, [TRIANGLES[0], [1, 2]], {}),
        ("radii", topleft.draw_circles, [TRIANGLES[0], [1, 2, -1]], {}),
        ("radii", topleft.draw_circles, [TRIANGLES[0], np.nan], {"width": 0}),
        ("width", topleft.draw_circles, [(4, 4), 2], {"width": -1}),
    ],
)
def test_a_bad_argument_is_named_and_draws_nothing(name, draw, arguments, options):
    image = blank(np.uint8)
    with pytest.raises(ValueError, match=f"^{name}: "):
        draw(image, *arguments, 1, **options)
    assert not image.any()
