"""Geometries as zones: areas in pixel coordinates, each the union of its polygons."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from topleft import _native
from topleft._burn import ShapeSkipWarning, inverse, listed, move_to_pixels
from topleft._features import Features, flatten, take_groups

# A task is a few milliseconds of work, counted in cells. A vertex costs as much as many of them.
_TASK_CELLS = 1 << 22
_VERTEX_CELLS = 128

_GEOMETRY_TYPES = (
    *("Point", "MultiPoint", "LineString", "MultiLineString", "LinearRing"),
    *("Polygon", "MultiPolygon", "GeometryCollection", "Feature", "FeatureCollection"),
)


class Window(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.y, self.y + self.height), slice(self.x, self.x + self.width)


@dataclass(frozen=True, eq=False)
class Zones:
    parts: Features  # polygons only
    starts: NDArray[np.int64]  # offsets into the parts

    @staticmethod
    def read(shapes: Any, transform: ArrayLike) -> "Zones":
        to_pixels = inverse(transform)
        geometries = _geometries(shapes)
        parts = flatten(geometries)
        move_to_pixels(parts, to_pixels)
        counts = np.bincount(parts.owners, minlength=len(geometries))
        for index in np.flatnonzero(counts == 0):
            if not _is_geometry(geometries[index]):
                raise TypeError(f"shapes[{index}]: no geometry: {geometries[index]!r:.80}")
        if parts.is_line.any():
            line_owners = parts.owners[parts.is_line]
            parts = parts.take(np.flatnonzero(~parts.is_line))
            counts = np.bincount(parts.owners, minlength=len(geometries))
            for index in line_owners[counts[line_owners] == 0][:1]:
                message = f"shapes[{index}]: points and lines have no area, and cover nothing"
                warnings.warn(message, ShapeSkipWarning, stacklevel=3)
        return Zones(parts, np.concatenate([[0], np.cumsum(counts)], dtype=np.int64))

    def __len__(self) -> int:
        return len(self.starts) - 1

    @property
    def arrays(self) -> tuple[NDArray[Any], ...]:
        """What the extension takes. Arrays that have come over a network may be unaligned."""
        arrays = self.parts.points, self.parts.rings, self.parts.shapes, self.starts
        return tuple(np.require(array, None, ["C", "A"]) for array in arrays)

    @cached_property
    def boxes(self) -> NDArray[np.int64]:
        """The left, top, right and bottom of each zone's cells. An empty one's are inside out."""
        bounds = _native.zone_bounds(*self.arrays).clip(-1, 2**31)
        return np.hstack([np.floor(bounds[:, :2]), np.ceil(bounds[:, 2:])]).astype(np.int64)

    def take(self, indices: NDArray[np.int64]) -> "Zones":
        parts, starts = take_groups(self.starts, indices)
        return Zones(self.parts.take(parts), starts)

    def reach(self, rows: NDArray[Any], columns: NDArray[Any]) -> NDArray[np.int64]:
        """Return each zone's first row, end row, first column and end column of a grid of tiles.

        `rows` and `columns` are the tiles' borders.
        """
        left, top, right, bottom = self.boxes.T
        first_row = np.searchsorted(rows[1:], top, "right")
        first_column = np.searchsorted(columns[1:], left, "right")
        end_row = np.maximum(np.searchsorted(rows[:-1], bottom), first_row)
        end_column = np.maximum(np.searchsorted(columns[:-1], right), first_column)
        return np.column_stack([first_row, end_row, first_column, end_column])

    def by_window(
        self, rows: NDArray[Any], columns: NDArray[Any]
    ) -> Iterator[tuple[Window, NDArray[np.int64]]]:
        """Yield, row by row, each tile cropped to the boxes that reach it, and whose they are."""
        first_row, end_row, first_column, end_column = self.reach(rows, columns).T
        across = end_column - first_column
        counts = (end_row - first_row) * across
        zones = np.repeat(np.arange(len(self), dtype=np.int64), counts)
        steps = np.arange(len(zones)) - (np.cumsum(counts) - counts)[zones]
        down, right = np.divmod(steps, across[zones])
        tiles = (first_row[zones] + down) * len(columns) + first_column[zones] + right
        order = np.argsort(tiles, kind="stable")
        distinct, firsts = np.unique(tiles[order], return_index=True)
        for tile, members in zip(distinct, np.split(zones[order], firsts)[1:], strict=True):
            i, j = divmod(tile, len(columns))
            boxes = self.boxes[members]
            x, y = np.maximum(boxes[:, :2].min(0), (columns[j], rows[i])).tolist()
            end_x, end_y = np.minimum(boxes[:, 2:].max(0), (columns[j + 1], rows[i + 1])).tolist()
            yield Window(x, y, end_x - x, end_y - y), members

    def cover_any(self, members: NDArray[np.int64], window: Window) -> bool:
        # The first zone nearly always settles it.
        trials = members[:1], members[1:]
        return any(_native.count_cells(self.arrays, some, window).any() for some in trials)

    def tasks(
        self, members: NDArray[np.int64], window: Window, bands: int = 1
    ) -> list[NDArray[np.int64]]:
        """Split `members` into runs of about equal work."""
        left, top, right, bottom = self.boxes[members].T
        width = np.minimum(right, window.x + window.width) - np.maximum(left, window.x)
        height = np.minimum(bottom, window.y + window.height) - np.maximum(top, window.y)
        first_points = self.parts.rings[self.parts.shapes[self.starts[[members, members + 1]]]]
        work = width.clip(0) * height.clip(0) * float(bands)
        work += (first_points[1] - first_points[0]) * _VERTEX_CELLS
        task_of_each = (np.cumsum(work) - work) // _TASK_CELLS
        return np.split(members, np.flatnonzero(np.diff(task_of_each)) + 1)


def _geometries(shapes: Any) -> list[Any]:
    if (
        hasattr(shapes, "iloc") and hasattr(shapes, "crs") and hasattr(shapes, "geometry")
    ):  # GeoPandas
        return list(np.asarray(shapes.geometry.array).tolist())
    if isinstance(shapes, Mapping) and shapes.get("type") == "FeatureCollection":
        shapes = shapes.get("features")
    return _native.split_pairs(listed(shapes), 0, 0)[0]


def _is_geometry(item: object) -> bool:
    """Tell an empty or missing geometry from something that is none."""
    if item is None or hasattr(type(item), "__geo_interface__"):
        return True
    mapping = getattr(item, "__geo_interface__", item)
    return isinstance(mapping, Mapping) and mapping.get("type") in _GEOMETRY_TYPES
