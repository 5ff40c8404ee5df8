"""The mean of a float32 raster under each row of a GeoDataFrame, beside exactextract."""

import json
from collections.abc import Iterator
from pathlib import Path

import geopandas
import numpy as np
import rasterio.transform
from exactextract import exact_extract
from exactextract.raster import NumPyRasterSource
from maps import BOUNDS, SHAPE
from timing import OURS, OURS_THREADED, Workload

import topleft


def from_map(path: Path, bounds: tuple[float, ...] = BOUNDS) -> Iterator[Workload]:
    frame = geopandas.GeoDataFrame.from_features(json.loads(path.read_bytes()), crs=4326)[
        ["geometry"]
    ]
    raster = np.random.default_rng(1).random(SHAPE, np.float32)
    transform = rasterio.transform.from_bounds(*bounds, *SHAPE[::-1])
    source = NumPyRasterSource(raster, *bounds)

    def ours(threads: int | None) -> object:
        return topleft.zonal_stats(frame, raster, "mean", transform=transform, threads=threads)[
            "mean"
        ]

    def theirs() -> object:
        return exact_extract(source, frame, "mean", output="pandas")["mean"]

    if not np.allclose(np.asarray(ours(1)), np.asarray(theirs()), 0, 1e-5, equal_nan=True):
        raise SystemExit(f"{path.stem}: the means differ from exactextract's")
    contenders = {OURS: lambda: ours(1), OURS_THREADED: lambda: ours(None), "exactextract": theirs}
    yield Workload(f"zonal mean, {path.stem}", contenders, target=25)
