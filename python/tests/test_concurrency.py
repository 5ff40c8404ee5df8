"""Threads, forks and instruction sets change nothing."""

import hashlib
import multiprocessing
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import topleft


def digest(seed, threads=2):
    """Draw enough for the library to start its threads."""
    rng = np.random.default_rng(seed)
    image = np.zeros((512, 512), np.uint16)
    polygons = rng.uniform(0, 512, (400, 6, 2))
    topleft.fill_polygons(image, polygons, np.arange(400), op="add", threads=threads)
    items = [topleft.Stroke(topleft.Path().polyline(ring), 9, width=3) for ring in polygons[:60]]
    topleft.draw_paths(image, items, op="add", threads=threads)
    faces = np.arange(300).reshape(-1, 3)
    frame = topleft.render(rng.random((300, 3)), faces, (256, 256), threads=threads)
    return hashlib.sha256(image.tobytes() + frame.color.tobytes()).hexdigest()


def test_any_thread_count_gives_the_same_bytes():
    assert len({digest(0, threads) for threads in (1, 2, 5, None)}) == 1


def test_calls_from_several_threads():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(digest, range(12))) == [digest(seed, 1) for seed in range(12)]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork on this platform")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_while_another_thread_draws():
    expected = [digest(seed) for seed in range(4)]
    stop = threading.Event()

    def keep_drawing():
        image, polygons = np.zeros((512, 512)), np.tile([(0, 0), (512, 9), (9, 512)], (50, 1, 1))
        while not stop.is_set():
            topleft.fill_polygons(image, polygons, 1, threads=2)

    other = threading.Thread(target=keep_drawing)
    other.start()
    try:
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map_async(digest, range(4)).get(timeout=120) == expected
    finally:
        stop.set()
        other.join()


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (topleft.fill_polygons, (np.tile([(0.0, 0), (256, 0), (0, 256)], (50, 1, 1)), 1)),
        (topleft.draw_paths, ([topleft.Fill("M0 0H256L0 256", 1)] * 50,)),
    ],
)
def test_the_gil_is_released(function, arguments):
    # With this interval, Python code never has to hand the GIL over. So the main thread gets it
    # back before the drawing thread is done only if drawing releases it.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    image = np.zeros((256, 256))
    calls_left = [2000]

    def draw():
        while calls_left[0] > 0:
            calls_left[0] -= 1
            function(image, *arguments, threads=1)

    thread = threading.Thread(target=draw)
    try:
        thread.start()
        seen, calls_left[0] = calls_left[0], 0
    finally:
        sys.setswitchinterval(interval)
        thread.join()
    assert seen > 0


def run_with_isa(name):
    code = "import topleft, test_concurrency as t; print(topleft.instruction_set(), t.digest(0))"
    return subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | {"TOPLEFT_ISA": name},
        cwd=os.path.dirname(__file__),
        capture_output=True,
        text=True,
    )


def test_the_environment_caps_the_instruction_set():
    assert run_with_isa("scalar").stdout.split() == ["scalar", digest(0)]
    assert "ImportError: TOPLEFT_ISA" in run_with_isa("mmx").stderr
