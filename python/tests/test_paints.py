"""Gradients and patterns against cairo and arithmetic; alphas, opacities and masks."""

import libcairo
import numpy as np
import pytest
from curves import SIZE, chain, path_of, seeds, skew
from scipy.ndimage import map_coordinates

import topleft
from topleft import LinearGradient, Pattern, RadialGradient

EVERYWHERE = chain([(-999, -999), (999, -999), (999, 999), (-999, 999)])
ROW = "M0 0H8V1H0z"


def premultiplied_noise(rng, shape):
    pixels = rng.integers(0, 256, (*shape, 4))
    pixels[..., :3] = pixels[..., :3] * pixels[..., 3:] // 255
    return pixels.astype(np.uint8)


def differences(rng, paint, source):
    """Paint over noise under a skew, and return how far each pixel is from cairo's."""
    ours, transform = premultiplied_noise(rng, (SIZE, SIZE)), skew(rng)
    theirs = libcairo.draw(ours.copy(), EVERYWHERE, transform, source=source)
    topleft.fill_path(ours, path_of(EVERYWHERE), paint, transform=transform, premultiplied=True)
    return np.abs(ours.astype(int) - theirs).max(-1)


@pytest.mark.parametrize("extend", libcairo.EXTENDS)
@pytest.mark.parametrize("kind", ["linear", "concentric", "focal", "cone"])
def test_gradients_are_cairos(kind, extend):
    for seed in seeds(10):
        rng = np.random.default_rng(seed)
        offsets = np.sort(rng.choice(9, rng.integers(2, 6), replace=False)) / 8
        if extend == "none":  # cairo's ends are its first and last stops, not 0 and 1
            offsets[[0, -1]] = 0, 1
        stops = [(offset, rng.integers(0, 256, 4)) for offset in offsets]
        centre, radius, transform = rng.uniform(20, 44, 2), rng.uniform(15, 40), skew(rng)
        angle = rng.uniform(0, 2 * np.pi)
        apart = {"concentric": 0, "focal": 0.5}.get(kind, 1.5) * radius
        focus, inner = centre + apart * np.array([np.cos(angle), np.sin(angle)]), seed % 3 * 2
        if kind == "linear":
            paint = LinearGradient(focus, centre, stops, extend, transform=transform)
            geometry = *focus, *centre
        else:
            options = {"focus": focus, "focus_radius": inner, "transform": transform}
            paint = RadialGradient(centre, radius, stops, extend, **options)
            geometry = *focus, inner, *centre, radius
        errors = differences(rng, paint, libcairo.gradient(geometry, stops, extend, transform))
        # cairo's fixed point may put a pixel on the other side of a step.
        assert (errors > 3).mean() < 0.005, seed


@pytest.mark.parametrize("extend", libcairo.EXTENDS)
@pytest.mark.parametrize("sampling", ["nearest", "bilinear"])
def test_patterns_are_cairos(sampling, extend):
    for seed in seeds(10):
        rng = np.random.default_rng(seed)
        pixels = premultiplied_noise(rng, rng.integers(1, 12, 2))
        transform = skew(rng) @ [[3, 0, 20], [0, 3, 20], [0, 0, 1]]
        paint = Pattern(pixels, extend, filter=sampling, transform=transform, premultiplied=True)
        errors = differences(rng, paint, libcairo.pattern(pixels, extend, sampling, transform))
        # cairo's bilinear weights have 7 bits, and it can cut the corners of a pattern's fringe.
        assert (errors > (5 if sampling == "bilinear" else 1)).mean() < 0.005, seed


def test_a_bilinear_pattern_is_within_a_level_of_the_true_one():
    for seed in seeds(25):
        rng = np.random.default_rng(seed)
        pixels = rng.integers(0, 256, rng.integers(1, 12, 2), np.uint8)
        transform = skew(rng) @ [[3, 0, 20], [0, 3, 20], [0, 0, 1]]
        ours = np.zeros((SIZE, SIZE), np.uint8)
        topleft.fill_path(ours, path_of(EVERYWHERE), Pattern(pixels, "none", transform=transform))
        rows, columns = np.indices(ours.shape) + 0.5
        x, y, _ = np.tensordot(np.linalg.inv(transform), [columns, rows, np.ones_like(rows)], 1)
        true = map_coordinates(pixels, [y - 0.5, x - 0.5], float, order=1, mode="grid-constant")
        assert np.abs(ours - true).max() <= 1, seed


@pytest.mark.parametrize(("dtype", "last"), [("u1", 240), ("u2", 64000), ("f4", -0.5), ("f8", 1e6)])
def test_a_gradient_of_values(dtype, last):
    image = np.zeros((1, 8), dtype)
    topleft.fill_path(image, ROW, LinearGradient((0, 0), (8, 0), [0, last]))
    assert image[0] == pytest.approx((np.arange(8) + 0.5) / 8 * last)


@pytest.mark.parametrize(
    "stops",
    [
        [(0, 0, 0), (80, 0, 160), (160, 0, 0)],
        np.array([(0, 0, 0, 255), (80, 0, 160, 255), (160, 0, 0, 255)]),
        [(0, 0), (0.5, (80, 0, 160)), (1, [160, 0, 0, 255])],
        {0: 0, 0.5: (80, 0, 160), 1: (160, 0, 0)},
    ],
)
def test_the_forms_of_stops(stops):
    image = np.zeros((1, 4, 3), np.uint8)
    topleft.fill_path(image, ROW, LinearGradient((0, 0), (4, 0), stops))
    assert image[0].tolist() == [[20, 0, 40], [60, 0, 120], [100, 0, 120], [140, 0, 40]]


@pytest.mark.parametrize("channels", [(), (3,), (4,)])
def test_a_pattern_is_a_copy_that_paints_its_own_pixels(rng, channels):
    image = rng.integers(0, 256, (5, 16, *channels), np.uint8)
    expected = image[:, ::-1].copy()
    topleft.fill_path(image, "M0 0H16V5H0z", Pattern(image[:, ::-1]), op="replace")
    assert np.array_equal(image, expected)


@pytest.mark.parametrize(
    ("pixel", "dtype", "color", "expected"),
    [
        (100, "u1", (200, 102), 120),
        (1000, "u2", (2000, 102), 1200),
        (1, "f4", (2, 102), 1.2),
        (1, "f8", (2, 102), 1.2),
        ((100, 100, 100), "u1", (200, 0, 100, 102), (120, 80, 100)),
        ((100, 100, 100, 255), "u1", (200, 0, 100, 102), (120, 80, 100, 255)),
        ((0, 0, 0, 0), "u1", (200, 0, 100, 102), (200, 0, 100, 51)),
        ((100, 100, 100, 255), "u1", (200, 0, 100), (150, 50, 100, 255)),
    ],
)
def test_alpha_and_opacity_multiply(pixel, dtype, color, expected):
    for paint in color, RadialGradient((0, 0), 3, [(0, color), (1, color)]):
        image = np.array([[pixel]], dtype)
        topleft.fill_path(image, ROW, paint, opacity=0.5)
        assert image[0, 0].tolist() == pytest.approx(expected, rel=0.001)


@pytest.mark.parametrize(
    ("mask", "expected"),
    [
        (np.uint8([[0, 51, 255]]), [0, 40, 200]),
        (np.uint8([[255, 9, 51, 9, 0]])[:, ::-2], [0, 40, 200]),
        ([[0, 51, 255]], [0, 40, 200]),
        (np.float32([[0, 0.2, 1]]), [0, 40, 200]),
        ([[False, True, True]], [0, 200, 200]),
    ],
)
def test_a_mask_scales_the_coverage(mask, expected):
    image = np.zeros((1, 3), np.uint8)
    topleft.fill_path(image, ROW, 200, mask=mask, origin=(2, 0))
    assert image[0].tolist() == expected


@pytest.mark.parametrize("dtype", [bool, np.int32])
def test_on_labels_a_mask_lets_pixels_through_from_128(dtype):
    image = np.zeros((1, 4), dtype)
    topleft.fill_path(image, ROW, 1, mask=np.uint8([[0, 127, 128, 255]]), antialias=False)
    assert image[0].tolist() == [0, 0, 1, 1]


def test_an_image_can_be_its_own_mask():
    image = np.uint8([[0, 255, 51]])
    topleft.draw_paths(image, [topleft.Fill(ROW, 0), topleft.Fill(ROW, 251)], mask=image)
    assert image[0].tolist() == [0, 251, 83]
