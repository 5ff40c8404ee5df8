"""Real vector art on white, beside skia-python. The Blend2D wheel has no curves or strokes.

Both get their paths and paints made outside the timing, which includes flattening and stroking.
"""

import json
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from smooth import SLACK, Drawing
from timing import OURS, OURS_THREADED, Workload

import topleft

Scene = dict[str, Any]


def white_image(scene: Scene) -> NDArray[np.uint8]:
    width, height = scene["size"]
    return np.full((height, width, 4), 255, np.uint8)


def ours(scene: Scene, threads: int | None) -> Drawing:
    items: list[topleft.Fill | topleft.Stroke] = []
    for item in scene["items"]:
        if "fill" in item:
            items.append(topleft.Fill(item["d"], item["fill"], rule=item["rule"]))
        if "stroke" in item:
            pen = {key: item[key] for key in ("width", "cap", "join")}
            items.append(topleft.Stroke(item["d"], item["stroke"], **pen))
    image = white_image(scene)
    return partial(topleft.draw_paths, image, items, premultiplied=True, threads=threads), image


def with_skia(scene: Scene) -> Drawing:
    import skia

    def paint_of(color: list[int]) -> Any:
        return skia.Paint(Color=skia.Color(*color), AntiAlias=True)

    jobs = []
    for item in scene["items"]:
        path = skia.Path()
        steps = {
            "M": path.moveTo,
            "L": path.lineTo,
            "Q": path.quadTo,
            "C": path.cubicTo,
            "Z": path.close,
        }
        for command, numbers in re.findall("([MLQCZ])([^MLQCZ]*)", item["d"]):
            steps[command](*map(float, numbers.split()))
        if item.get("rule") == "evenodd":
            path.setFillType(skia.PathFillType.kEvenOdd)
        if "fill" in item:
            jobs.append((path, paint_of(item["fill"])))
        if "stroke" in item:
            pen = paint_of(item["stroke"])
            pen.setStyle(skia.Paint.kStroke_Style)
            pen.setStrokeWidth(item["width"])
            pen.setStrokeCap(getattr(skia.Paint, f"k{item['cap'].title()}_Cap"))
            pen.setStrokeJoin(getattr(skia.Paint, f"k{item['join'].title()}_Join"))
            jobs.append((path, pen))
    image = white_image(scene)

    def draw() -> None:
        canvas = skia.Canvas(image, alphaType=skia.kPremul_AlphaType)
        for path, paint in jobs:
            canvas.drawPath(path, paint)

    return draw, image


def from_file(path: Path) -> Iterator[Workload]:
    scene = json.loads(path.read_bytes())
    draw, reference = ours(scene, 1)
    draw()
    contenders = {OURS: draw, OURS_THREADED: ours(scene, None)[0]}
    try:
        contenders["skia-python"], pixels = with_skia(scene)
    except ImportError as error:
        print(f"skipped: skia-python in {path.stem} ({error})")
    else:
        contenders["skia-python"]()
        if np.abs(pixels.astype(np.int16) - reference).mean() > SLACK:
            raise SystemExit(f"{path.stem}: the picture differs from that of skia-python")
    yield Workload(path.stem, contenders)
