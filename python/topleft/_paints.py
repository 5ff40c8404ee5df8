"""Gradients and images, to paint paths with in place of one colour."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from topleft._arguments import (
    Transform,
    affine_terms,
    choice,
    coordinate,
    length,
    numbers,
    real,
    wrong_shape,
)

Extend: TypeAlias = Literal["pad", "repeat", "reflect", "none"]
Stops: TypeAlias = Iterable[tuple[float, ArrayLike]] | Iterable[ArrayLike]

_LINEAR, _RADIAL, _IMAGE = range(3)
_PATTERN_SIDE_MAX = 2**29  # the library's


class Shader:
    """A paint that differs from pixel to pixel. It lies in the coordinates of its path."""

    def __init__(
        self,
        kind: int,
        extend: Extend,
        transform: Transform | None,
        details: tuple[object, ...],
        stops: tuple[tuple[float, object], ...] = (),
    ) -> None:
        terms = None if transform is None else affine_terms(transform)
        if terms and terms[0] * terms[4] == terms[1] * terms[3]:
            raise ValueError("transform: it cannot be inverted")
        beyond = choice(extend, "extend", ("pad", "repeat", "reflect", "none"))
        self._native = kind, beyond, terms, details, stops


class LinearGradient(Shader):
    """Colours that change along the line from `start` to `end`.

    Args:
        start, end: The points (x, y) at which the offset is 0 and 1.
        stops: Pairs (offset, colour), with offsets from 0 to 1 that do not decrease; two equal ones
            make a step. Or only colours, which are spaced evenly. A colour is whatever `fill_path`
            takes for the image, so on a grey one it is a value.
        extend: What lies beyond the ends: the nearest colour, the gradient again, the gradient
            mirrored, or transparent black.
        transform: From the gradient's coordinates to the path's.

    >>> from topleft import fill_path
    >>> image = np.zeros((1, 6), np.uint8)
    >>> fill_path(image, "M0 0H6V1H0z", LinearGradient((0, 0), (4, 0), [0, 200]))
    >>> print(image)
    [[ 25  75 125 175 200 200]]
    """

    def __init__(
        self,
        start: ArrayLike,
        end: ArrayLike,
        stops: Stops,
        extend: Extend = "pad",
        *,
        transform: Transform | None = None,
    ) -> None:
        ends = *_point(start, "start"), 0, *_point(end, "end"), 0
        super().__init__(_LINEAR, extend, transform, ends, _checked_stops(stops))


class RadialGradient(Shader):
    """Colours that change from a point outwards.

    Args:
        centre, radius: The circle on which the offset is 1.
        focus, focus_radius: The circle on which it is 0: by default the point at the centre.

    The other arguments are those of `LinearGradient`.

    >>> from topleft import fill_path
    >>> image = np.zeros((1, 5), np.uint8)
    >>> fill_path(image, "M0 0H5V1H0z", RadialGradient((2.5, 0.5), 2, [(0, 200), (1, 0)]))
    >>> print(image)
    [[  0 100 200 100   0]]
    """

    def __init__(
        self,
        centre: ArrayLike,
        radius: float,
        stops: Stops,
        extend: Extend = "pad",
        *,
        focus: ArrayLike | None = None,
        focus_radius: float = 0,
        transform: Transform | None = None,
    ) -> None:
        middle = _point(centre, "centre")
        first = middle if focus is None else _point(focus, "focus")
        circles = *first, length(focus_radius, "focus_radius"), *middle, length(radius, "radius")
        super().__init__(_RADIAL, extend, transform, circles, _checked_stops(stops))


class Pattern(Shader):
    """A copy of an image, to paint uint8 images with. Its top left corner lies at (0, 0).

    Args:
        image: uint8, of shape (height, width) or (height, width, 3 or 4).
        extend: What lies beyond its sides, as for `LinearGradient`.
        filter: How it is sampled between the centres of its pixels.
        transform: From its pixels to the path's coordinates.
        premultiplied: Its colours are multiplied by their alpha.

    >>> from topleft import fill_path
    >>> image = np.zeros((1, 6), np.uint8)
    >>> stripes = Pattern(np.uint8([[10, 90]]), filter="nearest", transform=(2, 0, 0, 0, 1, 0))
    >>> fill_path(image, "M0 0H6V1H0z", stripes)
    >>> print(image)
    [[10 10 90 90 10 10]]
    """

    def __init__(
        self,
        image: ArrayLike,
        extend: Extend = "repeat",
        *,
        filter: Literal["bilinear", "nearest"] = "bilinear",
        transform: Transform | None = None,
        premultiplied: bool = False,
    ) -> None:
        given = numbers(image, "image")
        if given.dtype != np.uint8:
            raise TypeError(f"image: expected uint8, not {given.dtype}")
        shape = (*given.shape, 1) if given.ndim == 2 else given.shape
        if shape[2:] not in ((1,), (3,), (4,)):
            raise wrong_shape("image", "(height, width) or (height, width, 3 or 4)", given)
        if given.size == 0 or max(shape) > _PATTERN_SIDE_MAX:
            raise wrong_shape("image", "from 1 to 2**29 pixels each way", given)
        if premultiplied and shape[2] != 4:
            raise ValueError("premultiplied: needs an image of uint8 with 4 channels")
        sampling = choice(filter, "filter", ("bilinear", "nearest"))
        details = np.array(given, order="C"), shape, sampling, bool(premultiplied)
        super().__init__(_IMAGE, extend, transform, details)


def _point(source: Any, name: str) -> tuple[float, float]:
    try:
        x, y = source
    except (TypeError, ValueError):
        raise ValueError(f"{name}: expected a point (x, y), not {source!r:.80}") from None
    return coordinate(x, name), coordinate(y, name)


def _checked_stops(source: Any) -> tuple[tuple[float, object], ...]:
    """Check the offsets. Whether a colour fits depends on the image, so that waits for a call."""
    try:
        stops = list(source.items() if isinstance(source, dict) else source)
    except TypeError:
        raise TypeError(f"stops: expected a sequence, not {source!r:.80}") from None
    if not stops:
        raise ValueError("stops: expected at least one")
    are_pairs = [hasattr(stop, "__len__") and len(stop) == 2 for stop in stops]
    if not any(are_pairs):
        stops = [(i / max(len(stops) - 1, 1), color) for i, color in enumerate(stops)]
    elif not all(are_pairs):
        raise ValueError("stops: expected an offset with every colour, or with none")
    checked: list[tuple[float, object]] = []
    for i, (offset, color) in enumerate(stops):
        name = f"stops[{i}]"
        place = real(offset, name, 0, 1)
        if checked and place < checked[-1][0]:
            raise ValueError(f"{name}: the offset {place} is below the one before")
        values = numbers(color, name)
        if values.ndim > 1 or values.size > 4:
            raise wrong_shape(name, "a value or a colour", values)
        if not np.isfinite(values).all():
            raise ValueError(f"{name}: a number is NaN or infinite")
        checked.append((place, values.tolist()))
    return tuple(checked)
