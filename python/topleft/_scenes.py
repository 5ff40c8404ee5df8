"""Fills and strokes of paths, drawn in place: one in a call, or a whole scene."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from topleft import _native
from topleft._arguments import (
    Transform,
    affine_terms,
    byte_levels,
    choice,
    numbers,
    positive,
    real,
    wrong_shape,
)
from topleft._drawing import Op, Rule
from topleft._paints import Shader
from topleft._paths import Path, path_bytes
from topleft._strokes import Cap, Dashes, Join, Pen, checked_pen

Paint: TypeAlias = ArrayLike | Shader


def fill_path(
    image: NDArray[Any],
    path: Path | str,
    paint: Paint,
    *,
    rule: Rule = "nonzero",
    antialias: bool = True,
    op: Op = "over",
    transform: Transform | None = None,
    tolerance: float = 0.1,
    opacity: float = 1.0,
    mask: ArrayLike | None = None,
    origin: Sequence[int] = (0, 0),
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Fill a path in place. Each of its subpaths closes itself.

    Args:
        path: A `Path`, or SVG path data.
        paint: A value, a colour, a `LinearGradient`, a `RadialGradient` or a `Pattern`. With
            op="over" a colour may end in an alpha from 0 to 255, on any image.
        antialias: Mix the paint into each pixel by the share of its area that is covered. For
            labels give False.
        transform: From the coordinates of the path and its paint to pixels: an affine.Affine, a
            2x3 or 3x3 matrix, or six numbers with the rows first.
        tolerance: How far a curve may be from the true one, in pixels.
        opacity: From 0 to 1, on top of the paint's alpha. It is rounded to 255ths.
        mask: A clip, with the image's height and width, that scales the coverage: bool, integers
            from 0 to 255, or floats from 0 to 1.

    The other arguments are those of `fill_polygons`.

    Raises:
        TypeError, ValueError: An argument is wrong. The message names it, and nothing is drawn.

    >>> image = np.zeros((2, 4), np.uint8)
    >>> fill_path(image, "M0.5 0 H3 V1.5 H0.5 z", 200)
    >>> print(image)
    [[100 200 200   0]
     [ 50 100 100   0]]
    """
    item = _item(path, paint, rule, None, transform, opacity)
    _draw_one(image, item, mask, antialias, op, tolerance, origin, premultiplied, threads)


def stroke_path(
    image: NDArray[Any],
    path: Path | str,
    paint: Paint,
    *,
    width: float = 1,
    cap: Cap = "butt",
    join: Join = "miter",
    miter_limit: float = 4,
    dashes: Dashes = None,
    dash_offset: float = 0,
    closed: bool = False,
    unscaled: bool = False,
    rule: Rule = "nonzero",
    antialias: bool = True,
    op: Op = "over",
    transform: Transform | None = None,
    tolerance: float = 0.1,
    opacity: float = 1.0,
    mask: ArrayLike | None = None,
    origin: Sequence[int] = (0, 0),
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Stroke a path in place, as SVG defines it. It is painted once where it overlaps itself.

    Args:
        width: In the path's coordinates. 0 draws nothing.
        cap, join: The shape of its ends and of its corners.
        miter_limit: A miter that is longer than this many widths becomes a bevel.
        dashes: Lengths that are on and off in turn. With round caps, a length of 0 is a dot.
        dash_offset: How far into that pattern each subpath starts.
        closed: Close every subpath.
        unscaled: The width and the dashes are in pixels, whatever the transform.
        rule: Changes nothing, so that one set of options can serve a fill and its stroke.

    The other arguments are those of `fill_path`.

    >>> image = np.zeros((3, 7), np.uint8)
    >>> stroke_path(image, "M0 1.5 H7", 200, width=2, dashes=(2, 1))
    >>> print(image)
    [[100 100   0 100 100   0 100]
     [200 200   0 200 200   0 200]
     [100 100   0 100 100   0 100]]
    """
    pen = checked_pen(width, cap, join, miter_limit, dashes, dash_offset, closed, unscaled)
    item = _item(path, paint, rule, pen, transform, opacity)
    _draw_one(image, item, mask, antialias, op, tolerance, origin, premultiplied, threads)


class Fill:
    """An item for `draw_paths`, with the arguments of `fill_path` and the path as it is now.

    >>> hole = Fill("M0 0H9V9H0z M3 3H6V6H3z", (255, 0, 0), rule="evenodd")
    """

    __slots__ = ("_native",)

    def __init__(
        self,
        path: Path | str,
        paint: Paint,
        *,
        rule: Rule = "nonzero",
        transform: Transform | None = None,
        opacity: float = 1.0,
    ) -> None:
        self._native = _item(path, paint, rule, None, transform, opacity)


class Stroke:
    """An item for `draw_paths`, with the arguments of `stroke_path` and the path as it is now.

    >>> dots = Stroke("M0 5H90", (255, 0, 0), width=4, cap="round", dashes=(0, 8))
    """

    __slots__ = ("_native",)

    def __init__(
        self,
        path: Path | str,
        paint: Paint,
        *,
        width: float = 1,
        cap: Cap = "butt",
        join: Join = "miter",
        miter_limit: float = 4,
        dashes: Dashes = None,
        dash_offset: float = 0,
        closed: bool = False,
        unscaled: bool = False,
        transform: Transform | None = None,
        opacity: float = 1.0,
    ) -> None:
        pen = checked_pen(width, cap, join, miter_limit, dashes, dash_offset, closed, unscaled)
        self._native = _item(path, paint, "nonzero", pen, transform, opacity)


def draw_paths(
    image: NDArray[Any],
    items: Iterable[Fill | Stroke],
    *,
    antialias: bool = True,
    seamless: bool = False,
    op: Op = "over",
    transform: Transform | None = None,
    tolerance: float = 0.1,
    opacity: float = 1.0,
    mask: ArrayLike | None = None,
    origin: Sequence[int] = (0, 0),
    premultiplied: bool = False,
    threads: int | None = None,
) -> None:
    """Draw fills and strokes in place, in order: as a call for each would, but faster.

    Args:
        items: Each is a `Fill` or a `Stroke`. They can be drawn again, on any image.
        seamless: As for `fill_polygons`. It needs plain colours, one rule and no mask.
        transform: Applied after each item's own.
        opacity: Multiplies each item's own, so one item shows through the next.

    The other arguments are those of `fill_path`.

    >>> image = np.zeros((4, 6), np.uint8)
    >>> box = Path().rect(0.5, 0.5, 4, 3)
    >>> draw_paths(image, [Fill(box, 1), Stroke(box, 7)])
    >>> print(image)
    [[7 7 7 7 7 0]
     [7 1 1 1 7 0]
     [7 1 1 1 7 0]
     [7 7 7 7 7 0]]
    """
    _native.draw_paths(
        image,
        _natives(items),
        False,
        None if transform is None else affine_terms(transform),
        real(opacity, "opacity", 0, 1),
        None if mask is None else _mask_levels(mask, image),
        antialias,
        seamless,
        op,
        positive(tolerance, "tolerance"),
        origin,
        premultiplied,
        threads,
    )


def _draw_one(
    image: NDArray[Any],
    item: tuple[object, ...],
    mask: ArrayLike | None,
    antialias: bool,
    op: Op,
    tolerance: float,
    origin: Sequence[int],
    premultiplied: bool,
    threads: int | None,
) -> None:
    levels = None if mask is None else _mask_levels(mask, image)
    tolerance = positive(tolerance, "tolerance")
    options = antialias, False, op, tolerance, origin, premultiplied, threads
    _native.draw_paths(image, (item,), True, None, 1.0, levels, *options)


def _item(
    path: Path | str,
    paint: Paint,
    rule: Rule,
    pen: Pen | None,
    transform: Transform | None,
    opacity: float,
) -> tuple[object, ...]:
    verbs, values = path_bytes(path)
    shader = paint._native if isinstance(paint, Shader) else None
    return (
        verbs,
        values,
        shader or paint,
        shader is None,
        choice(rule, "rule", ("evenodd", "nonzero")),
        pen,
        None if transform is None else affine_terms(transform),
        real(opacity, "opacity", 0, 1),
    )


def _natives(items: Any) -> tuple[tuple[object, ...], ...]:
    try:
        listed = list(items)
    except TypeError:
        if isinstance(items, Iterable):
            raise  # from inside a generator
        raise TypeError(f"items: expected a sequence, not {items!r:.80}") from None
    if not all(issubclass(kind, Fill | Stroke) for kind in set(map(type, listed))):
        i = next(i for i, item in enumerate(listed) if not isinstance(item, Fill | Stroke))
        raise TypeError(f"items[{i}]: expected a Fill or a Stroke, not {listed[i]!r:.80}")
    return tuple([item._native for item in listed])


def _mask_levels(mask: Any, image: object) -> NDArray[np.uint8] | None:
    """Return packed bytes that drawing on the image cannot change."""
    if not isinstance(image, np.ndarray) or image.ndim < 2:
        return None  # the extension says what is wrong with it
    given = np.asarray(mask)
    if given.shape != image.shape[:2]:
        raise wrong_shape("mask", f"the shape {image.shape[:2]}", given)
    if given.dtype == bool:
        given = given * np.uint8(255)
    elif given.dtype != np.uint8 or np.may_share_memory(given, image):
        given = byte_levels(numbers(given, "mask"), "mask").astype(np.uint8)
    if image.dtype == bool:  # the library takes it for uint8, which it would mix
        given = (given >= 128) * np.uint8(255)
    return np.ascontiguousarray(given)
