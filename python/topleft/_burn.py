"""From the arguments that rasterio takes to checked features in pixel coordinates."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from topleft import _native
from topleft._arguments import affine_terms, choice, is_affine
from topleft._features import Features, flatten

MergeAlg: TypeAlias = Literal["replace", "add"] | Enum

IDENTITY = (1.0, 0.0, 0.0, 0.0, 1.0, 0.0)


class ShapeSkipWarning(UserWarning):
    """A shape is left out: it is empty or no geometry, or it has no area where one is needed."""


@dataclass(frozen=True, eq=False)
class Burn:
    """Checked features in pixel coordinates, with a value for each of their shapes."""

    features: Features
    values: NDArray[Any]

    def draw(
        self,
        out: NDArray[Any],
        origin: Sequence[int],
        all_touched: bool,
        op: str,
        threads: int | None,
    ) -> None:
        flat = self.features
        arrays = flat.points, flat.rings, flat.shapes, flat.is_line
        _native.draw_features(out, *arrays, self.values, all_touched, origin, op, threads)


@dataclass(frozen=True, eq=False)
class Source:
    """Geometries that are not read yet, with their values, or None if none came with one."""

    geometries: list[Any]
    values: list[Any] | None
    default_value: float
    dtype: np.dtype[Any]

    @staticmethod
    def of(shapes: Any, fill: float, default_value: float, dtype: DTypeLike | None) -> "Source":
        geometries, values = _native.split_pairs(listed(shapes), fill, default_value)
        if dtype is None:
            dtype = _infer_dtype(values or ([default_value] if geometries else []), fill)
        try:
            return Source(geometries, values, default_value, np.dtype(dtype))
        except TypeError as error:
            raise TypeError(f"dtype: {error}") from None

    def read(self, transform: ArrayLike, skip_invalid: bool) -> Burn:
        to_pixels = inverse(transform)
        features = flatten(self.geometries)
        move_to_pixels(features, to_pixels)
        shape_counts = np.bincount(features.owners, minlength=len(self.geometries))
        for index in np.flatnonzero(shape_counts == 0):
            message = f"shapes[{index}]: empty, or no geometry: {self.geometries[index]!r:.80}"
            if not skip_invalid:
                raise ValueError(message)
            warnings.warn(message, ShapeSkipWarning, stacklevel=3)
            if self.values:
                self.values[index] = 0  # it is not drawn, so it need not fit
        if self.values:
            each = cast(self.values, self.dtype, "shapes", len(self.values))[features.owners]
        else:
            each = cast(self.default_value, self.dtype, "default_value")
            each = each.repeat(len(features.owners))
        return Burn(features, each)


def merge_op(merge_alg: MergeAlg) -> str:
    op = str(getattr(merge_alg, "name", merge_alg)).lower()
    choice(op, "merge_alg", ("replace", "add"))
    return op


def cast(values: object, dtype: np.dtype[Any], name: str, count: int = 1) -> NDArray[Any]:
    """Return one value or `count` of them as an array, unless one does not fit."""
    return _native.cast_values(values, dtype, count, name).view(dtype)


def listed(shapes: Any) -> list[Any]:
    if isinstance(shapes, np.ndarray):
        shapes = shapes.tolist()
    if isinstance(shapes, Iterable) and not isinstance(shapes, Mapping | str | bytes):
        return list(shapes)
    if isinstance(shapes, Mapping) or hasattr(shapes, "__geo_interface__"):
        return [shapes]
    raise TypeError(f"shapes: expected geometries, not {shapes!r:.80}")


def _infer_dtype(values: list[Any], fill: float) -> np.dtype[Any]:
    """Choose as rasterio does, but take floats where it would fail on a fill such as NaN."""
    try:
        dtype = np.array(values).dtype
    except ValueError:  # not all are numbers; casting them will say which
        return np.dtype(np.float64)
    needs_floats = isinstance(fill, float | np.floating) and not float(fill).is_integer()
    return dtype if dtype.kind in ("f" if needs_floats else "biuf") else np.dtype(np.float64)


def inverse(transform: Any) -> tuple[float, ...]:
    """Invert an affine transform with GDAL's operations, so that both round alike."""
    a, b, c, d, e, f = affine_terms(transform)
    fits_gdal = c == e == 0 and b > 0 and (f < 0 or (a, b, d, f) == (0, 1, 0, 1))
    if fits_gdal and not is_affine(transform):
        raise TypeError("transform: this looks like GDAL's order; use Affine.from_gdal")
    if b == d == 0 and a != 0 and e != 0:
        return 1 / a, 0, -c / a, 0, 1 / e, -f / e
    if a * e - b * d == 0:
        raise ValueError("transform: it cannot be inverted")
    scale = 1 / (a * e - b * d)
    return tuple(term * scale for term in (e, -b, b * f - c * e, -d, a, c * d - a * f))


def move_to_pixels(features: Features, to_pixels: tuple[float, ...]) -> None:
    moved = _native.transform_points(features.points, to_pixels)
    if moved < len(features.points):
        owner = features.owners[np.searchsorted(features.first_points(), moved, "right") - 1]
        raise ValueError(f"shapes[{owner}]: a coordinate is NaN, infinite or beyond 1e15 pixels")
