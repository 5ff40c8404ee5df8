"""Strokes against GEOS where they are round, and against cairo where they are not."""

import curves
import libcairo
import numpy as np
import pytest
import shapely
from curves import SIZE, coverage_of, flattened, path_of, seeds, skew

import topleft

ANY_CURVE = [
    curves.polyline,
    curves.scribble,
    curves.curve,
    curves.cusp,
    curves.loop,
    curves.degenerate_curve,
]
CENTRES = np.indices((SIZE, SIZE))[::-1].reshape(2, -1).T + 0.5


def moved(points, transform):
    return points @ transform[:2, :2].T + transform[:2, 2]


def case(make, seed):
    """Return the generator, a path that is sometimes closed, and sometimes a skew."""
    rng = np.random.default_rng(seed)
    commands = make(rng) + [("close", ())] * (seed % 3 == 0)
    return rng, commands, skew(rng) if seed % 2 else np.eye(3)


def round_stroke(rng, commands, transform, antialias):
    """Return the coverage, half the width, and the tolerance in the path's coordinates."""
    width, tolerance = 0.5 * 80 ** rng.random(), rng.choice([0.02, 0.1, 0.5])
    options = {"transform": transform, "tolerance": tolerance, "antialias": antialias}
    ours = coverage_of(
        topleft.stroke_path, path_of(commands), width=width, cap="round", join="round", **options
    )
    return ours, width / 2, tolerance / np.linalg.norm(transform[:2, :2], 2)


@pytest.mark.parametrize("make", ANY_CURVE)
def test_a_hard_round_stroke_has_the_centres_within_half_its_width(make):
    for seed in seeds(20):
        rng, commands, transform = case(make, seed)
        ours, radius, slack = round_stroke(rng, commands, transform, antialias=False)
        line = shapely.LineString(flattened(commands))
        shapely.prepare(line)
        centres = shapely.points(moved(CENTRES, np.linalg.inv(transform)))
        differing = centres[shapely.dwithin(line, centres, radius) != ours.ravel()]
        assert np.abs(shapely.distance(line, differing) - radius).max(initial=0) <= slack, seed


def buffer_coverage(points, radius, transform):
    # GEOS simplifies a whole line by a hundredth of the radius, but leaves a segment as it is.
    segments = shapely.linestrings(np.stack([points[:-1], points[1:]], 1))
    region = shapely.union_all(shapely.buffer(segments, radius, quad_segs=64))
    region = shapely.transform(region, lambda points: moved(points, transform))
    return topleft.coverage([region], (SIZE, SIZE)) if region.area else 0


@pytest.mark.parametrize("make", ANY_CURVE)
def test_a_smooth_round_stroke_lies_between_two_buffers(make):
    for seed in seeds(4):
        rng, commands, transform = case(make, seed)
        ours, radius, slack = round_stroke(rng, commands, transform, antialias=True)
        line = shapely.LineString(flattened(commands)).simplify(slack / 20, preserve_topology=False)
        points = shapely.get_coordinates(line) if line.length else flattened(commands)[:2]
        assert (buffer_coverage(points, radius - slack, transform) <= ours + 1e-5).all(), seed
        assert (buffer_coverage(points, radius + slack, transform) >= ours - 1e-5).all(), seed


def cairo_difference(ours, commands, transform, **options):
    """Return the most levels that a pixel differs by. Drawing large shrinks cairo's own error."""
    for scale in 4, 16:
        large = np.zeros((scale * SIZE, scale * SIZE), np.uint8)
        libcairo.draw(large, commands, np.diag([scale, scale, 1]) @ transform, **options)
        levels = np.abs(ours * 255 - large.reshape(SIZE, scale, SIZE, scale).mean((1, 3))).max()
        if levels < 8:
            break
    return levels


def stroke_difference(commands, transform, stroke):
    """cairo rounds points, which can tip a miter at its limit or a dash that ends at a corner."""
    path = path_of(commands)
    ours = coverage_of(topleft.stroke_path, path, transform=transform, tolerance=0.01, **stroke)
    if stroke["join"] == "miter":
        # Only with dashes does cairo measure a miter before the transform, as SVG does.
        stroke = {"dashes": (1e4, 1)} | stroke
    least = np.inf
    for nudge in 0, 0.003, -0.003:
        nudged = {
            "miter_limit": stroke["miter_limit"] * (1 + nudge),
            "dash_offset": stroke.get("dash_offset", 0) + nudge,
        }
        least = min(least, cairo_difference(ours, commands, transform, **stroke | nudged))
        if least < 8:
            break
    return least


def random_stroke(rng, dashed):
    stroke = {
        "width": rng.uniform(1, 9),
        "cap": rng.choice(["butt", "round", "square"]),
        "join": rng.choice(["miter", "round", "bevel"]),
        "miter_limit": rng.uniform(1.01, 10),
    }
    if dashed:
        dashes = rng.uniform(2, 15, rng.integers(1, 5))
        dashes[0] *= len(dashes) == 1 or rng.random() < 0.7
        stroke |= {"dashes": dashes, "dash_offset": rng.uniform(-30, 30)}
    return stroke


@pytest.mark.parametrize("dashed", [False, True])
def test_caps_joins_and_dashes_of_polylines_are_cairos(dashed):
    for seed in seeds(120):
        rng, commands, transform = case(curves.polyline, seed)
        assert stroke_difference(commands, transform, random_stroke(rng, dashed)) < 8, seed


@pytest.mark.parametrize("dashed", [False, True])
def test_caps_joins_and_dashes_of_curves_are_cairos(dashed):
    # cairo leaves holes where a curve turns tighter than the width, and it points a dash's cap
    # along a chord of the curve.
    for seed in seeds(60):
        rng, commands, transform = case(curves.gentle_curves, seed)
        error = stroke_difference(commands, transform, random_stroke(rng, dashed))
        assert error < (24 if dashed else 8), seed


@pytest.mark.parametrize("cap", ["butt", "round", "square"])
@pytest.mark.parametrize("dashes", [(0, 10), (10, 0), (7,), (5, 3, 0, 3), (500, 1)])
@pytest.mark.parametrize("closed", [False, True])
def test_dashes_that_start_with_the_path_are_cairos(cap, dashes, closed):
    commands = curves.chain([(8, 8), (55, 12), (30, 52)]) + [("close", ())] * closed
    stroke = {"width": 4, "cap": cap, "join": "round"}
    path = path_of(commands)
    ours = coverage_of(topleft.stroke_path, path, dashes=dashes, tolerance=0.01, **stroke)
    # cairo drops a dash of no length from the middle of a pattern, where SVG gives it its caps.
    dashes = [each or 1e-9 * (i == 2) for i, each in enumerate(dashes)]
    assert cairo_difference(ours, commands, np.eye(3), dashes=dashes, **stroke) < 8


@pytest.mark.parametrize("rule", ["nonzero", "evenodd"])
def test_fills_are_cairos(rule):
    for seed in seeds(40):
        rng, commands, transform = case(curves.curve, seed)
        commands += curves.polyline(rng)
        options = {"transform": transform, "rule": rule}
        ours = coverage_of(topleft.fill_path, path_of(commands), tolerance=0.01, **options)
        assert cairo_difference(ours, commands, **options) < 8, seed


@pytest.mark.parametrize(("cap", "area"), [("butt", 0), ("round", 25 * np.pi), ("square", 100)])
@pytest.mark.parametrize("d", ["M30 30z", "M30 30h0", "M30 30c0 0 0 0 0 0"])
def test_a_subpath_of_no_length_is_its_caps(d, cap, area):
    ours = coverage_of(topleft.stroke_path, d, width=10, cap=cap, tolerance=0.001)
    assert ours.sum() == pytest.approx(area, abs=0.05)


def test_a_translucent_stroke_is_painted_once():
    image = np.zeros((SIZE, SIZE, 3), np.uint8)
    topleft.stroke_path(image, "M5 5L60 60H5L60 5M5 30H60", (200, 0, 0, 102), width=8)
    assert image.max() == 80


def test_closed_and_unscaled():
    expected = coverage_of(topleft.stroke_path, "M8 8H56L8 40z", width=3, dashes=(9, 2))
    options = {"transform": (8, 0, 0, 0, 2, 0), "closed": True, "unscaled": True}
    ours = coverage_of(topleft.stroke_path, "M1 4H7L1 20", width=3, dashes=(9, 2), **options)
    assert expected.any()
    assert np.array_equal(ours, expected)
