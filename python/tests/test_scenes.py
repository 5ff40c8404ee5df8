"""A scene equals its single calls, and the arguments of both are read or refused."""

import pickle
import sys

import affine
import curves
import numpy as np
import pytest
from curves import SIZE, coverage_of, path_of, skew

import topleft
from topleft import Fill, LinearGradient, Path, Pattern, RadialGradient, Stroke

BOX = "M1 1H7V7H1z"
RAMP = LinearGradient((0, 0), (8, 0), [10, 200])


def random_items(rng, count):
    """Return the class, the function and the arguments of each."""
    items = []
    for i in range(count):
        colors = rng.integers(0, 256, (3, 4))
        paints = [
            tuple(colors[0]),
            colors[0, :3],
            LinearGradient((9, 9), (40, 20), colors, "reflect"),
            RadialGradient((30, 30), 20, colors),
            Pattern(rng.integers(0, 256, (3, 3, 4), np.uint8)),
        ]
        shared = {"path": path_of(curves.curve(rng)), "paint": paints[i % 5]}
        shared |= {"transform": skew(rng), "opacity": rng.choice([1, 0.6])}
        if i % 2:
            items.append((Stroke, topleft.stroke_path, shared | {"width": 3, "dashes": (9, i)}))
        else:
            rule = rng.choice(["nonzero", "evenodd"])
            items.append((Fill, topleft.fill_path, shared | {"rule": rule}))
    return items


@pytest.mark.parametrize("channels", [3, 4])
@pytest.mark.parametrize("masked", [False, True])
def test_a_scene_equals_its_calls_also_in_a_window(rng, channels, masked):
    before = rng.integers(0, 256, (SIZE, SIZE, channels), np.uint8)
    mask = rng.random((SIZE, SIZE)) if masked else None
    items, expected = random_items(rng, 30), before.copy()
    for _, draw, arguments in items:
        draw(expected, mask=mask, **arguments)
    scene = pickle.loads(pickle.dumps([kind(**arguments) for kind, _, arguments in items]))
    whole, part = before.copy(), np.s_[20:50, 7:40]
    topleft.draw_paths(whole, iter(scene), mask=mask)
    assert np.array_equal(whole, expected)
    topleft.draw_paths(before[part], scene, mask=mask[part] if masked else None, origin=(7, 20))
    assert np.array_equal(before[part], expected[part])


def test_the_transform_of_a_scene_comes_after_an_items_own():
    image = np.zeros((1, 8), np.uint8)
    item = Fill("M0 0H1V1H0z", 200, transform=(1, 0, 1, 0, 1, 0), opacity=0.8)
    topleft.draw_paths(image, [item], transform=(3, 0, 0, 0, 1, 0), opacity=0.5)
    assert image[0].tolist() == [0, 0, 0, 80, 80, 80, 0, 0]


def test_a_seamless_scene_leaves_no_hairline():
    image = np.zeros((1, 3), np.float32)
    halves = [Fill(Path().rect(x, 0, 1.5, 1), 1) for x in (0, 1.5)]
    topleft.draw_paths(image, halves, seamless=True)
    assert image[0].tolist() == [1, 1, 1]


def test_an_item_keeps_its_path_as_it_was():
    path, image = Path(BOX), np.zeros((9, 9), np.uint8)
    item = Fill(path, 1)
    path.rect(0, 0, 9, 9)
    topleft.draw_paths(image, [item, Fill("", 2), Stroke(BOX, 3, width=0)])
    topleft.draw_paths(image, [])
    assert image.sum() == 36


@pytest.mark.parametrize(
    "transform",
    [
        affine.Affine(2, 1, 3, 0, 4, 5),
        (2, 1, 3, 0, 4, 5),
        [[2, 1, 3], [0, 4, 5]],
        np.float32([[2, 1, 3], [0, 4, 5], [0, 0, 1]]),
    ],
)
def test_the_forms_of_a_transform(transform):
    ours = coverage_of(topleft.fill_path, "M0 0H9V9z", transform=transform)
    assert np.array_equal(ours, coverage_of(topleft.fill_path, "M3 5H21L30 41z"))


@pytest.mark.parametrize(
    "image", [np.zeros((9, 9), np.int64), np.zeros((9, 9), ">u2"), np.zeros((9, 9), np.int8).T]
)
def test_hard_edges_give_labels_on_any_layout(image):
    items = [Fill(BOX, 5), Stroke(BOX, 7, width=2)]
    topleft.draw_paths(image, items, antialias=False, op="replace")
    assert np.bincount(image.ravel()).tolist() == [17, 0, 0, 0, 0, 16, 0, 48]


@pytest.mark.parametrize("dtype", [bool, np.int32, np.uint32])
def test_on_labels_the_defaults_say_what_to_change(dtype):
    image = np.zeros((8, 8), dtype)
    with pytest.raises(TypeError, match="antialias=False"):
        topleft.fill_path(image, BOX, 1)
    topleft.fill_path(image, BOX, 1, antialias=False)
    assert image.sum() == 36


LABELS = {"image": np.zeros((8, 8), np.int32), "antialias": False}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("image", {"image": [[0]], "mask": [[0]]}),
        ("image", LABELS | {"opacity": 0.5}),
        ("image", LABELS | {"paint": RAMP}),
        ("image", {"image": np.zeros((8, 8)), "paint": Pattern(np.uint8([[1]]))}),
        ("image", LABELS | {"image": np.zeros((8, 8)).T, "op": "replace", "mask": np.eye(8)}),
        ("path", {"path": "M1 1L"}),
        ("path", {"path": [(0, 0), (4, 4)]}),
        ("path", {"transform": (1e15, 0, 0, 0, 1, 0)}),
        ("paint", {"paint": 256}),
        ("paint", {"paint": "red"}),
        ("paint", {"paint": None}),
        ("paint", {"paint": (1, 2, 3)}),
        ("paint", {"paint": (1, 0.5)}),
        ("paint", {"paint": (1, 128), "op": "replace"}),
        (r"stops\[1\]", {"paint": LinearGradient((0, 0), (8, 0), [0, 256])}),
        ("stops", {"image": np.zeros((8, 8)), "paint": RadialGradient((0, 0), 8, [0, 1e300])}),
        ("width", {"width": -1}),
        ("width", {"width": np.nan}),
        ("width", {"width": None}),
        ("cap", {"cap": "flat"}),
        ("join", {"join": 1}),
        ("miter_limit", {"miter_limit": 0.5}),
        ("dashes", {"dashes": (1, -1)}),
        ("dashes", {"dashes": np.nan}),
        ("dashes", {"dashes": [1] * 1025}),
        ("dashes", {"dashes": (1e-9, 1e-9)}),
        ("dash_offset", {"dashes": 1, "dash_offset": np.inf}),
        ("tolerance", {"tolerance": 0}),
        ("tolerance", {"tolerance": np.nan}),
        ("tolerance", {"path": "M1 1Q9 1 7 7", "tolerance": 1e-300}),
        ("transform", {"transform": (1, 0, np.nan, 0, 1, 0)}),
        ("transform", {"transform": ("1", 0, 0, 0, 1, 0)}),
        ("transform", {"transform": np.ones((3, 3))}),
        ("transform", {"transform": np.eye(2)}),
        ("opacity", {"opacity": 128}),
        ("mask", {"mask": np.ones((8, 9))}),
        ("mask", {"mask": np.full((8, 8), np.nan)}),
        ("rule", {"rule": "odd"}),
        ("antialias", {"op": "xor"}),
        ("op", {"op": "xor", "antialias": False, "paint": RAMP}),
        ("op", {"op": "xor", "antialias": False, "opacity": 0.5}),
        ("premultiplied", {"premultiplied": True}),
    ],
)
def test_a_bad_stroke_is_named_and_draws_nothing(name, changes):
    arguments = {"image": np.zeros((8, 8), np.uint8), "path": BOX, "paint": 1} | changes
    with pytest.raises((TypeError, ValueError), match=f"^{name}: "):
        topleft.stroke_path(**arguments)
    assert not np.any(arguments["image"])


@pytest.mark.parametrize(
    ("name", "last", "options"),
    [
        (r"items\[1\]", BOX, {}),
        (r"items\[1\]: paint", Fill(BOX, (1, 2, 3)), {}),
        ("items", Fill(BOX, 1, opacity=0.5), {}),
        ("dashes", Stroke(BOX, 1, dashes=1e-9), {}),
        ("seamless", Fill(BOX, RAMP), {"seamless": True}),
        ("seamless", Fill(BOX, 1, rule="evenodd"), {"seamless": True}),
    ],
)
def test_a_bad_item_stops_the_whole_scene(name, last, options):
    image = np.zeros((8, 8))
    with pytest.raises((TypeError, ValueError), match=f"^{name}: "):
        topleft.draw_paths(image, [Fill(BOX, 1), last], **options)
    assert not image.any()


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("start", lambda: LinearGradient((0, np.nan), (1, 1), [0])),
        ("end", lambda: LinearGradient((0, 0), 1, [0])),
        ("extend", lambda: LinearGradient((0, 0), (1, 1), [0], "wrap")),
        ("radius", lambda: RadialGradient((0, 0), -1, [0])),
        ("stops", lambda: RadialGradient((0, 0), 1, [])),
        ("stops", lambda: RadialGradient((0, 0), 1, [(0, 1), 2])),
        (r"stops\[1\]", lambda: RadialGradient((0, 0), 1, [(0.5, 1), (0.4, 1)])),
        (r"stops\[1\]", lambda: RadialGradient((0, 0), 1, [(0, 1), (1.5, 1)])),
        (r"stops\[0\]", lambda: RadialGradient((0, 0), 1, [(np.nan, 1)])),
        (r"stops\[0\]", lambda: RadialGradient((0, 0), 1, [np.nan])),
        ("transform", lambda: RadialGradient((0, 0), 1, [0], transform=(1, 2, 0, 2, 4, 0))),
        ("image", lambda: Pattern(np.zeros((0, 4), np.uint8))),
        ("image", lambda: Pattern(np.zeros((4, 4, 2), np.uint8))),
        ("filter", lambda: Pattern(np.uint8([[1]]), filter="cubic")),
    ],
)
def test_a_bad_paint_is_refused_when_it_is_made(name, make):
    with pytest.raises(ValueError, match=f"^{name}: "):
        make()


@pytest.mark.parametrize("last_alpha", [255, 999])
def test_no_reference_is_kept_or_lost(last_alpha):
    image, mask = np.zeros((8, 8), np.uint8), np.ones((8, 8), np.uint8)
    color = [1.0, float(last_alpha)]
    items = [Fill(BOX, RAMP), Stroke(BOX, color, dashes=2)]
    watched = image, mask, color, *color, *items

    def draw():
        try:
            topleft.draw_paths(image, items, mask=mask)
        except ValueError:
            assert last_alpha == 999

    draw()
    before = [sys.getrefcount(item) for item in watched]
    draw()
    assert [sys.getrefcount(item) for item in watched] == before
