"""--preview shows what the raster holds, with smooth edges where they do not mislead."""

import numpy as np
import pytest
import shapely
from filling import box, collection, feature, fill, geometry, load, same, strip_of, succeed
from PIL import Image
from test_coco import annotation, coco, image, listed_runs
from test_coverage import geojson, near, true_shares

BY_V = "--pixels --attribute v"
TRIANGLE = geometry("Polygon", [[[1.3, 0.4], [18.2, 3.1], [7.7, 11.6]]])


def colours(path):
    return np.array(Image.open(path).convert("RGB")).astype(int)


def shown(content, flags, output="out.png"):
    succeed(content, f"{flags} --preview p.png", output)
    return colours("p.png")


def palette(path="out.png"):
    return np.reshape(Image.open(path).getpalette(), (-1, 3))


def test_a_preview_tells_labels_apart_and_orders_amounts():
    row = shown(strip_of([0, 255, 256, 257, -1, 257]), BY_V, "out.npy")[0]
    labels = [tuple(colour) for colour in row]
    assert (labels[0], len(set(labels[:4])), labels[3]) == ((0, 0, 0), 4, labels[5])
    assert labels[4] != labels[0]
    amounts = shown(strip_of([0, 0.5, 10, 100, 400]), BY_V, "out.npy")[0]
    assert (np.diff(amounts.sum(axis=1)) > 0).all()


def test_neighbours_mix_by_area_and_the_raster_stays_hard():
    sites = shapely.MultiPoint(np.random.default_rng(1).uniform(0, 24, (12, 2)))
    cells = shapely.get_parts(shapely.voronoi_polygons(sites))
    picture = shown(geojson(cells), "--pixels --size 24")
    shares = np.stack([true_shares(cell, 24, 24) for cell in cells], axis=-1)
    near(picture, shares @ palette()[1:13], 1)
    same(load("out.png"), fill(geojson(cells), "--pixels --size 24", "plain.png"))


def test_lines_and_points_keep_their_pixels_and_their_turn():
    parts = [
        geometry("LineString", [[0, 0], [19, 11]]),
        box(4, 0, 9, 12),
        geometry("MultiPoint", [[5.5, 9.5], [15.2, 1.7]]),
        geometry("LineString", [[0, 11], [19, 0]]),
        box(12, 3, 14, 12),
    ]
    same(shown(collection(map(feature, parts)), "--pixels --size 20x12"), colours("out.png"))


def test_masks_keep_their_pixels_and_their_turn():
    mask = np.random.default_rng(2).random((12, 20)) < 0.4
    slanted = annotation([np.ravel(TRIANGLE["coordinates"]).tolist()], category=3)
    runs = annotation({"size": [12, 20], "counts": listed_runs(mask)}, category=5)
    for order in ([slanted, runs], [runs, slanted]):
        picture = shown(coco([image(width=20, height=12)], order), "", "masks")
        raster = colours("masks/1.png")
        same(picture[mask], raster[mask])
        assert (picture != raster).any()


@pytest.mark.parametrize("flag", ["--all-touched", "--outline"])
def test_widened_shapes_stay_hard(flag):
    same(shown(TRIANGLE, f"--pixels {flag}"), colours("out.png"))


def test_sums_and_coverage_are_the_raster_on_a_ramp():
    for flags in ("--add", "--coverage"):
        succeed(TRIANGLE, f"--pixels {flags} --preview p.png")
        raster = load("out.npy").astype(float)
        same(load("p.png"), np.where(raster > 0, 1 + np.sqrt(raster) * 254, 0).astype(int))


def test_a_large_raster_is_averaged_and_keeps_its_points():
    shapes = collection(map(feature, [box(100, 31, 9000, 200), geometry("Point", [9300, 240])]))
    picture = shown(shapes, "--pixels --size 12288x300")
    expected = (load("out.png") == 1).reshape(100, 3, 4096, 3, 1).mean(axis=(1, 3)) * palette()[1]
    expected[80, 3100] = palette()[2]
    near(picture, expected, 1)


def test_a_large_raster_with_hard_edges_is_sampled():
    raster = fill(box(100, 31, 9000, 200), "--pixels --size 12288x300 --outline --preview p.png")
    same(load("p.png"), raster[1::3, 1::3])


@pytest.mark.parametrize("flags", ["", "--all-touched"])
def test_the_preview_of_coco_is_a_sheet(flags):
    images = [image(number, width=512, height=256) for number in range(3)]
    whole = [[0, 0, 512, 0, 512, 256, 0, 256]]
    annotations = [annotation(whole, category=4, of=1), annotation(whole, category=9, of=2)]
    picture = shown(coco(images, annotations), flags, "masks")
    expected = np.zeros((512, 512), int)
    expected[:128, 256:] = 4
    expected[256:384, :256] = 9
    same(picture, palette("masks/0.png")[expected])
