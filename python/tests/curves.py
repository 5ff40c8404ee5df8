"""Seeded paths, as lists of (method, numbers) that a Path and cairo both take."""

import os

import numpy as np

import topleft

SIZE = 64


def seeds(count):
    """TOPLEFT_TEST_PERCENT scales the number of cases, as in the library's own tests."""
    return range(max(count * int(os.environ.get("TOPLEFT_TEST_PERCENT", "100")) // 100, 1))


def path_of(commands):
    path = topleft.Path()
    for name, numbers in commands:
        getattr(path, name)(*numbers)
    return path


def chain(points):
    return [("line_to" if i else "move_to", point) for i, point in enumerate(points)]


def cubics(points):
    return [("move_to", points[0])] + [("curve_to", row) for row in np.reshape(points[1:], (-1, 6))]


def polyline(rng):
    return chain(rng.uniform(4, SIZE - 4, (rng.integers(2, 8), 2)))


def scribble(rng):
    """Steps far shorter than a width, some of no length and some straight back."""
    steps = rng.normal(0, rng.choice([0.2, 2]), (12, 2)) * (rng.random((12, 1)) > 0.2)
    steps[5] = -steps[4]
    return chain(SIZE / 2 + steps.cumsum(0))


def curve(rng):
    return cubics(rng.uniform(0, SIZE, (1 + 3 * rng.integers(1, 3), 2)))


def gentle_curves(rng):
    """Two curves that meet at a corner, and bend no tighter than a radius of about 8."""
    turns = 2 * np.pi / 3 * np.arange(3) + rng.uniform(0, 7) + rng.uniform(-0.5, 0.5, 3)
    corners = SIZE / 2 + 26 * np.column_stack([np.cos(turns), np.sin(turns)])
    points = np.vstack([np.linspace(*corners[:2], 4), np.linspace(*corners[1:], 4)[1:]])
    for i in 1, 2, 4, 5:
        across = (corners[i // 3 + 1] - corners[i // 3])[::-1] * (1, -1)
        points[i] += across * rng.uniform(-0.25, 0.25)
    return cubics(points)


def cusp(rng):
    """An exact cusp, or a curve that only just misses one with a tiny loop or a tight turn."""
    points = np.array([(0, 0), (1, 1), (0, 1), (1, 0)]) - 0.5
    points[1] += rng.normal(0, rng.choice([0, 1e-6, 1e-3, 0.05]), 2)
    return cubics(SIZE / 2 + points @ rng.normal(0, 20, (2, 2)))


def loop(rng):
    points = np.array([(-1, 0), (2, 2), (-2, 2), (1, 0)]) - (0, 0.7)
    return cubics(SIZE / 2 + points @ rng.normal(0, rng.choice([2, 12]), (2, 2)))


def degenerate_curve(rng):
    """Control points that coincide, or that lie on one line and make it turn back."""
    ends = rng.uniform(16, SIZE - 16, (2, 2))
    return cubics(ends[0] + rng.choice([-0.5, 0, 0, 1, 1, 1.5], (4, 1)) * (ends[1] - ends[0]))


def skew(rng):
    """A map that keeps the middle of the picture where it is. It may mirror."""
    linear = rotation(rng) @ np.diag(rng.uniform(0.4, 1.6, 2) * rng.choice([1, -1], 2))
    transform = np.eye(3)
    transform[:2, :2] = linear @ rotation(rng)
    transform[:2, 2] = SIZE / 2 - transform[:2, :2] @ (SIZE / 2, SIZE / 2)
    return transform


def rotation(rng):
    angle = rng.uniform(0, 2 * np.pi)
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def flattened(commands, steps=300):
    """Return the points of one subpath."""
    t = np.linspace(0, 1, steps + 1)[1:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    points = []
    for name, numbers in commands:
        if name == "curve_to":
            points.extend(weights @ np.vstack([points[-1], np.reshape(numbers, (3, 2))]))
        else:
            points.append(points[0] if name == "close" else numbers)
    return np.array(points, float)


def coverage_of(draw, *arguments, **options):
    image = np.zeros((SIZE, SIZE), np.float32)
    draw(image, *arguments, 1, **options)
    return image
