"""Paint meets pixels as the formulas in real numbers say."""

import numpy as np
import pytest
from areas import star, true_coverage
from reference import square

import topleft

SHAPE = (12, 40)
RING = star(np.random.default_rng(7), (20, 6), 22, 15)
AREAS = true_coverage([[RING]], SHAPE)
ALPHAS = [0, 1, 77, 128, 254, 255]


def coverage_of(antialias):
    return AREAS if antialias else topleft.rasterize([polygon(RING)], SHAPE).astype(float)


def polygon(ring):
    return {"type": "Polygon", "coordinates": [ring]}


def premultiplied(colors):
    result = np.array(colors, float)
    result[..., :3] *= result[..., 3:] / 255
    return result


@pytest.mark.parametrize("antialias", [False, True])
@pytest.mark.parametrize(
    ("dtype", "channels", "tolerance"),
    [
        ("u1", (), 1),
        ("u1", (1,), 1),
        ("u1", (3,), 1),
        ("u2", (), 1),
        ("f4", (), 1e-3),
        ("f8", (), 1e-3),
    ],
)
def test_over_without_alpha_in_the_image(rng, dtype, channels, tolerance, antialias):
    most = 65535 if dtype == "u2" else 255
    for alpha in ALPHAS:
        before = rng.integers(0, most + 1, SHAPE + channels).astype(dtype)
        color = rng.integers(0, most + 1, channels or 1)
        image = before.copy()
        topleft.fill_polygon(image, RING, (*color, alpha), op="over", antialias=antialias)
        share = coverage_of(antialias).reshape(SHAPE + (1,) * len(channels)) * alpha / 255
        assert np.abs(image - (before + share * (color - before))).max() <= tolerance
        assert (np.where(share == 0, before, image) == image).all()
        assert (np.where(share == 1, color, image) == image).all()


@pytest.mark.parametrize("antialias", [False, True])
def test_over_on_straight_alpha(rng, antialias):
    for alpha in ALPHAS:
        before = rng.integers(0, 256, (*SHAPE, 4), np.uint8)
        before[::3, :, 3] = rng.choice([0, 1, 255], SHAPE[1])
        color = (*rng.integers(0, 256, 3), alpha)
        image = before.copy()
        topleft.fill_polygon(image, RING, color, op="over", antialias=antialias)
        share = coverage_of(antialias)[..., None]
        mixed = premultiplied(color) * share + premultiplied(before) * (1 - share * alpha / 255)
        seen = mixed[..., 3] >= 0.5
        assert np.abs(image[..., 3] - mixed[..., 3]).max() <= 1
        assert np.abs(image[seen][:, :3] - 255 * mixed[seen][:, :3] / mixed[seen][:, 3:]).max() <= 1
        assert (np.where(share * alpha == 0, before, image) == image).all()


@pytest.mark.parametrize("antialias", [False, True])
@pytest.mark.parametrize("op", ["over", "replace", "add"])
def test_premultiplied(rng, op, antialias):
    for alpha in ALPHAS:
        before = np.rint(premultiplied(rng.integers(0, 256, (*SHAPE, 4)))).astype(np.uint8)
        color = (*rng.integers(0, 256, 3), alpha)
        image = before.copy()
        topleft.fill_polygon(image, RING, color, op=op, antialias=antialias, premultiplied=True)
        share = coverage_of(antialias)[..., None]
        hidden = {"over": share * alpha / 255, "replace": share, "add": 0}[op]
        mixed = np.rint(premultiplied(color)) * share + before * (1 - hidden)
        assert np.abs(image - np.minimum(mixed, 255)).max() <= 1
        assert (image[..., :3] <= image[..., 3:]).all()


@pytest.mark.parametrize(("dtype", "tolerance"), [("u1", 1), ("u2", 1), ("f4", 1e-3), ("f8", 1e-3)])
def test_replace_and_add_mix_by_coverage(rng, dtype, tolerance):
    before = rng.integers(0, 256, SHAPE).astype(dtype)
    most = 255 if dtype == "u1" else np.inf
    for op, mixed in ("replace", before + AREAS * (90.0 - before)), ("add", before + AREAS * 90):
        image = before.copy()
        topleft.fill_polygon(image, RING, 90, op=op, antialias=True)
        assert np.abs(image - np.minimum(mixed, most)).max() <= tolerance


@pytest.mark.parametrize("antialias", [False, True])
@pytest.mark.parametrize(
    ("dtype", "channels"), [("u1", ()), ("u1", (3,)), ("u1", (4,)), ("u2", ()), ("f4", ())]
)
def test_an_alpha_for_each_shape(rng, dtype, channels, antialias):
    rings = rng.uniform(0, 1, (30, 4, 2)) * SHAPE[::-1]
    colors = rng.integers(0, 256, (30, 4 if channels else 2))
    options = {"op": "over", "antialias": antialias}
    expected = np.full(SHAPE + channels, 200, dtype)
    for ring, color in zip(rings, colors, strict=True):
        topleft.fill_polygon(expected, ring, color, **options)
    for given in colors, colors.tolist(), colors.astype(np.uint8), colors.astype(float):
        image = np.full(SHAPE + channels, 200, dtype)
        topleft.fill_polygons(image, rings, given, **options)
        assert image.tobytes() == expected.tobytes()


@pytest.mark.parametrize(
    ("channels", "values", "expected"),
    [
        ((), (250, 51), [50, 50]),
        ((), [250, 51], [250, 51]),
        ((), np.array([250, 51]), [250, 51]),
        ((), [(250, 51), 7], [50, 7]),
        ((3,), [(250, 0, 0, 51), (1, 2, 3)], [[50, 0, 0], [1, 2, 3]]),
        ((3,), [(250, 0, 0, 51), 9], [[50, 0, 0], [9, 9, 9]]),
        ((4,), (1, 2, 3), [[1, 2, 3, 255]] * 2),
        ((4,), [(1, 2, 3), (4, 5, 6, 7)], [[1, 2, 3, 255], [4, 5, 6, 7]]),
    ],
)
def test_forms_of_values(channels, values, expected):
    image = np.zeros((1, 2, *channels), np.uint8)
    boxes = [square(0, 1), square(0, 1) + np.array([1, 0])]
    topleft.fill_polygons(image, boxes, values, op="over")
    assert image[0].tolist() == expected


def test_lines_blend_each_joint_once():
    image = np.zeros((3, 4, 3), np.uint8)
    topleft.draw_polylines(image, [[(0, 0), (3, 0), (3, 2)]], (250, 0, 0, 51), op="over")
    topleft.draw_lines(
        image, [[(0, 2), (1, 2)], [(0, 1), (0, 1)]], [(250, 0, 0, 102), (9, 0, 0, 255)], op="over"
    )
    assert image[..., 0].tolist() == [[50, 50, 50, 50], [9, 0, 0, 50], [100, 100, 0, 50]]
    layer = np.zeros((1, 2, 4), np.uint8)
    topleft.draw_lines(layer, [[(0, 0), (1, 0)]], (250, 0, 5, 51), op="over", premultiplied=True)
    assert layer.tolist() == [[[50, 0, 1, 51]] * 2]


@pytest.mark.parametrize("dtype", [bool, np.int8, np.int32, np.uint64])
def test_over_without_an_alpha_replaces_labels(dtype):
    image = np.zeros((4, 4), dtype)
    topleft.fill_polygon(image, square(0, 2), 1, op="over")
    assert image.sum() == 4


@pytest.mark.parametrize(
    ("message", "image", "values", "options"),
    [
        ("image: an alpha .* not int32", np.zeros((8, 8), np.int32), (1, 128), {}),
        ("image: an alpha .* not bool", np.zeros((8, 8), bool), (1, 128), {}),
        ("image: add, xor and over need", np.zeros((8, 8), np.uint8).T, 1, {}),
        ("image: expected a NumPy array", [[0]], 1, {}),
        ("values: an alpha is .* not 0.5", np.zeros((8, 8), np.float32), (1, 0.5), {}),
        ("values: an alpha is .* not nan", np.zeros((8, 8), np.float32), (1, np.nan), {}),
        (r"values\[1\]: an alpha .* 256", np.zeros((8, 8), np.uint8), [(1, 2), (1, 256)], {}),
        (r"values\[1\]: 256 does not fit", np.zeros((8, 8), np.uint8), [(1, 2), (256, 1)], {}),
        ("values: expected one value, or", np.zeros((8, 8), np.uint8), [(1, 2)] * 3, {}),
        ("values: on a grey image", np.zeros((8, 8), np.uint8), [(1, 2, 3, 4)] * 2, {}),
        ("values: on float64", np.zeros((8, 8)), [(1, 2), (1, 3)], {}),
        ("values: expected a value for 3", np.zeros((8, 8, 3), np.uint8), (1, 2), {}),
        ("values: expected a value for 3", np.zeros((8, 8, 3), "u1"), (1, 2, 3, 4), {"op": "add"}),
        ("values: ", np.zeros((8, 8, 3), np.uint8), ("1", 2, 3, 4), {}),
        ("premultiplied: ", np.zeros((8, 8, 3), np.uint8), 1, {"premultiplied": True}),
    ],
)
def test_errors(message, image, values, options):
    with pytest.raises((TypeError, ValueError), match="^" + message):
        topleft.fill_polygons(image, [square(0, 4)] * 2, values, **{"op": "over"} | options)
    assert not np.any(image)
