"""Anti-aliased large paths, opaque, beside skia-python and Blend2D.

Every library gets its geometry in its own form, made outside the timing: a path object for each
shape, or for topleft flat arrays. All draw source-over, non-zero, on premultiplied 32-bit pixels.
"""

import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from maps import BOUNDS, SHAPE
from numpy.typing import NDArray
from timing import OURS, OURS_THREADED, Contender, Workload

import topleft

Shape = list[list[NDArray[np.float64]]]  # parts, of rings
Drawing = tuple[Contender, NDArray[np.uint8]]  # a call, and the pixels that it draws into

# The mean difference from our alpha, in levels, above which a peer has drawn something else.
SLACK = 1.0


def ours(
    shapes: list[Shape], colors: NDArray[Any], size: tuple[int, int], threads: int | None
) -> Drawing:
    parts = [part for shape in shapes for part in shape]
    rings = [ring for part in parts for ring in part]
    offsets = tuple(np.cumsum([0, *map(len, level)]) for level in (rings, parts, shapes))
    image = np.zeros((*size, 4), np.uint8)
    options: dict[str, Any] = {
        "rule": "nonzero",
        "op": "over",
        "antialias": True,
        "premultiplied": True,
    }
    flat = np.concatenate(rings), offsets
    return partial(topleft.fill_polygons, image, flat, colors, threads=threads, **options), image


def with_skia(shapes: list[Shape], colors: NDArray[Any], size: tuple[int, int]) -> Drawing:
    import skia

    image = np.zeros((*size, 4), np.uint8)
    jobs = []
    for shape, color in zip(shapes, colors.tolist(), strict=True):
        path = skia.Path()
        for ring in (ring for part in shape for ring in part):
            path.addPoly([skia.Point(x, y) for x, y in ring.tolist()], True)
        jobs.append((path, skia.Paint(Color=skia.Color(*color), AntiAlias=True)))

    def draw() -> None:
        canvas = skia.Canvas(image, alphaType=skia.kPremul_AlphaType)  # only borrows the image
        for path, paint in jobs:
            canvas.drawPath(path, paint)

    return draw, image


def with_blend2d(shapes: list[Shape], colors: NDArray[Any], size: tuple[int, int]) -> Drawing:
    import blend2d

    image = blend2d.Image(*size[::-1])
    pixels = np.frombuffer(image.memoryview(), np.uint8).reshape(*size, 4)
    pixels[:] = 0
    jobs = []
    for shape, color in zip(shapes, colors.tolist(), strict=True):
        path = blend2d.Path()
        for first, *rest in (ring.tolist() for part in shape for ring in part):
            path.move_to(*first)
            for x, y in rest:
                path.line_to(x, y)
            path.close()
        jobs.append((path, color))

    def draw() -> None:
        context = blend2d.Context(image)
        for path, color in jobs:
            context.set_fill_style_rgba(*color)
            context.fill_path(path)
        context.end()

    return draw, pixels


PEERS: dict[str, Callable[..., Drawing]] = {"skia-python": with_skia, "blend2d-py": with_blend2d}


def race(name: str, shapes: list[Shape], size: tuple[int, int]) -> Iterator[Workload]:
    colors = np.random.default_rng(1).integers(0, 256, (len(shapes), 4), np.uint8)
    colors[:, 3] = 255
    draw, reference = ours(shapes, colors, size, 1)
    draw()
    contenders = {OURS: draw, OURS_THREADED: ours(shapes, colors, size, None)[0]}
    for peer, prepare in PEERS.items():
        try:
            contenders[peer], pixels = prepare(shapes, colors, size)
        except ImportError as error:
            print(f"skipped: {peer} in {name} ({error})")
            continue
        contenders[peer]()
        if np.abs(pixels[..., 3].astype(np.int16) - reference[..., 3]).mean() > SLACK:
            raise SystemExit(f"{name}: the picture differs from that of {peer}")
    yield Workload(name, contenders)


def from_map(path: Path, bounds: tuple[float, ...] = BOUNDS) -> Iterator[Workload]:
    west, south, east, north = bounds
    scale = SHAPE[1] / (east - west), SHAPE[0] / (south - north)

    def rings_of(polygon: Any) -> list[NDArray[np.float64]]:
        rings = shapely.get_rings(shapely.geometry.polygon.orient(polygon))
        return [(shapely.get_coordinates(ring)[:-1] - (west, north)) * scale for ring in rings]

    features = json.loads(path.read_bytes())["features"]
    geometries = [shapely.geometry.shape(feature["geometry"]) for feature in features]
    shapes = [[rings_of(part) for part in shapely.get_parts(each)] for each in geometries]
    yield from race(f"aa-{path.stem}", shapes, SHAPE)


def from_coco(path: Path) -> Iterator[Workload]:
    annotations = json.loads(path.read_bytes())["annotations"]
    parts = [
        part for entry in annotations if not entry["iscrowd"] for part in entry["segmentation"]
    ]
    yield from race("aa-coco", [[[np.reshape(part, (-1, 2))]] for part in parts], (640, 640))
