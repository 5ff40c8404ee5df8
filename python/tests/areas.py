"""True areas from GEOS, and seeded shapes to compare them on."""

from fractions import Fraction

import numpy as np
import shapely


def clipped(ring, low, high):
    """Clip in exact arithmetic, as GEOS cannot for far vertices. Windings inside are kept."""
    points = [(Fraction(x), Fraction(y)) for x, y in np.asarray(ring, float).tolist()]
    for axis, bound, side in (0, low, 1), (0, high, -1), (1, low, 1), (1, high, -1):
        kept = []
        for a, b in zip(points, points[1:] + points[:1], strict=True):
            from_a, from_b = side * (a[axis] - bound), side * (b[axis] - bound)
            if from_a >= 0:
                kept.append(a)
            if from_a * from_b < 0:
                t = from_a / (from_a - from_b)
                kept.append((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])))
        points = kept
    return np.array(points, float).reshape(-1, 2)


def windings(edges, points):
    (ax, ay), (bx, by) = edges.transpose(1, 2, 0)[..., None]
    x, y = points.T
    side = (bx - ax) * (y - ay) - (by - ay) * (x - ax)
    down, up = (ay <= y) & (y < by) & (side > 0), (by <= y) & (y < ay) & (side < 0)
    return down.sum(0) - up.sum(0)


def inside_faces(parts, rule):
    """Cut the plane at every edge, and keep the faces that some part has under the rule."""
    edges = [
        np.concatenate([np.stack([ring, np.roll(ring, -1, 0)], 1) for ring in part])
        for part in parts
    ]
    noded = shapely.union_all(shapely.linestrings(np.concatenate(edges)), grid_size=2.0**-34)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    points = shapely.get_coordinates(shapely.point_on_surface(faces))
    counts = np.array([windings(part, points) for part in edges])
    return faces[(counts % 2 if rule == "evenodd" else counts).any(0)]


def cell_areas(faces, shape):
    """Return the area that polygons which do not overlap have in each cell."""
    rows, columns = np.indices(shape).reshape(2, -1)
    cells = shapely.box(columns, rows, columns + 1, rows + 1)
    faces = np.array(faces, object)
    face, cell = shapely.STRtree(cells).query(faces, "intersects")
    areas = shapely.area(shapely.intersection(faces[face], cells[cell]))
    return np.bincount(cell, areas, len(cells)).reshape(shape)


def true_coverage(parts, shape, rule="evenodd"):
    near = [[clipped(ring, -2, max(shape) + 2) for ring in part] for part in parts]
    return cell_areas(inside_faces(near, rule), shape)


def star(rng, centre, radius, count):
    """A ring that does not cross itself."""
    angles = (np.arange(count) + rng.uniform(0, 0.5, count)) * 2 * np.pi / count
    radii = rng.uniform(0.4, 1, (count, 1)) * radius
    return centre + radii * np.column_stack([np.cos(angles), np.sin(angles)])


def valid_zones(rng, count, shape):
    """Polygons, some with holes or two parts, from below a cell in size to half the raster."""
    zones = []
    for i in range(count):
        centre = rng.uniform(0, 1, 2) * shape[::-1]
        radius = 0.3 * (max(shape) / 1.2) ** rng.random()
        holes = [star(rng, centre, radius / 4, 5)] if i % 3 == 0 else []
        zone = shapely.Polygon(star(rng, centre, radius, 12), holes)
        if i % 4 == 0:
            zone |= shapely.Polygon(star(rng, centre + 2 * radius, radius / 2, 6))
        zones.append(zone)
    return zones


def tessellation(rng, shape, count):
    """Return Voronoi cells that tile more than the picture, as rings wound either way."""
    frame = shapely.box(-1.5, -1.5, shape[1] + 1.5, shape[0] + 1.5)
    sites = shapely.multipoints(rng.uniform(0, 1, (count, 2)) * shape[::-1])
    cells = shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=frame))
    return [shapely.get_coordinates(cell)[:: rng.choice([1, -1])] for cell in cells]
