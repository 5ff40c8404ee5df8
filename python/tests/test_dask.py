"""Chunks equal the whole picture, and get only the shapes that reach them."""

import pickle

import distributed
import numpy as np
import psutil
import pytest
import shapely
from reference import random_geometries
from zonal import assert_same

import topleft
import topleft.dask

SHAPE = (90, 110)
TRANSFORM = (0.7, 0.1, 0.3, 0.2, -1.1, 95.1)


@pytest.mark.parametrize("all_touched", [False, True])
@pytest.mark.parametrize("merge_alg", ["replace", "add"])
@pytest.mark.parametrize("chunks", [32, ((1, 89), (50, 1, 59)), "auto"])
def test_chunks_equal_the_whole(rng, chunks, merge_alg, all_touched):
    shapes = list(zip(random_geometries(rng, 100, 100), rng.random(100), strict=True))
    options = {"transform": TRANSFORM, "merge_alg": merge_alg, "all_touched": all_touched}
    lazy = topleft.dask.rasterize(shapes, SHAPE, chunks=chunks, fill=0.1, dtype="f4", **options)
    whole = topleft.rasterize(shapes, SHAPE, fill=0.1, dtype="f4", **options)
    assert lazy.compute(scheduler="sync").tobytes() == whole.tobytes()


@pytest.mark.parametrize("all_touched", [False, True])
def test_shapes_that_end_on_the_borders_of_chunks(rng, all_touched):
    corners = rng.integers(-1, 9, (40, 3, 2)) * 2
    shapes = [
        *shapely.polygons(corners),
        *shapely.linestrings(corners),
        *shapely.points(corners[0]),
    ]
    options = {"merge_alg": "add", "all_touched": all_touched}
    lazy = topleft.dask.rasterize(shapes, (16, 16), chunks=4, **options)
    assert (lazy.compute(scheduler="sync") == topleft.rasterize(shapes, (16, 16), **options)).all()


def test_a_chunk_carries_only_its_shapes_and_the_graph_holds_each_once():
    disc = shapely.Point(500, 500).buffer(450, quad_segs=5000)
    disc_bytes = shapely.get_coordinates(disc).nbytes
    lazy = topleft.dask.rasterize([disc, shapely.box(1901, 1, 1903, 3)], (1000, 2000), chunks=100)
    assert disc_bytes < len(pickle.dumps(dict(lazy.dask))) < 2 * disc_bytes
    needed = lazy.dask.cull({(lazy.name, 0, 19)})
    assert len(pickle.dumps(dict(needed))) < disc_bytes / 100
    assert lazy.blocks[0, 19].sum().compute() == 4


def test_names_follow_the_content():
    def name(value=1, **options):
        return topleft.dask.rasterize([(shapely.box(0, 0, 5, 5), value)], SHAPE, **options).name

    others = [name(2), name(fill=1), name(dtype="u8"), name(chunks=9), name(transform=TRANSFORM)]
    assert name() == name()
    assert len({name(), *others}) == 1 + len(others)


def test_no_shapes_give_the_fill():
    assert (topleft.dask.rasterize([], SHAPE, fill=4, chunks=50).compute() == 4).all()


def test_errors_come_before_anything_is_computed():
    with pytest.raises(ValueError, match=r"^shapes\[0\]: 300 does not fit uint8"):
        topleft.dask.rasterize([(shapely.box(0, 0, 5, 5), 300)], SHAPE, dtype="u1")


def test_a_cluster_of_processes(rng):
    shapes = list(zip(random_geometries(rng, 200, 100), range(200), strict=True))
    lazy = topleft.dask.rasterize(shapes, SHAPE, transform=TRANSFORM, chunks=25)
    # Even with no dashboard the scheduler serves HTTP, so give it a free port on loopback.
    no_dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs=no_dashboard,
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert listening_addresses() == {"127.0.0.1"}
        result = client.compute(lazy).result(timeout=120)
        zones, stats = [shapely.Point(50, 40).buffer(30)], ["sum", "variety"]
        with distributed.get_task_stream() as stream:
            statistics = topleft.zonal_stats(zones, lazy, stats)
        assert any("tally" in str(task["key"]) for task in stream.data)
    assert_same(statistics, topleft.zonal_stats(zones, result, stats), 1e-12)
    np.testing.assert_array_equal(
        result, topleft.rasterize(shapes, SHAPE, transform=TRANSFORM), strict=True
    )


def listening_addresses():
    family = [psutil.Process(), *psutil.Process().children(recursive=True)]
    sockets = [socket for process in family for socket in process.net_connections()]
    return {socket.laddr.ip for socket in sockets if socket.status == psutil.CONN_LISTEN}
