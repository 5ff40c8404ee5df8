"""Polygons, lines and circles in pixel coordinates, drawn in place."""

from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from topleft import _native
from topleft._alpha import split_alpha
from topleft._arguments import length, numbers, positive, wrong_shape
from topleft._strokes import Cap, Dashes, Join, Pen, checked_pen

Rule: TypeAlias = Literal["evenodd", "nonzero"]
Op: TypeAlias = Literal["replace", "add", "xor", "over"]
Rings: TypeAlias = ArrayLike | Iterable[ArrayLike]
Shapes: TypeAlias = ArrayLike | Iterable[Rings] | tuple[Any, ...]


def fill_polygon(
    image: NDArray[Any],
    rings: Rings,
    value: ArrayLike,
    *,
    rule: Rule = "evenodd",
    all_touched: bool = False,
    outline: bool = False,
    origin: Sequence[int] = (0, 0),
    op: Op = "replace",
    integer: bool = False,
    antialias: bool = False,
    premultiplied: bool = False,
) -> None:
    """Fill one polygon in place, touching each pixel once.

    Args:
        image: (height, width) or (height, width, channels), of bool, integers or floats.
        rings: One (n, 2) array of (x, y), or a list of them. Rings close themselves, and a ring
            inside another makes a hole.
        value: A number, or a colour with a number for each channel. With op="over" it may end in an
            alpha from 0 to 255 on any image: (r, g, b, alpha), or on a grey one (value, alpha).
        rule: Which pixels are inside where rings cross or nest.
        all_touched: Also fill each pixel that an edge passes through.
        outline: Also fill the lines from vertex to vertex, as OpenCV and Pillow do.
        origin: The (x, y) of `image[0, 0]` in the whole picture.
        op: How the value meets the pixel. Adding saturates, and "over" blends by the alpha.
        integer: Put pixel centres on whole coordinates, as X11 does, instead of at +0.5.
        antialias: Mix the value into each pixel by the share of its area that is covered. The image
            is uint8, uint16, float32 or float64. Not with all_touched, outline or xor.
        premultiplied: The image's colours are multiplied by their alpha, as in cairo and Qt. The
            value's are not.

    Raises:
        TypeError, ValueError: An argument is wrong. The message names it, and nothing is drawn.

    >>> image = np.zeros((4, 6), np.uint8)
    >>> fill_polygon(image, [(1, 0), (6, 0), (1, 5)], 7)
    >>> print(image)
    [[0 7 7 7 7 0]
     [0 7 7 7 0 0]
     [0 7 7 0 0 0]
     [0 7 0 0 0 0]]
    >>> image = np.zeros((1, 4), np.uint8)
    >>> fill_polygon(image, [(0.5, 0), (2.25, 0), (2.25, 1), (0.5, 1)], 200, antialias=True)
    >>> print(image)
    [[100 200  50   0]]
    """
    pixel, transparency = split_alpha(image, value, "value") if op == "over" else (value, None)
    _native.fill_polygon(
        image,
        rings,
        pixel,
        rule,
        all_touched,
        outline,
        origin,
        op,
        integer,
        transparency,
        antialias,
        premultiplied,
    )


def fill_polygons(
    image: NDArray[Any],
    polygons: Shapes,
    values: ArrayLike,
    *,
    rule: Rule = "evenodd",
    all_touched: bool = False,
    outline: bool = False,
    origin: Sequence[int] = (0, 0),
    op: Op = "replace",
    integer: bool = False,
    antialias: bool = False,
    seamless: bool = False,
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Fill many polygons in place, in order: as `fill_polygon` would, but faster.

    Args:
        polygons: A list of what `fill_polygon` takes, one (count, n, 2) array, or a tuple
            `(coordinates, offsets)`. `offsets` is an array that splits the (n, 2) coordinates into
            rings, or a tuple of up to three: rings, then polygons, then multipolygons. The result
            of `shapely.to_ragged_array` works as it is.
        values: One value, or one for each polygon. On a grey image with op="over", a tuple of two
            is one (value, alpha).
        seamless: With antialias, share out each pixel's area among the polygons, the last first,
            so that no background shows between neighbours.
        threads: The most to use. None means one for each CPU.

    The other arguments are those of `fill_polygon`.

    >>> image = np.zeros((2, 5), np.int32)
    >>> left = np.array([(0, 0), (2, 0), (2, 2), (0, 2)])
    >>> fill_polygons(image, [left, left + (2, 0)], [1, 2])
    >>> print(image)
    [[1 1 2 2 0]
     [1 1 2 2 0]]
    """
    shapes, offsets = _split_offsets(polygons, "polygons")
    pixels, transparency = split_alpha(image, values, "values") if op == "over" else (values, None)
    _native.fill_polygons(
        image,
        shapes,
        pixels,
        rule,
        all_touched,
        outline,
        origin,
        op,
        integer,
        transparency,
        antialias,
        premultiplied,
        offsets,
        threads,
        seamless,
    )


def draw_lines(
    image: NDArray[Any],
    segments: ArrayLike,
    values: ArrayLike,
    *,
    width: float | None = None,
    closed: bool = False,
    antialias: bool = False,
    cap: Cap = "round",
    join: Join = "round",
    miter_limit: float = 4,
    dashes: Dashes = None,
    dash_offset: float = 0,
    tolerance: float = 0.1,
    origin: Sequence[int] = (0, 0),
    op: Op = "replace",
    integer: bool = False,
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Draw separate lines in place.

    `segments` is (count, 2, 2). The other arguments are those of `draw_polylines`.

    >>> image = np.zeros((2, 5), np.uint8)
    >>> draw_lines(image, [[(0, 0), (4, 1)]], 1)
    >>> print(image)
    [[1 1 0 0 0]
     [0 0 1 1 1]]
    >>> image = np.zeros((3, 7), np.uint8)
    >>> draw_lines(image, [[(2, 1.5), (5, 1.5)]], 1, width=3.2)
    >>> print(image)
    [[0 1 1 1 1 1 0]
     [1 1 1 1 1 1 1]
     [0 1 1 1 1 1 0]]
    """
    ends = numbers(segments, "segments")
    if ends.shape[1:] != (2, 2) and ends.shape != (0,):
        raise wrong_shape("segments", "(count, 2, 2)", ends)
    pen = _line_pen(width, antialias, cap, join, miter_limit, dashes, dash_offset, closed)
    shared = _shared(
        image, values, origin, op, integer, antialias, premultiplied, tolerance, threads
    )
    _native.draw_lines(ends, None, "segments", pen, closed, shared)


def draw_polylines(
    image: NDArray[Any],
    polylines: Shapes,
    values: ArrayLike,
    *,
    width: float | None = None,
    closed: bool = False,
    antialias: bool = False,
    cap: Cap = "round",
    join: Join = "round",
    miter_limit: float = 4,
    dashes: Dashes = None,
    dash_offset: float = 0,
    tolerance: float = 0.1,
    origin: Sequence[int] = (0, 0),
    op: Op = "replace",
    integer: bool = False,
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Draw chains of lines in place, each joint once.

    Args:
        polylines: Any form that `fill_polygons` takes.
        width: Stroke the lines this wide, painting each chain once also where it overlaps itself.
            Without it they are thin: each joins the pixels that contain its two ends.
        closed: Join the last point of each chain to its first.
        antialias: Give a stroke smooth edges. Without a width this, like `dashes`, makes the lines
            strokes of width 1.
        cap, join, miter_limit, dashes, dash_offset, tolerance: As for `stroke_path`.
        integer: The points are whole numbers that stand for the centres of pixels, as in OpenCV.

    The other arguments are those of `fill_polygons`.

    >>> image = np.zeros((3, 4), np.uint8)
    >>> draw_polylines(image, [[(0, 0), (3, 0), (3, 2)]], 1, op="add")
    >>> print(image)
    [[1 1 1 1]
     [0 0 0 1]
     [0 0 0 1]]
    """
    shapes, offsets = _split_offsets(polylines, "polylines")
    pen = _line_pen(width, antialias, cap, join, miter_limit, dashes, dash_offset, closed)
    shared = _shared(
        image, values, origin, op, integer, antialias, premultiplied, tolerance, threads
    )
    _native.draw_lines(shapes, offsets, "polylines", pen, closed, shared)


def draw_circles(
    image: NDArray[Any],
    centres: ArrayLike,
    radii: ArrayLike,
    values: ArrayLike,
    *,
    width: float | None = None,
    antialias: bool = False,
    tolerance: float = 0.1,
    origin: Sequence[int] = (0, 0),
    op: Op = "replace",
    integer: bool = False,
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Draw circles in place, in order.

    Args:
        centres: (count, 2) points, or one point.
        radii: One radius, or one for each circle.
        width: Draw rings this wide, half inside the radius and half outside. None fills them.

    The other arguments are those of `draw_polylines`.

    >>> image = np.zeros((4, 7), np.int32)
    >>> draw_circles(image, [(2, 2), (6, 1)], [2, 1], [1, 2])
    >>> print(image)
    [[0 1 1 0 0 2 2]
     [1 1 1 1 0 2 2]
     [1 1 1 1 0 0 0]
     [0 1 1 0 0 0 0]]
    """
    points = numbers(centres, "centres")
    if points.shape[1:] not in ((2,), (1, 2)) and points.shape not in ((2,), (0,)):
        raise wrong_shape("centres", "(count, 2)", points)
    points = points.reshape(-1, 1, 2)
    sizes = np.array(numbers(radii, "radii"), np.float64)
    if sizes.shape not in ((), (1,), (len(points),)):
        raise wrong_shape("radii", f"one radius, or one for each of {len(points)} circles", sizes)
    ring = 0 if width is None else length(width, "width")
    if width == 0:  # the library would fill them
        sizes[sizes > 0] *= 0
    shared = _shared(
        image, values, origin, op, integer, antialias, premultiplied, tolerance, threads
    )
    _native.draw_circles(points, sizes, ring, shared)


def _line_pen(
    width: float | None,
    antialias: bool,
    cap: Cap,
    join: Join,
    miter_limit: float,
    dashes: Dashes,
    dash_offset: float,
    closed: bool,
) -> Pen | None:
    """Return None for thin lines."""
    if width is None and dashes is None and not antialias:
        return None
    width = 1 if width is None else width
    return checked_pen(width, cap, join, miter_limit, dashes, dash_offset, closed, False)


def _shared(
    image: NDArray[Any],
    values: ArrayLike,
    origin: Sequence[int],
    op: Op,
    integer: bool,
    antialias: bool,
    premultiplied: bool,
    tolerance: float,
    threads: int | None,
) -> tuple[object, ...]:
    """Return what the extension takes for both lines and circles."""
    pixels, transparency = split_alpha(image, values, "values") if op == "over" else (values, None)
    flags = integer, antialias, premultiplied
    tolerance = positive(tolerance, "tolerance")
    return image, pixels, transparency, origin, op, *flags, tolerance, threads


def _split_offsets(shapes: Any, name: str) -> tuple[object, tuple[NDArray[Any], ...] | None]:
    """Tell (coordinates, offsets) from a tuple of two shapes: offsets are flat, and rings not."""
    if not isinstance(shapes, tuple):
        return shapes, None
    if len(shapes) == 3 and isinstance(shapes[0], Enum):  # shapely's, with the geometry type
        shapes = shapes[1:]
    if len(shapes) != 2 or not isinstance(shapes[1], np.ndarray | Sequence):
        return shapes, None
    coordinates, second = shapes
    if isinstance(coordinates, list | tuple) and coordinates and np.isscalar(coordinates[0]):
        return shapes, None  # two rings, as COCO has them
    if isinstance(second, tuple) and all(_is_flat_array(level) for level in second):
        levels = second
    elif _is_flat_array(second) or (len(second) > 0 and isinstance(second[0], int | np.integer)):
        levels = (second,)
    else:
        return shapes, None
    return coordinates, tuple(_offsets(level, name) for level in levels)


def _is_flat_array(source: object) -> bool:
    return isinstance(source, np.ndarray) and source.ndim <= 1


def _offsets(source: ArrayLike, name: str) -> NDArray[Any]:
    offsets = numbers(source, name)
    if offsets.dtype.kind == "f":
        raise TypeError(f"{name}: expected integer offsets, not {offsets.dtype}")
    return np.require(offsets, np.int32 if offsets.dtype == np.int32 else np.int64, ["C", "A"])
