"""Geometries of any kind, flattened into a few arrays."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from topleft import _native

# From shapely.get_type_id. Those above a polygon's have parts, and -1 is a missing geometry.
_SHAPELY_POLYGON = 3
_SHAPELY_MULTI_LINE = 5


@dataclass(frozen=True, eq=False)
class Features:
    """Points form rings, and rings form shapes: polygons, lines, and points as lines of length 0.

    Every shape has a point. A shape is what rasterio adds once: each part of a MultiPolygon, a
    MultiPoint or a collection, but a MultiLineString as a whole.
    """

    points: NDArray[np.float64]
    rings: NDArray[np.int64]  # offsets into the points
    shapes: NDArray[np.int64]  # offsets into the rings
    is_line: NDArray[np.bool_]
    owners: NDArray[np.int64]  # the index of the geometry that each shape came from

    def first_points(self) -> NDArray[np.int64]:
        return self.rings[self.shapes[:-1]]

    def take(self, indices: NDArray[np.int64]) -> "Features":
        rings, shapes = take_groups(self.shapes, indices)
        points, ring_offsets = take_groups(self.rings, rings)
        return Features(
            self.points[points], ring_offsets, shapes, self.is_line[indices], self.owners[indices]
        )


def concatenate(pieces: Sequence[Features]) -> Features:
    return Features(
        np.concatenate([piece.points for piece in pieces]),
        _offsets_of(np.concatenate([np.diff(piece.rings) for piece in pieces])),
        _offsets_of(np.concatenate([np.diff(piece.shapes) for piece in pieces])),
        np.concatenate([piece.is_line for piece in pieces]),
        np.concatenate([piece.owners for piece in pieces]),
    )


def _offsets_of(counts: NDArray[Any]) -> NDArray[np.int64]:
    offsets = np.zeros(len(counts) + 1, np.int64)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def take_groups(
    offsets: NDArray[np.int64], groups: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the indices of the items in these groups, and the groups' new offsets."""
    counts = offsets[groups + 1] - offsets[groups]
    taken = _offsets_of(counts)
    return np.repeat(offsets[groups] - taken[:-1], counts) + np.arange(taken[-1]), taken


def flatten(geometries: list[Any]) -> Features:
    """Copy the geometries. One that is empty, or is no geometry, gets no shape."""
    # Whoever has shapely's geometries has imported it. Version 1 has no arrays.
    shapely = sys.modules.get("shapely")
    base = getattr(shapely, "Geometry", None)
    if base and all(issubclass(kind, (base, type(None))) for kind in set(map(type, geometries))):
        return _flatten_shapely(shapely, np.fromiter(geometries, object, len(geometries)))
    points, rings, shapes, is_line, owners = _native.read_geojson(geometries)
    return Features(points.reshape(-1, 2), rings, shapes, is_line, owners)


def _flatten_shapely(shapely: Any, geometries: NDArray[np.object_]) -> Features:
    # to_ragged_array takes one kind of geometry only, and spends most of its time on copying each
    # ring. Here only the few with parts or holes are taken apart, to learn their sizes.
    parts, owners = _split_collections(shapely, geometries)
    sizes = shapely.get_num_coordinates(parts)
    parts, owners, sizes = parts[sizes > 0], owners[sizes > 0], sizes[sizes > 0]
    types = shapely.get_type_id(parts)
    ring_counts = shapely.get_num_interior_rings(parts) + 1
    holed, multi_line = ring_counts > 1, types == _SHAPELY_MULTI_LINE
    ring_counts[multi_line] = shapely.get_num_geometries(parts[multi_line])
    ring_sizes = np.repeat(sizes, ring_counts)
    for chosen, split in (holed, shapely.get_rings), (multi_line, shapely.get_parts):
        if chosen.any():
            rings = split(parts[chosen])
            ring_sizes[np.repeat(chosen, ring_counts)] = shapely.get_num_coordinates(rings)
    return Features(
        shapely.get_coordinates(geometries),
        _offsets_of(ring_sizes),
        _offsets_of(ring_counts),
        types != _SHAPELY_POLYGON,
        owners,
    )


def _split_collections(
    shapely: Any, parts: NDArray[np.object_]
) -> tuple[NDArray[np.object_], NDArray[np.int64]]:
    """Replace each collection by its parts, in order, and say where each part came from."""
    owners = np.arange(len(parts), dtype=np.int64)
    while True:
        types = shapely.get_type_id(parts)
        compound = (types > _SHAPELY_POLYGON) & (types != _SHAPELY_MULTI_LINE)
        if not compound.any():
            return parts, owners
        collections = parts[compound]
        counts = np.ones(len(parts), np.intp)
        counts[compound] = shapely.get_num_geometries(collections)
        parts, owners = np.repeat(parts, counts), np.repeat(owners, counts)
        parts[np.repeat(compound, counts)] = shapely.get_parts(collections)
