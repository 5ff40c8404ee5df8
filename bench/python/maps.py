"""rasterize, beside rasterio and rusterize. Each call makes a new raster."""

import json
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import rasterio.features
import rasterio.transform
import shapely
from timing import OURS, OURS_THREADED, Contender, Workload

import topleft

BOUNDS = (-125, 24, -66, 50)
WORLD = (-180, -90, 180, 90)
SHAPE = (2048, 4096)


def counties(form: str, geometries: list[Any], dtype: str) -> Workload:
    values = np.arange(1, len(geometries) + 1, dtype=dtype)
    pairs = list(zip(geometries, values.tolist(), strict=True))
    transform = rasterio.transform.from_bounds(*BOUNDS, *SHAPE[::-1])
    options: dict[str, Any] = {"transform": transform, "dtype": dtype}
    contenders: dict[str, Contender] = {
        OURS: lambda: topleft.rasterize(pairs, SHAPE, threads=1, **options),
        OURS_THREADED: lambda: topleft.rasterize(pairs, SHAPE, **options),
        "rasterio": lambda: rasterio.features.rasterize(pairs, SHAPE, **options),
    }
    if not np.array_equal(np.asarray(contenders[OURS]()), np.asarray(contenders["rasterio"]())):
        raise SystemExit(f"counties from {form}: the pixels differ from rasterio's")
    if form == "shapely" and find_spec("rusterize"):
        from rusterize import rusterize

        contenders["rusterize"] = lambda: rusterize(
            geometries,
            out_shape=SHAPE,
            extent=BOUNDS,
            burn=values,
            background=0,
            encoding="numpy",
            dtype=dtype,
        )
    return Workload(f"counties, {form}, {dtype}", contenders, target=10, beside=("rusterize",))


def from_counties(path: Path) -> Iterator[Workload]:
    mappings = [feature["geometry"] for feature in json.loads(path.read_bytes())["features"]]
    geometries = [shapely.geometry.shape(mapping) for mapping in mappings]
    # The smallest type that holds the values, the one of the C benchmark, and rasterio's default.
    for dtype in ("uint16", "int32", "int64"):
        yield counties("mappings", mappings, dtype)
        yield counties("shapely", geometries, dtype)
