"""Conversions to the arrays that the extension takes, with errors that name the argument."""

import math
import operator
from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

INT32_MAX = 2**31 - 1
_COORDINATE_MAX = 1e15  # the library's


class _Affine(Protocol):
    @property
    def determinant(self) -> float: ...


Transform: TypeAlias = ArrayLike | _Affine


def numbers(source: object, name: str) -> NDArray[Any]:
    """Return an array of integers or floats, without a copy if `source` is one."""
    try:
        array = np.asarray(source)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name}: expected numbers, not {source!r:.80}")
    return array


def wrong_shape(name: str, expected: str, array: NDArray[Any]) -> ValueError:
    return ValueError(f"{name}: expected {expected}, not an array of shape {array.shape}")


def finite(source: ArrayLike, name: str, *shapes: tuple[int, ...]) -> NDArray[np.float64]:
    """Return a new array of doubles that has one of the given shapes."""
    array = numbers(source, name)
    if array.shape not in shapes:
        raise wrong_shape(name, "the shape " + " or ".join(map(str, shapes)), array)
    if not np.isfinite(array).all():
        raise ValueError(f"{name}: a number is NaN or infinite")
    return np.array(array, np.float64, order="C")


def triples(source: ArrayLike, name: str) -> NDArray[Any]:
    array = numbers(source, name)
    if array.shape == (0,):
        return array.reshape(0, 3)
    if array.ndim != 2 or array.shape[1] != 3:
        raise wrong_shape(name, "(n, 3)", array)
    return array


def face_indices(source: ArrayLike, vertex_count: int) -> NDArray[np.uint32]:
    faces = triples(source, "faces")
    if faces.size and faces.dtype.kind == "f":
        raise TypeError(f"faces: expected integers, not {faces.dtype}")
    for index in (int(faces.min()), int(faces.max())) if faces.size else ():
        if not 0 <= index < min(vertex_count, 2**32):
            raise ValueError(f"faces: index {index} is out of range for {vertex_count} vertices")
    return np.array(faces, np.uint32, order="C")


def byte_levels(values: NDArray[Any], name: str) -> NDArray[Any]:
    """Return whole numbers from 0 to 255, for such integers or for floats from 0 to 1."""
    is_float = values.dtype.kind == "f"
    if values.size and not (values.min() >= 0 and values.max() <= (1 if is_float else 255)):
        raise ValueError(f"{name}: expected integers from 0 to 255, or floats from 0 to 1")
    return np.rint(values * 255.0) if is_float else values


def rgba(source: ArrayLike, name: str) -> NDArray[np.uint8]:
    """Return new RGBA bytes for RGB or RGBA in the last axis: integers 0..255 or floats 0..1."""
    colors = numbers(source, name)
    if colors.ndim == 0 or colors.shape[-1] not in (3, 4):
        raise wrong_shape(name, "3 or 4 channels", colors)
    result = np.full((*colors.shape[:-1], 4), 255, np.uint8)
    result[..., : colors.shape[-1]] = byte_levels(colors, name)
    return result


def one_color(source: ArrayLike | None, name: str) -> tuple[int, ...]:
    """Return RGBA. None gives all zero, which the library takes as its default."""
    if source is None:
        return (0, 0, 0, 0)
    color = rgba(source, name)
    if color.ndim != 1:
        raise wrong_shape(name, "one colour", color)
    return tuple(color.tolist())


def whole(source: Any, name: str, least: int, most: int) -> int:
    try:
        number = operator.index(source)
    except TypeError:
        raise TypeError(f"{name}: expected an integer, not {source!r:.80}") from None
    if not least <= number <= most:
        raise ValueError(f"{name}: expected {least} to {most}, not {number}")
    return number


def real(source: Any, name: str, least: float = -math.inf, most: float = math.inf) -> float:
    try:
        is_finite = math.isfinite(source)
    except TypeError:
        raise TypeError(f"{name}: expected a number, not {source!r:.80}") from None
    except OverflowError:
        is_finite = False
    if not (is_finite and least <= source <= most):
        raise ValueError(f"{name}: expected a finite number in [{least:g}, {most:g}], not {source}")
    return float(source)


def coordinate(source: Any, name: str) -> float:
    return real(source, name, -_COORDINATE_MAX, _COORDINATE_MAX)


def length(source: Any, name: str) -> float:
    return real(source, name, 0, _COORDINATE_MAX)


def positive(source: Any, name: str) -> float:
    number = real(source, name, 0, _COORDINATE_MAX)
    if number == 0:
        raise ValueError(f"{name}: expected a number above 0")
    return number


def is_affine(transform: object) -> bool:
    return hasattr(transform, "determinant")


def affine_terms(transform: Any) -> tuple[float, ...]:
    """Return the first two rows of an affine transform."""
    if is_affine(transform):
        transform = transform.a, transform.b, transform.c, transform.d, transform.e, transform.f
    # NumPy would take longer over six plain numbers than a small path takes to draw.
    if type(transform) is tuple and len(transform) == 6:
        try:
            if math.isfinite(math.fsum(transform)):
                return tuple(map(float, transform))
        except (TypeError, ValueError, OverflowError):
            pass  # the checks below say what is wrong
    matrix = finite(transform, "transform", (6,), (9,), (2, 3), (3, 3)).ravel().tolist()
    if matrix[6:] not in ([], [0, 0, 1]):
        raise ValueError("transform: the last row of an affine transform is 0, 0, 1")
    return tuple(matrix[:6])


def extent(source: Any, name: str) -> tuple[int, int]:
    """Return the two sides of a picture."""
    try:
        first, second = source
    except (TypeError, ValueError):
        raise ValueError(f"{name}: expected two integers, not {source!r:.80}") from None
    return whole(first, name, 1, INT32_MAX), whole(second, name, 1, INT32_MAX)


def choice(word: str, name: str, words: Sequence[str]) -> int:
    if not isinstance(word, str) or word not in words:
        raise ValueError(f"{name}: expected one of {', '.join(words)}, not {word!r:.80}")
    return words.index(word)
