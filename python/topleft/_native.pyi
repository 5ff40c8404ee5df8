from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Array: TypeAlias = NDArray[Any]
_Color: TypeAlias = tuple[int, ...]
_Offsets: TypeAlias = tuple[_Array, ...] | None
_Transparency: TypeAlias = int | NDArray[np.uint8] | None
# width, cap, join, miter_limit, the bytes of the dashes, dash_offset, closed, unscaled
_Pen: TypeAlias = tuple[float, int, int, float, bytes, float, bool, bool]
# is_begun, is_open, the x and y of the subpath's start and of the current point
_PathState: TypeAlias = tuple[float, ...]
# points, rings, parts, zones
_Zones: TypeAlias = tuple[_Array, ...]
# values, mask, nodata
_Cells: TypeAlias = tuple[_Array, _Array | None, _Array | None]
# vertices, faces, normals, normals_per_corner, colors, colors_per_face
_Mesh: TypeAlias = tuple[_Array, _Array, _Array | None, bool, _Array | None, bool]
# mesh, transform, id, color
_Object: TypeAlias = tuple[_Mesh, _Array | None, int, _Color]
# fx, fy, cx, cy, skew, world_to_camera, orthographic, near, far
_Camera: TypeAlias = tuple[float, float, float, float, float, _Array, bool, float, float]
# ambient, rows of (direction, color), their count, follows_camera
_Lighting: TypeAlias = tuple[Sequence[float], _Array, int, bool]

version: str

def instruction_set() -> str: ...
def fill_polygon(
    image: _Array,
    rings: object,
    value: object,
    rule: str,
    all_touched: bool,
    outline: bool,
    origin: Sequence[int],
    op: str,
    integer: bool,
    transparency: _Transparency,
    antialias: bool,
    premultiplied: bool,
    /,
) -> None: ...
def fill_polygons(
    image: _Array,
    polygons: object,
    values: object,
    rule: str,
    all_touched: bool,
    outline: bool,
    origin: Sequence[int],
    op: str,
    integer: bool,
    transparency: _Transparency,
    antialias: bool,
    premultiplied: bool,
    offsets: _Offsets,
    threads: int | None,
    seamless: bool,
    /,
) -> None: ...

# `shared` is image, values, transparency, origin, op, integer, antialias, premultiplied, tolerance
# and threads. Without a pen the lines are thin.
def draw_lines(
    lines: object,
    offsets: _Offsets,
    name: str,
    pen: _Pen | None,
    closed: bool,
    shared: tuple[object, ...],
    /,
) -> None: ...
def draw_circles(
    centres: _Array, radii: NDArray[np.float64], width: float, shared: tuple[object, ...], /
) -> None: ...

# Both return verbs, numbers and the state that follows them.
def parse_path(text: str, name: str, /) -> tuple[bytes, bytes, _PathState]: ...
def path_step(
    state: _PathState, step: int, /, *numbers: float
) -> tuple[bytes, bytes, _PathState]: ...

# An item is verbs, numbers, paint, is_color, rule, pen, transform and opacity. A paint that is no
# colour is kind, extend, transform, details and stops.
def draw_paths(
    image: _Array,
    items: tuple[tuple[object, ...], ...],
    is_lone_path: bool,
    transform: tuple[float, ...] | None,
    opacity: float,
    mask: NDArray[np.uint8] | None,
    antialias: bool,
    seamless: bool,
    op: str,
    tolerance: float,
    origin: Sequence[int],
    premultiplied: bool,
    threads: int | None,
    /,
) -> None: ...
def draw_triangles(
    image: _Array,
    vertices: NDArray[np.uint32],
    vertex_count: int,
    faces: NDArray[np.uint32] | None,
    triangle_count: int,
    values: object,
    z_buffer: _Array | None,
    origin: Sequence[int],
    threads: int | None,
    /,
) -> None: ...

# Returns the bytes of one value, or of `count`.
def cast_values(values: object, dtype: np.dtype[Any], count: int, name: str, /) -> _Array: ...

# Returns the geometries, and their values or None if none came with one.
def split_pairs(
    shapes: list[Any], fill: float, default_value: float, /
) -> tuple[list[Any], list[Any] | None]: ...

# Returns the arrays of Features, with the points flat.
def read_geojson(geometries: list[Any], /) -> tuple[_Array, _Array, _Array, _Array, _Array]: ...

# Starts to repeat a 64-bit word over a raster or, if it is fresh, only to touch its pages.
def begin_background(raster: _Array, word: int, is_fresh: bool, /) -> object: ...
def finish_background(job: object, /) -> None: ...

# Works in place. Returns the index of the first point out of range, or else their count.
def transform_points(points: NDArray[np.float64], affine: Sequence[float], /) -> int: ...
def draw_features(
    out: _Array,
    points: NDArray[np.float64],
    rings: NDArray[np.int64],
    shapes: NDArray[np.int64],
    is_line: NDArray[np.bool_],
    values: _Array,
    all_touched: bool,
    origin: Sequence[int],
    op: str,
    threads: int | None,
    /,
) -> None: ...

# Returns the least x and y, and the greatest, of each zone.
def zone_bounds(*zones: _Array) -> NDArray[np.float64]: ...

# `window` is x, y, width and height. Returns how many of its cells each chosen zone covers.
def count_cells(
    zones: _Zones, chosen: NDArray[np.int64], window: tuple[int, int, int, int], /
) -> NDArray[np.int64]: ...
def list_cells(
    zones: _Zones,
    chosen: NDArray[np.int64],
    shape: tuple[int, int],
    data: _Array,
    indices: _Array,
    /,
) -> None: ...

# Returns the arrays of Tally.
def tally_zones(
    zones: _Zones,
    chosen: NDArray[np.int64],
    raster: _Cells,
    weights: _Cells | None,
    origin: tuple[int, int],
    needs: tuple[bool, bool, bool],
    /,
) -> tuple[_Array, _Array, _Array]: ...
def merge_summaries(totals: NDArray[np.float64], more: NDArray[np.float64], /) -> None: ...

# Writes the majority, the minority and the quantiles of a histogram to `out`, unless it is empty.
def rank_table(bins: _Array, kind: str, quantiles: _Array, out: _Array, /) -> None: ...
def mesh_normals(mesh: _Mesh, crease_angle: float, threads: int | None, /) -> _Array: ...
def objects_bounds(objects: tuple[_Object, ...], /) -> tuple[float, ...]: ...

# Returns fx, fy, cx, cy and world_to_camera.
def orbit_camera(
    size: tuple[int, int],
    bounds: tuple[float, ...],
    azimuth: float,
    elevation: float,
    fov: float,
    up: int,
    orthographic: bool,
    steady: bool,
    /,
) -> tuple[float, float, float, float, _Array]: ...
def look_at(eye: Sequence[float], target: Sequence[float], up: Sequence[float], /) -> _Array: ...

# `frame` is the width, the height and the five planes. Returns the count of skipped triangles.
def render(
    frame: tuple[object, ...],
    objects: tuple[_Object, ...],
    camera: _Camera,
    lighting: _Lighting | None,
    shading: int,
    cull: bool,
    wireframe: bool,
    background: _Color,
    supersampling: int,
    threads: int | None,
    /,
) -> int: ...
